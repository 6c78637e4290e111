package main

import (
	"context"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
)

// readingFlags say how data files are read.
type readingFlags struct {
	options ingest.Options
}

func (f *readingFlags) register(cmd *cobra.Command) {
	addFlags(cmd, "Reading a data file", func(flags *pflag.FlagSet) {
		flags.BoolVar(&f.options.FoldCase, "fold-case", false, "make names and labels that differ only in case equal")
	})
}

// loadSource loads the data file that a question is asked of.
func (f *readingFlags) loadSource(ctx context.Context, a *app, store *index.Store, path string) error {
	f.options.Stdin = a.stdin
	_, err := ingest.Files(ctx, store, f.options, path)
	return err
}
