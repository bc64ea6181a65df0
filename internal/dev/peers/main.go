// Command peers measures zmod against other libraries, and writes the table of
// docs/performance.md. It needs Linux, and Debian's libflint-dev, libntl-dev, libpari-dev and
// libm4ri-dev. With the tag fflas it also needs fflas-ffpack, libgivaro-dev and libopenblas-serial-dev.
//
// It runs on one core. Each round draws fresh inputs, times the peer and then
// zmod with each choice of kernels, and compares the answers. A figure is the best
// of the rounds, or their mean where luck decides, for the worst case of a row.
package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// A sweep is one row of a table: several cases, of which the worst is reported.
type sweep struct {
	work, peer string
	cases      []namedCase
	// luck says that the time depends on the inputs that are drawn. The best of the rounds
	// would then pick the luckiest, so their mean is taken.
	luck bool
	// peerIsZmod says that the peer is timed again with each choice of kernels.
	peerIsZmod bool
}

type namedCase struct {
	name string
	draw func() trial
}

// row returns a sweep.
func row(work, peer string, cases ...namedCase) sweep {
	return sweep{work: work, peer: peer, cases: cases}
}

// single is the case of a row that has one.
func single(draw func() trial) namedCase { return namedCase{draw: draw} }

// over returns a case for each value, which the format names.
func over[T any](format string, draw func(T) trial, values ...T) []namedCase {
	return mapped(values, func(x T) namedCase {
		return namedCase{name: fmt.Sprintf(format, x), draw: func() trial { return draw(x) }}
	})
}

func (s sweep) byLuck() sweep {
	s.luck = true
	return s
}

// againstZmod marks a sweep whose peer is zmod's own code, and so takes the same kernels.
func (s sweep) againstZmod() sweep {
	s.peerIsZmod = true
	return s
}

// A table is the sweeps on one subject.
type table struct {
	name   string
	sweeps []sweep
}

var tables = []table{
	{"everyday", slices.Concat(loopRows, callRows)},
	{"binomials", slices.Concat(judgeRows, binomialRows)},
	{"arithmetic", slices.Concat(wordRows, wideRows, toolkitRows)},
	{"sieves", sieveRows},
	{"polynomials", slices.Concat(polynomialRows, divisorRows)},
	{"transforms", transformRows},
	{"sequences", sequenceRows},
	{matrixTable, slices.Concat(fflasRows, matrixRows)},
	{fieldTable, fieldRows},
}

// These tables are measured only by name, and each has a place of its own in the manual.
const matrixTable, fieldTable = "matrices", "fields"

func standsApart(table string) bool { return table == matrixTable || table == fieldTable }

// A trial is one round's inputs.
type trial struct {
	peer side
	zmod func() side // called once the kernels are chosen
}

// A side is one library's work on them.
type side struct {
	items   int // what the time is divided by
	run     func()
	answers func() []uint64 // the peer's may be only the first of zmod's
}

// A timing holds the nanoseconds an item of one case.
type timing struct {
	namedCase
	peer, zmod []float64 // for each choice of kernels, the best first
}

// A result is a sweep with the timing of each case.
type result struct {
	sweep
	timings []timing
}

func newResult(s sweep, choices int) result {
	return result{sweep: s, timings: mapped(s.cases, func(c namedCase) timing {
		return timing{namedCase: c, peer: make([]float64, choices), zmod: make([]float64, choices)}
	})}
}

// include returns a figure with one more time in it, after that many rounds.
func (s sweep) include(figure, time float64, rounds int) float64 {
	if s.luck || rounds == 0 {
		return figure + (time-figure)/float64(rounds+1)
	}
	return min(figure, time)
}

func (s side) time() float64 {
	runtime.GC()
	start := time.Now()
	s.run()
	return float64(time.Since(start)) / float64(s.items)
}

// measure adds one round to the result.
func (res result) measure(kernels []isa.Features, round int) error {
	for i := range res.timings {
		best := &res.timings[i]
		var t trial
		var peerTime float64
		var want []uint64
		for j, features := range kernels {
			isa.Use = features
			if j == 0 || res.peerIsZmod {
				t = best.draw()
				peerTime = t.peer.time()
				want = t.peer.answers()
			}
			best.peer[j] = res.include(best.peer[j], peerTime, round)
			ours := t.zmod()
			best.zmod[j] = res.include(best.zmod[j], ours.time(), round)
			if got := ours.answers(); len(want) == 0 || len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
				return fmt.Errorf("%s %s: zmod with %v and %s disagree", res.work, best.name, features, res.peer)
			}
		}
	}
	return nil
}

// measure returns the results of the rows that match.
func (t table) measure(only *regexp.Regexp, kernels []isa.Features, rounds int) (results []result) {
	for _, s := range t.sweeps {
		if only.MatchString(s.work + " " + s.peer) {
			results = append(results, newResult(s, len(kernels)))
		}
	}
	// Each round takes every row, so that a slow spell of the machine spoils no row's best.
	for round := 0; round < rounds && len(results) > 0; round++ {
		log.Printf("%s: round %d of %d", t.name, round+1, rounds)
		for _, res := range results {
			check(res.measure(kernels, round))
		}
	}
	return results
}

// keepToOneCore pins this thread, and so the processes that it starts.
func keepToOneCore() {
	runtime.GOMAXPROCS(1)
	runtime.LockOSThread()
	var allowed, one unix.CPUSet
	check(unix.SchedGetaffinity(0, &allowed))
	for core := 0; one.Count() == 0; core++ {
		if allowed.IsSet(core) {
			one.Set(core)
		}
	}
	check(unix.SchedSetaffinity(0, &one))
}

// ballast is never touched. It keeps the runtime from handing free pages back to the
// system between timings.
var ballast = make([]byte, 2<<30)

// onlyAnswers leaves out the runs that serve only to make the times steady, and cuts the largest cases.
var onlyAnswers bool

// cutForAnswers returns the size of a case, which is at most a bound if only the answers are compared.
// The largest cases take the peers minutes, and zmod's long tests cover those sizes.
func cutForAnswers[T cmp.Ordered](size, bound T) T {
	if onlyAnswers {
		return min(size, bound)
	}
	return size
}

func main() {
	which := flag.String("table", "", "measure only the table of this `name`: everyday, binomials, arithmetic, sieves, polynomials, transforms, sequences, matrices or fields")
	only := flag.String("only", "", "measure the rows whose work and peer match this `pattern`")
	everyCase := flag.Bool("cases", false, "print every case, and not only the worst of each row")
	rounds := flag.Int("rounds", 7, "how many rounds to take the best of")
	docs := flag.String("write", "", "rewrite the table and the chart of the manual in this `folder`")
	otherFLINT := flag.String("flint", "", "with -write, also measure against the FLINT that is installed under this `prefix`")
	asJSON := flag.Bool("json", false, "print the ratios of every case as JSON, and no tables")
	flag.BoolVar(&onlyAnswers, "answers", false, "run each case once to compare the answers, and print no times")
	flag.Parse()
	log.SetFlags(0)
	pattern, err := regexp.Compile(*only)
	chosen := slices.DeleteFunc(tables, func(t table) bool {
		isInDefault := !standsApart(t.name) || onlyAnswers
		return t.name != *which && (*which != "" || !isInDefault)
	})
	switch {
	case err != nil:
		log.Fatal("-only needs a regular expression: ", err)
	case len(chosen) == 0:
		log.Fatalf("there is no table %q", *which)
	case *rounds < 1:
		log.Fatal("-rounds must be positive")
	case *docs != "" && (*only != "" || *which != "" && !standsApart(*which)):
		log.Fatal("-write needs every row, so it excludes -only, and any -table but matrices and fields")
	case *docs != "" && *which == matrixTable && len(fflasRows) == 0:
		log.Fatal("-write needs every row, so the matrices need the tag fflas")
	case *docs == "" && *otherFLINT != "":
		log.Fatal("-flint needs -write")
	case onlyAnswers && (*docs != "" || *asJSON || *everyCase):
		log.Fatal("-answers gives no times, so it excludes -write, -json and -cases")
	case onlyAnswers:
		*rounds = 1
	}

	var all []score
	if *otherFLINT != "" {
		all = scoresAgainstFLINT(*otherFLINT, *which, *rounds)
	}
	debug.SetGCPercent(-1) // The collector runs only between timings.
	keepToOneCore()
	scratch = must(os.MkdirTemp("", "peers"))
	versions := startPeers()
	kernels := isa.Supported()
	slices.Reverse(kernels)
	for _, t := range chosen {
		results := t.measure(pattern, kernels, *rounds)
		all = append(all, scores(results, flintVersion())...)
		switch {
		case *asJSON, onlyAnswers:
		case len(results) == 0:
			log.Printf("%s: no row matches", t.name)
		default:
			fmt.Print(heading(versions, kernels, *rounds, "Peer's time", "zmod's time"))
			fmt.Println(strings.Join(mapped(results, result.line), ""))
			if *everyCase {
				fmt.Println(strings.Join(mapped(results, result.everyCase), ""))
			}
		}
	}
	if *asJSON {
		check(json.NewEncoder(os.Stdout).Encode(all))
	}
	if *docs != "" {
		check(write(*docs, cmp.Or(*which, mainTable), heading(versions, kernels, *rounds), summarize(all)))
	}
	runtime.KeepAlive(ballast)
	check(os.RemoveAll(scratch))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](x T, err error) T {
	check(err)
	return x
}

func drawn[T any](n int, f func() T) []T {
	a := make([]T, n)
	for i := range a {
		a[i] = f()
	}
	return a
}

// units returns n random numbers in [1, m).
func units(n int, m uint64) []uint64 { return drawn(n, func() uint64 { return 1 + rand.Uint64N(m-1) }) }

func mapped[A, B any](a []A, f func(A) B) []B {
	b := make([]B, len(a))
	for i, x := range a {
		b[i] = f(x)
	}
	return b
}

// filling returns a side that fills n words.
func filling(n int, run func(dst []uint64)) side {
	dst := drawn(n, rand.Uint64) // touched, so that no side pays for fresh pages
	return side{n, func() { run(dst) }, func() []uint64 { return dst }}
}

// each returns a side that calls f on each input.
func each(inputs []uint64, f func(uint64) uint64) side {
	return filling(len(inputs), func(dst []uint64) {
		for i, x := range inputs {
			dst[i] = f(x)
		}
	})
}

// eachIndex returns a side that calls f on 0..n-1.
func eachIndex(n int, f func(i int) uint64) side {
	return filling(n, func(dst []uint64) {
		for i := range dst {
			dst[i] = f(i)
		}
	})
}

// counting returns s with another number of items.
func (s side) counting(items int) side {
	s.items = items
	return s
}

// repeated returns a side that runs f that many times, for n items each.
func repeated[E any](times, n int, f func() []E, word func(E) uint64) side {
	if onlyAnswers {
		times = 1
	}
	var out []E
	run := func() {
		for range times {
			out = f()
		}
	}
	return side{times * n, run, func() []uint64 { return mapped(out, word) }}
}

func widen(x uint32) uint64 { return uint64(x) }

func same(x uint64) uint64 { return x }
