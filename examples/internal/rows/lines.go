package rows

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/zmod-go/zmod/ring"
)

// MaxLine is the most bytes in a row. Passing it is ring.ErrLimit.
const MaxLine = 1 << 20

var errLongLine = fmt.Errorf("%w: a row may have %d bytes", ring.ErrLimit, MaxLine)

// firstBuffer is the bytes of the buffer at first. It grows only for a longer line.
const firstBuffer = 1 << 16

// lines yields the lines of a text, which end in LF, CRLF or CR.
type lines struct {
	source io.Reader
	buffer []byte
	ahead  []byte // the part of the buffer that has been read, and not yet yielded
	err    error  // The error that ended the reading.

	number  int      // of the last line
	putBack []string // lines to yield again, in reverse order
	afterCR bool     // An LF may follow, and is not waited for.
}

type readFunc func([]byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

func newLines(source io.Reader) *lines {
	return &lines{source: decode(source), buffer: make([]byte, firstBuffer)}
}

// next returns a line that lasts until the next call, or io.EOF.
func (l *lines) next() ([]byte, error) {
	if last := len(l.putBack) - 1; last >= 0 {
		line := l.putBack[last]
		l.number, l.putBack = l.number+1, l.putBack[:last]
		return []byte(line), nil
	}
	for length := 0; ; l.fill() {
		l.skipLF()
		for ; length < len(l.ahead); length++ {
			if c := l.ahead[length]; c == '\n' || c == '\r' {
				l.afterCR = c == '\r'
				return l.take(length + 1)[:length], nil
			}
		}
		// After any other error, the last line may have been cut short.
		if errors.Is(l.err, io.EOF) && length > 0 {
			return l.take(length), nil
		}
		if l.err != nil {
			return nil, l.err
		}
	}
}

// take passes over one line of that many bytes, and returns it.
func (l *lines) take(length int) (line []byte) {
	line, l.ahead = l.ahead[:length], l.ahead[length:]
	l.number++
	return line
}

// skipLF passes over the second half of a CRLF, once it has come.
func (l *lines) skipLF() {
	if l.afterCR && len(l.ahead) > 0 {
		l.ahead, l.afterCR = bytes.TrimPrefix(l.ahead, []byte{'\n'}), false
	}
}

// fill reads more after what lies ahead, or sets l.err.
func (l *lines) fill() {
	if len(l.ahead) == MaxLine {
		l.err = errLongLine
		return
	}
	if len(l.ahead) == len(l.buffer) {
		l.buffer = make([]byte, 2*len(l.buffer))
	}
	kept := copy(l.buffer, l.ahead)
	var read int
	read, l.err = io.ReadAtLeast(l.source, l.buffer[kept:], 1)
	l.ahead = l.buffer[:kept+read]
}

// unread puts back the lines that were read last.
func (l *lines) unread(texts ...string) {
	for _, line := range slices.Backward(texts) {
		l.number, l.putBack = l.number-1, append(l.putBack, line)
	}
}
