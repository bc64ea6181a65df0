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
}

var targets = []target{
	{"word", "binary", binaryGCD},
	{"word", "matrix", columnSums},
	{"wordprime", "kernels", wordPrimeKernels},
	{"vec", "kernels", sliceKernels},
	{"ntt", "kernels", nttKernels},
	{"rows", "kernels", rowKernels},
	{"limbs", "mulx", limbKernels},
	{"limbs", "ifma", ifmaKernels},
	{"limbs", "divsteps", divstepKernels},
	{"digits", "kernels", digitKernels},
	{"walk", "kernels", walkKernels},
	{"decimal", "kernels", decimalKernels},
	{"sieving", "kernels", sievingKernels},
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
		base := filepath.Join("..", "..", "kernel", t.pkg, t.name+"_amd64")
		for ext, p := range map[string]printer.Printer{".s": printer.NewGoAsm(cfg), ".go": printer.NewStubs(cfg)} {
			files[base+ext], err = p.Print(file)
			if err != nil {
				return nil, err
			}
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
