// Package rows streams rows of integers from files as people save them.
// docs/programs.md lists the forms.
package rows

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/ring"
)

// maxTitle is the most lines of text above a header.
const maxTitle = 20

// Reader reads rows in constant memory.
type Reader struct {
	// Warn, if set, hears of each comment that may have been meant as a row.
	Warn func(error)

	// The layout is that of the last header, or has the delimiter of the last row.
	layout
	lines   *lines
	line    int // on which the last row began
	row     []Value
	started bool // a header or a row has been read
}

// NewReader reads rows of the named columns, in lower case.
func NewReader(source io.Reader, columns ...string) *Reader {
	r := &Reader{lines: newLines(source)}
	r.Expect(columns...)
	return r
}

// Expect changes the columns of the rows to come.
func (r *Reader) Expect(columns ...string) {
	r.layout = layout{columns: columns, delimiter: r.delimiter}
	r.row = make([]Value, len(columns))
}

// HasHeader reports whether a header has named the columns.
func (r *Reader) HasHeader() bool { return r.hasHeader() }

// Line returns the line of the last row.
func (r *Reader) Line() int { return r.line }

// At adds the line of the last row to an error.
func (r *Reader) At(err error) error { return AtLine(r.line, err) }

// AtLine adds a line to an error.
func AtLine(line int, err error) error { return fmt.Errorf("line %d: %w", line, err) }

// LoneCount reads the first line of the input if that is one natural number, with
// which a judge's file says how many rows follow. It leaves any other line, and any
// error, to Next.
func (r *Reader) LoneCount() (count uint64, ok bool) {
	for {
		raw, err := r.lines.next()
		if err != nil {
			return 0, false
		}
		line := text(raw)
		if h, _ := findHeader(line, r.columns); h == nil && isFiller(line) {
			continue
		}
		cell, _, _ := strings.Cut(line, "#")
		cell = strings.Trim(cell, delimiters+`"`)
		value, err := valueOfCell(cell, ' ')
		if err != nil || value.Big != nil || strings.ContainsAny(cell, delimiters) {
			r.lines.unread(line)
			return 0, false
		}
		return value.Word, true
	}
}

// Next returns a row that lasts until the next call, or io.EOF, or an error that
// names a line.
func (r *Reader) Next() ([]Value, error) {
	var title error // why the first line is no row, in case no header follows
	for titleLines := 0; titleLines <= maxTitle; {
		raw, err := r.lines.next()
		r.line = r.lines.number
		if err != nil {
			r.line++ // The error names the missing line.
			if !errors.Is(err, io.EOF) {
				err = r.At(err)
			}
			return nil, cmp.Or(title, err)
		}
		if title == nil && r.readClean(raw) {
			r.started = true
			return r.row, nil
		}
		line := text(raw)
		skip, err := r.skips(line)
		if !skip && err == nil {
			err = r.read(line)
		}
		switch {
		case skip || err != nil:
		case title != nil:
			return nil, title
		default:
			r.started = true
			return r.row, nil
		}

		// Only a line that is not a row can be a header: a note may well speak of n, k and m.
		switch h, headerErr := r.readHeader(line); {
		case h != nil:
			r.layout, r.started, title = *h, true, nil
		case skip:
		case r.started || errors.Is(err, ring.ErrLimit):
			return nil, cmp.Or(title, r.At(cmp.Or(headerErr, err)))
		case headerErr != nil: // The header's error says more than the error of a title above it.
			title, titleLines = r.At(headerErr), titleLines+1
		default:
			title, titleLines = cmp.Or(title, r.At(err)), titleLines+1
		}
	}
	return nil, title
}

// read takes the row that starts with that line, and the further lines that it has.
func (r *Reader) read(line string) error {
	err := r.readRow(line)
	switch {
	case errors.Is(err, errOpenQuote) && r.hasHeader():
		err = r.readQuoted(line)
	case err != nil && number.BreaksOff(line) && !r.readBeforeComment(line):
		err = r.readBroken(line)
	}
	if err != nil && r.readBeforeComment(line) {
		return nil
	}
	return err
}

// readBeforeComment reads a row that a comment follows, and reports whether it is one.
func (r *Reader) readBeforeComment(line string) bool {
	before, _, found := strings.Cut(line, "#")
	return found && !r.mayBeShifted(line) && r.readRow(before) == nil
}

// readRow takes the delimiter in force, or else the only one that gives numbers.
func (r *Reader) readRow(line string) (err error) {
	if r.delimiter != 0 {
		var values []Value
		values, err = r.parse(line)
		if err == nil || r.hasHeader() {
			copy(r.row, values)
			return err
		}
	}
	found := false
	for _, delimiter := range []byte(delimiters) {
		if delimiter != ' ' && strings.IndexByte(line, delimiter) < 0 {
			continue
		}
		switch values, parseErr := (layout{columns: r.columns, delimiter: delimiter}).parse(line); {
		case parseErr != nil:
			// A cell that is no number says more than a wrong count of cells.
			if err == nil || errors.As(err, new(CountError)) && !errors.As(parseErr, new(CountError)) {
				err = parseErr
			}
		case !found:
			found, r.delimiter = true, delimiter
			copy(r.row, values)
		case !slices.EqualFunc(values, r.row, Value.Equal):
			return fmt.Errorf("its cells may end at %q or at %q; quote them, or add a header", r.delimiter, delimiter)
		}
	}
	if found {
		return nil
	}
	return err
}
