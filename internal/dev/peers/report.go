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

// heading describes the run, and starts a table with these columns before the ratios.
func heading(versions string, kernels []isa.Features, rounds int, columns ...string) string {
	cpu := "an unknown CPU"
	if info, err := os.ReadFile("/proc/cpuinfo"); err == nil {
		if match := regexp.MustCompile(`(?s)cpu family\s*: (\d+).*?model name\s*: ([^\n]*)`).FindSubmatch(info); match != nil {
			cpu = fmt.Sprintf("%s (family %s)", match[2], match[1])
		}
	}
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range build.Deps {
			switch {
			case strings.HasSuffix(dep.Path, "/gnark-crypto"):
				versions += ", gnark-crypto " + dep.Version
			case strings.Contains(dep.Path, "/lattigo/"):
				versions += ", Lattigo " + dep.Version
			case strings.HasSuffix(dep.Path, "/reedsolomon"):
				versions += ", klauspost/reedsolomon " + dep.Version
			}
		}
	}
	columns = append(columns, mapped(kernels, isa.Features.String)...)
	return fmt.Sprintf("%s, %s, %d rounds. Peers: %s.\n\n| Work | Peer | %s |\n|---|---|%s\n",
		cpu, runtime.Version(), rounds, versions, strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)))
}

// leastTie is the least ratio that prints as 1. Any below it is marked as a loss.
const leastTie = 0.995

func (t timing) ratio(choice int) float64 { return t.peer[choice] / t.zmod[choice] }

// worst returns the case with the least ratio under a choice of kernels.
func (r result) worst(choice int) timing {
	return slices.MinFunc(r.timings, func(a, b timing) int { return cmp.Compare(a.ratio(choice), b.ratio(choice)) })
}

func (r result) line() string {
	work, shown := r.work, r.worst(0)
	if len(r.cases) > 1 {
		work += fmt.Sprintf(" (worst of %d: %s)", len(r.cases), shown.name)
	}
	s := fmt.Sprintf("| %s | %s | %s | %s |", work, r.peer, duration(shown.peer[0]), duration(shown.zmod[0]))
	for choice := range shown.zmod {
		s += " " + markedRatio(r.worst(choice).ratio(choice)) + " |"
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

// markedRatio prints a loss in bold.
func markedRatio(x float64) string {
	if x < leastTie {
		return "**" + ratio(x) + "**"
	}
	return ratio(x)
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

// mainTable names the markers of the table that has a chart.
const mainTable = "table"

// write replaces what lies between the markers of that name in performance.md, and the chart.
func write(folder, name, heading string, summaries []summary) error {
	start, end := "<!-- "+name+" -->\n", "<!-- /"+name+" -->"
	table := heading + strings.Join(mapped(summaries, summary.line), "")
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
	if err := os.WriteFile(page, []byte(before+start+table+end+after), 0o644); err != nil || name != mainTable {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "performance.svg"), []byte(chart(summaries)), 0o644)
}

// chart draws each ratio as a bar on a logarithmic scale. A loss points left, in another colour.
func chart(summaries []summary) string {
	const one, decade, top, step = 580, 130, 44, 20
	x := func(ratio float64) float64 { return one + decade*math.Log10(ratio) }
	height := top + step*len(summaries) + 24
	var s strings.Builder
	fmt.Fprintf(&s, `<svg xmlns="http://www.w3.org/2000/svg" width="880" height="%d" font-family="sans-serif" font-size="12">`+"\n", height)
	s.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n")
	fmt.Fprintf(&s, `<text x="%d" y="20" font-size="14" text-anchor="middle">Times faster than the fastest peer, in the worst case</text>`+"\n", one)
	for power := 0.1; power <= 100; power *= 10 {
		fmt.Fprintf(&s, `<path d="M%.0f %dV%d" stroke="#ddd"/><text x="%.0[1]f" y="%[4]d" text-anchor="middle">%[5]s</text>`+"\n", x(power), top-10, height-24, height-8, ratio(power))
	}
	for i, r := range summaries {
		y, got, colour := top+step*i, r.ratios[0], "#4a7ab5"
		if got < leastTie {
			colour = "#e08a2e"
		}
		label := html.EscapeString(strings.ReplaceAll(r.work, "`", ""))
		fmt.Fprintf(&s, `<text x="%d" y="%d" text-anchor="end">%s</text>`, one-2*decade, y+4, label)
		fmt.Fprintf(&s, `<path d="M%d %dH%.1f" stroke="%s" stroke-width="12"/>`, one, y, x(got), colour)
		fmt.Fprintf(&s, `<text x="%.1f" y="%d">%s</text>`+"\n", x(max(got, 1))+6, y+4, ratio(got))
	}
	return s.String() + "</svg>\n"
}
