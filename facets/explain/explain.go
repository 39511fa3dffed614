package explain

import (
	"fmt"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/facets/internal/phrase"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// Explanation is an answer with its reasons.
type Explanation struct {
	Subject  string // as it is written: "x[1,2] + v[2,1] <= 1"
	Answer   string // in a sentence or two
	Sections []Section
	// Face is set for an inequality, and Pair for a pair.
	Face *Face
	Pair *Pair
}

// Section is some lines under a heading.
type Section struct {
	Heading string `json:"heading"`
	Lines   []Line `json:"lines"`
}

// TightPoints heads the section that tells the points of a [Face] in words.
const TightPoints = "Tight points"

// Line is a sentence, or one item of a list.
type Line struct {
	Mark Mark   `json:"mark,omitempty"`
	Text string `json:"text"`
}

// Mark is the kind of a line. A plain sentence has none.
type Mark string

// The marks of a list's item, of an inequality on a line of its own, and of a condition.
const (
	Formula Mark = "formula"
	Item    Mark = "item"
	Holds   Mark = "holds"
	Fails   Mark = "fails"
)

func (s *Section) say(format string, args ...any)  { s.add("", format, args...) }
func (s *Section) item(format string, args ...any) { s.add(Item, format, args...) }

func (s *Section) add(mark Mark, format string, args ...any) {
	s.Lines = append(s.Lines, Line{mark, fmt.Sprintf(format, args...)})
}

// check adds a condition, and returns whether it holds.
func (s *Section) check(holds bool, format string, args ...any) bool {
	mark := Fails
	if holds {
		mark = Holds
	}
	s.add(mark, format, args...)
	return holds
}

// Explainer explains the variables and inequalities of one graph. It keeps scratch
// space, so each goroutine needs its own.
type Explainer struct {
	in         *spsp.Instance
	graph      *intersection.Graph
	classifier *facets.Classifier
}

// New returns an explainer for g, which must have all the edges of Proposition 11:
// the theorems speak of no other graph.
func New(g *intersection.Graph) (*Explainer, error) {
	if g.EdgeChoice() != intersection.AllEdges {
		return nil, fmt.Errorf("only the graph with all the edges of Proposition 11 can be explained")
	}
	return &Explainer{g.Instance(), g, facets.NewClassifier(g.Instance())}, nil
}

// longestList is the most terms or items that are spelt out in one place.
const longestList = 12

func (e *Explainer) customer(k int) string { return phrase.Customer(e.in, k) }
func (e *Explainer) product(i int) string  { return phrase.Product(e.in, i) }

// named gives a variable with its meaning: "x[2,3] (family buys box)".
func (e *Explainer) named(index int) string {
	return fmt.Sprintf("%s (%s)", e.in.Variable(index), phrase.Variable(e.in, index))
}

// terms lists variables, with runs of levels folded.
func (e *Explainer) terms(variables []int) string { return shortList(e.in.Fold(variables), "and") }

// products lists the products of some purchases.
func (e *Explainer) products(purchases []int) []string {
	names := make([]string, len(purchases))
	for at, x := range purchases {
		names[at] = e.product(e.in.Variable(x).Product)
	}
	return names
}

func shortList(items []string, last string) string {
	if more := len(items) - longestList; more > 1 {
		return strings.Join(items[:longestList], ", ") + " " + last + " " + words.Number(more) + " more"
	}
	return words.List(items, last)
}

// groups splits rising variables into each customer's x's and each run of a product's v's.
func (e *Explainer) groups(variables []int) (groups [][]int) {
	from := 0
	for at := 1; at <= len(variables); at++ {
		if at == len(variables) || !e.sameGroup(variables[at-1], variables[at]) {
			groups, from = append(groups, variables[from:at:at]), at
		}
	}
	return groups
}

func (e *Explainer) sameGroup(a, b int) bool {
	s, t := e.in.Variable(a), e.in.Variable(b)
	return s.Customer == t.Customer && (s.Kind == spsp.Purchase || s.Product == t.Product && b == a+1)
}

// event says what it means for one of a group to be 1: "family buys box or stalls".
func (e *Explainer) event(group []int) string {
	first, last := e.in.Variable(group[0]), e.in.Variable(group[len(group)-1])
	switch {
	case first.Kind == spsp.Purchase:
		return e.customer(first.Customer) + " buys " + shortList(e.products(group), "or")
	case len(group) == 1:
		return phrase.Variable(e.in, group[0])
	}
	return fmt.Sprintf("%s costs from %s to %s", e.product(first.Product), e.in.Price(first.Level), e.in.Price(last.Level))
}
