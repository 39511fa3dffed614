package notation

import (
	"encoding/json"
	"errors"
	"math/big"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
)

// ParsePoint reads "x1=1/2 x2=0.5", in which commas, semicolons or line ends may part the
// values, and "x1=x2=1/2" or a run gives one value to several variables. It also reads
// a JSON object from names to numbers, or to strings such as "1/3". A decimal is exactly
// what it says: 0.333 is 333/1000. An error is a [*SyntaxError], and name is for it.
func (n Notation) ParsePoint(name, text string) (polytope.Vector, error) {
	point, err := run(n.parser(text), (*parser).point)
	if fault, ok := errors.AsType[*SyntaxError](err); ok {
		err = ErrorAt(name, text, fault.Offset, fault.Err)
	}
	return point, err
}

// jsonObject starts with a key.
var jsonObject = words.Pattern(`^\s*\{\s*"(?:[^"\\]|\\.)*"\s*:`)

func (p *parser) point() polytope.Vector {
	point, denominator, keys := polytope.Vector{}, big.NewRat(1, 1), p.typedKeys
	p.skipGaps()
	if jsonObject().MatchString(p.rest()) {
		if fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(p.rest()), new(json.RawMessage))); ok {
			p.failf(p.at+int(fault.Offset)-1, "this is not JSON: %w", fault)
		}
		keys = p.jsonKey
	}
	for braces := p.accept("{"); p.skipGaps() && (!braces || !p.accept("}")); {
		start := p.at
		variables, value := keys(), p.value()
		p.widen(denominator, value, start)
		for _, v := range variables {
			if earlier := point[v]; earlier != nil && earlier.Cmp(value) != 0 {
				p.failf(start, "%s has the value %s already", p.names.Spell(v, 1, Term), earlier.RatString())
			}
			point[v] = new(big.Rat).Set(value)
		}
	}
	if p.skipGaps() {
		p.expected("the end of the point")
	}
	return point
}

// skipGaps passes over punctuation and comments, and reports whether anything follows.
func (p *parser) skipGaps() bool {
	for {
		if p.accept("#") {
			comment, _, _ := strings.Cut(p.rest(), "\n")
			p.at += len(comment)
		} else if !p.accept(",", ";") {
			return p.at < len(p.line)
		}
	}
}

// typedKeys reads the variables that a value is given to, up to that value.
func (p *parser) typedKeys() (variables []int) {
	if !p.atListed() {
		p.expected("a variable" + example(p.names) + ", and then = and its value")
	}
	if p.atAny(digits) && !numberedValue().MatchString(p.rest()) && !p.atNumberedLine() {
		p.failf(p.at, "this number may be a value or a node; write each value after its variable, as in %s=1/2", p.names.Spell(0, 1, Term))
	}
	for more := true; more; more = p.atVariable() {
		if variables = append(variables, p.variables()...); !p.accept("=", ":", ",", ";") && !p.atAny(digits+".-") {
			p.expected("= and a value such as 1/2")
		}
	}
	return variables
}

// A node's number is told from a row of values by a mark after it, or by a line that it shares only with its value.
var (
	numberedValue = words.Pattern(`^\d+\s*[=:]`)
	numberedLine  = words.Pattern(`^\s*\d+[\s,;]+[^\s,;]+[\s,;]*(?:#.*)?$`)
)

func (p *parser) atNumberedLine() bool {
	line, _, _ := strings.Cut(p.line[strings.LastIndexByte(p.line[:p.at], '\n')+1:], "\n")
	return numberedLine().MatchString(line)
}

// jsonKey is typedKeys in an object that is known to be valid.
func (p *parser) jsonKey() []int {
	var name string
	key := jsonString().FindString(p.rest())
	_ = json.Unmarshal([]byte(key), &name) // It is valid.
	variable, err := Lookup(p.names, name)
	if err != nil {
		p.fail(p.at, err)
	}
	p.at += len(key)
	p.require(":")
	return []int{variable}
}

// value reads a number or a fraction, with a sign, and maybe in quotes.
func (p *parser) value() *big.Rat {
	quoted, sign, value := p.accept(`"`), p.sign(), p.unsigned()
	if at := p.at; p.accept("/") {
		value = p.divide(linear{{constant, value}}, linear{{constant, p.unsigned()}}, at)[0].factor
	}
	if quoted && !p.accept(`"`) {
		p.expected("the end of the value")
	}
	if sign < 0 {
		value.Neg(value)
	}
	return value
}

func (p *parser) unsigned() *big.Rat {
	p.skip()
	value := p.number(p.rest())
	if value == nil {
		p.expected("a value such as 1/2 or 0.5")
	}
	return value
}
