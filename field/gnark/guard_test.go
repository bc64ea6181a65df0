package gnark_test

import (
	"math/big"
	"runtime/debug"
	"slices"
	"testing"
	"unsafe"

	"github.com/consensys/gnark-crypto/ecc/bn254/fr"
	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	"github.com/zmod-go/zmod/field/gnark"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/poly"
)

// overreading is a vector with the fault of gnark-crypto v0.18.0 to v0.19.2, which only a CPU with AVX-512 shows.
type overreading []fr.Element

func (v *overreading) Add(a, b overreading) { (*fr.Vector)(v).Add(fr.Vector(a), fr.Vector(b)) }
func (v *overreading) Sub(a, b overreading) { (*fr.Vector)(v).Sub(fr.Vector(a), fr.Vector(b)) }
func (v *overreading) Mul(a, b overreading) { (*fr.Vector)(v).Mul(fr.Vector(a), fr.Vector(b)) }

func (v *overreading) ScalarMul(a overreading, c *fr.Element) {
	(*fr.Vector)(v).ScalarMul(fr.Vector(a), c)
}

var pastTheEnd uint32

func (v *overreading) InnerProduct(b overreading) fr.Element {
	last := &(*v)[len(*v)-1]
	pastTheEnd = *(*uint32)(unsafe.Add(unsafe.Pointer(last), unsafe.Sizeof(*last)))
	return (*fr.Vector)(v).InnerProduct(fr.Vector(b))
}

func TestAVectorThatReadsPastItsEnd(t *testing.T) {
	betweenGuardPages(t, gnark.New[overreading]())
}

// betweenGuardPages makes every vector call of the adapter on slices that touch a guard page at either end.
func betweenGuardPages[E comparable](t *testing.T, f field.Field[E]) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	const longest = 1024
	rng, p := tk.Rand(), f.Modulus()
	areas := [3][]E{tk.Guarded[E](t, longest), tk.Guarded[E](t, longest), tk.Guarded[E](t, longest)}
	for _, n := range []int{1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 112, 127, 128, 129, longest} {
		for _, offset := range []int{-1, 0} {
			dst, a, b := tk.Place(areas[0], offset, n), tk.Place(areas[1], offset, n), tk.Place(areas[2], offset, n)
			c := f.FromBig(tk.Below(rng, p))
			dot, value := new(big.Int), new(big.Int)
			for i := range slices.Backward(a) {
				x, y := tk.Below(rng, p), tk.Below(rng, p)
				a[i], b[i] = f.FromBig(x), f.FromBig(y)
				dot.Add(dot, y.Mul(x, y))
				value.Mul(value, f.ToBig(c)).Add(value, x).Mod(value, p)
			}
			require.Equal(t, f.FromBig(dot), ring.Dot(f, a, b), "Dot of %d", n)
			require.Equal(t, f.FromBig(value), poly.Eval(f, a, c), "Eval of %d", n)

			holds := func(name string, op func(a, b E) E) {
				for i := range dst {
					if dst[i] != op(a[i], b[i]) {
						t.Fatalf("%s of %d elements modulo %v is wrong at index %d", name, n, p, i)
					}
				}
			}
			ring.AddVec(f, dst, a, b)
			holds("AddVec", f.Add)
			ring.SubVec(f, dst, a, b)
			holds("SubVec", f.Sub)
			ring.MulVec(f, dst, a, b)
			holds("MulVec", f.Mul)
			ring.ScaleVec(f, dst, a, c)
			holds("ScaleVec", func(a, _ E) E { return f.Mul(a, c) })
		}
	}
}
