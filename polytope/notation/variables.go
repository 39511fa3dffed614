package notation

import (
	"errors"
	"math/big"
	"slices"
	"strings"
)

// ParseAny reads a statement, or else a list of variables and runs, such as "x[1,2] v[2,3..7]", as the
// inequality that they sum to at most 1. A variable counts as often as it is listed, and commas or plus
// signs may part them. An error is a [*SyntaxError].
func (n Notation) ParseAny(text string) (s Statement, isList bool, err error) {
	list, listErr := n.parser(text).pasted((*parser).clique)
	afterNames := text[strings.LastIndexAny(text, `]"`)+1:] // A name may hold the marks of a relation too.
	isList = listErr == nil && !strings.ContainsAny(afterNames, relationMarks)
	s, err = n.ParseStatement(text)
	switch {
	case isList && (err != nil || startsWithVariable(n.names, text)): // A statement would take names in quotes for a pasted clique.
		return list, true, nil
	case err != nil && listErr != nil:
		err = likelier(text, err, listErr)
	}
	return s, false, err
}

// ParseSum reads a left side alone, such as "2 x1 + x2", or a list as [Notation.ParseAny] does.
// The statement says that it is at most 0. An error is a [*SyntaxError].
func (n Notation) ParseSum(text string) (Statement, error) {
	s, err := run(n.parser(text), func(p *parser) Statement {
		sum := p.sum()
		if !p.done() {
			p.expected("+, - or the end of the sum")
		}
		return p.atMostZero(sum, 0)
	})
	if len(s.Terms) > 0 { // Numbers alone are a graph's nodes.
		return s, nil
	}
	list, listErr := n.parser(text).pasted((*parser).clique)
	if err := likelier(text, err, listErr); err != nil {
		return Statement{}, err
	}
	list.RHS = new(big.Int)
	return State(list.Inequality), nil
}

// ParseVariables returns the variables of what [Notation.ParseAny] reads, in rising order and each once.
// There is at least one. A name alone needs no quotes, and "<= 1" may follow a list, so a clique can be
// pasted from any list that spsp prints. An error is a [*SyntaxError].
func (n Notation) ParseVariables(text string) ([]int, error) {
	if found := find(n.names, text); found != nil {
		return found, nil
	}
	s, err := n.parser(text).pasted((*parser).clique)
	if err != nil {
		s, _, err = n.ParseAny(text)
	}
	if err == nil && len(s.Terms) == 0 {
		err = &SyntaxError{Text: text, Err: errors.New("no variable is left in this inequality")}
	}
	return s.Variables(), err
}

// likelier chooses between the errors of reading a text as a sum and as a list. Either may be nil.
func likelier(text string, asSum, asList error) error {
	sum, failed := errors.AsType[*SyntaxError](asSum)
	list, both := errors.AsType[*SyntaxError](asList)
	if failed && (hasRelation(text) || hasMarks(text) || jsonObject().MatchString(text) || both && sum.Offset > list.Offset) {
		return asSum
	}
	return asList
}

// ParseOrder reads variables and runs, parted by spaces or commas, and keeps their order.
// An error is a [*SyntaxError].
func (n Notation) ParseOrder(text string) ([]int, error) {
	return run(n.parser(text), func(p *parser) (order []int) {
		for l := (listing{parser: p}); p.skipGaps(); {
			start := p.at
			next := l.next()
			if slices.ContainsFunc(next, func(v int) bool { return slices.Contains(order, v) }) {
				p.failf(start, "this variable is in the order already")
			}
			order = append(order, next...)
		}
		return order
	})
}

// clique reads variables among the punctuation of a sum, a set or a JSON array, and
// returns the inequality that they sum to at most 1.
func (p *parser) clique() Statement {
	start, l, variables := p.at, listing{parser: p}, []int{}
	for {
		if p.atListed() && (p.scanned.err == nil || !p.atAny(`"'`)) {
			variables = append(variables, l.next()...)
		} else if !p.accept("+", ",", ";", `"`, "'", "[", "]", "{", "}") {
			break
		}
	}
	if at := p.at; len(variables) == 0 || !p.done() && (!p.accept(atMost...) || !p.accept("1") || !p.done()) {
		p.at = at
		p.expected("a variable" + example(p.names))
	}
	return p.atMostZero(append(sumOf(variables), part{constant, big.NewRat(-1, 1)}), start)
}

// listing is a parser within a list of variables. Where numbers stand for nodes and names are written too,
// a number may be meant as a coefficient, and is refused.
type listing struct {
	*parser
	hasName  bool
	number   string // the name that its first such number stands for
	numberAt int
}

// next reads a variable, a run or a numbered node.
func (l *listing) next() []int {
	if !l.atListed() {
		l.expected("a variable" + example(l.names))
	}
	start, isNumber := l.at, l.atAny(digits)
	variables := l.variables()
	if !isNumber {
		l.hasName = true
	} else if name := l.names.Spell(variables[0], 1, Name); l.number == "" && name != l.line[start:l.at] {
		l.number, l.numberAt = name, start
	}
	if l.hasName && l.number != "" {
		l.failf(l.numberAt, "this number may be a coefficient or the variable %s; write a sum with + between its terms, or each variable by its name", l.number)
	}
	return variables
}
