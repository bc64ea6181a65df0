package rows

import (
	"errors"
	"strings"
)

// delimiters are what may part the cells. A space stands for any run of blanks.
const delimiters = "\t;, "

var errOpenQuote = errors.New("a quote is not closed")

// split cuts a row into cells, and takes off their quotes and padding.
func split(row string, delimiter byte) (cells []string, err error) {
	ends, padding := string(delimiter), " \t"
	switch delimiter {
	case ' ':
		ends, row = padding, strings.Trim(row, padding)
	case '\t':
		padding = " "
	}
	for more := true; more; {
		var cell string
		if cell, row, err = unquote(strings.TrimLeft(row, padding)); err != nil {
			return nil, err
		}
		end := strings.IndexAny(row, ends)
		if more = end >= 0; more {
			cell, row = cell+row[:end], row[end+1:]
		} else {
			cell += row
		}
		cells = append(cells, strings.TrimSpace(cell))
	}
	return cells, nil
}

// unquote takes a quoted part off the front of s, if it has one.
func unquote(s string) (inside, rest string, err error) {
	for _, pair := range [...][2]string{{`"`, `"`}, {`="`, `"`}, {"“", "”"}} {
		if after, ok := strings.CutPrefix(s, pair[0]); ok {
			for end := 0; ; end += 2 * len(pair[1]) { // a doubled quote is part of the text
				i := strings.Index(after[end:], pair[1])
				if i < 0 {
					return "", "", errOpenQuote
				}
				if end += i; !strings.HasPrefix(after[end+len(pair[1]):], pair[1]) {
					return after[:end], after[end+len(pair[1]):], nil
				}
			}
		}
	}
	return "", s, nil
}

// bare takes off the marks with which spreadsheets and scripts keep a number as text.
func bare(cell string) string {
	if inside, ok := strings.CutPrefix(cell, `=""`); ok {
		return strings.TrimSuffix(inside, `""`)
	}
	return strings.Trim(cell, "'‘’")
}

// trim drops the empty cells at both ends.
func trim(cells []string) []string {
	for len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
