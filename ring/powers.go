package ring

import (
	"fmt"

	"github.com/zmod-go/zmod/internal/arith/bulk"
)

// Powers returns the n elements 1, x, …, xⁿ⁻¹, in O(n). In zmod's rings x may be negative or unreduced. Like make, it
// panics if n is negative.
func Powers[E any](r Ring[E], x E, n int) []E {
	if n < 0 {
		panic(fmt.Sprintf("ring: the number of powers is %d", n))
	}
	if n == 0 {
		return []E{}
	}
	k := bulk.Of(r)
	powers := k.Powers(bulk.Operand(k, x), n)
	powers.Set(0, k.Copy(k.One)) // The result shares no memory with the ring.
	return bulk.Slice[E](powers)
}
