// Package rows streams rows of integers from files as people save them.
// docs/programs.md lists the forms.
package rows

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/ring"
)

// Value is an integer that needs no allocation when it fits a word.
type Value struct {
	Word uint64
	Big  *big.Int // nil if the value is Word
}

// ValueOf keeps x.
func ValueOf(x *big.Int) Value {
	if x.IsUint64() {
		return Value{Word: x.Uint64()}
	}
	return Value{Big: x}
}

// Int returns the value.
func (v Value) Int() *big.Int {
	if v.Big != nil {
		return v.Big
	}
	return new(big.Int).SetUint64(v.Word)
}

// Equal reports whether two values are the same number.
func (v Value) Equal(w Value) bool {
	return v == w || v.Big != nil && w.Big != nil && v.Big.Cmp(w.Big) == 0
}

// maxTitle is the most lines of text above a header.
const maxTitle = 20

// Reader reads rows in constant memory.
type Reader struct {
	lines     *lines
	line      int // on which the last row began
	columns   []string
	values    []Value
	header    *header
	delimiter byte // of the header, or else of the last row
	started   bool // a header or a row has been read
}

// NewReader reads rows of the named columns, in lower case.
func NewReader(source io.Reader, columns ...string) *Reader {
	r := &Reader{lines: newLines(source)}
	r.Expect(columns...)
	return r
}

// Expect changes the columns of the rows to come.
func (r *Reader) Expect(columns ...string) {
	r.columns, r.values, r.header = columns, make([]Value, len(columns)), nil
}

// At adds the line of the last row to an error.
func (r *Reader) At(err error) error { return fmt.Errorf("line %d: %w", r.line, err) }

// Next returns a row that lasts until the next call, or io.EOF, or an error that
// names a line.
func (r *Reader) Next() ([]Value, error) {
	var title error // why the first line is no row, in case no header follows
	for titleLines := 0; titleLines <= maxTitle; {
		raw, err := r.lines.next()
		if r.line = r.lines.number; errors.Is(err, io.EOF) {
			return nil, cmp.Or(title, err)
		} else if err != nil {
			return nil, cmp.Or(title, r.At(err))
		}
		if title == nil && r.plain(raw) {
			r.started = true
			return r.values, nil
		}
		line := text(raw)
		h, delimiter, headerErr := r.findHeader(line)
		if h != nil {
			r.header, r.delimiter, r.started, title = h, delimiter, true, nil
			continue
		}
		switch skip, err := r.read(line); {
		case skip:
		case err == nil && title == nil:
			r.started = true
			return r.values, nil
		case err == nil:
			return nil, title
		case r.started || errors.Is(err, ring.ErrLimit):
			return nil, cmp.Or(title, r.At(cmp.Or(headerErr, err)))
		case headerErr != nil: // it says more than a title above it does
			title, titleLines = r.At(headerErr), titleLines+1
		default:
			title, titleLines = cmp.Or(title, r.At(err)), titleLines+1
		}
	}
	return nil, title
}

// plain reads the usual row quickly: words in decimal, with one delimiter between.
func (r *Reader) plain(line []byte) bool {
	if r.header != nil && r.header.width != len(r.values) {
		return false
	}
	var words [4]uint64
	for i := range r.values {
		if i > 0 {
			if len(line) == 0 || line[0] != cmp.Or(r.delimiter, ' ') {
				return false
			}
			line = line[1:]
		}
		n, x := 0, uint64(0)
		for ; n < len(line) && line[n]-'0' <= 9; n++ {
			hi, lo := bits.Mul64(x, 10)
			if x = lo + uint64(line[n]-'0'); hi != 0 || x < lo {
				return false
			}
		}
		if n == 0 {
			return false
		}
		words[i], line = x, line[n:]
	}
	for i := range r.values {
		if r.values[i] = (Value{Word: words[i]}); r.header != nil {
			r.values[i].Word = words[r.header.places[i]]
		}
	}
	return len(line) == 0
}

// read takes a line that is not a header.
func (r *Reader) read(line string) (skip bool, err error) {
	switch content := strings.TrimSpace(line); {
	case isComment(line):
		// Where the first column is text, such a line may also be a row.
		if r.header != nil && !slices.Contains(r.header.places, 0) && !strings.HasPrefix(content, "# ") && r.readRow(line) == nil {
			return false, errors.New(`it may be a comment or a row; put a space after the "#" of a comment`)
		}
		return true, nil
	case strings.Trim(content, delimiters+`"`) == "", len(content) == 5 && strings.HasPrefix(content, "sep="), strings.HasPrefix(content, "```"):
		return true, nil
	}
	err = r.readRow(line)
	for r.header != nil && errors.Is(err, errOpenQuote) { // a cell of text with line breaks
		raw, endErr := r.lines.next()
		if endErr != nil {
			break
		}
		if line += " " + text(raw); len(line) > MaxLine || r.lines.number-r.line > maxCellLines {
			return false, errOpenQuote
		}
		err = r.readRow(line)
	}
	if before, _, found := strings.Cut(line, "#"); err != nil && found && r.readRow(before) == nil {
		return false, nil
	}
	return false, err
}

// maxCellLines is the most line breaks in a row.
const maxCellLines = 100

// readRow takes the delimiter in force, or else the only one that gives numbers.
func (r *Reader) readRow(line string) (err error) {
	if r.delimiter != 0 {
		var values []Value
		if values, err = r.parse(line, r.delimiter); err == nil || r.header != nil {
			copy(r.values, values)
			return err
		}
	}
	found := false
	for _, delimiter := range []byte(delimiters) {
		if delimiter != ' ' && strings.IndexByte(line, delimiter) < 0 {
			continue
		}
		switch values, parseErr := r.parse(line, delimiter); {
		case parseErr != nil:
			if err == nil || errors.As(err, new(countError)) && !errors.As(parseErr, new(countError)) {
				err = parseErr
			}
		case !found:
			found, r.delimiter = true, delimiter
			copy(r.values, values)
		case !slices.EqualFunc(values, r.values, Value.Equal):
			return fmt.Errorf("its cells may end at %q or at %q; quote them, or add a header", r.delimiter, delimiter)
		}
	}
	if found {
		return nil
	}
	return err
}

type countError struct {
	cells   int
	columns []string
}

func (e countError) Error() string {
	return fmt.Sprintf("want %d numbers, %s, or a header that names them; found %d", len(e.columns), strings.Join(e.columns, " "), e.cells)
}

func (r *Reader) parse(line string, delimiter byte) ([]Value, error) {
	cells, err := split(line, delimiter)
	if err == nil && r.header != nil {
		cells, err = r.header.pick(cells, delimiter)
	} else if cells = trim(cells); err == nil && len(cells) != len(r.columns) {
		err = countError{len(cells), r.columns}
	}
	if err != nil {
		return nil, err
	}
	values := make([]Value, len(cells))
	for i, cell := range cells {
		if values[i].Word, err = strconv.ParseUint(cell, 10, 64); err == nil {
			continue
		}
		x, err := number.Style{DecimalComma: delimiter == ';', Spreadsheet: true}.Parse(bare(cell))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.columns[i], err)
		}
		values[i] = ValueOf(x)
	}
	return values, nil
}
