// Package claims tests statements about a polytope by computation: those of chapter 4 of Gil
// Espinosa, "The Rank Pricing Problem" (2023), with the two corrected theorems, or those of any
// other [Suite], such as a user's conjecture.
//
// [Verify] and [VerifyProblem] test every claim on one problem, and [Sweep] on many. What a claim
// says comes from its text, and what is true comes from the edges and from exact ranks. A claim
// holds only where all of its cases were checked.
package claims

import (
	"context"
	"errors"

	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// Claim is a statement that can be tested on a problem.
type Claim struct {
	ID        string `json:"id"`
	Statement string `json:"statement"`
	// Proved is set for the claims that have a proof. A counterexample to one of
	// them shows a fault in this program. The thesis's others are false as printed.
	Proved bool `json:"proved"`
	// Reading says where the claim departs from the printed text, as in repairing a slip.
	Reading string `json:"reading,omitempty"`
}

// Suite is a set of claims. Package conjecture makes one from a user's script. Goroutines share it.
type Suite interface {
	Claims() []Claim
	// Test returns a finding for each of the claims. cases is [Options.Cases]. If ctx ends
	// first, the findings come with its error, and the unfinished ones give [Stopped] as their
	// reason. With any other error there are none.
	Test(ctx context.Context, p Problem, cases int64) ([]Finding, error)
}

// Problem is what claims are tested on: an instance, the stable sets of a Graph, or any other Polyhedron.
// An instance needs neither of those, as a suite builds the one that it speaks of.
type Problem struct {
	Instance   *spsp.Instance
	Graph      *intersection.Graph
	Polyhedron *problem.Polyhedron
	// Input, if set, is what it was read as, for a model's rows and parameters.
	Input *problem.Problem
	// Member is set in a family.
	Member *Member

	line string // in graph6, for a graph of a stream
}

// Names returns those of the Graph's or the Polyhedron's variables.
func (p Problem) Names() notation.Names {
	if p.Graph == nil {
		return p.Polyhedron.Source
	}
	return p.Graph.Source
}

// Finding is the outcome of one claim on one problem.
type Finding struct {
	Checked int64  // the cases
	Failed  int64  // those among them that failed, where a suite counts them
	Reason  string // why some were not checked
	// Explain is set if a case failed, and puts it into words. Most are never called.
	Explain func() *Counterexample
}

// Options says what to test, and bounds the work. The zero value tests the thesis's claims on
// the lists as they are given.
type Options struct {
	// Cases is the most cases that each search examines. 0 chooses a number that keeps
	// the whole to seconds, from the size of the graph. A negative one means no limit.
	Cases int64
	// Truncated asks for a second verdict, in [Result.Truncated], on the lists as
	// [spsp.Instance.Truncate] cuts them. The thesis's proofs lean on such lists.
	Truncated bool
	// Suite, if set, is tested in place of the thesis's claims. A claim of it that
	// states no case anywhere is skipped.
	Suite Suite
}

func (opt Options) suite() Suite {
	if opt.Suite == nil {
		return thesis{}
	}
	return opt.Suite
}

// Claims returns those that are tested, in the order of the results.
func (opt Options) Claims() []Claim { return opt.suite().Claims() }

// Verify tests every claim on the instance. If ctx ends first, it returns ctx's
// error beside the results, in which the unfinished claims are skipped. With any
// other error there are no results.
func Verify(ctx context.Context, in *spsp.Instance, opt Options) ([]Result, error) {
	return VerifyProblem(ctx, Problem{Instance: in}, opt)
}

// VerifyProblem is [Verify] for any problem. All but an instance need opt.Suite, and get no second verdict.
func VerifyProblem(ctx context.Context, p Problem, opt Options) ([]Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	opt.Truncated = opt.Truncated && p.Instance != nil
	survey := newSurvey(Scope{}, opt)
	err := survey.test(ctx, p, opt)
	if err != nil && !isStop(ctx, err) {
		return nil, err
	}
	return survey.Claims, err
}

func isStop(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}
