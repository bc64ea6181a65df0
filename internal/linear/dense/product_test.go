package dense

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/narrow"
	"github.com/zmod-go/zmod/internal/budget"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

func ringOf(modulus string) *bulk.Ring { return narrow.New(integer.Adopt(tk.Int(modulus))) }

func wordsOf(m uint64, size int) *bulk.Ring {
	return &bulk.NewWords(m, size, false, narrow.NoInverse).Ring
}

func onCores(cores int) *budget.Meter {
	return budget.Start(context.Background(), budget.Settings{Work: math.MaxUint64, Memory: math.MaxUint64, Workers: cores})
}

// randomView returns a part of a larger matrix.
func randomView(rng *rand.Rand, r *bulk.Ring, rows, cols int) Matrix {
	whole, m := Zeros(r, rows+1, cols+3), r.Modulus()
	palette := r.New(97)
	for i := range palette.Len() {
		palette.Set(i, r.FromBig(tk.Below(rng, m)))
	}
	for i := range whole.Data.Len() {
		whole.Data.Set(i, palette.Peek(rng.IntN(palette.Len())))
	}
	return whole.Part(1, 2, rows, cols)
}

// times returns ax over the integers.
func times(r *bulk.Ring, a Matrix, x []*big.Int) []*big.Int {
	y, term := make([]*big.Int, a.Rows), new(big.Int)
	for i := range y {
		y[i] = new(big.Int)
		for j := range a.Cols {
			y[i].Add(y[i], term.Mul(r.ToBig(a.Peek(i, j)), x[j]))
		}
	}
	return y
}

// checkUpdate holds c ± ab to Freivalds's test on math/big. A wrong row passes one round with a chance of a half at most.
func checkUpdate(t *testing.T, rng *rand.Rand, r *bulk.Ring, rows, depth, cols int, update func(c, a, b Matrix, subtract bool) error) {
	t.Helper()
	c, a, b, subtract := randomView(rng, r, rows, cols), randomView(rng, r, rows, depth), randomView(rng, r, depth, cols), rng.IntN(2) == 0
	before, m := c, r.Modulus()
	before.Data = c.Data.Clone()
	require.NoError(t, update(c, a, b, subtract))
	for range 1 + 8/m.BitLen() {
		x := make([]*big.Int, cols)
		for j := range x {
			x[j] = tk.U(rng.Uint64())
		}
		got, product := times(r, c, x), times(r, a, times(r, b, x))
		for i, want := range times(r, before, x) {
			if subtract {
				product[i].Neg(product[i])
			}
			if want.Add(want, product[i]).Sub(want, got[i]).Mod(want, m).Sign() != 0 {
				t.Fatalf("row %d of %d×%d by %d×%d modulo %v is wrong", i, rows, depth, depth, cols, m)
			}
		}
	}
	for i := range c.Data.Len() {
		if i%c.Stride >= cols && !r.Equal(c.Data.Peek(i), before.Data.Peek(i)) {
			t.Fatalf("modulo %v, an entry outside the result has changed", m)
		}
	}
}

func rings() []*bulk.Ring {
	return []*bulk.Ring{
		wordsOf(251, 1), wordsOf(65521, 2), wordsOf(998244353, 4), wordsOf(1<<32-1, 8), wordsOf(1<<59-55, 8), wordsOf(1<<64-2, 8),
		bulk.NewWrapping(narrow.NoInverse), ringOf(tk.BN254),
	}
}

func TestBlocks(t *testing.T) {
	rng := tk.Rand()
	for i, r := range rings() {
		p := NewMultiplier(onCores(1+i%2), r)
		for _, shape := range [][3]int{{1, 1, 1}, {BlockSide + 9, 9, 20}, {7, BlockSide + 9, 20}, {9, 9, BlockSide + 40}, {1, 600, 2}} {
			checkUpdate(t, rng, r, shape[0], shape[1], shape[2], p.update)
		}
	}
}

func TestStrassen(t *testing.T) {
	rng := tk.Rand()
	for _, r := range rings() {
		p := NewMultiplier(onCores(2), r)
		p.strassen = 4
		for odd := range 8 {
			checkUpdate(t, rng, r, 18+odd&1, 22+odd>>1&1, 20+odd>>2, p.update)
		}
	}
}

// The sums of the greatest entries come closest to the product of the primes.
func TestPrimes(t *testing.T) {
	rng := tk.Rand()
	for _, modulus := range []string{"2^65", "2^84+-1", "2^110+-1", "2^112+-1", tk.BN254, "2^256+-1", "6^300", "2^4000+-1"} {
		r := ringOf(modulus)
		p := NewMultiplier(onCores(2), r)
		checkUpdate(t, rng, r, 1+2000/r.Modulus().BitLen(), 3, 37, p.byPrimes)
		if modulus == tk.BN254 {
			checkUpdate(t, rng, r, BlockSide+1, 2, 2, p.byPrimes)
			checkUpdate(t, rng, r, 2, BlockSide+1, 2, p.byPrimes)
			checkUpdate(t, rng, r, 2, 2, BlockSide+1, p.byPrimes)
		}
		greatest, c := Zeros(r, 1, BlockSide), Zeros(r, 1, 1)
		greatest.Data.Fill(r.Neg(r.One))
		require.NoError(t, p.byPrimes(c, greatest, Of(greatest.Data, BlockSide, 1), false))
		require.Equal(t, fmt.Sprint(BlockSide), r.Describe(c.Peek(0, 0)), modulus)
	}
}

func TestBits(t *testing.T) {
	rng := tk.Rand()
	for i, shape := range [][3]int{{64, 64, 64}, {65, 130, 70}, {70, 65, 530}, {64, 1030, 64}} {
		r := wordsOf(2, 1<<i)
		checkUpdate(t, rng, r, shape[0], shape[1], shape[2], NewMultiplier(onCores(2), r).update)
	}
}

// These sizes take the methods that the thresholds choose, on several cores.
func TestLargeProducts(t *testing.T) {
	tk.OnlyLong(t, "its oracle takes seconds")
	rng := tk.Rand()
	for _, r := range []*bulk.Ring{wordsOf(998244353, 4), wordsOf(1<<64-59, 8), ringOf("2^1279+-1")} {
		p := NewMultiplier(onCores(2), r)
		n := 2*p.strassen + 1
		if p.method == byPrimes {
			n = 70
			how, _ := p.choose(n, n, n)
			require.Equal(t, byPrimes, how)
		}
		checkUpdate(t, rng, r, n, n+2, n+4, p.update)
	}
}

// Around Strassen's threshold, a level of that method should take as long as the product in blocks. Each method of a
// block should have the same ratio of time to estimate.
func BenchmarkCalibrate(b *testing.B) {
	rng := tk.Rand()
	for _, modulus := range []string{"251", "65521", "998244353", "2^59+-55", "2^64+-59", tk.BN254, "2^1279+-1"} {
		r := ringOf(modulus)
		p := NewMultiplier(onCores(1), r)
		sides := []int{32, 128, p.strassen / 2, p.strassen, p.strassen * 3 / 2}
		if p.method == byPrimes {
			sides = []int{32, 64, 128, 256}
		}
		for _, n := range sides {
			c, x, y := randomView(rng, r, n, n), randomView(rng, r, n, n), randomView(rng, r, n, n)
			name := fmt.Sprintf("%dbits/n=%d/", r.Modulus().BitLen(), n)
			how, work := p.choose(n, n, n)
			tk.Calibrate(b, fmt.Sprint(name, "method", how), work, func() { _ = p.inBlocks(c, x, y, false) })
			if n >= p.strassen/2 {
				tk.Calibrate(b, name+"Strassen", p.strassenWork(n, n, n), func() { _ = p.byStrassen(c, x, y, false) })
			}
		}
	}
}
