//go:build !linux

package storage

import "os"

func allowReadAhead(uintptr, int64) {}

func startWriteBack(*os.File) {}
