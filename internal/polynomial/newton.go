package polynomial

import (
	"math/bits"
	"slices"

	"github.com/zmod-go/zmod/internal/convolve"
	"github.com/zmod-go/zmod/internal/cost"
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

// A multiplier is a polynomial that takes part in a few products. Whatever wraps round in a cyclic product of
// its length must fall outside the coefficients that are asked for, since it may or may not take one.
type multiplier[E any] struct {
	c        convolve.Convolver[E]
	a        []E
	factor   convolve.Factor[E]
	prepared bool
}

// newMultiplier transforms a for at least that length, unless the products are so lopsided that each is
// faster by itself. Call release after the last one.
func (p Ring[E]) newMultiplier(a []E, length int, lopsided bool) multiplier[E] {
	m := multiplier[E]{c: p.c, a: a, prepared: !lopsided}
	if m.prepared {
		m.factor = p.c.Prepare(a, p.c.Length(length))
	}
	return m
}

// times writes the coefficients of its product with b from number from on.
func (m *multiplier[E]) times(dst []E, from int, b []E) {
	if m.prepared {
		m.c.Times(dst, from, b, m.factor)
	} else {
		m.c.Mul(dst, from, m.a, b)
	}
}

func (m *multiplier[E]) release() { m.c.Release(m.factor) }
