package crosscheck

import (
	bls12377fp "github.com/consensys/gnark-crypto/ecc/bls12-377/fp"
	bls12377fr "github.com/consensys/gnark-crypto/ecc/bls12-377/fr"
	bls12381fp "github.com/consensys/gnark-crypto/ecc/bls12-381/fp"
	bls12381fr "github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
	bls24315fp "github.com/consensys/gnark-crypto/ecc/bls24-315/fp"
	bls24315fr "github.com/consensys/gnark-crypto/ecc/bls24-315/fr"
	bls24317fp "github.com/consensys/gnark-crypto/ecc/bls24-317/fp"
	bls24317fr "github.com/consensys/gnark-crypto/ecc/bls24-317/fr"
	bn254fp "github.com/consensys/gnark-crypto/ecc/bn254/fp"
	bn254fr "github.com/consensys/gnark-crypto/ecc/bn254/fr"
	bw6633fp "github.com/consensys/gnark-crypto/ecc/bw6-633/fp"
	bw6633fr "github.com/consensys/gnark-crypto/ecc/bw6-633/fr"
	bw6761fp "github.com/consensys/gnark-crypto/ecc/bw6-761/fp"
	bw6761fr "github.com/consensys/gnark-crypto/ecc/bw6-761/fr"
	grumpkinfp "github.com/consensys/gnark-crypto/ecc/grumpkin/fp"
	grumpkinfr "github.com/consensys/gnark-crypto/ecc/grumpkin/fr"
	secp256k1fp "github.com/consensys/gnark-crypto/ecc/secp256k1/fp"
	secp256k1fr "github.com/consensys/gnark-crypto/ecc/secp256k1/fr"
	starkcurvefp "github.com/consensys/gnark-crypto/ecc/stark-curve/fp"
	starkcurvefr "github.com/consensys/gnark-crypto/ecc/stark-curve/fr"
	"github.com/consensys/gnark-crypto/field/babybear"
	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/koalabear"
)

// Fields are all those of the version of gnark-crypto that zmod requires.
var Fields = []Subject{
	Of[koalabear.Vector]("koalabear", koalabear.Modulus(), koalabear.BatchInvert),
	Of[babybear.Vector]("babybear", babybear.Modulus(), babybear.BatchInvert),
	Of[goldilocks.Vector]("goldilocks", goldilocks.Modulus(), goldilocks.BatchInvert),
	Of[bn254fp.Vector]("bn254/fp", bn254fp.Modulus(), bn254fp.BatchInvert),
	Of[bn254fr.Vector]("bn254/fr", bn254fr.Modulus(), bn254fr.BatchInvert),
	Of[bls12377fp.Vector]("bls12-377/fp", bls12377fp.Modulus(), bls12377fp.BatchInvert),
	Of[bls12377fr.Vector]("bls12-377/fr", bls12377fr.Modulus(), bls12377fr.BatchInvert),
	Of[bls12381fp.Vector]("bls12-381/fp", bls12381fp.Modulus(), bls12381fp.BatchInvert),
	Of[bls12381fr.Vector]("bls12-381/fr", bls12381fr.Modulus(), bls12381fr.BatchInvert),
	Of[bls24315fp.Vector]("bls24-315/fp", bls24315fp.Modulus(), bls24315fp.BatchInvert),
	Of[bls24315fr.Vector]("bls24-315/fr", bls24315fr.Modulus(), bls24315fr.BatchInvert),
	Of[bls24317fp.Vector]("bls24-317/fp", bls24317fp.Modulus(), bls24317fp.BatchInvert),
	Of[bls24317fr.Vector]("bls24-317/fr", bls24317fr.Modulus(), bls24317fr.BatchInvert),
	Of[bw6633fp.Vector]("bw6-633/fp", bw6633fp.Modulus(), bw6633fp.BatchInvert),
	Of[bw6633fr.Vector]("bw6-633/fr", bw6633fr.Modulus(), bw6633fr.BatchInvert),
	Of[bw6761fp.Vector]("bw6-761/fp", bw6761fp.Modulus(), bw6761fp.BatchInvert),
	Of[bw6761fr.Vector]("bw6-761/fr", bw6761fr.Modulus(), bw6761fr.BatchInvert),
	Of[grumpkinfp.Vector]("grumpkin/fp", grumpkinfp.Modulus(), grumpkinfp.BatchInvert),
	Of[grumpkinfr.Vector]("grumpkin/fr", grumpkinfr.Modulus(), grumpkinfr.BatchInvert),
	Of[secp256k1fp.Vector]("secp256k1/fp", secp256k1fp.Modulus(), secp256k1fp.BatchInvert),
	Of[secp256k1fr.Vector]("secp256k1/fr", secp256k1fr.Modulus(), secp256k1fr.BatchInvert),
	Of[starkcurvefp.Vector]("stark-curve/fp", starkcurvefp.Modulus(), starkcurvefp.BatchInvert),
	Of[starkcurvefr.Vector]("stark-curve/fr", starkcurvefr.Modulus(), starkcurvefr.BatchInvert),
}
