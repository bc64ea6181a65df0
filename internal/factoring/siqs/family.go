package siqs

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// A pool is the primes of the base of which each A is a product.
type pool struct {
	members []*member // ascending
	target  float64   // the best A
	factors int       // how many an A has
	lines   int       // how many polynomials of a family are sieved
}

// A member is a prime of the pool.
type member struct {
	entry    int      // the first of its two in the base
	inverses []uint32 // modulo the prime of each column, or 0 for its own
}

// makePool chooses primes near a root of the best A.
func (s *search) makePool() {
	const mostLines = 1 << 10 // Past that, setting up a family costs next to nothing.
	primes := s.base.Primes
	s.target = math.Sqrt(2*integer.Float(s.discriminant)) / float64(s.base.Width)
	s.factors = max(int(math.Round(math.Log(s.target)/math.Log(s.plan.PoolPrime))), 3)
	s.lines = min(1<<(s.factors-1), mostLines)

	var doubles []int // the entries of the primes with two roots
	for i := range len(primes) - 1 {
		if primes[i] == primes[i+1] {
			doubles = append(doubles, i)
		}
	}
	ideal := uint32(math.Pow(s.target, 1/float64(s.factors)))
	centre, _ := slices.BinarySearchFunc(doubles, ideal, func(i int, p uint32) int { return int(primes[i]) - int(p) })
	size := min(8+2*s.factors, len(doubles))
	for _, entry := range doubles[min(max(centre-size/2, 0), len(doubles)-size):][:size] {
		s.members = append(s.members, &member{entry: entry, inverses: make([]uint32, len(s.primes))})
	}
	for column := twoColumn + 1; column < len(s.primes); column++ {
		s.invertMembers(column)
	}
}

// invertMembers inverts every member modulo the prime of a column, by Montgomery's trick.
func (s *search) invertMembers(column int) {
	m, product := &s.moduli[column], uint64(1)
	for _, q := range s.members {
		if prime := uint64(s.base.Primes[q.entry]); prime != m.M {
			q.inverses[column] = uint32(product)
			product = m.Reduce(product * prime)
		}
	}
	inverse, _ := m.Mont.Inverse(product)
	for _, q := range slices.Backward(s.members) {
		if prime := uint64(s.base.Primes[q.entry]); prime != m.M {
			q.inverses[column] = uint32(m.Reduce(inverse * uint64(q.inverses[column])))
			inverse = m.Reduce(inverse * prime)
		}
	}
}

// A family is the polynomials with one A = q₀q₁…. The term Tⱼ = γⱼ·A/qⱼ is a root of the discriminant modulo qⱼ,
// and 0 modulo the others. So each choice of signs in ±T₀ ± T₁ … gives a B, once A is added if the parity is wrong.
//
// Line i has a minus for each bit of the Gray code of i. From one line to the next, one sign changes.
type family struct {
	members []*member
	gammas  []uint64
	a       big.Int
	terms   []big.Int
	b       big.Int // of line 0
	addsA   bool
}

// newFamily returns the family of polynomials that a job sieves.
func (s *search) newFamily(job int32) *family {
	f := &family{members: s.choose(job), gammas: make([]uint64, s.factors), terms: make([]big.Int, s.factors)}
	var factor, cofactor, remainder big.Int
	f.a.SetUint64(1)
	for _, q := range f.members {
		f.a.Mul(&f.a, factor.SetUint64(uint64(s.base.Primes[q.entry])))
	}
	for j, q := range f.members {
		column := s.base.Columns[q.entry]
		m, gamma := &s.moduli[column], uint64(s.roots[q.entry])
		for _, other := range f.members {
			if other != q {
				gamma = m.Mul(gamma, uint64(other.inverses[column]))
			}
		}
		f.gammas[j] = gamma
		cofactor.QuoRem(&f.a, factor.SetUint64(m.M), &remainder)
		f.b.Add(&f.b, f.terms[j].Mul(&cofactor, factor.SetUint64(gamma)))
	}
	f.addsA = uint64(f.b.Bit(0)) != s.parity
	if f.addsA {
		f.b.Add(&f.b, &f.a)
	}
	return f
}

// choose draws members whose product is near the target. The job's number is the seed.
func (s *search) choose(job int32) (best []*member) {
	const draws, nearEnough = 16, 1.2
	random := rand.New(rand.NewPCG(uint64(job), 0))
	members, least := slices.Clone(s.members), math.Inf(1)
	for draw := 0; draw < draws && least > nearEnough; draw++ {
		ratio := 1 / s.target
		for i := range s.factors {
			j := i + random.IntN(len(members)-i)
			members[i], members[j] = members[j], members[i]
			ratio *= float64(s.base.Primes[members[i].entry])
		}
		if distance := max(ratio, 1/ratio); distance < least {
			best, least = append(best[:0], members[:s.factors]...), distance
		}
	}
	return best
}

// grayCode returns the signs of a line.
func grayCode(line int32) int32 { return line ^ line>>1 }

// squareRoot sets z to 2Ax + B, for the polynomial of a line.
func (f *family) squareRoot(z *big.Int, line int32, x int64) *big.Int {
	z.Mul(&f.a, big.NewInt(x))
	for j := range f.terms {
		if grayCode(line)>>j&1 == 1 {
			z.Sub(z, &f.terms[j])
		}
	}
	return z.Add(z.Lsh(z, 1), &f.b)
}
