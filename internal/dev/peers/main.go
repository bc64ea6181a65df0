// Command peers measures zmod against other libraries, and prints the table of
// docs/performance.md. It needs Debian's libflint-dev, libntl-dev and libpari-dev.
//
// It runs on one thread. Each round draws fresh inputs, times the peer and then
// zmod with each choice of kernels, and compares the answers. A figure is the best
// of the rounds.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

// A row is one comparison.
type row struct {
	work, peer string
	target     float64
	draw       func() trial
}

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

// A result holds nanoseconds an item.
type result struct {
	row
	peerTime float64
	times    []float64 // for each choice of kernels, the best first
}

func (s side) time() float64 {
	runtime.GC()
	start := time.Now()
	s.run()
	return float64(time.Since(start)) / float64(s.items)
}

// measure adds one round to the result.
func (res *result) measure(kernels []isa.Features) error {
	t := res.draw()
	res.peerTime = min(res.peerTime, t.peer.time())
	want := t.peer.answers()
	for i, features := range kernels {
		isa.Use = features
		ours := t.zmod()
		res.times[i] = min(res.times[i], ours.time())
		if got := ours.answers(); len(want) == 0 || len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
			return fmt.Errorf("%s: zmod with %v and %s disagree", res.work, features, res.peer)
		}
	}
	return nil
}

// ballast is never touched. It keeps the runtime from handing free pages back to the
// system between timings.
var ballast = make([]byte, 2<<30)

func main() {
	only := flag.String("only", "", "measure the rows that match this `pattern`")
	rounds := flag.Int("rounds", 7, "how many rounds to take the best of")
	docs := flag.String("write", "", "rewrite the table and the chart in this `folder`")
	flag.Parse()
	log.SetFlags(0)
	pattern, err := regexp.Compile(*only)
	if err != nil || *rounds < 1 || *docs != "" && *only != "" {
		log.Fatal("-only needs a regular expression and excludes -write, and -rounds must be positive")
	}
	debug.SetGCPercent(-1) // it runs only between timings
	runtime.GOMAXPROCS(1)
	runtime.LockOSThread()
	kernels := isa.Supported()
	slices.Reverse(kernels)
	table := heading(startPeers(), kernels, *rounds)
	var results []result
	for _, r := range slices.Concat(wordRows, binomialRows, wideRows, toolkitRows) {
		if pattern.MatchString(r.work) {
			results = append(results, result{r, math.Inf(1), slices.Repeat([]float64{math.Inf(1)}, len(kernels))})
		}
	}
	// Each round takes every row, so that a slow spell of the machine spoils no row's best.
	for round := range *rounds {
		log.Printf("round %d of %d", round+1, *rounds)
		for i := range results {
			if err := results[i].measure(kernels); err != nil {
				log.Fatal(err)
			}
		}
	}
	runtime.KeepAlive(ballast)
	for _, res := range results {
		table += res.line()
	}
	fmt.Print(table)
	if *docs != "" {
		if err := write(*docs, table, results); err != nil {
			log.Fatal(err)
		}
	}
}

func must[T any](x T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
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

// repeated returns a side that runs f that many times, for n items each.
func repeated[E any](times, n int, f func() []E, word func(E) uint64) side {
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
