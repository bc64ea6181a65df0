package rows

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// In each of these code pages, some letters have the bytes 0x93 and 0x94, which
// are curly quotes in Windows-1252.
var legacyNotes = map[string][4]string{
	"Shift-JIS": {"\x93\x8c\x8b\x9e", "\x91\xe5\x8d\xe3", "\x94\xaa\x89\xa4\x8e\x71", "\x8b\x9e\x93\x73"},
	"CP866":     {"\x93\xe4\xa0", "\x8e\xac\xe1\xaa", "\x94\xa0\xad", "\x92\xe3\xab\xa0"},
	"GBK":       {"\x93\x8c", "\xb1\xb1\xbe\xa9", "\x94\xb5", "\xc9\xcf\xba\xa3"},
	"MacRoman":  {"\x93a", "caf\x8e", "\x94le", "No\x91l"},
	"UTF-8":     {"“open", "plain", "closed”", "“both”"},
}

func TestNotesInAnyCodePage(t *testing.T) {
	for name, n := range legacyNotes {
		for _, format := range []string{
			"note,n,k,m\n%s,3,1,97\n%s,4,4,97\n%s,7,2,97\n%s,8,2,97\n",
			"n\tk\tm\tnote\n3\t1\t97\t%s\n4\t4\t97\t%s\n7\t2\t97\t%s\n8\t2\t97\t%s\n",
			"a;n;k;m;b\n%[1]s;3;1;97;%[3]s\n%[2]s;4;4;97;%[1]s\n%[3]s;7;2;97;%[4]s\n%[4]s;8;2;97;%[2]s\n",
		} {
			got, err := readAll(strings.NewReader(fmt.Sprintf(format, n[0], n[1], n[2], n[3])))
			require.NoError(t, err, name)
			require.Equal(t, "3 1 97\n4 4 97\n7 2 97\n8 2 97\n", got, name)
		}
	}
}

var (
	// No row is refused for these.
	harmless = []string{"a", "\x93", "\x94", "\x8c", "\x85", "\xa0", "\xff", "“", "”", "東", "'", "\\", ":", "```", "sep=", "-", "\x1a", "\ufeff"}
	digits   = []string{"7"}
	quotes   = []string{`"`, `"`, `""`, `="`}
	awkward  = []string{"#", "# ", ",", ";", "\t", " ", "n", "k", "m", " n k m ", "total"}
)

// A table is a file whose rows have notes, with what a reader should find in it.
type table struct {
	text  string
	rows  []string
	lines []int // on which the rows begin
}

// drawTable draws notes from the pieces, and has write make a cell of each.
func drawTable(t *rapid.T, pieces []string, write func(note string) string) (file table) {
	delimiter := rapid.SampledFrom([]string{",", ";", "\t"}).Draw(t, "delimiter")
	notes := slices.Repeat([]string{"note"}, rapid.IntRange(1, 3).Draw(t, "notes"))
	names := rapid.Permutation(append(notes, "n", "k", "m")).Draw(t, "columns")
	file.text = strings.Join(names, delimiter) + "\n"
	for i := range rapid.IntRange(1, 6).Draw(t, "rows") {
		numbers := map[string]string{"n": fmt.Sprint(100 + i), "k": fmt.Sprint(20 + i), "m": "97"}
		var cells []string
		for _, name := range names {
			cell, isNumber := numbers[name]
			if !isNumber {
				cell = write(strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(t, "note"), ""))
			}
			cells = append(cells, cell)
		}
		file.rows = append(file.rows, fmt.Sprintln(numbers["n"], numbers["k"], numbers["m"]))
		file.lines = append(file.lines, strings.Count(file.text, "\n")+1)
		file.text += strings.Join(cells, delimiter) + "\n"
	}
	return file
}

func asTyped(note string) string { return note }

func quoted(note string) string { return `"` + strings.ReplaceAll(note, `"`, `""`) + `"` }

// answeredOrNamed checks that the rows come in order, but for those that a warning
// names, and that an error names the first one that does not come.
func (file table) answeredOrNamed(t *rapid.T) error {
	r := NewReader(strings.NewReader(file.text), "n", "k", "m")
	r.Warn = func(error) {
		i := slices.Index(file.lines, r.Line())
		require.GreaterOrEqual(t, i, 0, file.text)
		file.rows, file.lines = slices.Delete(file.rows, i, i+1), slices.Delete(file.lines, i, i+1)
	}
	got, err := readRest(r)
	answered := strings.Count(got, "\n")
	require.LessOrEqual(t, answered, len(file.rows), file.text)
	require.Equal(t, strings.Join(file.rows[:answered], ""), got, file.text)
	if answered < len(file.rows) {
		require.ErrorContains(t, err, fmt.Sprintf("line %d: ", file.lines[answered]), file.text)
	}
	return err
}

func TestWhateverTheNotesHoldEachRowIsAnsweredOrNamed(t *testing.T) {
	tk.Property(t, func(t *rapid.T) {
		for range 10 {
			require.NoError(t, drawTable(t, slices.Concat(harmless, digits), asTyped).answeredOrNamed(t))
			_ = drawTable(t, slices.Concat(harmless, digits, quotes, awkward, []string{"\n", "\n"}), quoted).answeredOrNamed(t)
			// Stray quotes and digits together can make good CSV with other numbers in it.
			_ = drawTable(t, slices.Concat(harmless, quotes, awkward), asTyped).answeredOrNamed(t)
			_ = drawTable(t, slices.Concat(quotes, awkward), asTyped).answeredOrNamed(t)
			_ = drawTable(t, slices.Concat(digits, awkward), asTyped).answeredOrNamed(t)
		}
	})
}
