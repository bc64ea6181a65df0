package budget

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// ErrLimit matches every LimitError.
var ErrLimit = errors.New("past a limit")

// The resources that a Meter limits.
const (
	Work   = "work"
	Memory = "memory"
)

// LimitError reports a task that would pass a limit.
type LimitError struct {
	Task     string  // what was refused, with the factor of the modulus
	Resource string  // "work", in operations, or "memory", in bytes
	Estimate float64 // what the task needs; 0 if a search ran out and cannot tell
	Limit    uint64  // the limit in force
	Option   string  // the option that raises it; empty if none does
}

// adviceMark may follow the task in Task. The advice after it replaces the advice
// to use Option. It has no field of its own, since a new field would break the
// programs that write a LimitError without field names.
const adviceMark = "; "

func (e *LimitError) Error() string {
	amount := func(x float64) string { return fmt.Sprintf("%.3g operations", x) }
	if e.Resource == Memory {
		amount = Bytes
	}
	var need string
	switch {
	case e.Estimate == 0:
		need = "did not finish within"
	case math.IsInf(e.Estimate, 1):
		need = "needs more than any computer has, past"
	default:
		need = "needs about " + amount(e.Estimate) + ", past"
	}
	task, advice, advised := strings.Cut(e.Task, adviceMark)
	s := fmt.Sprintf("%s %s the %s limit of %s", task, need, e.Resource, amount(float64(e.Limit)))
	switch {
	case advised:
		s += "; " + advice
	case e.Option != "":
		s += "; raise it with " + e.Option
	}
	return s
}

// Is matches ErrLimit.
func (e *LimitError) Is(target error) bool { return target == ErrLimit }

// Bytes prints an amount of memory.
func Bytes(x float64) string {
	unit := "bytes"
	for _, next := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if x < 1024 {
			break
		}
		x, unit = x/1024, next
	}
	return fmt.Sprintf("%.4g %s", x, unit)
}
