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
	const lineBytes, choiceBytes = bitmatrix.LineBits / 8, 8 * wordsAtOnce
	return float64(rows)*(stripes(cols)*lineBytes+choiceBytes) + bitmatrix.TablesBytes
}

func stripes(cols int) float64 { return float64(Matrix{Cols: cols}.Stripes()) }

// ProductWork returns the work of MulAdd.
func ProductWork(rows, depth, cols int) float64 {
	return cost.BitStripe(rows) * stripes(cols) * float64(Matrix{Cols: depth}.Words())
}

// eachStripe shares the stripes of a matrix from that one on among the cores, and lends tables for each.
func eachStripe(m *budget.Meter, a Matrix, first int, work float64, f func(stripe int, tables *bitmatrix.Tables)) error {
	return m.Each(a.Stripes()-first, 1, work, func(lo, hi int) {
		tables, ok := spareTables.Get().(*bitmatrix.Tables)
		if !ok {
			tables = new(bitmatrix.Tables)
		}
		defer spareTables.Put(tables)
		for s := lo; s < hi; s++ {
			f(first+s, tables)
		}
	})
}

// wordsAtOnce is how many words of each row of the left factor a stripe of the result takes, while it is in the cache.
const wordsAtOnce = 16

// MulAdd adds ab to c.
func MulAdd(m *budget.Meter, c, a, b Matrix) error {
	choices := make([]uint64, min(a.Words(), wordsAtOnce)*a.Rows)
	for first := 0; first < a.Words(); first += wordsAtOnce {
		count := min(wordsAtOnce, a.Words()-first)
		for w := range count {
			a.Column(choices[w*a.Rows:][:a.Rows], 0, first+w)
		}
		err := eachStripe(m, c, 0, float64(count)*cost.BitStripe(a.Rows), func(s int, tables *bitmatrix.Tables) {
			for w := range count {
				top := (first + w) * wordBits
				tables.Fill(b.Stripe(s)[top:min(top+wordBits, b.Rows)])
				tables.AddChosen(c.Stripe(s), choices[w*a.Rows:])
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}
