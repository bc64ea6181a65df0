package field

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
)

// Sqrt returns a square root of a, or [ring.ErrNoSolution]. The other is its
// negative. The same field and a always give the same root.
//
// Where 2ˢ divides p-1, it costs up to two powers and about s²/4 more products. Once
// its calls have repaid tables of 32s elements, that falls to one power and s²/16
// products. It cannot be cancelled, as [Root] can.
//
// In a field of your own that is no [ring.Extension], it looks only in the subfield that a generates: see [From].
func Sqrt[E any](f Field[E], a E) (E, error) {
	if u := f.units(); u.group.Prime != 0 && u.owner == f {
		if x, ok := u.group.FirstSqrt(opaque.BitsAt([]E{a}, 0)); ok {
			return opaque.WithBits[E](x), nil
		}
	}
	g, err := unitsOf(f)
	if err != nil {
		return f.FromUint64(0), err
	}
	r := g.Ring()
	if r.IsInline() { // A word needs no room.
		x, err := g.Sqrt(bulk.Elem{}, bulk.Wrap(r, a))
		return bulk.Unwrap[E](x), err
	}
	room, operand := r.BorrowRoom(), bulk.Lend(r, a)
	x, err := g.Sqrt(room, operand)
	r.ReturnRoom(operand)
	root := bulk.Reclaim[E](r, room, x)
	if err != nil {
		return f.FromUint64(0), err
	}
	return root, nil
}
