package main

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// disassembler is in Debian's llvm-19.
const disassembler = "llvm-mc-19"

// Each instruction that is written as its bits must be, to LLVM, what its comment says. And each form must be in use.
func TestLLVMReadsTheSameInstructions(t *testing.T) {
	paths, err := filepath.Glob("../../kernel/*/*_arm64.s")
	if err != nil {
		t.Fatal(err)
	}
	var input strings.Builder
	var want []string
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`WORD \$0x(\w+) // (.*)`).FindAllStringSubmatch(string(text), -1) {
			word, _ := strconv.ParseUint(match[1], 16, 32)
			fmt.Fprintln(&input, word&0xff, word>>8&0xff, word>>16&0xff, word>>24)
			want = append(want, match[2])
		}
	}
	command := exec.Command(disassembler, "--disassemble", "-triple=aarch64", "-mattr=+aes", "-M", "no-aliases")
	command.Stdin = strings.NewReader(input.String())
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", disassembler, err, output)
	}
	var got []string
	for line := range strings.Lines(string(output)) {
		if words := strings.Fields(line); len(words) > 1 {
			got = append(got, strings.Join(words, " "))
		}
	}
	if len(got) != len(want) {
		t.Fatalf("LLVM reads %d instructions of %d:\n%.1000s", len(got), len(want), output)
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("the bits of %q are %q", want[i], got[i])
		}
	}

	for _, name := range slices.Sorted(maps.Keys(neonForms)) {
		pattern := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(neonForms[name].syntax), "%d", `\d+`) + "$")
		if !slices.ContainsFunc(got, pattern.MatchString) {
			t.Errorf("no kernel uses %s, so nothing checks its bits", name)
		}
	}
}
