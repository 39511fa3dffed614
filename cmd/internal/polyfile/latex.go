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
\hline %sinequality \\ \hline \endhead
`, escape.LaTeX(f.Source.About().Title), escape.LaTeX(strings.Join(f.preface(), " ")), strings.Repeat("l", len(f.Labels)), cells(f.Labels))
	return latex{f}
}

func cells(labels []string) string { return strings.ReplaceAll(leading(labels, " & "), "_", `\_`) }

func (w latex) Add(q inequality.Inequality, labels ...string) error {
	_, err := fmt.Fprintf(w.Out, "%s$%s$ \\\\\n", cells(labels), inequality.Over(w.Source).LaTeX(q))
	return err
}

func (w latex) Finish(stopped string) error {
	w.Out.WriteString("\\end{longtable}\n")
	if stopped != "" {
		fmt.Fprintf(w.Out, "\n\\noindent\\textbf{Incomplete:} %s.\n", escape.LaTeX(stopped))
	}
	about := w.Source.About()
	if about.LaTeXKey != "" {
		fmt.Fprintf(w.Out, "\n\\noindent %s\n", about.LaTeXKey)
	}
	for _, index := range about.Indices {
		w.names(strings.ToUpper(index.Of[:1])+index.Of[1:], index.Names)
	}
	_, err := w.Out.WriteString("\\end{document}\n")
	return err
}

func (w latex) names(heading string, names []string) {
	const paragraph = 500 // names; TeX holds a whole paragraph in memory
	fmt.Fprintf(w.Out, "\n\\raggedright\\textbf{%s.}\n", heading)
	for at, name := range names {
		if fmt.Fprintf(w.Out, "%d~=~%s\\quad\n", at+1, escape.LaTeX(name)); (at+1)%paragraph == 0 {
			w.Out.WriteByte('\n')
		}
	}
}
