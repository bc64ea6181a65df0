package dense

import (
	"math/big"
	"math/bits"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/kernel/tile"
	"github.com/zmod-go/zmod/internal/memory"
)

// byPrimes takes one block after another through the primes of the basis.
func (p *Multiplier) byPrimes(c, a, b Matrix, subtract bool) (err error) {
	if p.primes == nil {
		p.primes = newPrimeBasis(p.Ring)
	}
	height, depth, width := evenPiece(a.Rows, BlockSide), evenPiece(a.Cols, BlockSide), evenPiece(b.Cols, BlockSide)
	for row := 0; row < a.Rows; row += height {
		for term := 0; term < a.Cols; term += depth {
			for col := 0; col < b.Cols && err == nil; col += width {
				rows, terms, cols := min(height, a.Rows-row), min(depth, a.Cols-term), min(width, b.Cols-col)
				err = p.blockByPrimes(c.Part(row, col, rows, cols), a.Part(row, term, rows, terms), b.Part(term, col, terms, cols), subtract)
			}
		}
	}
	return err
}

// newRows returns that many rows of words, each with room for whole vectors.
func newRows(count, length int) [][]uint32 {
	all, length := make([][]uint32, count), bulk.WholeVectors(length)
	words := memory.New[uint32](count * length)
	for i := range all {
		all[i] = words[i*length:][:length]
	}
	return all
}

func (p *Multiplier) blockByPrimes(c, a, b Matrix, subtract bool) error {
	leftDigits, err := p.digitsOf(a)
	if err != nil {
		return err
	}
	rightDigits, err := p.digitsOf(b)
	if err != nil {
		return err
	}
	primes, entries := p.primes.primes, c.Rows*c.Cols
	terms := newRows(1+len(primes), entries) // the wraps, and then the shares
	work := p.price.Work(a.Rows, a.Cols, b.Cols) - p.price.Result*c.Entries()
	err = p.Meter.Each(len(primes), 1, work/float64(len(primes)), func(lo, hi int) {
		space := stagingSpace.Borrow(len(leftDigits[0]) + len(rightDigits[0]))
		defer stagingSpace.Return(space)
		left, right := (*space)[:len(leftDigits[0])], (*space)[len(leftDigits[0]):]
		for k := lo; k < hi; k++ {
			primes[k].residues(left, leftDigits)
			primes[k].residues(right, rightDigits)
			primes[k].ScaleVec(left, left, primes[k].toShare)
			primes[k].kernels.MulAdd(blockLike(c, terms[1+k]), blockLike(a, left), blockLike(b, right), false)
		}
	})
	if err != nil {
		return err
	}
	return p.Meter.Each(entries, bulk.WholeVectors(1), p.price.Result, func(lo, hi int) {
		for ; lo < hi; lo += cachedEntries {
			p.recombine(c, terms, lo, min(lo+cachedEntries, hi), subtract)
		}
	})
}

// blockLike views words as a block with the shape of a, and no gaps.
func blockLike(a Matrix, words []uint32) tile.Block[uint32] {
	return tile.Block[uint32]{Data: words, Rows: a.Rows, Cols: a.Cols, Stride: a.Cols}
}

// digitsOf returns a row for each digit, the lowest first, which has that digit of every entry.
func (p *Multiplier) digitsOf(a Matrix) ([][]uint32, error) {
	r, digits := p.Ring, newRows(p.primes.digits, a.Rows*a.Cols)
	return digits, p.Meter.Each(a.Rows, 1, float64(a.Cols*len(digits)), func(lo, hi int) {
		for at := lo * a.Cols; at < hi*a.Cols; at++ {
			if x := a.Peek(at/a.Cols, at%a.Cols); r.Flat() {
				putDigits(digits, at, r.Limbs(x))
			} else {
				putDigits(digits, at, r.ToBig(x).Bits())
			}
		}
	})
}

// recombine adds to the entries of c from lo to hi the numbers that have their shares, or subtracts those numbers.
func (p *Multiplier) recombine(c Matrix, terms [][]uint32, lo, hi int, subtract bool) {
	const carryWords = 2
	b, r := p.primes, p.Ring
	words, parts := newRows(b.words+carryWords, hi-lo), make([][]uint32, len(terms))
	for k, row := range terms {
		parts[k] = row[lo:][:len(words[0])]
	}
	b.setWraps(parts[0], parts[1:])
	b.sum.Apply(words, parts)
	number, limbs := new(big.Int), make([]big.Word, ceilDiv(32*len(words), bits.UintSize))
	for at := lo; at < hi; at++ {
		clear(limbs)
		for j, row := range words {
			limbs[32*j/bits.UintSize] |= big.Word(row[at-lo]) << (32 * j % bits.UintSize)
		}
		row, col, x := c.Row(at/c.Cols), at%c.Cols, r.FromBig(number.SetBits(limbs))
		if subtract {
			r.SubAt(row, col, row.Peek(col), x)
		} else {
			r.AddAt(row, col, row.Peek(col), x)
		}
	}
}
