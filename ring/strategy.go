package ring

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/integer"
)

// Strategy is a way to invert.
type Strategy int

// The strategies. Each costs O(log m) steps, once Euler's has factored m.
const (
	Auto   Strategy = iota // the ring's own Inv
	Euclid                 // the extended Euclidean algorithm, for any modulus
	Binary                 // the extended binary GCD, for any modulus
	Fermat                 // a^(p-2), for a prime
	Euler                  // a^(φ(m)-1), for a modulus that can be factored
	Hensel                 // Newton's lifting from the inverse modulo p, for a power of a prime p
)

var strategyNames = [...]string{"auto", "euclid", "binary", "fermat", "euler", "hensel"}

// String returns the name of the constant in lower case.
func (s Strategy) String() string {
	if s < Auto || s > Hensel {
		return fmt.Sprintf("Strategy(%d)", int(s))
	}
	return strategyNames[s]
}

// ParseStrategy returns the strategy with that name, in any case, or [ErrDomain].
func ParseStrategy(name string) (Strategy, error) {
	if i := slices.Index(strategyNames[:], strings.ToLower(name)); i >= 0 {
		return Strategy(i), nil
	}
	return Auto, fault.New(ErrDomain, fmt.Sprintf("%.40q is none of the strategies %s", name, strings.Join(strategyNames[:], ", ")))
}

// InvBy returns 1/a by the given strategy, or a [*NoInverseError].
//
// A strategy that does not apply to the modulus is [ErrStrategy]; for Fermat the
// error also matches [ErrNotPrime]. Euler factors m, once for each of zmod's
// rings and at every call for any other, and returns a [*LimitError] if a few
// seconds do not suffice. The named strategies work on integers, so for an element
// that is not an integer, such as i in a ring F_p[i] of your own, the error is [ErrStrategy] too.
func InvBy[E any](r Ring[E], s Strategy, a E) (E, error) {
	if s == Auto {
		return r.Inv(a)
	}
	var info *modulusInfo
	fast, isBuiltIn := asBuiltIn(r)
	if isBuiltIn {
		info = fast.info()
	} else {
		info = infoOf(r)
	}
	if err := info.allows(s); err != nil || integer.IsOne(info.m) {
		return r.FromUint64(0), err
	}
	if isBuiltIn {
		return fast.invBy(s, a)
	}
	if !isInteger(r, a) {
		return r.FromUint64(0), needsAnInteger(s)
	}
	return invThroughBig(r, info, s, a, nil)
}

// TraceInv is [InvBy] in its textbook form, which tells step of each thing it
// does. The lines are for people, and their wording may change.
func TraceInv[E any](r Ring[E], s Strategy, a E, step func(line string)) (E, error) {
	info := infoOf(r)
	if err := info.allows(s); err != nil || integer.IsOne(info.m) {
		return r.FromUint64(0), err
	}
	t := tracer(step)
	switch onIntegers := isInteger(r, a); {
	case onIntegers && s == Auto:
		s = info.fastest()
	case s == Auto:
		t.say("the element is not an integer; strategy: the ring's own Inv")
		return r.Inv(a)
	case !onIntegers:
		return r.FromUint64(0), needsAnInteger(s)
	}
	t.say("modulus %s: "+info.kind().String()+"; strategy: "+s.String(), info.m)
	return invThroughBig(r, info, s, a, t)
}

func isInteger[E any](r Ring[E], a E) bool {
	k := bulk.Of(r)
	return k.HasOnlyIntegers() || k.IsInteger(bulk.Wrap(k, a))
}

func needsAnInteger(s Strategy) error {
	return fault.New(ErrStrategy, s.String()+" works on integers, and the element is not an integer: FromBig does not undo its ToBig")
}

func invThroughBig[E any](r Ring[E], info *modulusInfo, s Strategy, a E, t tracer) (E, error) {
	x, err := info.invert(s, r.ToBig(a), t)
	if err != nil {
		return r.FromUint64(0), err
	}
	return r.FromBig(x), nil
}

// allows returns an error unless the strategy applies. All do, modulo 1.
func (s *modulusInfo) allows(strategy Strategy) error {
	switch {
	case strategy < Auto || strategy > Hensel:
		return fault.New(ErrStrategy, strategy.String()+" is unknown")
	case strategy == Fermat && s.kind() > KindPrime:
		return fmt.Errorf("%w: Fermat's needs a prime, and %s is %w", ErrStrategy, integer.Brief(s.m), ErrNotPrime)
	case strategy == Hensel && s.kind() == KindComposite:
		return fault.New(ErrStrategy, "Hensel's needs a power of one prime, and "+integer.Brief(s.m)+" has several")
	}
	return nil
}

// fastest is the choice that BenchmarkInv measures.
func (s *modulusInfo) fastest() Strategy {
	switch _, proper := s.power(); {
	case proper:
		return Hensel
	case s.m.IsUint64():
		return Binary
	}
	return Euclid
}

// invert returns 1/a, for a in [0, m) and m > 1.
func (s *modulusInfo) invert(strategy Strategy, a *big.Int, t tracer) (x *big.Int, err error) {
	switch strategy {
	case Euclid:
		x = euclid(a, s.m, t)
	case Binary:
		x = binary(a, s.m, t)
	case Hensel:
		s.power()
		x = hensel(a, s.tower, t)
	case Fermat:
		x = euler(a, s.m, integer.Sub(s.m, integer.One), t)
	default:
		phi, err := s.totient()
		if err != nil {
			return nil, err
		}
		x = euler(a, s.m, phi, t)
	}
	if x == nil {
		return nil, noInverse(integer.Copy(a), integer.Copy(s.m))
	}
	return x, nil
}
