package opaque

// These move many elements in one call. A loop over At and Set would pay for a call at each element.

// PieceLength returns how many elements one call of assembly may take. The Go runtime cannot interrupt assembly, and
// its own copy is assembly too. When the collector stops the world, every goroutine waits for such a call to return.
func (l *Layout) PieceLength() int { return l.piece }

func pieceLength(size int) int {
	const (
		pieceBytes = 128 << 10 // tens of microseconds of work, and under a millisecond on untouched pages
		pieceAlign = 64        // It divides the length, so that a piece is whole vectors.
	)
	return max(pieceBytes/max(size, 1)/pieceAlign, 1) * pieceAlign
}

// Copy is the built-in copy.
func Copy(dst, src Vec) int {
	n := min(dst.length, src.length)
	if n == 0 {
		return 0
	}
	l := dst.layout
	l.requireSize(src.layout.size)
	if n <= l.piece || dst.To(n).Overlaps(src.To(n)) {
		l.mover.move(dst.data, src.data, n)
		return n
	}
	for lo := 0; lo < n; lo += l.piece {
		l.mover.move(dst.address(lo), src.address(lo), min(l.piece, n-lo))
	}
	return n
}

// Clone returns a copy of v.
func (v Vec) Clone() Vec {
	if v.length == 0 {
		return v
	}
	clone := v.layout.New(v.length)
	Copy(clone, v)
	return clone
}

// Fill sets every element to x.
func (v Vec) Fill(x Elem) {
	const oneByOne = 16 // Past so many, it is faster to double what is done.
	if v.length == 0 {
		return
	}
	v.Set(0, x)
	done := min(v.length, oneByOne)
	v.layout.mover.stride(v.data, v.data, 1, 0, done)
	if done < v.length {
		v.repeatStart(done)
	}
}

// Repeat fills v with copies of a row.
func (v Vec) Repeat(row Vec) { v.repeatStart(Copy(v, row)) }

// repeatStart fills v with copies of its first n elements.
func (v Vec) repeatStart(n int) {
	for ; n < v.length; n *= 2 {
		Copy(v.From(n), v.To(n))
	}
}

// CopyEvery sets dst[i·dstStep] = src[i·srcStep] for each i below n. No step is negative.
func CopyEvery(dst Vec, dstStep int, src Vec, srcStep, n int) {
	if n == 0 {
		return
	}
	// These check the last index of each.
	dst.address((n - 1) * dstStep)
	src.address((n - 1) * srcStep)
	dst.layout.requireSize(src.layout.size)
	dst.layout.mover.stride(dst.data, src.data, dstStep, srcStep, n)
}

// CopyReversed writes the elements of src to the start of dst, in the opposite order. The two must be apart.
func CopyReversed(dst, src Vec) {
	if src.length == 0 {
		return
	}
	dst.layout.requireSize(src.layout.size)
	dst.layout.mover.stride(dst.address(src.length-1), src.data, -1, 1, src.length)
}

// Transpose writes to dst the transpose of src, a matrix with that many rows. The two must be apart.
func Transpose(dst, src Vec, rows int) {
	columns := src.length / rows
	for i := 0; i < rows && columns > 0; i++ {
		CopyEvery(dst.From(i), rows, src.From(i*columns), 1, columns)
	}
}

// Gather sets dst[i] = src[indexes[i]] for each index.
func Gather[I uint32 | uint64](dst, src Vec, indexes []I) {
	if len(indexes) == 0 {
		return
	}
	switch l := src.layout; {
	case l.inline == 4:
		gather(Slice[uint32](dst), Slice[uint32](src), indexes)
	case l.inline == 8:
		gather(Slice[uint64](dst), Slice[uint64](src), indexes)
	case l.limbs != 0:
		gatherLimbs(Words[uint64](dst), Words[uint64](src), l.limbs, indexes)
	default:
		for i, index := range indexes {
			dst.Set(i, src.Peek(int(index)))
		}
	}
}

func gather[W, I uint32 | uint64](dst, src []W, indexes []I) {
	dst = dst[:len(indexes)]
	for i, index := range indexes {
		dst[i] = src[index]
	}
}

// gatherLimbs copies two limbs at a time. Where their number is odd, the last pair overlaps the one before it.
func gatherLimbs[I uint32 | uint64](dst, src []uint64, limbs int, indexes []I) {
	type pair = [2]uint64
	for i, index := range indexes {
		to, from := dst[i*limbs:][:limbs], src[int(index)*limbs:][:limbs]
		for j := 0; j+2 < limbs; j += 2 {
			*(*pair)(to[j:]) = pair(from[j:])
		}
		*(*pair)(to[limbs-2:]) = pair(from[limbs-2:])
	}
}
