package siqs

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/dev/sievetest"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

func semiprime(rng *rand.Rand, size int) *big.Int {
	for {
		if n := new(big.Int).Mul(tk.Prime(rng, size/2), tk.Prime(rng, size-size/2+rng.IntN(2))); n.BitLen() == size {
			return n
		}
	}
}

func split(m *budget.Meter, n *big.Int) (*big.Int, error) {
	plan, _ := cost.QuadraticSieve(n.BitLen())
	return Split(m, n, plan)
}

func splits(t *testing.T, m *budget.Meter, n *big.Int) *big.Int {
	d, err := split(m, n)
	require.NoError(t, err, n)
	require.True(t, d.BitLen() > 1 && d.Cmp(n) < 0 && new(big.Int).Mod(n, d).Sign() == 0, "%v of %v", d, n)
	return d
}

func TestEveryLength(t *testing.T) {
	tk.EachISA(t, func(t *testing.T) {
		rng := tk.Rand()
		for size := 65; size <= tk.Size(140, 100); size++ {
			splits(t, sievetest.Meter(t.Context(), 1), semiprime(rng, size))
		}
	})
}

// The shortest have the fewest polynomials to choose from.
func TestManyShortNumbers(t *testing.T) {
	rng := tk.Rand()
	for range tk.Size(1000, 30) {
		splits(t, sievetest.Meter(t.Context(), 1), semiprime(rng, 65+rng.IntN(10)))
	}
}

func TestOtherShapes(t *testing.T) {
	for _, n := range []string{
		"1000000007^2*998244353", "1000000007*998244353*2147483647", "1000003^3*1000033^2", "1031*618970019642690137449562111",
		"3*618970019642690137449562111", "97*618970019642690137449562111", "2^64+1", "2^128+1", "2^101+-1", "4294967311*4294967357",
	} {
		splits(t, sievetest.Meter(t.Context(), 1), tk.Int(n))
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	n := semiprime(tk.Rand(), 140)
	sievetest.SameOnAnyWorkers(t, func(m *budget.Meter) *big.Int { return splits(t, m, n) })
}

func TestLimits(t *testing.T) {
	n := semiprime(tk.Rand(), 200)
	sievetest.KeepsToLimits(t, func(m *budget.Meter) error { return tk.ErrorOf(split(m, n)) })
}

// BenchmarkCalibrate holds cost.QuadraticSieve to this machine.
func BenchmarkCalibrate(b *testing.B) {
	for _, size := range []int{65, 83, 100, 133, 166, 199} {
		rng, numbers := tk.Rand(), make([]*big.Int, 1<<((200-size)/16+1))
		for i := range numbers {
			numbers[i] = semiprime(rng, size)
		}
		plan, _ := cost.QuadraticSieve(size)
		sievetest.Calibrate(b, plan, len(numbers), func(plan cost.Sieve, i int) {
			tk.Must(Split(sievetest.Meter(context.Background(), 1), numbers[i], plan))
		})
	}
}
