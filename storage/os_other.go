//go:build !unix

package storage

import (
	"io/fs"
	"os"
)

const canReplaceOpenFiles = false

func syncFolder(string) error { return nil }

func copyOwner(*os.File, fs.FileInfo) {}
