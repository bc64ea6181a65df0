package vec

import (
	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/kernel/word"
)

func addGo[T constraints.Integer](dst, a, b []T, m uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = T(word.Add(uint64(a[i]), uint64(b[i]), m))
	}
}

func subGo[T constraints.Integer](dst, a, b []T, m uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = T(word.Sub(uint64(a[i]), uint64(b[i]), m))
	}
}

func offsetGo[T constraints.Integer](dst, a []T, c, m uint64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = T(word.Add(uint64(a[i]), c, m))
	}
}

func mulGo[T constraints.Integer](dst, a, b []T, m *word.Modulus) {
	a, b = a[:len(dst)], b[:len(dst)]
	if m.M>>32 == 0 {
		for i := range dst {
			dst[i] = T(m.Reduce(uint64(a[i]) * uint64(b[i])))
		}
		return
	}
	for i := range dst {
		dst[i] = T(m.MulRecip(uint64(a[i]), uint64(b[i])))
	}
}

func montGo[T constraints.Integer](dst, a, b []T, m word.Montgomery) {
	a, b = a[:len(dst)], b[:len(dst)]
	if m.M>>32 == 0 {
		for i := range dst {
			x := uint64(a[i]) * uint64(b[i])
			dst[i] = T(word.Sub(x>>32, uint64(uint32(x*m.Inv))*m.M>>32, m.M))
		}
		return
	}
	for i := range dst {
		dst[i] = T(m.Mul(uint64(a[i]), uint64(b[i])))
	}
}

func scaleGo[T constraints.Integer](dst, a []T, c uint64, m *word.Modulus) {
	a = a[:len(dst)]
	if m.M&1 == 1 {
		mont, c := m.Mont, m.ToMont(c)
		for i := range dst {
			dst[i] = T(mont.Mul(uint64(a[i]), c))
		}
		return
	}
	for i := range dst {
		dst[i] = T(m.Mul(uint64(a[i]), c))
	}
}

func fallGo[T constraints.Integer](dst []T, n []uint32, stride uint32, m *word.Modulus) {
	for i, x := range dst {
		product := uint64(x)
		for factor := n[i]; factor&(stride-1) != 0; factor-- {
			product = m.Mul(product, m.Reduce(uint64(factor)))
		}
		dst[i] = T(product)
	}
}

func dotGo[T constraints.Integer](a, b []T) (sum word.Triple) {
	sum[0], sum[1], sum[2] = word.AddProducts(0, 0, a, b)
	return sum
}

func limbProductsGo(columns []word.Triple, a, b []uint64, limbs int) {
	for j := 0; j < limbs && len(a) > 0; j++ {
		for k := range limbs {
			columns[j+k].AddEvery(limbs, a[j:], b[k:])
		}
	}
}

// TransposeGo is Transpose for any element.
func TransposeGo[E any](dst, src []E, rows int) {
	columns := len(src) / rows
	for i := range rows {
		for j, x := range src[i*columns:][:columns] {
			dst[j*rows+i] = x
		}
	}
}
