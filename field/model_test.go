package field_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/field"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
	"github.com/zmod-go/zmod/ring"
)

// A model is schoolbook arithmetic on coordinates: Z/p, or else base[x]/(xⁿ + low).
type model struct {
	p    uint64
	base *model
	low  []uint64 // the coordinates of n coefficients
}

func modelOf(p uint64, low ...uint64) *model { return &model{p: p, base: &model{p: p}, low: low} }

func (m *model) extended(low ...uint64) *model { return &model{p: m.p, base: m, low: low} }

func (m *model) degree() int { return max(len(m.low), 1) }

func (m *model) size() *big.Int { return new(big.Int).Exp(tk.U(m.p), tk.U(uint64(m.degree())), nil) }

// subFrom takes b from the start of a.
func (m *model) subFrom(a, b []uint64) {
	for i, x := range b {
		if a[i] < x {
			a[i] += m.p
		}
		a[i] -= x
	}
}

func (m *model) add(a, b []uint64) []uint64 {
	sum, minusB := slices.Clone(a), make([]uint64, len(b))
	m.subFrom(minusB, b)
	m.subFrom(sum, minusB)
	return sum
}

func (m *model) mul(a, b []uint64) []uint64 {
	if m.base == nil {
		return []uint64{tk.MulMod(a[0], b[0], m.p)}
	}
	d, width := m.degree(), m.base.degree()
	product, minusProduct := make([]uint64, d), make([]uint64, 2*d)
	for i := 0; i < d; i += width {
		for j := 0; j < d; j += width {
			m.subFrom(minusProduct[i+j:], m.base.mul(a[i:][:width], b[j:][:width]))
		}
	}
	for top := 2*d - 2*width; top >= d; top -= width {
		for j := 0; j < d; j += width {
			m.subFrom(minusProduct[top-d+j:], m.base.mul(minusProduct[top:][:width], m.low[j:][:width]))
		}
	}
	m.subFrom(product, minusProduct[:d])
	return product
}

// digits returns the coordinates of element number n.
func (m *model) digits(n int) (a []uint64) {
	for rest := uint64(n); len(a) < m.degree(); rest /= m.p {
		a = append(a, rest%m.p)
	}
	return a
}

func (m *model) number(a []uint64) (n int) {
	for _, digit := range slices.Backward(a) {
		n = n*int(m.p) + int(digit)
	}
	return n
}

// An extensionUnderTest is an extension, whatever the type of its elements.
type extensionUnderTest interface {
	fmt.Stringer
	byBruteForce(t *testing.T)
	byLaws(t *testing.T)
}

// modelled is a field beside its model.
type modelled[E any] struct {
	*model
	f   field.Extension[E]
	rng *rand.Rand
}

func modelling[E any](m *model, f field.Extension[E]) modelled[E] {
	return modelled[E]{model: m, f: f, rng: tk.Rand()}
}

func (m modelled[E]) String() string { return fmt.Sprintf("%d^%d on %T", m.p, m.degree(), *new(E)) }

func (m modelled[E]) in(a []uint64) E {
	coordinates := make([]*big.Int, len(a))
	for i, x := range a {
		coordinates[i] = tk.U(x)
	}
	return m.f.FromCoordinates(coordinates)
}

func (m modelled[E]) out(a E) (coordinates []uint64) {
	for _, x := range m.f.Coordinates(a) {
		coordinates = append(coordinates, x.Uint64())
	}
	return coordinates
}

// random returns n elements that are not 0, with many awkward coordinates.
func (m modelled[E]) random(n int) (list []E) {
	for len(list) < n {
		a := make([]uint64, m.degree())
		for i := range a {
			a[i] = tk.Word(m.rng, m.p)
		}
		if slices.Max(a) > 0 {
			list = append(list, m.in(a))
		}
	}
	return list
}

// These make the field of a model, each on its own type.

func (m *model) polynomial() []uint64 { return append(slices.Clone(m.low), 1) }

func onSlices(m *model) modelled[[]uint64] {
	return modelling(m, tk.Must(field.NewExtension(tk.Must(field.New(m.p)), m.polynomial())))
}

func onArrays[A field.Coordinates](m *model) modelled[A] {
	return modelling(m, tk.Must(field.NewWordExtension[A](m.p, m.polynomial())))
}

// above returns the floor of a tower that has those low terms.
func above[E any](below modelled[E], low ...uint64) modelled[[]E] {
	var f []E
	for coefficient := range slices.Chunk(low, below.degree()) {
		f = append(f, below.in(coefficient))
	}
	return modelling(below.extended(low...), tk.Must(field.NewExtension(below.f, append(f, below.f.FromInt64(1)))))
}

func binaryModel(k int, low uint64) *model {
	m := modelOf(2)
	for i := range k {
		m.low = append(m.low, low>>i&1)
	}
	return m
}

func onBits[T uint8 | uint16 | uint32 | uint64](k int, low T) modelled[T] {
	return modelling(binaryModel(k, uint64(low)), tk.Must(field.NewBinary(k, low)))
}

func onPairs(k int, low uint64) modelled[[2]uint64] {
	return modelling(binaryModel(k, low), tk.Must(field.NewBinary128(k, [2]uint64{low})))
}

// usersExtension hides all of a ring but its methods.
type usersExtension[E any] struct{ ring.Extension[E] }

func asUsers[E any](m modelled[E]) modelled[E] {
	return modelling(m.model, tk.Must(field.FromExtension(ctx, usersExtension[E]{m.f})))
}

func onEach(t *testing.T, test func(extensionUnderTest, *testing.T), fields ...extensionUnderTest) {
	require.NotEmpty(t, fields)
	for _, f := range fields {
		t.Run(f.String(), func(t *testing.T) { test(f, t) })
	}
}
