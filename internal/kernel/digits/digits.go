// Package digits is arithmetic on blocks of eight numbers, modulo an odd n of
// hundreds or thousands of bits.
//
// A block holds digit 0 of all eight, then digit 1, and so on, at 52 bits a digit.
// Nothing is fully reduced. With R = 2^(52·digits) > 16n, operands below 4n give
// a product below (16n² + Rn)/R < 2n, and two such give a sum or a difference
// below 4n. So a sum may feed a product, but not another sum.
package digits

import (
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

const (
	// Lanes is how many numbers a block holds.
	Lanes = 8
	// MaxBits is the longest modulus. A digit of a product gathers four terms below
	// 2⁵² from each row, and a carry, which fit a word for up to 1,023 rows.
	MaxBits = 1023*digitBits - 4

	digitBits = 52
	digitMask = 1<<digitBits - 1
)

// Modulus is n with its constants. It is safe for concurrent use. The slices of a
// call are whole blocks, and either the same or apart.
type Modulus struct {
	negInv   uint64 // -1/n mod 2⁶⁴
	n, twice []uint64
	ifma     bool
	sums     sync.Pool // of *[]uint64, a block long
}

// New needs an odd n of at most MaxBits.
func New(n *big.Int) *Modulus {
	k := (n.BitLen() + 4 + digitBits - 1) / digitBits
	m := &Modulus{n: make([]uint64, k), twice: make([]uint64, k), ifma: isa.Use.IFMA}
	split(m.n, 1, n)
	split(m.twice, 1, new(big.Int).Lsh(n, 1))
	m.negInv = -word.InverseWrapped(m.n[0])
	return m
}

// split writes the digits of x to every stride-th word of dst.
func split(dst []uint64, stride int, x *big.Int) {
	x = new(big.Int).Set(x)
	for i, mask := 0, big.NewInt(digitMask); i < len(dst); i += stride {
		dst[i] = new(big.Int).And(x, mask).Uint64()
		x.Rsh(x, digitBits)
	}
}

// Width returns the words in a block.
func (m *Modulus) Width() int { return Lanes * len(m.n) }

// Set writes x < R to one lane of a block.
func (m *Modulus) Set(block []uint64, lane int, x *big.Int) { split(block[lane:m.Width()], Lanes, x) }

// Get reads one lane of a block.
func (m *Modulus) Get(block []uint64, lane int) *big.Int {
	x := new(big.Int)
	for i := len(m.n) - 1; i >= 0; i-- {
		x.Lsh(x, digitBits).Add(x, word.Big(block[i*Lanes+lane]))
	}
	return x
}

// Add sets z = x + y.
func (m *Modulus) Add(z, x, y []uint64) {
	for i, w := 0, m.Width(); i < len(z); i += w {
		m.add(z[i:i+w], x[i:i+w], y[i:i+w])
	}
}

// Sub sets z = x - y + 2n.
func (m *Modulus) Sub(z, x, y []uint64) {
	for i, w := 0, m.Width(); i < len(z); i += w {
		m.sub(z[i:i+w], x[i:i+w], y[i:i+w])
	}
}

// Mul sets z ≡ xy/R.
func (m *Modulus) Mul(z, x, y []uint64) {
	t, ok := m.sums.Get().(*[]uint64)
	if !ok {
		sums := make([]uint64, m.Width())
		t = &sums
	}
	for i, w := 0, m.Width(); i < len(z); i += w {
		clear(*t)
		m.mul(z[i:i+w], x[i:i+w], y[i:i+w], *t)
	}
	m.sums.Put(t)
}
