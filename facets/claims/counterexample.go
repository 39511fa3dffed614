package claims

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/cliques/graph6"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
)

// Counterexample is one case in which a claim fails, with all that it takes to check it by
// hand. Its words hold names as the users wrote them, so whoever prints them must escape them.
type Counterexample struct {
	// Instance is written to JSON as an instance file is. It is nil for a graph or a model.
	Instance *spsp.Instance `json:"-"`
	// Graph is the graph6 line of a graph from [SweepGraphs].
	Graph string `json:"graph,omitempty"`
	// Member says which of a family it is.
	*Member
	// Variables are those of the Inequality. For the thesis's claims, it says that
	// their sum is at most 1.
	Variables  []string `json:"variables"`
	Inequality string   `json:"inequality"`
	// Meaning is the inequality in words, where it is a sum over an instance's variables.
	Meaning string `json:"meaning,omitempty"`
	// Says is what the claim says of the inequality, and Evidence is what is true.
	Says     string `json:"says"`
	Evidence string `json:"evidence"`

	// ViolatedBy are the variables that are 1 in an integer point that violates it.
	ViolatedBy []string `json:"violated_by,omitempty"`
	// ViolatingPoint is such a point of any other polytope, without its zeros.
	ViolatingPoint map[string]string `json:"violating_point,omitempty"`
	// ExtendedBy is a variable that can be added to it.
	ExtendedBy string `json:"extended_by,omitempty"`
	// FaceDimension is the dimension of its face, where it is valid.
	FaceDimension *int `json:"face_dimension,omitempty"`
}

type (
	plainCounterexample  Counterexample // without the methods
	storedCounterexample struct {
		*plainCounterexample
		Instance json.RawMessage `json:"instance,omitempty"`
	}
)

// MarshalJSON writes the fields, and the instance under "instance".
func (c *Counterexample) MarshalJSON() ([]byte, error) {
	var whole bytes.Buffer
	encoder := json.NewEncoder(&whole)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(storedCounterexample{(*plainCounterexample)(c), onOneLine(c.Instance)})
	return whole.Bytes(), err
}

// onOneLine returns an instance's file, or nothing for nil.
func onOneLine(in *spsp.Instance) json.RawMessage {
	var file, line bytes.Buffer
	if in != nil {
		_ = format.WriteJSON(&file, in)       // A buffer takes every write,
		_ = json.Compact(&line, file.Bytes()) // and that is JSON.
	}
	return line.Bytes()
}

// UnmarshalJSON reads what MarshalJSON writes.
func (c *Counterexample) UnmarshalJSON(data []byte) error {
	stored := storedCounterexample{plainCounterexample: (*plainCounterexample)(c)}
	err := json.Unmarshal(data, &stored)
	if err == nil && stored.Instance != nil {
		c.Instance, err = format.Read(bytes.NewReader(stored.Instance), "the instance of a counterexample")
	}
	if err == nil && c.Graph != "" {
		_, err = graph6.Parse(c.Graph, limits.SweepNodes)
	}
	return err
}

// Refute words a failed case for a [Finding]. says is a sentence on what the claim says of q, truth is what a
// check of q found, and whole is the polytope's dimension, if q is valid. For a sum that is at most 1 in a Graph, truth's
// Valid and Dimension are enough.
func (p Problem) Refute(q polytope.Inequality, says string, truth polytope.Result, whole int) *Counterexample {
	e, own, isSum := p.about(q, says), q.Variables(), p.Graph != nil && q.IsPacking()
	if isSum {
		g := p.Graph.Adjacency()
		truth.ViolatedBy, truth.Zero = polytope.Ones(apart(g, own)), slices.Collect(g.Common(own).All())
	}
	if !truth.Valid {
		left := q.Excess(truth.ViolatedBy)
		left.Add(left, new(big.Rat).SetInt(q.RHS))
		e.Evidence = fmt.Sprintf("It is not valid. %s, and there the left side is %s.", p.violation(e, truth.ViolatedBy), left.RatString())
		return e
	}
	e.FaceDimension = &truth.Dimension
	switch extension := slices.IndexFunc(truth.Zero, func(v int) bool { return !slices.Contains(own, v) }); {
	case truth.Dimension < 0:
		e.Evidence = "It is valid, but no facet: no point meets it with equality."
		return e
	case truth.Dimension == whole && p.Graph == nil:
		e.Evidence = "It is no facet, but an equation: every point meets it with equality."
	case truth.Dimension == whole-1 && isSum:
		e.Evidence = "It is a facet: no other variable conflicts with all of its own."
	case truth.Dimension == whole-1:
		e.Evidence = "It is a facet."
	case extension >= 0:
		name, why := p.Graph.Name(truth.Zero[extension]), "is 0 at each of its tight points"
		if e.ExtendedBy = name; p.Instance != nil {
			name += ", where " + p.events(truth.Zero[extension : extension+1])[0] + ","
		}
		if isSum {
			why = "conflicts with each of its variables"
		}
		e.Evidence = fmt.Sprintf("It is no facet. %s %s, so it can be added.", name, why)
	case p.Graph != nil && len(truth.Equations) > 1:
		var texts []string
		for _, equation := range truth.Equations[:min(len(truth.Equations), mostTold)] {
			texts = append(texts, notation.Over(p.Names()).Equation(equation))
		}
		e.Evidence = "It is valid, but no facet. Its tight points all meet " + words.List(texts, "and") + "."
	default:
		e.Evidence = "It is valid, but no facet."
	}
	e.Evidence += fmt.Sprintf(" Its tight points have affine rank %d, so its face has dimension %d, where the polytope has %d.", truth.Dimension+1, truth.Dimension, whole)
	return e
}

// about returns a counterexample without its evidence.
func (p Problem) about(q polytope.Inequality, says string) *Counterexample {
	own := q.Variables()
	e := &Counterexample{Instance: p.Instance, Variables: notation.Each(p.Names(), own, notation.Name), Inequality: notation.Over(p.Names()).Text(q), Says: says}
	if p.Instance != nil && p.Graph != nil && q.IsSum() {
		e.Meaning = fmt.Sprintf("At most %v of these can happen: %s.", q.RHS, strings.Join(p.events(own), "; "))
	}
	return e
}

// mostTold is the most events or equations of one sentence.
const mostTold = 8

// events says what it means for each variable of an instance's graph, or run of them, to be 1.
func (p Problem) events(nodes []int) (events []string) {
	for len(nodes) > 0 && len(events) < mostTold {
		length := notation.RunLength(p.Graph.Source, nodes)
		events, nodes = append(events, p.Graph.Spell(nodes[0], length, notation.Event)), nodes[length:]
	}
	if len(nodes) > 0 {
		events = append(events, words.Number(len(nodes))+" more")
	}
	return events
}

// violation gives e the point, and says that it is feasible.
func (p Problem) violation(e *Counterexample, point polytope.Vector) string {
	if p.Graph == nil {
		e.ViolatingPoint = map[string]string{}
		for v, value := range point {
			e.ViolatingPoint[p.Names().Spell(v, 1, notation.Name)] = value.RatString()
		}
		return "The polytope has the point " + notation.Over(p.Names()).Point(point) + ", with all else 0"
	}
	switch e.ViolatedBy = p.Graph.Names(point.Support()); {
	case len(point) == 0:
		return "Every variable may be 0"
	case p.Instance == nil:
		return "The point with only " + words.List(e.ViolatedBy, "and") + " at 1 is feasible"
	}
	return fmt.Sprintf("The point with only %s at 1, where %s, is feasible", words.List(e.ViolatedBy, "and"), words.List(p.events(point.Support()), "and"))
}
