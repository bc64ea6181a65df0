package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/ring"
)

// A file is one run over rows of questions.
type file struct {
	app  *cli.App
	opts []ring.Option
	in   *rows.Reader

	judge bool
	mod   *modulus // of every row; nil if each names its own

	counted        bool // the first line says how many rows follow
	promised, done uint64
}

// answerFile answers each row. m is the value of -m, or nil.
func answerFile(app *cli.App, source io.Reader, m *big.Int, judge bool, opts []ring.Option) (err error) {
	f := &file{app: app, opts: opts, judge: judge}
	if m != nil {
		f.mod, err = open(app, rows.ValueOf(m), opts)
		if err != nil {
			return err
		}
	}
	f.in = rows.NewReader(source, f.columns()...)
	f.in.Warn = func(err error) { app.Note("binomial: " + err.Error()) }
	f.promised, f.counted = f.in.LoneCount()
	if judge && !f.counted {
		if err := f.readCountAndModulus(); err != nil {
			return err
		}
	}
	return f.answerRows()
}

func (f *file) columns() []string {
	if f.mod != nil {
		return []string{"n", "k"}
	}
	return []string{"n", "k", "m"}
}

// readCountAndModulus reads the line T M.
func (f *file) readCountAndModulus() error {
	f.in.Expect("t", "m")
	first, err := f.in.Next()
	switch {
	case errors.Is(err, io.EOF):
		return f.in.At(errors.New("the line T or T M is missing"))
	case err != nil:
		return err
	case first[0].Big != nil:
		return f.in.At(errors.New("the count T is negative or too large"))
	case f.mod == nil:
		f.mod, err = open(f.app, first[1], f.opts)
	case !f.mod.m.Equal(first[1]):
		err = errors.New("its modulus differs from that of -m")
	}
	if err != nil {
		return f.in.At(err)
	}
	f.promised, f.counted = first[0].Word, true
	f.in.Expect(f.columns()...)
	return nil
}

func (f *file) answerRows() error {
	moduli := &recent{app: f.app, opts: f.opts}
	var doubt *doubtfulRow
	for {
		row, err := f.in.Next()
		if f.done == 0 && f.in.HasHeader() && !f.judge {
			f.counted = false // A number above a header is a title, such as a year.
		}
		if err != nil {
			return f.end(err, doubt)
		}
		f.done++
		switch {
		case f.counted && f.done > f.promised:
			err = fmt.Errorf("there are more rows than T = %d", f.promised)
		case f.mod == nil:
			err = moduli.answer(row)
		default:
			if f.done == 1 && !f.counted && !f.in.HasHeader() {
				doubt = f.doubtFirstRow(row[0], row[1])
			}
			err = f.mod.answer(f.app, row[0], row[1])
		}
		if err != nil {
			return f.in.At(err)
		}
	}
}

// end returns the result of the run, given the error that ended its rows.
func (f *file) end(err error, doubt *doubtfulRow) error {
	var miscount rows.CountError
	switch {
	case errors.As(err, &miscount) && miscount.Cells == 2 && f.done == 0:
		return fmt.Errorf("%w; rows N K need -m, or -judge and a first line T M", err)
	case !errors.Is(err, io.EOF):
		return err
	case f.counted && f.done < f.promised:
		return f.in.At(fmt.Errorf("the input ends after %d of T = %d rows", f.done, f.promised))
	case doubt != nil && doubt.count == f.done-1:
		f.noteJudge(doubt.line)
	}
	return nil
}

// A doubtfulRow is a first row that is a judge's line T M, if that many rows follow.
type doubtfulRow struct {
	line  int
	count uint64
}

// doubtFirstRow looks for two signs that a first row N K is a line T M: that K is the
// modulus, and that K is above N, which makes a pointless question. With both it says
// so at once. With one, it leaves the number of rows to decide.
func (f *file) doubtFirstRow(n, k rows.Value) *doubtfulRow {
	isModulus, isAbove := k.Equal(f.mod.m), k.Int().Cmp(n.Int()) > 0
	switch {
	case n.Big != nil:
	case isModulus && isAbove:
		f.noteJudge(f.in.Line())
	case (isModulus || isAbove) && n.Word > 0:
		return &doubtfulRow{line: f.in.Line(), count: n.Word}
	}
	return nil
}

func (f *file) noteJudge(line int) {
	f.app.Note(fmt.Sprintf("binomial: line %d is answered as a row N K, but looks like a header T M; -judge reads it as one", line))
}
