package ringtest_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/ring"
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
