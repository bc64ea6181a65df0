package tonelli

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/cost"
)

// longestWindow is the most bits of a logarithm that one look-up finds.
const longestWindow = 8

// sylow is tables of the subgroup of order 2ˢ, which z generates. They let a square root
// clear a window of bits a turn, and give the root that clearing one bit a turn does.
type sylow struct {
	s, window int
	// digits has the powers of z^(2^(s-window)), and so finds one digit of a logarithm.
	digits powerIndex
	// corrections[j][d] is z^(-d·2^(j·window-1)), whose square cancels the value d of digit j.
	// The lowest digit of a square is even, so corrections[0][d] is z^(-d), and cancels 2d.
	corrections []bulk.Vec
}

// repaidSylow counts a square root, and returns the tables once the roots so far would
// have repaid them. Goroutines that race to build the tables build equal ones.
func (g *Roots) repaidSylow(s int) *sylow {
	tables := g.sylow.Load()
	hasHash := g.nonSquare == nil || g.r.Extension() != nil
	if tables == nil && hasHash && int(g.plainRoots.Add(1))*s >= cost.SylowRepaid {
		tables = g.newSylow(s)
		g.sylow.Store(tables)
	}
	return tables
}

func (g *Roots) newSylow(s int) *sylow {
	y := &sylow{s: s, window: min(s, longestWindow)}
	z, _ := g.sylowGenerator(s)
	entries := 1 << y.window
	y.digits = newPowerIndex(g.r, g.square(bulk.Elem{}, z, s-y.window), entries)
	base, _ := g.r.Inv(z)
	for bit := 0; bit < s; bit += y.window {
		y.corrections = append(y.corrections, g.r.Powers(base, entries))
		base = g.square(base, base, min(y.window, bit+y.window-1))
	}
	return y
}

// correctByWindows is correctByBits with the tables, for a prime.
func (g *Roots) correctByWindows(y *sylow, x, b bulk.Elem) (_ bulk.Elem, ok bool) {
	r, room := g.r, g.r.BorrowRoom()
	defer r.ReturnRoom(room)
	for j, correction := range y.corrections {
		left := y.s - j*y.window
		width := min(y.window, left)
		digit := y.digits.find(g.square(room, b, left-width)) >> (y.window - width)
		if j == 0 {
			if digit&1 == 1 {
				return x, false
			}
			digit /= 2
		}
		factor := correction.Peek(digit)
		if width < left { // The next digit waits for b, and nothing waits for x.
			b = r.MulTo(b, b, r.MulTo(room, factor, factor))
		}
		x = r.MulTo(x, x, factor)
	}
	return x, true
}
