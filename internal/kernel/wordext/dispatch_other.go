//go:build (!amd64 && !arm64) || purego

package wordext

import "github.com/zmod-go/zmod/internal/kernel/isa"

func vectorElements(isa.Features) int { return 0 }

func mulVectors(_ isa.Features, _ bool, _, _, _ *uint32, _, _ int, _ *[26]uint32) {
	panic("wordext: this build has no kernels")
}
