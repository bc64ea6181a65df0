// Package rows is arithmetic on long numbers that are stored by digits: row j holds the
// 32-bit digit j of many numbers, one in each column, so that a number takes one lane.
//
// All the rows of a call have one length, which is a positive multiple of 16.
package rows

type (
	twoRows  func(rows *[]uint32, a *uint32, first, n int)
	fourRows func(rows *[]uint32, a *uint32, stride, first, n int)
)

// A kernelSet is the kernels of one instruction set. It has all of them or none, except for IFMA's.
type kernelSet struct {
	combine               func(dst, src *[]uint32, matrix *uint64, terms, columns, n int, shift uint64)
	addIfNegative         func(digits, top *[]uint32, m *uint32, count, n int)
	dealTwo, collectTwo   twoRows
	dealFour, collectFour fourRows
	narrow, widen         func(short *uint32, long *uint64, n int)

	recombineNarrow, recombineWide func(low, high *uint32, residues *[]uint32, terms, scales *uint32, primes, n int, m uint64)
	recombineIFMA                  func(low, high *uint32, residues *[]uint64, terms, scales *uint64, primes, n int, m uint64)
}

var noKernels kernelSet

// Deal hands the words of a to the rows in turn: rows[j][i] = a[len(rows)·i + j].
func Deal(rows [][]uint32, a []uint32) {
	set := kernels()
	switch {
	case len(rows) == 1:
		copy(rows[0], a)
	case !transpose(set.dealTwo, set.dealFour, rows, a):
		dealGo(rows, a)
	}
}

// Collect undoes Deal.
func Collect(a []uint32, rows [][]uint32) {
	set := kernels()
	switch {
	case len(rows) == 1:
		copy(a, rows[0])
	case !transpose(set.collectTwo, set.collectFour, rows, a):
		collectGo(a, rows)
	}
}

// wholeVectors returns how many of n words go to a kernel, if there is one.
func wholeVectors(n int, hasKernel bool) int {
	if !hasKernel {
		return 0
	}
	return n &^ 15
}

// Narrow sets short[i] to the low half of long[i]. Like Widen, it takes any length.
func Narrow(short []uint32, long []uint64) {
	kernel := kernels().narrow
	long = long[:len(short)]
	whole := wholeVectors(len(short), kernel != nil)
	if whole > 0 {
		kernel(&short[0], &long[0], whole)
	}
	for i := whole; i < len(short); i++ {
		short[i] = uint32(long[i])
	}
}

// Widen sets long[i] = short[i].
func Widen(long []uint64, short []uint32) {
	kernel := kernels().widen
	short = short[:len(long)]
	whole := wholeVectors(len(long), kernel != nil)
	if whole > 0 {
		kernel(&short[0], &long[0], whole)
	}
	for i := whole; i < len(long); i++ {
		long[i] = uint64(short[i])
	}
}

// transpose calls the kernel that suits the number of rows, and reports whether there is one.
func transpose(two twoRows, four fourRows, rows [][]uint32, a []uint32) bool {
	n := len(rows[0])
	a = a[:len(rows)*n]
	switch {
	case two == nil || len(rows) == 3:
		return false
	case len(rows) == 2:
		two(&rows[0], &a[0], 0, n)
		return true
	}
	// The rows take turns on a short run of a, so that memory sees it read or written in order.
	const runWords = 1024
	run := max(runWords/len(rows)&^15, 32)
	for first := 0; first < n; first += run {
		for j := 0; j < len(rows); j += 4 {
			top := min(j, len(rows)-4) // The last four may overlap those before them.
			four(&rows[top], &a[first*len(rows)+top], len(rows), first, min(run, n-first))
		}
	}
	return true
}

// A Combination is a constant plus a sum of terms, each of which is a row times a constant.
// The constants are long numbers.
type Combination struct {
	// Matrix has a column for each digit, the lowest first: that digit of the first constant,
	// and then that digit of each term's constant. An entry is below 2³².
	Matrix []uint64
	// Shift is how many bits to drop from the carry out of the last column.
	Shift uint64
}

// MostInRow is the greatest number in any row of a term but the first. A word then holds four
// products, beside a digit and a carry.
const MostInRow = 1<<30 - 1<<17

// Apply writes a digit of the combination for each column, and then two digits of the shifted
// carry. So dst has two rows more than there are columns. There are fewer than 2¹⁶ terms.
func (c *Combination) Apply(dst, terms [][]uint32) {
	columns := len(dst) - 2
	matrix := c.Matrix[:columns*(len(terms)+1)]
	if kernel := kernels().combine; kernel != nil {
		kernel(&dst[0], &terms[0], &matrix[0], len(terms), columns, len(dst[0]), c.Shift)
		return
	}
	combineGo(dst, terms, matrix, c.Shift)
}

// AddIfNegative adds m, which has as many digits, to each number whose top bit is set.
func AddIfNegative(digits [][]uint32, m []uint32) {
	m = m[:len(digits)]
	if kernel := kernels().addIfNegative; kernel != nil {
		kernel(&digits[0], &digits[len(m)-1], &m[0], len(m), len(digits[0]))
		return
	}
	addIfNegativeGo(digits, m)
}
