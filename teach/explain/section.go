package explain

import (
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/notation"
)

// Section is some lines under a heading.
type Section struct {
	Heading string `json:"heading"`
	Lines   []Line `json:"lines"`
}

// Line is a sentence or, by its mark, a list's "item", a "formula", or a condition that "holds" or "fails".
type Line struct {
	Mark string `json:"mark,omitempty"`
	Text string `json:"text"`
}

const fails = "fails"

func (s *Section) add(mark, format string, args ...any) *Section {
	s.Lines = append(s.Lines, Line{mark, fmt.Sprintf(format, args...)})
	return s
}

func (s *Section) say(format string, args ...any) *Section  { return s.add("", format, args...) }
func (s *Section) item(format string, args ...any) *Section { return s.add("item", format, args...) }
func (s *Section) formula(text string) *Section             { return s.add("formula", "%s", text) }

// check adds a condition, and returns whether it holds.
func (s *Section) check(holds bool, format string, args ...any) bool {
	if holds {
		s.add("holds", format, args...)
	} else {
		s.add(fails, format, args...)
	}
	return holds
}

// longestList is the most terms that are spelt out in one sentence, and longerList the most items of a list.
const (
	longestList = 12
	longerList  = 3 * longestList
)

// some lets add tell the first few of count items, and says how many more there are.
func (s *Section) some(count int, add func(at int)) {
	for at := range min(count, longerList) {
		add(at)
	}
	if count > longerList {
		s.item("and %s more", words.Number(count-longerList))
	}
}

func shortList(items []string, last string) string {
	if more := len(items) - longestList; more > 1 {
		return strings.Join(items[:longestList], ", ") + " " + last + " " + words.Number(more) + " more"
	}
	return words.List(items, last)
}

func (e *Explainer) term(v int) string                { return e.names.Spell(v, 1, notation.Term) }
func (e *Explainer) text(s notation.Statement) string { return e.notation.Write(s, notation.Term) }

// terms lists variables, with runs of levels folded, and a word before the last.
func (e *Explainer) terms(variables []int, last string) string {
	return shortList(e.graph.Fold(variables), last)
}

// spelt joins the variables one by one.
func spelt(source notation.Names, variables []int, between string) string {
	return strings.Join(notation.Each(source, variables, notation.Term), between)
}

// without returns the variables that are not among some others, which are in rising order.
func without(variables, others []int) []int {
	return slices.DeleteFunc(slices.Clone(variables), func(v int) bool {
		_, found := slices.BinarySearch(others, v)
		return found
	})
}
