// Package study runs several methods over several instances, and sums up the runs as
// Gil Espinosa does in section 5.3 of "The Rank Pricing Problem" (2023): a table of
// mean nodes and times, and plots of the share of instances solved.
//
// Each run goes into a journal as it ends, so a study that is killed can go on
// from where it was, and shards of it can run on several machines.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/lpcheck"
	"example.com/spsp/lpcheck/internal/outside"
)

// Plan says what to run. [Plan.Add] gives it its instances.
type Plan struct {
	// Methods are auto, sll1, sll2 and enumerate, and the outside solvers cbc, glpsol
	// and highs. A solver gets SLL2, or SLL1 if it is written as in cbc:sll1. Our own sll1 and
	// sll2 separate no clique facets if they are written as in sll2:no-cliques.
	Methods []string
	Settings
	// Shard, from 1 to Shards, keeps only one share of the instances. Two zeros keep them all.
	Shard, Shards int
	// Progress, if set, is told in a line of each run as it begins.
	Progress func(status string)

	cases  []testCase
	prints map[string][]string // the fingerprints of the instances that were given each name
}

// Settings are what all the runs of a study share.
type Settings struct {
	Stock     lpcheck.Stock `json:"stock"`
	TimeLimit float64       `json:"time_limit"` // in seconds, for each run; 0 for none
	Threads   int           `json:"threads"`
}

// Check returns an error for a shard out of range, and for a method that is unknown, repeated or not installed.
func (plan *Plan) Check() error {
	if len(plan.Methods) == 0 {
		return errors.New("a study needs at least one method")
	}
	for at, method := range plan.Methods {
		if _, err := optionsOf(method); err != nil {
			return err
		} else if slices.Contains(plan.Methods[:at], method) {
			return fmt.Errorf("the method %s is given twice", method)
		}
	}
	return parallel.CheckShard(plan.Shard, plan.Shards)
}

func optionsOf(method string) (lpcheck.Options, error) {
	switch name, variant, _ := strings.Cut(method, ":"); {
	case slices.Contains([]string{"auto", "sll1", "sll2", "enumerate", "sll1:no-cliques", "sll2:no-cliques"}, method):
		return lpcheck.Options{Method: lpcheck.Method(name), NoCliques: variant != ""}, nil
	case slices.Contains([]string{"cbc", "glpsol", "highs"}, name) && (name == method || variant == "sll1" || variant == "sll2"):
		_, err := outside.Find(name)
		return lpcheck.Options{Method: lpcheck.Method(variant), Solver: name}, err
	}
	return lpcheck.Options{}, fmt.Errorf("there is no method %q; choose auto, sll1, sll2, enumerate, cbc, glpsol or highs; "+
		"a solver and its model, as in cbc:sll1; or sll1:no-cliques or sll2:no-cliques", method)
}

// Run makes the runs that the journals in a folder lack, one at a time so that their times can be
// compared. If ctx ends first, it returns the runs that are finished, and no error. A run that
// fails is among the results: the error is only that of [Plan.Check], or of the journal's file.
func (plan *Plan) Run(ctx context.Context, folder string) (*Results, error) {
	if err := plan.Check(); err != nil {
		return nil, err
	}
	plan.Threads, plan.Stock = parallel.Threads(plan.Threads), cmp.Or(plan.Stock, lpcheck.EnvyFree)
	cases, name := plan.cases, "journal"
	if plan.Shards > 0 { // Each has its own journal, since appends can overlap on a network drive.
		cases, name = nil, fmt.Sprintf("journal-%dof%d", plan.Shard, plan.Shards)
		for at := plan.Shard - 1; at < len(plan.cases); at += plan.Shards {
			cases = append(cases, plan.cases[at])
		}
	}
	journal, err := openJournal(folder, name, plan.Settings)
	if err != nil {
		return nil, err
	}
	defer func() { _ = journal.file.Close() }() // Sync has reported any error.
	results, total := &Results{Settings: plan.Settings, Methods: plan.Methods, Runs: []Run{}}, len(cases)*len(plan.Methods)
	for _, c := range cases {
		for _, method := range plan.Methods {
			c.blank.Method = method
			run, finished := journal.earlier[keyOf(c.blank)]
			if !finished && ctx.Err() == nil {
				run = plan.solve(ctx, c, fmt.Sprintf("run %d of %d", len(results.Runs)+1, total))
				if finished = run.Status == lpcheck.Optimal || ctx.Err() == nil; finished {
					err = journal.add(run)
				}
			}
			if err != nil {
				return nil, err
			} else if finished {
				results.Runs = append(results.Runs, run)
			}
		}
	}
	results.Complete = len(results.Runs) == total
	return results, nil
}

// solve fills in a case's blank run.
func (plan *Plan) solve(ctx context.Context, c testCase, number string) Run {
	run := c.blank
	if plan.Progress != nil {
		plan.Progress(fmt.Sprintf("%s: %s on %+q", number, run.Method, run.Instance))
	}
	if plan.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(plan.TimeLimit*float64(time.Second)))
		defer cancel()
	}
	opt, _ := optionsOf(run.Method)
	opt.Stock, opt.Threads = plan.Stock, plan.Threads
	start := time.Now()
	// Our check of a solver's bound is not the solver's time, and an interrupted run is not kept.
	opt.SolverDone = sync.OnceFunc(func() { run.Seconds = math.Round(time.Since(start).Seconds()*1e6) / 1e6 })
	s, err := lpcheck.Solve(outside.Impatient(ctx), c.in, opt)
	opt.SolverDone()
	switch {
	case errors.Is(err, lpcheck.ErrWrongAnswer):
		run.Status, run.Error = wrong, err.Error()
	case err != nil:
		run.Status, run.Error = failed, err.Error()
	default:
		run.Status, run.Revenue, run.Bound, run.Nodes, run.Unconfirmed = s.Status, s.Revenue, s.Bound, s.Nodes, s.Unconfirmed
	}
	return run
}
