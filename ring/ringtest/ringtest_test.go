package ringtest_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
	"github.com/zmod-go/zmod/ring/ringtest"
)

// overflowing multiplies as the usual snippet does.
type overflowing struct{ ring.Ring[uint64] }

func (r overflowing) Mul(a, b uint64) uint64 { return a * b % r.Modulus().Uint64() }

func ExampleTestRing() {
	good, _ := ring.New[uint64](1e12 + 39)
	fmt.Println(ringtest.TestRing(good))
	fmt.Println(ringtest.TestRing(overflowing{good}) != nil)
	// Output:
	// <nil>
	// true
}

type (
	silentInverse struct{ *ring.Big }
	inPlaceNeg    struct{ *ring.Big }
	sharedResult  struct{ *ring.Big }
	panicking     struct{ *ring.Big }
)

func (r silentInverse) Inv(a *big.Int) (*big.Int, error) {
	if x, err := r.Big.Inv(a); err == nil {
		return x, nil
	}
	return new(big.Int), nil
}
func (r inPlaceNeg) Neg(a *big.Int) *big.Int   { return a.Set(r.Big.Neg(a)) }
func (sharedResult) ToBig(a *big.Int) *big.Int { return a }
func (panicking) Sub(_, _ *big.Int) *big.Int   { panic("unwritten") }

func TestFindsFaults(t *testing.T) {
	r, err := ring.NewBig(big.NewInt(1000))
	require.NoError(t, err)
	require.ErrorContains(t, ringtest.TestRing(silentInverse{r}), "NoInverseError")
	require.ErrorContains(t, ringtest.TestRing(inPlaceNeg{r}), "got")
	require.ErrorContains(t, ringtest.TestRing(sharedResult{r}), "result of ToBig")
	require.ErrorContains(t, ringtest.TestRing(panicking{r}), "unwritten")
}

// Each of these is right on the constants.
type (
	quotient         = ring.Extension[[]uint64]
	wrongSquareOfX   struct{ quotient }
	constantsOnly    struct{ quotient }
	unreducedTop     struct{ quotient }
	equalByConstants struct{ quotient }
)

func (r wrongSquareOfX) Mul(a, b []uint64) []uint64 {
	return r.Add(r.quotient.Mul(a, b), []uint64{a[1] * b[1]})
}

func (r constantsOnly) Inv(a []uint64) ([]uint64, error) {
	if a[1] != 0 {
		return a, ring.ErrNoInverse
	}
	return r.quotient.Inv(a)
}

func (r unreducedTop) FromCoordinates(c []*big.Int) []uint64 {
	return r.quotient.FromCoordinates([]*big.Int{c[0], c[1], new(big.Int).Abs(c[2])})
}

func (equalByConstants) Equal(a, b []uint64) bool { return a[0] == b[0] }

func TestFindsFaultsOutsideTheConstants(t *testing.T) {
	r := tk.Must(poly.NewQuotient(tk.Must(ring.New[uint64](1000)), []uint64{3, 1, 0, 1}))
	require.NoError(t, ringtest.TestRing(r))
	require.ErrorContains(t, ringtest.TestRing(wrongSquareOfX{r}), "the associative law")
	require.ErrorContains(t, ringtest.TestRing(constantsOnly{r}), "a unit, but")
	require.ErrorContains(t, ringtest.TestRing(unreducedTop{r}), "FromCoordinates")
	require.ErrorContains(t, ringtest.TestRing(equalByConstants{r}), "Equal")
}
