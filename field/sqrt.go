package field

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// A window is how many bits of a logarithm one look-up finds. A longer one needs
// larger tables, and gives the same root.
const (
	keptWindow      = 8
	singleUseWindow = 3
)

// sylow is the subgroup of order 2ˢ, where p-1 = 2ˢt with an odd t. Let z generate it.
type sylow[E any] struct {
	s, window int
	// exponent is (t-1)/2. If s ≤ 1 it is (t+1)/2, and that power of a square is its root.
	exponent *big.Int
	// digits has the powers of z^(2^(s-window)), and so finds one digit of a logarithm.
	digits *powerIndex[E]
	// corrections[j][d] is z^(-d·2^(j·window-1)), whose square cancels the value d of digit j.
	// The lowest digit of a square is even, so corrections[0][d] is z^(-d), and cancels 2d.
	corrections [][]E
}

func (g *group[E]) makeSylow() {
	y := &g.sylow
	y.s = int(g.size.TrailingZeroBits())
	y.window, y.exponent = min(y.s, g.window), new(big.Int).Rsh(g.size, uint(y.s+1))
	if y.s <= 1 {
		y.exponent.Add(y.exponent, integer.One)
		return
	}
	z := g.r.One
	for g.legendre(z) != -1 {
		z = g.r.Add(z, g.r.One)
	}
	z = g.r.PowBig(z, new(big.Int).Rsh(g.size, uint(y.s)))
	y.digits, _ = newPowerIndex(nil, g.r, g.square(z, y.s-y.window), 1<<y.window)
	base, _ := g.r.Inv(z)
	for bit := 0; bit < y.s; bit += y.window {
		y.corrections = append(y.corrections, g.r.Powers(base, 1<<y.window))
		base = g.square(base, min(y.window, bit+y.window-1))
	}
}

// sqrtIsShort reports whether sqrt, which looks at no context, is over soon. The
// answer depends on p alone, so that every ring and CPU finds the same root.
func (g *group[E]) sqrtIsShort() bool {
	if g.p.IsUint64() {
		return true
	}
	costs, s := cost.Big(g.p.BitLen()), float64(g.size.TrailingZeroBits())
	return 2*costs.Pow(g.p.BitLen())+(s*s/16+32*s)*costs.Mul < cost.Uninterrupted
}

// square squares a that many times.
func (g *group[E]) square(a E, times int) E {
	for ; times > 0; times -= 63 {
		a = g.r.Pow(a, 1<<min(times, 63))
	}
	return a
}

// Sqrt returns a square root of a, or [ring.ErrNoSolution]. The other is its
// negative. The same field and a always give the same root.
//
// It costs one power, and s²/16 more products where 2ˢ divides p-1. The first
// call builds tables of 32s elements. It cannot be cancelled, as [Root] can.
func Sqrt[E any](f Field[E], a E) (E, error) {
	g, err := unitsOf(f)
	if err != nil {
		return f.FromUint64(0), err
	}
	x, ok := g.sqrt(g.r.Canonical(a))
	if !ok {
		return f.FromUint64(0), fault.New(ring.ErrNoSolution, integer.Brief(f.ToBig(a))+" is not a square modulo "+integer.Brief(g.p))
	}
	return x, nil
}

// sqrt is Tonelli and Shanks's method, a window at a time. Throughout, x² = ab
// with b in the subgroup, and each turn clears the low bits of b's logarithm.
func (g *group[E]) sqrt(a E) (x E, ok bool) {
	g.sylowOnce.Do(g.makeSylow)
	r, y := g.r, &g.sylow
	w := r.PowBig(a, y.exponent)
	switch {
	case y.s <= 1:
		return w, r.Equal(r.Mul(w, w), a)
	case g.isZero(a):
		return r.Copy(a), true
	}
	x = r.Mul(w, a)
	b := r.Mul(w, x)
	for j, correction := range y.corrections {
		left := y.s - j*y.window
		width := min(y.window, left)
		digit := y.digits.find(g.square(b, left-width)) >> (y.window - width)
		if j == 0 {
			if digit&1 == 1 {
				return x, false
			}
			digit /= 2
		}
		x = r.Mul(x, correction[digit])
		if width < left {
			b = r.Mul(b, r.Mul(correction[digit], correction[digit]))
		}
	}
	return x, true
}
