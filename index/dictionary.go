package index

import (
	"runtime"

	"github.com/ldx/ldx/index/internal/intern"
	"github.com/ldx/ldx/storage"
)

// dictionary numbers the vertices or the labels of a batch in two steps, which may run side by side. A
// name first gets a local number. Resolving then finds its id in the stored runs, or gives it the next one.
type dictionary struct {
	kind   nameKind
	path   string
	stored runs

	seen       intern.Map // every name of the batch, with its local number
	unresolved [][]byte

	ids  []uint32 // by local number
	next uint32
}

func newDictionary(kind nameKind, path string, stored runs) dictionary {
	return dictionary{kind: kind, path: path, stored: stored, next: stored.end().of(kind)}
}

// appendLocal appends the local number of each of some normalised names, skipping empty ones.
func (d *dictionary) appendLocal(dst []uint32, names []string) []uint32 {
	for _, name := range names {
		if name == "" {
			continue
		}
		hash := intern.Hash(name)
		local, seen := d.seen.Get(name, hash)
		if !seen {
			local = uint32(d.seen.Len())
			d.unresolved = append(d.unresolved, d.seen.Put(name, hash, local))
		}
		dst = append(dst, local)
	}
	return dst
}

// resolve gives ids to the names that have the next local numbers.
func (d *dictionary) resolve(names [][]byte) error {
	if len(names) == 0 {
		return nil
	}
	return storage.Guard(d.path, func() error {
		for i, name := range names {
			if i%rowsAtOnce == 0 && len(d.stored) > 0 {
				d.stored[0].touchNames(d.kind, names[i:min(i+rowsAtOnce, len(names))])
			}
			id, found := d.stored.findName(d.kind, name)
			if !found {
				if d.next >= maxCount {
					return limitReached(d.kind.plural, "divide the corpus among several stores")
				}
				id = d.next
				d.next++
			}
			d.ids = append(d.ids, id)
		}
		return nil
	})
}

// appendIDs takes both steps at once.
func (d *dictionary) appendIDs(dst []uint32, names []string) ([]uint32, error) {
	start := len(dst)
	dst = d.appendLocal(dst, names)
	if err := d.resolve(d.unresolved); err != nil {
		return dst[:start], err
	}
	d.unresolved = d.unresolved[:0]
	for i := start; i < len(dst); i++ {
		dst[i] = d.ids[dst[i]]
	}
	return dst, nil
}

// bytes estimates the memory in use, counting what writing the names will need.
func (d *dictionary) bytes() int64 { return d.seen.Bytes() + 8*int64(d.seen.Len()) }

// touchNames brings into the cache what finding some names will read, a stage at a time for all of them, so
// that the misses overlap.
func (r *run) touchNames(kind nameKind, names [][]byte) {
	var hashes [rowsAtOnce]uint32
	var places [rowsAtOnce]rowPlace
	var touched uint64
	count := 0
	for i, name := range names {
		hashes[i] = intern.HashBytes(name)
		if block, slot, ok := r.table(kind.hashes).Near(pairKey(hashes[i], 0)); ok {
			places[count], count = rowPlace{block, slot}, count+1
		}
	}
	for _, place := range places[:count] {
		touched += place.block.Key(place.slot)
	}
	count = 0
	for _, hash := range hashes[:len(names)] {
		for key := range r.table(kind.hashes).Between(pairKey(hash, 0), pairKey(hash, ^uint32(0))) {
			places[count].block, places[count].slot = r.table(kind.names).Locate(int(uint32(key) - r.first.of(kind)))
			count++
			break
		}
	}
	for _, place := range places[:count] {
		touched += uint64(place.block.Value(place.slot)[0])
	}
	runtime.KeepAlive(touched)
}
