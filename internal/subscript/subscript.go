// Package subscript splits a variable such as x[family, "box, left"] into its indices.
package subscript

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/words"
)

// Index is a number or a name between a variable's brackets.
type Index struct {
	Text   string
	quoted bool
	offset int
}

// Error says why some text names no variable.
type Error struct {
	Offset int // of the fault in the text, in bytes
	Reason string
}

func (e *Error) Error() string { return e.Reason }

// Errorf returns an error at the index.
func (s Index) Errorf(format string, args ...any) *Error {
	return &Error{Offset: s.offset, Reason: fmt.Sprintf(format, args...)}
}

// Scan reads the variable with which text starts, and returns its letter in lower case, its indices and the bytes read.
// It has one of the forms, such as "x[customer,product]", or is that as a model file or LaTeX spells it. Where
// none of their letters starts the text, the letter is 0.
func Scan(text string, forms ...string) (letter byte, indices []Index, length int, err error) {
	formOf := func(text string) int {
		return slices.IndexFunc(forms, func(form string) bool { return strings.EqualFold(form[:1], text[:min(1, len(text))]) })
	}
	isSum, place := strings.HasPrefix(text, `\sum`), func(at int) int { return at }
	if formOf(text) < 0 && !isSum {
		return 0, nil, 0, nil
	}
	if isSum || strings.HasPrefix(text[1:], "_") || strings.HasPrefix(text[1:], "^") {
		if text, length, err = withBrackets(text); err != nil {
			return 0, nil, 0, err
		}
		place = func(int) int { return 0 } // The text is no longer what was typed.
	}
	form, at := formOf(text), skipSpace(text, 1)
	if form < 0 || !strings.HasPrefix(text[at:], "[") {
		return 0, nil, 0, &Error{Reason: "a variable is written " + words.List(forms, "or")}
	}
	indices = make([]Index, strings.Count(forms[form], ",")+1)
	for n := range indices {
		s, start, closer := &indices[n], skipSpace(text, at+1), ","
		if n == len(indices)-1 {
			closer = "]"
		}
		if name, length := words.Quoted(text[start:]); length > 0 {
			s.Text, s.quoted, at = name, true, skipSpace(text, start+length)
		} else if length := strings.IndexAny(text[start:], ",[]"); length >= 0 {
			s.Text, at = strings.TrimSpace(text[start:start+length]), start+length
		} else {
			at = len(text)
		}
		switch s.offset = place(start); {
		case at == len(text) || text[at] == '[':
			return 0, nil, 0, Index{offset: place(at)}.Errorf("a %q is missing before this place", closer)
		case text[at] != closer[0]:
			return 0, nil, 0, Index{offset: place(at)}.Errorf("expected %q: %s has %s, and a name with a comma or a bracket goes in quotes",
				closer, forms[form], []string{"one index", "two indices", "three indices"}[len(indices)-1])
		case s.Text == "":
			return 0, nil, 0, s.Errorf("a number or a name is missing here")
		}
	}
	return forms[form][0], indices, cmp.Or(length, at+1), nil
}

func skipSpace(text string, at int) int {
	return len(text) - len(strings.TrimLeftFunc(text[at:], unicode.IsSpace))
}

// An index of LaTeX is a group in braces, a number, or one of the letters that count levels.
const script = `(?:\{([^{}]*)\}|([0-9]+|[lmr]|\\ell))`

var (
	exported = words.Pattern(`^[A-Za-z](?:_[0-9]+){2,3}\b`)
	scripts  = words.Pattern(`^(?:_` + script + `(?:\^` + script + `)?|\^` + script + `(?:_` + script + `)?)`)
)

// withBrackets respells x_1_2 as a model file has it; the thesis's x_i^k, v_i^l and \sum_{l=a}^{b} v_i^l;
// and x_{k,i}. A superscript is the first index, except on a v.
func withBrackets(text string) (bracketed string, length int, err error) {
	if name := exported().FindString(text); name != "" {
		return name[:1] + "[" + strings.ReplaceAll(name[2:], "_", ",") + "]", len(name), nil
	}
	rest, isSum := strings.CutPrefix(text, `\sum`)
	var from, to string
	if isSum {
		from, to, rest = cutScripts(rest)
		rest = strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(rest, " "), `\,`), " ")
	}
	letter := rest[:min(1, len(rest))]
	below, above, rest := cutScripts(rest[len(letter):])
	length = len(text) - len(rest)
	if below+above == "" || strings.HasPrefix(rest, "_") || strings.HasPrefix(rest, "^") {
		return "", 0, &Error{Offset: length, Reason: "expected an index, as in x_{2}^{1} or x_1_2"}
	}
	indices := strings.Trim(above+","+below, ",")
	if strings.EqualFold(letter, "v") {
		indices = strings.Trim(below+","+above, ",")
	}
	if isSum {
		counter, from, _ := strings.Cut(from, "=")
		last := strings.LastIndex(indices, ",") + 1
		if strings.TrimSpace(indices[last:]) != strings.TrimSpace(counter) {
			return "", 0, &Error{Reason: `a sum runs over one product's levels, as in \sum_{l=3}^{7} v_{2}^{l}`}
		}
		indices = indices[:last] + from + ".." + to
	}
	return letter + "[" + indices + "]", length, nil
}

// cutScripts reads a subscript and a superscript, in either order.
func cutScripts(text string) (below, above, rest string) {
	m := scripts().FindStringSubmatch(text)
	if m == nil {
		return "", "", text
	}
	return m[1] + m[2] + m[7] + m[8], m[3] + m[4] + m[5] + m[6], text[len(m[0]):]
}

// Position finds one of count items by its number or, failing that, by its name. noun says what they are.
func (s Index) Position(count int, name func(int) string, noun string) (int, error) {
	number, err := strconv.Atoi(s.Text)
	isNumber := err == nil && !s.quoted
	if isNumber && number >= 1 && number <= count {
		return number - 1, nil
	}
	for at := range count {
		if name(at) == s.Text {
			return at, nil
		}
	}
	composed, names, hint := norm.NFC.String(s.Text), make([]string, count), ""
	for at := range names {
		if names[at] = name(at); norm.NFC.String(names[at]) == composed {
			return at, nil
		}
	}
	if near := words.Nearest(composed, names); near != "" && !isNumber {
		hint = fmt.Sprintf("; did you mean %q?", near)
	}
	return 0, s.Errorf("%.60q is neither a %s's name nor a number from 1 to %d%s", s.Text, noun, count, hint)
}
