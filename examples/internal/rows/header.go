package rows

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A header says where the columns are.
type header struct {
	places []int // of the reader's columns
	width  int
}

// columnOf returns the column that a header's cell names.
func columnOf(cell string) string {
	name := strings.ToLower(strings.TrimSpace(strings.Trim(bare(cell), ":")))
	if name == "mod" || name == "modulus" {
		return "m"
	}
	return name
}

// findHeader returns the header that a line is, with its delimiter, or nil.
func (r *Reader) findHeader(line string) (*header, byte, error) {
	for _, delimiter := range []byte(delimiters) {
		names, _ := split(line, delimiter)
		for i, cell := range names {
			names[i] = columnOf(cell)
		}
		h := &header{width: len(names)}
		for _, column := range r.columns {
			h.places = append(h.places, slices.Index(names, column))
		}
		// In a comment, only "#" as the title of a column of row numbers makes a header.
		if slices.Contains(h.places, -1) || isComment(line) && (delimiter == ' ' || names[0] != "#") {
			continue
		}
		if slices.Contains(names, "m") && !slices.Contains(r.columns, "m") {
			return nil, 0, errors.New("the header has a column m, but the modulus is given already")
		}
		for i, column := range r.columns {
			if slices.Contains(names[h.places[i]+1:], column) {
				return nil, 0, fmt.Errorf("the header has two columns %s", column)
			}
		}
		return h, delimiter, nil
	}
	return nil, 0, nil
}

// pick returns the reader's cells of a row. A row of another width has its columns
// out of place, unless all it lacks or adds is empty cells at the end.
func (h *header) pick(cells []string, delimiter byte) ([]string, error) {
	for len(cells) > h.width && cells[len(cells)-1] == "" && h.width == len(h.places) {
		cells = cells[:len(cells)-1]
	}
	if len(cells) > h.width || len(cells) <= slices.Max(h.places) || len(cells) < h.width && delimiter == ' ' && slices.Max(h.places) >= len(h.places) {
		return nil, fmt.Errorf("it has %d cells, and the header has %d", len(cells), h.width)
	}
	for _, cell := range cells {
		if name := columnOf(cell); name == "total" || name == "totals" || name == "subtotal" || name == "grand total" || name == "sum" {
			return nil, fmt.Errorf("the cell %q marks a row of totals, which is no question; take it out", cell)
		}
	}
	picked := make([]string, len(h.places))
	for i, place := range h.places {
		picked[i] = cells[place]
	}
	return picked, nil
}

// errorCell is how spreadsheets write a failed formula, or a number too wide for its column.
var errorCell = regexp.MustCompile(`^#(N/A\b|[A-Z/0]+[!?]|([A-Z/.]+|##+)"?[,;\t])`)

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t\"")
	return strings.HasPrefix(line, "#") && !errorCell.MatchString(line)
}
