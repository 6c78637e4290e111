package index

import (
	"context"
	"slices"

	"github.com/ldx/ldx/index/internal/idlist"
)

// Check reads the whole store. It verifies the file's structure and every checksum, and that the names,
// edges, posting lists, label sets and counts agree. Damage is a [*DamagedError].
func (s *Store) Check(ctx context.Context) error {
	return s.View(ctx, func(snapshot *Snapshot) error {
		if err := snapshot.reader.Check(); err != nil {
			return err
		}
		return snapshot.check(ctx)
	})
}

// checker compares the parts of a store without holding any of them: two parts agree if the sums of the
// hashes of the pairs they imply are equal.
type checker struct {
	*Snapshot
	ctx context.Context
	end ids

	edgePairs, vertexPairs uint64
}

func (s *Snapshot) check(ctx context.Context) error {
	c := &checker{Snapshot: s, ctx: ctx, end: s.runs.end()}
	for _, part := range []func() error{c.tables, c.names, c.edges, c.postings, c.labelSets, c.loads} {
		if err := part(); err != nil {
			return err
		}
	}
	return nil
}

func pairHash(a, b uint32) uint64 {
	x := (pairKey(a, b) + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>31) * 0xd1342543de82ef95
	return x ^ x>>29
}

func isAscending(list []uint32, limit uint32) bool {
	for i, id := range list {
		if id >= limit || i > 0 && id <= list[i-1] {
			return false
		}
	}
	return true
}

func (c *checker) tables() error {
	for _, r := range c.runs {
		rows := map[tableID]uint32{
			vertexNames: r.Vertices, vertexHashes: r.Vertices, labelNames: r.Labels, labelHashes: r.Labels, edgeRows: r.EdgeRows,
		}
		for id := range tableCount {
			if want, known := rows[id]; known && r.table(id).Len() != int(want) {
				return damaged(c.path, "table %d of run %d has %d rows, not %d", id, r.ID, r.table(id).Len(), want)
			}
			var last uint64
			for key := range r.table(id).All() {
				if key < last || id == labelCounts && key >= uint64(c.end.labels) {
					return damaged(c.path, "table %d of run %d has a key out of place", id, r.ID)
				}
				last = key
			}
			if err := c.ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *checker) names() error {
	for _, kind := range []nameKind{vertexKind, labelKind} {
		for id := range c.end.of(kind) {
			name := c.runs.name(kind, id)
			if found, ok := c.runs.findName(kind, name); !ok || found != id {
				return damaged(c.path, "the dictionary of %s does not lead back to %q", kind.plural, name)
			}
			if err := c.ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *checker) edges() error {
	c.counts = countsOf(c.runs, c.end.labels)
	found := Totals{Records: c.Totals().Records, Loads: c.Totals().Loads}
	hasEdge := make([]bool, c.end.vertices)
	var labels []uint32
	for i, r := range c.runs {
		edge, last := r.first.edges, uint64(0)
		for ends, packed := range r.table(edgeRows).All() {
			u, v := splitKey(ends)
			labels = idlist.DecodePacked(labels[:0], packed)
			if ends == last || u >= v || v >= r.end().vertices || idlist.PackedCount(packed) == 0 || !isAscending(labels, r.end().labels) {
				return damaged(c.path, "edge row %d is malformed", edge)
			}
			hasNewer := len(c.runs[i+1:].findEdge(ends).packed) > 0
			if hasNewer != hasBit(c.supersededBits(), edge) {
				return damaged(c.path, "edge row %d disagrees with the list of superseded rows", edge)
			}
			if !hasNewer {
				found.Edges++
				found.Pairs += int64(len(labels))
				hasEdge[u], hasEdge[v] = true, true
				for _, label := range labels {
					c.edgePairs += pairHash(edge, label)
				}
			}
			if err := c.ctx.Err(); err != nil {
				return err
			}
			edge, last = edge+1, ends
		}
	}
	if vertex := slices.Index(hasEdge, false); vertex >= 0 {
		return damaged(c.path, "vertex %q has no edge", c.VertexName(uint32(vertex)))
	}
	found.Vertices = int64(len(hasEdge))
	for _, edges := range c.counts.edges {
		found.Labels += int64(min(edges, 1))
	}
	if found != c.Totals() {
		return damaged(c.path, "its totals are %+v, but its edges give %+v", c.Totals(), found)
	}
	return nil
}

func (c *checker) postings() error {
	counts := c.counts
	lastLabelAt := make([]uint32, c.end.vertices)
	var edges []uint32
	var ends [][2]uint32
	for label := range c.end.labels {
		if edges = c.AppendLabelEdges(edges[:0], label); !isAscending(edges, c.end.edges) {
			return damaged(c.path, "the posting list of label %q is malformed", c.LabelName(label))
		}
		vertices := uint32(0)
		for part := range slices.Chunk(edges, 4096) {
			ends = c.AppendEnds(ends[:0], part)
			for i, edge := range part {
				c.edgePairs -= pairHash(edge, label)
				for _, vertex := range ends[i] {
					if lastLabelAt[vertex] != label+1 {
						lastLabelAt[vertex] = label + 1
						c.vertexPairs += pairHash(vertex, label)
						vertices++
					}
				}
			}
		}
		if uint32(len(edges)) != counts.edges[label] || vertices != counts.vertices[label] || counts.records[label] == 0 {
			return damaged(c.path, "the counts of label %q disagree with its posting list", c.LabelName(label))
		}
		if err := c.ctx.Err(); err != nil {
			return err
		}
	}
	if c.edgePairs != 0 {
		return damaged(c.path, "the posting lists disagree with the labels of the edges")
	}
	return nil
}

func (c *checker) labelSets() error {
	var labels []uint32
	for _, r := range c.runs {
		for vertex, bitmap := range r.table(vertexLabels).All() {
			labels = idlist.DecodeRoaring(labels[:0], bitmap)
			for _, label := range labels {
				c.vertexPairs -= pairHash(uint32(vertex), label)
			}
		}
	}
	if c.vertexPairs != 0 {
		return damaged(c.path, "the label sets of the vertices disagree with the posting lists")
	}
	return c.ctx.Err()
}

func (c *checker) loads() error {
	var sum Totals
	for _, load := range c.Loads() {
		sum = Totals{
			Vertices: sum.Vertices + load.NewVertices, Edges: sum.Edges + load.NewEdges, Labels: sum.Labels + load.NewLabels,
			Pairs: sum.Pairs + load.NewPairs, Records: sum.Records + load.Records, Loads: sum.Loads + 1,
		}
	}
	if sum != c.Totals() {
		return damaged(c.path, "its totals are %+v, but its loads add up to %+v", c.Totals(), sum)
	}
	return nil
}
