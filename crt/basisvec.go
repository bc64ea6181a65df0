package crt

import (
	"fmt"
	"math/big"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/ring"
)

// checkRows panics unless there is a row for each modulus, with a place for each of n numbers.
func (b *Basis[T]) checkRows(rows [][]T, n int) {
	sameLength(len(rows), b.basis.Len())
	for _, row := range rows {
		sameLength(len(row), n)
	}
}

// SplitVec is [Basis.Split] on each number: it sets dst[k][i] to x[i] modulo modulus k. So row k is a polynomial over
// the ring of that modulus, as lattice schemes keep it. Like the other slice forms, it panics unless there is
// one row for each modulus, and each row has one place for each number.
func (b *Basis[T]) SplitVec(dst [][]T, x []*big.Int) {
	b.checkRows(dst, len(x))
	column := make([]T, len(dst))
	for i, number := range x {
		b.Split(column, number)
		for k, row := range dst {
			row[i] = column[k]
		}
	}
}

// SplitInt64Vec is [Basis.SplitVec] for numbers that fit an int64. The slice x may be one of the rows.
func (b *Basis[T]) SplitInt64Vec(dst [][]T, x []int64) {
	b.checkRows(dst, len(x))
	var piece [256]int64 // It is a copy, in case a row overwrites x.
	for lo := 0; lo < len(x); lo += len(piece) {
		numbers := piece[:copy(piece[:], x[lo:])]
		for k, row := range dst {
			word.Residues(row[lo:], numbers, &(*b.moduli)[k])
		}
	}
}

// CombineVec sets z[i] to [Basis.Combine] of the residues in column i. Each nil entry of z is allocated.
func (b *Basis[T]) CombineVec(z []*big.Int, residues [][]T) {
	b.eachColumn(residues, len(z), func(i int, column []T) { z[i] = b.Combine(z[i], column) })
}

// CombineSignedVec is [Basis.CombineVec] into (-Modulus/2, Modulus/2].
func (b *Basis[T]) CombineSignedVec(z []*big.Int, residues [][]T) {
	b.eachColumn(residues, len(z), func(i int, column []T) { z[i] = b.CombineSigned(z[i], column) })
}

// CombineInt64Vec is [Basis.CombineSignedVec] for results that fit an int64. If one does not, the error is [ring.ErrOverflow]
// with the first such index, and dst is unchanged.
func (b *Basis[T]) CombineInt64Vec(dst []int64, residues [][]T) (err error) {
	results, z := make([]int64, len(dst)), new(big.Int)
	b.eachColumn(residues, len(dst), func(i int, column []T) {
		if !b.CombineSigned(z, column).IsInt64() && err == nil {
			err = fault.New(ring.ErrOverflow, fmt.Sprintf("index %d: %s does not fit an int64", i, integer.Brief(z)))
		}
		results[i] = z.Int64()
	})
	if err == nil {
		copy(dst, results)
	}
	return err
}

// eachColumn calls f on the residues of each of n numbers.
func (b *Basis[T]) eachColumn(rows [][]T, n int, f func(i int, column []T)) {
	b.checkRows(rows, n)
	column := make([]T, len(rows))
	for i := range n {
		for k, row := range rows {
			column[k] = row[i]
		}
		f(i, column)
	}
}
