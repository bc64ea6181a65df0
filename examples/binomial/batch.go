package main

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/ring"
)

const (
	// rowsPerCore bounds a batch, so that it stays in the caches, and so does mostCores.
	rowsPerCore, mostCores = 1 << 14, 8
	// leastRows are the fewest rows of one modulus that repay planning them together.
	leastRows = 16
	// firstPatience is how long a call may take, at first, before its rows go one by one.
	firstPatience = 250 * time.Millisecond
)

// A batch is rows of words that have been read, and wait for their answers.
type batch struct {
	*moduli
	capacity int
	n, k, m  []uint64 // m is unused under a fixed modulus.
	lines    []int
	answers  []uint64

	// A call gives no answer before it has them all, so slow rows would hold back the
	// answers before them, or a refusal. So a call takes at most pace rows, and is given
	// up when the patience runs out.
	pace     int
	patience time.Duration
}

func newBatch(s *moduli) *batch {
	capacity := rowsPerCore * min(runtime.GOMAXPROCS(0), mostCores)
	return &batch{moduli: s, capacity: capacity, pace: capacity, patience: firstPatience}
}

func (b *batch) isFull() bool { return len(b.n) == b.capacity }

// add takes one row. The batch must not be full.
func (b *batch) add(n, k, m uint64, line int) {
	b.n, b.k, b.m, b.lines = append(b.n, n), append(b.k, k), append(b.m, m), append(b.lines, line)
}

// addClean takes up to that many of the clean rows that have arrived, and returns how many.
func (b *batch) addClean(in *rows.Reader, most uint64) int {
	held := len(b.n)
	room := int(min(most, uint64(b.capacity-held)))
	b.n, b.k, b.m, b.lines = slices.Grow(b.n, room), slices.Grow(b.k, room), slices.Grow(b.m, room), slices.Grow(b.lines, room)
	columns := [][]uint64{b.n[held : held+room], b.k[held : held+room], b.m[held : held+room]}
	if b.fixed != nil {
		columns = columns[:2]
	}
	count := in.CleanRows(columns...)
	b.resize(held + count)
	first := in.Line() - count + 1
	for i := range count {
		b.lines[held+i] = first + i
	}
	return count
}

func (b *batch) resize(count int) {
	b.n, b.k, b.m, b.lines = b.n[:count], b.k[:count], b.m[:count], b.lines[:count]
}

// flush prints the answers in order, and empties the batch. It stops at the first row
// that fails, with an error that names its line.
func (b *batch) flush() error {
	defer b.resize(0)
	for next := 0; next < len(b.n); {
		count := b.sameModulus(next, min(next+b.pace, len(b.n)))
		if count >= leastRows {
			printed, err := b.answerTogether(next, next+count)
			next += printed
			if err != nil {
				return rows.AtLine(b.lines[min(next, len(b.n)-1)], err)
			}
			if printed == count {
				continue
			}
		}
		// The row is one of a few, or slow, or was refused and may fit with more memory.
		err := b.answer(rows.Value{Word: b.n[next]}, rows.Value{Word: b.k[next]}, rows.Value{Word: b.m[next]})
		if err != nil {
			return rows.AtLine(b.lines[next], err)
		}
		next++
		b.pace = min(b.pace+1, b.capacity)
	}
	return nil
}

// sameModulus returns how many of the rows from lo to hi share the modulus of the first.
func (b *batch) sameModulus(lo, hi int) int {
	if b.fixed == nil {
		if i := slices.IndexFunc(b.m[lo:hi], func(m uint64) bool { return m != b.m[lo] }); i >= 0 {
			return i
		}
	}
	return hi - lo
}

// answerTogether prints the answers to the rows from lo to hi, and returns how many. They
// are fewer, with no error, if a row is refused or the patience runs out.
func (b *batch) answerTogether(lo, hi int) (printed int, err error) {
	mod, err := b.find(rows.Value{Word: b.m[lo]})
	if err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(b.app.Ctx, b.patience)
	defer cancel()
	b.answers = slices.Grow(b.answers[:0], hi-lo)
	answers, started := b.answers[:hi-lo], time.Now()
	err = mod.word.BinomialVec(ctx, answers, b.n[lo:hi], b.k[lo:hi])

	var refused *ring.EntryError
	switch took := time.Since(started); {
	case errors.Is(err, context.DeadlineExceeded):
		b.pace, b.patience = 0, 2*b.patience // With more patience, a long set-up gets done in the end.
		return 0, nil
	case errors.As(err, &refused):
		answers = answers[:refused.Index]
	case err != nil:
		return 0, err
	case took < b.patience/4:
		b.pace = min(2*b.pace, b.capacity)
	}
	return len(answers), b.app.PrintWords(answers)
}
