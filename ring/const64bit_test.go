//go:build amd64 || arm64

package ring_test

import "testing"

// A 32-bit CPU has no arrays this long.
func TestConstAtTheTopOfEachType(t *testing.T) {
	checkConst[uint32, [0]byte, [1 << 31]byte](t, 1<<31)
	checkConst[uint32, [0]byte, [1<<32 - 1]byte](t, 1<<32-1)
	checkConst[uint64, [1<<32 - 1]byte, [1]byte](t, 1<<64-1<<32+1)
	checkConst[uint64, [1<<32 - 1]byte, [1<<32 - 1]byte](t, 1<<64-1)
}
