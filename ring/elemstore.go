package ring

import (
	"bytes"
	byteorder "encoding/binary"
	"fmt"
	"math/big"
	"strconv"

	"github.com/zmod-go/zmod/internal/fault"
	"github.com/zmod-go/zmod/internal/kernel/word"
)

// These are the stored forms of an Elem. The files in testdata fix their bytes.

// MarshalText returns the residue in decimal.
func (a Elem[M]) MarshalText() ([]byte, error) { return strconv.AppendUint(nil, a.v, 10), nil }

// UnmarshalText reads a decimal integer of any size and sign, and reduces it.
// Other text is [ErrDomain], and leaves a as it was.
func (a *Elem[M]) UnmarshalText(text []byte) error {
	x, ok := new(big.Int).SetString(string(text), 10)
	if !ok {
		return fault.New(ErrDomain, fmt.Sprintf("%.40q is not a decimal integer", text))
	}
	a.v = word.BigResidue(x, modulus[M]())
	return nil
}

// MarshalJSON returns the residue as a JSON number. JavaScript rounds those above
// 2⁵³, so under a larger modulus send it the String.
func (a Elem[M]) MarshalJSON() ([]byte, error) { return a.MarshalText() }

// UnmarshalJSON is UnmarshalText on a JSON number or string. It ignores null.
func (a *Elem[M]) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	if len(data) > 2 && data[0] == '"' && bytes.HasSuffix(data, data[:1]) {
		data = data[1 : len(data)-1]
	}
	return a.UnmarshalText(data)
}

// The binary form is the number of its format, and then the residue in eight bytes.
// Format 1 is the text, which starts with a digit or a sign.
const (
	binaryFormat = 2
	binaryLength = 1 + 8
)

// MarshalBinary returns nine bytes: 2, the number of the format, and then the
// residue, big-endian. Package encoding/gob stores an Elem in this form.
func (a Elem[M]) MarshalBinary() ([]byte, error) {
	data := append(make([]byte, 0, binaryLength), binaryFormat)
	return byteorder.BigEndian.AppendUint64(data, a.v), nil
}

// UnmarshalBinary reads what MarshalBinary writes, and reduces it. It also reads
// what MarshalText writes, which an encoder may have stored when that was the only
// form. Other data is [ErrDomain], and leaves a as it was.
func (a *Elem[M]) UnmarshalBinary(data []byte) error {
	if len(data) == binaryLength && data[0] == binaryFormat {
		*a = NewElem[M](byteorder.BigEndian.Uint64(data[1:]))
		return nil
	}
	if err := a.UnmarshalText(data); err != nil {
		return fault.New(ErrDomain, fmt.Sprintf("the %d bytes [% .12x] are no Elem, which is the byte %d and eight more, or decimal text", len(data), data, binaryFormat))
	}
	return nil
}
