package claims

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// Counterexample is one case in which a claim fails, with all that it takes to check
// it by hand. Its words hold no names from the instance, only variables.
type Counterexample struct {
	// Instance is written to JSON as an instance file is.
	Instance *spsp.Instance `json:"-"`
	// Variables are those of the Inequality, which says that their sum is at most 1.
	Variables  []string `json:"variables"`
	Inequality string   `json:"inequality"`
	// Says is what the claim says of the inequality, and Evidence is what is true.
	Says     string `json:"says"`
	Evidence string `json:"evidence"`

	// ViolatedBy are the variables that are 1 in an integer point that violates it.
	ViolatedBy []string `json:"violated_by,omitempty"`
	// ExtendedBy is a variable that can be added to it.
	ExtendedBy string `json:"extended_by,omitempty"`
	// FaceDimension is the dimension of its face, where it is valid.
	FaceDimension *int `json:"face_dimension,omitempty"`
}

type (
	plainCounterexample  Counterexample // without the methods
	storedCounterexample struct {
		*plainCounterexample
		Instance json.RawMessage `json:"instance"`
	}
)

// MarshalJSON writes the fields, and the instance under "instance".
func (c *Counterexample) MarshalJSON() ([]byte, error) {
	var instance, whole bytes.Buffer
	if err := format.WriteJSON(&instance, c.Instance); err != nil {
		return nil, err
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
	if err == nil {
		c.Instance, err = format.Read(bytes.NewReader(stored.Instance), "the instance of a counterexample")
	}
	return err
}

// explain puts the witness of a refuted claim into words.
func (t *trial) explain(c claim) *Counterexample {
	f := t.findings[c]
	e := &Counterexample{
		Instance:   t.in,
		Variables:  t.in.Names(f.witness),
		Inequality: strings.Join(t.in.Fold(f.witness), " + ") + " <= 1",
	}
	if c == proposition11 {
		e.Says = "Proposition 11 joins two variables exactly where a row, or the customers' choices, keep them from both being 1."
		e.Evidence = "For these two, " + f.fault + "."
		return e
	}
	if e.Says = f.fault; e.Says == "" {
		e.Says = t.says(c, f.witness)
	}
	t.addEvidence(e, f.witness)
	return e
}

func (t *trial) addEvidence(e *Counterexample, sum []int) {
	if pair := t.violation(sum); pair != nil {
		e.ViolatedBy = t.in.Names(pair)
		e.Evidence = fmt.Sprintf("It is not valid. No edge joins %s and %s, so the point with only those two at 1 is feasible, and there the sum is 2.",
			e.ViolatedBy[0], e.ViolatedBy[1])
		return
	}
	dimension, _ := t.dimension(sum)
	e.FaceDimension = &dimension
	n, extension := t.in.NumVariables(), t.extension(sum)
	verdict, joins := "It is no facet", "No variable is adjacent to all of its own"
	if dimension == n-1 {
		verdict = "It is a facet"
	}
	if extension >= 0 {
		e.ExtendedBy = t.in.Variable(extension).String()
		joins = e.ExtendedBy + " is adjacent to each of its variables, so can be added to it"
	}
	e.Evidence = fmt.Sprintf("%s. %s. Its tight points have affine rank %d, so its face has dimension %d, where the polytope has %d.",
		verdict, joins, dimension+1, dimension, n)
}

// says words what the claim says of the sum.
func (t *trial) says(c claim, sum []int) string {
	r := t.classifier.Read(sum)
	theorem, family := "Theorem 3", "(4.5)"
	if r.Family == facets.Price {
		theorem, family = "Theorem 4", "(4.6)"
	}
	member := "It is a member of " + family + t.parameters(r) + "."
	switch c {
	case padberg:
		return "Padberg's theorem says that it is a facet exactly if no variable is adjacent to all of its own."
	case lemma7:
		return fmt.Sprintf("Lemma 7 says that a maximal clique with these v's holds %v too.", t.in.Variable(t.skippedLevel(sum)))
	case theorem2:
		return member + " Theorem 2 says that it is valid."
	case theorem4Valid:
		return member + " Theorem 4 says that it is valid."
	case theorem3Sufficient, theorem4Sufficient:
		return member + " It meets the conditions of " + theorem + ", which says that it is a facet."
	case theorem3Necessary, theorem4Necessary:
		if r.Blocker >= 0 {
			return member + " " + theorem + " says that it is no facet " + t.blocker(r)
		}
		return member + " Theorem 3 says that it is no facet, because its poorest customers hold only one of its variables, where condition 2 wants two or more."
	case theorem3Complete, theorem4Complete:
		return fmt.Sprintf("%s says that every facet of this kind is a member of %s. This is none: %s.", theorem, family, r.Obstacle)
	case rows42:
		return "It is a row (4.2). The thesis concludes from Theorem 4 that each of them is a facet."
	case rows44:
		return "It is a row (4.4) of a customer below the top level. The thesis concludes from Theorem 4 that each of them is a facet."
	default:
		return "The corrected theorem gives it as a maximal clique."
	}
}

// blocker states the condition on x[k0,i0] of Theorem 3 or 4, and how r.Blocker meets it.
func (t *trial) blocker(r facets.Reading) string {
	b, groups := t.in.Variable(r.Blocker), r.Groups
	scope := ""
	if r.Family == facets.Price {
		scope = fmt.Sprintf(", with i0 other than i and k0 at level %d or above,", r.To)
	}
	sets := "its set P"
	if r.Head >= 0 {
		groups, sets = append([][]int{{r.Head}}, groups...), "its set P (for k1, that is {i})"
	}
	var richer, poorer []string
	for _, group := range groups {
		v := t.in.Variable(group[0])
		if v.Level >= b.Level {
			richer = append(richer, fmt.Sprintf("customer %d prefers %d to %s", v.Customer+1, b.Product+1, t.productSet(group)))
		}
		if v.Level <= b.Level {
			poorer = append(poorer, fmt.Sprintf("customer %d ranks %d below %s", b.Customer+1, b.Product+1, t.productSet(group)))
		}
	}
	const nobody = "the sum has no such customer"
	return fmt.Sprintf("if some x[k0,i0]%s meets two conditions: (a) each customer with an x in the sum who is at least as rich as k0 prefers i0 to all of %s, "+
		"and (b) k0 ranks i0 below all of the set P of each one who is at most as rich. %v does, with k0 = %d at level %d and i0 = %d: for (a), %s; for (b), %s.",
		scope, sets, b, b.Customer+1, b.Level, b.Product+1, cmp.Or(strings.Join(richer, ", "), nobody), cmp.Or(strings.Join(poorer, ", "), nobody))
}

// productSet writes the products of some purchases: "{1,3}".
func (t *trial) productSet(purchases []int) string {
	products := make([]string, len(purchases))
	for at, x := range purchases {
		products[at] = fmt.Sprint(t.in.Variable(x).Product + 1)
	}
	return "{" + strings.Join(products, ",") + "}"
}

// parameters words the choices that make a sum a member of its family.
func (t *trial) parameters(r facets.Reading) string {
	var parts []string
	if r.Family == facets.Price {
		levels := fmt.Sprint(r.From)
		if r.To > r.From {
			levels += fmt.Sprint("..", r.To)
		}
		parts = append(parts, fmt.Sprintf("i = %d", r.Product+1), "L = {"+levels+"}")
	}
	if r.Head >= 0 {
		parts = append(parts, fmt.Sprintf("k1 = %d", t.in.Variable(r.Head).Customer+1))
	}
	for q, group := range r.Groups {
		parts = append(parts, fmt.Sprintf("k%d = %d with P = %s", q+2, t.in.Variable(group[0]).Customer+1, t.productSet(group)))
	}
	return ", for " + strings.Join(parts, ", ")
}
