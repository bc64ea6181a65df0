package rows

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// columnOf returns the column that a header's cell names.
func columnOf(cell string) string {
	name := strings.ToLower(strings.TrimSpace(strings.Trim(bare(cell), `:"`)))
	if name == "mod" || name == "modulus" {
		return "m"
	}
	return name
}

// findHeader returns the layout that a line names, or nil if it is no header. With
// a layout, the error says why the header cannot be used.
func findHeader(line string, columns []string) (*layout, error) {
	for _, delimiter := range []byte(delimiters) {
		for _, quotes := range [...]quoting{allQuotes, straightQuotes} {
			names, _ := split(line, delimiter, quotes)
			for i, cell := range names {
				names[i] = columnOf(cell)
			}
			h := &layout{columns: columns, delimiter: delimiter, width: len(names)}
			for _, column := range columns {
				h.places = append(h.places, slices.Index(names, column))
			}
			// In a comment, only "#" as the title of a column of row numbers makes a header.
			if slices.Contains(h.places, -1) || isComment(line) && (delimiter == ' ' || names[0] != "#") {
				continue
			}
			return h, checkNames(names, h)
		}
	}
	return nil, nil
}

func checkNames(names []string, h *layout) error {
	if slices.Contains(names, "m") && !slices.Contains(h.columns, "m") {
		return errors.New("the header has a column m, but the modulus is given already")
	}
	for i, column := range h.columns {
		if slices.Contains(names[h.places[i]+1:], column) {
			return fmt.Errorf("the header has two columns %s", column)
		}
	}
	return nil
}

// readHeader returns the header that starts with that line, or nil. It reads on
// only if a quoted cell of the header has line breaks.
func (r *Reader) readHeader(line string) (*layout, error) {
	record := r.lines.extend(line)
	defer record.putBack()
	h, err := r.findLongHeader(record)
	long := h != nil && !r.isBadRow(record.joined(), h)
	if !long {
		h, err = findHeader(line, r.columns)
	}
	switch {
	case h == nil, !long && r.isBadRow(line, h):
		return nil, nil
	case err != nil:
		return nil, err
	case long && slices.ContainsFunc(record.parts[1:], h.resemblesRow):
		return nil, record.swallowsRows()
	case long:
		record.keep()
	}
	return h, nil
}

// findLongHeader grows a record until it is a header in which the quote that its
// first line leaves open is closed. It returns nil if there is no such header.
func (r *Reader) findLongHeader(record *record) (*layout, error) {
	first := record.parts[0]
	if r.started && !r.hasHeader() || strings.HasPrefix(strings.TrimSpace(first), "# ") {
		return nil, nil // A header is too unlikely to keep someone who is typing waiting.
	}
	for opensQuote(record.joined(), delimiters) && record.grow() {
		h, err := findHeader(record.joined(), r.columns)
		if h != nil && opensQuote(first, string(h.delimiter)) {
			return h, err
		}
	}
	return nil, nil
}

// isBadRow reports whether a line is more likely a bad row, with n, k and m in its
// notes, than the header h that it reads as.
func (r *Reader) isBadRow(line string, h *layout) bool {
	switch {
	case !r.started:
		return false
	case !r.hasHeader():
		return r.hasNumberInPlace(line)
	case h.delimiter == r.delimiter && slices.Equal(h.places, r.places):
		return false
	case h.delimiter != r.delimiter && r.delimiter != ' ' && strings.IndexByte(line, r.delimiter) >= 0:
		return true
	}
	return r.hasNumberInPlace(line) || r.resemblesRow(line)
}

// opensQuote reports whether a line leaves a quote open, under any of the delimiters.
func opensQuote(line, delimiters string) bool {
	return slices.ContainsFunc([]byte(delimiters), func(delimiter byte) bool {
		_, err := split(line, delimiter, straightQuotes)
		return err != nil
	})
}
