package rows

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/internal/kernel/decimal"
	"github.com/zmod-go/zmod/ring"
)

func readAll(source io.Reader) (rows string, err error) {
	return readRest(NewReader(source, "n", "k", "m"))
}

func readRest(r *Reader) (rows string, err error) {
	for {
		row, err := r.Next()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
		rows += fmt.Sprintln(row[0].Int(), row[1].Int(), row[2].Int())
	}
}

func wide(s string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		if bigEndian {
			unit = unit>>8 | unit<<8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

const clean = "1234567 20 7\n5 -1 18446744073709551616\n"

var saved = []string{
	clean,
	"```text\n" + clean + "#####\n```\n",
	"1234567\t20\t7\r\n5\t-1\t2^64",
	"\ufeff1234567,20,7,,\r,,,,\r5, -1, 2 ^ 64\r\x1a",
	"  1,234,567   20.0 \t7  # first\n\n# second\n5 -1 0x10000000000000000\n",
	"sep=;\n1.234.567;20,0;7\n5;-1;2**64\n",
	"\"1,234,567\",\"20\",\"7\"\n'5,=\"-1\",“2^64”\n",
	"Tabla de n\xfameros\n\nM;N;K\n7;1\xa0234\xa0567;20\n2^64;5;-1\n",
	"Cases, 2026\nid,Modulus,note,K,N\n1,7,\"a, \"\"b\"\"\nc\",20,1234567\n2,2^64,item #2,-1,5\n",
	"#,n,k,m\n1,1234567,20,7\n# 2,9,9,9\n3,5,-1,2^64\n",
	"k n m\n20 1234567 7\nm,k,n\n2^64,-1,5\n",
	"Values of n choose k mod m\nn k m\n1234567 20 7\n5 -1 2^64\n",
	"n k m note\n1234567 20 7\n5 -1 2^64 \"a b\"\n",
	"\"long\nnote\",n,k,m\na,1234567,20,7\nb,5,-1,2^64\n",
	"Title\nn,\"long\n\nnote\",k,\"m\n\"\n1234567,a,20,7\nn,\"long\n\nnote\",k,\"m\n\"\n5,b,-1,2^64\n",
	"n;k;m;\"a;\r\nb\";\"c\nd\"\r\n1234567;20;7;;\r\n5;-1;2^64;;\r\n",
	"\"Cases of 2026\nn,k,m\n1234567,20,7\n5,-1,2^64\n",
	"“a, b”,“n”,k,m\n“c, d”,“1,234,567”,20,7\n\"Big\" deal,5,-1,2^64\n",
	"note,n,k,m\nchoose k of n mod 7,1234567,20,7\n# a comment\n\"# another, saved\",,,\n\"#2\",5,-1,2^64\n",
	"note,n,k,m\n```go,1234567,20,7\n\"\nx\",5,-1,2^64\n```\n",
	"n k m\n1234567 20 7 # \"n k m\n5 -1 2^64 # 12\\\n",
	"1234567 20 7 # n k m\n5 -1 1844674\\\n4073709\\\n551616\n",
	"n,k,m,path\n123\\\n4567,20,7,C:\\1\\\n5,-1,01:00:00:\n    00:00:00:00:\n    00:00,12:\n",
	"note,n,k,m\n\"a\nb\",1234567,20,7 # first\n# c,9,9,9\nd,5,-1,2^64 # second, and last\n",
	"id,\"about n k m\nand more\",n,k,m\n1,a,1234567,20,7\n2,b,5,-1,2^64\n",
	"n,k,m,\"about\nn k m\nand more\"\n1234567,20,7,a\n5,-1,2^64,b\n",
	wide("\ufeff😀\r\nn\tk\tm\r\n1 234 567\t20\t7\r\n5\t-1\t2^64\r\n", false),
	wide("\ufeff"+clean, true), wide(clean, false), wide(clean, true),
}

func TestFilesAsSaved(t *testing.T) {
	for _, file := range saved {
		for _, source := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file))} {
			got, err := readAll(source)
			require.NoError(t, err, file)
			require.Equal(t, clean, got, file)
		}
	}
}

func TestBadRowsAreNamed(t *testing.T) {
	for file, want := range map[string]string{
		"5 3 x":                             `line 1: m: "x" is not`,
		"a b c\n5 3 7":                      "line 1: n:",
		"5 3\n5 3 7":                        "line 1: want 3 numbers",
		"5 3 7\r\n\r\n5 3 7 9\r\n":          "line 3: want 3 numbers",
		"5,3,7\n#DIV/0!,3,7":                `line 2: n: "#DIV/0!"`,
		"n;k;m\n#NV;3;7":                    `line 2: n: "#NV"`,
		"5 3 7\n#N/A 3 7":                   `line 2: n: "#N/A"`,
		"id,n,k,m\nTotal,5,3,7":             "line 2: the cell \"Total\"",
		"5,,7":                              "line 1: k:",
		"1,234,567 500 101":                 "line 1: its cells may end",
		"n,k,m,note\n1,000,5,7,":            "line 2: it has 5 cells",
		"id n k m\n5 3 7":                   "line 2: it has 3 cells",
		"n,k,m,N\n1,2,3,4":                  "line 1: the header has two",
		"id,n,k,m\n#1,5,3,7":                "line 2: it may be a comment",
		"n,k,m\n\"5,3,7\n5,3,7\n":           "line 2: a quote",
		"\"5\"2,3,7":                        "line 1: n: \"\\\"5\\\"2\" is not an integer: quotes",
		"n,k,m\n5,“3”2,7":                   "line 2: k:",
		"5 3 =\"7\"1":                       "line 1: m:",
		"n,k,note,m\n5,3,rooms 6,7 #,97":    "line 2: it has 5 cells",
		"n,k,m,note\n5,3,7,\"aa:\n5,3,7,\"": "line 2: a quote opens",
		"n,k,m,\"a\nb\",K\n5,3,7,c,3":       "line 1: the header has two",
		"5 3 7\\\n":                         "line 1: a number breaks off",
		"5 3 7\\\n# x\n1":                   "line 1: a number breaks off",
		"5 3 7\\\n1\n5 3":                   "line 3: want 3",
		"note,n,k,m\nk of n m,5,x,7":        "line 2: k:",
		"n,k,m,note\n5,3,7,\"a\n5,3,7,b\"":  "line 2: a quote opens here and closes on line 3",
		"n,k,m,\"note\n5,3,7,b\"\n5,3,7,c":  "line 1: a quote opens here and closes on line 2",
		"\"a\nb\",n,k,m\nc,5,3,7\nd,5,3,x":  "line 4: m:",
		"1.23457E+17,3,7":                   "rounded",
		wide("5 3 7\n5 3 77", false)[:23]:   "line 2: the UTF-16",
	} {
		_, err := readAll(strings.NewReader(file))
		require.ErrorContains(t, err, want, file)
	}
}

func TestBrokenSources(t *testing.T) {
	endless := readFunc(func(p []byte) (int, error) { return copy(p, strings.Repeat("1", len(p))), nil })
	got, err := readAll(io.MultiReader(strings.NewReader("5 3 7\n"), endless))
	require.ErrorIs(t, err, ring.ErrLimit)
	require.Equal(t, "5 3 7\n", got)

	// The start of a long line is no row, even after a look ahead has met it.
	long := "5 3 7" + strings.Repeat(" ", MaxLine) + "1\n"
	r := NewReader(strings.NewReader(long), "n", "k", "m")
	_, counted := r.LoneCount()
	require.False(t, counted)
	_, err = r.Next()
	require.ErrorIs(t, err, ring.ErrLimit)
	_, err = readAll(strings.NewReader("5 3 " + strings.Repeat("1234567\\\n", MaxLine/4)))
	require.ErrorIs(t, err, ring.ErrLimit)

	// A row that a failure cuts short is not a row.
	failure := errors.New("disk")
	got, err = readAll(io.MultiReader(strings.NewReader("5 3 7\n5 3 1"), iotest.ErrReader(failure)))
	require.ErrorIs(t, err, failure)
	require.Equal(t, "5 3 7\n", got)
	_, err = readAll(iotest.ErrReader(failure))
	require.ErrorIs(t, err, failure)
}

func FuzzRows(f *testing.F) {
	for _, file := range saved {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		got, err := readAll(strings.NewReader(file))
		if err != nil {
			require.Regexp(t, `^line \d+: `, err.Error())
		}
		if matrix, err := readMatrix(file); err == nil && strings.Trim(matrix, "; ") != "" && len(matrix) < 10000 {
			again, err := readMatrix("[" + matrix + "]")
			require.NoError(t, err)
			require.Equal(t, matrix, again)
		}
		padded := file + strings.Repeat("\n", decimal.Margin+1)
		alone, _ := readWithLines(padded, 0)
		together, _ := readWithLines(padded, 3)
		require.Equal(t, alone, together)
		if len(got) < 10000 {
			again, err := readAll(strings.NewReader(got))
			require.NoError(t, err)
			require.Equal(t, got, again)
		}
	})
}
