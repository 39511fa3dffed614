package claims

import (
	"bytes"
	"encoding/json"
	"fmt"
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
	// Origin says which member of a family it is, from [SweepFamily].
	*Origin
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
	var instance, whole bytes.Buffer
	if c.Instance != nil {
		if err := format.WriteJSON(&instance, c.Instance); err != nil {
			return nil, err
		}
	}
	encoder := json.NewEncoder(&whole)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(storedCounterexample{(*plainCounterexample)(c), instance.Bytes()})
	return whole.Bytes(), err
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

// Counterexample words a failed case for a [Finding]: says is a sentence on what the claim says
// of q, and truth is what [inequality.Checker.Check] found. For a sum that is at most 1, its
// Valid and Dimension are enough. The problem must have its Graph.
func (p Problem) Counterexample(q polytope.Inequality, says string, truth polytope.Result) *Counterexample {
	e, own := p.about(q, says), q.Variables()
	if q.IsPacking() {
		truth.ViolatedBy, truth.Zero = polytope.Ones(apart(p.Graph.Adjacency(), own)), slices.Collect(p.Graph.Adjacency().Common(own).All())
		truth.Facet = truth.Dimension == p.Graph.NumVariables()-1
	}
	if !truth.Valid {
		e.ViolatedBy = p.Graph.Names(truth.ViolatedBy.Support())
		e.Evidence = fmt.Sprintf("It is not valid. %s, and there the left side is %v.", p.point(truth.ViolatedBy.Support()), q.At(truth.ViolatedBy.Support()))
		return e
	}
	e.FaceDimension = &truth.Dimension
	extension := slices.IndexFunc(truth.Zero, func(v int) bool { return !slices.Contains(own, v) })
	switch {
	case truth.Dimension < 0:
		e.Evidence = "It is valid, but no facet: no point meets it with equality."
		return e
	case truth.Facet && q.IsPacking():
		e.Evidence = "It is a facet: no other variable conflicts with all of its own."
	case truth.Facet:
		e.Evidence = "It is a facet."
	case extension < 0:
		e.Evidence = "It is valid, but no facet."
		if len(truth.Equations) > 1 {
			e.Evidence += " Its tight points all meet " + p.equations(truth.Equations) + "."
		}
	default:
		why := "is 0 at each of its tight points"
		if q.IsPacking() {
			why = "conflicts with each of its variables"
		}
		e.ExtendedBy = p.Graph.Name(truth.Zero[extension])
		e.Evidence = fmt.Sprintf("It is no facet. %s %s, so it can be added.", p.variable(truth.Zero[extension]), why)
	}
	e.Evidence += fmt.Sprintf(" Its tight points have affine rank %d, so its face has dimension %d, where the polytope has %d.",
		truth.Dimension+1, truth.Dimension, p.Graph.NumVariables())
	return e
}

// about returns a counterexample without its evidence.
func (p Problem) about(q polytope.Inequality, says string) *Counterexample {
	own := q.Variables()
	e := &Counterexample{Instance: p.Instance, Variables: p.Graph.Names(own), Inequality: notation.Over(p.Graph.Source).Text(q), Says: says}
	if p.Instance != nil && q.IsSum() {
		e.Meaning = fmt.Sprintf("At most %v of these can happen: %s.", q.RHS, strings.Join(p.events(own), "; "))
	}
	return e
}

// mostTold is the most events or equations of one sentence.
const mostTold = 8

// events says what it means for each variable, or run of them, to be 1.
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

func (p Problem) variable(node int) string {
	if p.Instance == nil {
		return p.Graph.Name(node)
	}
	return p.Graph.Name(node) + ", where " + p.Graph.Spell(node, 1, notation.Event) + ","
}

// point says that a stable set is feasible.
func (p Problem) point(nodes []int) string {
	switch {
	case len(nodes) == 0:
		return "Every variable may be 0"
	case p.Instance == nil:
		return "The point with only " + words.List(p.Graph.Names(nodes), "and") + " at 1 is feasible"
	}
	return fmt.Sprintf("The point with only %s at 1, where %s, is feasible", words.List(p.Graph.Names(nodes), "and"), words.List(p.events(nodes), "and"))
}

func (p Problem) equations(all []polytope.Equation) string {
	var texts []string
	for _, e := range all[:min(len(all), mostTold)] {
		texts = append(texts, notation.Over(p.Graph.Source).Equation(e))
	}
	return words.List(texts, "and")
}
