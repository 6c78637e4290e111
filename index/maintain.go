package index

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/ldx/ldx/migrations"
	"github.com/ldx/ldx/storage"
)

// Compact rewrites the store as one run in a new file, which then takes the old one's place. Readers
// carry on meanwhile. It needs room on the disk for about two more copies of the store.
func (s *Store) Compact(ctx context.Context) error {
	if err := storage.Identify(s.path); err != nil {
		return err
	}
	turn, err := storage.TakeTurn(ctx, s.path, s.patience)
	if err != nil {
		return err
	}
	defer turn.End()
	w, err := s.newWriter(ctx, turn)
	if err != nil {
		return err
	}
	nothing, err := w.newBatch()
	if err != nil {
		return err
	}
	if err := w.addRun(ctx, nothing, 0, nil); err != nil {
		return err
	}
	return w.publish(ctx)
}

// Backup writes a copy of the store as it is now, verifying every checksum on the way. The copy appears
// whole or not at all. A file at path is replaced only if it is a store and overwrite is true; otherwise
// the error wraps [fs.ErrExist] or [ErrNotStore].
func (s *Store) Backup(ctx context.Context, path string, overwrite bool) error {
	original, err := os.Stat(s.path)
	if err != nil {
		return err
	}
	if existing, err := os.Stat(path); err == nil && os.SameFile(original, existing) {
		return fmt.Errorf("%s is the store itself; name another file for the backup", path)
	}
	turn, err := storage.TakeTurn(ctx, path, s.patience)
	if err != nil {
		return err
	}
	defer turn.End()
	if _, err := os.Stat(path); !overwrite && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w", path, fs.ErrExist)
	}
	draft, err := turn.NewDraft()
	if err != nil {
		return err
	}
	draft.InheritPermissions(s.path)
	draft.WriteThrough()
	change := storage.Change{Add: []*storage.Draft{draft}}
	err = s.View(ctx, func(snapshot *Snapshot) error {
		change.Head = snapshot.reader.Head()
		for _, r := range snapshot.runs {
			if err := r.copyTo(ctx, draft); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return turn.Publish(ctx, change)
}

// Migrate upgrades the store to the current format, and returns the format it had and the one it has.
// The original stays as it is until a checked copy takes its place.
func (s *Store) Migrate(ctx context.Context) (from, to int, err error) {
	was, err := migrations.Run(ctx, s.path, s.patience, func(upgraded *storage.Reader) error {
		return withSnapshot(s.path, upgraded, func(snapshot *Snapshot) error { return snapshot.check(ctx) })
	})
	return int(was), int(migrations.Current()), err
}

// copyTo copies every block of the run. Going by the directories, it cannot miss one in silence.
func (r *run) copyTo(ctx context.Context, draft *storage.Draft) error {
	for id := range tableCount {
		for block := range r.table(id).BlockNumbers() {
			key := storage.Key{Run: r.ID, Table: uint8(id), Block: block}
			data, err := r.reader.Get(key)
			if err != nil {
				return err
			}
			if err := cmp.Or(draft.Put(key, data), ctx.Err()); err != nil {
				return err
			}
		}
	}
	return nil
}
