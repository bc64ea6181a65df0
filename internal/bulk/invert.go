package bulk

// InvertScratch returns the scratch space that InvertUnits needs for n elements.
func InvertScratch(n int) int { return n + n/8 + 256 }

// InvertUnits sets dst[i] = 1/src[i] with one inversion and 3(n-1) products. If
// some element is not a unit, it returns the inversion's error and writes nothing.
//
// It is Montgomery's trick as a tree: from t = 1/ab come 1/a = tb and 1/b = ta.
// Each level is three slice products with no chain to wait for, and the unit in
// MulScaled cancels: s·(1/sab)·b = 1/a.
func (r *Ring[E]) InvertUnits(dst, src, scratch []E) error {
	n := len(src)
	if n <= 1 {
		if n == 0 {
			return nil
		}
		x, err := r.Inv(src[0])
		if err == nil {
			dst[0] = x
		}
		return err
	}
	half := pairs(n)
	up, scratch := scratch[:n-half], scratch[n-half:]
	r.pairUp(up, src, half)
	if err := r.InvertUnits(up, up, scratch); err != nil {
		return err
	}
	low, high := src[:half], src[half:2*half]
	if &dst[0] == &src[0] {
		low = scratch[:CopyVec(scratch, low)]
	}
	r.MulScaled(dst[:half], up[:half], high)
	r.MulScaled(dst[half:2*half], up[:half], low)
	copy(dst[2*half:], up[half:])
	return nil
}

// DivideUnits sets above[i] to above[i]/below[i], and overwrites below, which must
// hold units.
func (r *Ring[E]) DivideUnits(above, below []E) {
	scratch := r.Borrow(InvertScratch(len(below)))
	defer r.Return(scratch)
	if err := r.InvertUnits(below, below, *scratch); err != nil {
		panic("bulk: a denominator is no unit: " + err.Error())
	}
	r.MulVec(above, above, below)
}

// pairs returns how many pairs a level of n elements makes: whole vectors if it
// can. The elements left over go up as they are.
func pairs(n int) int {
	if n >= 32 {
		return n / 2 &^ 15
	}
	return n / 2
}

func (r *Ring[E]) pairUp(up, src []E, half int) {
	r.MulScaled(up[:half], src[:half], src[half:2*half])
	copy(up[half:], src[2*half:])
}

// NonUnits lists the indexes of the non-units in a, in no order. It descends
// the same tree, and only below the products that have no inverse.
func (r *Ring[E]) NonUnits(a, scratch []E) []int {
	var suspects []int
	if len(a) == 1 {
		suspects = []int{0}
	} else {
		half := pairs(len(a))
		up := scratch[:len(a)-half]
		r.pairUp(up, a, half)
		for _, i := range r.NonUnits(up, scratch[len(up):]) {
			suspects = append(suspects, i+half)
			if i < half {
				suspects = append(suspects, i)
			}
		}
	}
	found := suspects[:0]
	for _, i := range suspects {
		if _, err := r.Inv(a[i]); err != nil {
			found = append(found, i)
		}
	}
	return found
}
