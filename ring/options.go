package ring

import (
	"math/big"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// An Option adjusts long work, in every package of zmod.
type Option func(*budget.Settings)

// The limits without options: 1 GiB, and about a minute of one core. Under a lower
// GOMEMLIMIT, the memory limit is three quarters of that.
const (
	DefaultMaxMemory uint64 = budget.DefaultMemory
	DefaultMaxWork   uint64 = budget.DefaultWork
)

// MaxMemory limits the bytes of tables and scratch space. Work takes longer in
// less memory before it is refused with a [*LimitError].
func MaxMemory(bytes uint64) Option { return func(s *budget.Settings) { s.Memory = bytes } }

// MaxWork limits one call to that many operations, each about a nanosecond of
// one fast core. What is estimated to need more is refused before it starts,
// with a [*LimitError]. A search, such as factoring, stops at the limit.
func MaxWork(operations uint64) Option { return func(s *budget.Settings) { s.Work = operations } }

// Workers limits the goroutines of one call. A call never uses more than can run
// at once: GOMAXPROCS, or the number of CPUs if that is less. That is also the
// default, and the meaning of any n ≤ 0.
func Workers(n int) Option { return func(s *budget.Settings) { s.Workers = n } }

// Progress calls f now and then during long work, on the caller's goroutine,
// with operations done and planned. The total can change, as a call plans its
// next stage; during a search it is the work limit.
func Progress(f func(done, total uint64)) Option { return func(s *budget.Settings) { s.Progress = f } }

// Explain calls f with the factors of the modulus and with each choice of a method, for a
// binomial or a sequence of package combinatorics. The lines are for people, and their wording may change.
//
// Like the function of [Progress], f runs on the goroutine that called zmod, during
// that call. So goroutines that share a Binomials call it at the same time, and it
// must then do its own locking. Neither function may query that Binomials, or a
// Modulus that it serves: the query could wait for the very work that it interrupts.
func Explain(f func(line string)) Option { return func(s *budget.Settings) { s.Explain = f } }

// KnownPrimes supplies primes that help any factoring in a call: of the modulus, and of p-1
// for each of its primes. It means the same in every package. One that is composite is
// [ErrNotPrime], and one that divides nothing is ignored.
func KnownPrimes(primes ...*big.Int) Option {
	primes = copies(primes)
	return func(s *budget.Settings) { s.KnownPrimes = append(s.KnownPrimes, primes...) }
}

// Factors is [KnownPrimes] for the primes of one number, which depends on the package. That
// is the modulus, or the number given to [FactorBig], but p-1 in packages field and
// primepower, where p is known. One that does not divide that number is [ErrDomain].
// Package primepower also lets p itself pass.
//
// Deprecated: Use [KnownPrimes], which means the same in every package.
func Factors(primes ...*big.Int) Option {
	primes = copies(primes)
	return func(s *budget.Settings) { s.Factors = append(s.Factors, primes...) }
}

// copies keeps a nil, for the call to refuse.
func copies(primes []*big.Int) []*big.Int {
	all := make([]*big.Int, len(primes))
	for i, p := range primes {
		if p != nil {
			all[i] = integer.Copy(p)
		}
	}
	return all
}
