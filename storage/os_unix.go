//go:build unix

package storage

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// canReplaceOpenFiles says whether a file can be renamed over while others have it open.
const canReplaceOpenFiles = true

// syncFolder makes a rename in the folder durable, on the file systems that can.
func syncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := folder.Sync(); !errors.Is(err, syscall.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// copyOwner gives file the owner and group of another, as far as this user may.
func copyOwner(file *os.File, from fs.FileInfo) {
	if stat, ok := from.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}
