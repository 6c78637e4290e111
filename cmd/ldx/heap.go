package main

import (
	"runtime"
	"runtime/debug"
)

// tuneHeap lets a quick question end before the garbage collector has started at all, and gives a longer
// job cheaper memory from then on.
func tuneHeap() {
	usual := debug.SetGCPercent(400)
	runtime.AddCleanup(new([64]byte), func(percent int) {
		debug.SetGCPercent(percent)
		growInHugePages()
	}, usual)
}

// limitMemory holds the garbage collector to --memory until restore is called.
func (f *storeFlags) limitMemory() (restore func()) {
	const outsideTheHeap = 12 << 20 // the program's own data, and the collector's overshoot
	was := debug.SetMemoryLimit(int64(f.memory)*9/10 - outsideTheHeap)
	growInHugePages()
	return func() { debug.SetMemoryLimit(was) }
}
