package number

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"
)

// This file deals with the forms that other programs give to numbers.

// typography maps what word processors and other keyboards produce.
func typography(r rune) rune {
	switch {
	case r >= '！' && r <= '～': // full width
		return r - '！' + '!'
	case r == '−' || r == '–':
		return '-'
	case r == '×' || r == '⋅' || r == '∗':
		return '*'
	case r == '÷':
		return '/'
	case r == '’':
		return '\''
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r): // invisible marks
		return -1
	}
	return r
}

var (
	latex = strings.NewReplacer(`\cdot`, "*", `\times`, "*", `\,`, " ", `{,}`, ",")
	// bc ends each line of a long number with a backslash. The line break is a space by now.
	bcBreak = Pattern(`(\d)\\ +`)
)

// normalize returns the text in the characters that the parser knows.
func normalize(text string) string {
	text = strings.TrimSpace(strings.Map(typography, text))
	if strings.HasPrefix(text, "$") && strings.HasSuffix(text, "$") {
		text = strings.Trim(text, "$ ")
	}
	if strings.ContainsAny(text, `\{`) {
		text = latex.Replace(bcBreak().ReplaceAllString(text, "$1"))
	}
	return text
}

var (
	hexDigits   = Pattern(`^[[:xdigit:]]+$`)
	notHex      = Pattern(`^(\d+([eE]\d+)?|0[bB][01]+)$`)
	clock       = Pattern(`^(\d+:\d+|\d+(:[0-5]\d){2,3})$`)
	date        = Pattern(`^(\d{1,4}/\d\d?/\d{1,4}|\d{4}-\d\d-\d\d)$`)
	raisedPoint = Pattern(`^\d+·\d+$`)
)

// ambiguity returns an error if the whole text could mean two things.
func (s Style) ambiguity(text string) error {
	switch {
	case hexDigits().MatchString(text) && !notHex().MatchString(text):
		return fmt.Errorf("if it is hexadecimal, write 0x%s", abridge(text))
	case clock().MatchString(text):
		return fmt.Errorf("it may be a time or hexadecimal bytes; for bytes, write 0x%s", abridge(strings.ReplaceAll(text, ":", "")))
	case s.Spreadsheet && date().MatchString(text):
		return errors.New("it may be a date; if it is arithmetic, put it in brackets")
	case raisedPoint().MatchString(text):
		return errors.New(`the "·" may be a decimal point or a product; for a product, write *`)
	}
	return nil
}

// OpenSSL prints a number as bytes in hexadecimal, and breaks its lines after a colon.
var colonBytes = Pattern(`^[[:xdigit:]]{2}(: *[[:xdigit:]]{2})+$`)

// bytes reads the whole text as such bytes, the highest first.
func (p *parser) bytes() (*big.Int, error) {
	if !colonBytes().MatchString(p.text) {
		return nil, errors.New("colons part bytes of two hexadecimal digits each, as in 00:9b:41:c7")
	}
	x, _ := new(big.Int).SetString(strings.NewReplacer(":", "", " ", "").Replace(p.text), 16)
	return x, p.afford(float64(x.BitLen()))
}

var (
	// Each of these finds the last cell or word of a line that breaks off within a number.
	brokenDecimal = Pattern(`(^|[^\pL\d\\.:])\d+\\$`)
	brokenBytes   = Pattern(`(^|[^\pL\d\\.:])([[:xdigit:]]{2}:)+$`)
)

// BreaksOff reports whether a line ends within a number, as bc and OpenSSL end theirs.
func BreaksOff(line string) bool {
	line = strings.TrimRight(line, " \t\r")
	switch {
	case strings.HasSuffix(line, `\`):
		return brokenDecimal().MatchString(line)
	case strings.HasSuffix(line, ":"):
		return brokenBytes().MatchString(line)
	}
	return false
}

// Join returns one line for several, of which all but the last break off.
func Join(lines []string) string {
	var joined strings.Builder
	for i, line := range lines {
		if i > 0 {
			line = strings.TrimLeft(line, " \t")
		}
		if i < len(lines)-1 {
			line = strings.TrimSuffix(strings.TrimRight(line, " \t\r"), `\`)
		}
		joined.WriteString(line)
	}
	return joined.String()
}

// Continues reports whether a line can be the rest of a number that broke off.
func Continues(line string) bool {
	line = strings.TrimLeft(line, " \t")
	return line != "" && hexDigits().MatchString(line[:1])
}
