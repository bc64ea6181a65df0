package opaque_test

import (
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/arith/opaque"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// A subject is one type of element. The oracle of every check is a plain Go slice of that type.
type subject[E comparable] struct {
	layout *opaque.Layout
	value  func(i int) E // differs for each small i
}

func plain[E comparable](value func(i int) E) subject[E] {
	return subject[E]{layout: opaque.Plain(opaque.SizeOf[E]()), value: value}
}

func general[E comparable](value func(i int) E) subject[E] {
	layout := opaque.For[E]()
	return subject[E]{layout: &layout, value: value}
}

func TestEveryLayoutActsLikeASlice(t *testing.T) {
	t.Run("int8", plain(func(i int) int8 { return int8(-i) }).check)
	t.Run("int16", plain(func(i int) int16 { return int16(-i) }).check)
	t.Run("uint32", plain(func(i int) uint32 { return ^uint32(i) }).check)
	t.Run("int64", plain(func(i int) int64 { return int64(-i) << 33 }).check)
	t.Run("two limbs", plain(func(i int) [2]uint64 { return [2]uint64{uint64(i), ^uint64(i)} }).check)
	t.Run("five limbs", plain(func(i int) [5]uint64 { return [5]uint64{uint64(i), 1, 2, 3, ^uint64(i)} }).check)
	t.Run("three bytes", general(func(i int) [3]byte { return [3]byte{byte(i), 7, byte(i >> 8)} }).check)
	t.Run("pointers", general(func(i int) string { return big.NewInt(int64(i)).String() }).check)
}

func (s subject[E]) values(n int) []E {
	a := make([]E, n)
	for i := range a {
		a[i] = s.value(i)
	}
	return a
}

func (s subject[E]) view(a []E) opaque.Vec { return opaque.View(s.layout, a) }

func (s subject[E]) elem(i int) opaque.Elem { return opaque.Wrap(s.layout, opaque.Elem{}, s.value(i)) }

func (s subject[E]) check(t *testing.T) {
	s.checkElements(t)
	s.checkBounds(t)
	for n := 1; n <= 40; n++ {
		s.checkMoves(t, n)
	}
	s.checkLongCopies(t)
}

func (s subject[E]) checkElements(t *testing.T) {
	a := s.values(4)
	v := s.view(a)
	copied := v.At(1)
	v.Set(1, s.elem(9))
	require.Equal(t, []E{s.value(0), s.value(9), s.value(2), s.value(3)}, a)
	require.Equal(t, s.value(1), opaque.Unwrap[E](copied))
	require.Equal(t, s.value(9), opaque.Unwrap[E](v.Peek(1)))
	require.Equal(t, a[2:], opaque.SliceAt[E](v.From(2).Start(2), 2))
	require.Equal(t, []E{s.value(5), s.value(0)}, opaque.Slice[E](s.layout.VecOf(s.elem(5), s.elem(0))))
	require.Zero(t, opaque.Unwrap[E](opaque.Elem{}))

	v.Set(0, s.layout.Assign(v.RoomAt(0), s.elem(7)))
	require.Equal(t, s.value(7), a[0])
	room := s.layout.BorrowRoom()
	tk.NoAllocs(t, "a result in a room", func() { v.Set(2, s.layout.Assign(room, v.Peek(3))) })
	require.Equal(t, s.value(3), a[2])
	s.layout.ReturnRoom(room)
}

// checkBounds uses the middle of a longer slice, so that a missing check would succeed.
func (s subject[E]) checkBounds(t *testing.T) {
	v, long := s.view(s.values(9)).Slice(3, 6), s.layout.New(9)
	for name, outside := range map[string]func(){
		"At below":           func() { v.At(-1) },
		"Peek above":         func() { v.Peek(3) },
		"Set":                func() { v.Set(3, s.elem(0)) },
		"Slice":              func() { v.Slice(1, 4) },
		"backward Slice":     func() { v.Slice(2, 1) },
		"From":               func() { v.From(-1) },
		"To":                 func() { v.To(4) },
		"Start":              func() { v.Start(4) },
		"empty Start":        func() { v.Start(0) },
		"CopyEvery to":       func() { opaque.CopyEvery(v, 3, long, 1, 2) },
		"CopyEvery from":     func() { opaque.CopyEvery(long, 1, v, 3, 2) },
		"CopyReversed":       func() { opaque.CopyReversed(v, long) },
		"Gather":             func() { opaque.Gather(long, v, []uint32{3}) },
		"another type":       func() { opaque.Slice[[7]byte](v) },
		"another type's Vec": func() { opaque.View(s.layout, [][7]byte{{}}) },
	} {
		require.Panics(t, outside, name)
	}
}

func (s subject[E]) checkMoves(t *testing.T, n int) {
	// The result lies between two elements that must stay zero.
	src, got, want := s.values(2*n), make([]E, n+2), make([]E, n+2)
	expect := func(name string, index func(i int) int) {
		for i := range n {
			want[1+i] = s.value(index(i))
		}
		require.Equal(t, want, got, "%s of %d", name, n)
	}
	dst := s.view(got).Part(1, n)
	dst.Fill(s.elem(3))
	expect("Fill", func(int) int { return 3 })
	dst.Repeat(s.view(s.values(3)))
	expect("Repeat", func(i int) int { return i % 3 })
	opaque.CopyEvery(dst, 1, s.view(src), 2, n)
	expect("CopyEvery", func(i int) int { return 2 * i })
	opaque.CopyReversed(dst, s.view(src).To(n))
	expect("CopyReversed", func(i int) int { return n - 1 - i })
	indexes := make([]uint64, n)
	for i := range indexes {
		indexes[i] = uint64(i * i % len(src))
	}
	opaque.Gather(dst, s.view(src), indexes)
	expect("Gather", func(i int) int { return int(indexes[i]) })
	if n%2 == 0 {
		opaque.Transpose(dst, s.view(src).To(n), 2)
		expect("Transpose", func(i int) int { return i/2 + i%2*n/2 })
	}

	var joined []E
	for chunk := range s.view(src).Chunks(7) {
		joined = append(joined, opaque.Slice[E](chunk.Clone())...)
	}
	require.Equal(t, src, joined)
}

// checkLongCopies copies several pieces, between slices that are apart and that overlap in either direction.
func (s subject[E]) checkLongCopies(t *testing.T) {
	n := 2*s.layout.PieceLength() + 5
	start := s.values(2 * n)
	for _, at := range [][2]int{{0, n}, {0, 3}, {3, 0}} {
		got, want := slices.Clone(start), slices.Clone(start)
		dst, src := s.view(got).Part(at[0], n), s.view(got).Part(at[1], n)
		require.Equal(t, at[1] != n, dst.Overlaps(src))
		require.Equal(t, n, opaque.Copy(dst, src))
		copy(want[at[0]:][:n], want[at[1]:])
		require.True(t, slices.Equal(want, got), at)
	}
}

func TestTheCollectorSeesPointersInAVec(t *testing.T) {
	const n = 1000
	layout := opaque.For[*big.Int]()
	v := layout.New(n)
	for i := range n {
		v.Set(i, opaque.Wrap(&layout, opaque.Elem{}, big.NewInt(int64(i))))
	}
	v = v.Clone()
	runtime.GC()
	// These would take the memory of any number that the collector had freed.
	others := make([]*big.Int, 10*n)
	for i := range others {
		others[i] = big.NewInt(-1)
	}
	for i, x := range opaque.Slice[*big.Int](v) {
		require.EqualValues(t, i, x.Int64())
	}
	runtime.KeepAlive(others)
}

func TestPlainKnowsOnlyIntegersAndLimbs(t *testing.T) {
	for size := range 8*opaque.MaxLimbs + 9 {
		isInteger := slices.Contains([]int{1, 2, 4, 8}, size)
		isLimbs := size%8 == 0 && 2 <= size/8 && size/8 <= opaque.MaxLimbs
		layout := opaque.Plain(size)
		require.Equal(t, isInteger || isLimbs, layout != nil, size)
		if layout != nil {
			require.Equal(t, size, layout.Size())
			require.Equal(t, isInteger, layout.IsInline())
		}
	}
}

func TestBitsHaveZerosAboveThem(t *testing.T) {
	require.EqualValues(t, 0xff, opaque.Wrap(opaque.Plain(1), opaque.Elem{}, int8(-1)).Bits())
	require.EqualValues(t, 0xfffe, opaque.BitsAt([]int16{-1, -2, -1}, 1))
	require.EqualValues(t, -1, opaque.WithBits[int32](0xffffffff))
	require.Equal(t, []uint64{1, 2, 3, 4}, opaque.Words[uint64](opaque.View(opaque.Plain(16), [][2]uint64{{1, 2}, {3, 4}})))
}

func TestApartCopiesOnlyAShiftedOverlap(t *testing.T) {
	a := tk.Guarded[int](t, 6)
	require.Same(t, &a[0], &opaque.Apart(a[:3], a[:3])[0])
	require.Same(t, &a[3], &opaque.Apart(a[:3], a[3:6])[0])
	a[2] = 5
	copied := opaque.Apart(a[:3], a[2:5])
	a[2] = 0
	require.Equal(t, []int{5, 0, 0}, copied)
}
