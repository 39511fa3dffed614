package polytope

import (
	"context"
	"fmt"
	"slices"

	"example.com/spsp/internal/exact"
)

// Readable returns an inequality as a person would write it. Where the polyhedron has equations, any
// multiple of them may be added. Readable gives the bound or the row that says the same, with that
// constraint, and otherwise the sparsest spelling that it finds. That does not depend on how q is spelt.
func (p *Polyhedron) Readable(ctx context.Context, q Inequality) (Inequality, *Constraint, error) {
	f, err := q.checkedForm(p.n)
	if err == nil {
		_, err = p.explored(ctx, form{})
	}
	if err != nil {
		return q, nil, err
	}
	f, c := p.readable(f)
	return inequalityOf(f), c, nil
}

// stating returns the bound, or else the row, that says what q does, given the equations. The polyhedron is not empty.
func (p *Polyhedron) stating(q form) *Constraint {
	if p.spellings == nil {
		p.spellings = map[string]int{}
		for at, c := range p.known {
			key := fmt.Sprint(lowest(p.whole.flat.Reduce(p.forms[at])))
			if before, taken := p.spellings[key]; c.Sense != Equal && (!taken || c.IsBound() && !p.known[before].IsBound()) {
				p.spellings[key] = at
			}
		}
	}
	reduced := lowest(p.whole.flat.Reduce(q))
	if at, known := p.spellings[fmt.Sprint(reduced)]; known && len(reduced.Terms) > 0 {
		return &p.known[at]
	}
	return nil
}

func (p *Polyhedron) readable(q form) (form, *Constraint) {
	if p.whole.flat == nil {
		return lowest(q), nil
	} else if c := p.stating(q); c != nil {
		return c.form(), c
	}
	reduced := lowest(p.whole.flat.Reduce(q))
	if len(reduced.Terms) == 0 {
		return lowest(q), nil
	}
	equations := slices.Clone(p.whole.equations)
	for at, c := range p.known { // Those that the others imply may yet shorten it.
		if c.Sense == Equal && !slices.ContainsFunc(p.whole.equations, p.forms[at].Equal) {
			equations = append(equations, p.forms[at])
		}
	}
	return simplest(reduced, equations), nil
}

// simplest adds multiples of equations to q for as long as that makes it simpler. Where no single one
// does, it tries each that does little harm, followed by the others. It takes hundredths of a second at most.
func simplest(q form, equations []form) form {
	const harm, mostEquations = 2, 32 // The second search takes their square.
	s := respelling{equations: equations, effort: 100_000_000}
	q = s.descend(q, -1)
	for improved := len(equations) > 1 && len(equations) <= mostEquations; improved; {
		improved = false
		for at, e := range equations {
			for _, next := range s.neighbours(q, e, harm) {
				next = s.descend(s.descend(next, at), -1)
				if isSimpler(next, q) {
					q, improved = next, true
				}
			}
		}
	}
	return q
}

// respelling is one search for a simpler spelling.
type respelling struct {
	equations []form
	// effort is what is left to spend. A term costs the square of its bits, since with huge numbers nearly every
	// step gains a little, and none gives what a person could read.
	effort int64
}

// descend takes the best step until none gains, with one equation left out.
func (s *respelling) descend(q form, without int) form {
	for {
		best := q
		for at, e := range s.equations {
			if at == without {
				continue
			}
			for _, next := range s.neighbours(q, e, len(best.Terms)-len(q.Terms)) {
				if isSimpler(next, best) {
					best = next
				}
			}
		}
		if best.Equal(q) {
			return q
		}
		q = best
	}
}

// neighbours returns q with each multiple of e that rids it of some variable, and adds at most harm terms in all.
// It returns none once the effort is spent.
func (s *respelling) neighbours(q, e form, harm int) (sums []form) {
	if s.effort < 0 {
		return nil
	}
	type ratio struct {
		over, under     exact.Int
		variable, count int
	}
	var ratios []ratio
	for _, t := range e.Terms {
		c := q.Coefficient(t.Variable)
		if c.Sign() == 0 {
			harm--
		} else if at := slices.IndexFunc(ratios, func(r ratio) bool { return r.over.Mul(t.Coefficient).Equal(r.under.Mul(c)) }); at >= 0 {
			ratios[at].count++
		} else {
			ratios = append(ratios, ratio{c, t.Coefficient, t.Variable, 1})
		}
	}
	for _, r := range ratios {
		if harm+r.count >= 0 {
			sums = append(sums, q.Eliminate(r.variable, e))
		}
	}
	if len(ratios) > 0 {
		bits := int64(e.Length().BitLen())
		s.effort -= bits * bits * int64(len(ratios)*len(e.Terms)+len(sums)*len(q.Terms))
	}
	return sums
}

// isSimpler compares by the number of terms, then by the coefficients' sizes, then by how mixed their signs are.
func isSimpler(a, b form) bool {
	if len(a.Terms) != len(b.Terms) {
		return len(a.Terms) < len(b.Terms)
	} else if x, y := a.Length(), b.Length(); !x.Equal(y) {
		return x.Less(y)
	}
	mixed := func(q form) int {
		negative := 0
		for _, t := range q.Terms {
			negative += (1 - t.Coefficient.Sign()) / 2
		}
		return min(2*negative, 2*(len(q.Terms)-negative)+1)
	}
	return mixed(a) < mixed(b)
}
