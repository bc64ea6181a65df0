package primality

import (
	"math"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/kernel/wordprime"
)

// TrialBound ends the trial division of a number that is longer than a word.
const TrialBound = 1 << 10

// BlockCount is how many blocks of odd primes are listed for trial division. Those primes go up to about 2¹⁴.
const BlockCount = 30

// A Block is 64 consecutive odd primes, prepared for trial division.
type Block struct {
	Divisors [wordprime.BlockLength]word.ExactDivisor
	short    wordprime.Block // the same primes, for a number of 32 bits
}

// Blocks returns the list, which it makes at the first call.
var Blocks = sync.OnceValue(func() *[BlockCount]Block {
	blocks, p := new([BlockCount]Block), uint64(1)
	for i := range blocks {
		for j := range wordprime.BlockLength {
			for p += 2; !IsPrime(p); {
				p += 2
			}
			blocks[i].Divisors[j] = word.NewExactDivisor(p)
			blocks[i].short.Set(j, uint32(p))
		}
	}
	return blocks
})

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
