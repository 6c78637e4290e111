package index

import "github.com/ldx/ldx/index/internal/intern"

// budget divides a load's memory. The shares leave room for the runtime, the reader and bbolt.
type budget struct {
	// names is what dictionaries and keys may take before the load writes a run and starts them afresh.
	names int64
	// chunkRows is how many pairs of vertices are sorted at once. Each takes up to 100 bytes.
	chunkRows int
	// segmentPairs is how many edge-label pairs are inverted at once. Each takes up to 30 bytes.
	segmentPairs int
	// mergeBuffers is for reading one spill file.
	mergeBuffers int64
}

// labelsPerRow is the mix of labels and rows that chunks and segments make room for.
const labelsPerRow = 8

func budgetOf(memory int64) budget {
	// Larger chunks and segments than these caps only fall out of the processor's cache.
	return budget{
		names:        min((memory-MinMemory/2)*2/5, intern.MaxBytes/2),
		chunkRows:    int(min(memory/1024, 1<<18)),
		segmentPairs: int(min(memory/256, 1<<21)),
		mergeBuffers: memory / 32,
	}
}
