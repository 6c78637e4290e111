package storage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"github.com/gofrs/flock"
)

// Turn is the sole right to change one store. It does not hold readers off. Its lock and its work
// files are hidden files beside the store, and End removes them.
type Turn struct {
	path     string // as the user gave it
	realPath string // with links resolved, so that every name of a store shares one lock
	patience Patience
	lock     *flock.Flock
	base     *Reader // what Open returned
	private  string  // the folder of a rehearsal

	mu       sync.Mutex
	files    int
	cleanUps []func()
}

// TakeTurn waits for other writers of the store at path, which need not exist yet, and removes what a
// killed one left behind.
func TakeTurn(ctx context.Context, path string, patience Patience) (*Turn, error) {
	if err := Identify(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	t := &Turn{path: path, realPath: resolveLinks(path), patience: patience}
	if file, err := os.OpenFile(t.realPath, os.O_RDWR, 0); err == nil {
		_ = file.Close()
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, writeFailure(path, err)
	}
	if err := patience.until(ctx, "another load or compaction is writing "+path, t.tryLock); err != nil {
		return nil, err
	}
	t.removeLeftovers()
	return t, nil
}

// Rehearsal returns a turn that takes no lock, works in the system's temporary folder and cannot publish.
func Rehearsal(path string, patience Patience) (*Turn, error) {
	folder, err := os.MkdirTemp("", "ldx-")
	if err != nil {
		return nil, err
	}
	return &Turn{path: path, realPath: filepath.Join(folder, "rehearsal"), patience: patience, private: folder}, nil
}

// resolveLinks follows symbolic links, even to a file that does not exist yet.
func resolveLinks(path string) string {
	const maxLinks = 40
	for range maxLinks {
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(folder, filepath.Base(path))
		}
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Join(filepath.Dir(path), target)
		}
		path = target
	}
	return path
}

func (t *Turn) sidePath(suffix string) string {
	return filepath.Join(filepath.Dir(t.realPath), "."+filepath.Base(t.realPath)+"."+suffix)
}

func (t *Turn) tryLock() (bool, error) {
	lock := flock.New(t.sidePath("lock"), flock.SetPermissions(0o666))
	if got, err := lock.TryLock(); !got {
		return false, writeFailure(t.path, err)
	}
	// The last holder removes the file, so the lock counts only if it is on the file that is there now.
	held, err := lock.Stat()
	if err != nil {
		return false, errors.Join(err, lock.Unlock())
	}
	if current, err := os.Stat(lock.Path()); err != nil || !os.SameFile(held, current) {
		return false, lock.Unlock()
	}
	t.lock = lock
	return true, nil
}

const workSuffix = "work-"

func (t *Turn) removeLeftovers() {
	folder, prefix := filepath.Split(t.sidePath(workSuffix))
	entries, _ := os.ReadDir(filepath.Clean(folder)) // a folder that cannot be listed keeps its leftovers
	for _, entry := range entries {
		if number, ok := strings.CutPrefix(entry.Name(), prefix); ok {
			if _, err := strconv.ParseUint(number, 10, 32); err == nil {
				_ = os.Remove(filepath.Join(folder, entry.Name()))
			}
		}
	}
}

func (t *Turn) nextWorkPath() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.files++
	return t.sidePath(workSuffix + strconv.Itoa(t.files))
}

func (t *Turn) atEnd(cleanUp func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.cleanUps = append(t.cleanUps, cleanUp)
}

// Scratch returns an empty file on the store's disk. It is gone once it is closed or the turn ends.
func (t *Turn) Scratch() (*os.File, error) {
	file, err := os.OpenFile(t.nextWorkPath(), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, t.WriteFailure(err)
	}
	unlinked := os.Remove(file.Name()) == nil // where that works, not even a kill leaves the file behind
	t.atEnd(func() {
		_ = file.Close()
		if !unlinked {
			_ = os.Remove(file.Name())
		}
	})
	return file, nil
}

// WriteFailure words the failure of a write to a scratch file for the user. It returns nil for nil.
func (t *Turn) WriteFailure(err error) error { return writeFailure(cmp.Or(t.private, t.path), err) }

// End discards whatever was not published and lets the next writer in.
func (t *Turn) End() {
	if t.base != nil {
		_ = t.base.Close()
	}
	for _, cleanUp := range t.cleanUps {
		cleanUp()
	}
	t.cleanUps = nil
	if t.lock == nil {
		_ = os.RemoveAll(t.private)
		return
	}
	removed := os.Remove(t.lock.Path()) == nil
	_ = t.lock.Unlock()
	if !removed && !canReplaceOpenFiles {
		_ = os.Remove(t.lock.Path()) // fails, as it must, if a waiting writer has it open
	}
}

func (t *Turn) changedUnderfoot() error {
	return fmt.Errorf("%s was replaced by another program meanwhile; nothing was changed, so run this again", t.path)
}
