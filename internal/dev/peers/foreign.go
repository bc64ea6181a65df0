package main

/*
#cgo CFLAGS: -O2 -march=native
#cgo CXXFLAGS: -O2 -march=native
#cgo LDFLAGS: -lflint -lntl -lpari -lgmp
#include "peers.h"
*/
import "C"

import (
	"slices"
	"strings"
	"unsafe"
)

func first(a []uint64) *C.uint64_t { return (*C.uint64_t)(&a[0]) }

func flintVersion() string { return C.GoString(C.flint_version_string()) }

// startPeers starts the C libraries, and returns their versions.
func startPeers() string {
	C.keep_heap_warm()
	pari := C.GoString(C.pari_start())
	return "FLINT " + flintVersion() + ", NTL " + C.GoString(C.ntl_version()) + ", PARI " + strings.Fields(pari)[3] + fflasVersion()
}

func ntlInverses(dst, a []uint64, p uint64) {
	C.ntl_inverses(first(dst), first(a), C.long(len(a)), C.uint64_t(p))
}

func flintInverses(dst, a []uint64, p uint64) {
	C.flint_inverses(first(dst), first(a), C.long(len(a)), C.uint64_t(p))
}

func flintPowers(dst, a, e, m []uint64) {
	C.flint_powers(first(dst), first(a), first(e), first(m), C.long(len(a)))
}

func flintDots(dst, a, b []uint64, m uint64) {
	C.flint_dots(first(dst), C.long(len(dst)), first(a), first(b), C.long(len(a)), C.uint64_t(m))
}

func flintFactorials(dst, n []uint64, p uint64, fast bool) {
	C.flint_factorials(first(dst), first(n), C.long(len(dst)), C.uint64_t(p), C.int(bit(fast)))
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

func flintLeastFactors(dst, a []uint64) { C.flint_least_factors(first(dst), first(a), C.long(len(a))) }

func flintPrimality(dst, a []uint64) { C.flint_primality(first(dst), first(a), C.long(len(a))) }

func flintSquareRoots(dst, a, p []uint64) {
	C.flint_square_roots(first(dst), first(a), first(p), C.long(len(a)))
}

func flintBasis(primes []uint64) { C.flint_basis(first(primes), C.long(len(primes))) }

func flintRecombine(dst, residues []uint64) {
	C.flint_recombine(first(dst), first(residues), C.long(len(dst)))
}

func pariBinomials(dst, n, k []uint64, p uint64, e int) {
	C.pari_binomials(first(dst), C.long(len(dst)/len(n)), first(n), first(k), C.long(len(n)), C.uint64_t(p), C.long(e))
}

func pariLogs(dst, g, h, p []uint64) {
	C.pari_logs(first(dst), first(g), first(h), first(p), C.long(len(h)))
}

func pariGenerators(dst, p []uint64) { C.pari_generators(first(dst), first(p), C.long(len(p))) }

func pariPartitions(dst, n []uint64, m uint64) {
	C.pari_partitions(first(dst), first(n), C.long(len(n)), C.uint64_t(m))
}

func pariLeastFactors(dst, a []uint64) { C.pari_least_factors(first(dst), first(a), C.long(len(a))) }

// longWords is the length of each number in the slices of the next two functions.
const longWords = C.LONG_WORDS

func pariLongLogs(dst, g, h, p []uint64) {
	C.pari_long_logs(first(dst), first(g), first(h), first(p), C.long(len(h)/longWords))
}

func pariLongLeastFactors(dst, a []uint64) {
	C.pari_long_least_factors(first(dst), first(a), C.long(len(a)/longWords))
}

func montgomeryProducts(dst, a, b []uint32, m uint32, repeats int) {
	start := func(x []uint32) *C.uint32_t { return (*C.uint32_t)(&x[0]) }
	C.montgomery_products(start(dst), start(a), start(b), C.long(len(a)), C.uint32_t(m), C.long(repeats))
}

func ntlSetPolynomials(a, b []uint64, m uint64, transformPrime bool) {
	C.ntl_set_polynomials(first(a), first(b), C.long(len(a)), C.uint64_t(m), C.int(bit(transformPrime)))
}

func ntlMultiply(repeats int) { C.ntl_multiply(C.long(repeats)) }

func ntlInvertSeries(n int) { C.ntl_invert_series(C.long(n)) }

func ntlResult(n int) []uint64 {
	dst := make([]uint64, n)
	C.ntl_get_result(first(dst), C.long(n))
	return dst
}

// A flintOperation takes two lists of one length, and returns a new one on C's heap.
type flintOperation func(a, b *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t

func flintMultiply(a, b *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_multiply(a, b, n, m)
}

func flintInvertSeries(a, b *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_invert_series(a, b, n, m)
}

func flintExpSeries(a, b *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_exp_series(a, b, n, m)
}

func flintEvaluate(a, b *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_evaluate(a, b, n, m)
}

func flintInterpolate(a, b *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_interpolate(a, b, n, m)
}

func flintBellNumbers(_, _ *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_bell_numbers(n, m)
}

func flintPartitionNumbers(_, _ *C.uint64_t, n C.long, m C.uint64_t) *C.uint64_t {
	return C.flint_partition_numbers(n, m)
}

// side returns the operation, whose result has that length, as one item.
func (op flintOperation) side(a, b []uint64, m uint64, length int) side {
	var result *C.uint64_t
	run := func() {
		C.free(unsafe.Pointer(result))
		result = op(first(a), first(b), C.long(len(a)), C.uint64_t(m))
	}
	return side{1, run, func() []uint64 {
		defer C.free(unsafe.Pointer(result))
		return slices.Clone(unsafe.Slice((*uint64)(result), length))
	}}
}
