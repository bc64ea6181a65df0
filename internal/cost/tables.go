package cost

// The costs of memory.
const (
	// FreshByte is the first touch of a byte that comes from the operating system.
	FreshByte = 0.5
	// Move is copying one element between a table in the cache and a lane.
	Move = 0.5
)

// Miss is the wait for one random entry of a table of that many bytes. It grows
// as the table leaves one cache after another.
func Miss(bytes float64) float64 {
	const bytesPerOperation, mainMemory = 500_000, 33
	return min(bytes/bytesPerOperation, mainMemory)
}

// Gather is copying one random entry of such a table to a lane. Independent look-ups
// overlap their waits.
func Gather(bytes float64) float64 {
	const overlap = 4
	return Move + Miss(bytes)/overlap
}

// The costs of planning.
const (
	// Query is the fixed work of a query that comes alone.
	Query = 60
	// NoShortcut is the extra work of a lone query on a table that has no shortcut: the query is taken apart, weighed
	// and recorded, and its look-ups wait for one another.
	NoShortcut = 250
	// BigQuery is the fixed work of a query that comes as big numbers.
	BigQuery = 1000
	// Candidates is weighing the tables that could be built.
	Candidates = 3000
	// WorthWeighing is the work of a query in a batch below which it is not worth asking
	// whether the query would be cheaper alone.
	WorthWeighing = 300
	// NewTable is the fixed work of building a table.
	NewTable = 2000
)

// What it costs to keep track of each prime power of a modulus. TestEveryLimitHolds of package crt holds the bytes
// to what is measured.
const (
	// PartWork is making the prime power's ring, and planning for it.
	PartWork = 10_000
	// PartBytes is the prime power's entry in the lists of a call that keeps no ring for it.
	PartBytes = 512
	// OpenPartBytes is the prime power's entry together with its ring, and with the plan or the scratch space of a
	// small question.
	OpenPartBytes = 6 << 10
)

// The costs of the steps of a query, on words.
const (
	// WordMul is a product modulo a small word, inline.
	WordMul = 1.5
	// Digit is taking one base-p digit off each of three numbers.
	Digit = 6
	// LucasStep is one step of Lucas's theorem: two divisions and three look-ups.
	LucasStep = 6
	// GranvilleStep is one step of its form for prime powers, which divides twice as
	// often and sums a linear term.
	GranvilleStep = 9
	// Reflection is one factorial's share in reflecting a batch by Wilson's theorem, apart from the inversion.
	Reflection = 2.5
	// Sort is one number's share in a counting sort, and in undoing it.
	Sort = 4
	// KernelCall is the calls of slice kernels for one term of a polynomial.
	KernelCall = 15
	// TableEntry is one entry of a table that is filled by a scalar loop.
	TableEntry = 6
)
