package bulk

import "unsafe"

// The Go runtime cannot interrupt assembly. When the collector stops the world, it
// waits for a running kernel to return, and every other goroutine waits with it.
// So the methods here cut long slices into pieces.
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

// isOnePiece reports whether a slice can go to a kernel as it is. Most can, and the
// short ones would feel the cost of a loop.
func isOnePiece[E any](a []E) bool { return len(a) > 0 && len(a) <= pieceLength[E]() }

// onPieces calls a kernel of two slices on each piece.
func onPieces[E any](kernel func(dst, a, b []E), dst, a, b []E) {
	for lo, hi := 0, 0; lo < len(dst); lo = hi {
		hi = pieceEnd[E](lo, len(dst))
		kernel(dst[lo:hi], a[lo:hi], b[lo:hi])
	}
}

// onPiecesWith calls a kernel of a slice and a constant on each piece.
func onPiecesWith[E any](kernel func(dst, a []E, c E), dst, a []E, c E) {
	onPieces(func(dst, a, _ []E) { kernel(dst, a, c) }, dst, a, a)
}

// AddVec sets dst[i] = a[i] + b[i].
func (r *Ring[E]) AddVec(dst, a, b []E) {
	if isOnePiece(dst) {
		r.kernels.Adder.AddVec(dst, a, b)
		return
	}
	onPieces(r.kernels.Adder.AddVec, dst, a, b)
}

// SubVec sets dst[i] = a[i] - b[i].
func (r *Ring[E]) SubVec(dst, a, b []E) {
	if isOnePiece(dst) {
		r.kernels.Adder.SubVec(dst, a, b)
		return
	}
	onPieces(r.kernels.Adder.SubVec, dst, a, b)
}

// MulVec sets dst[i] = a[i]·b[i].
func (r *Ring[E]) MulVec(dst, a, b []E) {
	if isOnePiece(dst) {
		r.kernels.Multiplier.MulVec(dst, a, b)
		return
	}
	onPieces(r.kernels.Multiplier.MulVec, dst, a, b)
}

// MulScaled sets dst[i] = a[i]·b[i]/Radix.
func (r *Ring[E]) MulScaled(dst, a, b []E) {
	if isOnePiece(dst) {
		r.kernels.ScaledMultiplier.MulScaled(dst, a, b)
		return
	}
	onPieces(r.kernels.ScaledMultiplier.MulScaled, dst, a, b)
}

// OffsetVec sets dst[i] = a[i] + c.
func (r *Ring[E]) OffsetVec(dst, a []E, c E) {
	if isOnePiece(dst) {
		r.kernels.Adder.OffsetVec(dst, a, c)
		return
	}
	onPiecesWith(r.kernels.Adder.OffsetVec, dst, a, c)
}

// ScaleVec sets dst[i] = a[i]·c.
func (r *Ring[E]) ScaleVec(dst, a []E, c E) {
	if isOnePiece(dst) {
		r.kernels.Multiplier.ScaleVec(dst, a, c)
		return
	}
	onPiecesWith(r.kernels.Multiplier.ScaleVec, dst, a, c)
}

// Dot returns the sum of a[i]·b[i].
func (r *Ring[E]) Dot(a, b []E) E {
	if isOnePiece(a) {
		return r.kernels.Dotter.Dot(a, b)
	}
	sum := r.FromUint64(0)
	onPieces(func(_, a, b []E) { sum = r.Add(sum, r.kernels.Dotter.Dot(a, b)) }, a, a, b)
	return sum
}

// FallVec multiplies dst[i] by the falling factorial of n[i] < 2³¹ that has n[i] mod stride
// factors. The stride is a power of two, and the ring's costs must have a Fall.
func (r *Ring[E]) FallVec(dst []E, n []uint32, stride int) {
	piece := max(pieceLength[E]()/stride, pieceAlign) // It does that many times the work.
	for lo := 0; lo < len(dst); lo += piece {
		hi := min(lo+piece, len(dst))
		r.kernels.Faller.FallVec(dst[lo:hi], n[lo:hi], stride)
	}
}

// IndexIrregular finds the first value that is 0 or not canonical, or is -1.
func (r *Ring[E]) IndexIrregular(a []E) int {
	for lo, hi := 0, 0; lo < len(a); lo = hi {
		hi = pieceEnd[E](lo, len(a))
		if i := r.kernels.Scanner.IndexIrregular(a[lo:hi]); i >= 0 {
			return lo + i
		}
	}
	return -1
}

// CopyVec is the built-in copy, which is assembly too, for slices that lie apart.
func CopyVec[E any](dst, src []E) int {
	n := min(len(dst), len(src))
	if n <= pieceLength[E]() {
		return copy(dst, src)
	}
	onPieces(copyPiece, dst[:n], src, src)
	return n
}

// copyPiece is a function of its own because a goroutine can be stopped at a call.
//
//go:noinline
func copyPiece[E any](dst, src, _ []E) { copy(dst, src) }
