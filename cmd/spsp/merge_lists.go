package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
)

// mergePolytope names the polytope as the shards do, if they do.
func mergePolytope(j *job, set shard.Set) {
	if named := new(polytopeKeys); set[0].Decode(named, "polytope") == nil {
		j.subject = &problem.Problem{Polytope: named.Polytope}
		j.printCaveats()
	}
}

func mergeFacets(j *job, set shard.Set) error {
	keys := []string{"variables", "edges", "dimension", "cliques", "facets"}
	ofInstance := slices.ContainsFunc(set, func(f *shard.File) bool { return f.Decode(&struct{}{}, "families") == nil })
	if ofInstance {
		keys = append(keys, "families", "printed", "rows")
	}
	var whole facetsTotals
	for at, f := range set {
		var share facetsTotals
		if err := f.Decode(&share, keys...); err != nil {
			return err
		} else if err := mergeCheckCount(f, big.NewInt(int64(share.Cliques))); err != nil {
			return err
		} else if ofInstance && (share.Families == nil || share.Printed == nil) {
			return f.Damaged(errors.New(`its "families" or "printed" is null`))
		}
		if at == 0 { // All but the counts is the same in every shard.
			whole = share
		} else {
			whole.Merge(share.Summary)
		}
	}
	mergePolytope(j, set)
	if j.format != "text" {
		return cmp.Or(mergeJSON(j, set, whole), facetsAgainstPadberg(whole.Summary))
	}
	if whole.PackingTotals != nil && whole.PackingRows > 0 {
		whole.print(j)
	}
	j.printf("Graph      %s, %s\n", words.Count(whole.Variables, "variable"), words.Count(whole.Edges, "edge"))
	whole.printCounts(j, "", "exact affine rank")
	if ofInstance {
		whole.printVerdicts(j, "")
		whole.printRowTable(j)
	}
	return facetsAgainstPadberg(whole.Summary)
}

func mergeCliques(j *job, set shard.Set) error {
	whole := cliquesTotals{Cliques: new(big.Int), Complete: true}
	for _, f := range set {
		var share cliquesTotals
		if err := f.Decode(&share, "cliques"); err != nil {
			return err
		}
		if err := mergeCheckCount(f, share.Cliques); err != nil {
			return err
		}
		whole.Cliques.Add(whole.Cliques, share.Cliques)
	}
	mergePolytope(j, set)
	if j.format == "text" {
		j.printf("%s\n", words.Count(whole.Cliques, "maximal clique"))
		return nil
	}
	return mergeJSON(j, set, whole)
}

func mergeCheckCount(f *shard.File, cliques *big.Int) error {
	if cliques == nil || cliques.Sign() < 0 || f.Entries >= 0 && cliques.Cmp(big.NewInt(f.Entries)) != 0 {
		return f.Damaged(fmt.Errorf("it cannot have %v cliques", cliques))
	}
	return nil
}

// mergeJSON writes the shards' lists as one, if they have any, and then the totals.
func mergeJSON(j *job, set shard.Set, totals any) error {
	if set[0].Entries < 0 {
		return j.writeJSON(totals)
	}
	list := jsonList{job: j}
	_, err := drain(j, set.List(), 0, func(entry []byte) error {
		if err := j.ctx.Err(); err != nil {
			return err
		}
		return list.write(append(list.entry(), entry...))
	})
	if isStop(err) && j.path == "" { // What has been printed cannot be taken back, as a file's draft can.
		return cmp.Or(list.finish(map[string]any{"complete": false}), incomplete("%s; the list is cut short", j.whyStopped()))
	} else if err != nil {
		return err
	}
	return list.finish(totals)
}
