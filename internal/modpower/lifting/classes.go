package lifting

import "github.com/zmod-go/zmod/internal/kernel/integer"

// Roots are the residues modulo Modulus that are congruent to some First·Unityⁱ modulo
// Step, which divides it. Classes is how many such residues there are modulo Step.
type Roots struct {
	First, Unity, Classes, Step, Modulus integer.Int
}

// Each yields every root once, and reports whether yield always asked for more.
func (s Roots) Each(yield func(integer.Int) bool) bool {
	class, one := s.First.Mod(s.Step), integer.Of(1)
	step := s.Step.Mod(s.Modulus)
	for left := s.Classes; left.IsPositive(); left = left.Sub(one) {
		for x, more := class, true; more; more = !x.Equal(class) {
			if !yield(x) {
				return false
			}
			x = x.AddMod(step, s.Modulus)
		}
		class = class.MulMod(s.Unity, s.Step)
	}
	return true
}

// A Class is the numbers that are congruent to First modulo Step. First is the least of them from 0 on.
type Class struct{ First, Step integer.Int }

// Below yields the numbers of the class from 0 to a limit, and reports whether yield always asked for more.
func (c Class) Below(limit integer.Int, yield func(integer.Int) bool) bool {
	for x := c.First; x.Less(limit); x = x.Add(c.Step) {
		if !yield(x) {
			return false
		}
	}
	return true
}
