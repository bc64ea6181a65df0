package budget

import (
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/cost"
)

// Each calls f on pieces that cover [0, n), on all the meter's cores, and ticks
// itemWork for each item. A piece starts at a multiple of align. Each stops
// early, with the context's error, when that is cancelled.
func (m *Meter) Each(n, align int, itemWork float64, f func(lo, hi int)) error {
	piece := PieceLength(n, align, itemWork)
	var next atomic.Int64
	var helpers group
	take := func() bool {
		lo := next.Add(int64(piece)) - int64(piece)
		if lo >= int64(n) || helpers.failed() {
			return false
		}
		f(int(lo), int(lo)+min(piece, n-int(lo)))
		return true
	}
	if m != nil && float64(n)*itemWork >= cost.Parallel {
		defer helpers.wait()
		defer next.Store(int64(n)) // If the caller panics, the helpers find nothing more to take.
		for range min(m.Cores(), (n-1)/piece+1) - 1 {
			helpers.start(func() {
				for more := true; more; {
					more = m.ctx.Err() == nil && take()
				}
			})
		}
	}
	// Only the caller ticks, so the progress function runs on its goroutine.
	for ticked, more := int64(0), true; more; {
		more = take()
		taken := min(next.Load(), int64(n))
		if err := m.Tick(float64(taken-ticked) * itemWork); err != nil {
			return err
		}
		ticked = taken
	}
	return nil
}

// PieceLength returns how many of n items Each takes at a time.
func PieceLength(n, align int, itemWork float64) int {
	return (int(min(cost.Piece/itemWork, float64(n)))/align + 1) * align
}

// EachAlone is Each on the calling goroutine.
func (m *Meter) EachAlone(n, align int, itemWork float64, f func(lo, hi int)) error {
	if m != nil {
		defer func(workers int) { m.Workers = workers }(m.Workers)
		m.Workers = 1
	}
	return m.Each(n, align, itemWork, f)
}

// Await reserves work for f, a step that cannot be interrupted, and returns its
// result. When the context is cancelled it returns at once, and leaves f to
// end by itself, so nothing that f reads may change afterwards.
func Await[R any](m *Meter, work float64, task func() string, f func() R) (result R, err error) {
	if err := m.Reserve(Cost{Work: work}, task); err != nil {
		return result, err
	}
	if m == nil || work < cost.Uninterrupted {
		return f(), m.Tick(work)
	}
	result = Abandonable(m, f)
	return result, m.Tick(work)
}
