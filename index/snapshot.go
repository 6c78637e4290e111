package index

import (
	"encoding/json"

	"github.com/ldx/ldx/storage"
)

// Snapshot is the graph as it was at one moment, read in place from the file. It is a solver.Graph.
//
// It serves only the goroutine that [Store.View] called, and only during that call. A method that meets
// damage panics, and View returns that as a [*DamagedError]. Visits of edges and vertices do not nest.
type Snapshot struct {
	path     string
	reader   *storage.Reader
	manifest manifest
	runs     runs

	counts     counts   // filled when first asked for
	superseded []uint64 // a bit for each edge row that a later row replaces; empty if there is none

	groups       *[groupsAhead]rowGroup // the buffers that visit functions are shown
	isVisiting   bool
	helper       *helper // started by the first long list of rows
	postingsRead int
}

// withSnapshot calls read with the graph that reader has, and returns its error or the damage it met.
func withSnapshot(path string, reader *storage.Reader, read func(*Snapshot) error) error {
	m, err := parseManifest(path, reader.Head())
	if err != nil {
		return err
	}
	s := &Snapshot{path: path, reader: reader, manifest: m, runs: openRuns(reader, m.Runs)}
	defer s.stopHelper()
	return storage.Guard(path, func() error { return read(s) })
}

// Totals returns the graph's sizes.
func (s *Snapshot) Totals() Totals { return s.manifest.Totals }

// Settings returns the choices that the store was made with.
func (s *Snapshot) Settings() Settings { return s.manifest.Settings }

// FileInfo describes a store's file.
type FileInfo struct {
	Format int   `json:"format"`
	Bytes  int64 `json:"bytes"`
	// Runs counts the separately written parts. Compaction leaves one.
	Runs int `json:"runs"`
}

// File describes the file that the snapshot reads.
func (s *Snapshot) File() FileInfo {
	return FileInfo{Format: int(s.reader.Head().Format), Bytes: s.reader.Size(), Runs: len(s.runs)}
}

// Loads returns the loads, oldest first.
func (s *Snapshot) Loads() []LoadInfo {
	list := []LoadInfo{}
	for _, r := range s.runs {
		for number, value := range r.table(loads).All() {
			var info LoadInfo
			if err := json.Unmarshal(value, &info); err != nil {
				panic(damaged(s.path, "the description of load %d cannot be read (%v)", number, err))
			}
			list = append(list, info)
		}
	}
	return list
}

// IDLimits returns numbers greater than every vertex, edge and label id.
func (s *Snapshot) IDLimits() (vertices, edges, labels int) {
	end := s.runs.end()
	return int(end.vertices), int(end.edges), int(end.labels)
}

// VertexName returns a vertex's name.
func (s *Snapshot) VertexName(vertex uint32) string { return string(s.runs.name(vertexKind, vertex)) }

// LabelName returns a label's name.
func (s *Snapshot) LabelName(label uint32) string { return string(s.runs.name(labelKind, label)) }

// FindVertex returns the vertex with a name, which it normalises first.
func (s *Snapshot) FindVertex(name string) (vertex uint32, found bool) {
	return s.runs.findName(vertexKind, []byte(s.Settings().Normalize(name)))
}

// FindLabel returns the label with a name, which it normalises first. The label may be on no edge.
func (s *Snapshot) FindLabel(name string) (label uint32, found bool) {
	return s.runs.findName(labelKind, []byte(s.Settings().Normalize(name)))
}

// LabelCounts returns, by label id, how many edges carry the label and how many vertices those edges
// touch. The caller must not change the slices.
func (s *Snapshot) LabelCounts() (edges, vertices []uint32) {
	if labels := s.runs.end().labels; s.counts.edges == nil {
		s.counts = counts{edges: make([]uint32, labels), vertices: make([]uint32, labels)}.plus(s.runs)
	}
	return s.counts.edges, s.counts.vertices
}

// LabelRecords returns, by label id, how many records had the label, whether or not they made an edge.
// The caller must not change the slice.
func (s *Snapshot) LabelRecords() []int64 {
	if s.counts.records == nil {
		s.counts = countsOf(s.runs, s.runs.end().labels)
	}
	return s.counts.records
}
