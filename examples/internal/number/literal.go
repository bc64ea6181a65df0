package number

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"
)

var (
	prefixed = Pattern(`^0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)`)
	// Digits with separators between them, and then perhaps an exponent.
	decimal = Pattern(`^(\d+(?:[_,.' ]\d+)*)\.?(?:[eE]([+-]?\d+))?`)
	// Thousands, or lakhs and crores, with a comma standing for the separator.
	grouped = Pattern(`^[1-9](\d{0,2}(,\d{3})+|\d?(,\d\d)+,\d{3})$`)
	// The type that C, Java, JavaScript or Rust writes after an integer.
	suffix = Pattern(`^(_?[iu](8|16|32|64|128|size)|[uU]?(ll|LL|[lL])|(ll|LL|[lL])?[uU]|n)\b`)
	// In those languages a leading zero may mean octal.
	octal   = Pattern(`^0[_']?\d`)
	rounded = Pattern(`^\d[.,]\d{3,}E\+\d+$`)
)

func (p *parser) literal() (*big.Int, error) {
	p.rest = strings.TrimLeft(p.rest, " ")
	if text := prefixed().FindString(p.rest); text != "" {
		p.rest = p.rest[len(text):]
		p.takeSuffix()
		x, _ := new(big.Int).SetString(text, 0)
		return x, p.afford(float64(x.BitLen()))
	}
	match := decimal().FindStringSubmatch(p.rest)
	if match == nil {
		if p.rest == "" {
			return nil, errors.New("a number is missing")
		}
		return nil, fmt.Errorf("unexpected %.10q", p.rest)
	}
	p.rest = p.rest[len(match[0]):]
	if p.takeSuffix() && octal().MatchString(match[0]) {
		return nil, errors.New("in source code a leading 0 may mean octal; write 0o for octal, or leave the 0 out")
	}
	whole, fraction, err := p.separate(strings.ReplaceAll(match[1], "_", ""), match[2] != "")
	if err != nil {
		return nil, err
	}
	digits := strings.TrimRight(whole+fraction, "0")
	if err := p.afford(float64(len(digits)-1+len(match[2]))*math.Log2(10) + 1); err != nil {
		return nil, err
	}
	x, nonzero := new(big.Int).SetString(digits, 10)
	if !nonzero {
		return new(big.Int), nil
	}
	zeros := big.NewInt(int64(len(whole) - len(digits)))
	if exponent, ok := new(big.Int).SetString(match[2], 10); ok {
		zeros.Add(zeros, exponent)
	}
	switch {
	case zeros.Sign() < 0:
		return nil, errors.New("it has a fraction")
	case p.Spreadsheet && len(digits) > 3 && zeros.Cmp(big.NewInt(int64(len(whole+fraction)-len(digits)))) > 0 && rounded().MatchString(match[0]):
		return nil, errors.New("a spreadsheet may have rounded it; store the column as text, or write a small e if it is exact")
	}
	scale, err := p.raise(big.NewInt(10), zeros)
	if err != nil {
		return nil, err
	}
	return x, p.afford(float64(x.Mul(x, scale).BitLen()))
}

// takeSuffix consumes the type of an integer, if it comes next.
func (p *parser) takeSuffix() bool {
	text := suffix().FindString(p.rest)
	p.rest = p.rest[len(text):]
	return text != ""
}

// separate tells a decimal mark from marks between thousands.
func (s Style) separate(text string, hasExponent bool) (whole, fraction string, err error) {
	last := strings.LastIndexAny(text, ",.' ")
	if last < 0 {
		return text, "", nil
	}
	mark, once := text[last], strings.IndexAny(text, ",.' ") == last
	digits, thousands := ungroup(text)
	if thousands && once && (mark == '.' || mark == ',' && s.DecimalComma) {
		switch { // 1.234 or 1,234: a decimal mark too, where such marks are written
		case hasExponent || mark == '.' && !s.DecimalComma && text[last+1:] != "000":
			thousands = false
		case text[last+1:] == "000" || mark == ',':
			return "", "", fmt.Errorf("the %q may mark thousands or decimals; leave it out", mark)
		}
	}
	if thousands && (!hasExponent || !once) {
		return digits, "", nil
	}
	if whole, ok := ungroup(text[:last]); (ok || once) && (mark == '.' || mark == ',') && strings.IndexByte(text, mark) == last {
		return whole, text[last+1:], nil
	}
	return "", "", errors.New("its separators do not mark thousands")
}

// ungroup takes out the separators, and reports whether they are alike and mark thousands.
func ungroup(text string) (digits string, ok bool) {
	i := strings.IndexAny(text, ",.' ")
	if i < 0 {
		return text, false
	}
	mark := text[i : i+1]
	alike := mark == "," || !strings.Contains(text, ",")
	return strings.ReplaceAll(text, mark, ""), alike && grouped().MatchString(strings.ReplaceAll(text, mark, ","))
}
