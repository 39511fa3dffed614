package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// families has, for each family of rows, what it says, its formula, and what the thesis makes of it.
var families = map[spsp.RowFamily][3]string{
	spsp.OnePurchase: {
		"A customer buys at most one product. There is a row for each customer k.",
		"x[k,i], summed over k's list, <= 1",
		"The thesis strengthens these rows with other customers' purchases, to the family (4.5).",
	},
	spsp.OnePrice: {
		"A product has at most one price. There is a row for each product i.",
		"v[i,1..M] <= 1, where M is the top level",
		"The thesis calls each of these a facet. That holds on truncated lists (--reduce), but not on all.",
	},
	spsp.NothingWorse: {
		"A customer who can afford a product buys no worse one. There is a row for each customer k and each product i on k's list but the last.",
		"(x[k,j], summed over the j that k ranks below i) + v[i,1..b] <= 1, where b is k's level",
		"The thesis strengthens these rows with other customers' purchases, to the family (4.6).",
	},
	spsp.WithinBudget: {
		"A customer buys nothing that is priced over the budget. There is a row for each customer k and each product i on k's list.",
		"x[k,i] + v[i,b+1..M] <= 1, where b is k's level and M the top one",
		"The thesis calls each of these a facet, unless k is at the top level. That holds on truncated lists (--reduce), but not on all.",
	},
}

// rows explains one of the families (4.1) to (4.4) of an instance: what it says, and which of its rows are facets.
func (e *Explainer) rows(ctx context.Context, x *Explanation) error {
	family := spsp.RowFamily(strings.Trim(x.Subject, "()"))
	about, known := families[family]
	if e.classifier == nil {
		return errors.New("the rows (4.1) to (4.4) are those of an instance's own polytope")
	} else if !known {
		return fmt.Errorf("%s is no family of rows; choose (4.1), (4.2), (4.3) or (4.4)", x.Subject)
	}
	var rows []intersection.Row
	for row := range e.in.Rows() {
		if ctx.Err() != nil {
			return ctx.Err()
		} else if row.Family == family {
			rows = append(rows, intersection.Row{Variables: row.Variables})
		}
	}
	weak, _, err := facets.WeakRows(ctx, e.graph, rows, 0)
	x.Answer, x.Rows, x.Facets = about[0], len(rows), len(rows)-len(weak)
	x.section("Its form").formula(about[1]).say("%s", about[2])
	if len(rows) > 0 {
		largest := slices.MaxFunc(rows, func(a, b intersection.Row) int { return len(a.Variables) - len(b.Variables) })
		example := notation.State(polytope.Sum(largest.Variables, 1))
		e.meaning(x.section("An example").formula(e.text(example)), example)
	}
	here := x.section("In this instance").say("It has %s. By their rank, that gives %s.", words.Count(x.Rows, "row"), words.Count(x.Facets, "facet"))
	here.some(len(rows), func(at int) {
		text := e.notation.Text(polytope.Sum(rows[at].Variables, 1))
		if w := slices.IndexFunc(weak, func(w facets.WeakRow) bool { return w.Row == at }); w >= 0 {
			here.item("%s is no facet: %s can be added.", text, e.terms(without(weak[w].Strengthened, rows[at].Variables), "and"))
		} else {
			here.item("%s is a facet.", text)
		}
	})
	return err
}
