package number

import (
	"regexp"
	"sync"
)

// Pattern returns a regular expression that is compiled when it is first needed. Compiling them all would
// take a quarter of a short run. It is not inlined, since each pattern would then compile its own copy.
//
//go:noinline
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
