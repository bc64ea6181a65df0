package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/ring"
)

// A file is one run over rows of questions.
type file struct {
	*moduli
	source *cli.Input
	in     *rows.Reader
	judge  bool

	waiting *pipeline // It is nil until the first line has settled the modulus.

	counted        bool // The first line says how many rows follow.
	promised, done uint64
}

// answerFile answers each row. m is the value of -m, or nil.
func answerFile(app *cli.App, source *cli.Input, m *big.Int, judge bool, opts []ring.Option) (err error) {
	f := &file{moduli: newModuli(app, opts), source: source, judge: judge}
	if m != nil {
		f.fixed, err = open(app, rows.ValueOf(m), opts)
		if err != nil {
			return err
		}
	}
	f.in = rows.NewReader(f, f.columns()...)
	f.in.Warn = func(err error) { app.Note("binomial: " + err.Error()) }
	f.promised, f.counted = f.in.LoneCount()
	if judge && !f.counted {
		if err := f.readCountAndModulus(); err != nil {
			return err
		}
	}
	f.waiting = newPipeline(f.moduli, f.rowsLeft())
	err = f.answerRows()
	return cmp.Or(f.waiting.flush(), err) // A row that waits comes before the one that ended the run.
}

// Read reads the source. If that may have to wait, it first answers the rows that it has,
// so that someone who types a row has its answer at once.
func (f *file) Read(p []byte) (int, error) {
	if f.source.MayWait() && f.waiting != nil {
		if err := f.waiting.flush(); err != nil {
			return 0, err
		}
	}
	return f.source.Read(p)
}

func (f *file) columns() []string {
	if f.fixed != nil {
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
	case f.fixed == nil:
		f.fixed, err = open(f.app, first[1], f.opts)
	case !f.fixed.m.Equal(first[1]):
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
	var doubt *doubtfulRow
	for {
		row, err := f.in.Next()
		if f.done == 0 && f.in.HasHeader() && !f.judge {
			f.counted = false // A number above a header is a title, such as a year.
		}
		if err != nil {
			return f.end(cmp.Or(f.waiting.flush(), err), doubt)
		}
		f.done++
		if f.counted && f.done > f.promised {
			return f.in.At(fmt.Errorf("there are more rows than T = %d", f.promised))
		}
		if f.done == 1 && f.fixed != nil && !f.counted && !f.in.HasHeader() {
			doubt = f.doubtFirstRow(row[0], row[1])
		}
		if err := f.take(row); err != nil {
			return err
		}
	}
}

// take puts a row of words into the batch, with the clean rows after it. It answers any
// other row at once.
func (f *file) take(row []rows.Value) error {
	n, k, m := row[0], row[1], row[len(row)-1]
	if f.fixed != nil {
		m = f.fixed.m
	}
	if n.Big != nil || k.Big != nil || m.Big != nil {
		if err := f.waiting.flush(); err != nil {
			return err
		}
		if err := f.answer(n, k, m); err != nil {
			return f.in.At(err)
		}
		return nil
	}
	f.done += uint64(f.waiting.filling.add(f.in, n.Word, k.Word, m.Word, f.rowsLeft()))
	if f.waiting.filling.isFull() {
		return f.waiting.handOver()
	}
	return nil
}

// rowsLeft returns how many more rows the file may have.
func (f *file) rowsLeft() uint64 {
	if !f.counted {
		return math.MaxUint64
	}
	return f.promised - f.done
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
	isModulus, isAbove := k.Equal(f.fixed.m), k.Int().Cmp(n.Int()) > 0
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
