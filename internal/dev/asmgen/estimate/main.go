// Command estimate prints what llvm-mca expects of the inner loops on arm64: each NEON loop, beside the portable loop as
// Go compiles it. It needs Debian's llvm-19. The model knows a core's pipelines, and takes every load to hit the cache.
//
// Run "go run ./estimate" in the generator's folder.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var cores = []string{"neoverse-n2", "neoverse-v2"}

// A loop is the innermost loop of a function that has the most instructions of some kind.
type loop struct {
	function string // in internal/kernel
	richIn   string // a pattern for those instructions
	items    float64
}

const (
	narrow   = "[go.shape.uint32]"
	products = `^(u?mul|umlal|madd|msub|mls)`
	// shortProducts tells a loop for 32 bits from the loop for 64 bits in the same function.
	shortProducts = `^umull`
)

var comparisons = []struct {
	work, item     string
	neon, portable loop
}{
	{"Transform, forward", "butterfly", loop{"ntt.forwardQuartersLazy32NEON.abi0", products, 32}, loop{"ntt.forwardQuarters" + narrow, products, 4}},
	{"Transform, inverse", "butterfly", loop{"ntt.inverseQuartersLazy32NEON.abi0", products, 32}, loop{"ntt.inverseQuarters" + narrow, products, 4}},
	{"The same, for a prime above 2^30", "butterfly", loop{"ntt.inverseQuartersTight32NEON.abi0", products, 32}, loop{"ntt.inverseQuarters" + narrow, products, 4}},
	{"The last levels, forward", "butterfly", loop{"ntt.forwardTailLazy32NEON.abi0", products, 48}, loop{"ntt.forwardTail" + narrow, products, 4}},
	{"Pointwise products", "term", loop{"ntt.dot32NEON.abi0", products, 32}, loop{"ntt.dotGo" + narrow, products, 1}},
	{"Recombination", "residue", loop{"rows.recombineNarrowNEON.abi0", products, 4}, loop{"rows.(*WordBasis).recombineGo", products, 1}},
	{"`AddVec`", "element", loop{"vec.add32NEON.abi0", `^add`, 4}, loop{"vec.(*Modulus" + narrow + ").AddVec", `^add`, 1}},
	{"`MulVec`", "element", loop{"vec.mulBarrett32NEON.abi0", products, 4}, loop{"vec.mulGo" + narrow, shortProducts, 1}},
	{"`Dot`", "term", loop{"vec.dot32NEON.abi0", products, 8}, loop{"vec.shortDotGo" + narrow, products, 2}},
	{"Running products", "element", loop{"vec.mont32NEON.abi0", products, 4}, loop{"vec.montGo" + narrow, shortProducts, 1}},
	{"Falling factorials, for a file of binomials", "factor", loop{"vec.fall32NEON.abi0", products, 32}, loop{"vec.timesPartialPairs", products, 2}},
}

func main() {
	log.SetFlags(0)
	folder, err := os.MkdirTemp("", "estimate")
	if err != nil {
		log.Fatal(err)
	}
	program := filepath.Join(folder, "binomial")
	run("", "env", "GOOS=linux", "GOARCH=arm64", "go", "-C", "../../..", "build", "-o", program, "./examples/binomial")
	fmt.Println("| Loop | Cycles for one | N2: NEON | portable | ratio | V2: NEON | portable | ratio |\n|---|---|--:|--:|--:|--:|--:|--:|")
	for _, c := range comparisons {
		fmt.Printf("| %s | %s |", c.work, c.item)
		neonBody, portableBody := c.neon.body(program), c.portable.body(program)
		for _, core := range cores {
			neon, portable := cycles(neonBody, core)/c.neon.items, cycles(portableBody, core)/c.portable.items
			fmt.Printf(" %.2f | %.2f | %.1fx |", neon, portable, portable/neon)
		}
		fmt.Println()
	}
	if err := os.RemoveAll(folder); err != nil {
		log.Fatal(err)
	}
}

func run(input string, command ...string) string {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), os.Stderr
	output, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s: %v", command[0], err)
	}
	return string(output)
}

var (
	instruction  = regexp.MustCompile(`(?m)^ *([0-9a-f]+): +\t(.*?)( +//.*)?$`)
	branchTarget = regexp.MustCompile(`0x([0-9a-f]+) <.*`)
	totalCycles  = regexp.MustCompile(`Total Cycles: +(\d+)`)
)

// body returns the loop's instructions, with one label as the target of every branch.
func (l loop) body(program string) []string {
	symbol := "github.com/zmod-go/zmod/internal/kernel/" + l.function
	listing := run("", "llvm-objdump-19", "--no-show-raw-insn", "--disassemble-symbols="+symbol, program)
	var addresses, texts, best []string
	lastEnd := -1 // of the loop before
	for i, match := range instruction.FindAllStringSubmatch(listing, -1) {
		addresses, texts = append(addresses, match[1]), append(texts, branchTarget.ReplaceAllString(match[2], "start"))
		target := branchTarget.FindStringSubmatch(match[2])
		if target == nil || !strings.HasPrefix(match[2], "b.") && !strings.HasPrefix(match[2], "cb") && !strings.HasPrefix(match[2], "tb") {
			continue
		}
		if start := slices.Index(addresses, target[1]); start >= 0 {
			if isInnermost := start > lastEnd; isInnermost && l.richness(texts[start:]) > l.richness(best) {
				best = texts[start:]
			}
			lastEnd = i
		}
	}
	if best == nil {
		log.Fatalf("%s has no such loop", l.function)
	}
	return best
}

func (l loop) richness(body []string) (count int) {
	for _, text := range body {
		if regexp.MustCompile(l.richIn).MatchString(text) {
			count++
		}
	}
	return count
}

// cycles returns those of one turn of a loop.
func cycles(body []string, core string) float64 {
	const turns = 500
	report := run("start:\n"+strings.Join(body, "\n"), "llvm-mca-19", "-mtriple=aarch64", "-mcpu="+core, fmt.Sprint("-iterations=", turns))
	total, err := strconv.Atoi(totalCycles.FindStringSubmatch(report)[1])
	if err != nil {
		log.Fatal(err)
	}
	return float64(total) / turns
}
