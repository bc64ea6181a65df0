package rows

import (
	"errors"
	"fmt"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
)

// maxCellLines is the most line breaks in the quoted cells of a row.
const maxCellLines = 100

// A record is a line, with the lines after it that may belong to the same row.
type record struct {
	lines *lines
	parts []string
	size  int // of the parts together
	kept  int // how many of the parts are known to belong
}

// extend starts a record with the line that was read last.
func (l *lines) extend(line string) *record {
	return &record{lines: l, parts: []string{line}, size: len(line), kept: 1}
}

// add reads one more line. It fails at the end of the input, and past MaxLine.
func (r *record) add() error {
	raw, err := r.lines.next()
	if err != nil {
		return err
	}
	r.parts = append(r.parts, text(raw))
	r.size += len(raw)
	if r.size > MaxLine {
		return errLongLine
	}
	return nil
}

// grow adds a line to a quoted cell, and reports whether it could.
func (r *record) grow() bool { return len(r.parts) <= maxCellLines && r.add() == nil }

func (r *record) last() string { return r.parts[len(r.parts)-1] }

func (r *record) joined() string { return strings.Join(r.parts, " ") }

// keep settles that all the parts belong.
func (r *record) keep() { r.kept = len(r.parts) }

// putBack returns the parts that were not kept to the input.
func (r *record) putBack() { r.lines.unread(r.parts[r.kept:]...) }

func (r *record) swallowsRows() error {
	return fmt.Errorf("a quote opens here and closes on line %d, around what look like rows; close it on its own line", r.lines.number)
}

// readQuoted reads a row whose first line leaves a quote open.
//
// A stray quote in one note, and another some rows down, would make the rows between
// them into one cell. So at most one of a row's lines may look like a row itself.
func (r *Reader) readQuoted(line string) error {
	record := r.lines.extend(line)
	defer record.putBack()
	err := errOpenQuote
	for errors.Is(err, errOpenQuote) && record.grow() {
		err = r.readRow(record.joined())
	}
	if errors.Is(err, errOpenQuote) || err != nil && !r.readBeforeComment(record.joined()) {
		return err
	}
	rows := 0
	for _, part := range record.parts {
		if r.resemblesRow(part) {
			rows++
		}
	}
	if rows > 1 {
		return record.swallowsRows()
	}
	record.keep()
	return nil
}

// readBroken reads a row whose first line breaks off within a number. Any of its
// numbers may go over several lines.
func (r *Reader) readBroken(line string) (err error) {
	record := r.lines.extend(line)
	defer record.putBack()
	for i := 0; i < len(r.columns) && number.BreaksOff(record.last()); i++ {
		if err := record.finishNumber(); err != nil {
			return err
		}
		line = number.Join(record.parts)
		err = r.readRow(line)
		if err == nil || r.readBeforeComment(line) {
			record.keep()
			return nil
		}
	}
	return err
}

// finishNumber adds the lines of a number that has broken off, up to the one in
// which it ends.
func (r *record) finishNumber() error {
	for {
		err := r.add()
		if errors.Is(err, errLongLine) {
			return err
		}
		if err != nil || !number.Continues(r.last()) {
			return errors.New("a number breaks off at the end of a line, and the next line does not go on with it")
		}
		hasMoreCells := strings.ContainsAny(strings.TrimSpace(r.last()), delimiters)
		if hasMoreCells || !number.BreaksOff(r.last()) {
			return nil
		}
	}
}
