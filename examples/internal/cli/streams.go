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
func (a *App) Open(name string, use func(io.Reader) error) error {
	in := &input{app: a, meter: a.meter(), source: a.stdin, buffer: make([]byte, 1<<16)}
	if name != "-" {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // it is only read
		in.source = file
	}
	return use(in)
}

// input writes out the answers so far before it waits, and stops waiting at Ctrl-C.
type input struct {
	app    *App
	meter  *budget.Meter
	source io.Reader
	buffer []byte // a read that is given up may still write here
}

func (in *input) Read(p []byte) (int, error) {
	if err := in.app.Out.Flush(); err != nil {
		return 0, err
	}
	if err := in.app.Ctx.Err(); err != nil {
		return 0, err
	}
	type result struct {
		n   int
		err error
	}
	buffer := in.buffer[:min(len(p), len(in.buffer))]
	read := budget.Abandonable(in.meter, func() *result {
		n, err := in.source.Read(buffer)
		return &result{n, err}
	})
	if read == nil {
		return 0, in.app.Ctx.Err()
	}
	return copy(p, buffer[:read.n]), read.err
}
