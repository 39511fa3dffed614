package polyfile

import (
	"fmt"
	"strings"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/spsp/escape"
)

// latex is a whole document with one long table. An inequality is inline math, which
// TeX breaks at its plus signs.
type latex struct{ File }

func newLaTeX(f File) latex {
	fmt.Fprintf(f.Out, `\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\begin{document}
\section*{%s}
%s
\begin{longtable}{%s>{\raggedright\arraybackslash}p{0.5\textwidth}}
\hline %s & inequality \\ \hline \endhead
`, escape.LaTeX(f.Instance.Definition().Name), escape.LaTeX(strings.Join(f.preface(), " ")), strings.Repeat("l", len(f.Labels)), cells(f.Labels))
	return latex{f}
}

func cells(labels []string) string { return strings.ReplaceAll(strings.Join(labels, " & "), "_", `\_`) }

func (w latex) Add(q inequality.Inequality, labels ...string) error {
	_, err := fmt.Fprintf(w.Out, "%s & $%s$ \\\\\n", cells(labels), q.LaTeX(w.Instance))
	return err
}

func (w latex) Finish(stopped string) error {
	in := w.Instance
	w.Out.WriteString("\\end{longtable}\n")
	if stopped != "" {
		fmt.Fprintf(w.Out, "\n\\noindent\\textbf{Incomplete:} %s.\n", escape.LaTeX(stopped))
	}
	w.Out.WriteString("\n\\noindent $x_{i}^{k}$: customer $k$ buys product $i$. $v_{i}^{l}$: product $i$ has price level $l$.\n")
	w.names("Customers", len(in.Customers()), func(k int) string { return in.Customers()[k].Name })
	w.names("Products", len(in.Products()), func(i int) string { return in.Products()[i].Name })
	w.names("Levels", in.NumLevels(), func(l int) string { return in.Levels()[l].String() })
	_, err := w.Out.WriteString("\\end{document}\n")
	return err
}

func (w latex) names(heading string, count int, name func(int) string) {
	const paragraph = 500 // names; TeX holds a whole paragraph in memory
	fmt.Fprintf(w.Out, "\n\\raggedright\\textbf{%s.}\n", heading)
	for at := range count {
		if fmt.Fprintf(w.Out, "%d~=~%s\\quad\n", at+1, escape.LaTeX(name(at))); (at+1)%paragraph == 0 {
			w.Out.WriteByte('\n')
		}
	}
}
