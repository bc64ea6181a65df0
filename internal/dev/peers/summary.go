package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A kind of work is one row of the manual's table. It covers the sweeps whose work matches its pattern.
type kind struct{ name, pattern string }

// kinds covers every sweep, so that the manual can hide no loss. A sweep belongs to the first kind that matches.
var kinds = []kind{
	{"Factoring a polynomial of degree 100 to 1,000, primes of up to 30 bits", "^`PolyFactor`, up to"},
	{"The same, 59 bits", "^`PolyFactor`"},
	{"`ComposeSeries`, 8,000 terms mod 998244353", "^`ComposeSeries`"},
	{"`RevertSeries`, the same", "^`RevertSeries`"},
	{"`MulVec` in KoalaBear's quartic extension, on `E4`", "^Quartic `MulVec`.*E4"},
	{"The same on `[4]uint32`", "^Quartic `MulVec`"},
	{"`BatchInv` in that field, on both types", "^Quartic `BatchInv`"},
	{"A product of polynomials of 2^14 terms over GF(2^64)", "over GF"},
	{"`ScaleVec` of 64 KiB in GF(2^8)", "^`ScaleVec`"},
	{"`Quotient.Mul` modulo x^n + 1 and a transform prime", "^`Quotient"},
	{"A product of matrices, up to 16 bits", "matrices, up to 16"},
	{"A product of matrices, 30 bits", "matrices, 30"},
	{"A product of matrices, 59 bits", "matrices, 59"},
	{"A product of 4×4 matrices", "4×4"},
	{"A product of 17×17 matrices", "17×17"},
	{"`Det` and `Inverse` of a matrix, 16 bits", "^`(Det|Inverse)`.* 16 bits"},
	{"The same, 30 bits", "^`(Det|Inverse)`.* 30 bits"},
	{"The same, 59 bits", "^`(Det|Inverse)`.* 59 bits"},
	{"`CharPoly`, 30 bits", "^`CharPoly`"},
	{"`Det` and `Howell` modulo a composite", "^`(Det|Howell)`, a composite"},
	{"A product of matrices and `Rank` mod 2, on `uint8`", "modulo 2, `uint8`"},
	{"The same on `uint32` and `int`", "modulo 2, wider"},
	{"A file of binomials mod a 30-bit prime", "-judge`, a 30-bit"},
	{"A file of binomials mod any number up to 10^6", "-judge`"},
	{"Binomials one by one, mod any number up to 10^6", "binomials one by one"},
	{"A binomial mod a prime power of 16 to 256 bits", "binomial mod a prime power"},
	{"`Table.Binomial` in a loop", "Table.Binomial"},
	{"Tables of factorials and inverses", "factorial tables|`Inverses`"},
	{"Factorials of large numbers", "^n! |random factorials"},
	{"`MulAdd` on `Const`", "`MulAdd`"},
	{"`Mul` and then `Add` on `Const`", "Const998244353|^The recurrence"},
	{"Products and sums on `Elem`", "`Elem`"},
	{"One inverse or power of a word", "^One inverse|PowMod"},
	{"`BatchInv` of words", "^`BatchInv`"},
	{"`MulVec` of words", "^`MulVec`"},
	{"`Dot` of words", "^`Dot`"},
	{"One product in BN254's scalar field", "^`Wide` product"},
	{"Inverses, powers, roots and `Dot` in that field", "^`Wide`|^Adapter"},
	{"A product of polynomials mod 998244353", "^`Mul`.*998244353"},
	{"A product of polynomials mod any word", "^`Mul`.*modul"},
	{"A product of polynomials over KoalaBear or BN254", "^`Mul`"},
	{"Division by x^n - 1 or x - z", "^`DivMod`"},
	{"`ForwardReversed` over BabyBear or KoalaBear", "^`ForwardReversed`.*Bear"},
	{"`ForwardReversed` over Goldilocks", "^`ForwardReversed`.*Goldilocks"},
	{"`ForwardReversed` over BN254 or BLS12-381", "^`ForwardReversed`"},
	{"`Forward`, in natural order, over such fields", "^`Forward`"},
	{"A negacyclic product, primes of 45 to 61 bits", "negacyclic"},
	{"Series, evaluation and interpolation", "Series`|EvalVec|Interpolate"},
	{"Bell and partition numbers to 500,000", "^Bell|^Partition"},
	{"One partition number, 10^5 to 10^9", "^One partition"},
	{"Stirling numbers on one `Modulus`, mod a prime below 5,000", "Stirling numbers"},
	{"Square roots modulo a word prime", "crt.Root|square roots"},
	{"`field.New` and one `Sqrt`", "one `Sqrt`"},
	{"The least primitive root of a word prime", "crt.Generator"},
	{"A logarithm modulo a prime of up to 24 bits", "crt.Log`.* up to"},
	{"A logarithm modulo a prime of 32 to 112 bits", "crt.Log"},
	{"10^6 logarithms modulo one prime", "LogVec"},
	{"`IsPrime`, up to 20 bits", "IsPrime`, up to"},
	{"`IsPrime`, 21 to 64 bits", "IsPrime"},
	{"`Factor`, up to 20 bits", "^`Factor`, up to"},
	{"`Factor`, 21 to 64 bits", "^`Factor`"},
	{"`FactorBig` of 30 to 60 digits", "FactorBig"},
	{"Recombining residues of word primes", "^Recombining"},
}

// kindOf returns the index of a sweep's kind.
func kindOf(work string) int {
	index := slices.IndexFunc(kinds, func(k kind) bool { return regexp.MustCompile(k.pattern).MatchString(work) })
	if index < 0 {
		log.Fatalf("the sweep %q belongs to no kind of work", work)
	}
	return index
}

// A score says how many times faster than a peer zmod is in one case.
type score struct {
	Kind   int
	Peer   string
	Ratios []float64 // for each choice of kernels, the best first
}

// scores returns the score of each case. FLINT's version becomes part of its name.
func scores(results []result, flintVersion string) (all []score) {
	for _, r := range results {
		peer := strings.Replace(r.peer, "FLINT", "FLINT "+flintVersion, 1)
		for _, t := range r.timings {
			s := score{Kind: kindOf(r.work), Peer: peer}
			for choice := range t.zmod {
				s.Ratios = append(s.Ratios, t.ratio(choice))
			}
			all = append(all, s)
		}
	}
	return all
}

// scoresAgainstFLINT builds this program with the FLINT that is installed under prefix, and returns its scores
// in the sweeps that have FLINT as a peer. One process cannot link two versions.
func scoresAgainstFLINT(prefix, table string, rounds int) (all []score) {
	command := exec.Command("go", "run", ".", "-table", table, "-only", "FLINT", "-rounds", strconv.Itoa(rounds), "-json")
	command.Env = append(os.Environ(),
		fmt.Sprintf("CGO_CFLAGS=-I%s/include", prefix),
		fmt.Sprintf("CGO_LDFLAGS=-L%s/lib -Wl,-rpath,%[1]s/lib", prefix))
	command.Stderr = os.Stderr
	check(json.Unmarshal(must(command.Output()), &all))
	return all
}

// A summary is the worst score of a kind of work, and so its score against the fastest peer.
type summary struct {
	work, peer string
	ratios     []float64
}

// summarize returns a summary for each kind of work that has a score. It names the peer that does best against the best kernels.
func summarize(all []score) (summaries []summary) {
	for index, k := range kinds {
		own := slices.DeleteFunc(slices.Clone(all), func(s score) bool { return s.Kind != index })
		if len(own) == 0 {
			continue
		}
		worst := func(choice int) score {
			return slices.MinFunc(own, func(a, b score) int { return cmp.Compare(a.Ratios[choice], b.Ratios[choice]) })
		}
		s := summary{work: k.name, peer: worst(0).Peer}
		for choice := range own[0].Ratios {
			s.ratios = append(s.ratios, worst(choice).Ratios[choice])
		}
		summaries = append(summaries, s)
	}
	return summaries
}

func (s summary) line() string {
	return fmt.Sprintf("| %s | %s | %s |\n", s.work, s.peer, strings.Join(mapped(s.ratios, markedRatio), " | "))
}
