package factorial

import (
	"fmt"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/limbs"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Where a product or a binomial is shorter than the modulus, it is cheaper to find it exactly, and that needs nothing factored.

// IsLong reports whether a modulus is past the kernels, where exact numbers are worth weighing.
func IsLong(modulus integer.Int) bool { return limbs.Needed(modulus.BitLen()) > limbs.Max }

// isShort reports whether the product of n numbers from start on is at most twice as long as a long modulus.
func isShort(modulus, start *big.Int, n uint64) bool {
	if !IsLong(integer.Adopt(modulus)) || start.Sign() <= 0 {
		return false
	}
	return float64(n)*integer.Log2(integer.Add(start, word.Big(n))) < 2*float64(modulus.BitLen())
}

// exactly is rising, by the exact product.
func exactly(m *budget.Meter, modulus, start *big.Int, n uint64, task func() string) (*big.Int, error) {
	total := exactCost(integer.Add(start, word.Big(n)), n)
	if err := m.Reserve(total, task); err != nil {
		return nil, err
	}
	if m.Explain != nil {
		m.ExplainModulo(integer.Brief(modulus), total.Describe(fmt.Sprintf("the exact product of %d numbers", n)))
	}
	x, err := exactRising(m, start, n)
	if err != nil {
		return nil, err
	}
	return x.Mod(x, modulus), nil
}

// exactCost estimates exactRising, for that many factors up to the last.
func exactCost(last *big.Int, count uint64) budget.Cost {
	const levels, copies = 2, 4 // Each level of the tree takes about two thirds of the work of the level above it.
	length := float64(count) * float64(last.BitLen())
	return budget.Cost{Work: levels*cost.BigProduct(length/2) + float64(count)*cost.BigMul(1), Memory: copies * length / 8}
}

// exactRising returns the product of that many numbers from start on, by a product tree. The work must be reserved.
func exactRising(m *budget.Meter, start *big.Int, count uint64) (*big.Int, error) {
	switch count {
	case 0:
		return big.NewInt(1), nil
	case 1:
		return integer.Copy(start), nil
	}
	low, err := exactRising(m, start, count/2)
	if err != nil {
		return nil, err
	}
	high, err := exactRising(m, integer.Add(start, word.Big(count/2)), count-count/2)
	if err != nil {
		return nil, err
	}
	return inTime(m, low, func() *big.Int { return low.Mul(low, high) })
}

// inTime takes a step that is about as long as the square of x. It does not wait for a long one once the context is cancelled.
func inTime(m *budget.Meter, x *big.Int, step func() *big.Int) (*big.Int, error) {
	const briefBits = 1 << 12
	if m == nil || x.BitLen() < briefBits {
		return step(), nil
	}
	work := cost.BigProduct(float64(x.BitLen()))
	if work < cost.Uninterrupted {
		return step(), m.Tick(work)
	}
	result := budget.Abandonable(m, step)
	return result, m.Tick(work)
}

// ExactBinomialCost estimates ExactBinomial. It is impossible unless the binomial is no longer than a long modulus.
func ExactBinomialCost(n, k, modulus *big.Int) budget.Cost {
	if !IsLong(integer.Adopt(modulus)) || !k.IsUint64() {
		return budget.Impossible
	}
	// C(n, k) is at most (en/k)ᵏ, and below 2ⁿ.
	count := float64(k.Uint64())
	length := count * (integer.Log2(integer.Add(n, integer.One)) + math.Log2(math.E/max(count, 1)))
	if min(length, integer.Float(n)) > float64(modulus.BitLen()) {
		return budget.Impossible
	}
	const trees = 3 // The division counts as one.
	return exactCost(n, k.Uint64()).Times(trees)
}

// ExactBinomial returns C(n, k), for 0 ≤ k ≤ n. Its cost must be reserved.
func ExactBinomial(m *budget.Meter, n *big.Int, k uint64) (*big.Int, error) {
	above, err := exactRising(m, integer.Add(integer.Sub(n, word.Big(k)), integer.One), k)
	if err != nil {
		return nil, err
	}
	below, err := exactRising(m, integer.One, k)
	if err != nil {
		return nil, err
	}
	return inTime(m, below, func() *big.Int { return above.Quo(above, below) })
}
