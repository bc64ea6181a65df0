package number

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zmod-go/zmod/ring"
)

var forms = map[string]string{
	"0": "0", "-5": "-5", "+5": "5", "010": "10", "1_000_000": "1000000", "1e18": "1000000000000000000", "1E+3": "1000",
	"1e9+7": "1000000007", "10^9 + 7": "1000000007", "2**61-1": "2305843009213693951", "3^4*5": "405", "0xff": "255", "0x1e+1": "31",
	"0b101": "5", "0o17": "15", "-2^2": "-4", "(-2)^3": "-8", "2^3^2": "512", "2*-3": "-6", "7 - 2 - 1": "4", "0^0": "1",
	"20.0": "20", "20.": "20", "20,0": "20", "1.5e3": "1500", "1.234e3": "1234", "1.000E+3": "1000", "1500e-2": "15", "0.0e999999999999": "0", "0.000": "0",
	"1,234": "1234", "1,000": "1000", "1,234,567.00": "1234567", "1.234.567,0": "1234567", "1 234 567": "1234567", "1\u202f234": "1234",
	"1'234": "1234", "12,34,567": "1234567", "−５": "-5", "(-1)^(9^99)": "-1", "1.23457E+7": "12345700", "1234.000": "1234",
}

func TestForms(t *testing.T) {
	for text, want := range forms {
		x, err := Parse(text)
		require.NoError(t, err, text)
		require.Equal(t, want, x.String(), text)
	}
	x, err := Style{DecimalComma: true}.Parse("1.234")
	require.Equal(t, big.NewInt(1234), x, err)
}

func TestRefusals(t *testing.T) {
	for text, cause := range map[string]string{
		"": "missing", "x": "unexpected", "5x": "unexpected", "1.5": "fraction", "1.234": "fraction", "1e-1": "fraction", "1,5": "fraction",
		"2^-1": "negative power", "(1": "bracket", "1+": "missing", "1__0": "unexpected", "0x": "unexpected", "1/2": "unexpected",
		"1.000": "thousands or decimals", "1,23,4": "separators", "1 2": "separators", "1.234,567.0": "separators", "5 -1": "unexpected",
		"1e-999999999999": "fraction", "1,234 567": "separators",
	} {
		_, err := Parse(text)
		require.ErrorContains(t, err, cause, text)
		require.NotErrorIs(t, err, ring.ErrLimit)
	}
	_, err := Style{Spreadsheet: true}.Parse("1.23457E+17")
	require.ErrorContains(t, err, "rounded")
	for _, exact := range []string{"2.0000E+04", "1.234560E+06", "1.00000E+18", "1.23457e17"} {
		_, err = Style{Spreadsheet: true}.Parse(exact)
		require.NoError(t, err)
	}
	_, err = Style{DecimalComma: true}.Parse("1,000")
	require.ErrorContains(t, err, "thousands or decimals")
	for _, text := range []string{
		"9^9^9^9", "1e999999999999", "2^1048576", strings.Repeat("(", 50000), strings.Repeat("-", 50000) + "1",
		strings.Repeat("9", 400000), strings.Repeat("2^1000000-", 100) + "1", "2^1000000*2^1000000",
	} {
		_, err := Parse(text)
		require.ErrorIs(t, err, ring.ErrLimit)
		require.Less(t, len(err.Error()), 200)
	}
}

func FuzzParse(f *testing.F) {
	for text := range forms {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Parse(text)
		if exact, ok := new(big.Int).SetString(text, 10); ok && len(text) < 1000 {
			require.NoError(t, err)
			require.Zero(t, exact.Cmp(x))
		}
		if err == nil && x.BitLen() < 5000 {
			again, err := Parse(x.String())
			require.NoError(t, err)
			require.Zero(t, x.Cmp(again))
		}
	})
}
