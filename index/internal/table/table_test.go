package table

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEveryWayOfReadingFindsTheRowsWritten(t *testing.T) {
	spreads := map[string]func(rng *rand.Rand, row int) uint64{
		"consecutive": func(_ *rand.Rand, row int) uint64 { return uint64(row) },
		"hashes":      func(rng *rand.Rand, _ int) uint64 { return rng.Uint64() },
		"repeated":    func(rng *rand.Rand, _ int) uint64 { return 7 * rng.Uint64N(5) },
		"clustered":   func(rng *rand.Rand, _ int) uint64 { return math.MaxUint64>>rng.IntN(64) - rng.Uint64N(2) },
	}
	for name, spread := range spreads {
		for _, rows := range []int{0, 1, 2, 3000} {
			rng := rand.New(rand.NewPCG(1, uint64(rows)))
			keys, values := make([]uint64, rows), make([][]byte, rows)
			for row := range keys {
				keys[row], values[row] = spread(rng, row), bytes.Repeat([]byte{byte(row)}, rng.IntN(80))
			}
			if slices.Sort(keys); rows > 100 {
				values[100] = make([]byte, 2*blockBytes)
			}
			table := writeAndOpen(t, keys, values)
			if table.Len() != rows {
				t.Fatalf("%s: %d rows, want %d", name, table.Len(), rows)
			}
			for row, key := range keys {
				if gotKey, value := table.Row(row); gotKey != key || !bytes.Equal(value, values[row]) {
					t.Fatalf("%s: row %d is wrong", name, row)
				}
			}
			for _, key := range append(slices.Compact(slices.Clone(keys)), 0) {
				for _, sought := range []uint64{key - 1, key, key + 1} {
					want, wantFound := slices.BinarySearch(keys, sought)
					if row, _, found := table.Find(sought); found != wantFound || found && row != want {
						t.Fatalf("%s: Find(%d) = %d, %v; want %d, %v", name, sought, row, found, want, wantFound)
					}
					for range table.Between(sought, sought) {
						want++
					}
					if want < rows && keys[want] <= sought || want > 0 && keys[want-1] > sought {
						t.Fatalf("%s: the rows with key %d end at %d", name, sought, want)
					}
				}
			}
		}
	}
}

func writeAndOpen(t *testing.T, keys []uint64, values [][]byte) *Table {
	t.Helper()
	blocks := map[uint32][]byte{}
	w := NewWriter(func(block uint32, data []byte) error {
		blocks[block] = bytes.Clone(data)
		return nil
	})
	for row, key := range keys {
		w.Add(key, values[row])
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	var buffer []byte
	return OpenForgetful(func(block uint32) []byte {
		buffer = append(buffer[:0], blocks[block]...)
		return buffer
	})
}

func TestFirstWriteErrorSticks(t *testing.T) {
	failure, calls := errors.New("full"), 0
	w := NewWriter(func(uint32, []byte) error {
		calls++
		return failure
	})
	for key := range uint64(5) {
		w.Add(key, make([]byte, blockBytes))
	}
	if err := w.Close(); !errors.Is(err, failure) || calls != 1 {
		t.Errorf("got %v after %d writes", err, calls)
	}
}
