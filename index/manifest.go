package index

import (
	"encoding/json"

	"github.com/ldx/ldx/migrations"
	"github.com/ldx/ldx/storage"
)

// Totals counts what a store holds.
type Totals struct {
	Vertices int64 `json:"vertices"`
	Edges    int64 `json:"edges"`
	// Labels counts the labels that are on an edge.
	Labels int64 `json:"labels"`
	// Pairs counts edge-label pairs.
	Pairs   int64 `json:"pairs"`
	Records int64 `json:"records"`
	Loads   int64 `json:"loads"`
}

// manifest is the store's root value. docs/store-format.md describes it.
type manifest struct {
	Settings Settings `json:"settings"`
	Totals   Totals   `json:"totals"`
	// Runs are oldest first.
	Runs []runInfo `json:"runs"`
}

// runInfo describes a run. Each run numbers its vertices, labels and edge rows on from the one before.
type runInfo struct {
	ID       uint32 `json:"id"`
	Vertices uint32 `json:"vertices"`
	Labels   uint32 `json:"labels"`
	EdgeRows uint32 `json:"edge_rows"`
	// Weight is roughly the work of rewriting the run.
	Weight int64 `json:"weight"`
}

func parseManifest(path string, head storage.Head) (manifest, error) {
	var m manifest
	if err := migrations.Require(path, head.Format); err != nil {
		return m, err
	}
	if err := json.Unmarshal(head.Root, &m); err != nil {
		return m, damaged(path, "its list of runs cannot be read (%v)", err)
	}
	return m, nil
}

func (m manifest) head() (storage.Head, error) {
	root, err := json.Marshal(m)
	return storage.Head{Format: migrations.Current(), Root: root}, err
}
