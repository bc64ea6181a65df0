package bulk

import "unsafe"

// The Go runtime cannot interrupt assembly. When the collector stops the world, it
// waits for a running kernel to return, and every other goroutine waits with it.
// So the methods here, which hide those of Kernels, cut long slices into pieces.
// They call no kernel on an empty slice, on which some of gnark-crypto's panic.

const (
	// pieceBytes is the most of each operand that one kernel call takes. That is
	// tens of microseconds of work, and under a millisecond on untouched pages.
	pieceBytes = 128 << 10
	// pieceAlign divides the length of a piece, so that it is whole vectors.
	pieceAlign = 64
)

// pieceLength returns how many elements make a piece.
func pieceLength[E any]() int {
	size := max(int(unsafe.Sizeof(*new(E))), 1)
	return max(pieceBytes/size/pieceAlign, 1) * pieceAlign
}

// pieceEnd returns the end of the piece that starts at lo, in a slice of length n.
func pieceEnd[E any](lo, n int) int { return lo + min(n-lo, pieceLength[E]()) }

// AddVec sets dst[i] = a[i] + b[i].
func (r *Ring[E]) AddVec(dst, a, b []E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		r.Kernels.AddVec(dst[lo:hi], a[lo:hi], b[lo:hi])
	}
}

// SubVec sets dst[i] = a[i] - b[i].
func (r *Ring[E]) SubVec(dst, a, b []E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		r.Kernels.SubVec(dst[lo:hi], a[lo:hi], b[lo:hi])
	}
}

// MulVec sets dst[i] = a[i]·b[i].
func (r *Ring[E]) MulVec(dst, a, b []E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		r.Kernels.MulVec(dst[lo:hi], a[lo:hi], b[lo:hi])
	}
}

// MulScaled sets dst[i] = a[i]·b[i]/Radix.
func (r *Ring[E]) MulScaled(dst, a, b []E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		r.Kernels.MulScaled(dst[lo:hi], a[lo:hi], b[lo:hi])
	}
}

// OffsetVec sets dst[i] = a[i] + c.
func (r *Ring[E]) OffsetVec(dst, a []E, c E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		r.Kernels.OffsetVec(dst[lo:hi], a[lo:hi], c)
	}
}

// ScaleVec sets dst[i] = a[i]·c.
func (r *Ring[E]) ScaleVec(dst, a []E, c E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		r.Kernels.ScaleVec(dst[lo:hi], a[lo:hi], c)
	}
}

// Dot returns the sum of a[i]·b[i].
func (r *Ring[E]) Dot(a, b []E) E {
	if len(a) == 0 {
		return r.FromUint64(0)
	}
	hi := pieceEnd[E](0, len(a))
	sum := r.Kernels.Dot(a[:hi], b[:hi])
	for lo := hi; lo < len(a); lo = hi {
		hi = pieceEnd[E](lo, len(a))
		sum = r.Add(sum, r.Kernels.Dot(a[lo:hi], b[lo:hi]))
	}
	return sum
}

// IndexIrregular finds the first value that is 0 or not canonical, or is -1.
func (r *Ring[E]) IndexIrregular(a []E) int {
	for lo, hi := 0, 0; lo < len(a); lo = hi {
		hi = pieceEnd[E](lo, len(a))
		if i := r.Kernels.IndexIrregular(a[lo:hi]); i >= 0 {
			return lo + i
		}
	}
	return -1
}

// CopyVec is the built-in copy, which is assembly too, for slices that lie apart.
func CopyVec[E any](dst, src []E) int {
	n := min(len(dst), len(src))
	for lo, hi := 0, 0; lo < n; lo = hi {
		hi = pieceEnd[E](lo, n)
		copyPiece(dst[lo:hi], src[lo:hi])
	}
	return n
}

// copyPiece is a function of its own because a goroutine can be stopped at a call.
//
//go:noinline
func copyPiece[E any](dst, src []E) { copy(dst, src) }
