package rows

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A layout says how a line is cut into the reader's columns.
type layout struct {
	columns   []string
	delimiter byte
	// With a header, places holds the place of each column among its width cells.
	// Without one it is nil, and a row is the columns and nothing else.
	places []int
	width  int
}

func (l layout) hasHeader() bool { return l.places != nil }

// startsWithText reports whether the first cell of a row is none of the columns.
func (l layout) startsWithText() bool { return l.hasHeader() && !slices.Contains(l.places, 0) }

// hasTextBeforeNumber reports whether any other cell comes before one of the columns.
func (l layout) hasTextBeforeNumber() bool {
	return l.hasHeader() && slices.Max(l.places) >= len(l.places)
}

// CountError reports a row with too many or too few numbers.
type CountError struct {
	Cells   int
	columns []string
}

func (e CountError) Error() string {
	return fmt.Sprintf("want %d numbers, %s, or a header that names them; found %d", len(e.columns), strings.Join(e.columns, " "), e.Cells)
}

// parse reads a row. Curly quotes count only where the row is too wide without them.
func (l layout) parse(line string) ([]Value, error) {
	cells, err := split(line, l.delimiter, straightQuotes)
	if err == nil && l.tooWide(cells) {
		cells, err = split(line, l.delimiter, allQuotes)
	}
	if err != nil {
		return nil, err
	}
	return l.values(cells)
}

func (l layout) tooWide(cells []string) bool {
	if l.hasHeader() {
		return len(cells) > l.width
	}
	return len(trim(cells)) > len(l.columns)
}

func (l layout) values(cells []string) ([]Value, error) {
	cells, err := l.pick(cells)
	if err != nil {
		return nil, err
	}
	values := make([]Value, len(cells))
	for i, cell := range cells {
		values[i], err = valueOfCell(cell, l.delimiter)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", l.columns[i], err)
		}
	}
	return values, nil
}

// pick returns the cells of the columns. A row of another width than its header has
// its columns out of place, unless all it lacks or adds is empty cells at the end.
func (l layout) pick(cells []string) ([]string, error) {
	if !l.hasHeader() {
		cells = trim(cells)
		if len(cells) != len(l.columns) {
			return nil, CountError{len(cells), l.columns}
		}
		return cells, nil
	}
	for len(cells) > l.width && cells[len(cells)-1] == "" && l.width == len(l.places) {
		cells = cells[:len(cells)-1]
	}
	// Between spaces an empty cell leaves no trace, so it may be any that is missing.
	mayHaveMoved := len(cells) < l.width && l.delimiter == ' ' && l.hasTextBeforeNumber()
	if len(cells) > l.width || len(cells) <= slices.Max(l.places) || mayHaveMoved {
		return nil, fmt.Errorf("it has %d cells, and the header has %d", len(cells), l.width)
	}
	for _, cell := range cells {
		if slices.Contains(totals, columnOf(cell)) {
			return nil, fmt.Errorf("the cell %q marks a row of totals, which is no question; take it out", cell)
		}
	}
	picked := make([]string, len(l.places))
	for i, place := range l.places {
		picked[i] = cells[place]
	}
	return picked, nil
}

var totals = []string{"total", "totals", "subtotal", "grand total", "sum"}

// resemblesRow reports whether a line under a header could be meant as a row, even
// with stray quotes or delimiters in its text. Such a line is never passed over.
func (l layout) resemblesRow(line string) bool {
	if _, err := l.parse(line); err == nil {
		return true
	}
	cells, _ := split(strings.ReplaceAll(line, `"`, ""), l.delimiter, noQuotes)
	if _, err := l.values(cells); err == nil {
		return true
	}
	// Any sentence has many cells between spaces, so there the count tells nothing.
	return l.delimiter != ' ' && len(cells) >= l.width && l.countNumbers(cells) >= len(l.columns)
}

// mayBeShifted reports whether a line is too wide, and has a number past the last
// column. A delimiter in a note may then have pushed the columns along.
func (l layout) mayBeShifted(line string) bool {
	if !l.hasTextBeforeNumber() || l.delimiter == ' ' {
		return false
	}
	cells, err := split(line, l.delimiter, allQuotes)
	if err != nil {
		cells, _ = split(line, l.delimiter, noQuotes)
	}
	return len(cells) > l.width && l.countNumbers(cells[slices.Max(l.places)+1:]) > 0
}

func (l layout) countNumbers(cells []string) (count int) {
	for _, cell := range cells {
		if _, err := valueOfCell(cell, l.delimiter); err == nil {
			count++
		}
	}
	return count
}

// hasNumberInPlace reports whether any of the columns holds a number in that line.
func (l layout) hasNumberInPlace(line string) bool {
	cells, _ := split(line, cmp.Or(l.delimiter, ' '), straightQuotes)
	for i := range l.columns {
		place := i
		if l.hasHeader() {
			place = l.places[i]
		}
		if place < len(cells) && l.countNumbers(cells[place:place+1]) > 0 {
			return true
		}
	}
	return false
}
