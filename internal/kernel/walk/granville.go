// Package walk has the inner loops of Lucas's theorem and of Granville's, on binomials modulo a prime or its power.
// A walk along a number takes steps, each of which divides the number by a radix and looks something up.
package walk

import (
	"math"
	"math/bits"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

// An Entry has three fields in a word. Up to 256 entries can be added with no carry into the highest field.
type Entry uint64

const slopeShift, exponentShift = 32, 56

// NewEntry joins the fields.
func NewEntry(product uint32, slope uint16, exponent uint8) Entry {
	return Entry(product) | Entry(slope)<<slopeShift | Entry(exponent)<<exponentShift
}

// Product returns the lowest field.
func (e Entry) Product() uint32 { return uint32(e) }

// Slope returns the middle field.
func (e Entry) Slope() uint64 { return uint64(uint16(e >> slopeShift)) }

// Exponent returns the highest field. In a sum of entries it wraps round.
func (e Entry) Exponent() uint8 { return uint8(e >> exponentShift) }

// Sums are what the steps of one walk add up.
type Sums struct {
	Periods uint64 // the sum of the Y, which is at most the number
	Slope   uint64 // congruent to the sum of each Y times its entry's slope, modulo the slopes' modulus
	Entries Entry
}

// A Table is the entries of one period P, with the constants that divide by the period and by the radix. At a step of
// Granville's theorem, the number is Y·P + a. The walk writes down the product of entry a, and adds up the rest.
type Table struct {
	entries       []Entry
	radix, period word.Divisor
	wrap          uint64    // congruent to 2⁶⁴, and at most the slopes' modulus
	constants     [7]uint64 // the same numbers, for the kernel
}

// NewTable needs slopes below their modulus, and a period of at least that modulus and at least the radix ≥ 2.
func NewTable(entries []Entry, radix, slopeModulus uint64) *Table {
	t := &Table{entries: entries, radix: word.NewDivisor(radix), period: word.NewDivisor(uint64(len(entries)))}
	t.wrap = math.MaxUint64%slopeModulus + 1
	periodMagic, periodShift := t.period.Constants()
	radixMagic, radixShift := t.radix.Constants()
	t.constants = [...]uint64{t.period.D, periodMagic, periodShift, radixMagic, radixShift, uint64(t.radix.Short()), t.wrap}
	return t
}

// A Layout says where the products go: that of step j of number i goes to i·Across + j·Down.
type Layout struct{ Steps, Across, Down int }

// Walk takes at least one step along each of at least one number.
func (t *Table) Walk(sums []Sums, products []uint32, l Layout, numbers []uint64) {
	last := (len(numbers)-1)*l.Across + (l.Steps-1)*l.Down
	t.walk(sums[:len(numbers)], products[:last+1:len(products)], l, numbers)
}

func (t *Table) walkGo(sums []Sums, products []uint32, l Layout, numbers []uint64) {
	for i, x := range numbers {
		y, a := t.period.DivMod(x)
		first, column := t.entries[a], products[i*l.Across:][:(l.Steps-1)*l.Down+1]
		column[0] = first.Product()
		later := t.walkOn(column, uint(l.Down), t.radix.Quo(x), y)
		// The first Y times its slope is at most x, and so is the sum of the others. If those two parts
		// overflow, what is left of their sum has room for the wrap.
		slope, carry := bits.Add64(y*first.Slope(), later.Slope, 0)
		sums[i] = Sums{Periods: y + later.Periods, Slope: slope + t.wrap&-carry, Entries: first + later.Entries}
	}
}

// walkOn takes the steps after the first, whose Y was y. Their numbers are short enough for a faster division.
func (t *Table) walkOn(column []uint32, down uint, x, y uint64) (sums Sums) {
	for at := down; at < uint(len(column)); at += down {
		y = t.radix.Short().Quo(y)
		entry := t.entries[x-y*t.period.D]
		column[at] = entry.Product()
		sums.Periods += y
		sums.Slope += y * entry.Slope()
		sums.Entries += entry
		x = t.radix.Short().Quo(x)
	}
	return sums
}
