package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/ldx/ldx/query"
)

func (b *bench) corpora() {
	folder := os.Getenv("LDX_CORPORA")
	if folder == "" {
		fmt.Println("\nThe real graphs are skipped: LDX_CORPORA is not set.")
		return
	}
	graphs, err := filepath.Glob(filepath.Join(folder, "graphs", "*.tsv.gz"))
	check(err)
	table("The default method on real graphs", "Graph", "`and`: greedy → best", "Bound", "Time", "`or`: greedy → best", "Bound", "Time")
	for _, graph := range graphs {
		store := b.fresh("real.ldx")
		b.run("ingest", store, graph)
		cells := []string{strings.TrimSuffix(filepath.Base(graph), ".tsv.gz")}
		for i, mode := range []string{"and", "or"} {
			m, result := b.ask("search", store, "--mode", mode)
			cells = append(cells, fmt.Sprintf("%.3f → %.3f", greedyScore(result), result.Score), bound(result),
				b.target(m.seconds < []float64{1, 3}[i], duration(m.seconds)))
		}
		row(cells...)
	}
	mail := median(5, func() measurement {
		return b.run("ingest", b.fresh("real.ldx"), filepath.Join(folder, "corpora", "enron-sent.jsonl.gz"),
			"--source", "from", "--target", "to", "--text", "subject")
	})
	fmt.Printf("\nLoading the %d Enron messages takes %s (%s).\n",
		b.stats(b.path("real.ldx")).Records, duration(mail.seconds), b.target(mail.seconds < 2, "target 2 s"))
}

func greedyScore(result query.Result) float64 {
	if result.Greedy != nil {
		return result.Greedy.Score
	}
	return result.Score
}
