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

	decode  func(runs, *rowGroup)
	pending atomic.Bool // it is queued or being decoded
	damage  error
}

func (g *rowGroup) labelsOf(i int) []uint32 { return g.labels[g.starts[i]:g.starts[i+1]:g.starts[i+1]] }

// visitGroups decodes a list of rows a group at a time, and calls visit with each group in turn.
//
// Scattered rows cost more to fetch than to use, so the helper shares a long list. Both goroutines take
// groups from one queue. On a busy machine, this one simply takes them all.
func (s *Snapshot) visitGroups(ids []uint32, decode func(runs, *rowGroup), visit func(*rowGroup)) {
	if s.isVisiting {
		panic("index: a visit function must not visit edges or vertices itself")
	}
	s.isVisiting = true
	defer func() { s.isVisiting = false }()
	if s.groups == nil {
		s.groups = new([groupsAhead]rowGroup)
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
	h := s.startedHelper()
	for visited, queued := 0, 0; visited < count; visited++ {
		for ; queued < min(visited+groupsAhead, count); queued++ {
			g := &s.groups[queued%groupsAhead]
			g.ids, g.decode = idsOf(queued), decode
			g.pending.Store(true)
			h.queue <- g
		}
		g := &s.groups[visited%groupsAhead]
		for g.pending.Load() {
			select {
			case other := <-h.queue:
				other.fill(s.path, s.runs)
			default:
				runtime.Gosched() // the helper is nearly done, and waking from a sleep takes longer
			}
		}
		if g.damage != nil {
			panic(g.damage)
		}
		visit(g)
	}
}

// fill decodes a queued group, through runs that belong to the calling goroutine.
func (g *rowGroup) fill(path string, rs runs) {
	defer g.pending.Store(false)
	g.damage = storage.Guard(path, func() error {
		g.decode(rs, g)
		return nil
	})
}
