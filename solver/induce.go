package solver

import "github.com/RoaringBitmap/roaring/v2"

// Induce returns the edges that a set of labels induces. The empty set induces none.
func Induce(g Graph, mode Mode, labels []uint32) *roaring.Bitmap {
	var posting []uint32
	if mode == Or {
		// A union of thousands of scattered lists is far quicker in plain words than container by container.
		_, edgeLimit, _ := g.IDLimits()
		union := newBitSet(edgeLimit)
		for _, label := range labels {
			posting = g.AppendLabelEdges(posting[:0], label)
			for _, edge := range posting {
				union.add(edge)
			}
		}
		return roaring.FromDense(union, false)
	}
	postings := make([]*roaring.Bitmap, len(labels))
	for i, label := range labels {
		posting = g.AppendLabelEdges(posting[:0], label)
		postings[i] = roaring.BitmapOf(posting...)
	}
	return roaring.FastAnd(postings...)
}
