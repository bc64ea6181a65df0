// Command crosscheck compares zmod's own arithmetic with every field of the
// version of gnark-crypto that zmod requires.
package main

import "github.com/zmod-go/zmod/examples/internal/crosscheck"

func main() { crosscheck.Program(crosscheck.Fields).Main() }
