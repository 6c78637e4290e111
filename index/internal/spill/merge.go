package spill

// Source gives rows in key order, one a call. A value is valid until the next call.
type Source[V any] func() (key uint64, value V, ok bool)

// Merger reads several sources as one, in key order and, among equal keys, in the order of the sources.
type Merger[V any] struct {
	sources []Source[V]
	values  []V
	heap    []head
}

type head struct {
	key    uint64
	source int
}

func (h head) before(other head) bool {
	return h.key < other.key || h.key == other.key && h.source < other.source
}

// Merge returns a merger that stands on the first row, if there is one.
func Merge[V any](sources []Source[V]) *Merger[V] {
	m := &Merger[V]{sources: sources, values: make([]V, len(sources))}
	for i, next := range sources {
		if key, value, ok := next(); ok {
			m.heap, m.values[i] = append(m.heap, head{key, i}), value
		}
	}
	for i := len(m.heap)/2 - 1; i >= 0; i-- {
		m.sink(i, m.heap[i])
	}
	return m
}

// Valid reports whether the merger stands on a row.
func (m *Merger[V]) Valid() bool { return len(m.heap) > 0 }

// At reports whether the merger stands on a row that has key.
func (m *Merger[V]) At(key uint64) bool { return len(m.heap) > 0 && m.heap[0].key == key }

// Key returns the row's key.
func (m *Merger[V]) Key() uint64 { return m.heap[0].key }

// Value returns the row's value, which is valid until Next.
func (m *Merger[V]) Value() V { return m.values[m.heap[0].source] }

// Source returns the index of the row's source.
func (m *Merger[V]) Source() int { return m.heap[0].source }

// Next moves to the next row.
func (m *Merger[V]) Next() {
	moved := m.heap[0]
	var ok bool
	if moved.key, m.values[moved.source], ok = m.sources[moved.source](); !ok {
		last := len(m.heap) - 1
		if moved, m.heap = m.heap[last], m.heap[:last]; last == 0 {
			return
		}
	}
	m.sink(0, moved)
}

func (m *Merger[V]) sink(at int, moved head) {
	heap := m.heap
	for child := 2*at + 1; child < len(heap); child = 2*at + 1 {
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(moved) {
			break
		}
		heap[at], at = heap[child], child
	}
	heap[at] = moved
}
