package tile

import "math"

// A packing is a way to make a lane of a residue, and perhaps of a second one, its partner.
type packing int

const (
	packWords     packing = iota // the nearest integer
	packPairs                    // the nearest integers of the residue and of its partner
	packBytes                    // the two signed bytes of the nearest integer
	packMultiples                // the nearest integers of the residue and of 256 times the residue
	packings
)

// A target says where packed lanes go: those of each row, and those of each vector of a row.
type target struct {
	lanes       []uint32
	row, vector int
}

// packLeft packs a block of the left factor, or of its negative. In pairs, the first half of the terms have the last half as partners.
func (w *workspace) packLeft(a Block[uint32], negate bool) {
	if negate {
		w.k[flipAt], w.k[offsetAt] = math.MaxUint32, w.k[modulusAt]+1
	}
	steps := w.steps(a.Cols)
	how := [...]packing{inWords: packWords, inPairs: packPairs, inBytes: packBytes}[w.format]
	w.pack(how, target{w.left, leftRow, w.set.lanes}, a.part(0, 0, a.Rows, steps), a.Cols-steps)
	w.k[flipAt], w.k[offsetAt] = 0, 0
}

// packRight packs a block of the right factor into panels.
func (w *workspace) packRight(b Block[uint32]) {
	steps, lanes := w.steps(b.Rows), w.set.lanes
	panel := w.set.panelLength(steps)
	how := [...]packing{inWords: packWords, inPairs: packPairs, inBytes: packMultiples}[w.format]
	w.pack(how, target{w.right, lanes, panel}, b.part(0, 0, steps, b.Cols), (b.Rows-steps)*b.Stride)
	if w.format == inPairs && b.Rows%2 == 1 { // The middle term lies in both halves, and must count once.
		for v := range ceilDiv(b.Cols, lanes) {
			first := w.right[v*panel:][:lanes]
			for i := range first {
				first[i] &= math.MaxUint16
			}
		}
	}
}

// rowsForKernel returns how many rows a kernel may pack. It takes whole vectors, and so reads past the end of a row. The
// lanes that come of that reach no result. The last rows, where it would read past the end of the data, are left to the twin.
func (b Block[T]) rowsForKernel(set *kernelSet, partner int) int {
	if set.isPortable() {
		return 0
	}
	rows, reach := b.Rows, partner+roundUp(b.Cols, set.lanes)
	for rows > 0 && (rows-1)*b.Stride+reach > len(b.Data) {
		rows--
	}
	return rows
}

// pack takes each entry with the partner that lies so far after it.
func (w *workspace) pack(how packing, dst target, src Block[uint32], partner int) {
	vectors, whole := ceilDiv(src.Cols, w.set.lanes), src.rowsForKernel(w.set, partner)
	if whole > 0 {
		_ = dst.lanes[(whole-1)*dst.row+(vectors-1)*dst.vector+w.set.lanes-1] // The kernel checks no index.
		w.set.pack[how](&dst.lanes[0], dst.row*laneBytes, dst.vector*laneBytes, &src.Data[0], src.Stride*laneBytes, partner*laneBytes, whole, vectors, &w.k)
	}
	for i := whole; i < src.Rows; i++ {
		row, partners := src.row(i), src.Data[i*src.Stride+partner:]
		for v := range vectors {
			lo, hi := v*w.set.lanes, min((v+1)*w.set.lanes, src.Cols)
			packGo(how, dst.lanes[i*dst.row+v*dst.vector:], row[lo:hi], partners[lo:hi], &w.k)
		}
	}
}
