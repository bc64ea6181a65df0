package ring

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Every error of zmod matches one of these under [errors.Is], except that of a
// cancelled context, which is returned as it is.
var (
	// ErrModulus reports a modulus that is zero, negative or nil.
	ErrModulus = fault.ErrModulus
	// ErrDomain reports another argument outside a function's domain.
	ErrDomain = fault.ErrDomain
	// ErrNotPrime reports a number that had to be prime.
	ErrNotPrime = fault.ErrNotPrime
	// ErrNoInverse matches every [*NoInverseError].
	ErrNoInverse = errors.New("no inverse")
	// ErrNoSolution reports that no answer exists.
	ErrNoSolution = fault.ErrNoSolution
	// ErrOverflow reports a number that does not fit the type asked for.
	ErrOverflow = fault.ErrOverflow
	// ErrStrategy reports a way to invert that is unknown or does not apply.
	ErrStrategy = errors.New("the strategy does not apply")
	// ErrLimit matches every [*LimitError]: an answer may exist, but costs too much.
	ErrLimit = budget.ErrLimit
)

// LimitError reports a task that would pass a limit. Its fields are
//
//	Task     string  // what was refused, with the factor of the modulus
//	Resource string  // "work", in operations, or "memory", in bytes
//	Estimate float64 // what the task needs; 0 if a search ran out and cannot tell
//	Limit    uint64  // the limit in force
//	Option   string  // the option that raises it; empty if none does
//
// A function for words takes no options. Its Option is for the form with the suffix
// Big, which its Task and its message name.
type LimitError = budget.LimitError

// EntryError reports the first entry that a function such as BinomialVec could not
// answer. Its fields are
//
//	Index int   // of the entry
//	Err   error // what the function for one entry returns for it
//
// [errors.Is] and [errors.As] see through it to Err.
type EntryError = fault.EntryError

// NoInverseError reports a number that shares a factor with the modulus.
//
// For an element of an [Extension] that is not an integer, it lies inside an error with other words. Its Value is then 0,
// and its GCD is the modulus.
type NoInverseError struct {
	Value   *big.Int // the residue
	Modulus *big.Int
	GCD     *big.Int // of those two; above 1
	Index   int      // of the value in the slice given to BatchInv; -1 elsewhere
}

func (e *NoInverseError) Error() string {
	s := fmt.Sprintf("%s has no inverse modulo %s: their gcd is %s", integer.Brief(e.Value), integer.Brief(e.Modulus), integer.Brief(e.GCD))
	if e.Index >= 0 {
		return fmt.Sprintf("index %d: %s", e.Index, s)
	}
	return s
}

// Is matches [ErrNoInverse].
func (e *NoInverseError) Is(target error) bool { return target == ErrNoInverse }

// noInverse takes over its arguments.
func noInverse(residue, m *big.Int) *NoInverseError {
	return &NoInverseError{residue, m, integer.GCD(residue, m), -1}
}

// noInverseError is noInverse as a bulk.NoInverse.
func noInverseError(residue, m *big.Int) error { return noInverse(residue, m) }
