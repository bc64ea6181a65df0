package bulk

// The methods here cut long slices into pieces, since the runtime cannot interrupt a kernel. They call no kernel on an
// empty slice, on which some of gnark-crypto's panic. An operand may be longer than dst.

// isOnePiece reports whether a slice can go to a kernel as it is. Most can, and the
// short ones would feel the cost of a loop.
func (r *Ring) isOnePiece(n int) bool { return uint(n-1) < uint(r.PieceLength()) }

// onPieces calls a kernel of two slices on each piece.
func (r *Ring) onPieces(kernel func(dst, a, b Start, n int), dst, a, b Vec) {
	for lo := 0; lo < dst.Len(); lo += r.PieceLength() {
		n := min(dst.Len()-lo, r.PieceLength())
		kernel(dst.From(lo).Start(n), a.From(lo).Start(n), b.From(lo).Start(n), n)
	}
}

// AddVec sets dst[i] = a[i] + b[i].
func (r *Ring) AddVec(dst, a, b Vec) {
	if n := dst.Len(); r.isOnePiece(n) {
		r.kernels.Adder.AddVec(dst.Start(n), a.Start(n), b.Start(n), n)
		return
	}
	r.onPieces(r.kernels.Adder.AddVec, dst, a, b)
}

// SubVec sets dst[i] = a[i] - b[i].
func (r *Ring) SubVec(dst, a, b Vec) {
	if n := dst.Len(); r.isOnePiece(n) {
		r.kernels.Adder.SubVec(dst.Start(n), a.Start(n), b.Start(n), n)
		return
	}
	r.onPieces(r.kernels.Adder.SubVec, dst, a, b)
}

// MulVec sets dst[i] = a[i]·b[i].
func (r *Ring) MulVec(dst, a, b Vec) {
	if n := dst.Len(); r.isOnePiece(n) {
		r.kernels.Multiplier.MulVec(dst.Start(n), a.Start(n), b.Start(n), n)
		return
	}
	r.onPieces(r.kernels.Multiplier.MulVec, dst, a, b)
}

// MulScaled sets dst[i] = a[i]·b[i]/Radix.
func (r *Ring) MulScaled(dst, a, b Vec) {
	if n := dst.Len(); r.isOnePiece(n) {
		r.kernels.ScaledMultiplier.MulScaled(dst.Start(n), a.Start(n), b.Start(n), n)
		return
	}
	r.onPieces(r.kernels.ScaledMultiplier.MulScaled, dst, a, b)
}

// OffsetVec sets dst[i] = a[i] + c, where c does not point into dst.
func (r *Ring) OffsetVec(dst, a Vec, c Elem) {
	if n := dst.Len(); r.isOnePiece(n) {
		r.kernels.Adder.OffsetVec(dst.Start(n), a.Start(n), n, c)
		return
	}
	r.onPieces(func(dst, a, _ Start, n int) { r.kernels.Adder.OffsetVec(dst, a, n, c) }, dst, a, a)
}

// ScaleVec sets dst[i] = a[i]·c, where c does not point into dst.
func (r *Ring) ScaleVec(dst, a Vec, c Elem) {
	if n := dst.Len(); r.isOnePiece(n) {
		r.kernels.Multiplier.ScaleVec(dst.Start(n), a.Start(n), n, c)
		return
	}
	r.onPieces(func(dst, a, _ Start, n int) { r.kernels.Multiplier.ScaleVec(dst, a, n, c) }, dst, a, a)
}

// Dot returns the sum of a[i]·b[i].
func (r *Ring) Dot(a, b Vec) Elem { return r.DotTo(Elem{}, a, b) }

// DotTo is Dot into a room, which is no part of a or b.
func (r *Ring) DotTo(room Elem, a, b Vec) Elem {
	if n := a.Len(); r.isOnePiece(n) {
		return r.kernels.Dotter.DotTo(room, a.Start(n), b.Start(n), n)
	}
	sum, part := r.FromUint64To(room, 0), r.BorrowRoom()
	r.onPieces(func(_, a, b Start, n int) { sum = r.AddTo(sum, sum, r.kernels.Dotter.DotTo(part, a, b, n)) }, a, a, b)
	r.ReturnRoom(part)
	return sum
}

// FallVec is that of the [Faller]. The ring's costs must have a Fall.
func (r *Ring) FallVec(dst, checkpoints Vec, n []uint32, stride int) {
	const leastPiece = 64
	piece := max(r.PieceLength()/stride, leastPiece) // An element takes up to a stride of products.
	for lo := 0; lo < dst.Len(); lo += piece {
		hi := min(lo+piece, dst.Len())
		r.kernels.Faller.FallVec(dst.Slice(lo, hi), checkpoints, n[lo:hi], stride)
	}
}

// IndexIrregular returns the index of the first value that is 0 or not canonical, or -1.
func (r *Ring) IndexIrregular(a Vec) int { return r.scan(a, r.kernels.Scanner.IndexIrregular) }

// IndexUnreduced returns the index of the first value that is not canonical, or -1. The ring has a Ranger.
func (r *Ring) IndexUnreduced(a Vec) int { return r.scan(a, r.kernels.Ranger.IndexUnreduced) }

// scan returns the first index that a kernel finds in some piece, or -1.
func (r *Ring) scan(a Vec, kernel func(piece Vec) int) int {
	for lo := 0; lo < a.Len(); lo += r.PieceLength() {
		if i := kernel(a.Part(lo, min(a.Len()-lo, r.PieceLength()))); i >= 0 {
			return lo + i
		}
	}
	return -1
}
