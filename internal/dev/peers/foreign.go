package main

/*
#cgo CFLAGS: -O2 -march=native
#cgo CXXFLAGS: -O2 -march=native
#cgo LDFLAGS: -lflint -lntl -lpari -lgmp
#include "peers.h"
*/
import "C"

import "strings"

func first(a []uint64) *C.uint64_t { return (*C.uint64_t)(&a[0]) }

// startPeers returns the versions.
func startPeers() string {
	pari := C.GoString(C.pari_start())
	return "FLINT " + C.GoString(C.flint_version_string()) + ", NTL " + C.GoString(C.ntl_version()) + ", PARI " + strings.Fields(pari)[3]
}

func ntlInverses(dst, a []uint64, p uint64) {
	C.ntl_inverses(first(dst), first(a), C.long(len(a)), C.uint64_t(p))
}

func flintProducts(dst, a, b []uint64, m uint64, repeats int) {
	C.flint_products(first(dst), first(a), first(b), C.long(len(a)), C.uint64_t(m), C.long(repeats))
}

func flintFactorial(n, p uint64) uint64 {
	return uint64(C.flint_factorial(C.uint64_t(n), C.uint64_t(p)))
}

func flintLeastFactors(dst, a []uint64) { C.flint_least_factors(first(dst), first(a), C.long(len(a))) }

func flintPrimality(dst, a []uint64) { C.flint_primality(first(dst), first(a), C.long(len(a))) }

func flintSquareRoots(dst, a []uint64, p uint64) {
	C.flint_square_roots(first(dst), first(a), C.long(len(a)), C.uint64_t(p))
}

func flintBasis(primes []uint64) { C.flint_basis(first(primes), C.long(len(primes))) }

func flintRecombine(dst, residues []uint64) {
	C.flint_recombine(first(dst), first(residues), C.long(len(dst)))
}

func pariBinomials(dst, n, k []uint64, p uint64, e int) {
	C.pari_binomials(first(dst), C.long(len(dst)/len(n)), first(n), first(k), C.long(len(n)), C.uint64_t(p), C.long(e))
}

func pariLogs(dst, h []uint64, g, p uint64) {
	C.pari_logs(first(dst), first(h), C.long(len(h)), C.uint64_t(g), C.uint64_t(p))
}
