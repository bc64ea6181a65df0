package rows

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zmod-go/zmod/ring"
)

// MaxLine is the most bytes in a row. Passing it is ring.ErrLimit.
const MaxLine = 1 << 20

var errLongLine = fmt.Errorf("%w: a row may have %d bytes", ring.ErrLimit, MaxLine)

// lines yields the lines of a text, which end in LF, CRLF or CR.
type lines struct {
	*bufio.Scanner
	number  int      // of the last line
	putBack []string // lines to yield again, the next one last
	afterCR bool     // an LF may follow, and is not waited for
	failed  bool     // reading did, so that the last line may be cut short
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

func newLines(source io.Reader) *lines {
	l, text := new(lines), decode(source)
	l.Scanner = bufio.NewScanner(readFunc(func(p []byte) (int, error) {
		n, err := text.Read(p)
		l.failed = err != nil && err != io.EOF
		return n, err
	}))
	l.Buffer(make([]byte, 1<<16), MaxLine)
	l.Split(l.split)
	return l
}

func (l *lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	start := 0
	if l.afterCR && len(data) > 0 && data[0] == '\n' {
		start = 1
	}
	for i := start; i < len(data); i++ {
		if c := data[i]; c <= '\r' && (c == '\n' || c == '\r') {
			l.afterCR = c == '\r'
			return i + 1, data[start:i], nil
		}
	}
	if atEOF && !l.failed && start < len(data) {
		return len(data), data[start:], nil
	}
	return 0, nil, nil
}

// next returns a line that lasts until the next call, or io.EOF.
func (l *lines) next() ([]byte, error) {
	if last := len(l.putBack) - 1; last >= 0 {
		line := l.putBack[last]
		l.number, l.putBack = l.number+1, l.putBack[:last]
		return []byte(line), nil
	}
	// After a line that is too long, the scanner would yield the start of it.
	if !errors.Is(l.Err(), bufio.ErrTooLong) && l.Scan() {
		l.number++
		return l.Bytes(), nil
	}
	switch {
	case errors.Is(l.Err(), bufio.ErrTooLong):
		return nil, errLongLine
	case l.Err() != nil:
		return nil, l.Err()
	}
	return nil, io.EOF
}

// unread puts back the lines that were read last.
func (l *lines) unread(texts ...string) {
	for _, line := range slices.Backward(texts) {
		l.number, l.putBack = l.number-1, append(l.putBack, line)
	}
}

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
			if _, err := io.ReadFull(in, unit[:]); errors.Is(err, io.ErrUnexpectedEOF) {
				return 0, errors.New("the UTF-16 text ends in half a character")
			} else if err != nil {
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
