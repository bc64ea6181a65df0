package rows

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
)

// This file tells the title, the header and the labels of a matrix from its entries.

var startsLikeNumber = number.Pattern(`^[-+−–－(.]*\p{Nd}`)

// isText reports whether a cell is a name, and neither a number nor a mistyped one.
func isText(cell string) bool {
	cell = bare(cell)
	return cell != "" && !startsLikeNumber().MatchString(cell) && !errorCell().MatchString(cell)
}

// isNumbering reports whether cells count from 0 or from 1, as the labels of columns may.
func isNumbering(cells []string) bool {
	first, err := strconv.Atoi(cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return err == nil && (first == 0 || first == 1)
}

// peekCells returns the cells of the next line that is no filler, and leaves that line to be read.
func (r *matrixReader) peekCells(delimiter byte) []string {
	var passed []string
	defer func() { r.lines.unread(passed...) }()
	for {
		raw, err := r.lines.next()
		if err != nil {
			return nil
		}
		line := text(raw)
		passed = append(passed, line)
		if !isFiller(line) {
			cells, _ := split(line, delimiter, straightQuotes)
			return cells
		}
	}
}

// numbersColumns reports whether a line is a header that counts the columns, after an empty corner.
func (r *matrixReader) numbersColumns(margin int, cells []string, delimiter byte) bool {
	return margin > 0 && isNumbering(cells) && marginOf(r.peekCells(delimiter)) == margin-1
}

// header returns the cells of the last line above the rows, and its margin.
func (r *matrixReader) header(delimiter byte) (names []string, margin int) {
	if len(r.above) == 0 {
		return nil, 0
	}
	cells, _ := split(r.above[len(r.above)-1].text, delimiter, allQuotes)
	return trim(cells), marginOf(cells)
}

func areNames(cells []string) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !isText(cell) })
}

// A labelling says what the first cell of each row is. Labels need a header.
type labelling int

const (
	noLabels   labelling = iota
	anyLabels            // The header has an empty corner above them.
	textLabels           // Each is text. In one row alone, text may be a bad entry.
)

// labellingOf takes the cells of the first row.
func (r *matrixReader) labellingOf(margin int, cells []string, delimiter byte) labelling {
	names, headerMargin := r.header(delimiter)
	namesTheRest := len(names) == len(cells)-1
	switch {
	case len(cells) < 2 || !namesTheRest && len(names) != len(cells):
		return noLabels
	case namesTheRest && headerMargin == margin+1 && (areNames(names) || isNumbering(names)):
		return anyLabels
	case !areNames(names) || !isText(cells[0]):
		return noLabels
	}
	if next := trim(r.peekCells(delimiter)); len(next) > 0 && isText(next[0]) {
		return textLabels
	}
	return noLabels
}

// checkTextAbove refuses a line above the first row that may be a row itself. Above a header, that needs a line of mostly numbers.
func (r *matrixReader) checkTextAbove() error {
	names, _ := r.header(r.delimiter)
	titles, hasHeader := r.above, r.labels != noLabels || areNames(names) && len(names) == r.width
	if !hasHeader && areNames(names) && len(names) > 1 && r.delimiter != ' ' {
		return AtLine(r.firstLine, fmt.Errorf("it has %s, and the header above it has %d names", countOfEntries(r.width), len(names)))
	}
	if hasHeader {
		last := len(titles) - 1
		if err := refuseTotals(names); err != nil {
			return AtLine(titles[last].number, err)
		}
		titles = titles[:last]
	}
	for _, title := range titles {
		for _, delimiter := range delimitersOf(title.text) {
			cells, _ := split(title.text, delimiter, noQuotes)
			cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
			numbers := len(slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return isText(strings.Trim(cell, `"`)) }))
			if 2*numbers > len(cells) || numbers > 0 && len(cells) == r.width && !hasHeader {
				return title.refusal()
			}
		}
	}
	return nil
}

func refuseTotals(labels []string) error {
	for _, label := range labels {
		if slices.Contains(totals, columnOf(label)) {
			return fmt.Errorf("the cell %q marks totals, which are no part of a matrix; take them out", label)
		}
	}
	return nil
}
