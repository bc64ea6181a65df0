package ring

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// String returns the residue in decimal.
func (a Elem[M]) String() string { return strconv.FormatUint(a.v, 10) }

// Format prints the residue, with %v, %s and %q, and with the verbs of an integer
// for the bases 2, 8, 10 and 16.
func (a Elem[M]) Format(f fmt.State, verb rune) {
	switch {
	case verb == 'q':
		_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), a.String())
	case (verb == 'v' || verb == 's') && f.Flag('+'):
		// Here the flag asks for the names of fields, and not for a sign.
		_, _ = fmt.Fprintf(f, strings.Replace(fmt.FormatString(f, verb), "+", "", 1), a)
	default:
		word.Big(a.v).Format(f, verb)
	}
}

// Scan lets package fmt read an integer of any size and sign, and reduces it.
//
// The verbs %b, %o, %d and %x take the digits of their base, and leave what follows.
// [fmt.Scan], %v and %s take a whole number: decimal, even with a leading zero, or
// after 0x, 0o or 0b. Other input, such as 1.5 or 1e9, is [ErrDomain] and leaves a
// as it was. As for a big.Int, fmt reports the end of input as [io.ErrUnexpectedEOF].
func (a *Elem[M]) Scan(state fmt.ScanState, verb rune) error {
	x, err := scanInteger(state, verb)
	if err != nil {
		return err
	}
	a.v = word.BigResidue(x, modulus[M]())
	return nil
}

// baseByPrefix is the base with which big.Int reads the prefixes 0x, 0o and 0b.
const baseByPrefix = 0

var scanBases = map[rune]int{'b': 2, 'o': 8, 'd': 10, 'x': 16, 'X': 16, 'v': baseByPrefix, 's': baseByPrefix}

func scanInteger(state fmt.ScanState, verb rune) (*big.Int, error) {
	base, known := scanBases[verb]
	if !known {
		return nil, fault.New(ErrDomain, fmt.Sprintf("the verb %%%c does not scan an integer", verb))
	}
	first := true
	token, err := state.Token(true, func(r rune) bool {
		isSign := first && (r == '+' || r == '-')
		first = false
		return isSign || continuesNumber(r, base)
	})
	if err != nil {
		return nil, err
	}
	text := string(token)
	if text == "" {
		next, _, err := state.ReadRune()
		if err != nil {
			return nil, io.EOF
		}
		_ = state.UnreadRune()
		return nil, fault.New(ErrDomain, fmt.Sprintf("%q does not start an integer", next))
	}
	if base == baseByPrefix && hasLeadingZero(text) {
		base = 10 // big.Int would take it for octal.
	}
	x, ok := new(big.Int).SetString(text, base)
	if !ok {
		return nil, fault.New(ErrDomain, fmt.Sprintf("%.40q is not an integer", text))
	}
	return x, nil
}

// continuesNumber reports whether r belongs to the token. With no base that
// includes all of 1.5, 1e9 and 10^9, so that none is read as its first digits.
func continuesNumber(r rune, base int) bool {
	if base == baseByPrefix {
		return unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("_.^", r)
	}
	return strings.ContainsRune("0123456789abcdef"[:base], unicode.ToLower(r))
}

// hasLeadingZero reports whether a number starts with a 0 that begins no prefix.
func hasLeadingZero(text string) bool {
	rest, zero := strings.CutPrefix(strings.TrimLeft(text, "+-"), "0")
	return zero && !strings.ContainsAny(rest, "xXoObB")
}
