package notation

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// ParseStatement reads one inequality or equation with rational coefficients. It takes <=, ≤, >=, ≥ and =;
// 2x[1,2], 2*x[1,2], 1/2, 0.5 and brackets; terms on both sides; and variables as the names
// scan them. It also takes a line or an entry of any list that spsp
// prints as text, CSV, JSON or LaTeX, and a row as PORTA prints it. An error is a [*SyntaxError].
func (n Notation) ParseStatement(text string) (Statement, error) {
	return n.parser(text).pasted((*parser).entry)
}

// Parse is [Notation.ParseStatement] where only an inequality will do. It returns it as "≤" in whole numbers and lowest terms.
func (n Notation) Parse(text string) (polytope.Inequality, error) {
	s, err := n.ParseStatement(text)
	if s.Relation == polytope.Equal {
		return polytope.Inequality{}, &SyntaxError{Text: text, Offset: max(0, strings.LastIndex(text, "=")), Err: errors.New("an equation is two inequalities; write <= or >=")}
	}
	return s.Inequality, err
}

// statement = sum relation sum
func (p *parser) statement() Statement {
	start := p.at
	left, direction := p.sum(), p.either(atMost, atLeast)
	switch {
	case direction != 0:
	case p.atAny("<>"):
		p.failf(p.at, "a strict inequality has no face; write <= or >=")
	case !p.accept("==", "="):
		p.expected("+, -, <= or >=")
	}
	right := p.sum()
	if p.accept(",", ";", "."); !p.done() {
		if at := p.at; p.either(atMost, atLeast) != 0 || p.atAny("=") {
			p.failf(at, "this is a second relation; give one inequality at a time")
		}
		p.expected("+, - or the end of the inequality")
	}
	if !left.hasVariable() && right.hasVariable() { // 1 >= x is about x.
		left, right, direction = right, left, -direction
	}
	s := p.atMostZero(append(left, right.times(-1)...).times(direction), start)
	if direction < 0 {
		s.Relation, s.Scale = polytope.AtLeast, new(big.Rat).Neg(s.Scale)
	} else if direction == 0 {
		s.Relation = polytope.Equal
	}
	return s
}

// linear is a sum of multiples of variables and of the constant.
type linear []part

type part struct {
	variable int
	factor   *big.Rat // may be shared, so is never modified
}

const constant = -1

// unit is the factor of a term without a number. It is shared, and never leaves the parser.
var unit = big.NewRat(1, 1)

func sumOf(variables []int) linear {
	l := make(linear, len(variables))
	for at, v := range variables {
		l[at] = part{v, unit}
	}
	return l
}

func (l linear) hasVariable() bool {
	return slices.ContainsFunc(l, func(t part) bool { return t.variable != constant })
}

// times negates l in place if the sign is negative.
func (l linear) times(sign int) linear {
	for at := 0; sign < 0 && at < len(l); at++ {
		l[at].factor = new(big.Rat).Neg(l[at].factor)
	}
	return l
}

// sum = product {sign product}
func (p *parser) sum() (total linear) {
	for sign := 1; sign != 0; sign = p.sign() {
		if total = append(total, p.product().times(sign)...); len(total) > 2*p.names.NumVariables()+64 { // Memory must not grow with the repeats.
			total = p.merged(total, p.at)
		}
	}
	return total
}

// lastNumber ends a formula as its number in a paper does.
var lastNumber = words.Pattern(`^\([\d.]+\)[\s$\\.,;]*(?:#.*)?$`)

// product = factor {["*" | "/"] factor}, where no sign is needed before a variable or a bracket
func (p *parser) product() linear {
	product := p.factor()
	for {
		p.skip()
		switch at := p.at; {
		case p.accept("/", "÷"):
			product = p.divide(product, p.factor(), at)
		case p.atAny("(") && lastNumber().MatchString(p.rest()):
			p.failf(at, rowNumberOrFactor)
		case p.accept("*", "·", "⋅", "×", `\cdot`, `\times`) || p.atVariable() || p.atAny("("):
			product = p.multiply(product, p.factor(), at)
		default:
			return product
		}
	}
}

// factor = {sign} (number | variable | "(" sum ")" | \frac{sum}{sum})
func (p *parser) factor() linear {
	sign := 1
	for next := p.sign(); next != 0; next = p.sign() {
		sign *= next
	}
	switch at := p.at; {
	case p.atVariable():
		return sumOf(p.variables()).times(sign)
	case p.atAny("("):
		return p.group("(", ")").times(sign)
	case p.accept(`\frac`, `\tfrac`, `\dfrac`):
		return p.divide(p.group("{", "}"), p.group("{", "}"), at).times(sign)
	}
	value := p.coefficient()
	if value == nil {
		p.expected("a number or a variable" + example(p.names))
	}
	return linear{{constant, value}}.times(sign)
}

func (p *parser) group(opener, closer string) linear {
	if p.depth++; p.depth > limits.Nesting {
		p.fail(p.at, &limits.Error{What: "too many brackets are open", Limit: limits.Nesting})
	}
	p.require(opener)
	inside := p.sum()
	p.require(closer)
	p.depth--
	return inside
}

func (p *parser) multiply(a, b linear, at int) linear {
	if b.hasVariable() {
		a, b = b, a
	}
	if b.hasVariable() {
		p.failf(at, "a + or - is missing here: variables cannot be multiplied")
	}
	p.spend(len(a)-1, at) // A long chain of factors must not take quadratic time.
	scale := p.merged(b, at)[0].factor
	for i, t := range a {
		if a[i].factor = scale; t.factor != unit {
			a[i].factor = p.bounded(new(big.Rat).Mul(t.factor, scale), at)
		}
	}
	return a
}

func (p *parser) divide(a, b linear, at int) linear {
	divisor := p.merged(b, at)[0].factor
	if b.hasVariable() {
		p.failf(at, "this divides by a variable; write 1/2 before it, or /2 after it")
	} else if divisor.Sign() == 0 {
		p.failf(at, "this divides by 0")
	}
	return p.multiply(a, linear{{constant, new(big.Rat).Inv(divisor)}}, at)
}

// bounded returns x, unless it is past the limit.
func (p *parser) bounded(x *big.Rat, at int) *big.Rat {
	const mostBits = limits.CoefficientDigits * 10 / 3 // log₂ 10 < 10/3
	if x.Num().BitLen() > mostBits || !x.IsInt() && x.Denom().BitLen() > mostBits {
		p.fail(at, tooManyDigits())
	}
	return x
}

// widen makes a common denominator serve for x too.
func (p *parser) widen(denominator, x *big.Rat, at int) {
	if !x.IsInt() {
		missing := new(big.Rat).Mul(x, denominator).Denom()
		p.bounded(denominator.Mul(denominator, new(big.Rat).SetInt(missing)), at)
	}
}

// merged sorts l, which is not empty, and adds up the parts of each variable. The constant comes first.
func (p *parser) merged(l linear, at int) linear {
	slices.SortFunc(l, func(a, b part) int { return cmp.Compare(a.variable, b.variable) })
	merged := l[:1]
	for _, t := range l[1:] {
		if last := &merged[len(merged)-1]; last.variable == t.variable {
			last.factor = p.bounded(new(big.Rat).Add(last.factor, t.factor), at)
		} else {
			merged = append(merged, t)
		}
	}
	return merged
}

// atMostZero returns the statement l ≤ 0.
func (p *parser) atMostZero(l linear, at int) Statement {
	l = p.merged(append(l, part{constant, new(big.Rat)}), at)
	denominator := big.NewRat(1, 1)
	for _, t := range l {
		p.widen(denominator, t.factor, at)
	}
	whole := func(x *big.Rat) *big.Int {
		if exact.IsOne(denominator.Num()) {
			return x.Num()
		}
		return p.bounded(new(big.Rat).Mul(x, denominator), at).Num()
	}
	q := polytope.Inequality{Terms: make([]polytope.Term, 0, len(l)-1), RHS: new(big.Int).Neg(whole(l[0].factor))}
	for _, t := range l[1:] {
		if t.factor.Sign() != 0 {
			q.Terms = append(q.Terms, polytope.Term{Variable: t.variable, Coefficient: whole(t.factor)})
		}
	}
	s := inLowestTerms(q)
	if !exact.IsOne(denominator.Num()) {
		s.Scale = denominator.Quo(s.Scale, denominator)
	}
	for i, t := range s.Terms {
		s.Terms[i].Coefficient = p.kept(t.Coefficient, at)
	}
	s.RHS = p.kept(s.RHS, at)
	p.spend(extraTerms, at)
	return s
}

// extraTerms is the memory of a statement, and of a number that is not shared, in terms.
const extraTerms = 3

// kept returns x as a statement keeps it. Small numbers are shared, and the others count against the limit.
func (p *parser) kept(x *big.Int, at int) *big.Int {
	if x.BitLen() > 16 {
		p.spend(extraTerms+x.BitLen()/128, at)
		return new(big.Int).Set(x)
	} else if p.small[x.Int64()] == nil {
		p.small[x.Int64()] = new(big.Int).Set(x)
	}
	return p.small[x.Int64()]
}
