package limbs

// SliceWidth is the number of limbs whose loops over slices are in assembly. For longer numbers, a call for each
// is little of the work.
const SliceWidth = 2

// An operation is what a loop over slices does with each pair of numbers.
type operation int

const (
	sum operation = iota
	difference
	product
)

// each applies an operation to each number of x and a number of y. The numbers of y are yStep limbs apart,
// so with a step of 0 the same number is used throughout.
func (m *Modulus) each(op operation, z, x, y []uint64, yStep int) {
	x = x[:len(z)]
	if len(z) == 0 || m.eachInAssembly(op, z, x, y, yStep) {
		return
	}
	for i, j := 0, 0; i < len(z); i, j = i+m.n, j+yStep {
		switch op {
		case sum:
			m.Add(&z[i], &x[i], &y[j])
		case difference:
			m.Sub(&z[i], &x[i], &y[j])
		case product:
			m.Mul(&z[i], &x[i], &y[j])
		}
	}
}

// MulVec sets z[i] = x[i]·y[i]/R. Here and below, a slice holds numbers one after another.
func (m *Modulus) MulVec(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	done := m.mulBlocks(z, x, y)
	m.each(product, z[done:], x[done:], y[done:], m.n)
}

// AddVec sets z[i] = x[i] + y[i].
func (m *Modulus) AddVec(z, x, y []uint64) {
	m.each(sum, z, x, y[:len(z)], m.n)
}

// SubVec sets z[i] = x[i] - y[i].
func (m *Modulus) SubVec(z, x, y []uint64) {
	m.each(difference, z, x, y[:len(z)], m.n)
}

// OffsetVec sets z[i] = x[i] + c, where c is apart from z.
func (m *Modulus) OffsetVec(z, x []uint64, c Number) {
	m.each(sum, z, x, m.limbs(c), 0)
}

// ScaleVec sets z[i] = x[i]·c/R, where c is apart from z.
func (m *Modulus) ScaleVec(z, x []uint64, c Number) {
	x = x[:len(z)]
	done := m.scaleBlocks(z, x, c)
	m.each(product, z[done:], x[done:], m.limbs(c), 0)
}

// blockLength is how many numbers the IFMA kernels multiply at once.
const blockLength = 8

// scaleBlocks is ScaleVec on whole blocks, and returns how many limbs they fill.
func (m *Modulus) scaleBlocks(z, x []uint64, c Number) (done int) {
	if !m.ifma || len(z) < blockLength*m.n {
		return 0
	}
	// Clearing room for the longest numbers would be much of the work of a short slice.
	const blocks, fewLimbs = 2, 4
	size := min(len(z), blocks*blockLength*m.n)
	if m.n <= fewLimbs {
		var room [blocks * blockLength * fewLimbs]uint64
		return m.scaleByCopies(z, x, c, room[:size])
	}
	var room [blocks * blockLength * Max]uint64
	return m.scaleByCopies(z, x, c, room[:size])
}

// scaleByCopies is scaleBlocks, given room for some copies of c.
func (m *Modulus) scaleByCopies(z, x []uint64, c Number, copies []uint64) (done int) {
	for j, limb := range m.limbs(c) {
		for i := j; i < len(copies); i += m.n {
			copies[i] = limb
		}
	}
	for len(z)-done >= blockLength*m.n {
		done += m.mulBlocks(z[done:min(done+len(copies), len(z))], x[done:], copies)
	}
	return done
}
