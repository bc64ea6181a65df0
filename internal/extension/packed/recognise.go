package packed

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/wordext"
)

// These learn about a field of another library from its own arithmetic.

// AreCoordinates reports whether the memory of 1 and of -1, in elements of that size, is what it would be over the base.
func AreCoordinates(base *bulk.Ring, ones bulk.Vec, size int) bool {
	if !base.Flat() || size%base.Size() != 0 {
		return false
	}
	coordinates, degree := base.Parts(ones), size/base.Size()
	return base.Equal(coordinates.Peek(0), base.One) && base.Equal(coordinates.Peek(degree), base.Neg(base.One))
}

// Recognise tells the Design whether the basis is one of powers, and whether a wordext.Quartic can take the products.
func (d *Design) Recognise(layout *opaque.Layout) {
	base, degree := d.Base, layout.Size()/d.Base.Size()
	d.HasPowerBasis = degree <= 2
	p := base.IntModulus()
	if degree != wordext.QuarticDegree || base.Size() != 4 || !wordext.FitsQuartic(p.Word()) || base.One.Bits() != 1<<32%p.Word() {
		return
	}
	// In a tower, coordinate 2 is that of x. Its powers must be the other basis elements, and then an integer w.
	powers := layout.New(degree + 1)
	coordinates := base.Parts(powers)
	coordinates.Set(degree+int(wordext.TowerOrder[1]), base.One)
	for e := 2; e <= degree; e++ {
		d.Multiplier.MulVec(powers.From(e).Start(1), powers.From(e-1).Start(1), powers.From(1).Start(1), 1)
		power := coordinates.Part(e*degree, degree)
		for j := range degree {
			isOwn := j == int(wordext.TowerOrder[e%degree])
			if !isOwn && !base.IsZero(power.Peek(j)) || isOwn && e < degree && !base.Equal(power.Peek(j), base.One) {
				return
			}
		}
	}
	w := base.ToInt(coordinates.Peek(degree * degree))
	d.Quartic = wordext.NewQuartic(uint32(p.Word()), uint32(w.Word()), wordext.TowerOrder)
}
