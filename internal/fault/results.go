package fault

import (
	"fmt"
	"iter"
	"math/big"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// These take the result of an algorithm on integer.Int to the type of a public function.
// With an error, the result is that type's zero value.

// Word returns a result as a T.
func Word[T constraints.Integer](x integer.Int, err error) (T, error) {
	if err != nil {
		return 0, err
	}
	if !x.IsWord() || !word.Fits[T](x.Word()) {
		return 0, New(ErrOverflow, fmt.Sprintf("%v does not fit %T", x, T(0)))
	}
	return T(x.Word()), nil
}

// Narrow is Word for the result of a function on big numbers.
func Narrow[T constraints.Integer](x *big.Int, err error) (T, error) {
	if err != nil {
		return 0, err
	}
	return Word[T](integer.Adopt(x), nil)
}

// Big returns a result as a new big.Int.
func Big(x integer.Int, err error) (*big.Int, error) {
	if err != nil {
		return nil, err
	}
	return x.Big(), nil
}

// A Sequence yields numbers, and reports whether yield always asked for more.
type Sequence = func(yield func(integer.Int) bool) bool

// Words returns results that all fit T.
func Words[T constraints.Integer](all Sequence, err error) (iter.Seq[T], error) {
	if err != nil {
		return nil, err
	}
	return func(yield func(T) bool) { all(func(x integer.Int) bool { return yield(T(x.Word())) }) }, nil
}

// Bigs returns each result as a new big.Int.
func Bigs(all Sequence, err error) (iter.Seq[*big.Int], error) {
	if err != nil {
		return nil, err
	}
	return func(yield func(*big.Int) bool) { all(func(x integer.Int) bool { return yield(x.Big()) }) }, nil
}
