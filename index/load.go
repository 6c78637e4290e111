package index

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/ldx/ldx/storage"
)

// Load is one addition to a store, under way. Its methods may be called from any goroutine, one at a
// time. After any error but [ErrBadRecord] the load has failed, whatever its function returns.
type Load struct {
	ctx     context.Context
	writer  *writer
	batch   *batch
	info    LoadInfo
	pairs   int64
	changed bool
	inputs  int
	failure error

	members, sources, targets, labels []string // for normalised names
}

// Load calls fill to add records, then publishes them all at once. If fill or anything else fails, the
// store is as it was. Loads take turns, and readers carry on while fill runs.
func (s *Store) Load(ctx context.Context, fill func(*Load) error) (LoadInfo, error) {
	turn, err := storage.TakeTurn(ctx, s.path, s.patience)
	if err != nil {
		return LoadInfo{}, err
	}
	defer turn.End()
	return s.load(ctx, turn, fill, (*writer).publish)
}

// Rehearse is Load without the publishing. It works in the system's temporary folder, and returns the
// counts that the load would have.
func (s *Store) Rehearse(ctx context.Context, fill func(*Load) error) (LoadInfo, error) {
	turn, err := storage.Rehearsal(s.path, s.patience)
	if err != nil {
		return LoadInfo{}, err
	}
	defer turn.End()
	return s.load(ctx, turn, fill, func(*writer, context.Context) error { return nil })
}

func (s *Store) load(ctx context.Context, turn *storage.Turn, fill func(*Load) error, finish func(*writer, context.Context) error) (LoadInfo, error) {
	w, err := s.newWriter(ctx, turn)
	if err != nil {
		return LoadInfo{}, err
	}
	l := &Load{ctx: ctx, writer: w, info: LoadInfo{Time: time.Now().UTC().Truncate(time.Second), Inputs: []string{}}}
	if l.batch, err = w.newBatch(); err != nil {
		return LoadInfo{}, err
	}
	defer func() { _ = l.batch.pairs.background.wait() }()
	before := w.totals
	if err := fill(l); err != nil {
		return LoadInfo{}, err
	}
	if l.failure != nil {
		return LoadInfo{}, l.failure
	}
	if !l.changed && !w.isNew {
		return l.info, nil
	}
	if err := w.addRun(ctx, l.batch, w.runsToKeep(l.batch.weight), func() LoadInfo { return l.conclude(before) }); err != nil {
		return LoadInfo{}, err
	}
	if err := finish(w, ctx); err != nil {
		return LoadInfo{}, err
	}
	return l.info, nil
}

// conclude completes the load's description once its edges are counted.
func (l *Load) conclude(before Totals) LoadInfo {
	after := &l.writer.totals
	after.Records += l.info.Records
	after.Loads++
	l.info.NewVertices = after.Vertices - before.Vertices
	l.info.NewEdges = after.Edges - before.Edges
	l.info.NewLabels = after.Labels - before.Labels
	l.info.NewPairs = after.Pairs - before.Pairs
	l.info.MergedRows = l.pairs - l.info.NewEdges
	if unlisted := l.inputs - len(l.info.Inputs); unlisted > 0 {
		l.info.Inputs = append(l.info.Inputs, fmt.Sprintf("and %d more", unlisted))
	}
	return l.info
}

// Add adds a record. It normalises names as [Settings.Normalize] does, and keeps none of the memory.
func (l *Load) Add(record *Record) error {
	if l.failure != nil {
		return l.failure
	}
	err := l.add(record)
	if err != nil && !errors.Is(err, ErrBadRecord) {
		l.failure = err
	}
	return err
}

func (l *Load) add(record *Record) (err error) {
	if l.members, err = l.normalize(l.members, record.Members); err != nil {
		return err
	}
	if l.sources, err = l.normalize(l.sources, record.Sources); err != nil {
		return err
	}
	if l.targets, err = l.normalize(l.targets, record.Targets); err != nil {
		return err
	}
	b := l.batch
	if len(record.Spellings) > 0 || !b.repeatsLabels(record.Labels) {
		if err := l.setLabels(record); err != nil {
			return err
		}
	}
	for _, label := range b.labelIDs {
		b.labelRecords[label]++
	}
	made, err := b.join(l.ctx, l.members, l.sources, l.targets)
	if err != nil {
		return err
	}
	l.changed = true
	l.pairs += made.pairs
	l.info.SelfLoops += made.selfLoops
	l.info.Records++
	b.weight += max(made.pairs, 1) * int64(1+len(b.labelIDs))
	return l.makeRoom()
}

func (l *Load) setLabels(record *Record) (err error) {
	switch labels := len(record.Labels); {
	case labels > MaxRecordLabels:
		return fmt.Errorf("%w: it has %d labels, and the limit is %d", ErrBadRecord, labels, MaxRecordLabels)
	case len(record.Spellings) != 0 && len(record.Spellings) != labels:
		return fmt.Errorf("%w: it has %d labels but %d spellings", ErrBadRecord, labels, len(record.Spellings))
	}
	if l.labels, err = l.normalize(l.labels, record.Labels); err != nil {
		return err
	}
	return l.batch.setLabels(record.Labels, l.labels, record.Spellings)
}

func (l *Load) normalize(buffer, names []string) ([]string, error) {
	buffer = buffer[:0]
	for _, name := range names {
		if !l.writer.settings.isPlain(name) {
			if !utf8.ValidString(name) {
				return buffer, fmt.Errorf("%w: %.40q is not UTF-8", ErrBadRecord, name)
			}
			name = l.writer.settings.Normalize(name)
		}
		if len(name) > MaxNameBytes {
			return buffer, fmt.Errorf("%w: the name that starts %.40q has %d bytes, and the limit is %d",
				ErrBadRecord, name, len(name), MaxNameBytes)
		}
		buffer = append(buffer, name)
	}
	return buffer, nil
}

// makeRoom writes the batch as an unpublished run if its dictionaries have outgrown their share.
func (l *Load) makeRoom() error {
	if l.info.Records%1024 == 0 && l.ctx.Err() != nil {
		return l.ctx.Err()
	}
	if l.batch.bytes() <= l.writer.budget.names {
		return nil
	}
	if err := l.writer.addRun(l.ctx, l.batch, l.writer.runsToKeep(l.batch.weight), nil); err != nil {
		return err
	}
	fresh, err := l.writer.newBatch()
	if err == nil {
		l.batch = fresh
	}
	return err
}

// Claim remembers a key, and reports whether it is new to both the store and this load.
func (l *Load) Claim(key Key) (fresh bool, err error) {
	if _, seen := l.batch.keys[key]; seen || l.failure != nil {
		return false, l.failure
	}
	l.failure = storage.Guard(l.writer.path, func() error {
		fresh = !l.writer.runs.hasKey(key)
		return nil
	})
	if !fresh {
		return false, l.failure
	}
	l.batch.keys[key] = struct{}{}
	l.batch.weight++
	l.changed = true
	l.failure = l.makeRoom()
	return true, l.failure
}

// First reports whether the store has no earlier load.
func (l *Load) First() bool { return l.writer.isNew }

// Settings returns the store's settings.
func (l *Load) Settings() Settings { return l.writer.settings }

// SetSettings replaces the store's settings. FoldCase is fixed once there is a record.
func (l *Load) SetSettings(settings Settings) error {
	if settings.FoldCase != l.writer.settings.FoldCase && l.writer.totals.Records+l.info.Records > 0 {
		return errors.New("whether case is folded is fixed by a store's first record; load into a new store")
	}
	l.writer.settings = settings
	return nil
}

// NoteInput names something that was read, for the list of loads. The list keeps the first hundred.
func (l *Load) NoteInput(name string) {
	if l.inputs++; l.inputs <= 100 {
		l.info.Inputs = append(l.info.Inputs, strings.Clone(name))
	}
}

// TempFile returns an empty file on the store's disk. It has no lasting name, and is closed and gone
// when the load ends.
func (l *Load) TempFile() (*os.File, error) { return l.writer.turn.Scratch() }
