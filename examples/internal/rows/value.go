package rows

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/zmod-go/zmod/examples/internal/number"
)

// Value is an integer that needs no allocation when it fits a word.
type Value struct {
	Word uint64
	Big  *big.Int // nil if the value is Word
}

// ValueOf keeps x.
func ValueOf(x *big.Int) Value {
	if x.IsUint64() {
		return Value{Word: x.Uint64()}
	}
	return Value{Big: x}
}

// Int returns the value.
func (v Value) Int() *big.Int {
	if v.Big != nil {
		return v.Big
	}
	return new(big.Int).SetUint64(v.Word)
}

// Equal reports whether two values are the same number.
func (v Value) Equal(w Value) bool {
	return v == w || v.Big != nil && w.Big != nil && v.Big.Cmp(w.Big) == 0
}

// valueOfCell reads a cell of a row with that delimiter.
func valueOfCell(cell string, delimiter byte) (Value, error) {
	if word, err := strconv.ParseUint(cell, 10, 64); err == nil {
		return Value{Word: word}, nil
	}
	if negative, err := strconv.ParseInt(cell, 10, 64); err == nil {
		return ValueOf(big.NewInt(negative)), nil
	}
	cell = bare(cell)
	if strings.ContainsAny(cell, `"“”`) {
		return Value{}, fmt.Errorf("%.40q is not an integer: quotes go around all of a number or none of it", cell)
	}
	x, err := number.Style{DecimalComma: delimiter == ';', Spreadsheet: true}.Parse(cell)
	if err != nil {
		return Value{}, err
	}
	return ValueOf(x), nil
}
