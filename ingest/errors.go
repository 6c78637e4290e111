package ingest

import (
	"errors"
	"fmt"
)

// ErrConflict means that an option differs from the setting that the store remembers.
var ErrConflict = errors.New("conflicting settings")

// RowError reports a row, record or message that cannot be read.
type RowError struct {
	File string
	// Line is the physical line where the row starts, or its number in a sheet or a Parquet file.
	Line   int64
	Cause  string
	Remedy string
	// Row is the text as it was in the file, where the format has such a thing.
	Row string
}

func (e *RowError) Error() string {
	message := fmt.Sprintf("%s: line %d: %s", e.File, e.Line, e.Cause)
	if e.Remedy != "" {
		message += "; " + e.Remedy
	}
	return message
}

// OptionError reports [Options] that are wrong whatever the input holds.
type OptionError struct {
	// Flag names the option as the ldx command does, such as "--max-members".
	Flag  string
	Cause string
}

func (e *OptionError) Error() string { return e.Flag + ": " + e.Cause }
