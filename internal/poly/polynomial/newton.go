package polynomial

import (
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/poly/convolve"
)

// A step of Newton's method takes a series from some known terms to at most twice as many.
type step struct{ known, end int }

// stepTo returns the step that ends with n ≥ 2 terms. It starts from half of them, so that no step overshoots.
// But a few terms past a power of two make a short step, since the steps to that power are the fastest.
func stepTo(n int) step {
	if s := (step{known: 1 << (bits.Len(uint(n-1)) - 1), end: n}); s.isShort() {
		return s
	}
	return step{known: (n + 1) / 2, end: n}
}

func (s step) isShort() bool { return s.added() <= min(s.known/cost.ChunkRatio, cost.LongestShortStep) }

func (s step) added() int { return s.end - s.known }

// stepsTo returns all the steps from 1 term to n.
func stepsTo(n int) (steps []step) {
	for ; n > 1; n = steps[len(steps)-1].known {
		steps = append(steps, stepTo(n))
	}
	slices.Reverse(steps)
	return steps
}

// A multiplier is a polynomial that takes part in a few products. It may take cyclic products or plain ones. So
// whatever would wrap round in a cyclic product must fall outside the coefficients that are asked for.
type multiplier struct {
	c        *convolve.Convolver
	a        bulk.Vec
	factor   convolve.Factor
	prepared bool
}

// newMultiplier transforms a once, for a cyclic length of at least that length. If the factors differ much in
// length, it transforms nothing, since each product is then faster by itself. Call release after the last one.
func (p Ring) newMultiplier(a bulk.Vec, length int, lopsided bool) multiplier {
	m := multiplier{c: p.c, a: a, prepared: !lopsided}
	if m.prepared {
		m.factor = p.c.Prepare(a, p.c.Length(length))
	}
	return m
}

// times writes the coefficients of its product with b from number from on.
func (m *multiplier) times(dst bulk.Vec, from int, b bulk.Vec) {
	if m.prepared {
		m.c.Times(dst, from, b, m.factor)
	} else {
		m.c.Mul(dst, from, m.a, b)
	}
}

func (m *multiplier) release() { m.c.Release(m.factor) }
