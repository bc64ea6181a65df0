package main

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/zmod-go/zmod/internal/kernel/isa"
)

func heading(versions string, kernels []isa.Features, rounds int) string {
	cpu := "an unknown CPU"
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if match := regexp.MustCompile(`(?s)cpu family\s*: (\d+).*?model name\s*: ([^\n]*)`).FindSubmatch(info); match != nil {
			cpu = fmt.Sprintf("%s (family %s)", match[2], match[1])
		}
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range build.Deps {
			if strings.HasSuffix(dep.Path, "/gnark-crypto") {
				versions += ", gnark-crypto " + dep.Version
			}
		}
	}
	names := strings.Join(mapped(kernels, isa.Features.String), " | ")
	return fmt.Sprintf("%s, %s, %d rounds. Peers: %s.\n\n| Work | Peer | Peer's time | zmod's time | %s |\n|---|---|--:|--:|%s\n",
		cpu, runtime.Version(), rounds, versions, names, strings.Repeat("--:|", len(kernels)))
}

// leastTie is the least ratio that prints as 1. Any below it is marked as a loss.
const leastTie = 0.995

func (t timing) ratio(choice int) float64 { return t.peer / t.zmod[choice] }

// worst returns the case with the least ratio under a choice of kernels.
func (r result) worst(choice int) timing {
	return slices.MinFunc(r.timings, func(a, b timing) int { return cmp.Compare(a.ratio(choice), b.ratio(choice)) })
}

func (r result) line() string {
	work, shown := r.work, r.worst(0)
	if len(r.cases) > 1 {
		work += fmt.Sprintf(" (worst of %d: %s)", len(r.cases), shown.name)
	}
	s := fmt.Sprintf("| %s | %s | %s | %s |", work, r.peer, duration(shown.peer), duration(shown.zmod[0]))
	for choice := range shown.zmod {
		got := r.worst(choice).ratio(choice)
		if got < leastTie {
			s += " **" + ratio(got) + "** |"
		} else {
			s += " " + ratio(got) + " |"
		}
	}
	return s + "\n"
}

// everyCase returns a line for each case.
func (r result) everyCase() string {
	return strings.Join(mapped(r.timings, func(t timing) string {
		return result{sweep: row(r.work+": "+t.name, r.peer), timings: []timing{t}}.line()
	}), "")
}

func ratio(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0fx", x)
	}
	return fmt.Sprintf("%.*gx", 2+min(int(x), 1), x)
}

func duration(ns float64) string {
	unit := "ns"
	for _, next := range []string{"µs", "ms", "s"} {
		if ns >= 999.5 {
			ns, unit = ns/1000, next
		}
	}
	return fmt.Sprintf("%.3g %s", ns, unit)
}

// write replaces what lies between a table's markers in performance.md, and its chart.
func write(folder, name, table string, results []result) error {
	start, end := "<!-- "+name+" -->\n", "<!-- /"+name+" -->"
	page := filepath.Join(folder, "performance.md")
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), start)
	_, after, ok := strings.Cut(rest, end)
	if !ok {
		return errors.New(page + " lacks the markers of the table")
	}
	return errors.Join(
		os.WriteFile(page, []byte(before+start+table+end+after), 0o644),
		os.WriteFile(filepath.Join(folder, name+".svg"), []byte(chart(results)), 0o644),
	)
}

// chart draws each ratio as a bar on a logarithmic scale. A loss points left, in another colour.
func chart(results []result) string {
	const one, decade, top, step = 690, 70, 44, 20
	x := func(ratio float64) float64 { return one + decade*math.Log10(ratio) }
	height := top + step*len(results) + 24
	var s strings.Builder
	fmt.Fprintf(&s, `<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="%d" font-family="sans-serif" font-size="12">`+"\n", height)
	s.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	fmt.Fprintf(&s, `<text x="%d" y="20" font-size="14" text-anchor="middle">Times faster than the peer, in the worst case</text>`+"\n", one)
	for power := 0.1; power <= 1e4; power *= 10 {
		fmt.Fprintf(&s, `<path d="M%.0f %dV%d" stroke="#ddd"/><text x="%.0[1]f" y="%[4]d" text-anchor="middle">%[5]s</text>`+"\n", x(power), top-10, height-24, height-8, ratio(power))
	}
	for i, r := range results {
		y, got, colour := top+step*i, r.worst(0).ratio(0), "#4a7ab5"
		if got < leastTie {
			colour = "#e08a2e"
		}
		label := html.EscapeString(strings.ReplaceAll(r.work+" / "+r.peer, "`", ""))
		fmt.Fprintf(&s, `<text x="%d" y="%d" text-anchor="end">%s</text>`, one-2*decade, y+4, label)
		fmt.Fprintf(&s, `<path d="M%d %dH%.1f" stroke="%s" stroke-width="12"/>`, one, y, x(got), colour)
		fmt.Fprintf(&s, `<text x="%.1f" y="%d">%s</text>`+"\n", x(max(got, 1))+6, y+4, ratio(got))
	}
	return s.String() + "</svg>\n"
}
