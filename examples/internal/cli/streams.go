package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/zmod-go/zmod/internal/budget"
)

// output takes the progress bar away before answers appear.
type output struct {
	w   io.Writer
	bar *bar
}

func (o output) Write(p []byte) (int, error) {
	o.bar.clear()
	n, err := o.w.Write(p)
	if err != nil {
		err = fmt.Errorf("writing the answers: %w", err)
	}
	return n, err
}

// Open calls use on a file, or on standard input for the name "-".
func (a *App) Open(name string, use func(*Input) error) error {
	in := &Input{app: a, meter: a.meter(), source: a.stdin}
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // it is only read
		in.source = file
	}
	in.mayWait = !isRegularFile(in.source)
	return use(in)
}

func isRegularFile(source io.Reader) bool {
	file, ok := source.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// Input writes out the answers so far before a read that may wait, and stops waiting at Ctrl-C.
type Input struct {
	app    *App
	meter  *budget.Meter
	source io.Reader
	// A source that may wait is read on another goroutine, and into a buffer of its own,
	// since a read that is given up may still write there.
	mayWait bool
	buffer  []byte
}

// MayWait reports whether a read may wait for a person or for another program.
func (in *Input) MayWait() bool { return in.mayWait }

func (in *Input) Read(p []byte) (int, error) {
	if err := in.app.Ctx.Err(); err != nil {
		return 0, err
	}
	if !in.mayWait {
		return in.source.Read(p)
	}
	if err := in.app.Out.Flush(); err != nil {
		return 0, err
	}
	if len(in.buffer) < len(p) {
		in.buffer = make([]byte, len(p))
	}
	type result struct {
		n   int
		err error
	}
	buffer := in.buffer[:len(p)]
	read := budget.Abandonable(in.meter, func() *result {
		n, err := in.source.Read(buffer)
		return &result{n, err}
	})
	if read == nil {
		return 0, in.app.Ctx.Err()
	}
	return copy(p, buffer[:read.n]), read.err
}
