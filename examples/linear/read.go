package main

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/cli"
	"github.com/zmod-go/zmod/examples/internal/rows"
	"github.com/zmod-go/zmod/internal/arith/bulk"
	"github.com/zmod-go/zmod/ring"
	"github.com/zmod-go/zmod/ring/matrix"
)

// A reader reads the matrices of one run, and reduces their entries as they come.
type reader[E any] struct {
	app     *cli.App
	r       ring.Ring[E]
	entries int // so far
}

// matrix reads the argument of that name.
func (in *reader[E]) matrix(name, argument string) (a matrix.Dense[E], err error) {
	entryBytes := bulk.Of(in.r).Costs().Bytes
	take := func(row []rows.Value) error {
		in.entries += len(row)
		if float64(in.entries)*entryBytes > float64(in.app.MaxMemory()) {
			return fmt.Errorf("%w: its first %d rows pass -max-memory", ring.ErrLimit, a.Rows+1)
		}
		for _, x := range row {
			if x.Big == nil {
				a.Data = append(a.Data, in.r.FromUint64(x.Word))
			} else {
				a.Data = append(a.Data, in.r.FromBig(x.Big))
			}
		}
		a.Rows, a.Cols = a.Rows+1, len(row)
		return nil
	}
	if strings.HasPrefix(strings.TrimSpace(argument), "[") {
		err = rows.ParseMatrix(argument, take)
	} else {
		err = in.app.Open(argument, func(file *cli.Input) error { return rows.ReadMatrix(file, take) })
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; a matrix is a file, - for standard input, or in brackets, as [3,1;1,3] is", err)
	}
	if err != nil {
		return a, fmt.Errorf("%s: %w", name, err)
	}
	return a, nil
}
