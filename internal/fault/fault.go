// Package fault holds the kinds of error that every package returns, which package ring
// exports and documents, and the checks of arguments and results that give them.
package fault

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// The kinds of error.
var (
	ErrModulus    = errors.New("the modulus must be positive")
	ErrDomain     = errors.New("bad argument")
	ErrNotPrime   = errors.New("not prime")
	ErrNoSolution = errors.New("no solution")
	ErrOverflow   = errors.New("overflow")
)

// New returns an error of a kind, with its cause.
func New(kind error, cause string) error { return fmt.Errorf("%w: %s", kind, cause) }

// Reworded returns an error with that text, which matches all that err does.
func Reworded(err error, text string) error { return &reworded{err: err, text: text} }

type reworded struct {
	err  error
	text string
}

func (e *reworded) Error() string { return e.text }

func (e *reworded) Unwrap() error { return e.err }

// Modulus returns an error unless m is positive.
func Modulus[T constraints.Integer](m T) error {
	if m <= 0 {
		return BigModulus(word.Big(m))
	}
	return nil
}

// BigModulus returns an error unless m is positive and no operand is nil.
func BigModulus(m *big.Int, operands ...*big.Int) error {
	switch {
	case m == nil:
		return New(ErrModulus, "it is nil")
	case m.Sign() <= 0:
		return New(ErrModulus, "it is "+integer.Brief(m))
	}
	return Operands(operands...)
}

// Operands returns an error if one of them is nil.
func Operands(operands ...*big.Int) error {
	if slices.Contains(operands, nil) {
		return New(ErrDomain, "a number is nil")
	}
	return nil
}

// NoFactorial returns the error for a negative n.
func NoFactorial(n integer.Int) error { return New(ErrDomain, n.String()+" has no factorial") }
