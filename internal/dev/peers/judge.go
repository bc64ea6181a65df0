package main

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"github.com/zmod-go/zmod/internal/kernel/isa"
	"github.com/zmod-go/zmod/ring"
)

// The sweeps here time whole processes: "binomial -judge", and the program in plain.

const plainPeer = "a plain solution"

var judgeRows = []sweep{
	row("`binomial -judge`, a 30-bit prime", plainPeer,
		judgeCase(1e9+7), judgeCase(998244353), namedCase{name: "a random one", draw: func() trial { return judge(prime(30)) }}),
	row("`binomial -judge`, mod 2^19, 3^12 and 720720", plainPeer, judgeCase(1<<19), judgeCase(531441), judgeCase(720720)),
	row("`binomial -judge`, other moduli up to 10^6", plainPeer, append(mapped(otherModuli, judgeCase),
		namedCase{name: "a random one", draw: func() trial { return judge(2 + rand.Uint64N(1e6-1)) }})...),
}

// otherModuli are primes, their powers and their products, small and large.
var otherModuli = []uint64{
	2, 67, 1009, 4099, 10007, 32003, 100003, 999983,
	1 << 4, 5 * 5 * 5 * 5 * 5 * 5 * 5 * 5, 7 * 7 * 7 * 7 * 7 * 7 * 7, 31 * 31 * 31 * 31, 97 * 97 * 97, 67 * 67, 181 * 181, 997 * 997,
	2 * 499979, 991 * 1009, 97 * 101 * 101, 510510, 999999, 1e6,
}

func judgeCase(m uint64) namedCase {
	return namedCase{name: fmt.Sprint("mod ", m), draw: func() trial { return judge(m) }}
}

// judgeFile returns 10⁶ rows with n < 10⁷ for a prime above that. For a smaller modulus it
// returns 200,000 with n < 10¹⁸, each with no carry for one of its primes, so that no answer is 0.
func judgeFile(m uint64) (text []byte, rows int) {
	const largestSmallN = 1e7
	powers, rows := ring.Factor(m), 200_000
	query := func() (n, k uint64) {
		n = rand.Uint64N(1e18)
		return n, carryFree(n, powers[rand.IntN(len(powers))].P)
	}
	if m > largestSmallN {
		rows = 1_000_000
		query = func() (n, k uint64) {
			n = rand.Uint64N(largestSmallN)
			return n, rand.Uint64N(n + 1)
		}
	}
	text = fmt.Appendln(nil, rows, m)
	for range rows {
		n, k := query()
		text = fmt.Appendln(text, n, k)
	}
	return text, rows
}

// scratch is a folder for the programs and their files. main makes and removes it.
var scratch string

var buildPrograms = sync.OnceFunc(func() {
	build := exec.Command("go", "build", "-o", scratch, "./plain", "github.com/zmod-go/zmod/examples/binomial")
	if out, err := build.CombinedOutput(); err != nil {
		log.Fatalf("building the programs: %v\n%s", err, out)
	}
})

func judge(m uint64) trial {
	buildPrograms()
	text, rows := judgeFile(m)
	input := filepath.Join(scratch, "input")
	check(os.WriteFile(input, text, 0o600))
	return trial{process(input, rows, "plain"), func() side { return process(input, rows, "binomial", "-judge") }}
}

// process returns a side that runs a program from a file to a file. It inherits the one
// core of this thread.
func process(input string, rows int, program string, args ...string) side {
	in, out := must(os.Open(input)), must(os.Create(filepath.Join(scratch, "output")))
	cmd := exec.Command(filepath.Join(scratch, program), args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = in, out, os.Stderr
	cmd.Env = append(os.Environ(), "GODEBUG="+switchesFor(isa.Use))
	return side{items: 1, run: func() { check(cmd.Run()) }, answers: func() (answers []uint64) {
		check(in.Close())
		check(out.Close())
		for line := range bytes.FieldsSeq(must(os.ReadFile(out.Name()))) {
			answers = append(answers, must(strconv.ParseUint(string(line), 10, 64)))
		}
		if len(answers) != rows {
			log.Fatalf("%s answered %d of %d rows", program, len(answers), rows)
		}
		return answers
	}}
}

// switchesFor returns the settings that hold another process to a choice of kernels.
func switchesFor(f isa.Features) string {
	var off []string
	if f.Vector < isa.AVX512 {
		off = append(off, "cpu.avx512f=off")
	}
	if f.Vector < isa.AVX2 {
		off = append(off, "cpu.avx2=off")
	}
	if !f.ADX {
		off = append(off, "cpu.adx=off")
	}
	return strings.Join(off, ",")
}
