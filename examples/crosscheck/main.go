// Command crosscheck compares zmod's own arithmetic with every field of the
// version of gnark-crypto that zmod requires, and with its extensions E2 and E4.
package main

import (
	"slices"

	"github.com/zmod-go/zmod/examples/internal/crosscheck"
)

func main() { crosscheck.Program(slices.Concat(crosscheck.Fields, crosscheck.Extensions)).Main() }
