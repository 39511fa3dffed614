package notation

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/subscript"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// parser reads line[at:]. At a fault it gives up with a [*SyntaxError], which [run] returns.
type parser struct {
	names Names
	line  string
	at    int
	depth int // of brackets

	numberedRows int // how many lines so far may have started with their number

	scanned scan
	found   map[string][]int
	terms   int                // read so far, in all lines and with runs written out
	small   map[int64]*big.Int // the numbers that statements share
}

func (n Notation) parser(line string) *parser {
	return &parser{names: n.names, line: line, found: map[string][]int{}, small: map[int64]*big.Int{}}
}

// run applies a rule of the grammar at the present place.
func run[T any](p *parser, rule func(*parser) T) (_ T, err error) {
	defer bail.Catch(&err)
	p.depth, p.scanned = 0, scan{}
	return rule(p), nil
}

func (p *parser) rest() string { return p.line[p.at:] }

func (p *parser) fail(at int, err error) { bail.Out(&SyntaxError{Text: p.line, Offset: at, Err: err}) }

func (p *parser) failf(at int, format string, args ...any) { p.fail(at, fmt.Errorf(format, args...)) }

// expected fails at the present place, and says what stands there.
func (p *parser) expected(what string) {
	if p.done() {
		p.failf(p.at, "expected %s, but the text ends here", what)
	}
	_, size := utf8.DecodeRuneInString(p.rest())
	end := len(p.line) - len(strings.TrimLeftFunc(p.rest()[size:], unicode.IsLetter))
	p.failf(p.at, "expected %s, not %.20q", what, p.line[p.at:end])
}

// skip passes over spaces, and over LaTeX that only lays a formula out.
func (p *parser) skip() {
	for p.at < len(p.line) {
		if c := p.line[p.at]; '(' <= c && c <= 'z' && c != '\\' { // Most of a text starts nothing of these.
			return
		}
		p.at = len(p.line) - len(strings.TrimLeftFunc(p.rest(), func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }))
		layout := prefix(p.rest(), "&", "$", "~", `\\`, `\,`, `\;`, `\!`, `\ `, `\(`, `\)`, `\[`, `\]`, `\quad`, `\qquad`, `\left`, `\right`)
		if p.at += len(layout); layout == "" {
			return
		}
	}
}

// prefix returns the first of the words with which text starts, or "".
func prefix(text string, words ...string) string {
	for _, word := range words {
		if text != "" && text[0] == word[0] && strings.HasPrefix(text, word) {
			return word
		}
	}
	return ""
}

// accept reads one of the words, if it comes next.
func (p *parser) accept(words ...string) bool {
	p.skip()
	word := prefix(p.rest(), words...)
	p.at += len(word)
	return word != ""
}

func (p *parser) require(word string) {
	if !p.accept(word) {
		p.expected(fmt.Sprintf("%q", word))
	}
}

// atAny reports whether one of some ASCII characters comes next.
func (p *parser) atAny(characters string) bool {
	p.skip()
	return p.at < len(p.line) && strings.IndexByte(characters, p.line[p.at]) >= 0
}

// done reports whether nothing but a comment is left.
func (p *parser) done() bool { return p.atAny("#") || p.at == len(p.line) }

var (
	atMost  = []string{"<=", "=<", "≤", "⩽", "≦", `\leqslant`, `\leq`, `\le`}
	atLeast = []string{">=", "=>", "≥", "⩾", "≧", `\geqslant`, `\geq`, `\ge`}
	minuses = []string{"-", "−", "–"}
)

func hasRelation(line string) bool {
	return containsAny(line, atMost...) || containsAny(line, atLeast...)
}

// either returns 1 after one of the first words, −1 after one of the others, and 0 if neither comes next.
func (p *parser) either(first, others []string) int {
	switch {
	case p.accept(first...):
		return 1
	case p.accept(others...):
		return -1
	}
	return 0
}

func (p *parser) sign() int { return p.either([]string{"+"}, minuses) }

const digits = "0123456789"

// leadingDigits returns those with which text starts.
func leadingDigits(text string) string { return text[:len(text)-len(strings.TrimLeft(text, digits))] }

// number reads 12, 0.5, 1e-3 or ½, exactly, from the start of text, which is a part of the rest.
// It returns nil if no number starts there.
func (p *parser) number(text string) *big.Rat {
	if p.accept("½") {
		return big.NewRat(1, 2)
	}
	d, length := exact.ScanDecimal(text)
	switch {
	case length == 0:
		return nil
	case d.Digits() > limits.CoefficientDigits:
		p.fail(p.at, tooManyDigits())
	case strings.HasPrefix(text[length:], ",") && leadingDigits(text[length+1:]) != "":
		p.failf(p.at+length, "a number has no comma; write 0.5 or 1/2, and 1000")
	}
	p.at += length
	return d.Rat()
}

var exponent = words.Pattern(`^[eE][-+]?[0-9]`)

// coefficient is number where a variable may follow. With a variable e1, 2e1 is twice that. With a
// variable e, 2e+1 could be either, and is refused.
func (p *parser) coefficient() *big.Rat {
	text := p.rest()
	if after := strings.TrimLeft(text, digits+"."); prefix(after, "e", "E") != "" && exponent().MatchString(after) {
		if variables, length, _ := p.names.Scan(after); variables != nil && length == 1 {
			p.failf(p.at, "this may be a power of ten, or a multiple of the variable %s; put a blank before the letter, or write the number out", after[:1])
		} else if variables != nil {
			text = strings.TrimSuffix(text, after)
		}
	}
	return p.number(text)
}

func tooManyDigits() error {
	return &limits.Error{What: "a number has too many digits", Limit: limits.CoefficientDigits}
}

func tooManyTerms() error {
	return &limits.Error{What: "there are too many terms", Limit: limits.InequalityTerms, Advice: "split the file"}
}

// spend counts terms against the limit.
func (p *parser) spend(terms, at int) {
	if p.terms += terms; p.terms > limits.InequalityTerms {
		p.fail(at, tooManyTerms())
	}
}

// scan is what the names made of the text at one place.
type scan struct {
	text      string
	variables []int
	length    int
	err       error
}

// atVariable reports whether a variable or a run seems to come next.
func (p *parser) atVariable() bool {
	p.skip()
	if p.scanned.text != p.rest() {
		p.scanned.text = p.rest()
		p.scanned.variables, p.scanned.length, p.scanned.err = p.names.Scan(p.rest())
	}
	return p.scanned.variables != nil || p.scanned.err != nil
}

// atListed is atVariable in a list, where a graph's node may be given by its bare number.
func (p *parser) atListed() bool {
	if !p.atVariable() && p.atAny(digits) {
		number := leadingDigits(p.rest())
		p.scanned.variables, p.scanned.length = p.named(number), len(number)
	}
	return p.atVariable()
}

// named is [find] with a memory, since a list has each name many times.
func (p *parser) named(name string) []int {
	variables, known := p.found[name]
	if !known {
		variables = find(p.names, name)
		p.found[name] = variables
	}
	return variables
}

// variables reads what atVariable or atListed has found.
func (p *parser) variables() []int {
	if fault, ok := errors.AsType[*subscript.Error](p.scanned.err); ok {
		p.at += fault.Offset
	}
	if p.scanned.err != nil {
		p.fail(p.at, p.scanned.err)
	}
	p.spend(len(p.scanned.variables), p.at)
	p.at += p.scanned.length
	return p.scanned.variables
}
