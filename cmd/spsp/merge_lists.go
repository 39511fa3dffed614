package main

import (
	"fmt"
	"math/big"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/internal/words"
)

func init() {
	mergers["facets"] = merger{run: mergeFacets}
	mergers["cliques"] = merger{run: mergeCliques}
}

func mergeFacets(j *job, set shard.Set) error {
	var whole facetsTotals
	for at, f := range set {
		var share facetsTotals
		if err := f.Decode(&share, "variables", "edges", "dimension", "cliques", "facets", "families", "printed"); err != nil {
			return err
		}
		if err := mergeCheckCount(f, big.NewInt(int64(share.Cliques))); err != nil {
			return err
		}
		if at == 0 {
			whole = share
		} else {
			whole.add(share)
		}
	}
	if j.format == "text" {
		mergeFacetsText(j, whole)
	} else if err := mergeJSON(j, set, whole); err != nil {
		return err
	}
	return facetsAgainstPadberg(whole.Summary)
}

// add adds another shard's counts. The rest is the same in every shard.
func (t *facetsTotals) add(share facetsTotals) {
	t.Cliques += share.Cliques
	t.Facets += share.Facets
	t.Families.Purchase += share.Families.Purchase
	t.Families.Price += share.Families.Price
	t.Printed.Agrees += share.Printed.Agrees
	t.Printed.OutsideFamily += share.Printed.OutsideFamily
	t.Printed.Denied += share.Printed.Denied
	t.Printed.NotApplicable += share.Printed.NotApplicable
}

// mergeFacetsText writes the counts. The shards do not hold the instance's names.
func mergeFacetsText(j *job, t facetsTotals) {
	j.printf("Graph      %s, %s\n", words.Count(t.Variables, "variable"), words.Count(t.Edges, "edge"))
	facetsCounts(j, t.Summary, "", "exact affine rank")
	facetsVerdicts(j, t.Summary, t.Note != "", "")
	facetsRowTable(j, t.Rows)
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
	if err != nil {
		return err
	}
	return list.finish(totals)
}
