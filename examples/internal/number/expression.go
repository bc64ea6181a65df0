package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/internal/kernel/integer"
	"github.com/zmod-go/zmod/ring"
)

// The grammar, from the operators that bind loosest:
//
//	sum     = product { ("+" | "-") product }
//	product = power { ("*" | "/" | "<<") power }
//	power   = ("+" | "-") power | operand [ "!" ] [ "^" power | superscript ]
//	operand = literal | "(" sum ")" | "{" sum "}"

// A span is a part of the text.
type span struct{ from, to int }

func (p *parser) sum() (*big.Int, error) {
	x, shift, err := p.product()
	for err == nil {
		if strings.HasPrefix(p.rest, " -") && !strings.HasPrefix(p.rest, " - ") {
			break // "5 -1" is two numbers.
		}
		add := x.Add
		if p.take("-") {
			add = x.Sub
		} else if !p.take("+") {
			break
		}
		var y *big.Int
		if shift == nil {
			y, shift, err = p.product()
		}
		if shift != nil {
			return nil, p.unclearShift(*shift)
		}
		if err == nil {
			err = p.afford(float64(add(x, y).BitLen()))
		}
	}
	return x, err
}

// product also returns its own span, if it ends in a shift.
func (p *parser) product() (x *big.Int, shift *span, err error) {
	p.rest = strings.TrimLeft(p.rest, " ")
	from := p.at()
	x, err = p.power()
	for err == nil {
		var apply func(x, y *big.Int) error
		shifts := p.take("<<")
		switch {
		case shifts:
			apply = p.shift
		case p.take("*", "·"):
			apply = p.multiply
		case p.take("//", "/"):
			apply = p.divide
		default:
			return x, shift, nil
		}
		if shift != nil && !shifts {
			return nil, nil, p.unclearShift(*shift)
		}
		var y *big.Int
		y, err = p.power()
		if err == nil {
			err = apply(x, y)
		}
		if shifts {
			shift = &span{from, p.at()}
		}
	}
	return nil, nil, err
}

// unclearShift refuses a shift beside another operator: 1<<61-1 is 2⁶¹-1 in Go, but
// 2⁶⁰ in C, Java and Python.
func (p *parser) unclearShift(shift span) error {
	spelling := p.text[:shift.from] + "(" + p.text[shift.from:shift.to] + ")" + p.text[shift.to:]
	if abridge(spelling) != spelling {
		spelling = "(1<<61)-1"
	}
	return fmt.Errorf("languages differ on whether << comes first; add brackets, as in %s", spelling)
}

// multiply sets x to xy.
func (p *parser) multiply(x, y *big.Int) error { return p.afford(float64(x.Mul(x, y).BitLen())) }

// divide sets x to x/y, which must leave no remainder.
func (p *parser) divide(x, y *big.Int) error {
	if y.Sign() == 0 {
		return errors.New("it divides by 0")
	}
	_, remainder := x.QuoRem(x, y, new(big.Int))
	if remainder.Sign() != 0 {
		return errors.New("its division is not exact")
	}
	return p.afford(float64(x.BitLen()))
}

// shift sets x to x·2ʸ.
func (p *parser) shift(x, y *big.Int) error {
	switch {
	case y.Sign() < 0:
		return errors.New("it has a negative shift")
	case x.Sign() == 0:
		return nil
	}
	if err := p.afford(float64(x.BitLen()) + integer.Float(y)); err != nil {
		return err
	}
	x.Lsh(x, uint(y.Uint64()))
	return nil
}

// power binds tighter than a sign before it, and to the right: -2^3^2 is -(2^9).
func (p *parser) power() (*big.Int, error) {
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > MaxDepth:
		return nil, fmt.Errorf("%w: a number may nest %d deep", ring.ErrLimit, MaxDepth)
	case p.take("+"):
		return p.power()
	case p.take("-"):
		x, err := p.power()
		if err != nil {
			return nil, err
		}
		return x.Neg(x), nil
	}
	x, err := p.operand()
	if err == nil && p.take("!") {
		x, err = p.factorial(x)
	}
	if err != nil {
		return nil, err
	}
	var e *big.Int
	if p.take("^", "**") {
		e, err = p.power()
	} else {
		e, err = p.superscript()
	}
	if e == nil || err != nil {
		return x, err
	}
	return p.raise(x, e)
}

func (p *parser) operand() (*big.Int, error) {
	var closing string
	switch {
	case p.take("("):
		closing = ")"
	case p.take("{"):
		closing = "}"
	default:
		return p.literal()
	}
	x, err := p.sum()
	if err == nil && !p.take(closing) {
		err = errors.New("a bracket is not closed")
	}
	return x, err
}

const superscriptDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// superscript reads an exponent in raised digits. It returns nil if none comes next.
func (p *parser) superscript() (*big.Int, error) {
	if strings.HasPrefix(p.rest, "⁻") {
		return nil, errNegativePower
	}
	rest := strings.TrimLeft(p.rest, superscriptDigits)
	raised := p.rest[:len(p.rest)-len(rest)]
	if raised == "" {
		return nil, nil
	}
	p.rest = rest
	digits := strings.Map(func(r rune) rune { return '0' + rune(slices.Index([]rune(superscriptDigits), r)) }, raised)
	if err := p.afford(float64(len(digits)) * math.Log2(10)); err != nil {
		return nil, err
	}
	e, _ := new(big.Int).SetString(digits, 10)
	return e, nil
}

var errNegativePower = errors.New("it has a negative power")

func (p *parser) raise(x, e *big.Int) (*big.Int, error) {
	switch {
	case e.Sign() < 0:
		return nil, errNegativePower
	case x.BitLen() <= 1 && e.Sign() > 0: // 0, 1 or -1
		e = big.NewInt(2 - int64(e.Bit(0)))
	case e.Sign() > 0:
		if err := p.afford(math.Floor(integer.Log2(new(big.Int).Abs(x))*integer.Float(e)) + 1); err != nil {
			return nil, err
		}
	}
	return x.Exp(x, e, nil), nil
}

func (p *parser) factorial(n *big.Int) (*big.Int, error) {
	switch {
	case p.take("!"):
		return nil, errors.New("n!! may be a double factorial; write (n!)! for the factorial of a factorial")
	case n.Sign() < 0:
		return nil, errors.New("a negative number has no factorial")
	}
	naturalLog, _ := math.Lgamma(integer.Float(n) + 1)
	if err := p.afford(math.Floor(naturalLog/math.Ln2) + 1); err != nil {
		return nil, err
	}
	return n.MulRange(1, n.Int64()), nil
}
