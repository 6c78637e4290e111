package storage

import (
	"bytes"
	"encoding/binary"
	"errors"
	"sync"

	bolt "go.etcd.io/bbolt"
)

// Reader is an unchanging view of a store or a draft. It is safe for concurrent use.
type Reader struct {
	path   string
	db     *boltFile
	ownsDB bool
	head   Head
	txID   int
	survey *survey // nil unless a Turn opened the reader

	mu   sync.Mutex // a bbolt transaction serves one goroutine at a time
	tx   *bolt.Tx
	runs *bolt.Bucket

	// A lookup may stall on a page fault, so lookups have a second transaction to share.
	spareMu   sync.Mutex
	spareTx   *bolt.Tx // nil in a draft
	spareRuns *bolt.Bucket
}

// beginChecked starts reading a file that may be damaged.
func (r *Reader) beginChecked() (err error) {
	if r.tx, err = r.db.Begin(false); err != nil {
		return err
	}
	r.txID = r.tx.ID()
	info, err := r.db.file.Stat()
	if err != nil {
		return err
	}
	if info.Size() < r.tx.Size() {
		return damaged(r.path, "it is cut short at %d of %d bytes", info.Size(), r.tx.Size())
	}
	if r.db.Info().PageSize != pageSize {
		return notStore(r.path)
	}
	if err := r.checkPages(branchPages, nil); err != nil {
		return err
	}
	allowReadAhead(r.db.Info().Data, r.tx.Size())
	r.runs = r.tx.Bucket(runsBucket)
	if r.head, err = readHead(r.path, r.tx); err != nil {
		return err
	}
	return r.beginSpare()
}

// beginSpare sees what the first transaction sees, because the file's lock keeps writers out.
func (r *Reader) beginSpare() error {
	tx, err := r.db.Begin(false)
	if err != nil {
		return err
	}
	r.spareTx = tx
	r.spareRuns = tx.Bucket(runsBucket)
	return nil
}

func readHead(path string, tx *bolt.Tx) (Head, error) {
	bucket := tx.Bucket(headBucket)
	if bucket == nil {
		return Head{}, notStore(path)
	}
	format, formatOK := unseal(formatKey, bucket.Get(formatKey))
	root, rootOK := unseal(rootKey, bucket.Get(rootKey))
	if !formatOK || !rootOK || len(format) != 4 {
		return Head{}, damaged(path, "its head fails the checksum")
	}
	return Head{Format: binary.LittleEndian.Uint32(format), Root: bytes.Clone(root)}, nil
}

// Head returns the store's format version and root.
func (r *Reader) Head() Head { return r.head }

// Size returns the bytes that the file's pages take, free ones included.
func (r *Reader) Size() int64 { return r.tx.Size() }

// Get returns a block, in place in the memory map, after verifying its checksum. A missing block is damage.
func (r *Reader) Get(key Key) (block []byte, err error) {
	err = guardBolt(r.path, func() (err error) {
		block, err = r.verify(key, r.find(key.appendTo(make([]byte, 0, keySize))))
		return err
	})
	return block, err
}

func (r *Reader) verify(key Key, sealed []byte) ([]byte, error) {
	if sealed == nil {
		return nil, damaged(r.path, "%v is missing", key)
	}
	block, ok := unseal(key.appendTo(make([]byte, 0, keySize)), sealed)
	if !ok {
		return nil, damaged(r.path, "%v fails its checksum", key)
	}
	return block, nil
}

func (r *Reader) find(rawKey []byte) []byte {
	if r.spareTx != nil && r.spareMu.TryLock() {
		defer r.spareMu.Unlock()
		return r.spareRuns.Get(rawKey)
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.runs.Get(rawKey)
}

// Blocks calls visit for each block of every run in key order, after verifying its checksum. Runs that
// were never published are among them.
func (r *Reader) Blocks(visit func(Key, []byte) error) error {
	return r.blocksBetween(0, lastRun, visit)
}

const lastRun = ^uint32(0)

func (r *Reader) blocksBetween(first, last uint32, visit func(Key, []byte) error) error {
	return r.entriesBetween(first, last, func(key Key, e entry) error { return visit(key, e.sealed[:len(e.sealed)-checksumSize]) })
}

// entriesBetween visits the verified entries of a range of runs.
func (r *Reader) entriesBetween(first, last uint32, visit func(Key, entry) error) error {
	var cursor *bolt.Cursor
	advance := func() (e entry) {
		r.mu.Lock()
		defer r.mu.Unlock()
		if cursor == nil {
			cursor = r.runs.Cursor()
			e.rawKey, e.sealed = cursor.Seek(Key{Run: first}.appendTo(nil))
		} else {
			e.rawKey, e.sealed = cursor.Next()
		}
		return e
	}
	for {
		var key Key
		var e entry
		err := guardBolt(r.path, func() (err error) {
			if e = advance(); e.rawKey != nil {
				key, _ = parseKey(e.rawKey)
				_, err = r.verify(key, e.sealed)
			}
			return err
		})
		if err != nil || e.rawKey == nil || key.Run > last {
			return err
		}
		if err := Guard(r.path, func() error { return visit(key, e) }); err != nil {
			return err
		}
	}
}

// Check verifies what no checksum covers: bbolt's two headers, its pages and its free list.
func (r *Reader) Check() error {
	for id := range uint64(2) {
		if _, ok := readMeta(r.db.file, id); !ok {
			return damaged(r.path, "header page %d is broken, though the other one serves", id)
		}
	}
	return r.checkPages(allPages, nil)
}

// Close releases the file. Its values must not be used afterwards.
func (r *Reader) Close() (err error) {
	if r.survey != nil {
		<-r.survey.done
	}
	for _, tx := range []*bolt.Tx{r.tx, r.spareTx} {
		if tx != nil {
			err = errors.Join(err, tx.Rollback())
		}
	}
	r.tx, r.spareTx = nil, nil
	if r.ownsDB {
		err = errors.Join(err, r.db.Close())
	}
	return err
}
