package units

import (
	"sync/atomic"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/modprime/tonelli"
)

// A Lazy is a Group that is made when it is first needed. Many a field is made for one square root, which takes less
// time than making the group does. It is safe for concurrent use.
type Lazy struct {
	// Prime is the modulus, if the elements are plain integers, and else 0.
	Prime uint64

	made    atomic.Pointer[Group]
	hadRoot atomic.Bool
}

// Made returns the group, or nil if there is none yet.
func (l *Lazy) Made() *Group { return l.made.Load() }

// Make returns the units of r, whose modulus is prime. Goroutines that race to make the group get the same one.
func (l *Lazy) Make(r *bulk.Ring) *Group {
	g := new(Group)
	g.init(r, &g.ownFactors)
	l.made.CompareAndSwap(nil, g)
	return l.made.Load()
}

// FirstSqrt is [Group.Sqrt] on the bits of a plain integer, with no group. It declines all but the first call, a number
// that is not reduced, and one that has no root.
func (l *Lazy) FirstSqrt(a uint64) (x uint64, ok bool) {
	if a >= l.Prime || l.hadRoot.Load() {
		return 0, false
	}
	l.hadRoot.Store(true)
	return tonelli.OfWord(a, l.Prime)
}
