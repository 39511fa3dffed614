package claims

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"sync"

	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
)

// Survey is the outcome of a sweep.
type Survey struct {
	Scope
	// Instances counts the problems.
	Instances int64 `json:"instances"`
	// TruncatedInstances counts those on which the results' Truncated rest.
	TruncatedInstances int64 `json:"truncated_instances,omitempty"`
	// Claims sum each claim's cases over the problems, and keep the smallest that refutes it.
	Claims []Result `json:"claims"`
	// Sizes has a row for each member of a family, in order.
	Sizes []size `json:"sizes,omitempty"`
}

// Member names one problem of a family: a file, or a script with some parameters.
type Member struct {
	// Number is its place in the sweep, from 1. The sweep fills it in, and NumVariables.
	Number       int                        `json:"number"`
	File         string                     `json:"file"`
	Parameters   map[string]json.RawMessage `json:"parameters,omitempty"`
	Polytope     string                     `json:"polytope"`
	NumVariables int                        `json:"num_variables"`
	// Model is the text of a file that holds it. Only a counterexample keeps that.
	Model string `json:"model,omitempty"`
}

// Label gives the file and the parameters: "tour.star n=6".
func (m Member) Label() string {
	label := m.File
	for _, name := range slices.Sorted(maps.Keys(m.Parameters)) {
		value, _ := json.Marshal(m.Parameters[name]) // This takes a shard's blanks out.
		label += " " + name + "=" + string(value)
	}
	return label
}

// size is how the claims came out on one member, in the order of the survey's.
type size struct {
	Member
	Dimension *int    `json:"dimension"` // nil where it was not found
	Claims    []tally `json:"claims"`
}

type tally struct {
	Checked  int64 `json:"checked"`
	Held     int64 `json:"held"`
	Complete bool  `json:"complete"`
}

func sizeOf(ctx context.Context, p Problem, findings []Finding) size {
	s := size{Member: *p.Member}
	if s.Model = ""; p.Polyhedron == nil {
		s.Dimension = new(s.NumVariables)
	} else if span, err := p.Polyhedron.AffineHull(ctx); err == nil {
		s.Dimension = new(span.Dimension)
	}
	for _, f := range findings {
		s.Claims = append(s.Claims, tally{f.Checked, f.Checked - f.Failed, f.Reason == ""})
	}
	return s
}

// newSurvey returns that of no problem.
func newSurvey(scope Scope, opt Options) *Survey {
	s := &Survey{Scope: scope}
	for _, c := range opt.Claims() {
		r := Result{Claim: c, Status: Holds, RefutedOn: new(int64)}
		if opt.Suite != nil {
			r.Status, r.Reason = Skipped, noCase
		}
		if opt.Truncated {
			r.Truncated = &Result{Claim: c, Status: r.Status, Reason: r.Reason, RefutedOn: new(int64)}
		}
		s.Claims = append(s.Claims, r)
	}
	return s
}

// A verdict waits for the findings on a problem.
type verdict func() ([]Finding, error)

func (opt Options) verdictOn(ctx context.Context, p Problem) verdict {
	return sync.OnceValues(func() ([]Finding, error) { return opt.suite().Test(ctx, p, opt.Cases) })
}

// test adds one problem to the survey.
func (s *Survey) test(ctx context.Context, p Problem, opt Options) error {
	first := opt.verdictOn(ctx, p)
	truncated, second := s.secondVerdict(ctx, p.Instance, first, opt)
	findings, err := first()
	if findings == nil {
		return err
	} else if p.Member != nil {
		s.Sizes = append(s.Sizes, sizeOf(ctx, p, findings))
	}
	for c, f := range findings {
		s.Claims[c].note(f, p)
	}
	if second != nil {
		findings, fault := second()
		if fault == nil {
			s.TruncatedInstances++
		} else if isStop(ctx, fault) || errors.Is(fault, polytope.ErrCertificate) {
			err = fault
		} else { // A script may name a variable that the truncated lists lack. The first verdict stands.
			findings = slices.Repeat([]Finding{{Reason: fault.Error()}}, len(s.Claims))
		}
		for c, f := range findings {
			s.Claims[c].Truncated.note(f, Problem{Instance: truncated})
		}
	}
	if err == nil {
		s.Instances++
	}
	return err
}

// secondVerdict returns that on the truncated instance, or nil where there is to be none.
func (s *Survey) secondVerdict(ctx context.Context, in *spsp.Instance, first verdict, opt Options) (*spsp.Instance, verdict) {
	if !opt.Truncated {
		return nil, nil
	}
	truncated, err := in.Truncate()
	switch {
	case err != nil:
		return nil, func() ([]Finding, error) { return nil, err }
	case truncated.NumPurchases() == in.NumPurchases():
		return in, first
	case s.Customers > 0 && s.Random == 0: // The sweep takes every instance, so that one has its own turn.
		return nil, nil
	}
	second := opt.verdictOn(ctx, Problem{Instance: truncated})
	if s.Customers == 0 && opt.Suite == nil { // No sweep has the other cores. But a script's lines are printed in order.
		go func() { _, _ = second() }() // The caller's own call gets them.
	}
	return truncated, second
}

// Add takes in the survey of another shard of the same sweep. The order in which
// shards are added does not matter.
func (s *Survey) Add(other *Survey) error {
	same := func(a, b Result) bool { return a.ID == b.ID && (a.Truncated == nil) == (b.Truncated == nil) }
	if s.Scope != other.Scope || !slices.EqualFunc(s.Claims, other.Claims, same) {
		return errors.New("the two sweeps differ in their instances or their claims")
	} else if slices.ContainsFunc(slices.Concat(s.Claims, other.Claims), s.isForeign) {
		return errors.New("a counterexample is not one of the sweep's instances or graphs")
	}
	s.Sizes = append(s.Sizes, other.Sizes...)
	slices.SortFunc(s.Sizes, func(a, b size) int { return a.Number - b.Number })
	s.Instances += other.Instances
	s.TruncatedInstances += other.TruncatedInstances
	for c := range s.Claims {
		s.Claims[c].add(other.Claims[c])
	}
	return nil
}

// isForeign reports whether a result holds what no sweep of this kind gives.
func (s *Survey) isForeign(r Result) bool {
	if e := r.Counterexample; e != nil && ((e.Member != nil) != (s.Family > 0) || e.Member == nil && ((e.Instance != nil) != (s.Customers > 0) || e.Instance == nil && e.Graph == "")) {
		return true
	}
	return r.Truncated != nil && (r.Truncated.Truncated != nil || s.isForeign(*r.Truncated))
}
