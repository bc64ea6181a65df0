// Package rung is how one rung of the ladder asks the rung below it a question: crt asks
// primepower, and primepower asks field.
//
// The public functions would not do for that. They check their arguments, prove the prime
// again and read options, which costs more than a small question does. And what is exported
// can never be taken back. So each package hands its entries to this one when it starts.
//
// Every method takes the meter of the call. Where no answer exists, a field returns the bare
// fault.ErrNoSolution, and a prime power explains it.
package rung

import (
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/query"
)

// Fields and PrimePowers are set once, when packages field and primepower are initialised.
var (
	Fields      FieldPackage
	PrimePowers PrimePowerPackage
)

// Counting is set when package combinatorics is initialised.
var Counting CountingPackage

// A CountingPackage is the entries of package combinatorics. Each is the function of its name there, for integers of
// any size. It is handed the rung above it, and so has Lucas's theorem for each prime of the modulus.
type CountingPackage interface {
	Stirling1(m *budget.Meter, above PrimePowerPackage, n, k, modulus integer.Int) (integer.Int, error)
	Stirling2(m *budget.Meter, above PrimePowerPackage, n, k, modulus integer.Int) (integer.Int, error)
	QBinomial(m *budget.Meter, above PrimePowerPackage, n, k, q, modulus integer.Int) (integer.Int, error)
}

// A FieldPackage is the entries of package field.
type FieldPackage interface {
	// Open returns the field modulo a prime, which it does not test.
	Open(p integer.Int) Field
	// GuessSqrt takes a square root of a residue as if m ≥ 2 were prime. Where it
	// reports success the root is right, whatever m is. Failure proves nothing.
	GuessSqrt(a, m uint64) (x uint64, ok bool)
	// GuessGenerator seeks the least primitive root as if the odd m ≥ 3 were prime. Success
	// proves that it is, and failure proves nothing.
	GuessGenerator(m uint64) (g uint64, ok bool)
	// PolyRoots returns the roots of a polynomial modulo a prime, which it does not test. Not every
	// coefficient is a multiple of that.
	PolyRoots(m *budget.Meter, a []integer.Int, p integer.Int) ([]integer.Int, error)
}

// A PrimePowerPackage is the entries of package primepower.
type PrimePowerPackage interface {
	// Open returns the ring modulo a power of a prime, which it does not test.
	Open(q integer.Power) PrimePower
	// NewEngine returns the binomials modulo such a power, with no table yet.
	NewEngine(q integer.Power, s budget.Settings) query.Engine
	// SmallBinomial returns C(n, k) mod pᵉ, for k ≤ n, if that takes no table and at most
	// that much work. It plans nothing, and allocates nothing.
	SmallBinomial(n, k, p uint64, e int, work float64) (x uint64, ok bool)
}

// Units are the questions that a field and a prime power both answer. They are safe for
// concurrent use, and factor p-1 once. Operands may be any integers.
type Units interface {
	// Order returns the order of a.
	Order(m *budget.Meter, a integer.Int) (integer.Int, error)
	// OrderAt returns a multiple of the order of a unit, which has each of those primes just
	// as often as the order does. It factors p-1 only if that is a word.
	OrderAt(m *budget.Meter, a integer.Int, primes []integer.Power) (integer.Int, error)
	// Generates reports whether a is a primitive root.
	Generates(m *budget.Meter, a integer.Int) (bool, error)
	// Log returns the least x ≥ 0 with gˣ = h.
	Log(m *budget.Meter, g, h integer.Int) (integer.Int, error)
	// Root returns an x with xᵏ = a.
	Root(m *budget.Meter, a, k integer.Int) (integer.Int, error)
	// Predecessor returns the prime powers of p-1, which the caller must not change.
	Predecessor(m *budget.Meter) ([]integer.Power, error)
	// Close ends its use, so that the next Open need not allocate. Calling it is optional.
	Close()
}

// A Field is the integers modulo a prime.
type Field interface {
	Units
	// RootOfUnity returns an element of order n.
	RootOfUnity(m *budget.Meter, n integer.Int) (integer.Int, error)
	// Batch returns a view for about that many logarithms to one base, and for the order of that base. It keeps
	// what they share, and is for one goroutine.
	Batch(count int) Field
	// SmallLog lets long work take turns with searches for a small logarithm, and reports whether one of those
	// found it. If not, the error is that of the work. This method alone allows a modulus that is not prime.
	SmallLog(m *budget.Meter, g, h integer.Int, long func() error) (x integer.Int, found bool, err error)
}

// A PrimePower is the integers modulo pᵉ.
type PrimePower interface {
	Units
	// CountRoots returns how many x have xᵏ = a, which may be none.
	CountRoots(m *budget.Meter, a, k integer.Int) (integer.Int, error)
	// Roots returns all of them.
	Roots(m *budget.Meter, a, k integer.Int) (Roots, error)
	// PolyRoots returns the roots of a polynomial, as classes that are disjoint. There may be none.
	PolyRoots(m *budget.Meter, a []integer.Int) ([]Class, error)
	// Batch is that of a Field.
	Batch(count int) PrimePower
}
