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

// findHeader returns the layout that a line names, or nil if it is no header.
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
			if err := checkNames(names, h); err != nil {
				return nil, err
			}
			return h, nil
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
	h, err := findHeader(line, r.columns)
	if r.mayStartLongHeader(line) {
		for h == nil && err == nil && opensQuote(record.joined()) && record.grow() {
			h, err = findHeader(record.joined(), r.columns)
		}
	}
	switch {
	case r.isBadRow(record.joined(), h):
		return nil, nil
	case h == nil:
		return nil, err
	case slices.ContainsFunc(record.parts[1:], h.resemblesRow):
		return nil, record.swallowsRows()
	}
	record.keep()
	return h, nil
}

// isBadRow reports whether a line is more likely a bad row, with n, k and m in its
// notes, than the header h that it reads as. h is nil if that is a faulty header.
func (r *Reader) isBadRow(line string, h *layout) bool {
	switch {
	case !r.started:
		return false
	case !r.hasHeader():
		return r.hasNumberInPlace(line)
	case h != nil && h.delimiter == r.delimiter && slices.Equal(h.places, r.places):
		return false
	case h != nil && h.delimiter != r.delimiter && r.delimiter != ' ' && strings.IndexByte(line, r.delimiter) >= 0:
		return true
	}
	return r.hasNumberInPlace(line) || r.resemblesRow(line)
}

// mayStartLongHeader reports whether the lines after this one are worth waiting for.
func (r *Reader) mayStartLongHeader(line string) bool {
	headerIsLikely := !r.started || r.hasHeader()
	return headerIsLikely && !strings.HasPrefix(strings.TrimSpace(line), "# ") && opensQuote(line)
}

// opensQuote reports whether a line leaves a quote open, whichever delimiter it has.
func opensQuote(line string) bool {
	return slices.ContainsFunc([]byte(delimiters), func(delimiter byte) bool {
		_, err := split(line, delimiter, straightQuotes)
		return err != nil
	})
}
