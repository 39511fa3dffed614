// Package polyfile reads and writes the files in which PORTA, PANDA, cddlib and lrs keep a polyhedron,
// as a system or as points and rays. It also writes for Normaliz, LaTeX and spreadsheets. A legend
// names the variables, which most of these programs know only by their columns.
package polyfile

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// File says what a file is about. Only Names is needed. Every text in it but LaTeXKey is
// escaped as the format requires.
type File struct {
	Names notation.Names
	// Events adds to the legend what each variable means.
	Events bool
	// Title heads a LaTeX document, and LaTeXKey ends it.
	Title, LaTeXKey string
	// Valid, if not nil, is a point of the polyhedron, which PORTA's traf needs unless 0 is one.
	// Binary says that 0 is one, and that the variables lie between 0 and 1, which PORTA's vint needs.
	Valid  polytope.Vector
	Binary bool
	// Notes are sentences that say what the rows are. CSV has no place for them.
	Notes []string
	// Labels are the headings of the columns before an inequality, in CSV and LaTeX.
	Labels []string
	// Warn, if not nil, is told of a line that is too long for PORTA.
	Warn func(message string)
}

// file is a File that is being written.
type file struct {
	File
	n     int           // the number of variables
	out   *bufio.Writer // It keeps its first error, so the writers look at it only once for each row.
	lost  error         // why rows that were held back could not be written
	dense []*big.Rat    // room for a vector
}

func (f File) open(out io.Writer, format string) (*file, error) {
	n := f.Names.NumVariables()
	if n == 0 && !slices.Contains([]string{"ine", "csv", "latex"}, format) {
		return nil, fmt.Errorf("the problem has no variables, which the format %s cannot express", format)
	}
	return &file{File: f, n: n, out: bufio.NewWriter(out), dense: make([]*big.Rat, n)}, nil
}

func (f *file) printf(format string, args ...any) { fmt.Fprintf(f.out, format, args...) }

func (f *file) writeLine(line []byte) error {
	_, err := f.out.Write(append(line, '\n'))
	return err
}

// appendVector appends all its numbers, with blanks between them.
func (f *file) appendVector(to []byte, vector polytope.Vector) []byte {
	clear(f.dense)
	for v, x := range vector {
		f.dense[v] = x
	}
	for _, x := range f.dense {
		switch {
		case x == nil:
			to = append(to, "0 "...)
		case x.IsInt() && exact.IsOne(x.Num()):
			to = append(to, "1 "...)
		default:
			to = append(append(to, x.RatString()...), ' ')
		}
	}
	return to[:len(to)-1]
}

// checkForPORTA warns of the first line that is too long.
func (f *file) checkForPORTA(length int) {
	const longest = 998 // PORTA 1.4.1 keeps a line, its end and a zero in 1,000 bytes.
	if length > longest && f.Warn != nil {
		f.Warn(fmt.Sprintf("warning: a line has %d characters, and PORTA 1.4.1 takes at most %d; build it with a larger MAXLINE, or use the files for cddlib and lrs", length, longest))
		f.Warn = nil
	}
}

// endPORTA puts the legend after END, where PORTA stops reading.
func (f *file) endPORTA(column, stopped string) {
	f.printf("\nEND\n\n")
	f.legend("", column, 1, stopped)
}

func (f *file) startCDD(representation, firstColumn, stopped string) {
	f.printf("spsp\n")
	f.legend("* ", "column %d", 2, stopped)
	f.printf("* column 1 = %s\n%s-representation\n", firstColumn, representation)
}

// legend writes the notes and a line for each variable, whose column is named by the given
// format from the number first on.
func (f *file) legend(prefix, column string, first int, stopped string) {
	for _, note := range f.Notes {
		f.printf("%s%s\n", prefix, inert(note))
	}
	if stopped != "" {
		f.printf("%sINCOMPLETE: %s\n", prefix, inert(stopped))
	}
	for v := range f.n {
		name := f.Names.Spell(v, 1, notation.Name)
		if f.Events { // The name is our own, and the meaning holds the users' names.
			name += ": " + quoted(f.Names.Spell(v, 1, notation.Event))
		} else {
			name = quoted(name)
		}
		f.printf("%s%s = %s\n", prefix, fmt.Sprintf(column, first+v), name)
	}
}

var cddKeyword = words.Pattern(`(^|\s)(begin|linearity|equality|partial_enum|[HV]-representation)`)

// inert keeps a sentence to one line that ends no comment, and hides cddlib's keywords in it.
func inert(text string) string {
	return cddKeyword().ReplaceAllString(strings.ReplaceAll(escape.Terminal(text), "*/", "* /"), "${1}_$2")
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
