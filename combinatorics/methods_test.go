package combinatorics

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/rung"
)

// A trial runs every method that applies modulo one number, and not only the cheapest.
type trial struct {
	t *testing.T
	part
	counter
	m   *budget.Meter
	ran map[string]bool
}

func newTrial(t *testing.T, modulus string, above rung.PrimePowerPackage, ran map[string]bool) trial {
	m := budget.Start(t.Context(), budget.Settings{Work: 1 << 62, Memory: 1 << 30})
	powers := tk.Must(factor.Append(m, nil, integer.Adopt(tk.Int(modulus))))
	p := partFor(powers[0])
	if len(powers) > 1 {
		p = part{modulus: integer.Product(powers), units: p.units}
	}
	return trial{t: t, part: p, counter: call{m: m, above: above}.open(p), m: m, ran: ran}
}

// each calls f with the result of each method that is within a limit on work, and returns how many there were.
func (x trial) each(methods []method[list], work float64, f func(name string, got list)) (count int) {
	for _, method := range methods {
		if method.divisors <= x.units && method.Work < work {
			got := method.run()
			require.NoError(x.t, x.err(), "%s modulo %v", method.name, x.label())
			f(method.name, got)
			x.ran[method.name] = true
			count++
		}
	}
	return count
}

// check holds the methods to exact numbers, of which nil is one that does not exist.
func (x trial) check(what string, n, k int, methods []method[list], want ...*big.Int) {
	count := x.each(methods, 1e9, func(name string, got list) {
		for i, exact := range want {
			if exact != nil && !got.at(i).Equal(integer.Adopt(exact).Mod(x.modulus)) {
				x.t.Fatalf("%s at %d, %d modulo %v by %s: entry %d is %v, and not %v", what, n, k, x.label(), name, i, got.at(i), exact)
			}
		}
	})
	require.False(x.t, count == 0 && x.isPrimePower(), "%s at %d, %d has no method modulo %v", what, n, k, x.label())
}

// agree holds the methods to each other, of which there must be at least two.
func (x trial) agree(what string, length int, methods []method[list]) {
	var first list
	count := x.each(methods, 2e9, func(name string, got list) {
		if first == nil {
			first = got
		}
		for i := range length {
			if !got.at(i).Equal(first.at(i)) {
				x.t.Fatalf("%s modulo %v by %s: entry %d is %v, and not %v", what, x.label(), name, i, got.at(i), first.at(i))
			}
		}
	})
	require.Greater(x.t, count, 1, "%s modulo %v", what, x.label())
}

func upTo(last int, term func(i int) *big.Int) []*big.Int {
	terms := make([]*big.Int, last+1)
	for i := range terms {
		terms[i] = term(i)
	}
	return terms
}

// trialModuli are all the small ones, higher powers, and one for each type of element.
func trialModuli() (moduli []string) {
	for m := 2; m <= tk.Size(27, 9); m++ {
		moduli = append(moduli, fmt.Sprint(m))
	}
	return append(moduli, "2^32", "10^30", "2^255+-19", "2^64", "67*71", "3^50", "49", "125", "720720", "998244353", "2^61+-1", "2^521+-1")[:len(moduli)+tk.Size(12, 3)]
}

func TestEveryMethodOnSmallNumbers(t *testing.T) {
	ran, partitions := map[string]bool{}, exactPartitions()
	for _, modulus := range trialModuli() {
		x := newTrial(t, modulus, rung.PrimePowers, ran)
		bernoulli := upTo(exactRows, func(i int) *big.Int { return bernoulliModulo(i, x.modulus.View()) })
		for i := range tk.Size(exactRows, 24) + 1 {
			n := integer.Of(i)
			both := func(what string, one, all func(integer.Int) []method[list], exact []*big.Int) {
				if exact[i] != nil {
					x.check(what, i, 0, one(n), exact[i])
				}
				x.check(what+" up to", i, 0, all(n), exact[:i+1]...)
			}
			both("Fibonacci", x.fibonacci, x.fibonacciNumbers, exactFibonacci)
			both("Catalan", x.catalan, x.catalanNumbers, exactCatalan)
			both("derangements", x.derangement, x.derangementNumbers, exactDerangements)
			both("partitions", x.partition, x.partitionNumbers, partitions)
			both("Bell", x.bell, x.bellNumbers, exactBell)
			both("Bernoulli", x.bernoulli, x.bernoulliNumbers, bernoulli)
			x.check("factorials", i, 0, x.factorials(n), exactFactorials[:i+1]...)
			x.check("first row", i, 0, x.stirling1Row(n), firstKind[i]...)
			x.check("second row", i, 0, x.stirling2Row(n), secondKind[i]...)
			x.check("binomial sums", i, 0, x.binomialSums(n), upTo(i, func(k int) *big.Int { return exactBinomialSum(i, k) })...)
			if i > tk.Size(16, 8) && i != 23 && i != 53 {
				continue
			}
			for j := range i + 3 {
				k := integer.Of(j)
				x.check("first kind", i, j, x.stirling1(n, k), firstKind.at(i, j))
				x.check("second kind", i, j, x.stirling2(n, k), secondKind.at(i, j))
				x.check("binomial sum", i, j, x.binomialSum(n, k), exactBinomialSum(i, j))
				x.check("power sum", i, j, x.powerSum(n, k), exactPowerSum(i, j))
				x.check("power sum", j, i, x.powerSum(k, n), exactPowerSum(j, i))
				x.check("first column", i, j, x.stirling1Column(n, k), upTo(i, func(n int) *big.Int { return firstKind.at(n, j) })...)
				x.check("second column", i, j, x.stirling2Column(n, k), upTo(i, func(n int) *big.Int { return secondKind.at(n, j) })...)
			}
			x.check("power sums", i, 3, x.powerSums(n, integer.Of(3)), upTo(i, func(n int) *big.Int { return exactPowerSum(n, 3) })...)
		}
	}
	require.Subset(t, slices.Collect(maps.Keys(ran)), []string{
		"the exact number, from its residues", "Touchard's congruence", "Dobiński's sum", "Kummer's congruence", "Bauer's congruence, and binomials", "doubling the falling factorial",
		"Lucas's theorem, digit by digit", "Newton's forward differences", "Lagrange's interpolation", "a power of one period of its recurrence",
	})
}

func TestEveryGaussianMethod(t *testing.T) {
	ran := map[string]bool{}
	for _, q := range []int64{0, 1, -1, 2, 3, 4, 5, 6, 7, 10}[:tk.Size(10, 4)] {
		exact := gaussian(q)
		for _, modulus := range trialModuli() {
			for _, above := range []rung.PrimePowerPackage{nil, rung.PrimePowers} {
				x := newTrial(t, modulus, above, ran)
				for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 13, 29} {
					x.check(fmt.Sprint("row at ", q), n, 0, x.qBinomialRow(integer.Of(n), integer.Of(q)), exact[n]...)
					for k := -1; k <= n+1; k++ {
						x.check(fmt.Sprint("Gaussian at ", q), n, k, x.qBinomial(integer.Of(n), integer.Of(k), integer.Of(q)), exact.at(n, k))
					}
				}
			}
		}
	}
	require.Subset(t, slices.Collect(maps.Keys(ran)), []string{"the q-Lucas theorem", "a binomial", "a quotient of two products"})
}

// These are long enough for transforms, for several pieces, and for shifting sample points.
func TestLongMethodsAgree(t *testing.T) {
	of, huge := integer.Of[int], integer.Adopt(tk.Int("10^18+7"))
	size := tk.Size(9001, 1201)
	n, k := of(size), of(size/2)
	for _, modulus := range []string{"998244353", "2^61+-1", "10007^2", "2^127+-1", "2^255+-19"}[:tk.Size(5, 2)] {
		x := newTrial(t, modulus, rung.PrimePowers, map[string]bool{})
		x.agree("Bell", 1, x.bell(n))
		x.agree("Bell numbers", size+1, x.bellNumbers(n))
		x.agree("Catalan", 1, x.catalan(n))
		x.agree("first kind", 1, x.stirling1(n, of(5)))
		x.agree("first kind", 1, x.stirling1(n, n.Sub(of(300))))
		x.agree("first row", size+1, x.stirling1Row(n))
		x.agree("first column", size+1, x.stirling1Column(n, of(200)))
		x.agree("second kind", 1, x.stirling2(huge, of(size/9)))
		x.agree("second row", size+1, x.stirling2Row(n))
		x.agree("binomial sum", 1, x.binomialSum(huge, n))
		x.agree("power sum", 1, x.powerSum(n.Mul(of(3)), k))
		x.agree("Gaussian", 1, x.qBinomial(huge, of(size/9), of(3)))
	}
	for _, modulus := range []string{"2", "101", "2^64", "3^5", "5^30", "31^3"}[:tk.Size(6, 3)] {
		x := newTrial(t, modulus, rung.PrimePowers, map[string]bool{})
		x.agree("Bell", 1, x.bell(n))
		x.agree("Bell numbers", size+1, x.bellNumbers(n))
		if !x.modulus.IsWord() {
			x.agree("partitions", 1, x.partition(n))
		}
		for j := range 12 {
			x.agree("first kind", 1, x.stirling1(n, k.Add(of(3*j*j))))
			x.agree("second kind", 1, x.stirling2(huge, of(200+j*j)))
		}
		x.agree("first kind", 1, x.stirling1(huge, huge.Sub(of(150))))
		x.agree("second kind", 1, x.stirling2(huge, huge.Sub(of(150))))
		x.agree("power sum", 1, x.powerSum(n, k))
	}
	x := newTrial(t, "1009", rung.PrimePowers, map[string]bool{})
	x.agree("Bernoulli", 1, x.bernoulli(of(1e9+2)))
	x.agree("binomial sum", 1, x.binomialSum(of(1009*1009*1009-77), of(100_000)))
	x = newTrial(t, "1000003", rung.PrimePowers, map[string]bool{})
	x.agree("Catalan", 1, x.catalan(of(900_001)))
	x.agree("binomial sum", 1, x.binomialSum(huge, of(900_001)))
	x.agree("Gaussian", 1, x.qBinomial(huge, of(size), of(-1)))
	require.True(t, x.ran["its recurrence, by shifting sample points"])
}
