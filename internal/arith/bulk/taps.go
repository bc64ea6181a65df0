package bulk

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// A Tap is one term of a linear recurrence: a factor, times the element that lies Gap places higher.
type Tap struct {
	Gap    int
	Factor Elem
	Sign   int // 1 or -1 if the factor is that, and else 0
}

// NewTap returns the tap with that gap and factor.
func (r *Ring) NewTap(gap int, factor Elem) Tap {
	t := Tap{Gap: gap, Factor: factor}
	switch {
	case r.Equal(factor, r.One):
		t.Sign = 1
	case r.IsZero(r.Add(factor, r.One)):
		t.Sign = -1
	}
	return t
}

// AddMultiple sets dst[i] = a[i] + b[i] times the tap's factor. It overwrites as much of the spare slice.
func (r *Ring) AddMultiple(dst, a, b Vec, t Tap, spare Vec) {
	switch t.Sign {
	case 1:
		r.AddVec(dst, a, b)
	case -1:
		r.SubVec(dst, a, b)
	default:
		r.ScaleVec(spare.To(dst.Len()), b, t.Factor)
		r.AddVec(dst, a, spare)
	}
}

// A TapRunner does [TapLoop.Run] for one tap, on n elements of a.
type TapRunner interface {
	RunTap(q, a Start, n int, t Tap)
}

// A TapLoop is taps whose gaps are too short for slice operations.
type TapLoop struct {
	r    *Ring
	taps []Tap
	// If each element is one word in [0, m), the loops work on those words. A recurrence is linear, so it does not matter
	// if they are in Montgomery form.
	m     *word.Modulus
	words []wordTap
}

type wordTap struct {
	gap, sign int
	// factor is a residue, and quotient is ⌊factor·2⁶⁴/m⌋ for Shoup's product.
	factor, quotient uint64
}

// NewTapLoop takes at least one tap.
func (r *Ring) NewTapLoop(taps []Tap) *TapLoop {
	loop := &TapLoop{r: r, taps: taps}
	if !r.Flat() || r.Size() != 4 && r.Size() != 8 || r.isWrapping() {
		return loop
	}
	m := word.New(r.IntModulus().Word())
	loop.m = &m
	for _, t := range taps {
		factor := r.ToInt(t.Factor).Word()
		quotient, _ := bits.Div64(factor, 0, m.M)
		loop.words = append(loop.words, wordTap{gap: t.Gap, sign: t.Sign, factor: factor, quotient: quotient})
	}
	return loop
}

// Run sets q[i] to a[i] plus the terms of the taps, from the last index of a down. The slice q reaches past a by the
// longest gap, and may start where a does.
func (loop *TapLoop) Run(q, a Vec) {
	r := loop.r
	switch {
	case loop.m != nil && r.Size() == 4:
		runTaps(Slice[uint32](q), Slice[uint32](a), loop.words, loop.m)
		return
	case loop.m != nil:
		runTaps(Slice[uint64](q), Slice[uint64](a), loop.words, loop.m)
		return
	case len(loop.taps) == 1 && r.kernels.TapRunner != nil:
		r.kernels.TapRunner.RunTap(q.Start(a.Len()+loop.taps[0].Gap), a.Start(a.Len()), a.Len(), loop.taps[0])
		return
	}
	room := r.BorrowRoom()
	defer r.ReturnRoom(room)
	for i := a.Len() - 1; i >= 0; i-- {
		sum, place := a.Peek(i), q.RoomAt(i)
		for _, t := range loop.taps {
			switch earlier := q.Peek(i + t.Gap); t.Sign {
			case 1:
				sum = r.AddTo(place, sum, earlier)
			case -1:
				sum = r.SubTo(place, sum, earlier)
			default:
				sum = r.AddTo(place, sum, r.MulTo(room, earlier, t.Factor))
			}
		}
		q.Set(i, sum)
	}
}

// lazyBits is the length of the longest modulus for which a word holds 3m.
const lazyBits = 62

func runTaps[T uint32 | uint64](q, a []T, taps []wordTap, m *word.Modulus) {
	switch t := taps[0]; {
	case len(taps) > 1:
	case t.sign == 1:
		addEarlier(q, a, t.gap, m.M)
		return
	case t.gap == 1 && m.M>>lazyBits == 0:
		horner(q, a, t, m.M)
		return
	case t.gap == 1 && m.M&1 == 1:
		hornerByMontgomery(q, a, m.ToMont(t.factor), m.Mont)
		return
	}
	for i := len(a) - 1; i >= 0; i-- {
		sum := uint64(a[i])
		for _, t := range taps {
			switch earlier := uint64(q[i+t.gap]); t.sign {
			case 1:
				sum = word.Add(sum, earlier, m.M)
			case -1:
				sum = word.Sub(sum, earlier, m.M)
			default:
				sum = word.Add(sum, m.Mul(earlier, t.factor), m.M)
			}
		}
		q[i] = T(sum)
	}
}

// addEarlier is runTaps for one tap whose factor is 1.
func addEarlier[T uint32 | uint64](q, a []T, gap int, m uint64) {
	earlier, q := q[gap:][:len(a)], q[:len(a)]
	for i := len(a) - 1; i >= 0; i-- {
		q[i] = T(word.Add(uint64(earlier[i]), uint64(a[i]), m))
	}
}

// horner is runTaps for one tap with the gap 1. Each step waits for the last, so the number that it hands on is not
// reduced: Shoup's product is below 2m, and the sum is below 3m.
func horner[T uint32 | uint64](q, a []T, t wordTap, m uint64) {
	x, q := uint64(q[len(a)]), q[:len(a)]
	for i := len(a) - 1; i >= 0; i-- {
		estimate, _ := bits.Mul64(x, t.quotient)
		x = x*t.factor + uint64(a[i]) - estimate*m
		q[i] = T(word.Below(word.Below(x, m), m))
	}
}

func hornerByMontgomery[T uint32 | uint64](q, a []T, factor uint64, m word.Montgomery) {
	x, q, quotient := uint64(q[len(a)]), q[:len(a)], factor*m.Inv
	for i := len(a) - 1; i >= 0; i-- {
		// This is Montgomery's product, with the sum done while the second product is under way.
		high, _ := bits.Mul64(x, factor)
		multiple, _ := bits.Mul64(x*quotient, m.M)
		x = word.Sub(word.Add(high, uint64(a[i]), m.M), multiple, m.M)
		q[i] = T(x)
	}
}
