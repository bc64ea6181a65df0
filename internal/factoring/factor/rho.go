package factor

import (
	"github.com/zmod-go/zmod/internal/kernel/word"
	"github.com/zmod-go/zmod/internal/kernel/wordprime"
)

// Pollard's rho follows a walk by a quadratic polynomial modulo n. Modulo a prime p of n, the walk closes a cycle after
// about √p steps. By Brent's method, each lap leaves a mark on the walk, and multiplies the differences of later points
// from that mark. Once the cycle has closed, p divides the product.

// rho returns a divisor of the odd n > c + 2, which may be 1 or n. Its laps have up to that many steps.
func rho(n, c uint64, longestLap uint) uint64 {
	const firstLap, longestBatch = 32, 256
	w := wordprime.Walks{Montgomery: word.NewMontgomery(n), C: c, Points: [2]uint64{c + 1, c + 2}}
	for lap := uint(firstLap); lap <= longestLap; lap *= 2 {
		w.Marks = w.Points
		w.Skip(lap) // The length of a shorter cycle has a multiple in the steps that follow.
		if d := searchLap(&w, lap, min(lap, longestBatch)); d != 1 {
			return d
		}
	}
	return 1
}

// searchLap takes a gcd with n after each batch of steps, and returns the first that is not 1. The steps and the
// batch are powers of two.
func searchLap(w *wordprime.Walks, steps, batch uint) uint64 {
	const shorterBy = 8
	for ; steps > 0; steps -= batch {
		start := w.Points
		d := word.GCD(w.Compare(batch), w.M)
		if d == w.M && batch > 1 { // Cycles have closed modulo every prime, so shorter batches must tell them apart.
			w.Points = start
			d = searchLap(w, batch, max(batch/shorterBy, 1))
		}
		if d != 1 {
			return d
		}
	}
	return 1
}
