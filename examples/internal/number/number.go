// Package number reads exact integers as people type them: 1_000_000, 1e18,
// 10^9+7, 2**61-1, 0xff, 20.0 and "1,000,000".
package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
	"unicode"

	"github.com/zmod-go/zmod/internal/integer"
	"github.com/zmod-go/zmod/ring"
)

// The limits on one number. Passing one is ring.ErrLimit.
const (
	MaxBits  = 1 << 20     // of the number and of every step to it
	MaxDepth = 100         // of brackets, signs and powers
	maxTotal = 8 * MaxBits // of all the steps together
)

// Style says what the text around a number suggests about it.
type Style struct {
	// DecimalComma is for files with semicolons, where 1.234 and 20,0 are usual.
	DecimalComma bool
	// Spreadsheet refuses 1.23457E+17, the form in which those round a long number.
	Spreadsheet bool
}

// Parse reads a number with no context.
func Parse(text string) (*big.Int, error) { return Style{}.Parse(text) }

// typography maps what word processors and other keyboards produce.
func typography(r rune) rune {
	switch {
	case r >= '！' && r <= '～': // full width
		return r - '！' + '!'
	case r == '−' || r == '–':
		return '-'
	case r == '×':
		return '*'
	case r == '’':
		return '\''
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r): // invisible marks
		return -1
	}
	return r
}

// Parse reads sums, products and powers of literals.
func (s Style) Parse(text string) (*big.Int, error) {
	p := &parser{Style: s, rest: strings.TrimSpace(strings.Map(typography, text))}
	x, err := p.sum()
	if err == nil && p.rest != "" {
		err = fmt.Errorf("unexpected %.10q", strings.TrimSpace(p.rest))
	}
	if err != nil {
		if len(text) > 40 {
			text = strings.ToValidUTF8(text[:37], "") + "..."
		}
		if errors.Is(err, ring.ErrLimit) {
			return nil, fmt.Errorf("%q is %w", text, err)
		}
		return nil, fmt.Errorf("%q is not an integer: %w", text, err)
	}
	return x, nil
}

type parser struct {
	Style
	rest  string
	depth int
	total float64
}

// take consumes a token, if it comes next.
func (p *parser) take(token string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(p.rest, " "), token)
	if ok {
		p.rest = rest
	}
	return ok
}

// afford is called before a number of that many bits is made.
func (p *parser) afford(bits float64) error {
	if p.total += bits; bits > MaxBits {
		return fmt.Errorf("%w: a number may have %d bits", ring.ErrLimit, MaxBits)
	}
	if p.total > maxTotal {
		return fmt.Errorf("%w: the steps to a number may have %d bits in all", ring.ErrLimit, maxTotal)
	}
	return nil
}

func (p *parser) sum() (*big.Int, error) {
	x, err := p.product()
	for err == nil {
		add := x.Add
		if strings.HasPrefix(p.rest, " -") && !strings.HasPrefix(p.rest, " - ") {
			break // "5 -1" is two numbers
		}
		if p.take("-") {
			add = x.Sub
		} else if !p.take("+") {
			break
		}
		var y *big.Int
		if y, err = p.product(); err == nil {
			err = p.afford(float64(add(x, y).BitLen()))
		}
	}
	return x, err
}

func (p *parser) product() (*big.Int, error) {
	x, err := p.power()
	for err == nil && p.take("*") {
		var y *big.Int
		if y, err = p.power(); err == nil {
			err = p.afford(float64(x.Mul(x, y).BitLen()))
		}
	}
	return x, err
}

// power binds tighter than a sign before it, and to the right: -2^3^2 is -(2^9).
func (p *parser) power() (x *big.Int, err error) {
	if p.depth++; p.depth > MaxDepth {
		return nil, fmt.Errorf("%w: a number may nest %d deep", ring.ErrLimit, MaxDepth)
	}
	defer func() { p.depth-- }()
	switch {
	case p.take("+"):
		return p.power()
	case p.take("-"):
		if x, err = p.power(); err != nil {
			return nil, err
		}
		return x.Neg(x), nil
	case p.take("("):
		if x, err = p.sum(); err == nil && !p.take(")") {
			err = errors.New("a bracket is not closed")
		}
	default:
		x, err = p.literal()
	}
	if err != nil || !p.take("^") && !p.take("**") {
		return x, err
	}
	e, err := p.power()
	if err != nil {
		return nil, err
	}
	return p.raise(x, e)
}

func (p *parser) raise(x, e *big.Int) (*big.Int, error) {
	switch {
	case e.Sign() < 0:
		return nil, errors.New("it has a negative power")
	case x.BitLen() <= 1 && e.Sign() > 0: // 0, 1 or -1
		e = big.NewInt(2 - int64(e.Bit(0)))
	case e.Sign() > 0:
		if err := p.afford(math.Floor(integer.Log2(new(big.Int).Abs(x))*integer.Float(e)) + 1); err != nil {
			return nil, err
		}
	}
	return x.Exp(x, e, nil), nil
}
