package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/ldx/ldx/ingest"
)

const rejectsHeader = "file,line,cause,row\n"

// checkRejectsFile refuses a path that is, or will be, an input or a store. Of files that exist, it
// lets only earlier rejects be replaced.
func checkRejectsFile(path, store string, inputs []string, stdin *os.File) error {
	if err := checkOutputFile(path, inputs); err != nil {
		return err
	}
	if strings.EqualFold(filepath.Base(path), filepath.Base(store)) && sameFile(filepath.Dir(path), filepath.Dir(store)) {
		return usageErrorf("%s is also the store; name another file for --rejects", path)
	}
	for _, input := range inputs {
		if isWithin(path, input) {
			return usageErrorf("%s is in the input %s, and would be loaded with it; name another file for --rejects", path, input)
		}
	}
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() || existing.Size() == 0 {
		return nil
	}
	if redirected, err := stdin.Stat(); err == nil && os.SameFile(existing, redirected) {
		return usageErrorf("%s is also the input; name another file for --rejects", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if start, _ := io.ReadAll(io.LimitReader(file, int64(len(rejectsHeader)))); string(start) != rejectsHeader {
		return usageErrorf("%s holds something other than rejected rows and was left untouched; name another file for --rejects", path)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func isWithin(path, folder string) bool {
	parent, err := filepath.Abs(filepath.Dir(path))
	for previous := ""; err == nil && parent != previous; previous, parent = parent, filepath.Dir(parent) {
		if sameFile(parent, folder) {
			return true
		}
	}
	return false
}

// keepRejects runs a load, and writes its bad rows to a file if it succeeds.
func keepRejects(path string, load func(func(*ingest.RowError) error) (*ingest.Report, error)) (report *ingest.Report, err error) {
	errKeepEarlier := errors.New("the rejects of the load that read these files stay")
	var loadErr error
	err = writeFile(path, func(w io.Writer) error {
		if _, err := io.WriteString(w, rejectsHeader); err != nil {
			return err
		}
		rows := csv.NewWriter(w)
		report, loadErr = load(func(bad *ingest.RowError) error {
			return cannotWrite(path, rows.Write([]string{asText(bad.File), strconv.FormatInt(bad.Line, 10), bad.Cause, asText(bad.Row)}))
		})
		if loadErr != nil {
			return loadErr
		}
		if _, err := os.Stat(path); err == nil && report.Skipped.KnownFiles > 0 && len(report.Load.Inputs) == 0 {
			return errKeepEarlier
		}
		rows.Flush()
		return rows.Error()
	})
	switch {
	case loadErr != nil:
		return nil, loadErr
	case errors.Is(err, errKeepEarlier):
		return report, nil
	case err != nil && report != nil:
		return nil, fmt.Errorf("the load is complete, but its rejected rows were not kept: %w", err)
	}
	return report, err
}

// asText keeps a spreadsheet from running a cell as a formula.
func asText(cell string) string {
	if strings.IndexAny(strings.TrimLeft(cell, "' \t"), "=+-@") == 0 {
		return "'" + cell
	}
	return cell
}
