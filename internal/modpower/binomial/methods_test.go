package binomial

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/narrow"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// The tests here pass the planner by. They build each design that the list of methods
// offers, and call its solver, so no other method can answer in its place.

var allMethods = []string{"Granville", "Lucas", "blocks", "checkpoints", "products", "table", "tracks"}

type primePower struct {
	p uint64
	e int
}

func (q primePower) open() (*radix, *powerRing) {
	b := newRadix(integer.Power{P: integer.Of(q.p), E: q.e})
	return &b, newPowerRing(&b, narrow.New(b.q))
}

// An example is C(n, k), or g(n) if k is nil, with its right answer.
type example struct{ n, k, want *big.Int }

func (x residue) toBig() *big.Int {
	if x.big != nil {
		return x.big
	}
	return tk.U(x.word)
}

// A trial puts examples to the methods, and counts the answers of each.
type trial struct {
	*testing.T
	mostWork float64 // of a set-up, and of one query
	answered map[string]int
}

func newTrial(t *testing.T, mostWork float64) *trial {
	return &trial{T: t, mostWork: mostWork, answered: map[string]int{}}
}

func (t *trial) compare(method, how string, q primePower, x example, got *big.Int) {
	if got.Cmp(x.want) != 0 {
		t.Fatalf("%s, %s: n = %v and k = %v give %v modulo %v, and not %v", method, how, x.n, x.k, got, q, x.want)
	}
	t.answered[method]++
}

// run puts the examples to every method and design that covers them.
func (t *trial) run(q primePower, examples []example) {
	b, z := q.open()
	var size extent
	questions := make([]*question, len(examples))
	for i, x := range examples {
		questions[i] = b.ask(x.n, x.k)
		size = size.Covering(questions[i].extent)
		if b.vanishes(questions[i]) {
			require.Zero(t, x.want.Sign())
		} else if z.productsCost(questions[i], math.Inf(1)).Work < t.mostWork {
			t.compare("products", "alone", q, x, tk.Must(z.products(nil, questions[i], math.Inf(1))).toBig())
		}
	}
	for _, d := range z.Designs(size, false, new(tables)) {
		if setUp, _ := d.SetUp(); setUp.Work > t.mostWork || d.Work(size) > t.mostWork/100 {
			continue
		}
		s := tk.Must(d.Build(nil))
		var words []example
		for i, x := range examples {
			if d.Work(questions[i].extent) == uncovered {
				continue
			}
			if !b.vanishes(questions[i]) {
				t.compare(d.Method(), d.String(), q, x, tk.Must(s.one(nil, questions[i])).toBig())
			}
			if x.k != nil && x.n.IsUint64() && b.q.IsWord() {
				words = append(words, x)
			}
		}
		t.runOnWords(d, s, q, words)
	}
}

// runOnWords tries a solver's shortcut, and its batch at several lengths.
func (t *trial) runOnWords(d design, s solver, q primePower, examples []example) {
	var n, k []uint64
	for _, x := range examples {
		n, k = append(n, x.n.Uint64()), append(k, x.k.Uint64())
		if got, ok := s.shortcut(x.n.Uint64(), x.k.Uint64()); ok {
			t.compare(d.Method(), "shortcut of "+d.String(), q, x, tk.U(got))
		}
	}
	for lo, hi := 0, 0; lo < len(n); lo = hi {
		hi = min(8*lo+1, len(n))
		got, how := slices.Repeat([]uint64{math.MaxUint64}, hi-lo), "batch of "+d.String()
		s.batch(got, n[lo:hi], k[lo:hi])
		for i, x := range examples[lo:hi] {
			t.compare(d.Method(), how, q, x, tk.U(got[i]))
		}
	}
}

func (t *trial) requireAnswersFrom(methods []string) {
	require.Equal(t, methods, slices.Sorted(maps.Keys(t.answered)))
}

// pascal returns the binomials and the p-free factorials below that n, from exact integers.
func pascal(q primePower, below uint64) (examples []example) {
	m := new(big.Int).Exp(tk.U(q.p), big.NewInt(int64(q.e)), nil)
	row, unit := []*big.Int{tk.U(1)}, tk.U(1)
	for n := range below {
		for k, exact := range row {
			examples = append(examples, example{n: tk.U(n), k: tk.U(uint64(k)), want: new(big.Int).Mod(exact, m)})
		}
		examples = append(examples, example{n: tk.U(n), want: new(big.Int).Mod(unit, m)})
		row = append(row, new(big.Int))
		for k := n + 1; k > 0; k-- {
			row[k].Add(row[k], row[k-1])
		}
		part := n + 1
		for part%q.p == 0 {
			part /= q.p
		}
		unit.Mul(unit, tk.U(part))
	}
	return examples
}

func TestEveryMethodOnPascalsTriangle(t *testing.T) {
	powers := []primePower{
		{2, 1}, {2, 2}, {2, 3}, {3, 1}, {3, 2}, {5, 1}, {7, 2}, {11, 4}, {2, 4}, {2, 5}, {2, 6}, {2, 30}, {2, 31}, {2, 63}, {2, 64},
		{3, 5}, {3, 19}, {3, 40}, {5, 3}, {7, 1}, {13, 1}, {13, 2}, {17, 7}, {37, 2}, {61, 1}, {101, 2}, {101, 11}, {1<<64 - 59, 1},
	}[:tk.Size(28, 8)]
	tk.EachISA(t, func(t *testing.T) {
		trial := newTrial(t, 3e7)
		for _, q := range powers {
			trial.run(q, pascal(q, uint64(tk.Size(66, 30))))
		}
		trial.requireAnswersFrom(allMethods)
	})
}

// gauss is an oracle for any n. It has the products of the units up to each x below pᵉ,
// which repeat up to sign, by Gauss's form of Wilson's theorem.
type gauss struct {
	p, m  *big.Int
	e     int64
	units []uint32
}

func newGauss(q primePower) gauss {
	g := gauss{p: tk.U(q.p), m: new(big.Int).Exp(tk.U(q.p), big.NewInt(int64(q.e)), nil), e: int64(q.e), units: []uint32{1}}
	for i, m := uint64(1), g.m.Uint64(); i < m; i++ {
		x := uint64(g.units[i-1])
		if i%q.p != 0 {
			x = x * i % m
		}
		g.units = append(g.units, uint32(x))
	}
	return g
}

// factorial returns g(n) and c(n).
func (g gauss) factorial(n *big.Int) (unit, exponent *big.Int) {
	unit, exponent = big.NewInt(1), new(big.Int)
	for n = new(big.Int).Set(n); n.Sign() > 0; exponent.Add(exponent, n.Quo(n, g.p)) {
		periods, rest := new(big.Int).QuoRem(n, g.m, new(big.Int))
		unit.Mul(unit, tk.U(uint64(g.units[rest.Uint64()])))
		if periods.Bit(0) == 1 {
			unit.Mul(unit, tk.U(uint64(g.units[len(g.units)-1])))
		}
		unit.Mod(unit, g.m)
	}
	return unit, exponent
}

func (g gauss) examples(n, k *big.Int) []example {
	ofN, carries := g.factorial(n)
	x := new(big.Int).Set(ofN)
	for _, part := range []*big.Int{k, new(big.Int).Sub(n, k)} {
		unit, exponent := g.factorial(part)
		x.Mul(x, new(big.Int).ModInverse(unit, g.m))
		carries.Sub(carries, exponent)
	}
	x.Mul(x, new(big.Int).Exp(g.p, carries, g.m))
	return []example{{n: n, k: k, want: x.Mod(x, g.m)}, {n: n, want: ofN}}
}

// withFewCarries returns a k ≤ n that makes about e/2 carries.
func withFewCarries(rng *rand.Rand, q primePower, n *big.Int) *big.Int {
	k, place, rest := new(big.Int), big.NewInt(1), new(big.Int).Set(n)
	digits := int(float64(n.BitLen())/math.Log2(float64(q.p))) + 1
	for rest.Sign() > 0 {
		_, digit := rest.QuoRem(rest, tk.U(q.p), new(big.Int))
		below := digit.Uint64() + 1
		if rng.IntN(2*digits) < q.e {
			below = q.p
		}
		k.Add(k, new(big.Int).Mul(place, tk.U(rng.Uint64N(below))))
		place.Mul(place, tk.U(q.p))
	}
	return slices.MinFunc([]*big.Int{k, n}, (*big.Int).Cmp)
}

func TestEveryMethodFarOut(t *testing.T) {
	powers := []primePower{
		{2, 1}, {2, 2}, {3, 3}, {7, 2}, {13, 1}, {2, 3}, {2, 10}, {2, 19}, {3, 1}, {3, 12}, {5, 8}, {11, 3},
		{101, 2}, {127, 1}, {131, 1}, {181, 2}, {997, 2}, {97, 3}, {1009, 1}, {65521, 1}, {2, 16}, {65537, 1}, {999983, 1},
	}[:tk.Size(23, 5)]
	trial, rng := newTrial(t, 2e7), tk.Rand()
	for _, q := range powers {
		oracle := newGauss(q)
		for _, size := range []struct{ bits, count int }{{14, 40}, {40, 40}, {64, tk.Size(150, 40)}, {65, 3}, {400, 3}} {
			var examples []example
			for i := range size.count {
				n := tk.Bits(rng, size.bits)
				k := withFewCarries(rng, q, n)
				if i%8 == 7 {
					k = tk.Below(rng, new(big.Int).Add(n, big.NewInt(1)))
				}
				examples = append(examples, oracle.examples(n, k)...)
			}
			trial.run(q, examples)
		}
	}
	trial.requireAnswersFrom(allMethods)
}

// These moduli are past the oracle. The method of blocks, which the oracle has checked on other moduli, stands in for it.
func TestMethodsAgreeOnLargeModuli(t *testing.T) {
	trial, rng := newTrial(t, 5e7), tk.Rand()
	for _, q := range []primePower{{2, 30}, {1009, 6}, {3, 19}, {1289, 3}, {46337, 2}, {65521, 2}, {2, 70}, {23, 9}}[:tk.Size(8, 2)] {
		b, z := q.open()
		designs := z.Designs(wordExtent(math.MaxUint64), false, new(tables))
		blocks := tk.Must(designs[slices.IndexFunc(designs, func(d design) bool { return d.Method() == "blocks" })].Build(nil))
		var examples []example
		for range tk.Size(100, 20) {
			n := tk.Bits(rng, 64)
			for _, k := range []*big.Int{withFewCarries(rng, q, n), nil} {
				x := example{n: n, k: k, want: new(big.Int)}
				if question := b.ask(n, k); !b.vanishes(question) {
					x.want = tk.Must(blocks.one(nil, question)).toBig()
				}
				examples = append(examples, x)
			}
		}
		trial.run(q, examples)
	}
	for _, method := range []string{"Granville", "tracks"} {
		require.Positive(t, trial.answered[method], fmt.Sprint(trial.answered))
	}
}
