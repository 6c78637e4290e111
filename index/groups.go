package index

import (
	"runtime"
	"sync/atomic"

	"github.com/ldx/ldx/storage"
)

// rowsAtOnce is how many rows are found before any is read, so that their cache misses overlap.
const rowsAtOnce = 128

const (
	// minSharedGroups is the shortest list that repays waking another core.
	minSharedGroups = 4
	// groupsAhead keeps what is decoded early within the cache.
	groupsAhead = 16
)

// rowGroup is up to rowsAtOnce edges or vertices, decoded.
type rowGroup struct {
	ids    []uint32
	ends   [rowsAtOnce]uint64  // of edges only
	starts [rowsAtOnce + 1]int // of each row's labels, and then their number
	labels []uint32

	pending atomic.Bool // it is queued or being decoded
	damage  error
}

func (g *rowGroup) labelsOf(i int) []uint32 { return g.labels[g.starts[i]:g.starts[i+1]:g.starts[i+1]] }

// visitGroups decodes a list of rows a group at a time, and calls visit with each group in turn.
//
// Scattered rows cost more to fetch than to use, so a second goroutine helps with a long list. Both take
// groups from one queue. On a busy machine, this one simply takes them all.
func (s *Snapshot) visitGroups(ids []uint32, decode func(runs, *rowGroup), visit func(*rowGroup)) {
	if s.groups == nil {
		s.groups, s.helperRuns = new([groupsAhead]rowGroup), openRuns(s.reader, s.manifest.Runs)
	}
	count := (len(ids) + rowsAtOnce - 1) / rowsAtOnce
	idsOf := func(group int) []uint32 { return ids[group*rowsAtOnce : min((group+1)*rowsAtOnce, len(ids))] }
	if count < minSharedGroups {
		for i, g := 0, &s.groups[0]; i < count; i++ {
			g.ids = idsOf(i)
			decode(s.runs, g)
			visit(g)
		}
		return
	}

	q := &groupQueue{path: s.path, decode: decode, waiting: make(chan *rowGroup, groupsAhead)}
	go func() {
		for g := range q.waiting {
			q.work(s.helperRuns, g)
		}
	}()
	defer func() { // also on a panic: nothing may read the map once the snapshot is gone
		for i := range s.groups {
			q.await(s.runs, &s.groups[i])
		}
		close(q.waiting)
	}()
	for visited, queued := 0, 0; visited < count; visited++ {
		for ; queued < min(visited+groupsAhead, count); queued++ {
			q.add(&s.groups[queued%groupsAhead], idsOf(queued))
		}
		g := &s.groups[visited%groupsAhead]
		if q.await(s.runs, g); g.damage != nil {
			panic(g.damage)
		}
		visit(g)
	}
}

// groupQueue holds the groups that wait to be decoded. Each goroutine reads through runs of its own.
type groupQueue struct {
	path    string
	decode  func(runs, *rowGroup)
	waiting chan *rowGroup
}

func (q *groupQueue) add(g *rowGroup, ids []uint32) {
	g.ids = ids
	g.pending.Store(true)
	q.waiting <- g
}

func (q *groupQueue) work(rs runs, g *rowGroup) {
	defer g.pending.Store(false)
	g.damage = storage.Guard(q.path, func() error {
		q.decode(rs, g)
		return nil
	})
}

// await works on the queue until a group is decoded. With nothing to do it yields rather than sleeps, as
// the other goroutine is nearly done and waking takes longer.
func (q *groupQueue) await(rs runs, wanted *rowGroup) {
	for wanted.pending.Load() {
		select {
		case g := <-q.waiting:
			q.work(rs, g)
		default:
			runtime.Gosched()
		}
	}
}
