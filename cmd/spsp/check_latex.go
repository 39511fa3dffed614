package main

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// openLaTeX starts a document of proofs, and returns the function that ends it.
func (r *checkRun) openLaTeX() (end func()) {
	file := intersection.File(r.source)
	r.printf("\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{longtable}\n\\begin{document}\n\\raggedright\n\\section*{%s}\n%s\n",
		escape.LaTeX(file.Title), escape.LaTeX(strings.Join(r.caveats(), " ")))
	return func() { r.printf("%s\\end{document}\n", file.LaTeXKey) }
}

// writeProof sets an answer, and those of its lifting, with the points as a table.
func (r *checkRun) writeProof(a *checkAnswer) {
	r.printf("\n\\bigskip\n$%s$\n\n%s\n", r.notation.Write(a.asked.Statement, notation.LaTeX), escape.LaTeX(r.finding(a)))
	switch a.Verdict {
	case polytope.Invalid:
		r.printf("This point violates it.\n")
		r.writeTable([]polytope.Generator{{Vector: a.ViolatedBy}})
	case polytope.Facet, polytope.Tight, polytope.Weak:
		atLeast, atMost := r.evidence(a)
		r.printf("The dimension is at least that, by %s.\n", atLeast)
		r.writeTable(a.Generators())
		r.printf("It is at most that, by %s on the whole face.\n", atMost)
		for _, e := range a.Equations {
			s := notation.State(polytope.Inequality(e))
			s.Relation = polytope.Equal
			r.printf("\n$%s$\n", r.notation.Write(s, notation.LaTeX))
		}
		if len(a.Zero) > 0 {
			r.printf("\n$0 = %s$\n", strings.Join(notation.Each(r.source, a.Zero, notation.LaTeX), " = "))
		}
	}
	for _, next := range slices.Compact([]*checkAnswer{a.lifted, a.strengthened}) {
		if next != nil && !next.Equal(a.Inequality) {
			r.printf("\n\\bigskip\n%s\n", map[bool]string{false: "Lifted:", true: "A facet that holds the face:"}[next == a.strengthened])
			r.writeProof(next)
		}
	}
	if a.stopped != "" {
		r.printf("\n\\textbf{Incomplete:} %s.\n", escape.LaTeX(a.stopped))
	}
}

// writeTable has a row for each point, and goes on in another table where the page is too narrow.
func (r *checkRun) writeTable(generators []polytope.Generator) {
	const pageWidth, padding = 90, 3 // in characters
	for from, to, n := 0, 0, r.source.NumVariables(); from < n; from = to {
		var variables []int
		for width := 0; to < n && width < pageWidth; to++ {
			variables, width = append(variables, to), width+padding+len(r.source.Spell(to, 1, notation.Name))
		}
		r.printf("\\begin{longtable}{l|%s}\n & $%s$ \\\\ \\hline \\endhead\n", strings.Repeat("c", len(variables)),
			strings.Join(notation.Each(r.source, variables, notation.LaTeX), "$ & $"))
		for at, g := range generators {
			r.printf("%s$p_{%d}$", map[bool]string{true: "ray "}[g.Ray], at+1)
			for _, v := range variables {
				r.printf(" & $%s$", cmp.Or(g.Vector[v], new(big.Rat)).RatString())
			}
			r.printf(" \\\\\n")
		}
		r.printf("\\end{longtable}\n")
	}
}
