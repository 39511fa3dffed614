package intersection

import (
	"fmt"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/polytope/polyfile"
)

// File describes a file of the source's inequalities or points for another program.
func File(s Source) polyfile.File {
	const paragraph = 500 // names; TeX holds a whole paragraph in memory
	about := s.About()
	var key strings.Builder
	if about.LaTeXKey != "" {
		fmt.Fprintf(&key, "\n\\noindent %s\n", about.LaTeXKey)
	}
	for _, index := range about.Indices {
		fmt.Fprintf(&key, "\n\\raggedright\\textbf{%s.}\n", strings.ToUpper(index.Of[:1])+index.Of[1:])
		for at, name := range index.Names {
			fmt.Fprintf(&key, "%d~=~%s\\quad\n", at+1, escape.LaTeX(name))
			if (at+1)%paragraph == 0 {
				key.WriteByte('\n')
			}
		}
	}
	return polyfile.File{Names: s, Title: about.Title, Events: len(about.Key) > 0, LaTeXKey: key.String(), Binary: true}
}
