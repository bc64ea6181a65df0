package binomial

import (
	"fmt"
	"math"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/poly/product"
)

// The method of checkpoints keeps one factorial in a stride, and multiplies out the rest
// of any other. Below p, g(n) is just n!. Modulo p itself that serves every n: Wilson's
// theorem gives the upper half of the factorials, and g(n) is the product of the
// factorials of the digits, up to sign.

const checkpointsMethod = "checkpoints"

// checkpointsDesigns serves any n below p, and any n at all modulo a prime that fits a word.
func checkpointsDesigns(z *powerRing, want demand) (designs []design) {
	if !z.isOneDigit(want.extent) && !z.isWordPrime() {
		return nil
	}
	var oldReach uint64
	if old, ok := want.built.Design(checkpointsMethod).(checkpointsDesign); ok {
		oldReach = old.reach
	}
	// A batch is faster if the checkpoints go all the way, so that it reflects nothing.
	reaches := []uint64{z.greatestFactorial(want.reach(oldReach))}
	if whole := min(want.reach(oldReach), z.units()); want.batched && whole > reaches[0] {
		reaches = append(reaches, whole)
	}
	for _, reach := range reaches {
		for spacing := range product.Spacings(z.costs, reach, z.units()) {
			designs = append(designs, checkpointsDesign{z: z, reach: reach, spacing: spacing})
		}
	}
	return designs
}

// isWordPrime reports whether the modulus is p itself, and fits a word.
func (b *radix) isWordPrime() bool { return b.e == 1 && b.primeFitsWord() }

// units returns how far the words from 1 on are all units.
func (b *radix) units() uint64 {
	if !b.primeFitsWord() {
		return math.MaxUint64
	}
	return b.prime - 1
}

// greatestFactorial returns how far the checkpoints have to go for the numbers up to n.
func (b *radix) greatestFactorial(n uint64) uint64 {
	if b.isWordPrime() {
		return min(n, b.units()/2)
	}
	return min(n, b.units())
}

type checkpointsDesign struct {
	z       *powerRing
	reach   uint64
	spacing product.Spacing
}

func (d checkpointsDesign) Method() string { return checkpointsMethod }

func (d checkpointsDesign) String() string {
	return fmt.Sprintf("checkpoints up to %d, %d apart", d.reach, d.spacing.Stride)
}

func (d checkpointsDesign) SetUp() (budget.Cost, float64) { return d.spacing.SetUp(d.z.costs) }

func (d checkpointsDesign) Work(x extent) float64 {
	z, c := d.z, d.z.costs
	if !z.isOneDigit(x) && !z.isWordPrime() || z.greatestFactorial(x.n) > d.reach {
		return uncovered
	}
	digits := float64(z.digitCount(x))
	if !x.batched {
		return 3*digits*(d.spacing.Work(c)+2*c.Mul) + c.Inv + cost.NoShortcut
	}
	each := d.spacing.VecWork(c) + c.Vec + cost.Move
	if d.reach < x.n {
		each += cost.Digit / 3
	}
	if d.reach < min(x.n, z.units()) {
		each += c.BatchInv() + cost.Reflection
	}
	return 3*digits*each + c.BatchInv()
}

func (d checkpointsDesign) Build(m *budget.Meter) (solver, error) {
	factorials, err := product.NewCheckpoints(m, d.z.r, d.z.r.One, d.spacing)
	return &checkpoints{z: d.z, factorials: factorials}, err
}

type checkpoints struct {
	noShortcut
	z          *powerRing
	factorials *product.Checkpoints
}

// factorial returns n!, for n < p.
func (c *checkpoints) factorial(m *budget.Meter, n uint64) (fraction, error) {
	z := c.z
	if z.greatestFactorial(n) == n {
		x, err := c.factorials.At(m, n)
		return z.whole(x), err
	}
	x, err := c.factorials.At(m, product.Reflect(n, z.prime))
	return fraction{above: z.signed(z.r.One, n+1), below: x}, err
}

// g multiplies the factorials of the digits. Each whole run of the units from 1 to p-1
// adds a factor -1, and digit j stands for 1 + p + … + pʲ⁻¹ ≡ j (mod 2) such runs.
func (c *checkpoints) g(m *budget.Meter, digits []uint64) (fraction, error) {
	result := c.z.whole(c.z.r.One)
	for j, digit := range digits {
		f, err := c.factorial(m, digit)
		if err != nil {
			return result, err
		}
		result = c.z.times(result, f)
		result.above = c.z.signed(result.above, uint64(j)*digit)
	}
	return result, nil
}

func (c *checkpoints) one(m *budget.Meter, q *question) (residue, error) {
	f, err := c.z.quotient(q, func(digits []uint64) (fraction, error) { return c.g(m, digits) })
	if err != nil {
		return residue{}, err
	}
	return c.z.evaluate(f, 0)
}

func (c *checkpoints) batch(dst, n, k []uint64) {
	r := c.z.r
	space := r.Borrow(2 * len(n))
	defer r.Return(space)
	above, below := space.To(len(n)), space.From(len(n))
	if largest := greatest(n); largest <= c.z.units() && c.factorials.Reaches(largest) {
		c.fractionsOfFactorials(above, below, n, k)
	} else {
		c.fractionsByLucas(above, below, n, k)
	}
	r.DivideUnits(above, below)
	r.Keys(dst, above)
}

// fractionsOfFactorials sets above[i]/below[i] = C(n[i], k[i]), where the checkpoints reach every n[i].
func (c *checkpoints) fractionsOfFactorials(above, below bulk.Vec, n, k []uint64) {
	numbers := words.Borrow(len(n))
	defer words.Return(numbers)
	rest, k := (*numbers)[:len(n)], k[:len(n)]
	for i := range n {
		rest[i] = n[i] - k[i]
	}
	c.factorials.Vec(above, k)
	c.factorials.Vec(below, rest)
	c.z.r.MulVec(below, below, above)
	c.factorials.Vec(above, n)
}

// fractionsByLucas is fractionsOfFactorials for any n[i], modulo a prime. It takes the same digit of all the
// queries at a time.
func (c *checkpoints) fractionsByLucas(above, below bulk.Vec, n, k []uint64) {
	z, r, count := c.z, c.z.r, len(n)
	numbers, space := words.Borrow(5*count), r.Borrow(3*count)
	defer words.Return(numbers)
	defer r.Return(space)
	// digits has the present digit of each n, then of each k, and then their differences.
	digits, highN, highK := (*numbers)[:3*count], (*numbers)[3*count:][:count], (*numbers)[4*count:]
	factorials := space.Vec
	above.Fill(r.One)
	below.Fill(r.One)
	copy(highN, n)
	copy(highK, k)
	for range stepsFor(greatest(k), &z.divisor) {
		ofN, ofK, differences := digits[:count], digits[count:][:count], digits[2*count:]
		z.divisor.TakeDigits(ofN, highN)
		z.divisor.TakeDigits(ofK, highK)
		for i := subtractUntilCarry(differences, ofN, ofK, 0); i < count; i = subtractUntilCarry(differences, ofN, ofK, i) {
			// The carry makes the answer 0, so nothing more is worth finding.
			above.Set(i, r.Zero)
			highN[i], highK[i], ofN[i], ofK[i] = 0, 0, 0, 0
		}
		c.factorials.FactorialsModPrime(factorials, digits, z.prime)
		r.MulVec(above, above, factorials)
		r.MulVec(below, below, factorials.From(count))
		r.MulVec(below, below, factorials.From(2*count))
	}
}

// subtractUntilCarry sets dst[i] = a[i] - b[i] from an index on. It returns the first index at which b is the greater.
func subtractUntilCarry(dst, a, b []uint64, from int) int {
	dst, b = dst[:len(a)], b[:len(a)]
	for i := uint(from); i < uint(len(a)); i++ {
		if b[i] > a[i] {
			return int(i)
		}
		dst[i] = a[i] - b[i]
	}
	return len(a)
}
