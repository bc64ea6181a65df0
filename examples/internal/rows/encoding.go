package rows

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// decode turns UTF-16, with a BOM or starting in Latin letters, into UTF-8.
func decode(source io.Reader) io.Reader {
	in := bufio.NewReader(source)
	var order binary.ByteOrder
	switch head, err := in.Peek(2); {
	case err != nil:
		return io.MultiReader(bytes.NewReader(head), readFunc(func([]byte) (int, error) { return 0, err }))
	case bytes.Equal(head, []byte{0xff, 0xfe}) || head[0] != 0 && head[1] == 0:
		order = binary.LittleEndian
	case bytes.Equal(head, []byte{0xfe, 0xff}) || head[0] == 0 && head[1] != 0:
		order = binary.BigEndian
	default:
		return in
	}
	return bufio.NewReader(readFunc(func(p []byte) (int, error) {
		out := p[:0]
		for len(out) == 0 || in.Buffered() >= 2 && len(out)+utf8.UTFMax <= len(p) {
			var unit [2]byte
			_, err := io.ReadFull(in, unit[:])
			if errors.Is(err, io.ErrUnexpectedEOF) {
				return 0, errors.New("the UTF-16 text ends in half a character")
			}
			if err != nil {
				return 0, err
			}
			// A surrogate becomes U+FFFD: no number has one.
			out = utf8.AppendRune(out, rune(order.Uint16(unit[:])))
		}
		return len(out), nil
	}))
}

// text makes a string of a line. One that is not UTF-8 is in a legacy code page, and
// of their bytes past ASCII only those of Windows-1252 can matter to a number.
func text(line []byte) string {
	s := string(line)
	if !utf8.Valid(line) {
		runes := make([]rune, len(line))
		for i, c := range line {
			runes[i] = rune(c)
			if c >= 0x91 && c <= 0x96 {
				runes[i] = []rune("‘’“”•–")[c-0x91]
			}
		}
		s = string(runes)
	}
	return strings.TrimSuffix(strings.TrimPrefix(s, "\ufeff"), "\x1a")
}
