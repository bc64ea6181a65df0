// Package tile multiplies blocks of matrices modulo a word, with delayed reduction.
//
// Both factors are first packed: each residue becomes the nearest integer, in signed lanes of 32 bits. The left factor keeps
// its rows. The right factor is cut into panels, each one vector wide. A kernel then keeps a tile of the product in registers.
// In one step, it multiplies a lane of each of the tile's rows by a vector of the panel.
package tile

import "sync"

// A Block is a part of a matrix of residues. Entry (i, j) is Data[i·Stride+j].
type Block[T uint32 | uint64] struct {
	Data               []T
	Rows, Cols, Stride int
}

// part returns the block of that shape whose first entry is (row, col).
func (b Block[T]) part(row, col, rows, cols int) Block[T] {
	return Block[T]{Data: b.Data[row*b.Stride+col:], Rows: rows, Cols: cols, Stride: b.Stride}
}

func (b Block[T]) row(i int) []T { return b.Data[i*b.Stride:][:b.Cols] }

// The kernels have these sizes built in.
const (
	tileRows  = 6
	laneBytes = 4
	mostLanes = 16  // in a vector
	mostSteps = 512 // in a call
	// leftRow is the lanes from one packed row to the next. It is no power of two, so that the rows share no set of the cache.
	leftRow = mostSteps + mostLanes
)

// constants are what the kernels need to know of a modulus below 2³². The first five are as in package vec.
type constants = [11]uint64

const (
	modulusAt = iota
	_
	normalizedAt
	reciprocalAt
	shiftAt
	halfAt // From this residue on, the nearest integer is negative.
	flipAt // A residue x is packed as (x XOR flip) + offset, which is x or m - x.
	offsetAt
	factorAt
	biasAt // a multiple of m that makes any sum positive
	runAt  // the most steps between two folds
)

type packKernel func(dst *uint32, dstRow, dstVector int, src *uint32, srcRow, partner, rows, vectors int, k *constants)

type splitKernel func(dst *uint32, dstRow, dstVector, plane int, src *uint64, srcRow, rows, vectors int, k *splitting)

// A kernelSet is the kernels of one instruction set. It has all of them or none.
type kernelSet struct {
	lanes int
	// A product of 64 bits takes two lanes, so a kernel sums half of the lanes in one register and the rest in another.
	// Sum j of half h belongs to lane h·halfGap + j·sumGap.
	halfGap, sumGap int

	pack     [packings]packKernel
	mulPairs func(c *uint32, stride, rows, vectors int, a, b *uint32, panel, steps int, k *constants)
	mulWords func(c *uint32, stride, rows int, a, b *uint32, steps int, k *constants)
	mulExact func(sums *exactSums, stride, rows int, a, b *uint32, steps, run int)
	split    [2]splitKernel
	weigh    func(c *uint64, stride, rows int, sums *exactSums, planes int, k *weighing)
}

var noKernels = kernelSet{lanes: 4, halfGap: 2, sumGap: 1}

func (s *kernelSet) isPortable() bool { return s.mulWords == nil }

func (s *kernelSet) laneOf(half, j int) int { return half*s.halfGap + j*s.sumGap }

// multiplications returns how many instructions multiply for one product of two lanes, with a fold after each run of steps.
func (s *kernelSet) multiplications(run int) float64 {
	const stepsInFold = 2
	products := float64(s.lanes / 2)
	if s.isPortable() {
		products = 0.5 // Go's loop takes twice the instructions.
	}
	return (1 + stepsInFold/float64(run)) / products
}

// panelLength returns the lanes from one panel to the next. A spare vector keeps that from being a power of two.
func (s *kernelSet) panelLength(steps int) int { return (steps + 1) * s.lanes }

// A workspace is the memory of one product.
type workspace struct {
	whole       []uint32
	left, right []uint32 // the packed factors

	// Short is a copy whose sign may change. The edge is the last columns of its result, where they fill no vector.
	Short
	edge []uint32

	long *longSpace
}

var workspaces sync.Pool

// borrowWorkspace returns room for that many packed rows, and for that many lanes of panels.
func borrowWorkspace(rows, rightLanes int) *workspace {
	w, ok := workspaces.Get().(*workspace)
	if !ok {
		w = new(workspace)
	}
	leftLanes, edgeLanes := rows*leftRow, rows*2*mostLanes
	if need := leftLanes + edgeLanes + rightLanes; len(w.whole) < need {
		w.whole = make([]uint32, need+need/4)
	}
	w.left, w.edge, w.right = w.whole[:leftLanes], w.whole[leftLanes:][:edgeLanes], w.whole[leftLanes+edgeLanes:]
	return w
}

func ceilDiv(a, b int) int { return int(uint(a+b-1) / uint(b)) }

func roundUp(a, unit int) int { return ceilDiv(a, unit) * unit }

// evenPiece returns the length of the fewest pieces of n that are about equal, and no longer than most.
func evenPiece(n, most int) int {
	if n <= most {
		return n
	}
	return ceilDiv(n, ceilDiv(n, most))
}
