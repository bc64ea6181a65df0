package bulk

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
)

// PowBig returns a^|e|.
func (r *Ring[E]) PowBig(a E, e *big.Int) E {
	if e.IsUint64() {
		return r.Pow(a, e.Uint64())
	}
	if fast, ok := r.Kernels.(interface{ Exp(E, *big.Int) E }); ok {
		return fast.Exp(a, e)
	}
	x, _ := r.powByWindows(nil, a, e) // with no meter there is no error
	return x
}

// PowWork is the cost of a power whose exponent has that many bits.
func (c Costs) PowWork(bitLen int) float64 { return 1.3 * c.Mul * float64(bitLen+20) }

// PowOn is PowBig, but a long one stops when the meter's context is cancelled.
func (r *Ring[E]) PowOn(m *budget.Meter, a E, e *big.Int) (E, error) {
	if e.IsUint64() || r.Costs().PowWork(e.BitLen()) < budget.Stretch {
		return r.PowBig(a, e), nil
	}
	return r.powByWindows(m, a, e)
}

// powByWindows takes four bits of e ≠ 0 at a time.
func (r *Ring[E]) powByWindows(m *budget.Meter, a E, e *big.Int) (x E, err error) {
	var window [16]E
	window[1] = a
	for i := 2; i < len(window); i++ {
		window[i] = r.Mul(window[i-1], a)
	}
	x, words := r.One, e.Bits()
	for i := (e.BitLen() - 1) &^ 3; i >= 0 && err == nil; i -= 4 {
		for range 4 {
			x = r.Mul(x, x)
		}
		if digit := words[i/wordBits] >> (i % wordBits) & 15; digit != 0 {
			x = r.Mul(x, window[digit])
		}
		err = m.Tick(0)
	}
	return x, err
}
