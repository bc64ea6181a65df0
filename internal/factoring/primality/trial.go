package primality

import (
	"math"
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/kernel/wordprime"
)

// TrialBound ends the trial division of a number that is longer than a word.
const TrialBound = 1 << 10

// BlockCount is how many blocks of odd primes there are for trial division. Those primes go just past 2¹⁶, so they
// split every composite of 32 bits.
const BlockCount = 103

// A Block is 64 consecutive odd primes, prepared for trial division.
type Block struct {
	Divisors [wordprime.BlockLength]word.ExactDivisor
	short    wordprime.Block // the same primes, for a number of 32 bits
}

// blocks has the blocks that have been needed so far.
var blocks [BlockCount]atomic.Pointer[Block]

// BlockAt returns the block of that number, which it makes at the first call.
func BlockAt(i int) *Block {
	if b := blocks[i].Load(); b != nil {
		return b
	}
	return makeBlock(i)
}

// makeBlock goes on from the last prime of the block before. Goroutines that race to make a block make equal ones.
func makeBlock(i int) *Block {
	b, p := new(Block), uint64(1)
	if i > 0 {
		p = BlockAt(i - 1).Divisors[wordprime.BlockLength-1].D
	}
	for j := range wordprime.BlockLength {
		for p += 2; !IsPrime(p); {
			p += 2
		}
		b.Divisors[j] = word.NewExactDivisor(p)
		b.short.Set(j, uint32(p))
	}
	blocks[i].Store(b)
	return b
}

// Dividing returns a bit for each of the block's primes, which is set if that prime divides n.
func (b *Block) Dividing(n uint64) (hits uint64) {
	if n <= math.MaxUint32 {
		return b.short.Dividing(uint32(n))
	}
	// Most primes do not divide n, so the loop tries four in a turn.
	for i := 0; i < len(b.Divisors); i += 4 {
		four := (*[4]word.ExactDivisor)(b.Divisors[i:])
		if four[0].Divides(n) || four[1].Divides(n) || four[2].Divides(n) || four[3].Divides(n) {
			for j := range four {
				if four[j].Divides(n) {
					hits |= 1 << ((i + j) % 64)
				}
			}
		}
	}
	return hits
}
