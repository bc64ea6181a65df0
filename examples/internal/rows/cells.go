package rows

import (
	"errors"
	"strings"
)

// delimiters are the characters that may separate cells. A space stands for any run of blanks.
const delimiters = "\t;, "

var errOpenQuote = errors.New("a quote is not closed")

// A quoting says which quotes keep the delimiters between them from separating cells.
type quoting int

const (
	noQuotes       quoting = iota // Quotes are characters like any other.
	straightQuotes                // They work as in CSV.
	// allQuotes adds the curly ones of a word processor. Other code pages use their
	// bytes for letters, so they count only in pairs that wrap a whole cell.
	allQuotes
)

// split cuts a row into cells, and takes off their quotes and padding.
func split(row string, delimiter byte, quotes quoting) (cells []string, err error) {
	ends, padding := string(delimiter), " \t"
	switch delimiter {
	case ' ':
		ends, row = padding, strings.Trim(row, padding)
	case '\t':
		padding = " "
	}
	for {
		row = strings.TrimLeft(row, padding)
		inside, length, err := quotes.unquote(row, ends)
		if err != nil {
			return nil, err
		}
		end := length + cellLength(row[length:], ends)
		if strings.TrimSpace(row[length:end]) != "" {
			inside = row[:end] // With text after them, quotes are part of the text.
		}
		cells = append(cells, strings.TrimSpace(inside))
		if end == len(row) {
			return cells, nil
		}
		row = row[end+1:]
	}
}

// cellLength returns how much of s comes before the first of the ends.
func cellLength(s, ends string) int {
	if i := strings.IndexAny(s, ends); i >= 0 {
		return i
	}
	return len(s)
}

// unquote returns the inside of the quotes with which s starts, and their length
// with the quotes. That is 0 if it starts with none.
func (q quoting) unquote(s, ends string) (inside string, length int, err error) {
	if q == allQuotes && strings.HasPrefix(s, "“") {
		inside, rest, closed := strings.Cut(s[len("“"):], "”")
		if closed && strings.TrimSpace(rest[:cellLength(rest, ends)]) == "" {
			return inside, len(s) - len(rest), nil
		}
	}
	rest, quoted := strings.CutPrefix(strings.TrimPrefix(s, "="), `"`)
	if !quoted || q == noQuotes {
		return "", 0, nil
	}
	for end := 0; ; end += len(`""`) { // A doubled quote is part of the text.
		i := strings.IndexByte(rest[end:], '"')
		if i < 0 {
			return "", 0, errOpenQuote
		}
		end += i
		if !strings.HasPrefix(rest[end:], `""`) {
			return rest[:end], len(s) - len(rest) + end + 1, nil
		}
	}
}

// bare takes off the marks with which spreadsheets, scripts and word processors
// keep a number as text.
func bare(cell string) string {
	for _, marks := range [...][2]string{{`=""`, `""`}, {"“", "”"}} {
		rest, opens := strings.CutPrefix(cell, marks[0])
		inside, closes := strings.CutSuffix(rest, marks[1])
		if opens && closes {
			return inside
		}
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
