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

	// From a problem statement.
	"10⁹+7": "1000000007", "2⁶¹ − 1": "2305843009213693951", "10¹⁰": "10000000000", "-2²": "-4", "2^3²": "512", "(1+1)⁰": "1", "2·10⁵": "200000",
	"10^{9}+7": "1000000007", "$10^{9} + 7$": "1000000007", `2 \cdot 10^5`: "200000", `3\times 4`: "12", `998\,244\,353`: "998244353", "1{,}234": "1234",
	"0!": "1", "5!+1": "121", "21!": "51090942171709440000", "-3!": "-6", "2^3!": "64", "3!^2": "36", "3!²": "36", "(3!)!": "720", "10!/(3!*7!)": "120",
	"(2^64-1)/3": "6148914691236517205", "-6/3": "-2", "24/4/3": "2", "12/3*2": "8", "8//2": "4", "0/5": "0", "2^6/2^4": "4",

	// From source code.
	"1<<61": "2305843009213693952", "(1<<61)-1": "2305843009213693951", "(1LL << 61) - 1": "2305843009213693951", "1<<(3-1)": "4", "1<<2<<3": "32",
	"3*5<<1": "30", "-1<<3": "-8", "0<<9^99": "0", "(119<<23)+1": "998244353", "2n**64n": "18446744073709551616",
	"1000000007L": "1000000007", "1000000007n": "1000000007", "1'000'000'007ULL": "1000000007", "7llu": "7", "7u": "7", "0L": "0", "0xFFL": "255",
	"0xffn": "255", "998_244_353_u64": "998244353", "5usize": "5",

	// From OpenSSL and bc.
	"00:9b:41:c7": "10174919", "FF:01": "65281", "00:98:41": "38977", "10:00:00:00:01": "68719476737", "  00:9b:\n    41:c7\n": "10174919",
	"12\\\n34\\\r\n5": "12345", "-12\\\n0\\\n0\n": "-1200", `12\ 34`: "1234",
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
		"2^-1": "negative power", "(1": "bracket", "1+": "missing", "1__0": "unexpected", "0x": "unexpected",
		"1.000": "thousands or decimals", "1,23,4": "separators", "1 2": "separators", "1.234,567.0": "separators", "5 -1": "unexpected",
		"1e-999999999999": "fraction", "1,234 567": "separators",

		"1/2": "not exact", "1/2*4": "not exact", "1/0": "divides by 0", "0/0": "divides by 0", "(-3)!": "no factorial", "5!!": "double factorial",
		"2⁻¹": "negative power", "2²^3": "unexpected", "2²!": "unexpected", "²": "unexpected", "10^{9)": "bracket", "$5": "unexpected", "1·5": "write *",
		"1<<61-1": "as in (1<<61)-1", "1 << 61 + 1": "as in (1 << 61) + 1", "1+1<<3": "as in 1+(1<<3)", "1<<3*2": "as in (1<<3)*2", "2*(1<<3/1)": "as in 2*((1<<3)/1)",
		"1<<-1": "negative shift", "010L": "octal", "7Lx": "unexpected", "1.5L": "fraction",
		"12:30": "write 0x1230", "1:30": "time", "01:00:01": "write 0x010001", "9b:4": "two hexadecimal digits", "00:9b:": "next line", `1234\`: "next line",
		"9b41c7": "write 0x9b41c7", "FF": "write 0xFF", "12e999999999a": "write 0x12e",
	} {
		_, err := Parse(text)
		require.ErrorContains(t, err, cause, text)
		require.NotErrorIs(t, err, ring.ErrLimit)
	}
	_, err := Style{Spreadsheet: true}.Parse("1.23457E+17")
	require.ErrorContains(t, err, "rounded")
	for _, date := range []string{"12/4/3", "2026-01-05"} {
		_, err = Style{Spreadsheet: true}.Parse(date)
		require.ErrorContains(t, err, "date")
	}
	for _, exact := range []string{"2.0000E+04", "1.234560E+06", "1.00000E+18", "1.23457e17"} {
		_, err = Style{Spreadsheet: true}.Parse(exact)
		require.NoError(t, err)
	}
	_, err = Style{DecimalComma: true}.Parse("1,000")
	require.ErrorContains(t, err, "thousands or decimals")
	for _, text := range []string{
		"9^9^9^9", "1e999999999999", "2^1048576", strings.Repeat("(", 50000), strings.Repeat("-", 50000) + "1",
		strings.Repeat("9", 400000), strings.Repeat("2^1000000-", 100) + "1", "2^1000000*2^1000000",
		"1<<1048576", "1<<2^64", "1<<9^999", "71422!", "(10^30)!", "(9^999)!", "((9!)!)!", "9⁹⁹⁹⁹⁹⁹⁹", "1" + strings.Repeat("⁹", 400000),
		strings.Repeat("{", 50000), "2^1000000" + strings.Repeat("/1", 100), strings.Repeat("70000!-", 20) + "1", strings.Repeat("ff:", 1<<17) + "ff",
	} {
		_, err := Parse(text)
		require.ErrorIs(t, err, ring.ErrLimit)
		require.Less(t, len(err.Error()), 200)
	}
}

func TestTheLargestNumbersOfEachOperator(t *testing.T) {
	for _, text := range []string{"1<<1048575", "2¹⁰⁴⁸⁵⁷⁵", "71421!"} {
		x, err := Parse(text)
		require.NoError(t, err)
		require.InDelta(t, MaxBits-8, x.BitLen(), 8, text)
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
