package storage

import (
	"os"

	"golang.org/x/sys/unix"
)

// allowReadAhead undoes bbolt's advice that the map is read at random, which makes a cold read fetch
// each block a page at a time. Advice that fails changes nothing.
func allowReadAhead(address uintptr, size int64) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, address, uintptr(size), unix.MADV_NORMAL)
}

func startWriteBack(file *os.File) {
	_ = unix.SyncFileRange(int(file.Fd()), 0, 0, unix.SYNC_FILE_RANGE_WRITE)
}
