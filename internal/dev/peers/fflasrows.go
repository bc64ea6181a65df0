//go:build fflas

package main

import (
	"slices"

	"github.com/zmod-go/zmod/internal/dev/peers/fflas"
)

func fflasVersion() string { return ", " + fflas.Version() }

var fflasRows = []sweep{
	row("A product of matrices, up to 16 bits", "FFLAS `fgemm`", slices.Concat(
		matrixCases[uint32](matrixProduct, byFFLAS, fixed(3), "modulo 3", productSides...),
		matrixCases[uint32](matrixProduct, byFFLAS, primeOf(8), "8 bits", productSides...),
		matrixCases[int](matrixProduct, byFFLAS, primeOf(8), "8 bits", productSides...),
		matrixCases[uint32](matrixProduct, byFFLAS, primeOf(13), "13 bits", productSides...),
		matrixCases[uint32](matrixProduct, byFFLAS, primeOf(16), "16 bits", productSides...),
		matrixCases[int](matrixProduct, byFFLAS, primeOf(16), "16 bits", productSides...))...),
	row("`Det`, 16 bits", "FFLAS `Det`", inTwoTypes(matrixDet, byFFLAS, primeOf(16), eliminationSide)...),
	row("`Inverse` of a matrix, 16 bits", "FFLAS `Invert`", inTwoTypes(matrixInverse, byFFLAS, primeOf(16), eliminationSide)...),
}

func byFFLAS(p matrixProblem) side {
	fflas.Set(p.a, p.b, p.n, p.m)
	once := map[matrixOperation]func(){matrixProduct: fflas.Multiply, matrixDet: fflas.Determinant, matrixInverse: fflas.Invert}[p.op]
	return side{p.repeats, func() {
		for range p.repeats {
			once()
		}
	}, func() []uint64 { return fflas.Result(p.resultLength()) }}
}
