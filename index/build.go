package index

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/ldx/ldx/index/internal/intern"
	"github.com/ldx/ldx/index/internal/spill"
	"github.com/ldx/ldx/index/internal/table"
	"github.com/ldx/ldx/storage"
)

// runBuilder writes one run from a batch and the runs it absorbs. Loads and compaction share it.
type runBuilder struct {
	*writer
	batch          *batch
	kept, absorbed runs
	draft          *storage.Draft

	added counts // what the run adds to the counts of the kept runs
	rows  uint32
	pairs int64
}

func (b *runBuilder) build(ctx context.Context, conclude func() LoadInfo) (runInfo, error) {
	if err := b.batch.pairs.finish(); err != nil {
		return runInfo{}, err
	}
	first, vertices, labels := b.kept.end(), b.batch.vertices.next, b.batch.labels.next
	b.added = newCounts(labels)
	b.added.records = countsOf(b.absorbed, labels).records
	for label, records := range b.batch.labelRecords {
		b.added.records[label] += records
	}
	inverter, err := newInverter(b.turn, b.segmentPairs(labels), first.edges, labels)
	if err != nil {
		return runInfo{}, err
	}
	defer inverter.close()

	var keys int64
	err = b.sideBySide(ctx,
		func(ctx context.Context) error { return b.writeNames(ctx, &b.batch.vertices) },
		func(ctx context.Context) error { return b.writeNames(ctx, &b.batch.labels) },
		func(ctx context.Context) (err error) { keys, err = b.writeKeys(ctx); return err },
		func(context.Context) error { return b.writeSpellings() },
	)
	if err != nil {
		return runInfo{}, err
	}
	if err := b.writeEdges(ctx, inverter); err != nil {
		return runInfo{}, err
	}
	err = b.sideBySide(ctx,
		func(ctx context.Context) error { return b.writePostings(ctx, inverter.postings) },
		func(ctx context.Context) error { return b.writeVertexLabels(ctx, inverter.vertexLabels) },
	)
	if err != nil {
		return runInfo{}, err
	}
	if err := b.added.write(b.newTable(labelCounts)); err != nil {
		return runInfo{}, err
	}
	b.recount(vertices, labels)
	info := runInfo{ID: b.nextRunID, Vertices: vertices - first.vertices, Labels: labels - first.labels, EdgeRows: b.rows}
	info.Weight = 1 + int64(b.rows) + b.pairs + keys + int64(info.Labels)
	return info, b.writeLoads(ctx, conclude)
}

// segmentPairs picks a size that gives even a small run several segments, to keep both cores busy. Each
// segment costs a pass over all labels, and a spilled row for most.
func (b *runBuilder) segmentPairs(labels uint32) int {
	weight := b.batch.weight
	for _, r := range b.absorbed {
		weight += r.Weight
	}
	return int(min(max(weight/32, 5*int64(labels), 1<<12), int64(b.budget.segmentPairs)))
}

// sideBySide runs jobs that read and write different tables.
func (b *runBuilder) sideBySide(ctx context.Context, jobs ...func(context.Context) error) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, job := range jobs {
		group.Go(func() error { return storage.Guard(b.path, func() error { return job(ctx) }) })
	}
	return group.Wait()
}

func (b *runBuilder) newTable(id tableID) *table.Writer {
	return table.NewWriter(func(block uint32, data []byte) error {
		return b.draft.Put(storage.Key{Run: b.nextRunID, Table: uint8(id), Block: block}, data)
	})
}

// stopped returns a reason to stop writing a table. It looks only now and then, going by a row counter.
func stopped(ctx context.Context, w *table.Writer, rows int) error {
	if rows%4096 != 0 {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return w.Err()
}

// copyRows writes the rows that the absorbed runs have in a table, merged with those of more. It returns
// how many there were, and leaves w open.
func (b *runBuilder) copyRows(ctx context.Context, w *table.Writer, id tableID, more ...spill.Source[[]byte]) (int, error) {
	var sources []spill.Source[[]byte]
	for _, r := range b.absorbed {
		sources = append(sources, r.table(id).Cursor())
	}
	count := 0
	for rows := spill.Merge(append(sources, more...)); rows.Valid(); rows.Next() {
		w.Add(rows.Key(), rows.Value())
		count++
		if err := stopped(ctx, w, count); err != nil {
			return 0, err
		}
	}
	return count, nil
}

func (b *runBuilder) writeNames(ctx context.Context, d *dictionary) error {
	names := b.newTable(d.kind.names)
	if _, err := b.copyRows(ctx, names, d.kind.names); err != nil {
		return err
	}
	firstNew, drained := d.stored.end().of(d.kind), d.seen.Drain()
	hashes := make([]spill.Item, 0, d.next-firstNew)
	for local, name := range drained {
		if id := d.ids[local]; id >= firstNew {
			names.Add(uint64(id), name)
			hashes = append(hashes, spill.Item{High: intern.HashBytes(name), Value: id})
		}
	}
	if err := names.Close(); err != nil {
		return err
	}
	hashes = new(spill.Sorter).Sort(hashes)
	w := b.newTable(d.kind.hashes)
	newRows := sliceSource(hashes, func(item *spill.Item) (uint64, []byte) { return pairKey(item.High, item.Value), nil })
	if _, err := b.copyRows(ctx, w, d.kind.hashes, newRows); err != nil {
		return err
	}
	return w.Close()
}

func (b *runBuilder) writeKeys(ctx context.Context) (int64, error) {
	keys := slices.AppendSeq(make([]Key, 0, len(b.batch.keys)), maps.Keys(b.batch.keys))
	b.batch.keys = nil
	slices.SortFunc(keys, func(x, y Key) int { return bytes.Compare(x[:], y[:]) })
	w := b.newTable(loadedKeys)
	newRows := sliceSource(keys, func(key *Key) (uint64, []byte) { return binary.BigEndian.Uint64(key[:]), key[8:] })
	count, err := b.copyRows(ctx, w, loadedKeys, newRows)
	if err != nil {
		return 0, err
	}
	return int64(count), w.Close()
}

func sliceSource[T any](items []T, row func(*T) (uint64, []byte)) spill.Source[[]byte] {
	return func() (uint64, []byte, bool) {
		if len(items) == 0 {
			return 0, nil, false
		}
		key, value := row(&items[0])
		items = items[1:]
		return key, value, true
	}
}

func (b *runBuilder) writeSpellings() error {
	b.batch.spellings.addStored(b.absorbed, 0, ^uint32(0))
	return b.batch.spellings.write(b.newTable(spellings))
}

// recount brings the totals up to date, apart from the edges, which writeEdges has counted.
func (b *runBuilder) recount(vertices, labels uint32) {
	b.totals.Vertices, b.totals.Labels, b.totals.Pairs = int64(vertices), 0, 0
	for label, edges := range countsOf(b.kept, labels).edges {
		if edges += b.added.edges[label]; edges > 0 {
			b.totals.Labels++
			b.totals.Pairs += int64(edges)
		}
	}
}

func (b *runBuilder) writeLoads(ctx context.Context, conclude func() LoadInfo) error {
	w := b.newTable(loads)
	if _, err := b.copyRows(ctx, w, loads); err != nil {
		return err
	}
	if conclude != nil {
		description, err := json.Marshal(conclude())
		if err != nil {
			return err
		}
		w.Add(uint64(b.totals.Loads), description)
	}
	return w.Close()
}
