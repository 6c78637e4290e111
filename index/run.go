package index

import (
	"encoding/binary"

	"github.com/ldx/ldx/index/internal/intern"
	"github.com/ldx/ldx/index/internal/table"
	"github.com/ldx/ldx/storage"
)

// tableID names one of a run's tables. docs/store-format.md gives their rows.
type tableID uint8

const (
	vertexNames tableID = iota
	vertexHashes
	labelNames
	labelHashes
	loadedKeys
	spellings
	loads
	edgeRows
	supersededRows
	postings
	vertexLabels
	labelCounts
	tableCount
)

// nameKind is vertices or labels, and says where their names are kept.
type nameKind struct {
	plural        string
	names, hashes tableID
}

var (
	vertexKind = nameKind{"vertices", vertexNames, vertexHashes}
	labelKind  = nameKind{"labels", labelNames, labelHashes}
)

// ids counts vertices, labels and edge rows.
type ids struct {
	vertices, labels, edges uint32
}

func (i ids) of(kind nameKind) uint32 {
	if kind == vertexKind {
		return i.vertices
	}
	return i.labels
}

// run is an immutable part of the graph. Its methods panic with a *DamagedError for storage.Guard.
type run struct {
	runInfo
	first  ids
	reader *storage.Reader
	draft  *storage.Draft // nil if the run is published
	tables [tableCount]*table.Table
	// onePass says that each table is read once, in the order of its keys.
	onePass bool
}

func (r *run) end() ids {
	return ids{r.first.vertices + r.Vertices, r.first.labels + r.Labels, r.first.edges + r.EdgeRows}
}

func (r *run) table(id tableID) *table.Table {
	if r.tables[id] == nil {
		r.openTable(id)
	}
	return r.tables[id]
}

func (r *run) openTable(id tableID) {
	open, read := table.Open, r.reader.Get
	if r.onePass {
		var buffer []byte
		open, read = table.OpenForgetful, func(key storage.Key) ([]byte, error) { return r.reader.Read(key, &buffer) }
	}
	r.tables[id] = open(func(block uint32) []byte {
		data, err := read(storage.Key{Run: r.ID, Table: uint8(id), Block: block})
		if err != nil {
			panic(err)
		}
		return data
	})
}

// runs is a graph: its runs, oldest first.
type runs []*run

func openRuns(reader *storage.Reader, infos []runInfo) runs {
	var opened runs
	for _, info := range infos {
		opened = append(opened, &run{runInfo: info, first: opened.end(), reader: reader})
	}
	return opened
}

// forOnePass returns the runs opened anew, to be read in the order of their keys.
func (rs runs) forOnePass() (opened runs) {
	for _, r := range rs {
		opened = append(opened, &run{runInfo: r.runInfo, first: r.first, reader: r.reader, onePass: true})
	}
	return opened
}

func (rs runs) end() ids {
	if len(rs) == 0 {
		return ids{}
	}
	return rs[len(rs)-1].end()
}

func (rs runs) name(kind nameKind, id uint32) []byte {
	i := 0
	for rs[i].end().of(kind) <= id {
		i++
	}
	_, name := rs[i].table(kind.names).Row(int(id - rs[i].first.of(kind)))
	return name
}

func (rs runs) findName(kind nameKind, name []byte) (id uint32, found bool) {
	hash := intern.HashBytes(name)
	for _, r := range rs {
		for key := range r.table(kind.hashes).Between(pairKey(hash, 0), pairKey(hash, ^uint32(0))) {
			if _, stored := r.table(kind.names).Row(int(uint32(key) - r.first.of(kind))); string(stored) == string(name) {
				return uint32(key), true
			}
		}
	}
	return 0, false
}

// findEdge returns an edge's newest row, which is the one that counts.
func (rs runs) findEdge(ends uint64) storedRow {
	_, v := splitKey(ends)
	for i := len(rs) - 1; i >= 0 && v < rs[i].end().vertices; i-- {
		if row, packed, found := rs[i].table(edgeRows).Find(ends); found {
			return storedRow{rs[i].first.edges + uint32(row), packed}
		}
	}
	return storedRow{}
}

func (rs runs) hasKey(key Key) bool {
	prefix := binary.BigEndian.Uint64(key[:])
	for _, r := range rs {
		for _, rest := range r.table(loadedKeys).Between(prefix, prefix) {
			if string(rest) == string(key[8:]) {
				return true
			}
		}
	}
	return false
}

func pairKey(high, low uint32) uint64 { return uint64(high)<<32 | uint64(low) }

func splitKey(key uint64) (high, low uint32) { return uint32(key >> 32), uint32(key) }
