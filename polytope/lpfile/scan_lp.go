package lpfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/internal/bail"
	"example.com/spsp/polytope"
)

// The LP reader always rests at the start of a token.

func (r *lpReader) rest() string { return r.text[r.at:] }

// restOfLine returns the text from the token up to the end of its line.
func (r *lpReader) restOfLine() string {
	line, _, _ := strings.Cut(r.rest(), "\n")
	return line
}

// isFirst reports whether the token is the first of its line, and atMargin whether no blank comes before it.
func (r *lpReader) isFirst() bool {
	before := strings.TrimRightFunc(r.text[:r.at], func(c rune) bool { return c != '\n' && unicode.IsSpace(c) })
	return before == "" || before[len(before)-1] == '\n'
}

func (r *lpReader) atMargin() bool { return r.at == 0 || r.text[r.at-1] == '\n' }

// advance passes n bytes, and the spaces and comments after them.
func (r *lpReader) advance(n int) {
	for r.at += n; r.at < len(r.text); {
		switch c, size := utf8.DecodeRuneInString(r.rest()); {
		case c == '\\':
			r.at += len(r.restOfLine())
		case unicode.IsSpace(c):
			r.at += size
		default:
			return
		}
	}
}

// take passes the first of the marks that the text goes on with, and reports whether there is one.
func (r *lpReader) take(marks ...string) bool {
	for _, mark := range marks {
		if strings.HasPrefix(r.rest(), mark) {
			r.advance(len(mark))
			return true
		}
	}
	return false
}

// operators end a name.
const operators = `+-*^<>=:[]\≤≥−`

// peekName returns the name that starts here, if any. Brackets right after its start belong to it, as in x[1,-2].
func (r *lpReader) peekName() string {
	text, depth := r.rest(), 0
	if numberLength(text) > 0 {
		return ""
	}
	for at, c := range text {
		switch {
		case c == '[' && at > 0:
			depth++
		case c == ']' && depth > 0:
			depth--
		case unicode.IsSpace(c) || depth == 0 && strings.ContainsRune(operators, c):
			return text[:at]
		}
	}
	return text
}

func (r *lpReader) variable() int {
	name := r.peekName()
	if name == "" {
		bail.Outf("the name of a variable is missing here; it cannot start with a digit")
	}
	column := r.column(name)
	r.advance(len(name))
	return column
}

// label passes "name:", and returns the name or nothing.
func (r *lpReader) label() string {
	rest := r.rest()
	end := strings.IndexFunc(rest, func(c rune) bool { return unicode.IsSpace(c) || c == ':' || c == '\\' })
	if end <= 0 {
		return ""
	}
	after, isLabel := strings.CutPrefix(strings.TrimLeft(rest[end:], " \t"), ":")
	if !isLabel || strings.HasPrefix(after, ":") { // "S1::" starts a set.
		return ""
	}
	r.advance(len(rest) - len(after))
	return rest[:end]
}

// sign passes any plus and minus signs.
func (r *lpReader) sign() (negative, found bool) {
	for !strings.HasPrefix(r.rest(), "->") {
		if r.take("-", "−") {
			negative = !negative
		} else if !r.take("+") {
			break
		}
		found = true
	}
	return negative, found
}

// number passes a number without a sign, or returns nothing.
func (r *lpReader) number() (n polytope.Number) {
	if length := numberLength(r.rest()); length > 0 {
		n = parseNumber(r.rest()[:length])
		r.advance(length)
	}
	return n
}

// signedNumber passes a number, which may be infinite.
func (r *lpReader) signedNumber() polytope.Number {
	negative, _ := r.sign()
	if name := r.peekName(); isInfinity(name) {
		r.advance(len(name))
		return signed(infinity, negative)
	}
	n := r.number()
	if n == "" {
		bail.Outf("a number is missing here; variables go on the left")
	}
	return signed(n, negative)
}

// atLoneNumber reports whether a number follows that ends its line.
func (r *lpReader) atLoneNumber() bool {
	rest := strings.TrimLeft(r.rest(), "+- \t")
	length := numberLength(rest)
	rest = strings.TrimLeft(rest[length:], " \t")
	return length > 0 && (rest == "" || rest[0] == '\n' || rest[0] == '\\')
}

// relation passes a sign of comparison, or returns Free.
func (r *lpReader) relation() polytope.Sense {
	switch {
	case r.take("<=", "=<", "<", "≤"):
		return polytope.AtMost
	case r.take(">=", "=>", ">", "≥"):
		return polytope.AtLeast
	case r.take("==", "="):
		return polytope.Equal
	}
	return polytope.Free
}

// keywords has the spellings of each section, its name first. "general constraints" must come before "general".
var keywords = [][]string{
	{"max", "maximize", "maximise", "maximum"},
	{"min", "minimize", "minimise", "minimum"},
	{"st", "subject to", "such that", "s.t.", "st."},
	{"lazy constraints"},
	{"user cuts"},
	{"sos"},
	{"general constraints", "general constraint", "gencons", "g.c."},
	{"pwlobj"},
	{"bounds", "bound"},
	{"generals", "general", "gen", "integers", "integer", "int"},
	{"binaries", "binary", "bin"},
	{"semi", "semi-continuous", "semis"},
	{"end"},
}

// section is keyword where a term could stand too. There only a keyword of two words need not start its line.
func (r *lpReader) section() string {
	section, length := r.keyword()
	if length == 0 || r.isFirst() || strings.ContainsAny(r.rest()[:length], " \t") {
		return section
	}
	return ""
}

// keyword returns the section that starts here, and the bytes of its keyword. That is a name where
// an operator follows it, or where it is not at the margin and a column has that name. The end
// of the text is the section "end".
func (r *lpReader) keyword() (section string, length int) {
	rest := r.rest()
	if rest == "" {
		return "end", 0
	}
	for _, spellings := range keywords {
		for _, words := range spellings {
			if length = keywordLength(rest, words); length == 0 {
				continue
			}
			next, marks := strings.TrimLeft(rest[length:], " \t"), ":<>=+-"
			if slices.Contains([]string{"max", "min", "st", "bounds"}, spellings[0]) { // These may go on with a sign.
				marks = ":<>="
			}
			isOperand := r.at > r.start && !strings.Contains(words, " ") && strings.ContainsAny(next[:min(len(next), 1)], marks)
			if isOperand || r.isColumn(rest[:length]) && !r.atMargin() {
				return "", 0
			}
			return spellings[0], length
		}
	}
	return "", 0
}

// keywordLength returns the bytes that words take at the start of text, in any case and with
// any blanks between them, or 0.
func keywordLength(text, words string) int {
	if text == "" || text[0]|' ' != words[0] {
		return 0
	}
	rest := text
	for word := range strings.SplitSeq(words, " ") {
		if rest = strings.TrimLeft(rest, " \t\u00a0"); len(rest) < len(word) || !strings.EqualFold(rest[:len(word)], word) {
			return 0
		}
		rest = rest[len(word):]
		if next, _ := utf8.DecodeRuneInString(rest); rest != "" && !unicode.IsSpace(next) && next != ':' && next != '\\' {
			return 0
		}
	}
	return len(text) - len(rest)
}
