package rows

import (
	"errors"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
)

// errorCell is how spreadsheets write a failed formula, or a number too wide for its column.
var errorCell = number.Pattern(`^#(N/A\b|[A-Z/0]+[!?]|([A-Z/.]+|##+)"?[,;\t])`)

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t\"")
	return strings.HasPrefix(line, "#") && !errorCell().MatchString(line)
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
	errCommentOrRow = errors.New(`it may be a comment or a row; put a space after the "#" of a comment, or quotes around the first cell of a row`)
	errCommentedOut = errors.New("it is skipped as a comment; if it is a row, put quotes around its first cell")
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
	switch {
	case !r.resemblesRow(line):
		return true, nil
	case !strings.HasPrefix(content, "# "):
		return false, errCommentOrRow
	case r.Warn != nil:
		r.Warn(r.At(errCommentedOut))
	}
	return true, nil
}
