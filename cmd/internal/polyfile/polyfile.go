// Package polyfile writes inequalities and integer points for other programs: as CSV,
// LaTeX, PORTA, cddlib and lrs, and Normaliz read them.
package polyfile

import (
	"bufio"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
)

// File is what a file is about, and where it goes.
type File struct {
	// Out keeps its first error, so the writers look at it only once for each row.
	Out    *bufio.Writer
	Source intersection.Source
	// About says what the rows are. It holds no user's text.
	About string
	// Caveats are sentences that follow About. They hold no user's text either.
	Caveats []string
	// Labels are the headings of the columns before an inequality, in CSV and LaTeX.
	Labels []string
}

// Writer writes a list of inequalities.
type Writer interface {
	// Add writes q, with a label for each of [File.Labels]. A label holds no user's text.
	Add(q inequality.Inequality, labels ...string) error
	// Finish ends the file. stopped says why the list is incomplete, or is empty.
	Finish(stopped string) error
}

// Inequalities returns a writer for the format "csv", "latex", "ieq" or "ine".
func (f File) Inequalities(format string) Writer {
	switch format {
	case "csv":
		return newCSV(f)
	case "latex":
		return newLaTeX(f)
	case "ieq":
		return newIEQ(f)
	}
	return &ine{File: f}
}

func (f File) preface() []string { return append([]string{f.About}, f.Caveats...) }

// legend writes what the rows are and a line for each variable, whose column is
// named by the given format from the number first on.
func (f File) legend(prefix, column string, first int, stopped string) {
	for _, line := range f.preface() {
		fmt.Fprintf(f.Out, "%s%s\n", prefix, line)
	}
	if stopped != "" {
		fmt.Fprintf(f.Out, "%sINCOMPLETE: %s\n", prefix, stopped)
	}
	hasKey := len(f.Source.About().Key) > 0
	for v := range f.Source.NumVariables() {
		name := quoted(f.Source.Spell(v, 1, intersection.Name))
		if hasKey { // The name is our own, and the meaning holds the users' names.
			name = f.Source.Spell(v, 1, intersection.Name) + ": " + quoted(f.Source.Spell(v, 1, intersection.Event))
		}
		fmt.Fprintf(f.Out, "%s%s = %s\n", prefix, fmt.Sprintf(column, first+v), name)
	}
}

// quoted makes a name one short word of ASCII that ends no comment. cddlib looks for
// its keywords even in comments, and reads each word into a buffer of fixed size.
func quoted(name string) string {
	const longest = 80
	if runes := []rune(name); len(runes) > longest {
		name = string(runes[:longest]) + "..."
	}
	return strings.NewReplacer(" ", "_", "*", `\x2a`).Replace(strconv.QuoteToASCII(name))
}

// appendDense appends all n coefficients of q, times sign, each after a separator.
func appendDense(to []byte, q inequality.Inequality, n int, sign int64, separator byte) []byte {
	terms := q.Terms
	for v := range n {
		to = append(to, separator)
		if len(terms) == 0 || terms[0].Variable != v {
			to = append(to, '0')
			continue
		}
		c := terms[0].Coefficient
		if int64(c.Sign())*sign < 0 {
			to = append(to, '-')
		}
		to, terms = appendMagnitude(to, c), terms[1:]
	}
	return to
}

func appendMagnitude(to []byte, x *big.Int) []byte {
	if x.BitLen() == 1 {
		return append(to, '1')
	}
	return new(big.Int).Abs(x).Append(to, 10)
}
