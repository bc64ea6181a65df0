// Package sieve finds the smooth values of polynomials. It is what the quadratic sieve
// and index calculus share.
//
// A prime p divides f(x) exactly where x is a root of f modulo p. So a [Line] of cells, one for each x,
// gains log p along each such progression, and the cells that come close to log f(x) are the
// candidates. A value that has only primes of the [Base], and at most one large prime, gives a
// relation. A [Collection] gathers those until they outnumber their primes.
package sieve

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/zmod-go/zmod/internal/cost"
	"github.com/zmod-go/zmod/internal/kernel/sieving"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// Block divides the length of a Base.
const Block = sieving.Block

// A Base is a factor base. It has an entry for each root of the polynomials modulo each of its
// odd primes. It does not change, and goroutines share it.
type Base struct {
	Primes  []uint32 // ascending
	Columns []int32  // of each entry, in a relation
	Width   int      // of a line

	divisors []word.ExactDivisor
	weights  []byte // the logarithm of each prime, to the base 2

	// The entries before sieved are not sieved, since they have many positions and little weight.
	// Those from sparse on have at most one position in a line.
	sieved, sparse int
	inverses       []uint32        // of the primes before sparse, modulo 2³²
	groups         []sieving.Group // of the entries from sieved to sparse
	runs           []run           // of the entries from sparse on
}

// A run is entries that have the same weight.
type run struct {
	from, to int
	weight   byte
}

// NewBase takes ascending primes, with the column of each, in whole Blocks.
func NewBase(primes []uint32, columns []int32, s cost.Sieve) *Base {
	b := &Base{Primes: primes, Columns: columns, Width: s.Width}
	b.divisors, b.weights = make([]word.ExactDivisor, len(primes)), make([]byte, len(primes))
	for i, p := range primes {
		b.divisors[i] = word.NewExactDivisor(uint64(p))
		b.weights[i] = byte(length(float64(p) * math.Sqrt2))
	}
	b.sieved = min(s.Unsieved, len(primes))
	dense, _ := slices.BinarySearch(primes, uint32(s.Width))
	b.sparse = max((dense+Block-1)/Block*Block, b.sieved)
	b.inverses = make([]uint32, b.sparse)
	for i := range b.inverses {
		b.inverses[i] = uint32(b.divisors[i].Quo(1))
	}
	for i := b.sieved; i < b.sparse; i += sieving.GroupSize {
		b.groups = append(b.groups, sieving.NewGroup(primes[i:], s.Width, b.weights[i+sieving.GroupSize/2]))
	}
	for i := b.sparse; i < len(primes); i += Block {
		if len(b.runs) == 0 || b.runs[len(b.runs)-1].weight != b.weights[i] {
			b.runs = append(b.runs, run{from: i, weight: b.weights[i]})
		}
		b.runs[len(b.runs)-1].to = i + Block
	}
	return b
}

// length returns ⌊log₂ |x|⌋, and is very negative for 0.
func length(x float64) int {
	const fractionBits, exponentMask, bias = 52, 1<<11 - 1, 1023
	return int(math.Float64bits(x)>>fractionBits&exponentMask) - bias
}

// LargeBound returns the bound on a large prime: that multiple of the base's last prime, and at most its square.
func (b *Base) LargeBound(multiple float64) uint64 {
	last := float64(b.Primes[len(b.Primes)-1])
	return uint64(min(last*min(multiple, last), math.MaxUint32))
}

// A Number is an integer of any length, known by its low word and its rough size. That is enough
// to factor it: once the primes that are known to divide it are taken out, the rest fits a word.
type Number struct {
	Low   uint64 // modulo 2⁶⁴
	Rough float64
}

// NumberOf returns x as a Number.
func NumberOf[T constraints.Integer](x T) Number { return Number{Low: uint64(x), Rough: float64(x)} }

// NumberOfBig returns x ≥ 0 as a Number.
func NumberOfBig(x *big.Int) Number {
	radix := Number{Low: 1 << bits.UintSize & math.MaxUint64, Rough: 1 << bits.UintSize} // of math/big's words
	var n Number
	for _, w := range slices.Backward(x.Bits()) {
		n = n.Times(radix).Plus(NumberOf(w))
	}
	return n
}

// Plus returns x + y.
func (x Number) Plus(y Number) Number { return Number{x.Low + y.Low, x.Rough + y.Rough} }

// Times returns xy.
func (x Number) Times(y Number) Number { return Number{x.Low * y.Low, x.Rough * y.Rough} }

// A Polynomial is Ax² + Bx + C. The cell at a position stands for x = position - Width/2.
type Polynomial struct{ A, B, C Number }

// At returns f(x).
func (f *Polynomial) At(x int64) Number {
	return f.A.Times(NumberOf(x)).Plus(f.B).Times(NumberOf(x)).Plus(f.C)
}

// bound returns an upper bound on |f| from -|x| to |x|. It adds absolute values, so nothing cancels in the rounding.
func (f *Polynomial) bound(x int64) float64 {
	size := math.Abs(float64(x))
	return (math.Abs(f.A.Rough)*size+math.Abs(f.B.Rough))*size + math.Abs(f.C.Rough)
}
