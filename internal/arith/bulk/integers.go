package bulk

import "github.com/zmod-go/zmod/internal/kernel/integer"

// An element is an integer if it is 1 + 1 + … + 1, as all are in Z/m. An extension has others, such as i in F_p[i], and so
// may a ring from outside zmod. ToBig does not tell those apart. So nothing may go through ToBig unless it is known to
// be an integer. Sums, products and inverses of integers are integers, so it is enough to check a call's operands.

// asInteger returns the element that the trip through ToBig and FromBig gives, and reports whether that is a.
func (r *Ring) asInteger(a Elem) (_ Elem, ok bool) {
	residue := r.ToBig(a)
	if residue == nil {
		return a, false
	}
	back := r.FromBig(residue)
	if r.Equal(back, a) {
		return back, true
	}
	// A ring on plain integers may compare them with ==, and a may be unreduced. A product reduces the difference.
	return back, r.Equal(r.Mul(r.Sub(a, back), r.One), r.Zero)
}

// IsInteger reports whether ToBig tells all about an element. In Z/m it always does.
func (r *Ring) IsInteger(a Elem) bool {
	if r.HasOnlyIntegers() {
		return true
	}
	_, ok := r.asInteger(a)
	return ok
}

// AreIntegers reports whether IsInteger holds for each element.
func (r *Ring) AreIntegers(a Vec) bool {
	for i := 0; !r.HasOnlyIntegers() && i < a.Len(); i++ {
		if !r.IsInteger(a.Peek(i)) {
			return false
		}
	}
	return true
}

// Describe returns an element as a message has it.
func (r *Ring) Describe(a Elem) string {
	const mostShown = 8
	switch {
	case r.IsInteger(a):
		return r.ToInt(a).String()
	case r.Extension() == nil:
		return "(an element that is not an integer)"
	}
	text, coordinates := "(", r.Coordinates(r.VecOf(a))
	for i := range min(coordinates.Len(), mostShown) {
		if i > 0 {
			text += ", "
		}
		text += r.Bottom().Describe(coordinates.Peek(i))
	}
	if coordinates.Len() > mostShown {
		text += ", …"
	}
	return text + ")"
}

// IntModulus returns the modulus.
func (r *Ring) IntModulus() integer.Int {
	if m := r.Plain(); m != nil {
		return integer.Of(m.M)
	}
	return integer.Adopt(r.Modulus())
}

// FromInt reduces any integer into the ring.
func (r *Ring) FromInt(x integer.Int) Elem {
	switch m := r.Plain(); {
	case x.IsWord():
		return r.FromUint64(x.Word())
	case m != nil:
		return r.FromUint64(x.Mod(integer.Of(m.M)).Word())
	}
	return r.FromBig(x.View())
}

// FromIntAt sets dst[i] = x. It allocates nothing for a word.
func (r *Ring) FromIntAt(dst Vec, i int, x integer.Int) {
	if x.IsWord() {
		r.FromUint64At(dst, i, x.Word())
		return
	}
	dst.Set(i, r.FromInt(x))
}

// ToInt returns the residue of an element, for which IsInteger must hold.
func (r *Ring) ToInt(a Elem) integer.Int {
	if r.Plain() != nil {
		return integer.Of(a.Bits())
	}
	return integer.Adopt(r.ToBig(a))
}

// FromInts is FromInt on each integer.
func (r *Ring) FromInts(a []integer.Int) Vec {
	elements := r.New(len(a))
	for i, x := range a {
		r.FromIntAt(elements, i, x)
	}
	return elements
}

// ToInts is ToInt on each element.
func (r *Ring) ToInts(a Vec) []integer.Int {
	residues := make([]integer.Int, a.Len())
	for i := range residues {
		residues[i] = r.ToInt(a.Peek(i))
	}
	return residues
}
