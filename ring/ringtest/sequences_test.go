package ringtest_test

import (
	"math/big"

	"github.com/zmod-go/zmod/combinatorics"
	tk "github.com/zmod-go/zmod/internal/dev/testkit"
)

// sequenceChecks hold in the integers, and so modulo any m.
func (s subject[E]) sequenceChecks() map[string]func() {
	ctx, r, two, five := s.t.Context(), s.r, big.NewInt(2), big.NewInt(5)
	one := func(want int, find func() (E, error)) func() {
		return func() { s.sameList([]E{tk.Must(find())}, want) }
	}
	all := func(find func() ([]E, error), want ...int) func() {
		return func() { s.sameList(tk.Must(find()), want...) }
	}
	involutions := combinatorics.Recurrence[E]{Initial: s.list(1, 1), Coefficients: [][]E{s.list(1), s.list(-1, 1)}}
	return map[string]func(){
		"combinatorics.Factorials":         all(func() ([]E, error) { return combinatorics.Factorials(ctx, r, 4) }, 1, 1, 2, 6, 24),
		"combinatorics.Fibonacci":          one(55, func() (E, error) { return combinatorics.Fibonacci(ctx, r, 10) }),
		"combinatorics.FibonacciBig":       one(5, func() (E, error) { return combinatorics.FibonacciBig(ctx, r, five) }),
		"combinatorics.FibonacciNumbers":   all(func() ([]E, error) { return combinatorics.FibonacciNumbers(ctx, r, 4) }, 0, 1, 1, 2, 3),
		"combinatorics.Catalan":            one(42, func() (E, error) { return combinatorics.Catalan(ctx, r, 5) }),
		"combinatorics.CatalanNumbers":     all(func() ([]E, error) { return combinatorics.CatalanNumbers(ctx, r, 4) }, 1, 1, 2, 5, 14),
		"combinatorics.Derangement":        one(265, func() (E, error) { return combinatorics.Derangement(ctx, r, 6) }),
		"combinatorics.DerangementBig":     one(44, func() (E, error) { return combinatorics.DerangementBig(ctx, r, five) }),
		"combinatorics.DerangementNumbers": all(func() ([]E, error) { return combinatorics.DerangementNumbers(ctx, r, 4) }, 1, 0, 1, 2, 9),
		"combinatorics.Partition":          one(42, func() (E, error) { return combinatorics.Partition(ctx, r, 10) }),
		"combinatorics.PartitionNumbers":   all(func() ([]E, error) { return combinatorics.PartitionNumbers(ctx, r, 4) }, 1, 1, 2, 3, 5),
		"combinatorics.Bell":               one(203, func() (E, error) { return combinatorics.Bell(ctx, r, 6) }),
		"combinatorics.BellBig":            one(52, func() (E, error) { return combinatorics.BellBig(ctx, r, five) }),
		"combinatorics.BellNumbers":        all(func() ([]E, error) { return combinatorics.BellNumbers(ctx, r, 4) }, 1, 1, 2, 5, 15),
		"combinatorics.Bernoulli":          one(0, func() (E, error) { return combinatorics.Bernoulli(ctx, r, 3) }),
		"combinatorics.BernoulliNumbers":   all(func() ([]E, error) { return combinatorics.BernoulliNumbers(ctx, r, 0) }, 1),
		"combinatorics.Stirling1":          one(-50, func() (E, error) { return combinatorics.Stirling1(ctx, r, 5, 2) }),
		"combinatorics.Stirling1Row":       all(func() ([]E, error) { return combinatorics.Stirling1Row(ctx, r, 4) }, 0, -6, 11, -6, 1),
		"combinatorics.Stirling1Column":    all(func() ([]E, error) { return combinatorics.Stirling1Column(ctx, r, 4, 2) }, 0, 0, 1, -3, 11),
		"combinatorics.Stirling2":          one(15, func() (E, error) { return combinatorics.Stirling2(ctx, r, 5, 2) }),
		"combinatorics.Stirling2Row":       all(func() ([]E, error) { return combinatorics.Stirling2Row(ctx, r, 4) }, 0, 1, 7, 6, 1),
		"combinatorics.Stirling2Column":    all(func() ([]E, error) { return combinatorics.Stirling2Column(ctx, r, 4, 2) }, 0, 0, 1, 3, 7),
		"combinatorics.QBinomial":          one(35, func() (E, error) { return combinatorics.QBinomial(ctx, r, 4, 2, s.of(2)) }),
		"combinatorics.QBinomialRow":       all(func() ([]E, error) { return combinatorics.QBinomialRow(ctx, r, 4, s.of(2)) }, 1, 15, 35, 15, 1),
		"combinatorics.NewQTable":          one(35, func() (E, error) { return tk.Must(combinatorics.NewQTable(ctx, r, s.of(2), 9)).Binomial(4, 2), nil }),
		"combinatorics.BinomialSum":        one(42, func() (E, error) { return combinatorics.BinomialSum(ctx, r, 6, 3) }),
		"combinatorics.BinomialSumBig":     one(16, func() (E, error) { return combinatorics.BinomialSumBig(ctx, r, five, two) }),
		"combinatorics.BinomialSums":       all(func() ([]E, error) { return combinatorics.BinomialSums(ctx, r, 4) }, 1, 5, 11, 15, 16),
		"combinatorics.PowerSum":           one(100, func() (E, error) { return combinatorics.PowerSum(ctx, r, 4, 3) }),
		"combinatorics.PowerSumBig":        one(55, func() (E, error) { return combinatorics.PowerSumBig(ctx, r, five, two) }),
		"combinatorics.PowerSums":          all(func() ([]E, error) { return combinatorics.PowerSums(ctx, r, 4, 2) }, 0, 1, 5, 14, 30),
		"combinatorics.Term":               one(76, func() (E, error) { return combinatorics.Term(ctx, r, involutions, 6) }),
		"combinatorics.TermBig":            one(26, func() (E, error) { return combinatorics.TermBig(ctx, r, involutions, five) }),
		"combinatorics.Terms":              all(func() ([]E, error) { return combinatorics.Terms(ctx, r, involutions, 4) }, 1, 1, 2, 4, 10),
	}
}
