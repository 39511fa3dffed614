package claims

import (
	"cmp"
	"slices"

	"example.com/spsp/cliques/graph6"
	"example.com/spsp/spsp/limits"
)

// Status is how a claim came out.
type Status string

const (
	// Holds says that every case was checked, and none failed.
	Holds Status = "holds"
	// Refuted says that a case failed, whether or not all were checked.
	Refuted Status = "refuted"
	// Skipped says that no case failed, but that not all were checked, or that a
	// claim of a [Suite] stated none.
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
	// RefutedOn counts the problems on which a case failed. It is nil only where a
	// survey was read from JSON that lacks it.
	RefutedOn *int64 `json:"refuted_on,omitempty"`
	// Truncated is the outcome with truncated lists, under [Options.Truncated]. It is
	// skipped where the lists cannot be truncated.
	Truncated *Result `json:"truncated,omitempty"`
}

// The reasons for skipping that do not depend on the claim.
const (
	// Stopped is the reason of a claim that was not finished when the context ended.
	Stopped = "the run was stopped first"
	noCase  = "it stated no case"
)

// note takes in what was found on one problem. Only a counterexample that is the smallest so far is put into words.
func (r *Result) note(f Finding, p Problem) {
	if f.Explain != nil {
		*r.RefutedOn++
		if r.Counterexample == nil || compareProblems(&Counterexample{Instance: p.Instance, Graph: p.line, Member: p.Member}, r.Counterexample) < 0 {
			r.Counterexample = f.Explain()
			r.Counterexample.Graph, r.Counterexample.Member = p.line, p.Member
		}
	}
	r.count(f.Checked, f.Reason)
}

// add takes in the result on other problems.
func (r *Result) add(other Result) {
	if r.RefutedOn != nil && other.RefutedOn != nil {
		r.RefutedOn = new(*r.RefutedOn + *other.RefutedOn)
	} else {
		r.RefutedOn = nil
	}
	if e := other.Counterexample; e != nil && (r.Counterexample == nil || compareProblems(e, r.Counterexample) < 0) {
		r.Counterexample = e
	}
	r.count(other.Checked, other.Reason)
	if r.Truncated != nil {
		r.Truncated.add(*other.Truncated)
	}
}

func (r *Result) count(checked int64, reason string) {
	if r.Checked += checked; r.Reason == noCase && (r.Checked > 0 || reason != "") {
		r.Reason = reason
	} else if reason != noCase {
		r.Reason = max(r.Reason, reason) // Any one will do, if it is the same in every order.
	}
	r.settle()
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

// compareProblems puts the counterexample on the smaller member, graph or instance first, and
// breaks every tie within a sweep.
func compareProblems(e, f *Counterexample) int {
	if e.Member != nil {
		return cmp.Or(e.NumVariables-f.NumVariables, e.Number-f.Number)
	} else if e.Instance == nil {
		g, _ := graph6.Parse(e.Graph, limits.SweepNodes) // Each was parsed as it was read.
		h, _ := graph6.Parse(f.Graph, limits.SweepNodes)
		return cmp.Or(g.NumNodes()-h.NumNodes(), g.NumEdges()-h.NumEdges(), cmp.Compare(e.Graph, f.Graph))
	}
	a, b := e.Instance, f.Instance
	order := cmp.Or(len(a.Customers())-len(b.Customers()), len(a.Products())-len(b.Products()), a.NumPurchases()-b.NumPurchases(), a.NumLevels()-b.NumLevels())
	for k := 0; order == 0 && k < len(a.Customers()); k++ {
		order = cmp.Or(a.CustomerLevel(k)-b.CustomerLevel(k), slices.Compare(a.List(k), b.List(k)))
	}
	return order
}
