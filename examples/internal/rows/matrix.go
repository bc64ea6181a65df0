package rows

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
	"github.com/zmod-go/zmod/ring"
)

// A matrixReader reads a table whose width is not known beforehand.
type matrixReader struct {
	lines *lines
	take  func(row []Value) error

	above     []textLine // the lines above the first row
	firstLine int        // of the first row; 0 until there is one
	delimiter byte       // of the last row that had one
	// A row is so many empty cells, perhaps a label, and then the entries.
	margin, width int
	labels        labelling
	row           []Value
}

// A textLine is a line that is no row.
type textLine struct {
	number int
	text   string
	cause  error // why it is none
}

func (l textLine) refusal() error { return AtLine(l.number, l.cause) }

// ReadMatrix hands each row of a matrix to take, which must not keep it. The source is a table, or a matrix in brackets.
func ReadMatrix(source io.Reader, take func(row []Value) error) error {
	r := &matrixReader{lines: newLines(source), take: take}
	for {
		line, err := r.nextContent()
		switch {
		case errors.Is(err, io.EOF) && r.firstLine == 0:
			return r.noRows()
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case r.firstLine > 0:
			err = r.readRow(line)
		case len(r.above) == 0 && strings.HasPrefix(strings.TrimSpace(line), "["):
			return r.readBrackets(line)
		default:
			err = r.readUntilFirstRow(line)
		}
		if err != nil {
			return err
		}
	}
}

// nextContent returns the next line that is no filler, without a comment at its end.
func (r *matrixReader) nextContent() (string, error) {
	for {
		raw, err := r.lines.next()
		if errors.Is(err, io.EOF) {
			return "", err
		}
		if err != nil {
			return "", AtLine(r.lines.number+1, err)
		}
		if line := text(raw); !isFiller(line) {
			return withoutComment(line), nil
		}
	}
}

// withoutComment leaves a spreadsheet's error, such as #N/A, to be refused as a number.
func withoutComment(line string) string {
	if i := strings.IndexByte(line, '#'); i > 0 && strings.ContainsAny(line[i-1:i], " \t") && isComment(line[i:]) {
		return line[:i]
	}
	return line
}

func (r *matrixReader) noRows() error {
	if len(r.above) == 0 {
		return errors.New("it has no rows; the empty matrix is []")
	}
	for _, line := range r.above {
		if cells, _ := split(line.text, delimitersOf(line.text)[0], allQuotes); !areNames(trim(cells)) {
			return line.refusal()
		}
	}
	return errors.New("it has text, but no row of numbers")
}

// delimitersOf returns the delimiters that a line may have, the likeliest first.
func delimitersOf(line string) []byte {
	return slices.DeleteFunc([]byte(delimiters), func(d byte) bool { return d != ' ' && strings.IndexByte(line, d) < 0 })
}

var accountingNegative = number.Pattern(`^\([\d.,' ]+\)$`)

func emptyEntry(place int) error {
	return fmt.Errorf("entry %d is empty; write 0 if that is meant", place)
}

// entries reads cells as numbers, into the memory of dst.
func entries(dst []Value, cells []string, delimiter byte) ([]Value, error) {
	dst = dst[:0]
	for j, cell := range cells {
		if cell == "" {
			return nil, emptyEntry(j + 1)
		}
		if cell[0] == '(' && accountingNegative().MatchString(cell) {
			return nil, fmt.Errorf("entry %d: the brackets of %.40s may mark a negative number; write a minus sign, or leave them out", j+1, cell)
		}
		value, err := valueOfCell(cell, delimiter)
		if err != nil {
			return nil, fmt.Errorf("entry %d: %w", j+1, err)
		}
		dst = append(dst, value)
	}
	return dst, nil
}

// marginOf returns the number of empty cells at the start.
func marginOf(cells []string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
}

// readUntilFirstRow takes a line that may be a title, a header or the first row.
func (r *matrixReader) readUntilFirstRow(line string) error {
	this, found := textLine{number: r.lines.number, text: line}, false
	for _, delimiter := range delimitersOf(line) {
		cells, splitErr := split(line, delimiter, straightQuotes)
		margin := marginOf(cells)
		cells = trim(cells)
		labels := r.labellingOf(margin, cells, delimiter)
		if labels != noLabels {
			cells = cells[1:]
		}
		row, err := entries(nil, cells, delimiter)
		switch {
		case errors.Is(err, ring.ErrLimit):
			return AtLine(this.number, err)
		case err != nil || len(row) == 0:
			this.cause = cmp.Or(this.cause, splitErr, err, emptyEntry(1))
		case found && len(row) == 1: // The commas of 1,234 separate cells, unless it is in quotes.
		case !found && labels == noLabels && r.numbersColumns(margin, cells, delimiter):
			this.cause = emptyEntry(1)
		case !found:
			found, r.delimiter, r.margin, r.labels, r.row = true, delimiter, margin, labels, row
		case !slices.EqualFunc(row, r.row, Value.Equal):
			return AtLine(this.number, fmt.Errorf("its cells may end at %q or at %q; quote them", r.delimiter, delimiter))
		}
	}
	if !found {
		r.above = append(r.above, this)
		if len(r.above) > maxTitle+1 {
			return r.noRows()
		}
		return nil
	}
	r.firstLine, r.width = this.number, len(r.row)
	if err := r.checkTextAbove(); err != nil {
		return err
	}
	return r.take(r.row)
}

// readRow takes a line after the first row.
func (r *matrixReader) readRow(line string) error {
	if strings.IndexByte(line, r.delimiter) < 0 || r.delimiter == ' ' && !r.splitsAtSpaces(line) {
		r.delimiter = delimitersOf(line)[0]
	}
	cells, err := split(line, r.delimiter, straightQuotes)
	if err == nil {
		cells, err = r.entryCells(cells)
	}
	if err == nil {
		r.row, err = entries(r.row, cells, r.delimiter)
	}
	if err == nil && len(cells) != r.width {
		err = fmt.Errorf("it has %s, and the first row, on line %d, has %d", countOfEntries(len(cells)), r.firstLine, r.width)
	}
	if err != nil {
		return AtLine(r.lines.number, err)
	}
	return r.take(r.row)
}

// splitsAtSpaces reports whether a line has no other delimiter, or has one only inside its numbers, as 1,000 2,000 has.
func (r *matrixReader) splitsAtSpaces(line string) bool {
	if !strings.ContainsAny(line, ",;") {
		return true
	}
	cells, _ := split(line, ' ', straightQuotes)
	_, err := entries(nil, cells, ' ')
	return err == nil && len(cells) == r.width && r.width > 1
}

// entryCells takes off the margin, the label and the empty cells at the end.
func (r *matrixReader) entryCells(cells []string) ([]string, error) {
	if marginOf(cells) < r.margin { // A line with no cell at all has the margin -1.
		return nil, fmt.Errorf("it starts further left than the first row, on line %d, whose first cell is empty", r.firstLine)
	}
	cells = cells[r.margin : marginOf(cells)+len(trim(cells))]
	switch {
	case r.labels == noLabels:
		return cells, nil
	case r.labels == textLabels && !isText(cells[0]):
		return nil, fmt.Errorf("it starts with no label, and the first row, on line %d, starts with text", r.firstLine)
	}
	return cells[1:], refuseTotals(cells[:1])
}

func countOfEntries(n int) string {
	if n == 1 {
		return "1 entry"
	}
	return strconv.Itoa(n) + " entries"
}
