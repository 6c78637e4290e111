package query

import (
	"context"

	"github.com/ldx/ldx/index"
)

// Summary is what [Stats] returns. It marshals to the JSON that the command prints.
type Summary struct {
	// Sizes and Density are those of the filtered graph. The other fields describe the whole store.
	Sizes
	Density  float64          `json:"density"`
	Records  int64            `json:"records"`
	Settings index.Settings   `json:"settings"`
	File     index.FileInfo   `json:"file,omitzero"`
	Loads    []index.LoadInfo `json:"loads,omitempty"`
}

// Stats returns the graph's sizes and the store's loads.
func Stats(ctx context.Context, store *index.Store, filter Filter) (*Summary, error) {
	if err := filter.Validate(); err != nil {
		return nil, err
	}
	return ask(ctx, store, filter, func(v *view) (*Summary, error) {
		return &Summary{
			Sizes:    v.sizes,
			Density:  float64(v.sizes.Edges) / float64(max(v.sizes.Vertices, 1)),
			Records:  v.snapshot.Totals().Records,
			Settings: v.snapshot.Settings(),
			File:     v.snapshot.File(),
			Loads:    v.snapshot.Loads(),
		}, nil
	})
}
