package combinatorics

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/dev/exact"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// A checker compares the answers in a ring with exact numbers.
type checker[E any] struct {
	t *testing.T
	r ring.Ring[E]
}

func (c checker[E]) list(want ...*big.Int) func([]E, error) {
	return func(got []E, err error) {
		c.t.Helper()
		require.NoError(c.t, err)
		require.Len(c.t, got, len(want))
		for i, truth := range want {
			if c.r.ToBig(got[i]).Cmp(new(big.Int).Mod(truth, c.r.Modulus())) != 0 {
				c.t.Fatalf("entry %d modulo %v is %v, and not %v", i, c.r.Modulus(), got[i], truth)
			}
		}
	}
}

func (c checker[E]) one(want *big.Int) func(E, error) {
	return func(got E, err error) {
		c.t.Helper()
		c.list(want)([]E{got}, err)
	}
}

func (c checker[E]) sequences(size int) {
	ctx, r, n, partitions, atThree := c.t.Context(), c.r, uint64(size), exact.Partitions(), exact.Gaussian(3)
	c.list(exact.Factorials[:n+1]...)(Factorials(ctx, r, size))
	c.one(exact.Fibonacci[n])(Fibonacci(ctx, r, n))
	c.list(exact.Fibonacci[:n+1]...)(FibonacciNumbers(ctx, r, size))
	c.one(exact.Catalan[n])(Catalan(ctx, r, n))
	c.list(exact.Catalan[:n+1]...)(CatalanNumbers(ctx, r, size))
	c.one(exact.Derangements[n])(Derangement(ctx, r, n))
	c.list(exact.Derangements[:n+1]...)(DerangementNumbers(ctx, r, size))
	c.one(partitions[n])(Partition(ctx, r, n))
	c.list(partitions[:n+1]...)(PartitionNumbers(ctx, r, size))
	c.one(exact.Bell[n])(Bell(ctx, r, n))
	c.list(exact.Bell[:n+1]...)(BellNumbers(ctx, r, size))
	c.list(exact.FirstKind[n]...)(Stirling1Row(ctx, r, size))
	c.list(exact.SecondKind[n]...)(Stirling2Row(ctx, r, size))
	c.list(atThree[n]...)(QBinomialRow(ctx, r, size, r.FromUint64(3)))
	c.list(exact.UpTo(size, func(k int) *big.Int { return exact.BinomialSum(size, k) })...)(BinomialSums(ctx, r, size))
	for _, j := range []int{0, 2, size / 2, size + 1} {
		k := uint64(j)
		c.one(exact.FirstKind.At(size, j))(Stirling1(ctx, r, n, k))
		c.one(exact.SecondKind.At(size, j))(Stirling2(ctx, r, n, k))
		c.one(atThree.At(size, j))(QBinomial(ctx, r, n, k, r.FromUint64(3)))
		c.one(exact.BinomialSum(size, j))(BinomialSum(ctx, r, n, k))
		c.one(exact.PowerSum(size, j))(PowerSum(ctx, r, n, k))
		c.list(exact.UpTo(size, func(i int) *big.Int { return exact.PowerSum(i, j) })...)(PowerSums(ctx, r, size, k))
		c.list(exact.UpTo(size, func(i int) *big.Int { return exact.FirstKind.At(i, j) })...)(Stirling1Column(ctx, r, size, k))
		c.list(exact.UpTo(size, func(i int) *big.Int { return exact.SecondKind.At(i, j) })...)(Stirling2Column(ctx, r, size, k))
	}
}

func (c checker[E]) bernoulli(size int) {
	ctx, m := c.t.Context(), c.r.Modulus()
	want := exact.UpTo(size, func(i int) *big.Int { return exact.BernoulliModulo(i, m) })
	terms, err := BernoulliNumbers(ctx, c.r, size)
	if first := slices.Index(want, nil); first >= 0 {
		var entry *ring.EntryError
		require.ErrorAs(c.t, err, &entry)
		require.ErrorIs(c.t, err, ring.ErrNoInverse)
		require.Equal(c.t, first, entry.Index)
		err = nil
	}
	for i := range want {
		if want[i] == nil {
			want[i] = new(big.Int)
			require.ErrorIs(c.t, tk.ErrorOf(Bernoulli(ctx, c.r, uint64(i))), ring.ErrNoInverse)
		} else {
			c.one(want[i])(Bernoulli(ctx, c.r, uint64(i)))
		}
	}
	c.list(want...)(terms, err)
}

// hardToFactor has two primes, which no call here has the time to find.
const hardToFactor = "170141183460469231731687303715884105727*162259276829213363391578010288127"

func TestSequencesModuloAnyNumber(t *testing.T) {
	for _, m := range slices.Concat([]uint64{1, 5, 6, 7, 9, 10, 15, 35, 36}, tk.WordModuli)[:tk.Size(9+len(tk.WordModuli), 12)] {
		c := checker[uint64]{t, tk.Must(ring.New(m))}
		for _, n := range []int{0, 1, 2, 11, exact.Rows} {
			c.sequences(n)
			c.bernoulli(n)
		}
	}
	checker[int8]{t, tk.Must(ring.New[int8](126))}.sequences(exact.Rows)
	for _, m := range []string{"2^64", "10^30", "2^255+-19", "45*" + hardToFactor, hardToFactor, "3^400*7"}[:tk.Size(6, 4)] {
		c := checker[*big.Int]{t, tk.Must(ring.NewBig(tk.Int(m)))}
		c.sequences(exact.Rows)
		c.bernoulli(exact.Rows)
		tk.Unshared(t, tk.Must(Stirling2Column(t.Context(), c.r, 9, 5)))
	}
}

// Factoring gives up on this modulus before it finds 1031, and trial division has to.
func TestAPrimeThatFactoringMisses(t *testing.T) {
	const n = 1100
	ctx, r, small := t.Context(), tk.Must(ring.NewBig(tk.Int("1031*"+hardToFactor))), tk.Must(ring.New(1031))
	x := tk.Must(Bell(ctx, r, n))
	require.EqualValues(t, tk.Must(Bell(ctx, small, n)), tk.Mod(x, 1031))
	require.Equal(t, tk.Must(BellNumbers(ctx, r, n))[n], x)
	c := checker[*big.Int]{t, r}
	c.one(new(big.Int).Quo(new(big.Int).Binomial(2*n, n), big.NewInt(n+1)))(Catalan(ctx, r, n))
}

func TestBernoulliDenominator(t *testing.T) {
	for n, b := range exact.Bernoulli() {
		require.Zero(t, b.Denom().Cmp(BernoulliDenominator(uint64(n))), n)
	}
}

// Each of these holds for every n, by another theorem than the one that the method uses.
func TestIdentitiesAtTheBorders(t *testing.T) {
	ctx := t.Context()
	for _, m := range []string{"720720", "2^64", "10^30", "2^255+-19"} {
		r := tk.Must(ring.NewBig(tk.Int(m)))
		c := checker[*big.Int]{t, r}
		for _, n := range []uint64{1<<32 - 1, 1 << 32, math.MaxInt64, math.MaxUint64} {
			pairs, next := tk.Binomial(tk.U(n), big.NewInt(2)), new(big.Int).Add(tk.U(n), big.NewInt(1))
			triangular := tk.Binomial(next, big.NewInt(2))
			c.one(new(big.Int).Neg(pairs))(Stirling1(ctx, r, n, n-1))
			c.one(pairs)(Stirling2(ctx, r, n, n-1))
			c.one(r.Sub(new(big.Int).Exp(big.NewInt(2), tk.U(n-1), r.Modulus()), big.NewInt(1)))(Stirling2(ctx, r, n, 2))
			c.one(new(big.Int).Mul(triangular, triangular))(PowerSum(ctx, r, n, 3))
			c.one(new(big.Int).Add(pairs, next))(BinomialSum(ctx, r, n, 2))
			c.one(new(big.Int).Exp(big.NewInt(2), tk.U(n), r.Modulus()))(BinomialSum(ctx, r, n, math.MaxUint64))
			c.one(tk.Binomial(tk.U(n/2), big.NewInt(3)))(QBinomial(ctx, r, n, 6, big.NewInt(-1)))
			c.one(big.NewInt(1))(QBinomial(ctx, r, n, n/2, new(big.Int)))
			c.one(r.Add(tk.Must(Fibonacci(ctx, r, n-1)), tk.Must(Fibonacci(ctx, r, n))))(FibonacciBig(ctx, r, next))
			if m != "2^255+-19" {
				sign := big.NewInt(int64(n%2)*2 - 1)
				c.one(new(big.Int).Add(new(big.Int).Mul(next, tk.Must(Derangement(ctx, r, n))), sign))(DerangementBig(ctx, r, next))
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	ctx, r, minusOne := t.Context(), tk.Must(ring.New(7)), big.NewInt(-1)
	for i, err := range []error{
		tk.ErrorOf(BellNumbers(ctx, r, -1)), tk.ErrorOf(BellBig(ctx, r, minusOne)), tk.ErrorOf(BellBig(ctx, r, nil)),
		tk.ErrorOf(FibonacciBig(ctx, r, nil)), tk.ErrorOf(Stirling1Column(ctx, r, math.MinInt, 2)), tk.ErrorOf(BernoulliNumbers(ctx, r, -1)),
		tk.ErrorOf(PowerSumBig(ctx, r, big.NewInt(1), minusOne)), tk.ErrorOf(PowerSumBig(ctx, r, minusOne, nil)), tk.ErrorOf(NewQTable(ctx, r, 2, -1)),
	} {
		require.ErrorIs(t, err, ring.ErrDomain, i)
	}
	require.ErrorIs(t, tk.ErrorOf(Bell(ctx, r, 5, ring.KnownPrimes(big.NewInt(4)))), ring.ErrNotPrime)
}

// longCalls has each function, with an argument that makes it long work modulo a large prime.
func longCalls[E any](r ring.Ring[E], n int) map[string]func(context.Context, ...Option) error {
	size, three := uint64(n), r.FromUint64(3)
	calls := map[string]func(context.Context, ...Option) error{}
	for name, f := range map[string]func(context.Context, ring.Ring[E], int, ...Option) ([]E, error){
		"Factorials": Factorials[E], "FibonacciNumbers": FibonacciNumbers[E], "CatalanNumbers": CatalanNumbers[E], "DerangementNumbers": DerangementNumbers[E],
		"PartitionNumbers": PartitionNumbers[E], "BellNumbers": BellNumbers[E], "BernoulliNumbers": BernoulliNumbers[E],
		"Stirling1Row": Stirling1Row[E], "Stirling2Row": Stirling2Row[E], "BinomialSums": BinomialSums[E],
	} {
		calls[name] = func(ctx context.Context, opts ...Option) error { return tk.ErrorOf(f(ctx, r, n, opts...)) }
	}
	for name, f := range map[string]func(context.Context, ring.Ring[E], uint64, ...Option) (E, error){
		"Catalan": Catalan[E], "Partition": Partition[E], "Bell": Bell[E], "Bernoulli": Bernoulli[E], "Derangement": Derangement[E],
	} {
		calls[name] = func(ctx context.Context, opts ...Option) error { return tk.ErrorOf(f(ctx, r, size&^1, opts...)) }
	}
	for name, f := range map[string]func(context.Context, ring.Ring[E], uint64, uint64, ...Option) (E, error){
		"Stirling1": Stirling1[E], "Stirling2": Stirling2[E], "BinomialSum": BinomialSum[E], "PowerSum": PowerSum[E],
		"QBinomial": func(ctx context.Context, r ring.Ring[E], n, k uint64, opts ...Option) (E, error) {
			return QBinomial(ctx, r, n, k, three, opts...)
		},
	} {
		calls[name] = func(ctx context.Context, opts ...Option) error { return tk.ErrorOf(f(ctx, r, size, size/2, opts...)) }
	}
	for name, f := range map[string]func(context.Context, ring.Ring[E], int, uint64, ...Option) ([]E, error){
		"Stirling1Column": Stirling1Column[E], "Stirling2Column": Stirling2Column[E], "PowerSums": PowerSums[E],
	} {
		calls[name] = func(ctx context.Context, opts ...Option) error { return tk.ErrorOf(f(ctx, r, n, 100, opts...)) }
	}
	calls["QBinomialRow"] = func(ctx context.Context, opts ...Option) error {
		return tk.ErrorOf(QBinomialRow(ctx, r, n, three, opts...))
	}
	calls["NewQTable"] = func(ctx context.Context, opts ...Option) error {
		return tk.ErrorOf(NewQTable(ctx, r, three, n, opts...))
	}
	return calls
}

func TestRefusalsComeFirst(t *testing.T) {
	r := tk.Must(ring.NewBig(tk.Int("2^127+-1")))
	for _, n := range []int{math.MaxInt32 / 2, math.MaxInt} {
		for name, call := range longCalls[*big.Int](r, n) {
			var limit *ring.LimitError
			before := tk.AllocatedBytes()
			require.ErrorAs(t, call(t.Context(), ring.MaxWork(1e6)), &limit, name)
			require.Contains(t, []string{"ring.MaxWork", "ring.MaxMemory"}, limit.Option, name)
			require.Less(t, tk.AllocatedBytes()-before, uint64(20<<20), name)
		}
	}
	var limit *ring.LimitError
	require.ErrorAs(t, tk.ErrorOf(Bell(t.Context(), r, 1e6, ring.MaxMemory(1<<20))), &limit)
	require.Equal(t, "ring.MaxMemory", limit.Option)
}

// countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	looks *int
}

func (c countdown) Err() error {
	*c.looks--
	if *c.looks < 0 {
		return context.Canceled
	}
	return nil
}

// Elements of math/big are pointers, so one that a stop left unwritten would panic.
func TestCancellationAtAnyPoint(t *testing.T) {
	for _, m := range []string{"2^521+-1", "5^200*101"} {
		for name, call := range longCalls[*big.Int](tk.Must(ring.NewBig(tk.Int(m))), tk.Size(331, 131)) {
			all := math.MaxInt
			whole := call(countdown{t.Context(), &all}, ring.Workers(1))
			for looks, needed := 0, math.MaxInt-all; looks < needed; looks += needed/tk.Size(15, 4) + 1 {
				left := looks
				require.ErrorIs(t, call(countdown{t.Context(), &left}, ring.Workers(1)), context.Canceled, fmt.Sprint(name, " ", m, " ", looks, " ", whole))
			}
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	calls := longCalls[*big.Int](tk.Must(ring.NewBig(tk.Int("2^255+-19"))), 300_000)
	calls["Partition"] = func(ctx context.Context, opts ...Option) error {
		return tk.ErrorOf(Partition(ctx, tk.Must(ring.New(7)), 1e10, opts...))
	}
	for _, name := range []string{"BellNumbers", "Partition", "Stirling1", "Bernoulli"}[:tk.Size(4, 2)] {
		tk.Cancels(t, func(ctx context.Context, progress func(done, total uint64)) error {
			return calls[name](ctx, ring.Progress(progress))
		})
	}
}
