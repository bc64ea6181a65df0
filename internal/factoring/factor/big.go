package factor

import (
	"math/big"
	"slices"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/factoring/primality"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// BigPower is a prime with its exponent.
type BigPower struct {
	P *big.Int
	E int
}

// Value returns Pᴱ.
func (f BigPower) Value() *big.Int { return integer.Pow(f.P, f.E) }

// Supplied checks the primes that the caller supplied, and hands them to the meter. Those
// of ring.Factors must divide n, the first number that the call factors.
func Supplied(m *budget.Meter, n integer.Int) error {
	if len(m.Factors) == 0 && len(m.KnownPrimes) == 0 {
		return nil
	}
	factors, all := m.Factors, slices.Concat(m.Factors, m.KnownPrimes)
	m.Factors, m.KnownPrimes = nil, nil
	for i, p := range all {
		if p == nil {
			return fault.New(fault.ErrDomain, "a prime is nil")
		}
		if err := RequirePrime(m, integer.Adopt(p)); err != nil {
			return err
		}
		if i < len(factors) && !integer.Divides(p, n.View()) {
			return fault.New(fault.ErrDomain, "the supplied factor "+integer.Brief(p)+" does not divide "+n.String())
		}
		if p.IsUint64() { // RequirePrime has recorded any larger one.
			m.Primes = append(m.Primes, p)
		}
	}
	return nil
}

// Append appends the prime powers of n ≥ 1 to dst, ascending. It is Big for a number that
// may be a word, which needs no meter.
func Append(m *budget.Meter, dst []integer.Power, n integer.Int) ([]integer.Power, error) {
	if n.IsWord() {
		var room [integer.WordPrimes]Power
		for _, f := range AppendWord(room[:0], n.Word()) {
			dst = append(dst, integer.Power{P: integer.Of(f.P), E: f.E})
		}
		return dst, nil
	}
	found, _, err := Big(m, n.View())
	if err != nil {
		return dst, err
	}
	for _, f := range found {
		dst = append(dst, integer.Power{P: integer.Adopt(f.P), E: f.E})
	}
	return dst, nil
}

// RequirePrime returns an error unless p is prime.
func RequirePrime(m *budget.Meter, p integer.Int) (err error) {
	prime := p.IsWord() && primality.IsPrime(p.Word())
	if !p.IsWord() {
		prime, err = IsPrimeBig(m, p.View())
	}
	if err == nil && !prime {
		return fault.New(fault.ErrNotPrime, p.String())
	}
	return err
}

// Big returns the prime powers of n ≥ 1, ascending. With an error, it returns
// those that it found, and the rest of n, which they do not divide.
func Big(m *budget.Meter, n *big.Int) (found []BigPower, rest *big.Int, err error) {
	return Until(m, n, func(*big.Int) bool { return false })
}

// Until is Big, but it may stop early. While the rest of n is past a word, it asks enough before each
// search for a prime. If the answer is true, it returns that rest, and no error.
func Until(m *budget.Meter, n *big.Int, enough func(rest *big.Int) bool) (found []BigPower, rest *big.Int, err error) {
	if err := Supplied(m, integer.Adopt(n)); err != nil {
		return nil, n, err
	}
	r := remover{m: m, rest: n}
	err = r.take(m.Primes)
	if err == nil {
		err = r.search(enough)
	}
	return r.sorted(), r.rest, err
}

// somePrimes returns at least one prime of n > 1, which has none below primality.TrialBound.
func somePrimes(m *budget.Meter, n *big.Int) ([]*big.Int, error) {
	n = integer.Copy(n)
	task := func() string { return "factoring " + integer.Brief(n) }
	for !n.IsUint64() {
		base, err := budget.Await(m, cost.PerfectPower(n.BitLen()), task, func() *big.Int {
			base, _ := PerfectPower(n)
			return base
		})
		if err != nil {
			return nil, err
		}
		if small, err := byLongerTrial(m, base); small != nil || err != nil {
			return small, err
		}
		if prime, err := IsPrimeBig(m, base); prime || err != nil {
			return []*big.Int{base}, err
		}
		n = base
		if n.IsUint64() {
			break
		}
		d, err := splitBig(m, n)
		if err != nil {
			return nil, err
		}
		n = slices.MinFunc([]*big.Int{d, integer.Quo(n, d)}, (*big.Int).Cmp)
	}
	p := word.Big(somePrime(n.Uint64()))
	m.Primes = append(m.Primes, p)
	return []*big.Int{p}, nil
}

// byLongerTrial goes on with trial division, for a long n. It spends about a tenth of a
// primality test, since each prime that curves found would cost a whole one.
func byLongerTrial(m *budget.Meter, n *big.Int) (found []*big.Int, err error) {
	size := uint64(n.BitLen())
	for bound := uint64(8 * primality.TrialBound); bound <= min(size*size/64, 1<<22) && found == nil && err == nil; bound *= 8 {
		var small []uint64
		small, err = Below(m, n, bound)
		found = bigs(small)
	}
	return found, err
}

// PerfectPower writes n ≥ 2 as bᵉ with the least b.
func PerfectPower(n *big.Int) (b *big.Int, e int) {
	// The exponent e divides the exponent of each prime of n. If n has no prime below 2¹⁰, then e is at most a tenth
	// of its bit length.
	most, multiple := uint64(n.BitLen()/10), 0
	if small, _ := Below(nil, n, primality.TrialBound); len(small) > 0 {
		_, multiple = integer.Remove(n, word.Big(small[0]))
		most = uint64(multiple)
	}
	b, e = n, 1
	for k := range primality.Primes(most) {
		for multiple%int(k) == 0 && mayBePower(b, k) {
			root := integer.Root(b, int(k))
			if integer.Pow(root, int(k)).Cmp(b) != 0 {
				break
			}
			b, e = root, e*int(k)
		}
	}
	return b, e
}

// mayBePower tries Euler's criterion modulo one prime q ≡ 1 (mod k), which only one number in k passes. It skips a
// q that divides n, since that would tell nothing.
func mayBePower(n *big.Int, k uint64) bool {
	for q := 2*k + 1; ; q += 2 * k {
		if !primality.IsPrime(q) {
			continue
		}
		if x := word.BigResidue(n, q); x != 0 {
			m := word.New(q)
			return m.Pow(x, (q-1)/k) == 1
		}
	}
}
