// Reproduce reruns the experiments of "Dense subgraphs induced by edge labels". It draws the curves in
// docs/paper and rewrites the tables in docs/paper.md. Run it from the root of the repository:
//
//	go run ./bench/reproduce [noise] [vertices] [labels] [corpora]
//
// The corpora are read from the folder that LDX_CORPORA names.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
)

var experiments = map[string]func(context.Context, page) error{
	"noise": noise, "vertices": scaleVertices, "labels": scaleLabels, "corpora": corpora,
}

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal("reproduce: ", err)
	}
}

func run(names []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if len(names) == 0 {
		names = []string{"noise", "vertices", "labels", "corpora"}
	}
	docs := page("docs/paper.md")
	if _, err := os.Stat(string(docs)); err != nil {
		return fmt.Errorf("%w: run this from the root of the repository", err)
	}
	for _, name := range names {
		experiment, known := experiments[name]
		if !known {
			return fmt.Errorf("there is no experiment %q: name noise, vertices, labels or corpora", name)
		}
		log.Printf("Running the experiment %q.", name)
		if err := experiment(ctx, docs); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}
