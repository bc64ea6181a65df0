package main

/*
#cgo LDFLAGS: -lm4ri
#include "matrices.h"
*/
import "C"

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

const eliminationSide = 500

var (
	productSides = []int{250, 512, 777, 1024, 2000}
	binarySides  = []int{3900, 4096}
)

var matrixRows = []sweep{
	row("A product of matrices, 30 bits", "NTL `mul`", inTwoTypes(matrixProduct, byNTL, primeOf(30), productSides...)...),
	row("A product of matrices, 59 bits", "NTL `mul`", matrixCases[int](matrixProduct, byNTL, primeOf(59), "", productSides...)...),
	row("A product of 4×4 matrices, of 30 bits", "NTL `mul`", inTwoTypes(matrixProduct, byNTL, primeOf(30), 4)...),
	row("A product of 17×17 matrices, of 30 bits", "NTL `mul`", inTwoTypes(matrixProduct, byNTL, primeOf(30), 17)...),
	row("`Det`, 30 bits", "NTL `determinant`", inTwoTypes(matrixDet, byNTL, primeOf(30), eliminationSide)...),
	row("`Det`, 59 bits", "NTL `determinant`", matrixCases[int](matrixDet, byNTL, primeOf(59), "", eliminationSide)...),
	row("`Inverse` of a matrix, 30 bits", "NTL `inv`", inTwoTypes(matrixInverse, byNTL, primeOf(30), eliminationSide)...),
	row("`Inverse` of a matrix, 59 bits", "NTL `inv`", matrixCases[int](matrixInverse, byNTL, primeOf(59), "", eliminationSide)...),
	row("`CharPoly`, 30 bits", "FLINT `nmod_mat_charpoly`", inTwoTypes(matrixCharPoly, byFLINT, primeOf(30), eliminationSide)...),
	row("`Det`, a composite", "FLINT `nmod_mat_det`", overComposites(matrixDet)...),
	row("`Howell`, a composite", "FLINT `nmod_mat_howell_form`", overComposites(matrixHowell)...),
	row("A product of matrices modulo 2, `uint8`", "M4RI `mzd_mul`", matrixCases[uint8](matrixProduct, byM4RI, fixed(2), "", binarySides...)...),
	row("`Rank` modulo 2, `uint8`", "M4RI `mzd_echelonize`", matrixCases[uint8](matrixRank, byM4RI, fixed(2), "", binarySides...)...),
	row("A product of matrices modulo 2, wider types", "M4RI `mzd_mul`", inTwoTypes(matrixProduct, byM4RI, fixed(2), binarySides...)...),
	row("`Rank` modulo 2, wider types", "M4RI `mzd_echelonize`", inTwoTypes(matrixRank, byM4RI, fixed(2), binarySides...)...),
}

// A matrixOperation is one of package matrix's.
type matrixOperation int

const (
	matrixProduct  matrixOperation = C.MATRIX_PRODUCT
	matrixDet      matrixOperation = C.MATRIX_DET
	matrixInverse  matrixOperation = C.MATRIX_INVERSE
	matrixCharPoly matrixOperation = C.MATRIX_CHARPOLY
	matrixHowell   matrixOperation = C.MATRIX_HOWELL
	matrixRank     matrixOperation = C.MATRIX_RANK
)

// A matrixProblem is an operation on two n×n matrices, or on the first of them.
type matrixProblem struct {
	op         matrixOperation
	a, b       []uint64
	n, repeats int
	m          uint64
}

func (p matrixProblem) resultLength() int {
	if p.op == matrixDet {
		return 1
	}
	return p.n * p.n
}

func primeOf(bits int) func() uint64 { return func() uint64 { return prime(bits) } }

func inTwoTypes(op matrixOperation, peer func(matrixProblem) side, modulus func() uint64, sides ...int) []namedCase {
	return slices.Concat(matrixCases[uint32](op, peer, modulus, "", sides...), matrixCases[int](op, peer, modulus, "", sides...))
}

// overComposites has moduli with few units and with many, and powers of one prime.
func overComposites(op matrixOperation) (cases []namedCase) {
	for _, m := range []uint64{6, 720720, 223092870, 387420489, 1e9, 1 << 29, 32749 * 32719} {
		cases = append(cases, matrixCases[int](op, byFLINT, fixed(m), fmt.Sprint("modulo ", m), eliminationSide)...)
	}
	return cases
}

// matrixCases has zmod take elements of type T. Each side runs once untimed.
func matrixCases[T uint8 | uint32 | int](op matrixOperation, peer func(matrixProblem) side, modulus func() uint64, name string, sides ...int) []namedCase {
	const leastTerms = 1 << 22 // A shorter run is repeated.
	if name != "" {
		name += ", "
	}
	return over(fmt.Sprintf("%s`%T`, n = %%d", name, T(0)), func(n int) trial {
		n = cutForAnswers(n, 100+n%100)
		p := matrixProblem{op: op, n: n, m: modulus(), repeats: cutForAnswers(max(leastTerms/(n*n*n+100), 1), 1)}
		p.a, p.b = randomMatrix(p), randomMatrix(p)
		return trial{warm(peer(p)), func() side {
			r := must(ring.New(T(p.m)))
			in := func(a []uint64) matrix.Dense[T] {
				return matrix.Dense[T]{Rows: n, Cols: n, Data: mapped(a, func(x uint64) T { return T(x) })}
			}
			a, b := in(p.a), in(p.b)
			return warm(repeated(p.repeats, 1, func() []T { return onMatrices(op, r, a, b) }, func(x T) uint64 { return uint64(x) }))
		}}
	}, sides...)
}

// randomMatrix returns one that has an inverse, if the problem needs that.
func randomMatrix(p matrixProblem) []uint64 {
	for {
		a := matrix.Dense[uint64]{Rows: p.n, Cols: p.n, Data: drawn(p.n*p.n, func() uint64 { return rand.Uint64N(p.m) })}
		if p.op != matrixInverse || must(matrix.Det(context.Background(), must(ring.New(p.m)), a)) != 0 {
			return a.Data
		}
	}
}

func onMatrices[T uint8 | uint32 | int](op matrixOperation, r ring.Ring[T], a, b matrix.Dense[T]) []T {
	ctx := context.Background()
	switch op {
	case matrixProduct:
		return matrix.Mul(r, a, b).Data
	case matrixDet:
		return []T{must(matrix.Det(ctx, r, a))}
	case matrixInverse:
		return must(matrix.Inverse(ctx, r, a)).Data
	case matrixCharPoly:
		return must(matrix.CharPoly(ctx, r, a))
	case matrixHowell:
		return must(matrix.Howell(ctx, r, a)).Data
	}
	rank := must(matrix.Rank(ctx, r, a))
	return []T{T(rank % 256), T(rank / 256)}
}

func byNTL(p matrixProblem) side {
	C.ntl_set_matrices(first(p.a), first(p.b), C.long(p.n), C.uint64_t(p.m))
	return side{p.repeats, func() { C.ntl_on_matrices(uint32(p.op), C.long(p.repeats)) }, func() []uint64 {
		dst := make([]uint64, p.resultLength())
		C.ntl_get_matrix(first(dst), C.long(len(dst)))
		return dst
	}}
}

func byFLINT(p matrixProblem) side {
	C.flint_set_matrix(first(p.a), C.long(p.n), C.uint64_t(p.m))
	dst := slices.Clone(p.a)
	return side{1, func() { dst = dst[:C.flint_on_matrix(first(dst), uint32(p.op))] }, func() []uint64 { return dst }}
}

// byM4RI starts from packed bits, and leaves its result packed.
func byM4RI(p matrixProblem) side {
	C.m4ri_set_matrices(first(p.a), first(p.b), C.long(p.n))
	if p.op == matrixRank {
		var rank uint64
		return side{1, func() { rank = uint64(C.m4ri_rank()) }, func() []uint64 { return []uint64{rank % 256, rank / 256} }}
	}
	return side{1, func() { C.m4ri_multiply() }, func() []uint64 {
		dst := make([]uint64, p.n*p.n)
		C.m4ri_get_product(first(dst))
		return dst
	}}
}
