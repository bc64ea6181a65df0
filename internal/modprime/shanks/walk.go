package shanks

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Walk is Between by arithmetic alone, for a g that is not an integer, whose powers have no hash. It tries each x in turn.
//
// The powers end in a cycle. To notice it, Brent's method compares each with an earlier one, which it
// replaces whenever the number of steps has doubled.
func Walk(s Search, g, h bulk.Elem, lo, hi integer.Int) (x integer.Int, found bool, err error) {
	const stepsPerCharge = 1 << 10
	r := s.Ring
	if _, err := r.Inv(g); err != nil && lo.IsNegative() { // Only a unit has negative powers.
		lo = integer.Int{}
	}
	power, err := s.over(r.One, g, lo.Neg())
	earlier, count := power, hi.Sub(lo)
	for step := uint64(0); err == nil && integer.Of(step).Less(count); step++ {
		if r.Equal(power, h) {
			return lo.Add(integer.Of(step)), true, nil
		}
		if isPowerOfTwo := step&(step-1) == 0; isPowerOfTwo {
			earlier = power
		}
		power = r.Mul(power, g)
		if r.Equal(power, earlier) {
			break
		}
		if step%stepsPerCharge == stepsPerCharge-1 {
			err = spend(s.Meter, r, stepsPerCharge*r.Costs().Mul)
		}
	}
	return x, false, err
}
