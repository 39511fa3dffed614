package claims

import (
	"fmt"
	"iter"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/splitmix"
)

// checkCliques tests the claims that speak of every maximal clique, and returns a
// census of the cliques. The members that are facets are among them, by Padberg's
// theorem, so this settles necessity too.
func (t *trial) checkCliques() *census {
	found, ranks := new(census), t.allow("cliques to rank", padberg)
	budget := t.allow("maximal cliques", padberg, lemma7, theorem3Necessary, theorem3Complete,
		theorem4Necessary, theorem4Complete, correctedPurchase, correctedPrice)
	for clique := range budget.meter(t.maximal()) {
		kind, verdict, facet := t.kindOf(clique), t.classifier.Classify(clique), t.isFacet(clique)
		found.add(kind.corrected, clique)
		if kind.corrected == correctedPrice {
			t.record(lemma7, t.skippedLevel(clique) < 0, clique)
		}
		t.record(padberg, facet, clique)
		t.record(kind.complete, verdict != facets.OutsideFamily, clique)
		if facet && verdict != facets.OutsideFamily {
			t.record(kind.necessary, verdict == facets.Agrees, clique)
		}
		t.checkSmaller(clique, ranks)
	}
	found.whole = !budget.out
	return found
}

func (t *trial) maximal() iter.Seq2[cliques.Clique, error] {
	return cliques.Maximal(t.ctx, t.adjacency, cliques.Options{Threads: 1, Reuse: true})
}

func (t *trial) generated() iter.Seq2[cliques.Clique, error] {
	return t.generate(t.ctx, t.g, cliques.Options{Threads: 1, Reuse: true})
}

// checkSmaller tests that a maximal clique less any one node gives no facet. Every
// clique that is not maximal lies in one of these, and so does its face, so that
// covers the "only if" of Padberg's theorem.
func (t *trial) checkSmaller(clique []int, ranks *allowance) {
	// Where the members were too many, these are the likeliest to refute sufficiency.
	hunting := t.findings[theorem4Sufficient].Reason != "" && (!t.isRefuted(theorem3Sufficient) || !t.isRefuted(theorem4Sufficient))
	// The certifier keeps a stack of the members, with those that came back last on top. Going
	// to and fro takes those out first, which halves its work.
	t.backward = !t.backward && !hunting
	for step := 0; step < len(clique) && len(clique) > 1 && ranks.spend(); step++ {
		at := step
		if t.backward {
			at = len(clique) - 1 - step
		}
		t.sum = append(append(t.sum[:0], clique[:at]...), clique[at+1:]...)
		t.record(padberg, !t.isFacet(t.sum), t.sum)
		if hunting && t.classifier.Classify(t.sum) == facets.Agrees {
			t.judge(t.sum, facets.Agrees, t.probe)
		}
	}
}

// skippedLevel returns a v that lies between two of the clique's and is not in it, or -1.
func (t *trial) skippedLevel(clique []int) int {
	for at := len(clique) - 1; at > 0 && clique[at-1] >= t.in.NumPurchases(); at-- {
		if clique[at-1] != clique[at]-1 {
			return clique[at] - 1
		}
	}
	return -1
}

// census sums up a list of cliques, whatever its order, in constant memory.
type census struct {
	of    [numClaims]struct{ count, digest uint64 }
	whole bool
}

func (c *census) add(by claim, clique []int) {
	var hash uint64
	for _, v := range clique {
		hash = splitmix.Mix(hash + uint64(v) + 1)
	}
	c.of[by].count++
	c.of[by].digest += hash
}

// checkCorrected tests that each sum that the corrected theorems give is a maximal
// clique, and that they give as many as Bron–Kerbosch found. The digests guard against
// a repeat that makes up for a gap.
func (t *trial) checkCorrected(found *census) {
	var given census
	budget := t.allow("maximal cliques", correctedPurchase, correctedPrice)
	for sum := range budget.meter(t.generated()) {
		by := t.kindOf(sum).corrected
		given.add(by, sum)
		t.record(by, t.adjacency.IsClique(sum) && t.adjacency.Common(sum).First() < 0, sum)
	}
	for _, c := range []claim{correctedPurchase, correctedPrice} {
		if found.whole && !budget.out && !t.isRefuted(c) && given.of[c] != found.of[c] {
			t.findMiscount(c)
		}
	}
}

// findMiscount finds the maximal cliques that a corrected theorem does not give exactly once.
func (t *trial) findMiscount(c claim) {
	times, budget := map[string]int{}, t.allow("maximal cliques", c)
	for sum := range budget.meter(t.generated()) {
		times[fmt.Sprint(sum)]++
	}
	if budget.out {
		return
	}
	for clique := range t.allow("maximal cliques", c).meter(t.maximal()) {
		if n := times[fmt.Sprint(clique)]; n != 1 && t.kindOf(clique).corrected == c {
			t.refute(c, clique, fmt.Sprintf("The corrected theorem gives it %d times, not once.", n))
		}
	}
}

// apart returns two of the nodes that are not adjacent, or nil.
func apart(g *cliques.Graph, nodes []int) []int {
	before := bitset.New(g.NumNodes())
	for _, b := range nodes {
		if !before.Within(g.Neighbours(b)) {
			before.AndNot(before, g.Neighbours(b))
			return []int{before.First(), b}
		}
		before.Add(b)
	}
	return nil
}
