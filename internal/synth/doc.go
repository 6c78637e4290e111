// Package synth makes up labelled graphs for benchmarks and experiments. The same settings and seed
// give the same rows, and rows are streamed, so a graph of any size takes little memory.
package synth

// Graph is the settings of a synthetic graph.
type Graph interface {
	// Check returns an error if the settings describe no graph.
	Check() error
	// Generate passes each row to emit.
	Generate(emit Sink) error
}

// Sink receives one row of an edge list. It must not keep labels. An error ends the generation.
type Sink func(source, target string, labels []string) error
