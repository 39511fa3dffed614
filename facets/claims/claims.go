package claims

// Claim is a statement that can be tested on an instance.
type Claim struct {
	ID        string `json:"id"`
	Statement string `json:"statement"`
	// Proved is set for the claims that have a proof. A counterexample to one of
	// them shows a fault in this program. The others are false as printed.
	Proved bool `json:"proved"`
}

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
	numClaims
)

var table = [numClaims]Claim{
	padberg:            {"padberg", "a clique gives a facet exactly where it is maximal", true},
	proposition11:      {"proposition-11", "two variables are adjacent exactly where they cannot both be 1", true},
	lemma7:             {"lemma-7", "the levels of a maximal clique are consecutive", true},
	theorem2:           {"theorem-2", "each member of (4.5) is valid", true},
	theorem3Sufficient: {"theorem-3-sufficient", "a member of (4.5) that meets the conditions is a facet", false},
	theorem3Necessary:  {"theorem-3-necessary", "a member of (4.5) that is a facet meets the conditions", false},
	theorem3Complete:   {"theorem-3-complete", "each maximal clique of x's is a member of (4.5)", false},
	theorem4Valid:      {"theorem-4-valid", "each member of (4.6) is valid", false},
	theorem4Sufficient: {"theorem-4-sufficient", "a valid member of (4.6) that meets the conditions is a facet", false},
	theorem4Necessary:  {"theorem-4-necessary", "a member of (4.6) that is a facet meets the conditions", false},
	theorem4Complete:   {"theorem-4-complete", "each maximal clique with a v is a member of (4.6)", false},
	rows42:             {"rows-4.2-facets", "each row (4.2) is a facet", false},
	rows44:             {"rows-4.4-facets", "each row (4.4) below the top level is a facet", false},
	correctedPurchase:  {"corrected-purchase", "the corrected theorem gives exactly the maximal cliques of x's", true},
	correctedPrice:     {"corrected-price", "head + run + tail gives exactly the maximal cliques with a v", true},
}

// IDs returns the ID of every claim, in the order of the results.
func IDs() []string {
	ids := make([]string, len(table))
	for at, c := range table {
		ids[at] = c.ID
	}
	return ids
}

// Status is how a claim came out.
type Status string

const (
	// Holds says that every case was checked, and none failed.
	Holds Status = "holds"
	// Refuted says that a case failed, whether or not all were checked.
	Refuted Status = "refuted"
	// Skipped says that no case failed, but that not all were checked.
	Skipped Status = "skipped"
)

// Result is the outcome of testing one claim.
type Result struct {
	Claim
	Status Status `json:"status"`
	// Checked counts the cases: pairs of variables for Proposition 11, and
	// inequalities for the other claims.
	Checked int64 `json:"checked"`
	// Counterexample is the smallest one found, where the claim is refuted.
	Counterexample *Counterexample `json:"counterexample"`
	// Reason says why some cases were not checked. It is empty where all were.
	Reason string `json:"reason"`
}

// settle sets the status from the other fields.
func (r *Result) settle() {
	switch {
	case r.Counterexample != nil:
		r.Status = Refuted
	case r.Reason != "":
		r.Status = Skipped
	default:
		r.Status = Holds
	}
}
