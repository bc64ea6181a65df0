package ring

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/factoring/factor"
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

// modulusInfo is what is known of a modulus. Each fact is found when first needed.
type modulusInfo struct {
	m *big.Int

	powerOnce, kindOnce, totientOnce sync.Once

	tower      []*big.Int // the moduli of Hensel's steps: m = bᵉ with the least b, b^⌈e/2⌉, and so on to b
	kindOf     Kind
	phi        *big.Int
	totientErr error
}

// power returns the least b of which m is a power, and whether b is below m.
func (s *modulusInfo) power() (base *big.Int, proper bool) {
	s.powerOnce.Do(func() {
		s.tower = []*big.Int{s.m}
		for b, e := factor.PerfectPower(s.m); e > 1; {
			e = (e + 1) / 2
			s.tower = append(s.tower, integer.Pow(b, e))
		}
	})
	return s.tower[len(s.tower)-1], len(s.tower) > 1
}

func (s *modulusInfo) kind() Kind {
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

func (s *modulusInfo) totient() (*big.Int, error) {
	s.totientOnce.Do(func() {
		s.phi, s.totientErr = TotientBig(context.Background(), s.m, MaxWork(eulerWork))
		if limit, ok := s.totientErr.(*LimitError); ok { //nolint:errorlint // it is made here, unwrapped
			limit.Task, limit.Option = limit.Task+" for Euler's strategy", ""
		}
	})
	return s.phi, s.totientErr
}

// builtIn is what the rings of this package can do beyond Ring.
type builtIn[E any] interface {
	info() *modulusInfo
	invBy(Strategy, E) (E, error)
}

// asBuiltIn succeeds only if r is exactly one of those rings. A user's type that embeds one
// inherits these methods, but may have overridden the arithmetic that they stand for.
func asBuiltIn[E any](r Ring[E]) (builtIn[E], bool) {
	if !bulk.IsOwn(r) {
		return nil, false
	}
	fast, ok := r.(builtIn[E])
	return fast, ok
}

// infoOf returns what r knows of its modulus, or a blank record if it keeps none.
func infoOf[E any](r Ring[E]) *modulusInfo {
	if fast, ok := asBuiltIn(r); ok {
		return fast.info()
	}
	if kept, ok := bulk.KeptKind(r).(*Big); ok {
		return &kept.known
	}
	return &modulusInfo{m: r.Modulus()}
}
