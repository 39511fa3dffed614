package polyfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/internal/bail"
	"example.com/spsp/polytope/notation"
)

// cursor is a place in a file. Its zero line is before the first.
type cursor struct {
	file   string
	number int // of the line, from 1
	line   string
	at     int
	rest   string // the lines below
}

// nextLine moves to the first word of the next line, and reports whether there is such a line.
func (c *cursor) nextLine() bool {
	if c.rest == "" {
		c.at = len(c.line)
		return false
	}
	c.line, c.rest, _ = strings.Cut(c.rest, "\n")
	c.number, c.line, c.at = c.number+1, strings.TrimRight(c.line, "\r"), 0
	c.skipBlanks()
	return true
}

func (c *cursor) skipBlanks() {
	c.at = len(c.line) - len(strings.TrimLeftFunc(c.line[c.at:], unicode.IsSpace))
}

// locate gives an error this place.
func (c *cursor) locate(err error) error {
	return &notation.SyntaxError{File: c.file, Line: c.number, Text: c.line, Offset: c.at, Err: err}
}

// fail gives up the reading.
func (c *cursor) fail(err error) { bail.Out(c.locate(err)) }

func (c *cursor) failf(format string, args ...any) { c.fail(fmt.Errorf(format, args...)) }

// word is empty at the end of a line.
func (c *cursor) word() string {
	rest := c.line[c.at:]
	if end := strings.IndexFunc(rest, unicode.IsSpace); end >= 0 {
		return rest[:end]
	}
	return rest
}

// count returns the word as a whole number, or −1.
func (c *cursor) count() int {
	n, err := strconv.Atoi(c.word())
	if errors.Is(err, strconv.ErrSyntax) {
		return -1
	}
	return n
}

// lrsSize is what lrs prints for the number of rows, which it does not know in advance.
const lrsSize = "*****"

// next moves to the next word, and returns it. It passes over the comments
// of cddlib and lrs, which are lines that start with a star.
func (c *cursor) next() string {
	c.at += len(c.word())
	for c.skipBlanks(); c.at == len(c.line) && c.nextLine(); {
		if word := c.word(); strings.HasPrefix(word, "*") && word != lrsSize {
			c.at = len(c.line)
		}
	}
	return c.word()
}

// findLine goes to what follows a phrase that starts a line, and is not part of an inequality.
func findLine(c cursor, phrase string) (_ cursor, found bool) {
	for c.nextLine() {
		if after, starts := strings.CutPrefix(c.line[c.at:], phrase+" "); starts && !strings.ContainsAny(after, relationMarks) {
			c.at += len(phrase)
			c.skipBlanks()
			return c, true
		}
	}
	return c, false
}

const relationMarks = "<=>≤≥"
