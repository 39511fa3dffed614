package problem

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
)

// Rewriting tells what [Problem.WriteModel] changed.
type Rewriting struct {
	// Extended counts the rows that got more variables, and Added the new rows.
	Extended, Added int
	// Renamed counts the names that the format cannot hold. Comments in the file list them.
	Renamed int
	// Negated is set where a maximum became a minimum, since MPS has no other.
	Negated bool
}

// WriteModel writes a model again as "lp" or "mps", with the same integer solutions and objective.
// stronger gives, for some indices of p.Rows, a clique that holds that row's variables.
//
// A row "at most 1" gets the clique's other variables. An equation stays as it is, since it would
// otherwise be met by them alone; the clique is added as a row, unless the model has it by then.
// All else is kept, with the numbers' digits. A part that cannot be kept, such as an SOS, is an error.
func (p *Problem) WriteModel(ctx context.Context, w io.Writer, as string, stronger map[int][]int) (done Rewriting, _ error) {
	if p.model == nil {
		return p.Export(w, as) // It words the refusal.
	}
	m, stated := *p.model.File, map[string]bool{}
	m.Rows = slices.Clone(m.Rows)
	for _, row := range p.Rows {
		stated[fmt.Sprint(row.Variables)] = true
	}
	var equations []int
	for _, at := range slices.Sorted(maps.Keys(stronger)) {
		clique := slices.Sorted(slices.Values(stronger[at]))
		more, err := p.extension(at, clique)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return done, err
		}
		if own := p.model.packing[at]; own.isEquation {
			equations = append(equations, at)
		} else if row := &m.Rows[own.at]; len(more) > 0 {
			kept := slices.DeleteFunc(slices.Clone(row.Entries), func(t polytope.Entry) bool { return t.Coefficient.Sign() == 0 })
			row.Entries, stated[fmt.Sprint(clique)] = append(kept, p.model.terms(more, own.coefficient)...), true
			done.Extended++
		}
	}
	names := m.RowNames()
	for _, at := range equations {
		if clique := slices.Sorted(slices.Values(stronger[at])); !stated[fmt.Sprint(clique)] {
			stated[fmt.Sprint(clique)] = true
			done.Added++
			name := names.New(addedName(p.Rows[at].Name, done.Added))
			m.Rows = append(m.Rows, polytope.Row{Name: name, Entries: p.model.terms(clique, "1"), Sense: polytope.AtMost, RHS: "1"})
		}
	}
	if legend := "Polytope: packing. Its weak rows are strengthened."; !slices.Contains(m.Comments, legend) {
		m.Comments = append(slices.Clip(m.Comments), legend)
	}
	return done.write(w, &m, as)
}

// Export writes a model or a system as "lp" or "mps".
func (p *Problem) Export(w io.Writer, as string) (Rewriting, error) {
	if p.model == nil {
		return Rewriting{}, fmt.Errorf("%s is %s, and has no rows to write as %s; 'spsp hull --format lp' finds them", p.Name, words.Indefinite(string(p.Kind)), as)
	}
	return Rewriting{}.write(w, p.model.File, as)
}

func (done Rewriting) write(w io.Writer, m *lpfile.File, as string) (_ Rewriting, err error) {
	format := lpfile.Format(as)
	if format != lpfile.LP && format != lpfile.MPS {
		return done, fmt.Errorf("a model is written as lp or mps, not as %q", as)
	} else if m, done.Renamed, err = m.Fit(format); err != nil {
		return done, err
	}
	done.Negated = m.Negates(format)
	return done, m.Write(w, format, nil)
}

// addedName keeps a model with short names within the 8 characters of fixed MPS.
func addedName(equation string, count int) string {
	if len(equation) > 8 {
		return equation + "_clique"
	}
	return fmt.Sprintf("clq%d", count)
}

// extension returns the variables that a clique adds to a packing row. It refuses anything
// that would change the model's integer solutions.
func (p *Problem) extension(row int, clique []int) ([]int, error) {
	g, err := p.Graph()
	if err == nil {
		err = cmp.Or(index.All("row", []int{row}, len(p.Rows)), index.All("variable", clique, g.NumVariables()))
	}
	if err != nil {
		return nil, err
	}
	own := bitset.New(g.NumVariables(), p.Rows[row].Variables...)
	more := slices.DeleteFunc(slices.Clone(clique), own.Has)
	if !g.Adjacency().IsClique(clique) || len(clique)-len(more) != own.Len() {
		return nil, fmt.Errorf("row %.60q cannot be replaced by what is no clique, or lacks one of its variables", p.Rows[row].Name)
	}
	return more, nil
}

func (m *model) terms(variables []int, coefficient polytope.Number) []polytope.Entry {
	terms := make([]polytope.Entry, len(variables))
	for at, v := range variables {
		terms[at] = polytope.Entry{Column: m.columnOf[v], Coefficient: coefficient}
	}
	return terms
}
