package quotient

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/arith/opaque"
	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/wordext"
)

// A Short multiplies modulo a polynomial of a few words, where calls on slices would take most of the time.
// It is no part of polynomial.Modulus, so that a program without quotient rings does not compile package wordext.
type Short struct {
	ring   *wordext.Ring
	isWide bool // A coefficient has 64 bits.
}

// NewShort takes a monic f. It returns nil unless f and the ring suit a Short.
func NewShort(r *bulk.Ring, f bulk.Vec) *Short {
	degree := f.Len() - 1
	if r.Plain() == nil || r.Size() < 4 || degree > cost.LongestShortModulus {
		return nil
	}
	var low [cost.LongestShortModulus]uint64
	r.Keys(low[:degree], f.To(degree))
	return &Short{ring: wordext.NewRing(r.Plain().M, low[:degree]), isWide: r.Size() == 8}
}

// MulTo writes the product of two residues, either of which may be dst.
func (s *Short) MulTo(dst, a, b bulk.Vec) {
	if s.isWide {
		wordext.Mul(s.ring, opaque.Words[uint64](dst), opaque.Words[uint64](a), opaque.Words[uint64](b))
		return
	}
	wordext.Mul(s.ring, opaque.Words[uint32](dst), opaque.Words[uint32](a), opaque.Words[uint32](b))
}
