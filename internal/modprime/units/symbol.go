package units

import (
	"github.com/zmod-go/zmod/internal/arith/bulk"
)

// Legendre returns the Legendre symbol of a user's element. Only an element that is not an integer can cause an error.
func (g *Group) Legendre(a bulk.Elem) (int, error) {
	g, err := holding(g, a)
	if err != nil {
		return 0, err
	}
	symbol := g.legendre(g.r.Canonical(a))
	if symbol == -1 && g.subfield != nil {
		return 0, noRootInSubfield(g)
	}
	return symbol, nil
}

func (g *Group) legendre(a bulk.Elem) int {
	switch {
	case g.r.IsZero(a):
		return 0
	case g.p.Is(2):
		return 1
	case !g.isModuloP(): // This is Euler's criterion.
		if g.isOne(g.r.PowInt(a, g.size.Rsh(1))) {
			return 1
		}
		return -1
	}
	return g.r.ToInt(a).Jacobi(g.p)
}
