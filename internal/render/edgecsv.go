package render

import "fmt"

// edgeCSV returns the edge table that Gephi imports as it is. An Id such as r2e17 starts with the rank
// of the edge's first result.
func edgeCSV(u union) Grid {
	grid := Grid{Columns: []Column{
		{"Source", false}, {"Target", false}, {"Type", false}, {"Id", false}, {"Label", false}, {"Weight", true}, {"Labels", false},
	}}
	for i, e := range u.edges {
		grid.Rows = append(grid.Rows, []string{
			u.vertices[e.source].name, u.vertices[e.target].name, "Undirected", fmt.Sprintf("r%se%d", e.first(), i),
			visible(e.caption), "1", string(appendJSONArray(nil, e.labels)),
		})
	}
	return grid
}
