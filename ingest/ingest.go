// Package ingest loads files into a store.
package ingest

import (
	"bufio"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"iter"
	"os"
	"strings"

	"github.com/ldx/ldx/index"
)

// Files loads files, folders and, for "-", opts.Stdin. It adds all of them or nothing.
func Files(ctx context.Context, store *index.Store, opts Options, paths ...string) (*Report, error) {
	info, err := store.Load(ctx, func(load *index.Load) error {
		for _, path := range paths {
			r := opts.Stdin
			if path != "-" {
				file, err := os.Open(path)
				if err != nil {
					return err
				}
				defer file.Close()
				r = file
			}
			if err := readPlain(load, path, r); err != nil {
				return err
			}
		}
		return nil
	})
	return &Report{Load: info}, err
}

// Reader loads what r holds, as Files would a file of that name.
func Reader(ctx context.Context, store *index.Store, _ Options, name string, r io.Reader) (*Report, error) {
	info, err := store.Load(ctx, func(load *index.Load) error { return readPlain(load, name, r) })
	return &Report{Load: info}, err
}

// Records loads records as they are. It adds all of them or nothing.
func Records(ctx context.Context, store *index.Store, records iter.Seq[index.Record]) (*Report, error) {
	info, err := store.Load(ctx, func(load *index.Load) error {
		for record := range records {
			if err := load.Add(&record); err != nil {
				return err
			}
		}
		return nil
	})
	return &Report{Load: info}, err
}

func readPlain(load *index.Load, name string, r io.Reader) (err error) {
	load.NoteInput(name)
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		if r, err = gzip.NewReader(r); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	lines := bufio.NewScanner(r)
	lines.Buffer(make([]byte, 1<<18), 1<<24)
	var record index.Record
	var ends [2]string
	for line := int64(1); lines.Scan(); line++ {
		source, rest, _ := strings.Cut(lines.Text(), "\t")
		target, labels, complete := strings.Cut(rest, "\t")
		if !complete || line == 1 && lines.Text() != "source\ttarget\tlabels" {
			return &RowError{File: name, Line: line, Cause: "expected source, target and labels between tabs"}
		}
		if line == 1 {
			continue
		}
		ends = [2]string{source, target}
		record.Sources, record.Targets, record.Labels = ends[:1], ends[1:], record.Labels[:0]
		for label := range strings.SplitSeq(labels, "|") {
			record.Labels = append(record.Labels, label)
		}
		if err := load.Add(&record); err != nil {
			return err
		}
	}
	return lines.Err()
}
