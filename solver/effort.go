package solver

import (
	"context"
	"time"
)

// A unit of work is a few nanoseconds. The default effort has a fixed part, and a part for each edge-label
// pair. A disjunctive search gets less for each pair, because it first decodes the graph and then misses the
// cache more.
const (
	baseWork       = 300e6
	andWorkPerPair = 160
	orWorkPerPair  = 8
	// workPerLook is how much work may pass between looks at the clock.
	workPerLook = 1e6
)

// meter counts a search's work, and says when to stop. Searches charge it amounts that depend on the graph
// but not on its ids, so a search that runs out of work stops at the same place on every machine.
type meter struct {
	Effort
	// ctx ends with the caller's context, or at the deadline.
	caller, ctx context.Context
	started     time.Time
	spent       int64
	nextLook    int64
	stopped     bool
	// best is what OnProgress is shown.
	best *Size
}

func newMeter(ctx context.Context, g Graph, mode Mode, e Effort) (*meter, context.CancelFunc) {
	if e.work == 0 {
		e.work = defaultWork(g, mode)
	}
	caller, cancel := ctx, func() {}
	if !e.Deadline.IsZero() {
		ctx, cancel = context.WithDeadline(ctx, e.Deadline)
	}
	return &meter{Effort: e, caller: caller, ctx: ctx, started: time.Now(), best: new(Size)}, cancel
}

func defaultWork(g Graph, mode Mode) int64 {
	edges, _ := g.LabelCounts()
	if mode == Or {
		return baseWork + orWorkPerPair*sum(edges)
	}
	return baseWork + andWorkPerPair*sum(edges)
}

// charge counts work, and reports whether the search may go on.
func (m *meter) charge(work int64) bool {
	if m.spent += work; m.spent >= m.work && m.Deadline.IsZero() {
		m.stopped = true
	}
	if m.spent >= m.nextLook {
		m.nextLook = m.spent + workPerLook
		m.stopped = m.stopped || m.ctx.Err() != nil
		if m.OnProgress != nil {
			m.OnProgress(*m.best, min(m.share(), 1))
		}
	}
	return !m.stopped
}

// affords reports whether so much work is left.
func (m *meter) affords(work int64) bool {
	return !m.stopped && (!m.Deadline.IsZero() || m.spent+work <= m.work)
}

func (m *meter) share() float64 {
	if m.Deadline.IsZero() {
		return float64(m.spent) / float64(m.work)
	}
	return float64(time.Since(m.started)) / float64(max(m.Deadline.Sub(m.started), 1))
}

// fewLabels returns the most labels for which trying every set is cheap.
func (m *meter) fewLabels() int {
	if m.withoutShortCuts {
		return 0
	}
	return maxFewLabels
}
