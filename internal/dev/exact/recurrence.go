package exact

import (
	"math/big"
	"math/rand/v2"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// A Recurrence converts to that of package combinatorics.
type Recurrence struct {
	Initial        []int64
	Coefficients   [][]int64
	Extra, Divisor []int64
}

// RandomRecurrence returns one of order up to 3, with small coefficients.
func RandomRecurrence(rng *rand.Rand) (of Recurrence) {
	numbers := func(count int) (a []int64) {
		for range count {
			a = append(a, rng.Int64N(41)-20)
		}
		return a
	}
	for range rng.IntN(4) {
		of.Coefficients = append(of.Coefficients, numbers(rng.IntN(4)))
	}
	of.Initial, of.Extra, of.Divisor = numbers(len(of.Coefficients)+rng.IntN(3)), numbers(rng.IntN(3)), numbers(rng.IntN(2)*rng.IntN(4))
	return of
}

// ByDefinition returns the terms up to n modulo an m below 2³¹, as far as they exist.
func ByDefinition(of Recurrence, n int, m int64) (a []int64) {
	at := func(p []int64, i int) (value int64) {
		for j := len(p) - 1; j >= 0; j-- {
			value = (value*int64(i) + p[j] + 20*m) % m
		}
		return value
	}
	for _, x := range of.Initial[:min(len(of.Initial), n+1)] {
		a = append(a, (x+20*m)%m)
	}
	for i := len(a); i <= n; i++ {
		x := at(of.Extra, i)
		for j, c := range of.Coefficients {
			x = (x + at(c, i)*a[i-1-j]) % m
		}
		if len(of.Divisor) > 0 {
			inverse, gcd := tk.Inverse(big.NewInt(at(of.Divisor, i)), big.NewInt(m))
			if gcd.Int64() != 1 {
				break
			}
			x = x * inverse.Int64() % m
		}
		a = append(a, x)
	}
	return a
}
