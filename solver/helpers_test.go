package solver

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// model is a graph by its names, with the definitions written out plainly.
type model map[[2]string][]string

func (m model) add(u, v string, labels ...string) {
	if u != v {
		edge := [2]string{min(u, v), max(u, v)}
		m[edge] = slices.Compact(slices.Sorted(slices.Values(append(m[edge], labels...))))
	}
}

// parseModel reads edges written as "u-v:label,label".
func parseModel(text string) model {
	m := model{}
	for field := range strings.FieldsSeq(text) {
		ends, labels, _ := strings.Cut(field, ":")
		u, v, _ := strings.Cut(ends, "-")
		m.add(u, v, strings.FieldsFunc(labels, func(r rune) bool { return r == ',' })...)
	}
	return m
}

func (m model) addClique(prefix string, size int, labels ...string) {
	for i := range size {
		for j := range i {
			m.add(fmt.Sprint(prefix, i), fmt.Sprint(prefix, j), labels...)
		}
	}
}

// randomModel is full of ties: few vertices, cliques, and labels that copy one another.
func randomModel(rng *rand.Rand, maxVertices, maxLabels int) model {
	m, vertices, labels := model{}, 2+rng.IntN(maxVertices-1), 1+rng.IntN(maxLabels)
	most := 1 + rng.IntN(min(labels, 6))
	for range 1 + rng.IntN(vertices+labels) {
		var on []string
		for range rng.IntN(most + 1) {
			label := rng.IntN(labels)
			if on = append(on, fmt.Sprint("l", label)); label%5 == 4 {
				on = append(on, fmt.Sprint("l", label-1))
			}
		}
		members := rng.Perm(vertices)[:min(vertices, 2+rng.IntN(3)*rng.IntN(2))]
		for _, u := range members {
			for _, v := range members {
				m.add(fmt.Sprint("v", u), fmt.Sprint("v", v), on...)
			}
		}
	}
	return m
}

// deceptiveModel has cliques that only a conjunction of several labels sets apart from sparse noise, and
// labels so scattered that a union pays off late. Greedy often fails on it.
func deceptiveModel(rng *rand.Rand) model {
	m, labels := model{}, 4+rng.IntN(6)
	someLabels := func(percent int) (on []string) {
		for label := range labels {
			if rng.IntN(100) < percent {
				on = append(on, fmt.Sprint("l", label))
			}
		}
		return on
	}
	for clique := range 1 + rng.IntN(4) {
		m.addClique(fmt.Sprint("c", clique, "-"), 3+rng.IntN(3), someLabels(40)...)
	}
	percent := 10 + rng.IntN(40)
	for range 5 + rng.IntN(50) {
		m.add(fmt.Sprint(rng.IntN(40)), fmt.Sprint(rng.IntN(1+rng.IntN(40))), someLabels(percent)...)
	}
	return m
}

func (m model) labels() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(m))...))))
}

func (m model) induced(mode Mode, chosen []string) model {
	sub := model{}
	for edge, labels := range m {
		has := 0
		for _, label := range chosen {
			if slices.Contains(labels, label) {
				has++
			}
		}
		if has > 0 && (mode == Or || has == len(chosen)) {
			sub[edge] = labels
		}
	}
	return sub
}

func (m model) size() Size {
	vertices := map[string]bool{}
	for edge := range m {
		vertices[edge[0]], vertices[edge[1]] = true, true
	}
	return Size{Edges: int64(len(m)), Vertices: int64(len(vertices))}
}

// testGraph is a model with ids.
type testGraph struct {
	Graph
	model   model
	labelID map[string]uint32
}

// numbered gives a model ids at random, with gaps.
func (m model) numbered(rng *rand.Rand) testGraph {
	edges := slices.SortedFunc(maps.Keys(m), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) })
	var vertices []string
	for _, edge := range edges {
		vertices = append(vertices, edge[:]...)
	}
	number := func(names []string) ([]string, map[string]uint32) {
		names = append(names, make([]string, rng.IntN(3))...)
		rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		ids := map[string]uint32{}
		for id, name := range names {
			ids[name] = uint32(id)
		}
		return names, ids
	}
	vertices, vertexID := number(slices.Compact(slices.Sorted(slices.Values(vertices))))
	labels, labelID := number(m.labels())
	f := &flatGraph{
		vertexLimit: len(vertices), vertexName: func(v uint32) string { return vertices[v] },
		labelLimit: len(labels), labelName: func(label uint32) string { return labels[label] }, edgeLabels: newLists(0, 0),
	}
	for _, i := range rng.Perm(len(edges)) {
		side := rng.IntN(2)
		f.ends = append(f.ends, [2]uint32{vertexID[edges[i][side]], vertexID[edges[i][1-side]]})
		start := len(f.edgeLabels.ids)
		for _, label := range m[edges[i]] {
			f.edgeLabels.ids = append(f.edgeLabels.ids, labelID[label])
		}
		slices.Sort(f.edgeLabels.ids[start:])
		f.edgeLabels.endRow()
	}
	return testGraph{f, m, labelID}
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func (g testGraph) names(labels []uint32) (names []string) {
	for _, label := range labels {
		names = append(names, g.LabelName(label))
	}
	return names
}

// question is a Problem by names.
type question struct {
	Problem
	require []string
}

func (g testGraph) pose(q question) Problem {
	for _, name := range q.require {
		q.Require = append(q.Require, g.labelID[name])
	}
	return q.Problem
}

func randomQuestion(rng *rand.Rand, m model, mode Mode) question {
	q := question{Problem: Problem{Mode: mode}}
	if rng.IntN(2) == 0 {
		q.Alpha = []Alpha{{0, 1}, {1, 2}, {2, 3}, {1, 1}, {5, 4}, {2, 1}, {1e18 - 1, 1e18}, {9e18, 7}, {1, 9e18}}[rng.IntN(9)]
	}
	if labels := m.labels(); rng.IntN(4) == 0 {
		for _, i := range rng.Perm(len(labels))[:min(len(labels), 1+rng.IntN(2))] {
			q.require = append(q.require, labels[i])
		}
	}
	if rng.IntN(4) == 0 {
		q.MinVertices = rng.Int64N(m.size().Vertices + 2)
	}
	if rng.IntN(4) == 0 {
		q.MaxLabels = max(1+rng.IntN(6), len(q.require))
	}
	return q
}

func (q question) allows(labels []string, size Size) bool {
	missing := slices.ContainsFunc(q.require, func(label string) bool { return !slices.Contains(labels, label) })
	return !missing && size.Vertices >= q.MinVertices && (q.MaxLabels == 0 || len(labels) <= q.MaxLabels)
}

// optimum tries every label set of a small model, and returns the highest score, or 0.
func (m model) optimum(q question) *big.Rat {
	labels := m.labels()
	type bits struct{ labels, ends uint64 }
	var edges []bits
	vertexBit := map[string]uint64{}
	for ends, on := range m {
		var edge bits
		for _, label := range on {
			edge.labels |= 1 << slices.Index(labels, label)
		}
		for _, v := range ends {
			if vertexBit[v] == 0 {
				vertexBit[v] = 1 << len(vertexBit)
			}
			edge.ends |= vertexBit[v]
		}
		edges = append(edges, edge)
	}
	best, tried := new(big.Rat), map[Size]bool{}
	for set := uint64(1); set < 1<<len(labels); set++ {
		var size Size
		var touched uint64
		for _, edge := range edges {
			if edge.labels&set == set || q.Mode == Or && edge.labels&set != 0 {
				size.Edges, touched = size.Edges+1, touched|edge.ends
			}
		}
		for ; touched != 0; touched &= touched - 1 {
			size.Vertices++
		}
		if tried[size] {
			continue
		}
		if chosen := slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return set>>slices.Index(labels, label)&1 == 0 }); q.allows(chosen, size) {
			best, tried[size] = greater(best, q.Alpha.Score(size)), true
		}
	}
	return best
}

func sure[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func corporaFile(t testing.TB, name string) *os.File {
	t.Helper()
	folder := os.Getenv("LDX_CORPORA")
	if folder == "" {
		t.Skip("LDX_CORPORA does not name the folder of real data")
	}
	file := sure(os.Open(filepath.Join(folder, "graphs", name)))(t)
	t.Cleanup(func() { _ = file.Close() })
	return file
}

func realModel(t testing.TB, name string) model {
	t.Helper()
	m, lines := model{}, bufio.NewScanner(sure(gzip.NewReader(corporaFile(t, name+".tsv.gz")))(t))
	for lines.Scan(); lines.Scan(); {
		cells := strings.Split(lines.Text(), "\t")
		m.add(cells[0], cells[1], strings.FieldsFunc(cells[2], func(r rune) bool { return r == '|' })...)
	}
	return sure(m, lines.Err())(t)
}
