// Command plain is the peer of "binomial -judge": what a contestant would write in Go.
//
// It reads a line T M, and T lines N K. M is a prime above 10⁷ with every N below that, or
// any number up to 10⁶ with every N below 2⁶³. It checks none of this.
package main

import (
	"bufio"
	"log"
	"os"
	"strconv"
)

const largestN = 10_000_000

// A primePower is q = pᵉ, with the products of its units up to each index, and their inverses.
type primePower struct {
	p, e, q            uint64
	weight             uint64 // 1 modulo q, and 0 modulo the rest of M
	products, inverses []uint32
}

func power(base, exponent, m uint64) uint64 {
	result := 1 % m
	for exponent != 0 {
		if exponent%2 == 1 {
			result = result * base % m
		}
		base, exponent = base*base%m, exponent/2
	}
	return result
}

func (f *primePower) fill(m uint64) {
	invert := func(unit uint64) uint64 { return power(unit, f.q-f.q/f.p-1, f.q) }
	f.weight = m / f.q * invert(m/f.q%f.q)
	last := min(f.q-1, largestN)
	f.products, f.inverses = make([]uint32, last+1), make([]uint32, last+1)
	running := uint64(1)
	for i := range last + 1 {
		if i%f.p != 0 {
			running = running * i % f.q
		}
		f.products[i] = uint32(running)
	}
	running = invert(running)
	for i := last; i <= last; i-- {
		f.inverses[i] = uint32(running)
		if i%f.p != 0 {
			running = running * i % f.q
		}
	}
}

// binomial takes one base-p digit a step.
func (f *primePower) binomial(n, k uint64) uint64 {
	p, q, rest := f.p, f.q, n-k
	var carries, periods uint64
	unit := uint64(1)
	for n != 0 {
		unit = unit * uint64(f.products[n%q]) % q
		unit = unit * uint64(f.inverses[k%q]) % q
		unit = unit * uint64(f.inverses[rest%q]) % q
		periods += n/q + k/q + rest/q
		n, k, rest = n/p, k/p, rest/p
		carries += n - k - rest
		if carries >= f.e {
			return 0
		}
	}
	if periods%2 == 1 {
		unit = unit * uint64(f.products[q-1]) % q
	}
	return unit * power(p, carries, q) % q
}

func factor(m uint64) (powers []primePower) {
	for p := uint64(2); p*p <= m; p++ {
		f := primePower{p: p, q: 1}
		for m%p == 0 {
			m, f.e, f.q = m/p, f.e+1, f.q*p
		}
		if f.e > 0 {
			powers = append(powers, f)
		}
	}
	if m > 1 {
		powers = append(powers, primePower{p: m, e: 1, q: m})
	}
	return powers
}

// number reads digits up to the byte that ends them, which is the only one before the next.
func number(in *bufio.Reader) (x uint64) {
	for {
		c, err := in.ReadByte()
		if err != nil || c < '0' {
			return x
		}
		x = x*10 + uint64(c-'0')
	}
}

func main() {
	const buffer = 1 << 16
	in, out := bufio.NewReaderSize(os.Stdin, buffer), bufio.NewWriterSize(os.Stdout, buffer)
	rows, m := number(in), number(in)
	powers := factor(m)
	for i := range powers {
		powers[i].fill(m)
	}
	for range rows {
		n, k := number(in), number(in)
		var sum uint64
		if k <= n {
			for i := range powers {
				sum += powers[i].weight * powers[i].binomial(n, k)
			}
		}
		line := strconv.AppendUint(out.AvailableBuffer(), sum%m, 10)
		_, _ = out.Write(append(line, '\n')) // Flush reports a failure.
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}
