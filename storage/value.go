package storage

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
)

// The head bucket and its format value are the same in every format version.
var (
	headBucket = []byte("ldx")
	runsBucket = []byte("runs")
	formatKey  = []byte("format")
	rootKey    = []byte("root")
)

// Head is what a store says of itself.
type Head struct {
	// Format is the version of everything else in the file.
	Format uint32
	// Root describes the published runs.
	Root []byte
}

// Key names a block of a table of a run.
type Key struct {
	Run   uint32
	Table uint8
	Block uint32
}

func (k Key) String() string {
	return fmt.Sprintf("run %d, table %d, block %d", k.Run, k.Table, k.Block)
}

const (
	keySize      = 9
	checksumSize = 4
)

func (k Key) appendTo(dst []byte) []byte {
	dst = binary.BigEndian.AppendUint32(dst, k.Run)
	return binary.BigEndian.AppendUint32(append(dst, k.Table), k.Block)
}

func parseKey(raw []byte) (key Key, ok bool) {
	if len(raw) != keySize {
		return Key{}, false
	}
	return Key{Run: binary.BigEndian.Uint32(raw), Table: raw[4], Block: binary.BigEndian.Uint32(raw[5:])}, true
}

// checksum covers the key as well, so a sound value under the wrong key is caught.
func checksum(key, value []byte) uint32 {
	table := crc32.MakeTable(crc32.Castagnoli)
	return crc32.Update(crc32.Checksum(key, table), table, value)
}

func appendSealed(dst, key, value []byte) []byte {
	return binary.LittleEndian.AppendUint32(append(dst, value...), checksum(key, value))
}

func unseal(key, sealed []byte) (value []byte, ok bool) {
	size := len(sealed) - checksumSize
	if size < 0 {
		return nil, false
	}
	return sealed[:size:size], binary.LittleEndian.Uint32(sealed[size:]) == checksum(key, sealed[:size])
}
