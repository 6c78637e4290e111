package main

import (
	"github.com/spf13/cobra"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
)

func (a *app) ingestCommand() *cobra.Command {
	var reading readingFlags
	var store storeFlags
	cmd := &cobra.Command{
		Use:   "ingest STORE INPUT...",
		Short: "Create a store or add to it, all or nothing",
		Args:  arguments,
		RunE: func(cmd *cobra.Command, args []string) error {
			options := store.options(a)
			options.Create = true
			opened, err := index.Open(args[0], options)
			if err != nil {
				return err
			}
			defer opened.Close()
			defer store.limitMemory()()
			reading.options.Stdin = a.stdin
			_, err = ingest.Files(cmd.Context(), opened, reading.options, args[1:]...)
			return err
		},
	}
	reading.register(cmd)
	store.registerWithMemory(cmd)
	return cmd
}
