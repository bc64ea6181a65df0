package rows

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// errorCell is how spreadsheets write a failed formula, or a number too wide for its column.
var errorCell = regexp.MustCompile(`^#(N/A\b|[A-Z/0]+[!?]|([A-Z/.]+|##+)"?[,;\t])`)

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t\"")
	return strings.HasPrefix(line, "#") && !errorCell.MatchString(line)
}

// isFiller reports whether a line is empty, a comment, a Markdown fence or the line
// in which Excel names its delimiter.
func isFiller(line string) bool {
	content := strings.TrimSpace(line)
	empty := strings.Trim(content, delimiters+`"`) == ""
	namesDelimiter := len(content) == len("sep=;") && strings.HasPrefix(content, "sep=")
	return empty || namesDelimiter || isComment(line) || strings.HasPrefix(content, "```")
}

var (
	// numberingNames are the titles of a column of row numbers.
	numberingNames = []string{"", "#", "id", "no", "no.", "nr", "row", "index", "case", "test"}
	// commentedOut is the start of a numbered row that was made a comment.
	commentedOut = regexp.MustCompile(`^# +\d+[\t;, ]`)

	errCommentOrRow = errors.New(`it may be a comment or a row; put the first cell of a row in quotes, or take a comment out`)
)

// skips reports whether a line is to be passed over. Where the first column is
// text, a note can start like a filler, and its row must not be lost.
func (r *Reader) skips(line string) (bool, error) {
	if !isFiller(line) {
		return false, nil
	}
	if !r.startsWithText() {
		return true, nil
	}
	content := strings.TrimSpace(line)
	if !strings.HasPrefix(content, "#") {
		_, err := r.parse(line)
		return !errors.Is(err, errOpenQuote) && !r.resemblesRow(line), nil
	}
	if !r.resemblesRow(line) || slices.Contains(numberingNames, r.firstName) && commentedOut.MatchString(content) {
		return true, nil
	}
	return false, errCommentOrRow
}
