package main

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// hullRow is a facet of any polytope as it is written, or an orbit by one of its facets.
type hullRow struct {
	polytope.Inequality
	kind       string
	constraint *polytope.Constraint // the bound or the row that it is
	name       string               // of that row
	ofGraph    *hull.Facet
	orbit      int
	count      *big.Int // of an orbit
	tight      int      // the points on each of its facets; 0 where that is not known
}

func (row hullRow) standsFor(count *big.Int, tight int) hullRow {
	row.count, row.tight = count, tight
	return row
}

func (row hullRow) tightText() string {
	if row.tight == 0 {
		return ""
	}
	return strconv.Itoa(row.tight)
}

// text writes a row of the model as the model has it.
func (r *hullRun) text(row hullRow) string {
	if row.constraint != nil {
		return escape.Terminal(r.whole.Labelled(*row.constraint))
	}
	return notation.Over(r.whole.Source).Write(notation.State(row.Inequality), notation.Term)
}

// printOrbits writes the first orbits. Each line can be given to check as it is.
func (r *hullRun) printOrbits(shown int) {
	r.printf("\n%s under %s\n", words.Count(len(r.orbits), "orbit"), words.Count(r.symmetries, "symmetry"))
	for _, o := range inTime(r, slices.Values(r.orbits[:min(shown, len(r.orbits))])) {
		r.printf("  %s  # %s: %s", r.text(o), o.kind, words.Count(o.count, "facet"))
		if o.tight > 0 {
			r.printf(", %s", words.Count(o.tight, "tight point"))
		}
		r.printf("\n")
	}
	if shown < len(r.orbits) {
		r.printf("  ... and %s more; --orbits prints them all\n", words.Number(len(r.orbits)-shown))
	}
}

// writeRows writes the facets, or the orbits, in any format but text and json.
func (r *hullRun) writeRows() error {
	of, headings := "the polytope", []string{"kind", "name"}
	if r.graph != nil {
		of, headings[1] = "P", "shape"
	} else if r.dimension < 0 {
		r.equations = []polytope.Equation{{RHS: big.NewInt(1)}}
	}
	about, rows := "Every facet of "+of+".", r.facets
	if r.stopped != "" {
		about = "Some of the facets of " + of + "."
	}
	if !r.lists() {
		about += fmt.Sprintf(" One stands for each orbit under %s.", words.Count(r.symmetries, "symmetry"))
		rows, headings = slices.Values(r.orbits), append(headings, "facets", "tight points")
	} else if r.byOrbits {
		headings = append(headings, "orbit")
	}
	switch r.format {
	case "jsonl":
		return r.writeLines(rows)
	case "lp", "mps":
		return r.writeIdeal(of, about)
	}
	legend := r.polyfile(r.whole.Source, about, headings...)
	legend.Valid = r.point
	file, err := legend.Inequalities(r.out, r.format)
	for at := 0; err == nil && at < len(r.equations); at++ {
		err = file.AddEquation(r.equations[at], []string{"equation", "", "", ""}[:len(headings)]...)
	}
	if err != nil {
		return err
	}
	for _, row := range inTime(r, rows) {
		if err := file.Add(row.Inequality, row.labels()[:len(headings)]...); err != nil {
			return err
		}
	}
	return file.Finish(r.stopped)
}

func (row hullRow) labels() []string {
	if row.ofGraph != nil {
		row.name = string(row.ofGraph.Shape)
	}
	if row.count != nil {
		return []string{row.kind, row.name, row.count.String(), row.tightText()}
	}
	return []string{row.kind, row.name, strconv.Itoa(row.orbit)}
}

func (r *hullRun) writeIdeal(of, about string) error {
	named := func(yield func(string, polytope.Inequality) bool) {
		inTime(r, r.facets)(func(_ int, row hullRow) bool { return yield(row.name, row.Inequality) })
	}
	done, err := r.input.WriteIdeal(r.out, r.format, r.whole, r.equations, named, func() []string {
		if r.stopped != "" {
			about = "Incomplete: " + r.stopped + ". This is a relaxation, with some of the facets of " + of + "."
		}
		return append([]string{about}, r.caveats()...)
	})
	r.warnOfRewriting(done)
	return err
}
