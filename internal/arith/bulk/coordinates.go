package bulk

import (
	"fmt"
	"math/big"
)

// BigCoordinates is the method Coordinates of one of zmod's extensions.
func BigCoordinates(r *Ring, a Elem) []*big.Int {
	coordinates, bottom := r.Coordinates(r.VecOf(r.Canonical(a))), r.Bottom()
	if !bottom.AreIntegers(coordinates) {
		panic("ring: a coefficient is not an integer, and has no coordinates, since its ring is no ring.Extension")
	}
	list := make([]*big.Int, coordinates.Len())
	for i := range list {
		list[i] = bottom.ToBig(coordinates.Peek(i))
	}
	return list
}

// FromBigCoordinates is the method FromCoordinates of one of zmod's extensions.
func FromBigCoordinates(r *Ring, list []*big.Int) Elem {
	if len(list) > r.Degree() {
		panic(fmt.Sprintf("ring: %d coordinates for an extension of degree %d", len(list), r.Degree()))
	}
	bottom := r.Bottom()
	coordinates := bottom.New(r.Degree())
	coordinates.Fill(bottom.Zero)
	for i, x := range list {
		coordinates.Set(i, bottom.FromBig(x))
	}
	return r.FromCoordinates(coordinates).Peek(0)
}
