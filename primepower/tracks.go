package primepower

import (
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/product"
)

// The method of tracks extends checkpoints to a higher power of a prime that is too large
// for any other table.
//
// Let A(d, Y) be the product of Yp + i for i = 1..d. Modulo pᵉ it is a polynomial in Y of
// degree below e, so its values for Y = 0..e-1 fix it. A track is the checkpoints for
// one of those Y. They need to go only to p/2, by this form of Wilson's reflection:
//
//	A(d, Y) = (-1)ᵈ · A(p-1, Y) / A(p-1-d, -Y-1)
//
// The units up to Yp + d multiply to Wʸ·U(Y)·A(d, Y), with W = (p-1)!. As a product
// of Y factors A(p-1, y)/W ≡ 1 (mod p), U is the exponential of sums of powers, and
// so a polynomial of degree below 2e-1, if p > 2e+1.

// tracksDesigns serves any n, modulo a higher power of a prime p > 2e+1 that fits a word.
func tracksDesigns[E any](z *powerRing[E], _ demand) (designs []design) {
	if z.e == 1 || z.prime <= uint64(2*z.e+1) {
		return nil
	}
	for spacing := range product.Spacings(z.costs, z.prime/2, z.units()) {
		designs = append(designs, tracksDesign[E]{z: z, spacing: spacing})
	}
	return designs
}

type tracksDesign[E any] struct {
	z       *powerRing[E]
	spacing product.Spacing
}

func (d tracksDesign[E]) Method() string { return "tracks" }

func (d tracksDesign[E]) String() string {
	return fmt.Sprintf("%d tracks of checkpoints, %d apart", d.z.e, d.spacing.Stride)
}

// interpolation is the work of evaluating a polynomial of degree below e from its values.
func (d tracksDesign[E]) interpolation() float64 { return lagrangeWork(d.z.costs, d.z.e) }

func (d tracksDesign[E]) SetUp() (budget.Cost, float64) {
	c, e := d.z.costs, float64(d.z.e)
	track, kept := d.spacing.SetUp(c)
	reflection := e*(d.spacing.Work(c)+3*d.interpolation()) + 3*c.Inv
	return budget.Cost{Work: e*track.Work + reflection, Memory: track.Memory + (e-1)*kept}, e * kept
}

func (d tracksDesign[E]) Work(x extent) float64 {
	c := d.z.costs
	// A digit reads every track. It interpolates A, U, which has twice the degree, and
	// A(p-1, ·), which a single query needs only half the time.
	e, digits, interpolations := float64(d.z.e), float64(d.z.digitCount(x)), 3.5*d.interpolation()
	if x.batched {
		return 3 * digits * (e*d.spacing.VecWork(c) + 4*lagrangeVecWork(c, d.z.e) + 3*c.Mul)
	}
	// Alone, the highest digit needs the first track only.
	lookUp := d.spacing.Work(c)
	return 3*(lookUp+(digits-1)*(e*lookUp+interpolations)) + c.Inv + cost.NoShortcut
}

func (d tracksDesign[E]) Build(m *budget.Meter) (solver, error) {
	z, r := d.z, d.z.r
	t := &tracks[E]{z: z}
	for y := range uint64(z.e) {
		start := r.Add(r.Mul(r.FromUint64(y), r.FromUint64(z.prime)), r.One)
		track, err := product.NewCheckpoints(m, r, start, d.spacing)
		if err != nil {
			return nil, err
		}
		t.tracks = append(t.tracks, track)
	}
	var err error
	t.weights, err = lagrangeWeights(m, r, z.e)
	if err != nil {
		return nil, err
	}
	t.uWeights, err = lagrangeWeights(m, r, 2*z.e-1)
	if err != nil {
		return nil, err
	}
	if err := t.findPeriods(m); err != nil {
		return nil, err
	}
	return t, t.findU(m)
}

type tracks[E any] struct {
	noShortcut
	z      *powerRing[E]
	tracks []*product.Checkpoints[E] // Track y gives A(·, y).

	periods, u        []E // the values of A(p-1, ·) and of U, from 0 on
	weights, uWeights []E // Lagrange's, for as many points as those have
}

// findPeriods finds A(p-1, ·) by reflecting the ends of the tracks.
func (t *tracks[E]) findPeriods(m *budget.Meter) error {
	r, half := t.z.r, t.z.prime/2
	ends := make([]E, len(t.tracks))
	if err := t.lookUp(m, ends, half); err != nil {
		return err
	}
	for y, end := range ends {
		mirrored, err := lagrange(m, r, ends, t.weights, r.FromInt64(int64(-y-1)))
		if err != nil {
			return err
		}
		t.periods = append(t.periods, t.z.signed(r.Mul(end, mirrored), half))
	}
	return nil
}

// findU multiplies out U at 2e-1 points.
func (t *tracks[E]) findU(m *budget.Meter) error {
	r := t.z.r
	overW, err := r.Inv(t.periods[0])
	if err != nil {
		return err
	}
	t.u = []E{r.One}
	for y := range len(t.uWeights) - 1 {
		period, err := lagrange(m, r, t.periods, t.weights, r.FromUint64(uint64(y)))
		if err != nil {
			return err
		}
		t.u = append(t.u, r.Mul(t.u[y], r.Mul(overW, period)))
	}
	return nil
}

// lookUp sets dst[y] = A(d, y) for each track y.
func (t *tracks[E]) lookUp(m *budget.Meter, dst []E, d uint64) (err error) {
	for y := 0; y < len(t.tracks) && err == nil; y++ {
		dst[y], err = t.tracks[y].At(m, d)
	}
	return err
}

// lowerHalf returns A(d, Y), for d ≤ p/2.
func (t *tracks[E]) lowerHalf(m *budget.Meter, d uint64, y E) (E, error) {
	r := t.z.r
	if d == 0 || r.Equal(y, r.Zero) {
		return t.tracks[0].At(m, d)
	}
	values := r.Borrow(len(t.tracks))
	defer r.Return(values)
	if err := t.lookUp(m, *values, d); err != nil {
		return r.Zero, err
	}
	return lagrange(m, r, *values, t.weights, y)
}

// a returns A(d, Y), for any digit d.
func (t *tracks[E]) a(m *budget.Meter, d uint64, y E) (fraction[E], error) {
	z, r := t.z, t.z.r
	if d <= z.prime/2 {
		x, err := t.lowerHalf(m, d, y)
		return z.whole(x), err
	}
	mirrored, err := t.lowerHalf(m, product.Reflect(d, z.prime), r.Sub(r.Neg(y), r.One))
	if err != nil {
		return fraction[E]{}, err
	}
	period, err := lagrange(m, r, t.periods, t.weights, y)
	return fraction[E]{above: z.signed(period, d), below: mirrored}, err
}

// g returns g(x)/W^c(x), given the digits of x.
func (t *tracks[E]) g(m *budget.Meter, digits []uint64) (fraction[E], error) {
	z, r := t.z, t.z.r
	result, y := z.whole(r.One), r.Zero
	for _, digit := range slices.Backward(digits) {
		part, err := t.a(m, digit, y)
		if err != nil {
			return result, err
		}
		result = z.times(result, part)
		if !r.Equal(y, r.Zero) {
			u, err := lagrange(m, r, t.u, t.uWeights, y)
			if err != nil {
				return result, err
			}
			result.above = r.Mul(result.above, u)
		}
		y = r.Add(r.Mul(y, r.FromUint64(z.prime)), r.FromUint64(digit))
		if err := m.Tick(0); err != nil {
			return result, err
		}
	}
	return result, nil
}

func (t *tracks[E]) one(m *budget.Meter, q *question) (residue, error) {
	z, w := t.z, t.periods[0]
	f, err := z.quotient(q, func(digits []uint64) (fraction[E], error) { return t.g(m, digits) })
	if err != nil {
		return residue{}, err
	}
	// The exponents of W, like those of p, leave one for each carry.
	powerOfW := z.r.Pow(w, uint64(q.carries))
	if q.factorial {
		powerOfW, err = z.r.PowOn(m, w, integer.Adopt(factorialExponent(q.bigN, z.p.View())))
		if err != nil {
			return residue{}, err
		}
	}
	f.above = z.r.Mul(f.above, powerOfW)
	return z.evaluate(f, q.carries)
}

func (t *tracks[E]) batch(dst, n, k []uint64) {
	t.z.batchByKummer(dst, n, k, t.periods[0], t.gVec)
}

// gVec multiplies above[i]/below[i] by g(x[i])/W^c(x[i]), and overwrites x. It takes the
// same digit of all the numbers at a time, each in a lane.
func (t *tracks[E]) gVec(above, below []E, x []uint64) {
	z, r, count := t.z, t.z.r, len(x)
	numbers, space := words.Borrow(2*count), r.Borrow(5*count)
	defer words.Return(numbers)
	defer r.Return(space)
	digits, lengths := (*numbers)[:count], (*numbers)[count:]
	lanes := func(i int) []E { return (*space)[i*count:][:count] }
	y, points, track, lowerHalves, shared := lanes(0), lanes(1), lanes(2), lanes(3), lanes(4)
	evaluate := func(values, weights []E) {
		lagrangeVec(r, shared, weights, y, func(lanes []E, i int) { r.ScaleVec(lanes, lanes, values[i]) })
	}
	for range stepsFor(slices.Max(x), &z.divisor) {
		for i := range x {
			x[i], digits[i] = z.divisor.DivMod(x[i])
			lengths[i], y[i] = product.Reflect(digits[i], z.prime), r.FromUint64(x[i])
			points[i] = y[i]
			if lengths[i] != digits[i] {
				points[i] = r.Sub(r.Neg(y[i]), r.One)
			}
		}
		lagrangeVec(r, lowerHalves, t.weights, points, func(lanes []E, i int) {
			t.tracks[i].Vec(track, lengths)
			r.MulVec(lanes, lanes, track)
		})
		evaluate(t.u, t.uWeights)
		r.MulVec(above, above, shared)

		// A lane in the upper half takes ±A(p-1, Y) over its A. The others take their A over 1.
		evaluate(t.periods, t.weights)
		for i, d := range digits {
			if d == lengths[i] {
				shared[i], lowerHalves[i] = lowerHalves[i], r.One
			} else {
				shared[i] = z.signed(shared[i], d)
			}
		}
		r.MulVec(above, above, shared)
		r.MulVec(below, below, lowerHalves)
	}
}
