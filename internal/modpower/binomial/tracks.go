package binomial

import (
	"fmt"
	"slices"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/poly/product"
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
func tracksDesigns(z *powerRing, _ demand) (designs []design) {
	if z.e == 1 || z.prime <= uint64(2*z.e+1) {
		return nil
	}
	for spacing := range product.Spacings(z.costs, z.prime/2, z.units()) {
		designs = append(designs, tracksDesign{z: z, spacing: spacing})
	}
	return designs
}

type tracksDesign struct {
	z       *powerRing
	spacing product.Spacing
}

func (d tracksDesign) Method() string { return "tracks" }

func (d tracksDesign) String() string {
	return fmt.Sprintf("%d tracks of checkpoints, %d apart", d.z.e, d.spacing.Stride)
}

// interpolation is the work of evaluating a polynomial of degree below e from its values.
func (d tracksDesign) interpolation() float64 { return lagrangeWork(d.z.costs, d.z.e) }

func (d tracksDesign) SetUp() (budget.Cost, float64) {
	c, e := d.z.costs, float64(d.z.e)
	track, kept := d.spacing.SetUp(c)
	reflection := e*(d.spacing.Work(c)+3*d.interpolation()) + 3*c.Inv
	return budget.Cost{Work: e*track.Work + reflection, Memory: track.Memory + (e-1)*kept}, e * kept
}

func (d tracksDesign) Work(x extent) float64 {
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

func (d tracksDesign) Build(m *budget.Meter) (solver, error) {
	z, r := d.z, d.z.r
	t := &tracks{z: z}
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

type tracks struct {
	noShortcut
	z      *powerRing
	tracks []*product.Checkpoints // Track y gives A(·, y).

	periods, u        bulk.Vec // the values of A(p-1, ·) and of U, from 0 on
	weights, uWeights bulk.Vec // Lagrange's, for as many points as those have
}

// findPeriods finds A(p-1, ·) by reflecting the ends of the tracks.
func (t *tracks) findPeriods(m *budget.Meter) error {
	r, half := t.z.r, t.z.prime/2
	ends := r.New(len(t.tracks))
	if err := t.lookUp(m, ends, half); err != nil {
		return err
	}
	t.periods = r.New(ends.Len())
	for y := range ends.Len() {
		end := ends.At(y)
		mirrored, err := lagrange(m, r, ends, t.weights, r.FromInt64(int64(-y-1)))
		if err != nil {
			return err
		}
		t.periods.Set(y, t.z.signed(r.Mul(end, mirrored), half))
	}
	return nil
}

// findU multiplies out U at 2e-1 points.
func (t *tracks) findU(m *budget.Meter) error {
	r := t.z.r
	overW, err := r.Inv(t.periods.Peek(0))
	if err != nil {
		return err
	}
	t.u = r.New(t.uWeights.Len())
	t.u.Set(0, r.One)
	for y := range t.uWeights.Len() - 1 {
		period, err := lagrange(m, r, t.periods, t.weights, r.FromUint64(uint64(y)))
		if err != nil {
			return err
		}
		r.MulAt(t.u, y+1, t.u.Peek(y), r.Mul(overW, period))
	}
	return nil
}

// lookUp sets dst[y] = A(d, y) for each track y.
func (t *tracks) lookUp(m *budget.Meter, dst bulk.Vec, d uint64) error {
	for y, track := range t.tracks {
		x, err := track.At(m, d)
		if err != nil {
			return err
		}
		dst.Set(y, x)
	}
	return nil
}

// lowerHalf returns A(d, Y), for d ≤ p/2.
func (t *tracks) lowerHalf(m *budget.Meter, d uint64, y bulk.Elem) (bulk.Elem, error) {
	r := t.z.r
	if d == 0 || r.Equal(y, r.Zero) {
		return t.tracks[0].At(m, d)
	}
	values := r.Borrow(len(t.tracks))
	defer r.Return(values)
	if err := t.lookUp(m, values.Vec, d); err != nil {
		return r.Zero, err
	}
	return lagrange(m, r, values.Vec, t.weights, y)
}

// a returns A(d, Y), for any digit d.
func (t *tracks) a(m *budget.Meter, d uint64, y bulk.Elem) (fraction, error) {
	z, r := t.z, t.z.r
	if d <= z.prime/2 {
		x, err := t.lowerHalf(m, d, y)
		return z.whole(x), err
	}
	mirrored, err := t.lowerHalf(m, product.Reflect(d, z.prime), r.Sub(r.Neg(y), r.One))
	if err != nil {
		return fraction{}, err
	}
	period, err := lagrange(m, r, t.periods, t.weights, y)
	return fraction{above: z.signed(period, d), below: mirrored}, err
}

// g returns g(x)/W^c(x), given the digits of x.
func (t *tracks) g(m *budget.Meter, digits []uint64) (fraction, error) {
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

func (t *tracks) one(m *budget.Meter, q *question) (residue, error) {
	z, w := t.z, t.periods.At(0)
	f, err := z.quotient(q, func(digits []uint64) (fraction, error) { return t.g(m, digits) })
	if err != nil {
		return residue{}, err
	}
	// The exponents of W, like those of p, leave one for each carry.
	powerOfW := z.r.Pow(w, uint64(q.carries))
	if q.factorial {
		powerOfW, err = z.r.PowOn(m, w, z.factorialExponent(q))
		if err != nil {
			return residue{}, err
		}
	}
	f.above = z.r.Mul(f.above, powerOfW)
	return z.evaluate(f, q.carries)
}

func (t *tracks) batch(dst, n, k []uint64) {
	t.z.batchByKummer(dst, n, k, t.periods.At(0), t.gVec)
}

// gVec multiplies above[i]/below[i] by g(x[i])/W^c(x[i]), and overwrites x. It takes the
// same digit of all the numbers at a time, each in a lane.
func (t *tracks) gVec(above, below bulk.Vec, x []uint64) {
	z, r, count := t.z, t.z.r, len(x)
	numbers, space := words.Borrow(3*count), r.Borrow(5*count)
	defer words.Return(numbers)
	defer r.Return(space)
	digits, lengths, picks := (*numbers)[:count], (*numbers)[count:][:count], (*numbers)[2*count:]
	minusOne := r.Neg(r.One)
	lanes := func(i int) bulk.Vec { return space.Part(i*count, count) }
	y, track, points, lowerHalves, shared := lanes(0), lanes(1), lanes(2), lanes(3), lanes(4)
	evaluate := func(values, weights bulk.Vec) {
		lagrangeVec(r, shared, weights, y, func(lanes bulk.Vec, i int) { r.ScaleVec(lanes, lanes, values.At(i)) })
	}
	for range stepsFor(slices.Max(x), &z.divisor) {
		for i := range x {
			x[i], digits[i] = z.divisor.DivMod(x[i])
			lengths[i] = product.Reflect(digits[i], z.prime)

		}
		r.FromWords(y, x)
		// A lane in the upper half takes -Y-1 in the place of Y.
		r.ScaleVec(track, y, minusOne)
		r.OffsetVec(track, track, minusOne)
		for i, d := range digits {
			picks[i] = uint64(i)
			if d != lengths[i] {
				picks[i] += uint64(count)
			}
		}
		opaque.Gather(points, space.To(2*count), picks)
		lagrangeVec(r, lowerHalves, t.weights, points, func(lanes bulk.Vec, i int) {
			t.tracks[i].Vec(track, lengths)
			r.MulVec(lanes, lanes, track)
		})
		evaluate(t.u, t.uWeights)
		r.MulVec(above, above, shared)

		// A lane in the upper half takes ±A(p-1, Y) over its A. The others take their A over 1.
		evaluate(t.periods, t.weights)
		for i, d := range digits {
			if d == lengths[i] {
				shared.Set(i, lowerHalves.Peek(i))
				lowerHalves.Set(i, r.One)
			} else if d&1 == 1 {
				r.NegAt(shared, i, shared.Peek(i))
			}
		}
		r.MulVec(above, above, shared)
		r.MulVec(below, below, lowerHalves)
	}
}
