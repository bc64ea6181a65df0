// Command newest is crosscheck on every field of the newest gnark-crypto. It is a
// module of its own, so that zmod does not force that version on its users.
package main

import (
	"slices"

	secp256r1fp "github.com/consensys/gnark-crypto/ecc/secp256r1/fp"
	secp256r1fr "github.com/consensys/gnark-crypto/ecc/secp256r1/fr"
	"github.com/consensys/gnark-crypto/field/mamabear"

	"github.com/zmod-go/zmod/examples/internal/crosscheck"
)

// added are the fields that came after the version that zmod requires.
var added = []crosscheck.Subject{
	crosscheck.Of[secp256r1fp.Vector]("secp256r1/fp", secp256r1fp.Modulus(), secp256r1fp.BatchInvert),
	crosscheck.Of[secp256r1fr.Vector]("secp256r1/fr", secp256r1fr.Modulus(), secp256r1fr.BatchInvert),
	crosscheck.Of[mamabear.Vector]("mamabear", mamabear.Modulus(), mamabear.BatchInvert),
}

func main() {
	crosscheck.Program(slices.Concat(crosscheck.Fields, added, crosscheck.Extensions)).Main()
}
