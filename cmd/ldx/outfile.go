package main

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ldx/ldx/index"
)

// checkOutputFile refuses a file that must not be replaced or cannot be written.
func checkOutputFile(path string, inputs []string) error {
	if existing, err := os.Stat(path); err == nil {
		if existing.IsDir() {
			return usageErrorf("%s is a folder; name a file to write", path)
		}
		if !existing.Mode().IsRegular() {
			return nil
		}
		for _, input := range inputs {
			if read, err := os.Stat(input); err == nil && os.SameFile(existing, read) {
				return usageErrorf("%s is also the input; name another file to write", path)
			}
		}
		if _, err := index.Open(path, index.Options{}); err == nil || is[*index.DamagedError](err) {
			return usageErrorf("%s is a store and was left untouched; name another file to write", path)
		}
	}
	probe, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func createBeside(path string) (*os.File, error) {
	return os.OpenFile(filepath.Join(filepath.Dir(path), ".ldx-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// cannotWrite names the file that the user knows, where err may name its stand-in.
func cannotWrite(path string, err error) error {
	if onFile, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, onFile.Err)
	}
	return err
}

// writeFile writes a file whole or not at all. A device or a pipe is simply written to.
func writeFile(path string, fill func(io.Writer) error) error {
	fillBuffered := func(file *os.File) error {
		w := bufio.NewWriter(file)
		return cmp.Or(fill(w), w.Flush())
	}
	existing, statErr := os.Stat(path)
	if statErr == nil && !existing.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return cmp.Or(fillBuffered(file), file.Close())
	}
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	draft, err := createBeside(target)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer func() { _, _ = draft.Close(), os.Remove(draft.Name()) }() // nothing is left to do after the rename
	if statErr == nil {
		_ = draft.Chmod(existing.Mode().Perm()) // not every file system has permissions
	}
	if err := fillBuffered(draft); err != nil {
		return cannotWrite(path, err)
	}
	if err := cmp.Or(draft.Sync(), draft.Close()); err != nil {
		return cannotWrite(path, err)
	}
	return os.Rename(draft.Name(), target)
}
