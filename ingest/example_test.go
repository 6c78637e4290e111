package ingest_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
)

func ExampleReader() {
	store, err := index.OpenTemp(index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer store.Close()

	papers := strings.NewReader("Authors,Title\nAnn Lee; Bo Chen; Cy Wu,Theories of dense graphs\n")
	report, err := ingest.Reader(context.Background(), store, ingest.Options{}, "papers.csv", papers)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Load.NewEdges, "edges such as", report.Sample[0])
	// Output: 3 edges such as {Ann Lee Bo Chen [theori dens graph]}
}

func ExampleRecords() {
	store, err := index.OpenTemp(index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer store.Close()

	report, err := ingest.Records(context.Background(), store, slices.Values([]index.Record{
		{Members: []string{"ann", "bo", "cy"}, Labels: []string{"chess"}},
		{Sources: []string{"ann"}, Targets: []string{"bo", "di"}, Labels: []string{"tennis"}},
	}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Load.NewEdges, "edges,", report.Load.NewPairs, "edge-label pairs")
	// Output: 4 edges, 5 edge-label pairs
}
