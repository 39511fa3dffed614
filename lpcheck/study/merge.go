package study

import (
	"errors"
	"slices"
)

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
		if runs += len(share.Runs); share.Threads != whole.Threads {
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
