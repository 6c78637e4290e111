package intern

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for huge pages under a large table. A lookup is then a cache miss, not a cache miss
// after a page-table walk. Advice that fails changes nothing.
func preferHugePages[T byte | uint64](table []T) []T {
	const hugePage = 2 << 20
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(table))), cap(table)*int(unsafe.Sizeof(T(0))))
	if len(memory) >= hugePage && uintptr(unsafe.Pointer(&memory[0]))%uintptr(os.Getpagesize()) == 0 {
		_ = unix.Madvise(memory, unix.MADV_HUGEPAGE)
	}
	return table
}
