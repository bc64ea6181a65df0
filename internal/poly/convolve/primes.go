package convolve

import (
	"github.com/zmod-go/zmod/internal/kernel/ntt"
	"github.com/zmod-go/zmod/internal/memory"
)

// transforms are a transform for each prime of a plan, on narrow or on wide residues. The interface hides the
// generic type, which every package that imports this one would otherwise compile again.
type transforms interface {
	count() int
	// radix returns the power of two by which a pointwise product modulo prime k is divided.
	radix(k int) uint64
	// accepts reports whether the transform modulo prime k takes every number up to x as it is.
	accepts(k int, x uint64) bool
}

type transformsOn[W ntt.Word] struct{ list []ntt.Transform[W] }

func newTransforms[W ntt.Word](p *plan, newTransform func(ntt.Domain, []W) ntt.Transform[W]) transforms {
	t := &transformsOn[W]{list: make([]ntt.Transform[W], len(p.primes))}
	for k, prime := range p.primes {
		t.list[k] = newTransform(ntt.DomainOf(prime, p.longestPlane), memory.New[W](ntt.TableWords(p.longestPlane)))
	}
	return t
}

func (t *transformsOn[W]) count() int                   { return len(t.list) }
func (t *transformsOn[W]) radix(k int) uint64           { return t.list[k].Radix() }
func (t *transformsOn[W]) accepts(k int, x uint64) bool { return t.list[k].Accepts(x) }

// The two functions below return the transforms of an engine whose primes are of that kind.

func narrowOf(e *engine) []ntt.Transform[uint32] { return e.transforms.(*transformsOn[uint32]).list }

func wideOf(e *engine) []ntt.Transform[uint64] { return e.transforms.(*transformsOn[uint64]).list }
