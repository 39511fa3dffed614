package study

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
)

// The statuses of a run that has no solution.
const (
	failed lpcheck.Status = "failed" // The method refused the instance, or a solver broke down.
	wrong  lpcheck.Status = "wrong"  // The replay of the customers' choices, or better prices, refuted the answer.
)

// Run is one method's result on one instance.
type Run struct {
	Instance    string `json:"instance"`
	Fingerprint string `json:"fingerprint"` // of its contents
	shape
	Method      string         `json:"method"`
	Status      lpcheck.Status `json:"status"`
	Revenue     spsp.Money     `json:"revenue"`
	Bound       spsp.Money     `json:"bound"`
	Nodes       int64          `json:"nodes"`
	Seconds     float64        `json:"seconds"`
	Error       string         `json:"error,omitempty"`
	Unconfirmed bool           `json:"unconfirmed,omitempty"` // as in [lpcheck.Solution]
}

// Results are the runs of a study, by instance and then by method.
type Results struct {
	Settings
	Methods  []string `json:"methods"`
	Complete bool     `json:"complete"` // false if the study was interrupted
	Runs     []Run    `json:"runs"`
}

// Disagreements describes each two runs that cannot both be right, since one has
// prices that earn more than the other's bound, and each run that is refuted.
func (r *Results) Disagreements() []string {
	found, bounded := []string{}, map[string][]Run{}
	for _, run := range r.Runs {
		if run.Status == wrong {
			found = append(found, fmt.Sprintf("%s: %s: %s", run.Instance, run.Method, run.Error))
		}
		if run.Error != "" {
			continue
		}
		for _, other := range bounded[run.Instance] {
			for _, pair := range [][2]Run{{run, other}, {other, run}} {
				if high, low := pair[0], pair[1]; high.Revenue.Cmp(low.Bound) > 0 {
					found = append(found, fmt.Sprintf("%s: %s earns %s, but %s says that no prices earn more than %s", run.Instance, high.Method, high.Revenue, low.Method, low.Bound))
				}
			}
		}
		bounded[run.Instance] = append(bounded[run.Instance], run)
	}
	return found
}

// Warnings describes the runs that failed, and those whose optimum is unconfirmed.
func (r *Results) Warnings() (found []string) {
	for _, run := range r.Runs {
		if run.Status == failed {
			found = append(found, fmt.Sprintf("%s: %s counts as unsolved: %s", run.Instance, run.Method, strings.Join(strings.Fields(run.Error), " ")))
		} else if run.Unconfirmed && run.Status == lpcheck.Optimal {
			found = append(found, fmt.Sprintf("%s: %s counts as solved, but that %s is optimal is only the solver's word", run.Instance, run.Method, run.Revenue))
		}
	}
	return found
}

// Merge joins the complete results of all the shards of a plan, given in the order
// of their numbers. Threads is 0 if the shards differ in it.
func Merge(shards []*Results) (*Results, error) {
	if slices.ContainsFunc(shards, func(r *Results) bool { return r == nil || !r.Complete }) {
		return nil, errors.New("a shard is missing or incomplete")
	}
	if len(shards) == 0 || len(shards[0].Methods) == 0 {
		return nil, errors.New("there are no methods to merge the runs of")
	}
	whole := &Results{Settings: shards[0].Settings, Methods: shards[0].Methods, Complete: true, Runs: []Run{}}
	runs := 0
	for _, share := range shards {
		if share.Stock != whole.Stock || share.TimeLimit != whole.TimeLimit {
			return nil, errors.New("the shards' runs are not those of one study: their stock or time limit differs")
		}
		runs += len(share.Runs)
		if share.Threads != whole.Threads {
			whole.Threads = 0
		}
	}
	// The cases were dealt out in turn, each with one run for each method.
	each := len(whole.Methods)
	for dealt := 0; len(whole.Runs) < runs; dealt++ {
		share, from := shards[dealt%len(shards)], dealt/len(shards)*each
		if from+each > len(share.Runs) || !slices.EqualFunc(share.Runs[from:from+each], whole.Methods, func(run Run, method string) bool { return run.Method == method }) {
			return nil, errors.New("the shards' runs are not those of one study: some are missing")
		}
		whole.Runs = append(whole.Runs, share.Runs[from:from+each]...)
	}
	return whole, nil
}
