package claims

import (
	"context"
	"errors"
	"slices"

	"example.com/spsp/intersection"
)

// claim is a position in the table.
type claim int

const (
	padberg claim = iota
	proposition11
	lemma7
	theorem2
	theorem3Sufficient
	theorem3Necessary
	theorem3Complete
	theorem4Valid
	theorem4Sufficient
	theorem4Necessary
	theorem4Complete
	rows42
	rows44
	correctedPurchase
	correctedPrice
	cutFacets
	numClaims
)

const (
	readClique       = "Definition 14 keeps the word clique for what is here a maximal clique."
	readConditions   = "Theorem 3 is read with ∪ for the ∩ of its condition 2, and with Theorem 4's indices in (a) and (b)."
	readInterval     = "Theorem 4 is read with an interval for its set L of levels."
	readLastSentence = "Theorem 4's last sentence is read as about the cliques with a v, though it says those with only x's."
)

var table = [numClaims]Claim{
	padberg:            {"padberg", "a clique gives a facet exactly where it is maximal", true, readClique},
	proposition11:      {"proposition-11", "two variables are adjacent exactly where they cannot both be 1", true, ""},
	lemma7:             {"lemma-7", "the levels of a maximal clique are consecutive", true, ""},
	theorem2:           {"theorem-2", "each member of (4.5) is valid", true, ""},
	theorem3Sufficient: {"theorem-3-sufficient", "a member of (4.5) that meets the conditions is a facet", false, readConditions},
	theorem3Necessary:  {"theorem-3-necessary", "a member of (4.5) that is a facet meets the conditions", false, readConditions},
	theorem3Complete:   {"theorem-3-complete", "each maximal clique of x's is a member of (4.5)", false, ""},
	theorem4Valid:      {"theorem-4-valid", "each member of (4.6) is valid", false, readInterval},
	theorem4Sufficient: {"theorem-4-sufficient", "a valid member of (4.6) that meets the conditions is a facet", false, readInterval},
	theorem4Necessary:  {"theorem-4-necessary", "a member of (4.6) that is a facet meets the conditions", false, readInterval},
	theorem4Complete:   {"theorem-4-complete", "each maximal clique with a v is a member of (4.6)", false, readLastSentence},
	rows42:             {"rows-4.2-facets", "each row (4.2) is a facet", false, ""},
	rows44:             {"rows-4.4-facets", "each row (4.4) below the top level is a facet", false, ""},
	correctedPurchase:  {"corrected-purchase", "the corrected theorem gives exactly the maximal cliques of x's", true, ""},
	correctedPrice:     {"corrected-price", "head + run + tail gives exactly the maximal cliques with a v", true, ""},
	cutFacets:          {"cuts-3.26-facets", "a member of (3.26) is a facet of SLL2's polytope exactly where Q is empty", true, ""},
}

// A kind is the sums without a v, or those with one, and the claims that speak of them.
type kind struct {
	theorem, family                                   string
	valid, sufficient, necessary, complete, corrected claim
}

var (
	purchaseSums = kind{"Theorem 3", "(4.5)", theorem2, theorem3Sufficient, theorem3Necessary, theorem3Complete, correctedPurchase}
	priceSums    = kind{"Theorem 4", "(4.6)", theorem4Valid, theorem4Sufficient, theorem4Necessary, theorem4Complete, correctedPrice}
)

func (t *trial) kindOf(sum []int) *kind {
	if sum[len(sum)-1] < t.in.NumPurchases() {
		return &purchaseSums
	}
	return &priceSums
}

// thesis is the [Suite] of the table.
type thesis struct{}

func (thesis) Claims() []Claim { return slices.Clone(table[:]) }

func (thesis) Test(ctx context.Context, p Problem, cases int64) ([]Finding, error) {
	if p.Instance == nil || p.Graph != nil && p.Graph.EdgeChoice() != intersection.AllEdges {
		return nil, errors.New("the thesis's claims speak only of an instance's graph with all its edges")
	} else if ctx.Err() != nil {
		return slices.Repeat([]Finding{{Reason: Stopped}}, int(numClaims)), ctx.Err()
	}
	g, err := intersection.New(p.Instance, intersection.AllEdges)
	if err != nil {
		return slices.Repeat([]Finding{{Reason: err.Error()}}, int(numClaims)), nil
	}
	return newTrial(ctx, g, cases).run()
}
