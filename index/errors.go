package index

import (
	"errors"
	"fmt"
	"math"

	"github.com/ldx/ldx/migrations"
	"github.com/ldx/ldx/storage"
)

var (
	// ErrNotStore means that the file is of another kind. It was left untouched.
	ErrNotStore = storage.ErrNotStore
	// ErrBusy means that another process held the store for longer than Options.Wait.
	ErrBusy = storage.ErrBusy
	// ErrBadRecord means that a record cannot be stored. The load can go on without it.
	ErrBadRecord = errors.New("bad record")
	// ErrLimit means that the store cannot number any more of something.
	ErrLimit = errors.New("the store is full")
)

type (
	// DamagedError reports a store whose bytes are not those that were written.
	DamagedError = storage.DamagedError
	// TooNewError reports a store written by a later release.
	TooNewError = migrations.TooNewError
	// TooOldError reports a store that needs [Store.Migrate].
	TooOldError = migrations.TooOldError
)

// maxCount is the most vertices, labels and edge rows in a store, and the most records on an edge. Only
// tests change it.
var maxCount uint32 = math.MaxInt32

func limitReached(what, remedy string) error {
	return fmt.Errorf("%w: it holds at most %d %s; %s", ErrLimit, maxCount, what, remedy)
}

func damaged(path, format string, args ...any) *DamagedError {
	return &DamagedError{Path: path, Detail: fmt.Sprintf(format, args...)}
}
