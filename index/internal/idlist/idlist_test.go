package idlist

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"
)

func randomIDs(rng *rand.Rand) []uint32 {
	limit := uint64(1) << []int{3, 8, 13, 17, 24, 32}[rng.IntN(6)]
	ids := make([]uint32, []int{0, 1, 20, 300, 20_000}[rng.IntN(5)])
	for i := range ids {
		ids[i] = uint32(rng.Uint64N(limit))
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func TestRoaringAgreesWithTheLibrary(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	lists := [][]uint32{make([]uint32, maxArrayIDs), make([]uint32, maxArrayIDs+1), make([]uint32, 1<<16)}
	for _, list := range lists {
		for i := range list {
			list[i] = uint32(i)
		}
	}
	for range 100 {
		lists = append(lists, randomIDs(rng))
	}
	for _, ids := range lists {
		encoded, library := AppendRoaring([]byte("prefix"), ids)[len("prefix"):], roaring.New()
		if err := library.UnmarshalBinary(encoded); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(library.ToArray(), ids) || !slices.Equal(DecodeRoaring(nil, encoded), ids) {
			t.Fatalf("%d ids do not come back", len(ids))
		}
		others := randomIDs(rng)
		if want := roaring.AndNot(roaring.BitmapOf(others...), library).ToArray(); !slices.Equal(SubtractRoaring(others, encoded), want) {
			t.Fatalf("subtracting %d ids from %d is wrong", len(ids), len(others))
		}
	}
}

func TestPackedComesBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		count, ids := rng.Uint32()>>rng.IntN(32), randomIDs(rng)
		packed := AppendPacked(nil, count, ids)
		if PackedCount(packed) != count || !slices.Equal(DecodePacked(nil, packed), ids) {
			t.Fatalf("a count of %d and %d ids do not come back", count, len(ids))
		}
	}
}

func TestSetUnitesAndEmpties(t *testing.T) {
	rng, set := rand.New(rand.NewPCG(5, 6)), NewSet(1<<20)
	for range 50 {
		var all []uint32
		for range 3 {
			ids := slices.DeleteFunc(randomIDs(rng), func(id uint32) bool { return id >= 1<<20 })
			set.Add(ids)
			all = append(all, ids...)
		}
		if slices.Sort(all); !slices.Equal(set.Drain(nil), slices.Compact(all)) {
			t.Fatal("wrong union")
		}
	}
}

// BenchmarkRoaring writes and reads a vertex's label set, here and through the library.
func BenchmarkRoaring(b *testing.B) {
	ids := make([]uint32, 20)
	for i := range ids {
		ids[i] = uint32(i * i * 100)
	}
	b.Run("direct", func(b *testing.B) {
		var encoded []byte
		var decoded []uint32
		for b.Loop() {
			encoded = AppendRoaring(encoded[:0], ids)
			decoded = DecodeRoaring(decoded[:0], encoded)
		}
	})
	b.Run("library", func(b *testing.B) {
		decoded, bitmap := make([]uint32, len(ids)), roaring.New()
		for b.Loop() {
			encoded, _ := roaring.BitmapOf(ids...).ToBytes()
			if _, err := bitmap.FromBuffer(encoded); err != nil {
				b.Fatal(err)
			}
			bitmap.ManyIterator().NextMany(decoded)
		}
	})
}

func TestUnionHasEachIDOnce(t *testing.T) {
	for _, c := range [][3][]uint32{
		{nil, nil, {9}},
		{{1, 2}, nil, {9, 1, 2}},
		{{1, 3, 5}, {2, 3, 7, 8}, {9, 1, 2, 3, 5, 7, 8}},
		{{4}, {4}, {9, 4}},
	} {
		for side := range 2 {
			if got := AppendUnion([]uint32{9}, c[side], c[1-side]); !slices.Equal(got, c[2]) {
				t.Errorf("%v and %v give %v, want %v", c[side], c[1-side], got, c[2])
			}
		}
	}
}
