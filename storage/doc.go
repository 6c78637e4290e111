// Package storage keeps checksummed values in one bbolt file and changes that file atomically. It knows
// nothing of graphs; programs that use ldx want package index.
//
// A file holds a format version, one small root value, and immutable runs of blocks. [Open] reads it
// under a shared lock. To change it, take the writer's [Turn], put new runs in private [Draft] files
// while readers carry on, and [Turn.Publish] them together with a new root.
//
// # Hazards
//
// A value is a view of the memory map. It dies with its [Reader], and touching it faults if the disk
// fails or another program truncates the file. Read values inside [Guard], on every goroutine.
//
// Locks belong to open files, not to processes, so a Reader that stays open holds off its own process's
// writer as it does any other.
package storage
