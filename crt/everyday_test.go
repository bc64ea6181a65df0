package crt_test

import (
	"math/rand/v2"
	"testing"

	"github.com/zmod-go/zmod/crt"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

func randomPrimes(rng *rand.Rand, bits, count int) (primes []uint64) {
	for len(primes) < count {
		if p := rng.Uint64()>>(64-bits) | 1<<(bits-1); ring.IsPrime(p) {
			primes = append(primes, p)
		}
	}
	return primes
}

// BenchmarkEveryday takes one call at a time, each with a modulus of its own.
func BenchmarkEveryday(b *testing.B) {
	const count = 4096
	rng := tk.Rand()
	tiny, short, long := randomPrimes(rng, 7, count), randomPrimes(rng, 30, count), randomPrimes(rng, 62, count)
	for _, c := range []struct {
		name string
		call func(i int)
	}{
		{"Log, 7 bits", func(i int) { _, _ = crt.Log(2, 1<<(i%60), tiny[i]) }},
		{"Root, 30 bits", func(i int) { tk.Must(crt.Root(uint64(i*i), 2, short[i])) }},
		{"Generator, 30 bits", func(i int) { tk.Must(crt.Generator(short[i])) }},
		{"Generator, 62 bits", func(i int) { tk.Must(crt.Generator(long[i])) }},
		{"Binomial, n to 1000", func(i int) { tk.Must(crt.Binomial(i%1000, i%1000/3, i+1)) }},
		{"Tower, 30 bits", func(i int) { tk.Must(crt.Tower([]uint64{3, 4, 5, 6}, short[i])) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				c.call(i % count)
			}
		})
	}
}
