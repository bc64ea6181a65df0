package factored

import (
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A residueSet is some residues modulo one prime power of a modulus.
type residueSet struct {
	each    fault.Sequence
	modulus integer.Int
}

// combinations returns the numbers modulo m that have a residue of each set.
func combinations(m integer.Int, sets []residueSet) fault.Sequence {
	return func(yield func(integer.Int) bool) bool {
		o := odometer{m: m, wheels: make([]wheel, len(sets)), yield: yield}
		for i, set := range sets {
			o.wheels[i].residueSet = set
		}
		return o.turn(o.wheels)
	}
}

// An odometer runs through the combinations. It holds one number, and changes one of its residues at a time.
type odometer struct {
	m, number integer.Int
	wheels    []wheel
	yield     func(integer.Int) bool
}

// A wheel is one set, with the residue that the number has now.
type wheel struct {
	residueSet
	residue integer.Int
	// weight is 0 until it is kept. It is as long as m, so only a wheel that moves a second time keeps it.
	// Few wheels ever move twice, since each such wheel doubles the combinations that come before the next.
	weight   integer.Int
	hasMoved bool
}

// turn yields each combination of those wheels, and reports whether yield always asked for more.
func (o *odometer) turn(wheels []wheel) bool {
	if len(wheels) == 0 {
		return o.yield(o.number)
	}
	return wheels[0].each(func(residue integer.Int) bool {
		o.move(&wheels[0], residue)
		return o.turn(wheels[1:])
	})
}

func (o *odometer) move(w *wheel, residue integer.Int) {
	if residue.Equal(w.residue) {
		return
	}
	weight := w.weight
	if weight.Is(0) {
		weight = integer.Weight(o.m, w.modulus)
	}
	if w.hasMoved || o.m.IsWord() {
		w.weight = weight
	}
	change := residue.Sub(w.residue).Mod(w.modulus)
	o.number = o.number.AddMod(change.MulMod(weight, o.m), o.m)
	w.residue, w.hasMoved = residue, true
}
