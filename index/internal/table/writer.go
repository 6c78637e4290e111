// Package table reads and writes the one structure that a store is made of: rows of a 64-bit key and
// some bytes, in key order, packed in blocks that are used where they lie. Keys may repeat.
//
// docs/store-format.md gives the layout.
package table

import (
	"encoding/binary"
	"math"
)

const (
	// DirectoryBlock is the number of the block that lists the others.
	DirectoryBlock = math.MaxUint32

	// blockBytes is a block's size, unless one row is larger. Two blocks fill a 64 KiB bbolt leaf.
	blockBytes = 32<<10 - 48
	slotBytes  = 12 // key u64, end of the row's bytes u32
	entryBytes = 12 // in the directory: last key u64, rows u32
)

var le = binary.LittleEndian

// Writer builds a table. Its first error sticks, and Close returns it.
type Writer struct {
	put       func(block uint32, data []byte) error
	keys      []uint64
	ends      []uint32
	values    []byte
	block     []byte
	directory []byte
	err       error
}

// NewWriter returns a writer that hands each block to put, which must not keep it.
func NewWriter(put func(block uint32, data []byte) error) *Writer { return &Writer{put: put} }

// Add appends a row. Its key is no less than the last one.
func (w *Writer) Add(key uint64, value []byte) {
	if len(w.keys) > 0 && 4+slotBytes*(len(w.keys)+1)+len(w.values)+len(value) > blockBytes {
		w.flush()
	}
	w.values = append(w.values, value...)
	w.keys = append(w.keys, key)
	w.ends = append(w.ends, uint32(len(w.values)))
}

func (w *Writer) flush() {
	start := uint32(4 + slotBytes*len(w.keys))
	block := le.AppendUint32(w.block[:0], start)
	for i, key := range w.keys {
		block = le.AppendUint32(le.AppendUint64(block, key), start+w.ends[i])
	}
	w.block = append(block, w.values...)
	if w.err == nil {
		w.err = w.put(uint32(len(w.directory)/entryBytes), w.block)
	}
	w.directory = le.AppendUint32(le.AppendUint64(w.directory, w.keys[len(w.keys)-1]), uint32(len(w.keys)))
	w.keys, w.ends, w.values = w.keys[:0], w.ends[:0], w.values[:0]
}

// Err returns the first error so far.
func (w *Writer) Err() error { return w.err }

// Close writes the last block and the directory.
func (w *Writer) Close() error {
	if len(w.keys) > 0 {
		w.flush()
	}
	if w.err == nil {
		w.err = w.put(DirectoryBlock, w.directory)
	}
	return w.err
}
