package primality

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// passesByDefinition is the strong test to the base 2, for an odd n < 2³².
func passesByDefinition(n uint64) bool {
	for exponent := n - 1; ; exponent /= 2 {
		x := uint64(1)
		for square, e := uint64(2), exponent; e > 0; square, e = square*square%n, e/2 {
			if e%2 == 1 {
				x = x * square % n
			}
		}
		switch {
		case x != 1:
			return x == n-1 && exponent < n-1
		case exponent%2 == 1:
			return true
		}
	}
}

func hasDivisorBelow(n, bound uint32) bool {
	for d := uint32(3); d < bound; d += 2 {
		if n%d == 0 {
			return true
		}
	}
	return false
}

// If a pseudoprime n has the prime p, then the order of 2 modulo p divides n-1. Its least prime is at most √n, so
// this search misses none.
func TestListOfPseudoprimes(t *testing.T) {
	bound := uint64(listedBound) >> tk.Size(0, 6)
	var found []uint32
	for p := uint64(59); p*p < bound; p += 2 {
		if hasDivisorBelow(uint32(p), uint32(min(p, 256))) {
			continue
		}
		order := uint64(2) // It is the least even multiple of the order, since n-1 is even.
		for x := uint32(4); x != 1; x = 4 * x % uint32(p) {
			order += 2
		}
		for n := p + p*order; n < bound; n += p * order {
			if n >= TableBound && !hasDivisorBelow(uint32(n), 59) && passesByDefinition(n) {
				found = append(found, uint32(n))
			}
		}
	}
	slices.Sort(found)
	found = slices.Compact(found)
	count, _ := slices.BinarySearch(pseudoprimes[:], uint32(bound-1))
	require.Equal(t, found, pseudoprimes[:count])
	for _, n := range &pseudoprimes {
		require.False(t, IsPrime(uint64(n)), n)
	}
}
