package page

import (
	"context"
	"fmt"
	"slices"

	"example.com/spsp/cliques/holes"
	"example.com/spsp/polytope"
	"example.com/spsp/teach/explain"
)

// Store is the answers that a report has worked out beforehand. The explanations of thousands of
// facets share most of their lines and many of their sections, so each is kept once and known by
// its number.
type Store struct {
	Lines    []explain.Line    `json:"lines"`
	Sections [][]int           `json:"sections"` // lines, of which the first is the heading
	Answers  map[string]stored `json:"answers"`  // by the text that asks for each

	offered  []string
	lines    map[explain.Line]int
	sections map[string]int
}

// stored is an answer whose sections are numbers.
type stored struct {
	*Answer
	Sections []int `json:"sections"`
}

// intern returns the place of a value in a list, to which it is added unless its key has a place.
func intern[K comparable, V any](list *[]V, places map[K]int, key K, value V) int {
	place, known := places[key]
	if !known {
		place, places[key], *list = len(*list), len(*list), append(*list, value)
	}
	return place
}

// About what a number, and the brackets and keys of an entry, take in JSON.
const numberBytes, entryBytes = 5, 24

// add returns the numbers of some sections, and adds to bytes about what they take in JSON.
func (d *Store) add(sections []*explain.Section, bytes *int) []int {
	number := func(line explain.Line) int {
		before := len(d.Lines)
		place := intern(&d.Lines, d.lines, line, line)
		if place == before {
			d.Lines[place].Text, *bytes = Visible(line.Text), *bytes+entryBytes+len(line.Text)
		}
		return place
	}
	numbers := make([]int, len(sections))
	for at, s := range sections {
		lines := []int{number(explain.Line{Text: s.Heading})}
		for _, line := range s.Lines {
			lines = append(lines, number(line))
		}
		before := len(d.Sections)
		numbers[at] = intern(&d.Sections, d.sections, fmt.Sprint(lines), lines)
		*bytes += numberBytes * (1 + len(lines)*(len(d.Sections)-before))
	}
	return numbers
}

// NewStore returns an empty store.
func NewStore() *Store {
	return &Store{Answers: map[string]stored{}, lines: map[explain.Line]int{}, sections: map[string]int{}}
}

// offer notes that a button of the page asks for the inequality with this text.
func (s *Study) offer(text string) string {
	if s.Store != nil {
		s.Store.offered = append(s.Store.offered, text)
	}
	return text
}

// storeAnswers works out all that has been offered. Of a small graph it adds the first odd holes,
// which are what a reader is most likely to pick after a clique.
func (s *Study) storeAnswers(ctx context.Context, _ *Update) (any, error) {
	const paths = 1_000_000 // a tenth of a second
	if left := MostRows; s.Graph != nil && s.Names.NumVariables() <= mostHullNodes {
		for hole, err := range holes.Odd(ctx, s.Graph.Adjacency(), holes.Options{MostPaths: paths}) {
			if left--; err != nil || left < 0 {
				break
			}
			s.offer(s.Notation.Text(polytope.Sum(slices.Sorted(slices.Values(hole)), int64(len(hole)/2))))
		}
	}
	for _, text := range s.Store.offered {
		if _, known := s.Store.Answers[text]; known {
			continue
		}
		q, err := s.Notation.ParseStatement(text)
		if err != nil {
			return nil, err
		}
		answer, err := s.Explain(ctx, q)
		if err != nil {
			return nil, err
		}
		s.Store.Answers[text] = stored{answer, s.Store.add(answer.Sections, new(int))}
	}
	return nil, nil
}
