// Package faults has only tests. They build the ldx binary and then kill it, starve it of disk, damage its
// store and set it against other processes. With LDX_LONG set, they try much more.
package faults
