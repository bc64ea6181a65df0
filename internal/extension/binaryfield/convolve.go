package binaryfield

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/carryless"
	"github.com/zmod-go/zmod/internal/memory"
)

// Polynomials are multiplied by the additive transform, which needs a field of 2⁶⁴ elements. Such a field serves itself. Any
// other cuts each element into digits of 32 bits. A product of two digits has a degree below 64, so it is exact in a fixed field
// of that size. A plane is one digit of every coefficient.

const (
	digitBits = 32
	// fixedLow makes that fixed field, with x⁶⁴ + x⁴ + x³ + x + 1.
	fixedLow = 0x1b
)

var spareWords memory.Pools[uint64]

// digits returns the planes of one operand.
func (k *kernels) digits() int {
	if k.degree == carryless.WordBits {
		return 1
	}
	return (k.degree-1)/digitBits + 1
}

func transformLength(terms int) int { return max(1<<bits.Len(uint(terms-1)), carryless.Shortest) }

// ConvolveCost implements bulk.Convolver.
func (k *kernels) ConvolveCost(long, short int) budget.Cost {
	n, digits := transformLength(long+short-1), k.digits()
	planes, products := float64(4*digits-1), float64(digits*digits+2*digits-1)
	work := planes*cost.AdditiveTransform(n, k.m.Lanes()) + products*float64(n)*cost.CarrylessProduct(k.m.Lanes())
	return budget.Cost{Work: work, Memory: 8 * float64(2*digits+3) * float64(n)}
}

// Convolve implements bulk.Convolver.
func (k *kernels) Convolve(m *budget.Meter, product, long, short bulk.Vec) error {
	k.makingTransform.Do(func() {
		field := k.m
		if k.degree != carryless.WordBits {
			field = carryless.New(carryless.WordBits, carryless.Pair{fixedLow})
		}
		k.transform = field.NewTransform()
	})
	n, digits := transformLength(product.Len()), k.digits()
	space := spareWords.Borrow((2*digits+2)*n + min(n, carryless.GroupWords))
	defer spareWords.Return(space)
	plane := func(i int) []uint64 { return (*space)[i*n:][:n] }
	sum, spare, scratch := plane(2*digits), plane(2*digits+1), (*space)[(2*digits+2)*n:]
	work := cost.AdditiveTransform(n, k.m.Lanes())

	operands, second := []bulk.Vec{long, short}, digits
	if isSquare := long.Len() == short.Len() && long.StartsAt(short); isSquare {
		operands, second = operands[:1], 0
	}
	for i := range len(operands) * digits {
		a := operands[i/digits]
		k.loadDigit(plane(i), a, i%digits)
		k.transform.Forward(plane(i), a.Len(), scratch)
		if err := m.Tick(work); err != nil {
			return err
		}
	}
	for place := range 2*digits - 1 {
		first := max(place-digits+1, 0)
		k.multiplyValues(sum, plane(first), plane(second+place-first))
		for i := first + 1; i <= min(place, digits-1); i++ {
			k.multiplyValues(spare, plane(i), plane(second+place-i))
			k.m.AddWords(sum, spare)
		}
		k.transform.Inverse(sum, scratch)
		k.addDigit(product, sum, place)
		if err := m.Tick(work); err != nil {
			return err
		}
	}
	return nil
}

func (k *kernels) multiplyValues(dst, a, b []uint64) {
	for lo := 0; lo < len(dst); lo += carryless.GroupWords {
		k.transform.Modulus().MulVec(dst[lo:min(lo+carryless.GroupWords, len(dst))], a[lo:], b[lo:])
	}
}

// loadDigit writes that digit of each coefficient.
func (k *kernels) loadDigit(dst []uint64, a bulk.Vec, digit int) {
	words, each := k.wordsOf(dst, a), max(k.layout.Size()/8, 1)
	if k.digits() == 1 {
		copy(dst, words)
		return
	}
	for i := range a.Len() {
		dst[i] = uint64(uint32(words[i*each+digit/2] >> (digitBits * (digit % 2))))
	}
}

// addDigit adds a plane of the product, times x to the power 32·place. The first plane overwrites the product.
func (k *kernels) addDigit(product bulk.Vec, plane []uint64, place int) {
	if k.degree == carryless.WordBits {
		k.setWords(product, plane)
		return
	}
	weight, each := carryless.Pair{1}, max(k.layout.Size()/8, 1)
	for range place {
		weight = k.m.Mul(weight, carryless.Pair{1 << digitBits})
	}
	var terms, earlier [2 * run]uint64
	for lo := 0; lo < product.Len(); lo += run {
		part := product.Slice(lo, min(lo+run, product.Len()))
		words := terms[:each*part.Len()]
		clear(words)
		for i, x := range plane[lo:][:part.Len()] {
			words[i*each] = x
		}
		k.m.ScaleVec(words, weight, words)
		if place > 0 {
			k.m.AddWords(words, k.wordsOf(earlier[:], part))
		}
		k.setWords(part, words)
	}
}
