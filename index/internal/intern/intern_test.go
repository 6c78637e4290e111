package intern

import (
	"strconv"
	"testing"
)

func TestNamesComeBackInOrder(t *testing.T) {
	const count = 50_000
	hash := func(name string) uint32 { return Hash(name) & 0xFFFFF } // so that some collide
	var m Map
	for id := range uint32(count) {
		name := strconv.Itoa(int(id))
		if _, ok := m.Get(name, hash(name)); ok {
			t.Fatalf("%s is there before it was put", name)
		}
		m.Put(name, hash(name), id)
	}
	for want := range uint32(count) {
		name := strconv.Itoa(int(want))
		if id, ok := m.Get(name, hash(name)); !ok || id != want {
			t.Fatalf("%s has id %d, %v", name, id, ok)
		}
	}
	next := uint32(0)
	for id, name := range m.Drain() {
		if id != next || string(name) != strconv.Itoa(int(id)) {
			t.Fatalf("entry %d is %d, %q", next, id, name)
		}
		next++
	}
	if next != count || m.Bytes() != 0 {
		t.Errorf("drained %d names and kept %d bytes", next, m.Bytes())
	}
}

func TestHashNeverChanges(t *testing.T) {
	const xxh64OfA = 0xd24ec4f1a98c6e5b
	if Hash("a") != xxh64OfA>>32 || HashBytes([]byte("a")) != Hash("a") {
		t.Errorf("the hash of a is %x", Hash("a"))
	}
}
