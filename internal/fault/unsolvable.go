package fault

import (
	"strings"

	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// The causes of having no solution that several packages give.
const (
	NoOrder       = "no power of %v is 1"
	NoLog         = "no power of %v is %v"
	NoRoot        = "no x has x^%v = %v"
	NoPolyRoot    = "the polynomial has no root"
	NoRootOfUnity = "nothing has the order %v"
)

// unsolvable is an ErrNoSolution that is put into words only if someone reads it. A
// loop that meets it at every other turn then pays one allocation each time.
type unsolvable struct {
	cause   string
	numbers [2]integer.Int
	modulus integer.Power
}

// Unsolvable returns an ErrNoSolution. Each %v of the cause stands for a number, and there
// are at most two. The modulus need not be a power of a prime.
func Unsolvable(modulus integer.Power, cause string, numbers ...integer.Int) error {
	e := &unsolvable{cause: cause, modulus: modulus}
	copy(e.numbers[:], numbers)
	return e
}

// Explain gives its cause to a bare ErrNoSolution, and returns any other error as it is.
// Algorithms return the bare error, and the function that a user called explains it in
// that user's numbers.
func Explain(err error, modulus integer.Power, cause string, numbers ...integer.Int) error {
	if err != ErrNoSolution { //nolint:errorlint // A wrapped one has its cause already.
		return err
	}
	return Unsolvable(modulus, cause, numbers...)
}

func (e *unsolvable) Error() string {
	cause := e.cause
	for _, x := range e.numbers {
		cause = strings.Replace(cause, "%v", x.String(), 1)
	}
	return New(ErrNoSolution, cause+" modulo "+e.modulus.String()).Error()
}

func (e *unsolvable) Unwrap() error { return ErrNoSolution }

// PositiveOrder returns an error unless n can be the order of an element.
func PositiveOrder(n integer.Int) error {
	if !n.IsPositive() {
		return New(ErrDomain, "an order must be positive")
	}
	return nil
}
