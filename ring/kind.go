package ring

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/bulk"
	"github.com/zmod-go/zmod/internal/factor"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Kind is the shape of a modulus. Telling it takes no factoring.
type Kind int

// The kinds. A modulus has the first that describes it, so 2 is KindPrime.
const (
	KindOne Kind = iota
	KindPrime
	KindPowerOfTwo
	KindPrimePower
	KindComposite
)

// String returns "one", "prime", "power of two", "prime power" or "composite".
func (k Kind) String() string {
	if k < KindOne || k > KindComposite {
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return [...]string{"one", "prime", "power of two", "prime power", "composite"}[k]
}

// shape is what is known of a modulus. Each fact is found when first needed.
type shape struct {
	m *big.Int

	powerOnce, kindOnce, totientOnce sync.Once

	tower      []*big.Int // m = bᵉ with the least b, then b^⌈e/2⌉, and so on to b
	kindOf     Kind
	phi        *big.Int
	totientErr error
}

// power returns the least b of which m is a power, and whether b is below m.
func (s *shape) power() (base *big.Int, proper bool) {
	s.powerOnce.Do(func() {
		s.tower = []*big.Int{s.m}
		for b, e := factor.PerfectPower(s.m); e > 1; {
			e = (e + 1) / 2
			s.tower = append(s.tower, integer.Pow(b, e))
		}
	})
	return s.tower[len(s.tower)-1], len(s.tower) > 1
}

func (s *shape) kind() Kind {
	s.kindOnce.Do(func() {
		if integer.IsOne(s.m) {
			return
		}
		base, proper := s.power()
		switch prime, _ := factor.IsPrimeBig(nil, base); {
		case !prime:
			s.kindOf = KindComposite
		case !proper:
			s.kindOf = KindPrime
		case base.Bit(0) == 0:
			s.kindOf = KindPowerOfTwo
		default:
			s.kindOf = KindPrimePower
		}
	})
	return s.kindOf
}

// eulerWork bounds the factoring behind Euler's strategy, which has no options.
const eulerWork = 3e9

func (s *shape) totient() (*big.Int, error) {
	s.totientOnce.Do(func() {
		s.phi, s.totientErr = TotientBig(context.Background(), s.m, MaxWork(eulerWork))
		if limit, ok := s.totientErr.(*LimitError); ok { //nolint:errorlint // it is made here, unwrapped
			limit.Task, limit.Option = limit.Task+" for Euler's strategy", ""
		}
	})
	return s.phi, s.totientErr
}

// builtIn is the fast routes of the four rings of this package.
type builtIn[E any] interface {
	facts() *shape
	invBy(Strategy, E) (E, error)
}

// asBuiltIn returns the fast routes of r. A user's type that embeds a ring has
// their methods too, but does not get them from here.
func asBuiltIn[E any](r Ring[E]) (builtIn[E], bool) {
	if _, own := bulk.Own(r); !own {
		return nil, false
	}
	fast, ok := r.(builtIn[E])
	return fast, ok
}

// shapeOf returns the shape that r keeps, or a new one.
func shapeOf[E any](r Ring[E]) *shape {
	if fast, ok := asBuiltIn(r); ok {
		return fast.facts()
	}
	if kept, ok := bulk.Of(r).Facts.(*Big); ok {
		return &kept.shape
	}
	return &shape{m: r.Modulus()}
}
