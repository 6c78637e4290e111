package storage

import (
	"encoding/binary"

	bolt "go.etcd.io/bbolt"
)

// batch holds sealed blocks for one transaction, which lives in memory until it commits.
type batch struct {
	entries []entry
	bytes   int
	copies  []byte
}

type entry struct {
	rawKey, sealed []byte
}

// batchBytes bounds a draft's transaction, and keeps its keys few enough to go in out of order.
const batchBytes = 1 << 20

// add seals a copy of a block.
func (b *batch) add(key Key, block []byte) {
	if b.copies == nil {
		b.copies = make([]byte, 0, batchBytes+batchBytes/8)
	}
	start := len(b.copies)
	b.copies = key.appendTo(b.copies)
	b.copies = appendSealed(b.copies, b.copies[start:], block)
	b.refer(entry{b.copies[start : start+keySize], b.copies[start+keySize:]})
}

// refer adds an entry whose memory must last until the batch is reset.
func (b *batch) refer(e entry) { b.entries, b.bytes = append(b.entries, e), b.bytes+len(e.sealed) }

func (b *batch) reset() {
	clear(b.entries)
	b.entries, b.bytes, b.copies = b.entries[:0], 0, b.copies[:0]
}

// put adds the batch to tx, which refers to the batch's memory until it ends.
func (b *batch) put(tx *bolt.Tx) error {
	runs, err := tx.CreateBucketIfNotExists(runsBucket)
	if err != nil {
		return err
	}
	runs.FillPercent = 1
	for _, e := range b.entries {
		if err := runs.Put(e.rawKey, e.sealed); err != nil {
			return err
		}
	}
	return nil
}

func putHead(tx *bolt.Tx, head Head) error {
	bucket, err := tx.CreateBucketIfNotExists(headBucket)
	if err != nil {
		return err
	}
	format := binary.LittleEndian.AppendUint32(nil, head.Format)
	if err := bucket.Put(formatKey, appendSealed(nil, formatKey, format)); err != nil {
		return err
	}
	return bucket.Put(rootKey, appendSealed(nil, rootKey, head.Root))
}

// mirrorHeader commits nothing, so that both of bbolt's header pages lead to the same contents. bbolt
// falls back on the older header if the newer is broken, which would otherwise undo a load in silence.
func mirrorHeader(db *boltFile) error {
	return db.Update(func(*bolt.Tx) error { return nil })
}
