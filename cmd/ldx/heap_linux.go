package main

import (
	"runtime"
	"runtime/debug"
	"sync"

	"golang.org/x/sys/unix"
)

// growInHugePages asks for huge pages under the next stretch of the heap. In a virtual machine, the faults
// of small pages can take half the time of a job that lasts under a second. The runtime has no setting for
// this, but advice stays with the addresses of a block that it frees and then reuses.
var growInHugePages = sync.OnceFunc(func() {
	const stretch = 64 << 20
	if debug.SetMemoryLimit(-1) < 4*stretch {
		return // half-used huge pages would strain a small --memory
	}
	_ = unix.Madvise(make([]byte, stretch), unix.MADV_HUGEPAGE) // advice that fails changes nothing
	runtime.GC()
})
