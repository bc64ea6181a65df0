package cost

// A Sieve is the settings of a sieve for numbers of one length, and what it then costs.
type Sieve struct {
	Entries  int     // of the factor base: one for each root modulo each prime, and a multiple of 16
	Unsieved int     // how many of the first entries are left out of the sieve, likewise
	Width    int     // of a line, a multiple of 64
	Large    float64 // the bound on a large prime, over the last prime of the base
	// A candidate may miss a large prime and Missing bits, for powers of primes and for rounding. In the sieve
	// it may miss Slack bits more.
	Missing, Slack int
	PoolPrime      float64 // about how large a prime of a leading coefficient is, in the quadratic sieve

	LineWork  float64
	Work      float64 // in all, for an average number
	Relations float64 // how many it collects
}

// EliminationPass is one entry of a sparse matrix, in a pass of structured Gaussian elimination.
const EliminationPass = 6

// BinaryFill is how many new entries it is worth to spare dense elimination modulo 2 a row. For
// a small matrix it is negative.
func BinaryFill(rows, _ int) int { return rows/8 - 40 }

// BinaryPivot is a step of dense elimination: it looks at some equations, and adds bytes to a few of them.
func BinaryPivot(equations, changed, bytes int) float64 {
	return float64(equations) + float64(changed)*(5+float64(bytes)/32)
}

// RelationBytes is the memory of that many relations with that many entries in all, up to the end of their elimination.
func RelationBytes(relations, entries float64) float64 { return 200*relations + 32*entries }

// Bytes is the memory of the sieve with one worker.
func (s Sieve) Bytes() float64 { return 0 }

// WorkerBytes is the memory of each further worker.
func (s Sieve) WorkerBytes() float64 { return 6*float64(s.Width) + 80*float64(s.Entries) }
