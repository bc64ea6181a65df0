package combinatorics

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// The divisor starts from the product of the search for a non-unit. That search ends in its first piece, or in a later
// one. Modulo the longest prime it is cut short.
func TestQBinomialAgainstItsProductFormula(t *testing.T) {
	const n, q = 20000, 5
	for _, text := range []string{"2^127+-1", "2^607+-1"} {
		p := tk.Int(text)
		r := tk.Must(ring.NewBig(p))
		factor := func(i uint64) *big.Int {
			power := new(big.Int).Exp(tk.U(q), tk.U(i), p)
			return power.Sub(power, tk.U(1))
		}
		above, below, done := tk.U(1), tk.U(1), uint64(0)
		for _, k := range []uint64{1, 31, 32, 33, 64, 65, 4128, 4129, 9000} {
			for ; done < k; done++ {
				above.Mul(above, factor(n-done)).Mod(above, p)
				below.Mul(below, factor(done+1)).Mod(below, p)
			}
			want := new(big.Int).ModInverse(below, p)
			want.Mul(want, above).Mod(want, p)
			require.Equal(t, want, tk.Must(QBinomial(t.Context(), r, n, k, tk.U(q))), "k = %d modulo %s", k, text)
		}
	}
}

// At q = 2, the first non-unit modulo 2ᵈ-1 is [d] for a prime d. The search's short first piece ends between these primes.
func TestQBinomialFindsAnEarlyNonUnit(t *testing.T) {
	const q = 2
	for _, d := range []uint64{29, 31, 37, 127} {
		m := tk.Int(fmt.Sprintf("2^%d+-1", d))
		r := tk.Must(ring.NewBig(m))
		// The exact value is the product of (qⁿ⁻ⁱ-1)/(qⁱ⁺¹-1) for i < k, and each partial product is an integer.
		n, exact := 3*d+2, tk.U(1)
		for k := uint64(1); k <= d+3; k++ {
			exact.Mul(exact, tk.Int(fmt.Sprintf("2^%d+-1", n-k+1)))
			exact.Quo(exact, tk.Int(fmt.Sprintf("2^%d+-1", k)))
			got := tk.Must(QBinomial(t.Context(), r, n, k, tk.U(q)))
			require.Zero(t, new(big.Int).Mod(exact, m).Cmp(got), "k = %d modulo %v", k, m)
		}
	}
}
