package index

import (
	"context"
	"errors"
	"io/fs"
	"slices"

	"github.com/ldx/ldx/storage"
)

// writer holds a store's next state while a load or a compaction builds it.
type writer struct {
	path   string
	turn   *storage.Turn
	budget budget

	isNew     bool // there is no file yet
	settings  Settings
	totals    Totals
	runs      runs
	dropped   []uint32 // published runs that were merged away
	nextRunID uint32
}

func (s *Store) newWriter(ctx context.Context, turn *storage.Turn) (*writer, error) {
	w := &writer{path: s.path, turn: turn, budget: s.budget, nextRunID: 1}
	reader, err := turn.Open(ctx)
	if s.create && errors.Is(err, fs.ErrNotExist) {
		w.isNew = true
		return w, nil
	} else if err != nil {
		return nil, err
	}
	m, err := parseManifest(s.path, reader.Head())
	if err != nil {
		return nil, err
	}
	w.settings, w.totals, w.runs = m.Settings, m.Totals, openRuns(reader, m.Runs)
	for _, r := range w.runs {
		w.nextRunID = r.ID + 1
	}
	return w, nil
}

// The merging rule. Up to freeRuns runs, a load costs only its own size. Past that, it absorbs the newest
// runs until the one before is mergeRatio times heavier than all it holds. So there are O(log n) runs,
// the oldest has most of the graph, and a pair is rewritten O(log n) times.
const (
	freeRuns   = 4
	mergeRatio = 3
)

// runsToKeep returns how many of the oldest runs stay as they are when a batch is added.
func (w *writer) runsToKeep(weight int64) int {
	keep := len(w.runs)
	if keep < freeRuns {
		return keep
	}
	for keep > 0 && w.runs[keep-1].Weight <= mergeRatio*max(weight, 1) {
		keep--
		weight += w.runs[keep].Weight
	}
	return keep
}

// addRun replaces all but the first keep runs by one that holds them and the batch. If conclude is not
// nil, it is called once the totals are known, for the load that the run ends.
func (w *writer) addRun(ctx context.Context, b *batch, keep int, conclude func() LoadInfo) error {
	draft, err := w.turn.NewDraft()
	if err != nil {
		return err
	}
	if keep == 0 {
		draft.WriteThrough()
	}
	builder := &runBuilder{writer: w, batch: b, kept: w.runs[:keep].forOnePass(), absorbed: w.runs[keep:].forOnePass(), draft: draft}
	built := &run{first: builder.kept.end(), draft: draft}
	err = storage.Guard(w.path, func() (err error) {
		built.runInfo, err = builder.build(ctx, conclude)
		return err
	})
	if err != nil {
		return err
	}
	if built.reader, err = draft.Reader(storage.Head{}); err != nil {
		return err
	}
	for _, r := range w.runs[keep:] {
		if r.draft == nil {
			w.dropped = append(w.dropped, r.ID)
		} else {
			r.draft.Discard()
		}
	}
	w.runs = append(slices.Clone(w.runs[:keep]), built)
	w.nextRunID++
	return nil
}

func (w *writer) publish(ctx context.Context) (err error) {
	m := manifest{Settings: w.settings, Totals: w.totals}
	change := storage.Change{Drop: w.dropped}
	for _, r := range w.runs {
		m.Runs = append(m.Runs, r.runInfo)
		if r.draft == nil {
			change.Keep = append(change.Keep, r.ID)
		} else {
			change.Add = append(change.Add, r.draft)
		}
	}
	if change.Head, err = m.head(); err != nil {
		return err
	}
	return w.turn.Publish(ctx, change)
}
