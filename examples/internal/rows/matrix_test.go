package rows

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func readMatrix(input string) (string, error) {
	var all []string
	err := ReadMatrix(strings.NewReader(input), func(row []Value) error {
		var numbers []string
		for _, x := range row {
			numbers = append(numbers, x.Int().String())
		}
		all = append(all, strings.Join(numbers, " "))
		return nil
	})
	return strings.Join(all, "; "), err
}

func TestMatricesAsPeopleSaveThem(t *testing.T) {
	for _, input := range []string{
		"1 -2\n3000 4", "1,-2\r\n3000,4\r\n", "1;-2\r3000,0;4\r", "\ufeff1\t-2\n3000\t4\n", " 1,  -2 \n\n3000, 4,\n", "1 -2\n3,000 4\n", "1,-2\n3000 4\n",
		`"1","-2"` + "\n" + `"3,000",4`, "sep=;\n1;-2;;\n;;\n3000;4;;\n", ",,1,-2\n,,3000,4\n", "# a key\n```\n1 -2 # first\n3e3 2^2\n```\n",
		"x,y\n1,-2\n3000,4\n", "Matrix 1 of 2026\n\nx1;x2\n1;-2\n3000;4\n", "The key of the cipher\n1 -2\n3000 4\n", "\"a\nb\",c\n1,-2\n3000,4\n",
		",A,B\nA,1,-2\nB,3000,4\n", "from,A,B\nNew York,1,-2\nB,3000,4\n", ",0,1\n0,1,-2\n1,3000,4\n", "  A  B\nA 1 -2\nB 3000 4\n", `"","V1","V2"` + "\n\"1\",1,-2\n\"2\",3000,4\n",
		"[1,-2;3000,4]\n", "[[1, -2],\n [3000, 4]]\n", "[[   1   -2]\n [3000    4]]", "[1 -2]\n\n[3000 4]\n", "[1 -2\n 3000 4];", "[\n1,\n-2;\n3000, 4;\n]",
	} {
		got, err := readMatrix(input)
		require.NoError(t, err, input)
		require.Equal(t, "1 -2; 3000 4", got, input)
	}
	for input, want := range map[string]string{"b\n1\n2\n": "1; 2", "1,234\n": "1 234", "1 234\n": "1 234", `"1,234"`: "1234", ",0,1\n,2,3\n": "0 1; 2 3", "[]": ""} {
		got, err := readMatrix(input)
		require.NoError(t, err, input)
		require.Equal(t, want, got, input)
	}
}

func TestBadMatricesNameTheirLine(t *testing.T) {
	for input, cause := range map[string]string{
		"\n1 2\n\n3 4 5\n":             "line 4: it has 3 entries, and the first row, on line 2, has 2",
		"x,y\n1,2\n3\n":                "line 3: it has 1 entry",
		"5\n1,234\n":                   "line 2: it has 2 entries",
		"1,2,3\n4,,6\n":                "line 2: entry 2 is empty",
		"1,,3\n4,5,6\n":                "line 1: entry 2 is empty",
		",5,2\n3,4,\n":                 "line 2: it starts further left",
		"3,4,\n,1,2\n":                 "line 2: entry 1 is empty",
		"1 x\n3 4\n":                   "line 1: entry 2",
		"x 1\n3 4\n":                   "line 1: entry 1",
		"1 2 x\n3 4\n":                 "line 1: entry 3",
		"1O\n2\n":                      "line 1: entry 1",
		"1.5,2.5\n3,4\n":               "line 1: entry 1",
		"#N/A,#N/A\n3,4\n":             "line 1: entry 1",
		"1, #N/A\n3,4\n":               "line 1: entry 2",
		"1 2\n3 4\nthe end\n":          "line 3: entry 1",
		"1,2\n3,1.23457E+17\n":         "line 2: entry 2",
		"1,2\n\"3,4\n":                 "line 2: a quote is not closed",
		"1,234 567,890\n":              "line 1: its cells may end",
		"x,y\nNaN,2\n3,4\n":            "line 2: entry 1",
		"x,y\nNaN,2\n":                 "line 2: entry 1",
		"x,y\nNaN,2\nNaN,2\n3,4\n":     "line 4: it starts with no label",
		"node,A,B\nA,0,n/a\nB,1,0\n":   "line 2: entry 2",
		"x,y\n,2\n,4\n":                "line 2: it has 1 entry, and the header above it has 2 names",
		"1,(2)\n":                      "line 1: entry 2: the brackets",
		"only text\n":                  "no row of numbers",
		"x,y,Total\n1,2,3\n":           "line 1: the cell \"Total\"",
		",x,y\na,1,2\nTotal,1,2\n":     "line 3: the cell \"Total\"",
		"# key\n[[1,2],\n\n [3]]\n":    "line 4: row 2: it has 1 entry",
		"[1,2;3,4]\n5 6\n":             "brackets",
		"# nothing\n":                  "no rows",
		strings.Repeat("1", 2*MaxLine): fmt.Sprint("line 1: past a limit: a row may have ", MaxLine),
	} {
		_, err := readMatrix(input)
		require.ErrorContains(t, err, cause, "%.40s", input)
	}
}
