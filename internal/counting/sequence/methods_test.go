package sequence

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/dev/exact"
	"github.com/zmod-go/zmod/internal/planner"
	"github.com/zmod-go/zmod/ring"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/factoring/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A trial runs every method that applies modulo one number, and not only the cheapest.
type trial struct {
	t *testing.T
	*counter
	ran map[string]bool
}

func newTrial(t *testing.T, modulus string, ran map[string]bool) trial {
	m := budget.Start(t.Context(), budget.Settings{Work: 1 << 62, Memory: 1 << 30})
	powers := tk.Must(factor.Append(m, nil, integer.Adopt(tk.Int(modulus))))
	p := partFor(powers[0])
	if len(powers) > 1 {
		p = part{modulus: integer.Product(powers), units: p.units}
	}
	return trial{t: t, counter: metered{m: m}.open(p), ran: ran}
}

// each calls f with the result of each method that is within a limit on work, and returns how many there were.
func (x trial) each(methods []planner.Method[bulk.Vec], work float64, f func(name string, got bulk.Vec)) (count int) {
	for _, method := range methods {
		if method.Divisors <= x.units && method.Work < work {
			got := method.Run()
			require.NoError(x.t, x.err(), "%s modulo %v", method.Name, x.label())
			f(method.Name, got)
			x.ran[method.Name] = true
			count++
		}
	}
	return count
}

// check holds the methods to exact numbers, of which nil is one that does not exist.
func (x trial) check(what string, n, k int, methods []planner.Method[bulk.Vec], want ...*big.Int) {
	count := x.each(methods, 1e9, func(name string, got bulk.Vec) {
		for i, truth := range want {
			if truth != nil && !x.r.ToInt(got.Peek(i)).Equal(integer.Adopt(truth).Mod(x.modulus)) {
				x.t.Fatalf("%s at %d, %d modulo %v by %s: entry %d is %v, and not %v", what, n, k, x.label(), name, i, x.r.ToInt(got.Peek(i)), truth)
			}
		}
	})
	require.False(x.t, count == 0 && x.isPrimePower(), "%s at %d, %d has no method modulo %v", what, n, k, x.label())
}

// agree holds the methods to each other, of which there must be at least two.
func (x trial) agree(what string, length int, methods []planner.Method[bulk.Vec]) {
	var first bulk.Vec
	count := x.each(methods, 2e9, func(name string, got bulk.Vec) {
		if first.Len() == 0 {
			first = got
		}
		for i := range length {
			if !x.r.ToInt(got.Peek(i)).Equal(x.r.ToInt(first.Peek(i))) {
				x.t.Fatalf("%s modulo %v by %s: entry %d is %v, and not %v", what, x.label(), name, i, x.r.ToInt(got.Peek(i)), x.r.ToInt(first.Peek(i)))
			}
		}
	})
	require.Greater(x.t, count, 1, "%s modulo %v", what, x.label())
}

// trialModuli are all the small ones, higher powers, and one for each kind of arithmetic.
func trialModuli() (moduli []string) {
	for m := 2; m <= tk.Size(27, 9); m++ {
		moduli = append(moduli, fmt.Sprint(m))
	}
	return append(moduli, "2^32", "10^30", "2^255+-19", "2^64", "67*71", "3^50", "49", "125", "720720", "998244353", "2^61+-1", "2^521+-1", "2^1279+-1")[:len(moduli)+tk.Size(13, 3)]
}

func TestEveryMethodOnSmallNumbers(t *testing.T) {
	ran, partitions := map[string]bool{}, exact.Partitions()
	for _, modulus := range trialModuli() {
		x := newTrial(t, modulus, ran)
		bernoulli := exact.UpTo(exact.Rows, func(i int) *big.Int { return exact.BernoulliModulo(i, x.modulus.View()) })
		for i := range tk.Size(exact.Rows, 24) + 1 {
			n := integer.Of(i)
			both := func(what string, one, all func(integer.Int) []planner.Method[bulk.Vec], truth []*big.Int) {
				if truth[i] != nil {
					x.check(what, i, 0, one(n), truth[i])
				}
				x.check(what+" up to", i, 0, all(n), truth[:i+1]...)
			}
			both("Fibonacci", x.fibonacci, x.fibonacciNumbers, exact.Fibonacci)
			both("Catalan", x.catalan, x.catalanNumbers, exact.Catalan)
			both("derangements", x.derangement, x.derangementNumbers, exact.Derangements)
			both("partitions", x.partition, x.partitionNumbers, partitions)
			both("Bell", x.bell, x.bellNumbers, exact.Bell)
			both("Bernoulli", x.bernoulli, x.bernoulliNumbers, bernoulli)
			x.check("factorials", i, 0, x.factorials(n), exact.Factorials[:i+1]...)
			x.check("first row", i, 0, x.stirling1Row(n), exact.FirstKind[i]...)
			x.check("second row", i, 0, x.stirling2Row(n), exact.SecondKind[i]...)
			x.check("binomial sums", i, 0, x.binomialSums(n), exact.UpTo(i, func(k int) *big.Int { return exact.BinomialSum(i, k) })...)
			if i > tk.Size(16, 8) && i != 23 && i != 53 {
				continue
			}
			for j := range i + 3 {
				k := integer.Of(j)
				x.check("first kind", i, j, x.stirling1(n, k), exact.FirstKind.At(i, j))
				x.check("second kind", i, j, x.stirling2(n, k), exact.SecondKind.At(i, j))
				x.check("binomial sum", i, j, x.binomialSum(n, k), exact.BinomialSum(i, j))
				x.check("power sum", i, j, x.powerSum(n, k), exact.PowerSum(i, j))
				x.check("power sum", j, i, x.powerSum(k, n), exact.PowerSum(j, i))
				x.check("first column", i, j, x.stirling1Column(n, k), exact.UpTo(i, func(n int) *big.Int { return exact.FirstKind.At(n, j) })...)
				x.check("second column", i, j, x.stirling2Column(n, k), exact.UpTo(i, func(n int) *big.Int { return exact.SecondKind.At(n, j) })...)
			}
			x.check("power sums", i, 3, x.powerSums(n, integer.Of(3)), exact.UpTo(i, func(n int) *big.Int { return exact.PowerSum(n, 3) })...)
		}
	}
	require.Subset(t, slices.Collect(maps.Keys(ran)), []string{
		"Voronoi's congruence", "a difference of two binomials", "Touchard's congruence", "Dobiński's sum", "Kummer's congruence", "Bauer's congruence, and binomials", "doubling the falling factorial",
		"Lucas's theorem, digit by digit", "Newton's forward differences", "Lagrange's interpolation", "a power of one period of its recurrence",
	})
}

func TestEveryGaussianMethod(t *testing.T) {
	ran := map[string]bool{}
	for _, q := range []int64{0, 1, -1, 2, 3, 4, 5, 6, 7, 10}[:tk.Size(10, 4)] {
		truth := exact.Gaussian(q)
		for _, modulus := range trialModuli() {
			x := newTrial(t, modulus, ran)
			for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 13, 29} {
				x.check(fmt.Sprint("row at ", q), n, 0, x.qBinomialRow(integer.Of(n), integer.Of(q)), truth[n]...)
				for k := -1; k <= n+1; k++ {
					x.check(fmt.Sprint("Gaussian at ", q), n, k, x.qBinomial(integer.Of(n), integer.Of(k), integer.Of(q)), truth.At(n, k))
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
		x := newTrial(t, modulus, map[string]bool{})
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
		x := newTrial(t, modulus, map[string]bool{})
		x.agree("Bell", 1, x.bell(n))
		x.agree("Bell numbers", size+1, x.bellNumbers(n))
		x.agree("partitions", 1, x.partition(n))
		for j := range 12 {
			x.agree("first kind", 1, x.stirling1(n, k.Add(of(3*j*j))))
			x.agree("second kind", 1, x.stirling2(huge, of(200+j*j)))
		}
		x.agree("first kind", 1, x.stirling1(huge, huge.Sub(of(150))))
		x.agree("second kind", 1, x.stirling2(huge, huge.Sub(of(150))))
		x.agree("power sum", 1, x.powerSum(n, k))
	}
	x := newTrial(t, "1009", map[string]bool{})
	x.agree("Bernoulli", 1, x.bernoulli(of(1e9+2)))
	x.agree("binomial sum", 1, x.binomialSum(of(1009*1009*1009-77), of(100_000)))
	x = newTrial(t, "1000003", map[string]bool{})
	x.agree("Catalan", 1, x.catalan(of(900_001)))
	x.agree("Bernoulli", 1, x.bernoulli(of(1_000_002*77+5000)))
	x.agree("binomial sum", 1, x.binomialSum(huge, of(900_001)))
	x.agree("Gaussian", 1, x.qBinomial(huge, of(size), of(-1)))
	require.True(t, x.ran["its recurrence, by shifting sample points"])
}

func TestEveryMethodForARecurrence(t *testing.T) {
	rng, ran := tk.Rand(), map[string]bool{}
	for range tk.Size(1500, 200) {
		m := []int64{2, 7, 12, 64, 101, 720720, 998244353}[rng.IntN(7)]
		of, n := exact.RandomRecurrence(rng), rng.IntN(1+[]int{6, 300, 3000}[rng.IntN(3)])
		want := exact.ByDefinition(of, n, m)
		if len(want) <= n {
			continue
		}
		r := bulk.Of(tk.Must(ring.New(m)))
		given := rule{r: r, Recurrence: Recurrence{Initial: bulk.View(r, of.Initial), Extra: bulk.View(r, of.Extra), Divisor: bulk.View(r, of.Divisor)}}
		for _, coefficient := range of.Coefficients {
			given.Coefficients = append(given.Coefficients, bulk.View(r, coefficient))
		}
		x := newTrial(t, fmt.Sprint(m), ran)
		x.check("term", n, 0, x.term(given, integer.Of(n)), big.NewInt(want[n]))
	}
	require.True(t, ran["its recurrence, in lanes"])
}
