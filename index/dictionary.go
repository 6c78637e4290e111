package index

import (
	"github.com/ldx/ldx/index/internal/intern"
	"github.com/ldx/ldx/storage"
)

// dictionary numbers the vertices or the labels of a batch, on from those of the stored runs.
type dictionary struct {
	kind   nameKind
	path   string
	stored runs
	seen   intern.Map // every name of the batch, stored or new
	next   uint32
}

func newDictionary(kind nameKind, path string, stored runs) dictionary {
	return dictionary{kind: kind, path: path, stored: stored, next: stored.end().of(kind)}
}

// appendIDs appends the id of each of some normalised names, skipping empty ones.
func (d *dictionary) appendIDs(dst []uint32, names []string) ([]uint32, error) {
	for _, name := range names {
		if name == "" {
			continue
		}
		hash := intern.Hash(name)
		id, seen := d.seen.Get(name, hash)
		if !seen {
			var err error
			if id, err = d.findOrNumber(name); err != nil {
				return dst, err
			}
			d.seen.Put(name, hash, id)
		}
		dst = append(dst, id)
	}
	return dst, nil
}

func (d *dictionary) findOrNumber(name string) (id uint32, err error) {
	found := false
	if len(d.stored) > 0 {
		err = storage.Guard(d.path, func() error {
			id, found = d.stored.findName(d.kind, name)
			return nil
		})
	}
	switch {
	case found || err != nil:
		return id, err
	case d.next >= maxCount:
		return 0, limitReached(d.kind.plural, "divide the corpus among several stores")
	}
	d.next++
	return d.next - 1, nil
}
