package notation

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"example.com/spsp/internal/escape"
)

// SyntaxError is a fault at some place in a line: bad syntax, an unknown variable,
// or a number past a limit.
type SyntaxError struct {
	File   string // empty for a text that stands alone
	Line   int    // from 1
	Text   string // the line
	Offset int    // of the fault in Text, in bytes
	Err    error
}

// ErrorAt returns the [*SyntaxError] for a fault at some byte of a file's whole text.
func ErrorAt(file, text string, offset int, err error) error {
	start := strings.LastIndexByte(text[:offset], '\n') + 1
	line, _, _ := strings.Cut(text[start:], "\n")
	return &SyntaxError{file, strings.Count(text[:start], "\n") + 1, line, offset - start, err}
}

func (e *SyntaxError) Unwrap() error { return e.Err }

// Error gives the place and the cause, and below them the line with a caret under the fault.
func (e *SyntaxError) Error() string {
	const shown = 70 // characters on each side of the fault
	before, after := []rune(e.Text[:e.Offset]), []rune(e.Text[e.Offset:])
	place := fmt.Sprintf("column %d", len(before)+1)
	if e.File != "" {
		place = fmt.Sprintf("%s:%d:%d", e.File, e.Line, len(before)+1)
	}
	if len(before) > shown {
		before = append([]rune("..."), before[len(before)-shown:]...)
	}
	if len(after) > shown {
		after = append(after[:shown], []rune("...")...)
	}
	left := printable(string(before))
	return fmt.Sprintf("%s: %v\n  %s%s\n  %s^", place, e.Err, left, printable(string(after)), strings.Repeat(" ", cells(left)))
}

func printable(text string) string {
	return escape.Terminal(strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text))
}

// cells returns how many columns of a terminal the text takes.
func cells(text string) int {
	count := utf8.RuneCountInString(text)
	for _, r := range text {
		if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			count--
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			count++
		}
	}
	return count
}
