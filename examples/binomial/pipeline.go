package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/ring"
)

const (
	// leastRows are the fewest rows of one modulus that repay planning them together.
	leastRows = 16
	// firstPatience is how long a call may take, at first, before its rows go one by one.
	firstPatience = 250 * time.Millisecond
)

// A pipeline answers one batch while its caller fills the next, and while the answers to the one before are printed.
// So there are two batches and two lists of answers, which change places.
type pipeline struct {
	*moduli
	filling, full       *batch
	answers, printed    []uint64
	answering, printing cli.Stage

	// A call gives no answer before it has them all, so slow rows would hold back the
	// answers before them, or a refusal. So a call takes at most pace rows, and is given
	// up when the patience runs out.
	pace     int
	patience time.Duration
}

// newPipeline is for at most that many rows. It needs to know by now whether the modulus is fixed.
func newPipeline(s *moduli, rows uint64) *pipeline {
	empty := batch{hasM: s.fixed == nil, capacity: batchCapacity(rows)}
	other := empty
	return &pipeline{moduli: s, filling: &empty, full: &other, pace: empty.capacity, patience: firstPatience}
}

// handOver starts on the batch that is being filled. It returns the error of the first row that has failed so far.
func (p *pipeline) handOver() error {
	if err := p.answering.Wait(); err != nil {
		return err
	}
	p.filling, p.full = p.full, p.filling
	p.filling.clear()
	p.answering.Start(p.app, func() error { return p.answerBatch(p.full) })
	return nil
}

// flush prints the answers to all the rows so far, up to the first that fails. Once one has failed, it always returns that error.
func (p *pipeline) flush() error {
	p.answering.Continue(func() error { return p.answerBatch(p.filling) })
	p.filling.clear()
	return cmp.Or(p.answering.Wait(), p.printing.Wait())
}

// answerBatch has the answers printed in order. It stops at the first row that fails, with an error that names its line.
func (p *pipeline) answerBatch(b *batch) error {
	for next := 0; next < len(b.n); {
		count := b.sameModulus(next, min(next+p.pace, len(b.n)))
		if count >= leastRows {
			answered, err := p.answerTogether(b, next, next+count)
			next += answered
			if err != nil {
				return b.at(next, err)
			}
			if answered == count {
				continue
			}
		}
		// The row is one of a few, or slow, or was refused and may fit with more memory.
		err := p.printing.Wait()
		if err == nil {
			err = p.answer(rows.Value{Word: b.n[next]}, rows.Value{Word: b.k[next]}, b.modulusOf(next))
		}
		if err != nil {
			return b.at(next, err)
		}
		next++
		p.pace = min(p.pace+1, b.capacity)
	}
	return nil
}

// answerTogether has the answers to the rows from lo to hi printed, and returns how many. They
// are fewer, with no error, if a row is refused or the patience runs out.
func (p *pipeline) answerTogether(b *batch, lo, hi int) (answered int, err error) {
	mod, err := p.find(b.modulusOf(lo))
	if err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(p.app.Ctx, p.patience)
	defer cancel()
	p.answers = slices.Grow(p.answers[:0], hi-lo)[:hi-lo]
	started := time.Now()
	err = mod.word.BinomialVec(ctx, p.answers, b.n[lo:hi], b.k[lo:hi])

	var refused *ring.EntryError
	switch took := time.Since(started); {
	case errors.Is(err, context.DeadlineExceeded):
		p.pace, p.patience = 0, 2*p.patience // With more patience, a long set-up gets done in the end.
		return 0, nil
	case errors.As(err, &refused):
		p.answers = p.answers[:refused.Index]
	case err != nil:
		return 0, err
	case took < p.patience/4:
		p.pace = min(2*p.pace, b.capacity)
	}
	return p.print()
}

// print starts to print the answers, after those before them. It returns how many they are.
func (p *pipeline) print() (count int, err error) {
	const leastInBackground = 1 << 10 // Fewer lines do not repay a goroutine.
	if err := p.printing.Wait(); err != nil {
		return 0, err
	}
	p.answers, p.printed = p.printed, p.answers
	printAll := func() error { return cmp.Or(p.app.PrintWords(p.printed), p.app.Out.Flush()) }
	if len(p.printed) < leastInBackground {
		p.printing.Continue(func() error { return p.app.PrintWords(p.printed) })
	} else {
		p.printing.Start(p.app, printAll)
	}
	return len(p.printed), nil
}
