package field

import (
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// Legendre returns 0 for 0, 1 for any other square, and -1 for the rest. It
// costs about a gcd.
//
// In a field of your own that is no [ring.Extension], it looks only in the subfield that a generates: see [From]. It has no error to return,
// so it panics where [Sqrt] returns [ring.ErrDomain].
func Legendre[E any](f Field[E], a E) int {
	g, err := unitsOf(f)
	if err != nil {
		panic("field: a type embeds a field and overrides its modulus: " + err.Error())
	}
	symbol, err := g.Legendre(bulk.Wrap(g.Ring(), a))
	if err != nil {
		panic("field: " + err.Error())
	}
	return symbol
}

// Jacobi returns the symbol (a/n): the product of a's Legendre symbols over the
// primes of n, found without factoring, for about a gcd. An n below 1 is
// [ring.ErrModulus], and an even one is [ring.ErrDomain].
func Jacobi[T constraints.Integer](a, n T) (int, error) {
	if n <= 0 || n&1 == 0 {
		return JacobiBig(word.Big(a), word.Big(n))
	}
	return word.Jacobi(word.Residue(a, uint64(n)), uint64(n)), nil
}

// JacobiBig is [Jacobi] for numbers of any size.
func JacobiBig(a, n *big.Int) (int, error) {
	if err := fault.BigModulus(n, a); err != nil {
		return 0, err
	}
	if n.Bit(0) == 0 {
		return 0, fault.New(ring.ErrDomain, "the Jacobi symbol needs an odd modulus, not "+integer.Brief(n))
	}
	return big.Jacobi(a, n), nil
}
