package factor

import (
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/sieve"
	"github.com/zmod-go/zmod/internal/factoring/siqs"
	"github.com/zmod-go/zmod/internal/kernel/digits"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// splitBig returns a proper divisor of an odd composite that is no perfect power. Curves find a small prime
// soon. Where the quadratic sieve fits the limits, it takes over once they have had a share of its time.
func splitBig(m *budget.Meter, n *big.Int) (*big.Int, error) {
	plan, ok := cost.QuadraticSieve(n.BitLen())
	if ok && m.Fits(budget.Cost{Work: plan.Work * cost.SieveMargin, Memory: plan.Bytes()}) {
		if d, err := splitBigByCurves(m, n, plan.CurvesFirst()); d != nil || err != nil {
			return d, err
		}
		if d, err := siqs.Split(m, n, plan); !sieve.GaveUp(err) {
			return d, err
		}
	}
	return splitBigByCurves(m, n, math.Inf(1))
}

// splitBigByCurves takes the fastest arithmetic for the size of n. It returns nil once it has done that much work.
func splitBigByCurves(m *budget.Meter, n *big.Int, work float64) (*big.Int, error) {
	switch size := n.BitLen(); {
	case isa.Use.IFMA && size > cost.IFMALimbBits && size <= digits.MaxBits:
		return onDigits(n).split(m, 0, lastLevel, work)
	case limbs.Needed(size) <= limbs.Max:
		return onLimbs(n).split(m, 0, lastLevel, work)
	}
	return onBig(n).split(m, 0, lastLevel, work)
}

const lastLevel = len(levels) - 1

func onDigits(n *big.Int) *curves[uint64] {
	mod := digits.New(n)
	return &curves[uint64]{
		n: n, add: mod.Add, sub: mod.Sub, mul: mod.Mul, width: mod.Width(), work: cost.CurvesOnDigits(mod.Width() / lanes),
		set: func(v []uint64, lane int, x uint64) { mod.Set(v, lane, word.Big(x)) },
		gcd: func(v []uint64, lane int) *big.Int { return integer.GCD(mod.Get(v, lane), n) },
	}
}

func onLimbs(n *big.Int) *curves[uint64] {
	size := limbs.Needed(n.BitLen())
	mod := limbs.New(n, size)
	return &curves[uint64]{
		n: n, add: mod.AddVec, sub: mod.SubVec, mul: mod.MulVec, width: lanes * size, work: cost.CurvesOnLimbs(lanes, size, mod.Multiplication()),
		set: func(v []uint64, lane int, x uint64) {
			clear(v[lane*size:][:size])
			v[lane*size] = x
		},
		gcd: func(v []uint64, lane int) *big.Int { return integer.GCD(limbs.Big(v[lane*size:][:size]), n) },
	}
}

func onBig(n *big.Int) *curves[*big.Int] {
	lanewise := func(f func(x, y *big.Int) *big.Int) func(dst, a, b []*big.Int) {
		return func(dst, a, b []*big.Int) {
			for i := range dst {
				dst[i] = f(a[i], b[i])
			}
		}
	}
	return &curves[*big.Int]{
		n: n, add: lanewise(integer.Add), sub: lanewise(integer.Sub), width: lanes, work: cost.CurvesOnBig(lanes, n.BitLen()),
		mul: lanewise(func(x, y *big.Int) *big.Int { return integer.MulMod(x, y, n) }),
		set: func(v []*big.Int, lane int, x uint64) { v[lane] = word.Big(x) },
		gcd: func(v []*big.Int, lane int) *big.Int { return integer.GCD(v[lane], n) },
	}
}
