package bulk

import "slices"

// An element is an integer if it is 1 + 1 + … + 1, as all are in Z/m. A ring from outside zmod may have others,
// such as i in F_p[i], and ToBig does not tell those apart. So nothing may go through ToBig unless it is known to
// be an integer. Sums, products and inverses of integers are integers, so it is enough to check a call's operands.

// asInteger returns the element that the trip through ToBig and FromBig gives, and reports whether that is a.
func asInteger[E any](r *Ring[E], a E) (_ E, ok bool) {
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

// IsInteger reports whether ToBig tells all about an element. In zmod's own rings it always does.
func IsInteger[E any](r *Ring[E], a E) bool {
	if !r.Serial {
		return true
	}
	_, ok := asInteger(r, a)
	return ok
}

// AreIntegers reports whether IsInteger holds for each element.
func AreIntegers[E any](r *Ring[E], a []E) bool {
	return !r.Serial || !slices.ContainsFunc(a, func(x E) bool { return !IsInteger(r, x) })
}

// Describe returns an element as a message has it.
func Describe[E any](r *Ring[E], a E) string {
	if IsInteger(r, a) {
		return r.ToInt(a).String()
	}
	return "(an element that is not an integer)"
}
