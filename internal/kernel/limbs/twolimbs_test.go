package limbs

import (
	"math"
	"math/big"
	"testing"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// The rare corrections of a quotient need limbs at their borders, so most limbs here are drawn from those.
func TestTwoLimbDivisorAtEveryShift(t *testing.T) {
	rng := tk.Rand()
	limb := func() uint64 {
		choices := []uint64{0, 1, 2, 1<<63 - 1, 1 << 63, 1<<63 + 1, math.MaxUint64 - 1, math.MaxUint64, rng.Uint64(), rng.Uint64()}
		return choices[rng.IntN(len(choices))]
	}
	for i := range tk.Size(2_000_000, 20_000) {
		m := Big([]uint64{limb(), limb() | 1<<63})
		m.Rsh(m, uint(i%64))
		d := newTwoLimbDivisor(m)
		a, b := Big([]uint64{limb(), limb()}), Big([]uint64{limb(), limb()})
		x, y := FromBig[[2]uint64](a.Mod(a, m)), FromBig[[2]uint64](b.Mod(b, m))
		d.mul(x[:], x[:], y[:])
		if want := new(big.Int).Mul(a, b); want.Mod(want, m).Cmp(ToBig(&x)) != 0 {
			t.Fatalf("%v·%v mod %v: got %v, want %v", a, b, m, ToBig(&x), want)
		}

		shifted := Big([]uint64{d.low, d.high})
		top := Big([]uint64{limb(), limb()})
		u, u0 := FromBig[[2]uint64](top.Mod(top, shifted)), limb()
		r1, r0 := d.remainder(u[1], u[0], u0)
		if want := Big([]uint64{u0, u[0], u[1]}); want.Mod(want, shifted).Cmp(Big([]uint64{r0, r1})) != 0 {
			t.Fatalf("%v·2^64 + %v mod %v: got %v, want %v", top, u0, shifted, Big([]uint64{r0, r1}), want)
		}
	}
}
