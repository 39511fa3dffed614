package claims

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// explain puts the witness of a refuted claim into words.
func (t *trial) explain(c claim, w witness) *Counterexample {
	if c == cutFacets {
		x := t.g.Name(w.variables[0])
		z := "z" + x[len("x"):]
		cut := fmt.Sprintf("(3.26) for %s, with r = %d and Q = %v", z, w.variables[1], w.variables[2:])
		return &Counterexample{Instance: t.in, Variables: []string{x, z}, Inequality: cut, Says: "It is a facet exactly if Q is empty.", Evidence: w.fault}
	}
	p, q := Problem{Instance: t.in, Graph: t.g}, polytope.Sum(w.variables, 1)
	if c == proposition11 {
		e := p.about(q, "Proposition 11 joins two variables exactly where a row, or the customers' choices, keep them from both being 1.")
		e.Evidence = "For these two, " + w.fault + "."
		return e
	}
	var truth polytope.Result
	truth.Dimension, truth.Valid = t.dimension(w.variables)
	return p.Refute(q, cmp.Or(w.fault, t.says(c, w.variables)), truth, t.in.NumVariables())
}

// says words what the claim says of the sum.
func (t *trial) says(c claim, sum []int) string {
	r, theorem, family := t.classifier.Read(sum), t.kindOf(sum).theorem, t.kindOf(sum).family
	member := "It is a member of " + family + t.parameters(r) + "."
	switch c {
	case padberg:
		return "Padberg's theorem says that it is a facet exactly if no variable is adjacent to all of its own."
	case lemma7:
		return fmt.Sprintf("Lemma 7 says that a maximal clique with these v's holds %v too.", t.in.Variable(t.skippedLevel(sum)))
	case theorem2:
		return member + " Theorem 2 says that it is valid."
	case theorem4Valid:
		return member + " Theorem 4 says that it is valid."
	case theorem3Sufficient, theorem4Sufficient:
		return member + " It meets the conditions of " + theorem + ", which says that it is a facet."
	case theorem3Necessary, theorem4Necessary:
		if r.Blocker >= 0 {
			return fmt.Sprintf("%s %s says that it is no facet, because %v, where %s, meets its conditions on k0 and i0. %s",
				member, theorem, t.in.Variable(r.Blocker), t.g.Spell(r.Blocker, 1, notation.Event), t.blocker(r))
		}
		return member + " Theorem 3 says that it is no facet, because its poorest customers hold only one of its variables, where condition 2 wants two or more."
	case theorem3Complete, theorem4Complete:
		return fmt.Sprintf("%s says that every facet of this kind is a member of %s. This is none: %s.", theorem, family, r.Obstacle)
	case rows42:
		return "It is a row (4.2). The thesis concludes from Theorem 4 that each of them is a facet."
	case rows44:
		return "It is a row (4.4) of a customer below the top level. The thesis concludes from Theorem 4 that each of them is a facet."
	default:
		return "The corrected theorem gives it as a maximal clique."
	}
}

func (t *trial) customer(k int) string { return intersection.Customer(t.in, k) }
func (t *trial) product(i int) string  { return intersection.Product(t.in, i) }

// blocker states the conditions on x[k0,i0] of Theorem 3 or 4, and how r.Blocker meets them.
func (t *trial) blocker(r facets.Reading) string {
	b, groups := t.in.Variable(r.Blocker), r.Groups
	who, what := t.customer(b.Customer), t.product(b.Product)
	scope := ""
	if r.Family == facets.Price {
		scope = fmt.Sprintf("Its product is not %s, and %s can pay %s. ", t.product(r.Product), who, t.in.Price(r.To))
	}
	if len(r.Heads) > 0 {
		groups = append([][]int{r.Heads}, groups...)
	}
	var richer, poorer []string
	for _, group := range groups {
		v := t.in.Variable(group[0])
		if v.Level >= b.Level {
			richer = append(richer, fmt.Sprintf("%s prefers it to %s", t.customer(v.Customer), t.products(group, "and")))
		}
		if v.Level <= b.Level {
			poorer = append(poorer, fmt.Sprintf("%s ranks it below %s", who, t.products(group, "and")))
		}
	}
	const nobody = "the sum has no such buyer"
	return fmt.Sprintf("%s(a) Each buyer in the sum who is at least as rich as %s must prefer %s to their own purchases there: %s. "+
		"(b) %s must rank %s below the purchases of each who is at most as rich: %s.",
		scope, who, what, cmp.Or(strings.Join(richer, "; "), nobody), who, what, cmp.Or(strings.Join(poorer, "; "), nobody))
}

// products lists those of some purchases, with the given last word.
func (t *trial) products(purchases []int, last string) string {
	names := make([]string, len(purchases))
	for at, x := range purchases {
		names[at] = t.product(t.in.Variable(x).Product)
	}
	return words.List(names, last)
}

// parameters words the choices that make a sum a member of its family.
func (t *trial) parameters(r facets.Reading) string {
	var parts []string
	if r.Family == facets.Price {
		levels := fmt.Sprint(r.From)
		if r.To > r.From {
			levels += fmt.Sprint("..", r.To)
		}
		parts = append(parts, fmt.Sprintf("%s as i, at the levels L = {%s}", t.product(r.Product), levels))
	}
	for _, head := range r.Heads {
		parts = append(parts, t.customer(t.in.Variable(head).Customer)+" as k1")
	}
	for q, group := range r.Groups {
		parts = append(parts, fmt.Sprintf("%s as k%d, buying %s", t.customer(t.in.Variable(group[0]).Customer), q+2, t.products(group, "or")))
	}
	return ", with " + strings.Join(parts, "; ")
}
