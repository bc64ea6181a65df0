package cost

import (
	"math"
	"slices"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/internal/kernel/sieving"
)

// A Sieve is the settings of a sieve for numbers of one length, and what it then costs.
// BenchmarkCalibrate of packages siqs and indexcalc times each setting against its neighbours.
type Sieve struct {
	Bits     int     // the length of the numbers
	Entries  int     // of the factor base: one for each root modulo each prime, in whole blocks
	Unsieved int     // how many of the first entries are left out of the sieve, likewise
	Width    int     // of a line, in whole blocks of cells
	Large    float64 // the bound on a large prime, over the last prime of the base
	// A candidate may miss a large prime and Missing bits, for powers of primes and for rounding. In the sieve
	// it may miss Slack bits more.
	Missing, Slack int
	PoolPrime      float64 // about how large a prime of a leading coefficient is, in the quadratic sieve
	Ideals         int     // the entries of the second factor base, in index calculus

	// These are for an average number. One number can take twice as much.
	Lines, Relations float64 // how many it sieves, and collects
	Sieving          float64 // the work of those lines
	Work             float64 // in all
	Descent          float64 // each further logarithm, in index calculus
}

// The last row is extrapolated.
var quadraticSieves = []Sieve{
	{Bits: 64, Entries: 112, Unsieved: 16, Width: 4096, Large: 15, Missing: -4, Slack: 10, PoolPrime: 200, Lines: 16, Relations: 125, Sieving: 8e4, Work: 2e5},
	{Bits: 83, Entries: 176, Unsieved: 16, Width: 6144, Large: 20, Missing: -2, Slack: 9, PoolPrime: 200, Lines: 60, Relations: 250, Sieving: 2.5e5, Work: 4.5e5},
	{Bits: 100, Entries: 368, Unsieved: 16, Width: 6656, Large: 16, Missing: -2, Slack: 9, PoolPrime: 250, Lines: 170, Relations: 520, Sieving: 6e5, Work: 1e6},
	{Bits: 133, Entries: 1200, Unsieved: 32, Width: 16384, Large: 40, Slack: 12, PoolPrime: 600, Lines: 830, Relations: 2200, Sieving: 6e6, Work: 8e6},
	{Bits: 166, Entries: 4160, Unsieved: 64, Width: 20480, Large: 70, Missing: 4, Slack: 14, PoolPrime: 800, Lines: 5200, Relations: 1e4, Sieving: 5e7, Work: 6e7},
	{Bits: 199, Entries: 11200, Unsieved: 64, Width: 24576, Large: 200, Missing: 2, Slack: 16, PoolPrime: 1000, Lines: 37e3, Relations: 38e3, Sieving: 4.3e8, Work: 4.8e8},
	{Bits: 233, Entries: 28000, Unsieved: 80, Width: 28672, Large: 300, Missing: 2, Slack: 18, PoolPrime: 2000, Lines: 3e5, Relations: 11e4, Sieving: 4.8e9, Work: 5.1e9},
	{Bits: 266, Entries: 70000, Unsieved: 96, Width: 32768, Large: 300, Missing: 2, Slack: 20, PoolPrime: 2500, Lines: 1.8e6, Relations: 3e5, Sieving: 4.7e10, Work: 5e10},
	{Bits: 300, Entries: 160000, Unsieved: 96, Width: 65536, Large: 300, Missing: 2, Slack: 20, PoolPrime: 3000, Lines: 7e6, Relations: 8e5, Sieving: 6e11, Work: 6.3e11},
}

// Up to 64 bits the factor bases are a little larger than is fastest, so that the smooth values do not run out.
var indexSieves = []Sieve{
	{Bits: 28, Entries: 32, Ideals: 48, Width: 256, Large: 4, Slack: 2, Lines: 12, Relations: 150, Sieving: 1.5e5, Work: 4e5, Descent: 4e3},
	{Bits: 48, Entries: 96, Ideals: 96, Width: 768, Large: 6, Slack: 2, Lines: 50, Relations: 360, Sieving: 7e5, Work: 1.7e6, Descent: 2.5e4},
	{Bits: 64, Entries: 208, Ideals: 192, Width: 2048, Large: 8, Slack: 2, Lines: 130, Relations: 800, Sieving: 2.2e6, Work: 6e6, Descent: 1.8e5},
	{Bits: 96, Entries: 768, Ideals: 352, Unsieved: 16, Width: 8192, Large: 16, Slack: 8, Lines: 1000, Relations: 3000, Sieving: 1.6e7, Work: 7e7, Descent: 6e6},
	{Bits: 128, Entries: 3200, Ideals: 1008, Unsieved: 16, Width: 32768, Large: 30, Slack: 10, Lines: 3100, Relations: 15e3, Sieving: 1.3e8, Work: 1.2e9, Descent: 9e7},
}

// QuadraticSieve returns the sieve that splits a number of that length, if there is one.
func QuadraticSieve(bitLen int) (Sieve, bool) { return sieveFor(quadraticSieves, bitLen) }

// IndexCalculus returns the sieve that finds logarithms modulo a prime of that length, if there is one.
func IndexCalculus(bitLen int) (Sieve, bool) { return sieveFor(indexSieves, bitLen) }

// sieveFor interpolates between two rows of a table.
func sieveFor(table []Sieve, bitLen int) (s Sieve, ok bool) {
	if bitLen < table[0].Bits || bitLen > table[len(table)-1].Bits {
		return s, false
	}
	next := 1 + slices.IndexFunc(table[1:], func(row Sieve) bool { return row.Bits >= bitLen })
	a, b := &table[next-1], &table[next]
	share := float64(bitLen-a.Bits) / float64(b.Bits-a.Bits)
	linear := func(x, y, unit int) int {
		return unit * int(math.Round((float64(x)+share*float64(y-x))/float64(unit)))
	}
	geometric := func(x, y float64) float64 {
		if x == y {
			return x
		}
		return x * math.Pow(y/x, share)
	}
	blocks := func(x, y, unit int) int {
		return unit * int(math.Round(geometric(float64(x), float64(y))/float64(unit)))
	}
	s = Sieve{
		Bits: bitLen, Entries: blocks(a.Entries, b.Entries, sieving.Block), Ideals: blocks(a.Ideals, b.Ideals, sieving.Block),
		Unsieved: linear(a.Unsieved, b.Unsieved, sieving.Block), Width: blocks(a.Width, b.Width, sieving.CellBlock),
		Large: geometric(a.Large, b.Large), Missing: linear(a.Missing, b.Missing, 1), Slack: linear(a.Slack, b.Slack, 1),
		PoolPrime: geometric(a.PoolPrime, b.PoolPrime), Lines: geometric(a.Lines, b.Lines), Relations: geometric(a.Relations, b.Relations),
		Sieving: geometric(a.Sieving, b.Sieving), Work: geometric(a.Work, b.Work), Descent: geometric(a.Descent, b.Descent),
	}
	if hasKernels := isa.Use.Vector == isa.AVX2 || isa.Use.Vector == isa.AVX512; !hasKernels {
		s.Work += s.Sieving * (portableSieving - 1)
		s.Sieving *= portableSieving
	}
	return s, true
}

// portableSieving is how many times as long a line takes with no vector kernels.
const portableSieving = 2.5

// SieveMargin is how many times its estimate the work limit must hold, for a sieve to start.
const SieveMargin = 1.5

// CurvesFirst is the work that elliptic curves get before the quadratic sieve. A longer number is
// likelier to have a prime that they find, so their share of the sieve's work grows with the length.
func (s Sieve) CurvesFirst() float64 {
	const leastShare, mostShare = 0.08, 0.25
	const bitsAtNone, bitsToWhole = 50, 700 // Between those two shares, it follows this line.
	return s.Work * min(max(float64(s.Bits-bitsAtNone)/bitsToWhole, leastShare), mostShare)
}

// LineWork is the work of one line.
func (s Sieve) LineWork() float64 { return s.Sieving / s.Lines }

// Bytes is the memory of the sieve with one worker.
func (s Sieve) Bytes() float64 {
	const entriesInRelation = 20
	return s.BaseBytes() + RelationBytes(s.Relations, entriesInRelation*s.Relations)
}

// BaseBytes is that memory before there are relations.
func (s Sieve) BaseBytes() float64 { return 150*float64(s.Entries+s.Ideals) + s.WorkerBytes() }

// WorkerBytes is the memory of each further worker.
func (s Sieve) WorkerBytes() float64 {
	return 1e4 + 2*float64(s.Width) + 80*float64(s.Entries+s.Ideals)
}

// RelationBytes is the memory of that many relations with that many entries in all, up to the end of their elimination.
func RelationBytes(relations, entries float64) float64 { return 200*relations + 32*entries }

// Doubled returns index calculus with factor bases and lines of twice the size.
func (s Sieve) Doubled() Sieve {
	s.Entries, s.Ideals, s.Width = 2*s.Entries, 2*s.Ideals, min(2*s.Width, sieving.MaxWidth)
	s.Relations, s.Sieving = 2*s.Relations, 2*s.Sieving
	return s
}

// DescentTrial is one fraction that a descent tries.
func (s Sieve) DescentTrial() float64 { return 4*float64(s.Bits) + float64(s.Entries)/8 }

// EliminationPass is one entry of a sparse matrix, in a pass of structured Gaussian elimination.
const EliminationPass = 6

// BinaryFill is how many new entries it is worth to spare dense elimination modulo 2 a row. For
// a small matrix it is negative.
func BinaryFill(rows, _ int) int { return rows/8 - 40 }

// A step of Lanczos's method takes each entry twice, and does several products for each row.
const (
	LanczosEntry = 1.2
	LanczosRow   = 40
)

// LanczosFill is how many new entries it is worth to spare Lanczos's method a row, and so a step.
func LanczosFill(rows, entries int) int { return entries/max(rows, 1) + LanczosRow }
