// Package number reads exact integers as people type and paste them: 1_000_000,
// 1e18, 10⁹+7, (1<<61)-1, 0xff, 20.0 and "1,000,000". docs/programs.md lists the forms.
package number

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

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
	// Spreadsheet refuses what those make of a number: 1.23457E+17, or a date.
	Spreadsheet bool
}

// Parse reads a number with no context.
func Parse(text string) (*big.Int, error) { return Style{}.Parse(text) }

// Parse reads a literal, or an expression of literals.
func (s Style) Parse(text string) (*big.Int, error) {
	x, err := s.parse(normalize(text))
	switch {
	case errors.Is(err, ring.ErrLimit):
		return nil, fmt.Errorf("%q is %w", abridge(text), err)
	case err != nil:
		return nil, fmt.Errorf("%q is not an integer: %w", abridge(text), err)
	}
	return x, nil
}

func (s Style) parse(text string) (*big.Int, error) {
	if err := s.ambiguity(text); err != nil {
		return nil, err
	}
	p := &parser{Style: s, text: text, rest: text}
	switch {
	case BreaksOff(text):
		return nil, fmt.Errorf("it ends in %q, so its next line is missing", text[len(text)-1:])
	case strings.Contains(text, ":"):
		return p.bytes()
	}
	x, err := p.sum()
	if err == nil && p.rest != "" {
		err = fmt.Errorf("unexpected %.10q", strings.TrimSpace(p.rest))
	}
	return x, err
}

// abridge shortens a text for a message.
func abridge(text string) string {
	const longest, dots = 40, "..."
	if len(text) <= longest {
		return text
	}
	return strings.ToValidUTF8(text[:longest-len(dots)], "") + dots
}

type parser struct {
	Style
	text  string
	rest  string // the end of the text, which is still to be read
	depth int
	total float64 // the bits of all the steps so far
}

// at returns how much of the text has been read.
func (p *parser) at() int { return len(p.text) - len(p.rest) }

// take consumes the first of the tokens that comes next, if one does.
func (p *parser) take(tokens ...string) bool {
	for _, token := range tokens {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(p.rest, " "), token); ok {
			p.rest = rest
			return true
		}
	}
	return false
}

// afford is called before a number of that many bits is made.
func (p *parser) afford(bits float64) error {
	p.total += bits
	switch {
	case bits > MaxBits:
		return fmt.Errorf("%w: a number may have %d bits", ring.ErrLimit, MaxBits)
	case p.total > maxTotal:
		return fmt.Errorf("%w: the steps to a number may have %d bits in all", ring.ErrLimit, maxTotal)
	}
	return nil
}
