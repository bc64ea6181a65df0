//go:build fflas

// Package fflas calls FFLAS-FFPACK. Its templates are slow to compile, so it is built only with the tag fflas.
package fflas

/*
#cgo CXXFLAGS: -O2 -march=native -w
#cgo LDFLAGS: -lgivaro -lgmpxx -lgmp -lopenblas
#include "fflas.h"
*/
import "C"

import "strings"

// Version names the library, and the BLAS below it with the kernels that the BLAS has chosen.
func Version() string {
	blas := strings.Fields(C.GoString(C.fflas_blas()))
	return "FFLAS-FFPACK " + C.GoString(C.fflas_version()) + " on OpenBLAS " + blas[1] + " for " + blas[len(blas)-2]
}

// Set gives the library two n×n matrices modulo an odd prime. Determinant and Invert need a prime above 2⁸.
func Set(a, b []uint64, n int, p uint64) {
	C.fflas_set((*C.uint64_t)(&a[0]), (*C.uint64_t)(&b[0]), C.long(n), C.uint64_t(p))
}

// Multiply multiplies the two matrices.
func Multiply() { C.fflas_multiply() }

// Determinant takes the determinant of the first.
func Determinant() { C.fflas_determinant() }

// Invert inverts the first.
func Invert() { C.fflas_invert() }

// Result returns the first entries of the last result.
func Result(count int) []uint64 {
	dst := make([]uint64, count)
	C.fflas_get_result((*C.uint64_t)(&dst[0]), C.long(count))
	return dst
}
