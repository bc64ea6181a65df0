package main

import (
	"runtime"
	"slices"

	"github.com/zmod-go/zmod/examples/internal/rows"
)

// batchCapacity returns the most rows in a batch, for a file of at most that many. A long batch repays a better
// table at once, and has work for each core. But the stages of the pipeline overlap only if there are several batches.
func batchCapacity(rows uint64) int {
	const fewestBatches, least, most, rowsPerCore, mostCores = 12, 1 << 14, 1 << 16, 1 << 13, 16
	forCores := rowsPerCore * min(runtime.GOMAXPROCS(0), mostCores)
	return max(int(min(rows/fewestBatches, most)), least, forCores)
}

// A batch is rows of words that have been read, and wait for their answers.
type batch struct {
	n, k, m  []uint64
	hasM     bool // Each row names its modulus. If not, m is empty.
	capacity int
	runs     []run
}

// A run is rows on consecutive lines.
type run struct{ firstRow, firstLine int }

func (b *batch) isFull() bool { return len(b.n) == b.capacity }

// add takes the row that was read last. The batch must not be full. It then takes up to that many of the clean
// rows that have arrived, and returns how many of those it took.
func (b *batch) add(in *rows.Reader, n, k, m uint64, most uint64) int {
	held := len(b.n) + 1
	end := held + int(min(most, uint64(b.capacity-held)))
	b.resize(end)
	b.n[held-1], b.k[held-1] = n, k
	b.runs = append(b.runs, run{firstRow: held - 1, firstLine: in.Line()})
	var count int
	if b.hasM {
		b.m[held-1] = m
		count = in.CleanRows(b.n[held:], b.k[held:], b.m[held:])
	} else {
		count = in.CleanRows(b.n[held:], b.k[held:])
	}
	b.runs = append(b.runs, run{firstRow: held, firstLine: in.Line() - count + 1})
	b.resize(held + count)
	return count
}

func (b *batch) resize(count int) {
	resized := func(column []uint64) []uint64 { return slices.Grow(column, max(count-len(column), 0))[:count] }
	b.n, b.k = resized(b.n), resized(b.k)
	if b.hasM {
		b.m = resized(b.m)
	}
}

func (b *batch) clear() {
	b.resize(0)
	b.runs = b.runs[:0]
}

// modulusOf returns the modulus that a row names, or 0.
func (b *batch) modulusOf(row int) rows.Value {
	if !b.hasM {
		return rows.Value{}
	}
	return rows.Value{Word: b.m[row]}
}

// sameModulus returns how many of the rows from lo to hi share the modulus of the first.
func (b *batch) sameModulus(lo, hi int) int {
	if b.hasM {
		if i := slices.IndexFunc(b.m[lo:hi], func(m uint64) bool { return m != b.m[lo] }); i >= 0 {
			return i
		}
	}
	return hi - lo
}

// at adds the line of a row to an error.
func (b *batch) at(row int, err error) error {
	last := len(b.runs) - 1
	for b.runs[last].firstRow > row {
		last--
	}
	return rows.AtLine(b.runs[last].firstLine+row-b.runs[last].firstRow, err)
}
