package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Fault is something wrong at a place in a file.
type Fault struct {
	Line          int64
	Cause, Remedy string
	Row           string
	// Fatal means that no later row can be read.
	Fatal bool
}

func (f *Fault) Error() string { return fmt.Sprintf("line %d: %s; %s", f.Line, f.Cause, f.Remedy) }

// Skippable returns err if it is the fault of one row, and otherwise nil.
func Skippable(err error) *Fault {
	if fault, ok := errors.AsType[*Fault](err); ok && !fault.Fatal {
		return fault
	}
	return nil
}

// Fault returns a fault of this row.
func (r *Row) Fault(cause, remedy string) *Fault {
	return &Fault{Line: r.Line, Row: r.Raw, Cause: cause, Remedy: remedy}
}

// TooLong returns the fault of something that is longer than [MaxRowBytes].
func TooLong(line int64, what string) *Fault {
	return &Fault{
		Line: line, Fatal: true,
		Cause:  fmt.Sprintf("%s is longer than the limit of %d MiB", what, MaxRowBytes>>20),
		Remedy: "check that the file is whole and in this format (--input-format)",
	}
}

// Lookup counts the memory of names that a file defines for its rows to refer to.
type Lookup int64

// Add counts one entry, and fails past [MaxLookupBytes].
func (l *Lookup) Add(line int64, what string, bytes int) error {
	const overhead = 64
	if *l += Lookup(bytes + overhead); *l <= MaxLookupBytes {
		return nil
	}
	return &Fault{
		Line: line, Fatal: true,
		Cause:  fmt.Sprintf("the file's %s take more than the limit of %d MiB", what, MaxLookupBytes>>20),
		Remedy: "split the file, or save it as CSV",
	}
}

// Quote returns the start of a user's text, fit to stand in a message.
func Quote(text string) string {
	const limit = 60
	for i := range text {
		if i > limit {
			return strconv.Quote(text[:i]) + "..."
		}
	}
	return strconv.Quote(text)
}

// QuoteAll returns the first of some names, fit to stand in a message.
func QuoteAll(names []string) string {
	const limit = 30
	var quoted []string
	for _, name := range names[:min(len(names), limit)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > limit {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-limit))
	}
	return strings.Join(quoted, ", ")
}

// Notice is something that the user should know.
type Notice struct {
	Text string
	// Count is how often it happened, first at Line. Both are 0 if it is about the file as a whole.
	Count, Line int64
}

// Notices that several readers give.
const (
	UnusableAddress = "an entry without a usable mail address was left out"
	RepeatedHeader  = "the header came again and was left out"
)

// Notices collects notices, each once.
type Notices []Notice

// Add adds a notice about the file as a whole.
func (n *Notices) Add(format string, args ...any) {
	n.Merge(Notice{Text: fmt.Sprintf(format, args...)})
}

// At counts something that happened on a line.
func (n *Notices) At(line int64, text string) { n.Merge(Notice{Text: text, Count: 1, Line: line}) }

// Merge adds a notice, or its count if it is there already.
func (n *Notices) Merge(notice Notice) {
	if i := slices.IndexFunc(*n, func(old Notice) bool { return old.Text == notice.Text }); i >= 0 {
		(*n)[i].Count += notice.Count
	} else {
		*n = append(*n, notice)
	}
}
