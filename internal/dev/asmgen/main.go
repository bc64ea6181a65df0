// Command asmgen writes zmod's assembly kernels and their Go declarations.
//
// Run "go run ." in this folder after changing it. "go test" fails while the
// committed files differ from what it would write.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

// A target is one assembly file, with its declarations, in a package of internal/kernel.
type target struct {
	pkg, name string
	emit      func(asm)
	arch      string
}

const amd64, arm64 = "amd64", "arm64"

var targets = []target{
	{"word", "binary", binaryGCD, amd64},
	{"word", "matrix", columnSums, amd64},
	{"wordprime", "kernels", wordPrimeKernels, amd64},
	{"vec", "kernels", sliceKernels, amd64},
	{"vec", "kernels", sliceKernelsNEON, arm64},
	{"ntt", "kernels", nttKernels, amd64},
	{"ntt", "wide", wideNTTKernels, amd64},
	{"ntt", "kernels", nttKernelsNEON, arm64},
	{"rows", "kernels", rowKernels, amd64},
	{"rows", "kernels", rowKernelsNEON, arm64},
	{"limbs", "mulx", limbKernels, amd64},
	{"limbs", "ifma", ifmaKernels, amd64},
	{"limbs", "butterflies", limbButterflyKernels, amd64},
	{"limbs", "divsteps", divstepKernels, amd64},
	{"digits", "kernels", digitKernels, amd64},
	{"walk", "kernels", walkKernels, amd64},
	{"decimal", "kernels", decimalKernels, amd64},
	{"sieving", "kernels", sievingKernels, amd64},
	{"tile", "kernels", tileKernels, amd64},
	{"tile", "kernels", tileKernelsNEON, arm64},
	{"bitmatrix", "kernels", bitMatrixKernels, amd64},
	{"bitmatrix", "kernels", bitMatrixKernelsNEON, arm64},
	{"carryless", "kernels", carrylessKernels, amd64},
	{"carryless", "kernels", carrylessKernelsNEON, arm64},
	{"wordext", "kernels", quarticKernels, amd64},
	{"wordext", "kernels", quarticKernelsNEON, arm64},
}

// generate returns the contents of every generated file, by path.
func generate() (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, t := range targets {
		ctx := build.NewContext()
		ctx.ConstraintExpr("!purego")
		t.emit(asm{ctx})
		file, err := ctx.Result()
		if err == nil {
			err = pass.Compile.Execute(file)
		}
		if err != nil {
			return nil, fmt.Errorf("%s/%s: %w", t.pkg, t.name, err)
		}
		cfg := printer.Config{Name: "asmgen", Pkg: t.pkg}
		base := filepath.Join("..", "..", "kernel", t.pkg, t.name+"_"+t.arch)
		files[base+".go"], err = printer.NewStubs(cfg).Print(file)
		if err == nil && t.arch == amd64 {
			files[base+".s"], err = printer.NewGoAsm(cfg).Print(file)
		} else if err == nil {
			files[base+".s"] = printARM64(file)
		}
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

func main() {
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for path, text := range files {
		if err := os.WriteFile(path, text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
