package index

import (
	"sync"
	"sync/atomic"

	"github.com/ldx/ldx/storage"
)

// manyPostings is how many posting lists a question must read before it is expected to read most of them.
const manyPostings = 256

// helper is a snapshot's second goroutine. It decodes queued rows and, in between, reads ahead.
type helper struct {
	path    string
	runs    runs // its own, as a table serves one goroutine
	queue   chan *rowGroup
	running sync.WaitGroup

	wantsPostings atomic.Bool
}

func (s *Snapshot) startedHelper() *helper {
	if s.helper == nil {
		s.helper = &helper{path: s.path, runs: openRuns(s.reader, s.manifest.Runs), queue: make(chan *rowGroup, groupsAhead)}
		s.helper.running.Go(s.helper.serve)
	}
	return s.helper
}

// stopHelper returns once the helper, if there is one, reads the map no more.
func (s *Snapshot) stopHelper() {
	if s.helper != nil {
		close(s.helper.queue)
		s.helper.running.Wait()
	}
}

func (h *helper) serve() {
	for g := range h.queue {
		g.fill(h.path, h.runs)
		if h.wantsPostings.Swap(false) {
			// Damage is left for the question to find, if it reads that block.
			_ = storage.Guard(h.path, h.readPostings)
		}
	}
}

// readPostings touches the oldest run's posting lists whenever the queue is empty. The first touch of a
// mapped page costs more than decoding it, even if the disk is not read.
func (h *helper) readPostings() error {
	r := h.runs[0]
	for block := range r.table(postings).BlockNumbers() {
		for isIdle := false; !isIdle; {
			select {
			case g, isOpen := <-h.queue:
				if !isOpen {
					return nil
				}
				g.fill(h.path, h.runs)
			default:
				isIdle = true
			}
		}
		if _, err := r.reader.Get(storage.Key{Run: r.ID, Table: uint8(postings), Block: block}); err != nil {
			return err
		}
	}
	return nil
}
