package crosscheck

import (
	"math/big"
	"math/rand/v2"

	"github.com/zmod-go/zmod/field/gnark"
)

// element is what the oracle calls on gnark-crypto's own types.
type element[E any] interface {
	gnark.Element[E]
	Exp(E, *big.Int) *E
	Sqrt(*E) *E
	Legendre() int
}

// expected holds gnark-crypto's answers, as residues. Each x is paired with the next.
type expected struct {
	x                        []*big.Int
	sum, difference, product []*big.Int
	inverse, batch           []*big.Int // 0 for 0
	power, root              []*big.Int // root is nil for a non-residue
	legendre                 []int
	binomial                 []*big.Int // C(tableRow, k)
	farBinomial              []*big.Int // C(x, farColumn), for the first few x
}

const tableRow, farColumn, farRows = 1000, 50, 8

func (w *expected) next(i int) int { return (i + 1) % len(w.x) }

// inputs returns the edges of the field and of its limbs, and then random values.
func inputs(p *big.Int, rng *rand.Rand, samples int) (x []*big.Int) {
	anchors := []*big.Int{big.NewInt(-1), big.NewInt(1), new(big.Int).Rsh(p, 1)}
	for _, bit := range []int{32, 52, 64, 128, (p.BitLen() - 1) &^ 63, p.BitLen() - 1} {
		anchors = append(anchors, new(big.Int).Lsh(big.NewInt(1), uint(bit)))
	}
	for _, anchor := range anchors {
		for d := range int64(3) {
			x = append(x, new(big.Int).Add(anchor, big.NewInt(d-1)))
		}
	}
	for range samples {
		value := new(big.Int)
		for range p.BitLen()/64 + 2 {
			value.Lsh(value, 64).Or(value, new(big.Int).SetUint64(rng.Uint64()))
		}
		x = append(x, value)
	}
	for _, value := range x {
		value.Mod(value, p)
	}
	return x
}

func expect[E any, PE element[E]](x []*big.Int, batchInvert func([]E) []E) *expected {
	w, elements := &expected{x: x}, make([]E, len(x))
	fresh := func() PE { return new(E) }
	residue := func(z *E) *big.Int {
		if z == nil {
			return nil
		}
		return PE(z).BigInt(new(big.Int))
	}
	for i := range x {
		PE(&elements[i]).SetBigInt(x[i])
	}
	// falling returns n(n-1)…(n-k+1)/k! for each k up to last.
	falling := func(n *E, last uint64) (row []*big.Int) {
		c := fresh().SetUint64(1)
		for k := range last + 1 {
			row = append(row, residue(c))
			c = fresh().Mul(fresh().Mul(c, fresh().Sub(n, fresh().SetUint64(k))), fresh().Inverse(fresh().SetUint64(k+1)))
		}
		return row
	}
	for i, inverse := range batchInvert(elements) {
		a, b := &elements[i], &elements[w.next(i)]
		w.sum = append(w.sum, residue(fresh().Add(a, b)))
		w.difference = append(w.difference, residue(fresh().Sub(a, b)))
		w.product = append(w.product, residue(fresh().Mul(a, b)))
		w.inverse, w.batch = append(w.inverse, residue(fresh().Inverse(a))), append(w.batch, residue(&inverse))
		w.power = append(w.power, residue(fresh().Exp(*a, x[w.next(i)])))
		w.root, w.legendre = append(w.root, residue(fresh().Sqrt(a))), append(w.legendre, PE(a).Legendre())
		if i < farRows {
			w.farBinomial = append(w.farBinomial, falling(a, farColumn)[farColumn])
		}
	}
	w.binomial = falling(fresh().SetUint64(tableRow), tableRow)
	return w
}
