package lpcheck

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/spsp/facets/claims"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/sll"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp"
)

// Formulation chooses one of an instance's models. The zero value is SLL2, with the instance's own stock.
type Formulation struct {
	Model string // "sll2", "sll1", "priced", "slnl", "bnl" or "spsp"
	Stock Stock
	// AllEdges adds to sll1, sll2 or spsp a row for each edge of Proposition 11 between customers.
	AllEdges bool
}

// outline returns the model, if it is one of those that are allowed.
func (f Formulation) outline(in *spsp.Instance, allowed ...string) (*model.Model, error) {
	name := cmp.Or(f.Model, "sll2")
	stock, err := f.Stock.internal(in)
	switch {
	case err != nil:
		return nil, err
	case !slices.Contains(allowed, name):
		return nil, fmt.Errorf("there is no model %q; choose from %s", name, strings.Join(allowed, ", "))
	case f.AllEdges && name != "sll1" && name != "sll2" && name != "spsp":
		return nil, fmt.Errorf("the edges of Proposition 11 can be added to sll1 and sll2, but not to %s", name)
	}
	return model.InMoney(in, stock, model.Formulation(strings.ToUpper(name)), f.AllEdges)
}

// Export writes the formulation of an instance, with all the digits of its money. Rows are named by
// the thesis's numbers. MPS can only minimise, so there the objective is negated.
func (f Formulation) Export(w io.Writer, in *spsp.Instance, format lpfile.Format) error {
	m, err := f.outline(in, "sll2", "sll1", "priced", "slnl", "bnl", "spsp")
	if err != nil {
		return err
	}
	return m.Write(context.Background(), w, format)
}

// Hull returns the convex hull of the solutions of sll1 or sll2, whose variables are the instance's
// and z[k] or z[k,i]. Unless it must know its rows, or stock can run out, it answers short
// inequalities without the model, and so reaches far larger instances. The error may be a *limits.Error.
func (f Formulation) Hull(ctx context.Context, in *spsp.Instance, withRows bool) (*problem.Polyhedron, error) {
	m, err := f.outline(in, "sll1", "sll2")
	if err != nil {
		return nil, err
	}
	hull := &problem.Polyhedron{Source: sll.NewNames(m)}
	var oracle polytope.Oracle
	if !withRows && !in.CanRunOut() {
		oracle, err = sll.New(m)
	} else if hull.Model, err = m.Polytope(ctx); err == nil {
		oracle, err = hull.Model.Oracle()
	}
	if err != nil {
		return nil, err
	}
	hull.Polyhedron = polytope.New(oracle)
	return hull, nil
}

// Claims returns the theorems on the hull of sll1 or sll2, for [claims.Verify] and [claims.Sweep].
func (f Formulation) Claims() claims.Suite {
	return sll.Claims{Formulation: model.Formulation(strings.ToUpper(cmp.Or(f.Model, "sll2"))), AllEdges: f.AllEdges}
}
