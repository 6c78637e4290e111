package storage

import (
	"encoding/binary"

	bolt "go.etcd.io/bbolt"
)

// batch holds sealed blocks for one transaction, which lives in memory until it commits.
type batch struct {
	data []byte // each block's key, then its sealed value
	ends []int
}

// batchBytes bounds a transaction's memory, and keeps its keys few enough to go in out of order.
const batchBytes = 1 << 20

func (b *batch) add(key Key, block []byte) {
	if b.data == nil {
		b.data = make([]byte, 0, batchBytes+batchBytes/8)
	}
	start := len(b.data)
	b.data = key.appendTo(b.data)
	b.data = appendSealed(b.data, b.data[start:], block)
	b.ends = append(b.ends, len(b.data))
}

func (b *batch) full() bool { return len(b.data) >= batchBytes }

func (b *batch) reset() { b.data, b.ends = b.data[:0], b.ends[:0] }

// put adds the batch to tx, which refers to the batch's memory until it ends.
func (b *batch) put(tx *bolt.Tx) error {
	runs, err := tx.CreateBucketIfNotExists(runsBucket)
	if err != nil {
		return err
	}
	runs.FillPercent = 1
	start := 0
	for _, end := range b.ends {
		if err := runs.Put(b.data[start:start+keySize], b.data[start+keySize:end]); err != nil {
			return err
		}
		start = end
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
