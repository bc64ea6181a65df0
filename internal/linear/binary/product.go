// Package binary is linear algebra modulo 2 on packed bits, by the method of the Four Russians.
package binary

import (
	"sync"

	"github.com/zmod-go/zmod/internal/budget"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/bitmatrix"
)

// A Matrix is packed bits.
type Matrix = bitmatrix.Matrix

const wordBits = bitmatrix.WordBits

var spareTables sync.Pool // of *bitmatrix.Tables

// Bytes returns the memory of a matrix of that shape, and of the scratch space to work on it.
func Bytes(rows, cols int) float64 {
	const lineBytes, choiceBytes = bitmatrix.LineBits / 8, 8
	return float64(rows)*(stripes(cols)*lineBytes+choiceBytes) + bitmatrix.TablesBytes
}

func stripes(cols int) float64 { return float64(Matrix{Cols: cols}.Stripes()) }

// ProductWork returns the work of MulAdd.
func ProductWork(rows, depth, cols int) float64 {
	return cost.BitStripe(rows) * stripes(cols) * float64(Matrix{Cols: depth}.Words())
}

// addProduct adds a product of depth at most 64 to c, from that row and that stripe on. The left factor is the choices,
// one for each row. The right factor is that many rows of b, which may be rows of c.
func addProduct(m *budget.Meter, c Matrix, row, stripe int, choices []uint64, b Matrix, first, count int) error {
	return m.Each(c.Stripes()-stripe, 1, cost.BitStripe(len(choices)), func(lo, hi int) {
		tables, ok := spareTables.Get().(*bitmatrix.Tables)
		if !ok {
			tables = new(bitmatrix.Tables)
		}
		defer spareTables.Put(tables)
		for s := stripe + lo; s < stripe+hi; s++ {
			tables.Fill(b.Stripe(s)[first:][:count])
			tables.AddChosen(c.Stripe(s)[row:], choices)
		}
	})
}

// MulAdd adds ab to c.
func MulAdd(m *budget.Meter, c, a, b Matrix) error {
	choices := make([]uint64, a.Rows)
	for w := range a.Words() {
		a.Column(choices, 0, w)
		if err := addProduct(m, c, 0, 0, choices, b, w*wordBits, min(wordBits, b.Rows-w*wordBits)); err != nil {
			return err
		}
	}
	return nil
}
