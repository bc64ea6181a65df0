//go:build !purego

package sieving

import (
	"unsafe"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

var sets = [...]*kernelSet{
	isa.Portable: &portable,
	isa.AVX2: {
		mark: markScalar, reaching: reachingVector, within: withinGo,
		raise: shifting(raiseAVX2), lower: shifting(lowerAVX2), passing: passingBy(passingAVX2), starting: searching(startingAVX2),
	},
	isa.AVX512: {
		mark: markScalar, reaching: reachingVector, within: searching(withinAVX512),
		raise: shifting(raiseAVX512), lower: shifting(lowerAVX512), passing: passingBy(passingAVX512), starting: searching(startingAVX512),
	},
}

func kernels() *kernelSet { return sets[isa.Use.Vector] }

// The functions below give each kernel the signature of its portable twin.

func markScalar(cells []byte, width int, primes, roots []uint32, groups []Group) {
	markAMD64(&cells[0], width, &primes[0], &roots[0], (*[3]uint16)(unsafe.Pointer(&groups[0])), len(groups))
}

func reachingVector(dst []uint32, cells []byte, threshold byte) int {
	return reachingAVX2(&dst[0], &cells[0], len(cells), uint32(threshold))
}

func shifting(kernel func(roots, deltas, primes *uint32, n int)) func(roots, deltas, primes []uint32) {
	return func(roots, deltas, primes []uint32) { kernel(&roots[0], &deltas[0], &primes[0], len(roots)) }
}

func searching(kernel func(dst, roots *uint32, n int, x uint32) int) func(dst, roots []uint32, x uint32) int {
	return func(dst, roots []uint32, x uint32) int { return kernel(&dst[0], &roots[0], len(roots), x) }
}

func passingBy(kernel func(dst, roots, inverses *uint32, n int, position, most uint32) int) func(dst, roots, inverses []uint32, position uint32) int {
	return func(dst, roots, inverses []uint32, position uint32) int {
		return kernel(&dst[0], &roots[0], &inverses[0], len(roots), position, mostSteps)
	}
}
