package cost

// The sizes at which matrices change their method. BenchmarkCalibrate of package dense times both sides of Strassen's,
// and that of package matrix times whole calls.
const (
	// SmallMatrixSide is the longest side of a matrix whose work needs less than a megabyte.
	SmallMatrixSide = 64
	// LeastPackedSide is the shortest side of a matrix modulo 2 that repays packing its bits.
	LeastPackedSide = 64
	// PanelWidth is the most columns that elimination takes one at a time.
	PanelWidth = 16
	// SubstitutedRows is the most rows that substitution takes one at a time.
	SubstitutedRows = 6
	// LeastConverted is the fewest entries that repay a change to a faster ring with the same modulus.
	LeastConverted = 100
	// LeastConvertedSide is the shortest side of a product that repays such a change.
	LeastConvertedSide = 8
)

// A MatrixProduct is the price of one method to multiply matrices.
type MatrixProduct struct {
	Term    float64 // one product of two entries
	Operand float64 // one entry of a factor
	Result  float64 // one entry of the result
	Call    float64
	// Rows and Cols are the shape of a tile. A thinner product costs as much.
	Rows, Cols int
}

// multiplication is one instruction that multiplies vectors, with its sum.
const multiplication = 0.19

// ShortProduct is the kernels modulo a number below 2³², which take that many multiplications for a term.
func ShortProduct(multiplications float64) MatrixProduct {
	return MatrixProduct{Term: multiplication * multiplications, Operand: 0.3, Result: 0.5, Call: 60, Rows: 6, Cols: 16}
}

// LongProduct is those modulo a longer word.
func LongProduct(multiplications float64) MatrixProduct {
	return MatrixProduct{Term: multiplication * multiplications, Operand: 1.5, Result: 3, Call: 400, Rows: 6, Cols: 16}
}

// ProductByDots is a dot product for each entry.
func (c Ring) ProductByDots() MatrixProduct {
	return MatrixProduct{Term: c.Dot, Result: 4 * c.Mul, Rows: 1, Cols: 1}
}

// ProductByPrimes is a product modulo each of that many word primes.
func (c Ring) ProductByPrimes(primes int, multiplications float64) MatrixProduct {
	const fromInteger, digitStep, setUp = 250, 0.15, 3000
	count, price := float64(primes), ShortProduct(multiplications)
	price.Term *= count
	price.Operand = count * (2 + digitStep*count/2)
	price.Result = fromInteger + count*(4+digitStep*count/2)
	price.Call = count * setUp
	return price
}

// Work returns the work of a product of that shape.
func (p MatrixProduct) Work(rows, depth, cols int) float64 {
	r, d, c := float64(rows), float64(depth), float64(cols)
	terms := max(r, float64(p.Rows)) * d * max(c, float64(p.Cols))
	return p.Call + p.Term*terms + p.Operand*d*(r+c) + p.Result*r*c
}

// ProductEntries returns the entries of the three matrices of a product.
func ProductEntries(rows, depth, cols int) float64 {
	r, d, c := float64(rows), float64(depth), float64(cols)
	return r*d + d*c + r*c
}

// MatrixSum is one entry of a sum of large matrices, which wait for memory.
func (c Ring) MatrixSum() float64 {
	const perByte = 0.1
	if c.Bytes >= 4 && c.Bytes <= 8 && !c.Boxed {
		return perByte * c.Bytes
	}
	return c.Add() / 2
}

// StrassenSide returns the least side at which a level of Strassen's method repays itself. For a side 2h, it saves h³ terms.
// It costs about 27 passes over h² entries. And it packs seven products of side h, where a product in blocks packs four or more.
func (p MatrixProduct) StrassenSide(c Ring) int {
	const passes, moreProducts, least = 27, 3, 64
	half := (passes*c.MatrixSum() + moreProducts*(2*p.Operand+p.Result)) / p.Term
	return max(2*int(half), least)
}

// RowStep is one entry of subtracting a multiple of a row, or of a column, from another.
func (c Ring) RowStep() float64 { return 1.3 * c.Vec }

// Grain is the fewest columns that a goroutine takes from a row: many vectors of words, or one long element.
func (c Ring) Grain() int {
	if c.Bytes <= 8 {
		return 256
	}
	return 1
}

// RowByVector is the dot product of a row of that length.
func (c Ring) RowByVector(length int) float64 {
	each := c.Dot
	if c.Vectorised() {
		each = min(c.Dot, c.Vec)
	}
	return 4*c.Mul + each*float64(length)
}

// PackBit is taking one integer to a bit, or back.
const PackBit = 0.25

// BitStripe is a product of depth 64 on 512 columns of that many rows of bits, with its tables.
func BitStripe(rows int) float64 { return 2000 + 4*float64(rows) }

// BitPanel is finding the pivots among 64 columns of that many rows of bits.
func BitPanel(rows int) float64 { return 6000 + 3*float64(rows) }
