package inequality

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// parser reads line[at:end]. It keeps its first error, after which it reads nothing.
type parser struct {
	in      *spsp.Instance
	line    string
	at, end int
	depth   int // of brackets
	terms   int // read so far, with runs written out
	err     error
}

func (p *parser) rest() string { return p.line[p.at:p.end] }

func (p *parser) fail(at int, err error) {
	if p.err == nil {
		p.err = &SyntaxError{Text: p.line, Offset: at, Err: err}
	}
	p.at = p.end
}

func (p *parser) failf(at int, format string, args ...any) { p.fail(at, fmt.Errorf(format, args...)) }

// expected fails at the present place, and says what stands there.
func (p *parser) expected(what string) {
	if p.done() {
		p.failf(p.at, "expected %s, but the text ends here", what)
		return
	}
	_, size := utf8.DecodeRuneInString(p.rest())
	word := len(p.rest()) - len(strings.TrimLeftFunc(p.rest()[size:], unicode.IsLetter))
	p.failf(p.at, "expected %s, not %.20q", what, p.rest()[:word])
}

// skip passes over spaces, and over LaTeX that only lays a formula out.
func (p *parser) skip() {
	for {
		p.at = p.end - len(strings.TrimLeftFunc(p.rest(), func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }))
		if !p.take("&", "$", "~", `\\`, `\,`, `\;`, `\!`, `\ `, `\(`, `\)`, `\[`, `\]`, `\quad`, `\qquad`, `\left`, `\right`) {
			return
		}
	}
}

// done reports whether nothing but a comment is left.
func (p *parser) done() bool {
	p.skip()
	return p.at == p.end || p.line[p.at] == '#'
}

// take reads the first of the words that stands at the present place.
func (p *parser) take(words ...string) bool {
	for _, word := range words {
		if strings.HasPrefix(p.rest(), word) {
			p.at += len(word)
			return true
		}
	}
	return false
}

// accept is take after any spaces.
func (p *parser) accept(words ...string) bool {
	p.skip()
	return p.take(words...)
}

func (p *parser) require(word string) {
	if !p.accept(word) {
		p.expected(strconv.Quote(word))
	}
}

// relation reads ≤ as 1 or ≥ as −1. It returns 0 if neither stands here.
func (p *parser) relation() int {
	switch {
	case p.accept("<=", "=<", "≤", "⩽", "≦", `\leqslant`, `\leq`, `\le`):
		return 1
	case p.accept(">=", "=>", "≥", "⩾", "≧", `\geqslant`, `\geq`, `\ge`):
		return -1
	}
	return 0
}

// sign reads + as 1 or − as −1. It returns 0 if neither stands here.
func (p *parser) sign() int {
	switch {
	case p.accept("+"):
		return 1
	case p.accept("-", "−", "–"):
		return -1
	}
	return 0
}

const digits = "0123456789"

func (p *parser) atAny(characters string) bool {
	r, _ := utf8.DecodeRuneInString(p.rest())
	return p.at < p.end && strings.ContainsRune(characters, r)
}

func (p *parser) digits() string {
	start := p.at
	p.at = p.end - len(strings.TrimLeft(p.rest(), digits))
	return p.line[start:p.at]
}

// number reads 12, 0.5 or 1e-3, exactly.
func (p *parser) number() *big.Rat {
	start := p.at
	length := len(p.digits())
	if p.take(".") {
		length += len(p.digits())
	}
	if p.take("e", "E") {
		p.take("+", "-")
		exponent, err := strconv.ParseUint(p.digits(), 10, 16)
		if errors.Is(err, strconv.ErrRange) {
			exponent = limits.CoefficientDigits + 1
		}
		length += int(exponent)
	}
	if length > limits.CoefficientDigits {
		p.fail(start, tooManyDigits())
		return new(big.Rat)
	}
	value, ok := new(big.Rat).SetString(p.line[start:p.at])
	if !ok {
		p.failf(start, "%q is not a number", p.line[start:p.at])
		return new(big.Rat)
	}
	if comma := p.at; p.take(",") {
		if p.digits() != "" {
			p.failf(comma, "a number has no comma; write 0.5 or 1/2, and 1000")
		} else {
			p.at = comma
		}
	}
	return value
}

func tooManyDigits() error {
	return &limits.Error{What: "a number has too many digits", Limit: limits.CoefficientDigits}
}

func tooManyTerms() error {
	return &limits.Error{What: "there are too many terms", Limit: limits.InequalityTerms, Advice: "split the file"}
}

// atVariable reports whether a variable or a run seems to start here.
func (p *parser) atVariable() bool {
	p.skip()
	return p.atAny("xXvV") || strings.HasPrefix(p.rest(), `\sum`)
}

// variables reads a variable or a run, in brackets or in LaTeX.
func (p *parser) variables() []int {
	start, text := p.at, p.rest()
	inLaTeX := text[0] == '\\' || len(text) > 1 && (text[1] == '_' || text[1] == '^')
	if inLaTeX {
		text = p.latexVariable()
	}
	variables, length, err := p.in.ScanVariables(text)
	if fault, ok := errors.AsType[*spsp.VariableError](err); ok {
		if !inLaTeX {
			start += fault.Offset
		}
		p.fail(start, err)
		return nil
	}
	if !inLaTeX {
		p.at += length
	}
	if p.terms += len(variables); p.terms > limits.InequalityTerms {
		p.fail(start, tooManyTerms())
	}
	return variables
}

// latexVariable reads the thesis's x_i^k, v_i^l or \sum_{l=a}^{b} v_i^l, or else
// x_{k,i} or v_{i,l}, and returns the same with brackets.
func (p *parser) latexVariable() string {
	var counter, run string
	start := p.at
	if p.take(`\sum`) {
		from, to := p.scripts()
		counter, from, _ = strings.Cut(from, "=")
		run = from + ".." + to
	}
	purchase := run == "" && p.accept("x", "X")
	if !purchase && !p.accept("v", "V") {
		p.expected("v")
	}
	below, above := p.scripts()
	switch {
	case run != "" && strings.TrimSpace(counter) != strings.TrimSpace(above):
		p.failf(start, `a sum runs over one product's levels, as in \sum_{l=3}^{7} v_{2}^{l}`)
	case run != "":
		above = run
	}
	switch {
	case purchase && above == "":
		return "x[" + below + "]"
	case purchase:
		return "x[" + above + "," + below + "]"
	case above == "":
		return "v[" + below + "]"
	}
	return "v[" + below + "," + above + "]"
}

// scripts reads a subscript and a superscript, in either order.
func (p *parser) scripts() (below, above string) {
	for range 2 {
		if below == "" && p.take("_") {
			below = p.script()
		} else if above == "" && p.take("^") {
			above = p.script()
		}
	}
	return below, above
}

func (p *parser) script() string {
	start := p.at
	if p.take("{") {
		inside, _, _ := strings.Cut(p.rest(), "}")
		p.at += len(inside)
		p.require("}")
		return inside
	}
	if p.digits() == "" && !p.take("l", "m", "r", `\ell`) {
		p.expected("an index")
	}
	return p.line[start:p.at]
}
