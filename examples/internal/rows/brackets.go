package rows

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
)

// ParseMatrix hands each row of a matrix in brackets to take. The forms are [3,1;1,3], [[3,1],[1,3]] and [3 1][1 3].
func ParseMatrix(text string, take func(row []Value) error) error {
	return parseBrackets(text, take, func(row, _ int, err error) error { return fmt.Errorf("row %d: %w", row+1, err) })
}

// readBrackets takes the rest of a file as a matrix in brackets.
func (r *matrixReader) readBrackets(line string) error {
	var whole strings.Builder
	var numbers []int // of the lines
	for err := error(nil); !errors.Is(err, io.EOF); line, err = r.nextContent() {
		if err != nil {
			return err
		}
		whole.WriteString(line + "\n")
		numbers = append(numbers, r.lines.number)
	}
	return parseBrackets(whole.String(), r.take, func(row, offset int, err error) error {
		return AtLine(numbers[strings.Count(whole.String()[:offset], "\n")], fmt.Errorf("row %d: %w", row+1, err))
	})
}

var (
	// These match the whole text, once each row's entries are left out.
	listOfRows = number.Pattern(`^\s*(\[\s*(\[\][\s,]*)+\]|(\[\]\s*)+);?\s*$`)
	innermost  = number.Pattern(`\[([^][]*)\]`)
	// A line that ends in a comma goes on.
	rowOfGroup = number.Pattern(`(,\s*|[^;\n])+|;`)
)

// parseBrackets has place add the index of a row, and its offset in the text, to an error.
func parseBrackets(text string, take func(row []Value) error, place func(row, offset int, err error) error) error {
	if !listOfRows().MatchString(innermost().ReplaceAllString(text, "[]")) {
		return errors.New("its brackets are not those of a matrix, such as [3,1;1,3] or [[3,1],[1,3]]")
	}
	var spans [][2]int
	for _, group := range innermost().FindAllStringSubmatchIndex(text, -1) {
		spans = append(spans, [2]int{group[2], group[3]})
	}
	if strings.Count(text, "[") == 1 {
		spans = rowsOfGroup(text, spans[0][0], spans[0][1])
	}
	var width int
	for i, span := range spans {
		row, err := parseList(text[span[0]:span[1]])
		if i == 0 {
			width = len(row)
		}
		if err == nil && len(row) != width {
			err = fmt.Errorf("it has %s, and the first row has %d", countOfEntries(len(row)), width)
		}
		if err != nil {
			return place(i, span[0], err)
		}
		if err := take(row); err != nil {
			return err
		}
	}
	return nil
}

// rowsOfGroup cuts the inside of one pair of brackets at semicolons and line breaks.
func rowsOfGroup(text string, lo, hi int) (spans [][2]int) {
	for _, span := range rowOfGroup().FindAllStringIndex(text[lo:hi], -1) {
		if strings.Trim(text[lo+span[0]:lo+span[1]], "; \t") != "" {
			spans = append(spans, [2]int{lo + span[0], lo + span[1]})
		}
	}
	return spans
}

// parseList reads numbers between commas, or else between spaces.
func parseList(text string) ([]Value, error) {
	cells := strings.Fields(text)
	if strings.Contains(text, ",") {
		cells = strings.Split(strings.TrimSuffix(strings.TrimSpace(text), ","), ",")
	}
	row := make([]Value, len(cells))
	for j, cell := range cells {
		x, err := number.Parse(cell)
		if err != nil {
			return nil, fmt.Errorf("entry %d: %w", j+1, err)
		}
		row[j] = ValueOf(x)
	}
	return row, nil
}
