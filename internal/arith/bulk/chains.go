package bulk

import (
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// In these loops each step waits for the one before it, so no kernel can help. On machine words they run with no call.

// SumUp replaces each element with the sum of it and all those before it.
func (r *Ring) SumUp(a Vec) {
	switch m := r.Plain(); {
	case m != nil && r.Size() == 4:
		sumUpWords(Slice[uint32](a), m.M)
	case m != nil && r.Size() == 8:
		sumUpWords(Slice[uint64](a), m.M)
	default:
		for i := 1; i < a.Len(); i++ {
			r.AddAt(a, i, a.Peek(i), a.Peek(i-1))
		}
	}
}

func sumUpWords[T uint32 | uint64](a []T, m uint64) {
	var sum uint64
	for i, x := range a {
		sum = word.Add(sum, uint64(x), m)
		a[i] = T(sum)
	}
}

// HornerTo returns the value at x of a polynomial, in a room that is not x.
func (r *Ring) HornerTo(room Elem, a Vec, x Elem) Elem {
	if m := r.Plain(); m != nil {
		var value uint64
		for i := a.Len() - 1; i >= 0; i-- {
			value = word.Add(m.Mul(value, x.Bits()), a.Peek(i).Bits(), m.M)
		}
		return opaque.FromBits(value)
	}
	value := r.Assign(room, r.Zero)
	for i := a.Len() - 1; i >= 0; i-- {
		value = r.AddTo(value, r.MulTo(value, value, x), a.Peek(i))
	}
	return value
}

// Recur follows a linear recurrence of order d. The window has d terms, and then a constant for each further term.
// To the constant of further term i it adds weights[j·n + i] times the term that is j+1 before it, for each j below d,
// where n terms are to come.
func (r *Ring) Recur(window, weights Vec, d int) {
	switch m := r.Plain(); {
	case m != nil && r.Size() == 4:
		recurOnWords(Slice[uint32](window), Slice[uint32](weights), d, m)
	case m != nil && r.Size() == 8:
		recurOnWords(Slice[uint64](window), Slice[uint64](weights), d, m)
	default:
		n, product := window.Len()-d, r.BorrowRoom()
		for i := range n {
			for j := range d {
				r.AddAt(window, d+i, window.Peek(d+i), r.MulTo(product, weights.Peek(j*n+i), window.Peek(d+i-1-j)))
			}
		}
		r.ReturnRoom(product)
	}
}

func recurOnWords[T uint32 | uint64](window, weights []T, d int, m *word.Modulus) {
	n := len(window) - d
	for i := range n {
		sum := uint64(window[d+i])
		for j := d - 1; j >= 0; j-- { // The latest term comes last, since the sum has to wait for it.
			sum = word.Add(sum, m.Mul(uint64(weights[j*n+i]), uint64(window[d+i-1-j])), m.M)
		}
		window[d+i] = T(sum)
	}
}
