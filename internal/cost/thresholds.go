package cost

// The sizes at which one algorithm gives way to another. BenchmarkCalibrate, in the
// package that uses one, times the algorithms on both sides of it.
const (
	// BabyStepBits is the length of an order up to which a table of baby steps finds a
	// logarithm sooner than Pollard's rho.
	BabyStepBits = 26
	// UnfactoredLogBits is the length of an order up to which baby steps find a logarithm
	// sooner than splitting it by the primes of the order.
	UnfactoredLogBits = 10
	// FractionLogsForEntry is how many places in a table of the logarithms up to √p one entry of a batch
	// repays. Only the primes among them take a logarithm.
	FractionLogsForEntry = 8
	// FractionLogBits is the length of the greatest √p that gets such a table.
	FractionLogBits = 24
	// WalkedOrder is the order up to which trying each power beats a table of baby steps.
	WalkedOrder = 256
	// WalkedModulus is the modulus up to which trying each power beats factoring. The arithmetic of the walk allows no more.
	WalkedModulus = 1 << 10
	// SylowRepaid is what a field's count of square roots, times the s of its 2ˢ, must reach
	// to repay their tables. A root saves about s²/4 products, and the tables cost about 100s.
	SylowRepaid = 400
	// QueriesBeforeEngines is how many small binomials a new modulus answers by themselves.
	// By then their set-ups have cost as much as that of its engines does.
	QueriesBeforeEngines = 8
	// TrialBlocksBeforeRho is how many blocks of 64 primes trial division tries on a word of more than 32 bits. Pollard's
	// rho finds a later prime sooner.
	TrialBlocksBeforeRho = 5
	// RhoBits is the length of a composite up to which Pollard's rho splits it sooner
	// than elliptic curves.
	RhoBits = 58
	// RhoLapBeforeCurves is the longest lap that rho takes on a longer word, before the
	// curves start. Up to there it finds the lesser prime of a random word sooner.
	RhoLapBeforeCurves = 4096
	// LeastPrechecked is the length of a table or a series from which the modulus is searched for small primes before
	// anything is allocated. On a shorter one, factoring a word could take longer than the work itself.
	LeastPrechecked = 1 << 20
	// DirectDegree is the length of a block up to which multiplying it out beats
	// doubling a shorter one.
	DirectDegree = 64
	// LeastShiftedStride is the shortest block at which shifting sample points can beat
	// the direct product.
	LeastShiftedStride = 128
)

// The sizes at which polynomials change their method. BenchmarkCalibrate of package convolve or
// polynomial times a term on both sides of each.
const (
	// LongestInOnePhase is the longest transform that is taken whole. It bounds the size of the tables,
	// and is no threshold of speed: a longer transform is about as fast either way.
	LongestInOnePhase = 1 << 16
	// MostPhasesOfOwnPrime is the most phases that are taken modulo m itself, since the work of
	// joining them is quadratic. Past it, transforms modulo several primes take over, and the time steps up.
	MostPhasesOfOwnPrime = 32
	// ChunkRatio is the length of a chunk of a long factor, over that of a short one.
	ChunkRatio = 6
	// LeastChunk is the shortest such chunk that repays its calls.
	LeastChunk = 1500
	// ShortKaratsuba is the length up to which a product term by term beats Karatsuba's method. It is not
	// calibrated, since it serves rings of every speed.
	ShortKaratsuba = 16
	// ShortSeries is the length up to which finding a quotient term by term beats Newton's method.
	ShortSeries = 32
	// LongestShortStep is the most terms past a power of two that Newton's method adds by themselves.
	LongestShortStep = 256
	// LongestLeaf is the most points in a leaf of a subproduct tree, where the work is quadratic.
	LongestLeaf = 32
	// ShortEuclid is the length up to which Euclid's and Berlekamp's algorithms are faster a step
	// at a time than by halves.
	ShortEuclid = 64
	// LongestEuclidInPlace is the length of a polynomial of words up to which a gcd is faster in place, a step at a
	// time, than by halves.
	LongestEuclidInPlace = 4096
	// LongestByKernel is the greatest degree of a polynomial that is factored by Berlekamp's method, which needs n² of memory.
	LongestByKernel = 500
	// LargestFieldTriedInFull is the greatest prime for which Berlekamp's method takes a gcd for every element.
	LargestFieldTriedInFull = 7
	// SearchProductsInARoot times √n, and n/4, are the products that a search by degrees takes for a random polynomial.
	SearchProductsInARoot = 8
	// LongestShortModulus is the greatest degree of a polynomial of words modulo which a product is faster word by word.
	LongestShortModulus = 12
	// LeastQuotientTransform is the least n at which a product modulo xⁿ ± 1 takes a transform.
	LeastQuotientTransform = 8
	// SquaringBits is the length of an exponent up to which squaring a series beats a logarithm
	// and an exponential.
	SquaringBits = 6
)

// The sizes at which elliptic curves change their settings.
const (
	// SmallCurveBits is the length of a word up to which they start with smaller bounds.
	SmallCurveBits = 56
	// IFMALimbBits is the length up to which IFMA is faster on limbs than on digits.
	IFMALimbBits = 256
)

// The amounts of work that settle how it is carried out.
const (
	// Brief work runs with no meter, and so cannot be cancelled: a millisecond.
	Brief = 1e6
	// Uninterrupted is the most work that may pass with no look at the context.
	Uninterrupted = 1e7
	// Piece is the work that a goroutine takes at a time from a loop that it shares.
	Piece = 1e5
	// Parallel is the least work in a loop that repays starting goroutines.
	Parallel = 4e5
	// ElementsInCache is how many elements of each operand a loop takes at a time, to stay in the first-level cache.
	ElementsInCache = 1024
	// Turn is the work of a goroutine in a search, before all of them meet again.
	Turn = 5e6
	// IdleFactoring is the most work on factoring that no answer is known to need.
	IdleFactoring = 2e8
)
