package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/separate"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

type separateRun struct {
	chosen
	rung        string
	denominator int
	all         bool

	point polytope.Vector
	polytope.Separation
	facet hull.Facet // of stable sets, with its kind
}

func newSeparateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "separate FILE [POINT]",
		Short: "Find a facet that cuts a point off, or prove the point inside",
		Long: `Separate a point from the polytope. The answer is a facet or an equation that the
point violates, or points and rays of which it is a combination. Either is exact, and
has exit code 0. In a graph, cliques and odd holes are tried first.

POINT is 'x1=1/2 x2=0.5', a file of that, a JSON file {"x1": 0.5, "x2": "1/3"}, or
- for standard input. Variables that it does not name are 0. A decimal is exactly
what it says; --denominator 1000 takes 0.333333 for 1/3. POINT may also be a solution
file of GLPK, CBC or HiGHS. Without it, a model's point is the optimum of its relaxation.`,
		Example: `  spsp separate testdata/models/polygon.lp
  spsp generate --graph cycle:5 | spsp separate - 'x1=x2=x3=x4=x5=1/2'
  spsp lpcheck testdata/theatre.json --points | spsp separate testdata/theatre.json - --rung sll2`,
		Args: needs(1, -1),
	}
	r := new(separateRun)
	addEdgesFlag(cmd)
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	cmd.Flags().StringVar(&r.rung, "rung", "", "take the point with this `NAME` from the output of lpcheck --points")
	cmd.Flags().IntVar(&r.denominator, "denominator", 0, "first round each value to the nearest fraction with a denominator up to `N`")
	cmd.Flags().BoolVar(&r.all, "all", false, "print the whole combination")
	return action(cmd, []string{"text", "json"}, r.run)
}

func (r *separateRun) run(j *job) error {
	if r.denominator < 0 {
		return fmt.Errorf("--denominator is %d; give 1 or more", r.denominator)
	} else if err := r.choose(j, "point"); err != nil {
		return err
	}
	origin, err := unlessStopped(j, r.choosePoint)
	if err != nil {
		return err
	} else if r.denominator > 0 {
		for v, value := range r.point {
			r.point[v] = exact.Nearest(value, int64(r.denominator))
		}
	}
	if err := r.separate(); err != nil {
		return err
	} else if j.format == "json" {
		return j.writeJSON(r.toJSON())
	}
	j.printCaveats()
	if origin != "" {
		j.printf("%s\n  %s\n", origin, r.notation.Point(r.point))
	}
	if r.Inside {
		r.writeCombination()
	} else {
		r.writeCut()
	}
	return nil
}

func (r *separateRun) separate() (err error) {
	defer r.progress("searching")()
	if r.general != nil {
		r.Separation, err = r.general.Separate(r.ctx, r.point)
		return err
	}
	g, err := r.graphOf(r.subject)
	if err != nil {
		return err
	}
	found, err := separate.Point(r.ctx, g, r.point)
	r.facet, r.Separation = found.Facet, found.Separation
	return err
}

func (r *separateRun) writeCombination() {
	const shown = 20
	switch {
	case r.general == nil:
		r.printf("Inside. The point is a convex combination of %s, by weight and the variables that are 1:\n", words.Count(len(r.Combination), "stable set"))
	case slices.ContainsFunc(r.Combination, func(share polytope.Share) bool { return share.Ray }):
		r.printf("Inside. The point is a convex combination of points of the polytope, plus multiples of its rays:\n")
	default:
		r.printf("Inside. The point is a convex combination of %s of the polytope, by these weights:\n", words.Count(len(r.Combination), "point"))
	}
	width := 0
	for _, share := range firstOf(r.Combination, shown, r.all) {
		width = max(width, len(share.Weight.RatString()))
	}
	printSome(r.job, r.Combination, shown, r.all, func(share polytope.Share) {
		r.printf("  %*s  %s\n", width, share.Weight.RatString(), r.spell(share.Generator))
	})
}

func (r *separateRun) writeCut() {
	cut, kind := notation.State(r.Inequality), map[hull.Kind]string{hull.Nonnegativity: ", a bound,", hull.Clique: ", a maximal clique,"}[r.facet.Kind]
	if r.facet.Shape != hull.Unnamed {
		kind = ", " + words.Indefinite(string(r.facet.Shape)) + ","
	} else if c := r.Constraint; c != nil && c.IsBound() {
		cut, kind = notation.Stated(*c), ", a bound,"
	} else if c != nil {
		cut, kind = notation.Stated(*c), ", the row "+escape.Terminal(words.Cut(c.Name))+","
	}
	by := words.Roughly(new(big.Rat).Mul(r.Violation, new(big.Rat).Abs(cut.Scale)))
	switch r.Verdict {
	case polytope.Slack:
		r.printf("Outside, as every point is: the polytope is empty (dimension -1), so even this is valid:\n")
	case polytope.Tight:
		cut.Relation = polytope.Equal
		r.printf("Outside. The point breaks this equation of the polytope, by %s:\n", by)
	default:
		r.printf("Outside. This facet%s cuts the point off, by %s:\n", kind, by)
	}
	r.printf("  %s\n", r.notation.Write(cut, notation.Term))
	if r.facet.Cycle != nil {
		r.printf("Round the cycle: %s\n", strings.Join(termsOf(r.source, r.facet.Cycle), " "))
	}
	if rough, _ := r.Violation.Float64(); rough < 1e-4 && r.denominator == 0 && len(r.args) > 1 {
		r.printf("So little may come of rounded values. --denominator 1000 takes each for a simple fraction.\n")
	}
}

type separateJSON struct {
	Point       json.RawMessage  `json:"point"`
	Inside      bool             `json:"inside"`
	Combination []shareJSON      `json:"combination,omitempty"`
	Rays        []shareJSON      `json:"rays,omitzero"`
	Inequality  any              `json:"inequality,omitempty"`
	Violation   string           `json:"violation,omitempty"`
	Verdict     polytope.Verdict `json:"verdict,omitempty"`
	Dimension   int              `json:"dimension,omitempty"` // of an empty polytope only
	Complete    bool             `json:"complete"`
}

type shareJSON struct {
	Weight    string          `json:"weight"`
	Variables json.RawMessage `json:"variables,omitempty"` // of a stable set
	Point     json.RawMessage `json:"point,omitempty"`
	Ray       json.RawMessage `json:"ray,omitempty"`
}

func (r *separateRun) toJSON() separateJSON {
	names := variableSpeller(r.source)
	out := separateJSON{Point: names.point(r.point), Inside: r.Inside, Complete: true}
	if r.Inside && r.general != nil {
		out.Rays = []shareJSON{}
	}
	for _, share := range r.Combination {
		switch weight := share.Weight.RatString(); {
		case r.general == nil:
			out.Combination = append(out.Combination, shareJSON{Weight: weight, Variables: names.appendJSON(nil, share.Vector.Support())})
		case share.Ray:
			out.Rays = append(out.Rays, shareJSON{Weight: weight, Ray: names.point(share.Vector)})
		default:
			out.Combination = append(out.Combination, shareJSON{Weight: weight, Point: names.point(share.Vector)})
		}
	}
	if r.Inside {
		return out
	}
	out.Inequality, out.Violation, out.Verdict = names.linear(r.Inequality), r.Violation.RatString(), r.Verdict
	if r.general == nil {
		out.Inequality = json.RawMessage(new(hullRun).appendRow(nil, names, graphRow(&r.facet)))
	} else if r.Verdict == polytope.Slack {
		out.Dimension = -1
	}
	return out
}
