package crt_test

import (
	"testing"
	"time"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// queries asks for random binomials, set-up included.
func queries(count int, below, m uint64) func() {
	return func() {
		b, rng := tk.Must(crt.NewBinomials(m, ring.Workers(1))), tk.Rand()
		for range count {
			n := rng.Uint64N(below)
			tk.Must(b.Binomial(n, rng.Uint64N(n+1)))
		}
	}
}

// BenchmarkWorkloads measures whole tasks that have no peer.
func BenchmarkWorkloads(b *testing.B) {
	primes := []uint64{1<<62 + 135}
	for p := primes[0] + 2; len(primes) < 10000; p += 2 {
		if ring.IsPrime(p) {
			primes = append(primes, p)
		}
	}
	basis, residues := tk.Must(crt.NewBasis(primes)), make([]uint64, len(primes))
	for _, c := range []struct {
		name string
		run  func()
	}{
		{"1e5 binomials, n<998244353", queries(1e5, 998244353, 998244353)},
		{"1e6 binomials, n<1e7, mod 1e9+7", queries(1e6, 1e7, 1e9+7)},
		{"2e5 binomials, n<1e18, mod 1e18", queries(2e5, 1e18, 1e18)},
		{"order mod 3^12345", func() { tk.Must(crt.OrderBig(ctx, tk.U(10000019), tk.Int("3^12345"))) }},
		{"factor 60+61+127 bits", func() {
			tk.Must(ring.FactorBig(ctx, tk.Int("1152921504606846883*2305843009213693951*2^127+-1152921504606846883*2305843009213693951"), ring.Workers(1)))
		}},
		{"split and recombine, 1e4 moduli", func() {
			basis.Split(residues, tk.Int("3^390000"))
			basis.Combine(nil, residues)
		}},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				c.run()
			}
		})
	}
}

// BenchmarkHardestLog takes logarithms modulo the greatest safe prime of 64 bits.
// Their times scatter widely, so it also reports the longest.
func BenchmarkHardestLog(b *testing.B) {
	const p = 18446744073709550147
	rng := tk.Rand()
	var longest time.Duration
	for b.Loop() {
		root, began := rng.Uint64N(p), time.Now()
		tk.Must(crt.LogBig(ctx, tk.U(4), tk.U(tk.MulMod(root, root, p)), tk.U(p), ring.Workers(1)))
		longest = max(longest, time.Since(began))
	}
	b.ReportMetric(longest.Seconds(), "s-longest")
}
