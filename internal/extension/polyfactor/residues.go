package polyfactor

import (
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/linear/dense"
	"github.com/zmod-go/zmod/internal/poly/polynomial"
	"github.com/zmod-go/zmod/internal/poly/quotient"
)

// residues are the polynomials modulo one monic f of degree n ≥ 1.
type residues struct {
	*factorer
	modulus *polynomial.Modulus
	n       int
	mulWork float64 // of one product
}

// modulo prepares f. End its use with release.
func (s *factorer) modulo(f bulk.Vec) *residues {
	return &residues{factorer: s, modulus: s.poly.NewModulus(f), n: f.Len() - 1, mulWork: s.poly.MulModWork(f.Len())}
}

func (z *residues) release() { z.poly.ReleaseModulus(z.modulus) }

func (z *residues) reduce(a bulk.Vec) bulk.Vec { return z.poly.Residue(a, z.modulus) }

// reserveProducts is reserve for that many products.
func (z *residues) reserveProducts(count int) bool {
	return z.reserve(budget.Cost{Work: float64(count) * z.mulWork})
}

// powerProducts returns the products that a power takes.
func powerProducts(e integer.Int) (count int) {
	for _, word := range e.View().Bits() {
		count += bits.OnesCount(uint(word))
	}
	return count + e.BitLen() - 2
}

// pow returns aᵉ, for e ≥ 1.
func (z *residues) pow(a bulk.Vec, e integer.Int) bulk.Vec {
	power, exponent := a.Clone(), e.View()
	mulTo := func(dst, a, b bulk.Vec) { z.poly.MulModTo(dst, a, b, z.modulus) }
	if short := quotient.NewShort(z.r, z.modulus.F); short != nil {
		mulTo = short.MulTo
	}
	z.reserveProducts(powerProducts(e))
	for bit := e.BitLen() - 2; bit >= 0 && z.Err() == nil; bit-- {
		mulTo(power, power, power)
		if exponent.Bit(bit) == 1 {
			mulTo(power, power, a)
		}
	}
	return power
}

// frobenius returns x^q.
func (z *residues) frobenius() bulk.Vec {
	z.reserveProducts(z.q.BitLen())
	return z.poly.PowLinear(z.r.Zero, z.q.View(), z.modulus)
}

// fillWithPowers writes 1, h, h², … to rows of zeros.
func (z *residues) fillWithPowers(rows dense.Matrix, h bulk.Vec) {
	rows.Set(0, 0, z.r.One)
	if rows.Rows == 1 {
		return
	}
	bulk.Copy(rows.Row(1), h)
	byH := z.poly.Prepare(h, z.modulus)
	defer z.poly.ReleasePrepared(byH)
	for i := 2; i < rows.Rows && z.Err() == nil; i++ {
		z.poly.MulPreparedTo(rows.Row(i), rows.Row(i-1), byH, z.modulus)
	}
}
