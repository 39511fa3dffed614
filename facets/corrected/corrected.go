// Package corrected describes the maximal cliques of the intersection graph by two
// theorems that replace Theorems 3 and 4 of Gil Espinosa, "The Rank Pricing Problem"
// (2023). docs/theorems.md proves them. Both need one budget for each customer.
//
// Purchase cliques, which have no v, are the maximal cliques among the x's whose
// poorest customers hold two or more of the nodes, or are at the top level M.
//
// Price cliques are the sums head + v[i,a..b] + tail. With H(i,b) the x[k,j] that
// have σ(k) ≥ b and i ≻ₖ j:
//
//   - the tail is a maximal clique of H(i,b), and b = M or the tail has a customer at level b;
//   - the head is empty and a = 1, or it is one x[k,i] with σ(k) < b and a = σ(k) + 1.
//
// [Cliques] generates all the cliques, and [Count] counts them without visiting each.
package corrected

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/big"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/corrected/internal/descent"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// ErrBudgetsByProduct refuses an instance of which the theorems do not speak.
var ErrBudgetsByProduct = errors.New("the corrected theorems need one budget for each customer, and this instance has budgets by product")

var errEnough = errors.New("the caller wants no more cliques")

// partsPerBlock keeps the parts of one block before those of the next.
const partsPerBlock int64 = 1 << 36

// Cliques yields the maximal cliques of g as the theorems give them: the purchase
// cliques, then the price cliques by product and last level. It searches among the
// x's only. The options and the values mean what they do in [cliques.Maximal]:
// the cliques are the caller's to keep, unless opt.Reuse is set.
func Cliques(ctx context.Context, g *intersection.Graph, opt cliques.Options) iter.Seq2[cliques.Clique, error] {
	return func(yield func(cliques.Clique, error) bool) {
		if err := list(ctx, g, opt, yield); err != nil && !errors.Is(err, errEnough) {
			yield(cliques.Clique{}, err)
		}
	}
}

func list(ctx context.Context, g *intersection.Graph, opt cliques.Options, yield func(cliques.Clique, error) bool) error {
	if g.Instance() == nil || g.EdgeChoice() != intersection.AllEdges {
		return errors.New("the corrected theorems describe only an instance's graph, with all its edges")
	} else if err := check(g.Instance(), opt); err != nil {
		return err
	}
	var c cliques.Clique
	return eachTail(ctx, g, opt, func(b *block, tail cliques.Clique) error {
		if opt.Shards > 1 {
			c.Part = int(int64(b.number)*partsPerBlock) + tail.Part
		}
		for _, h := range b.heads {
			if size := b.size(h, tail.Nodes); size < opt.MinSize {
				continue
			} else if !opt.Reuse {
				c.Nodes = make([]int, 0, size)
			}
			if c.Nodes = b.appendClique(c.Nodes[:0], h, tail.Nodes); !yield(c, nil) {
				return errEnough
			}
		}
		return nil
	})
}

// Count returns the number of maximal cliques of the instance's graph. If ctx ends
// first, it returns the count so far with ctx's error. The options are those of
// [cliques.Count]. The shards' counts add up to the whole, but need not be those of
// the shards of [Cliques].
//
// With up to 64 listed products it visits no clique, and builds no graph. With more,
// or with opt.Containing or opt.MinSize, it visits each tail and multiplies by its heads.
func Count(ctx context.Context, in *spsp.Instance, opt cliques.Options) (*big.Int, error) {
	if err := check(in, opt); err != nil {
		return nil, err
	}
	// With one level there is nothing to merge.
	if len(in.Listed()) > descent.MostProducts || len(opt.Containing) > 0 || opt.MinSize > 1 || in.NumLevels() <= 1 || in.NumPurchases() > limits.GraphNodes {
		return countByBlocks(ctx, in, opt)
	}
	return descent.Count(ctx, in, opt)
}

func countByBlocks(ctx context.Context, in *spsp.Instance, opt cliques.Options) (*big.Int, error) {
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		return nil, err
	}
	total, shown := int64(0), 0
	err = eachTail(ctx, g, opt, func(b *block, tail cliques.Clique) error {
		if opt.Progress != nil && b.number > shown {
			opt.Progress(words.Count(total, "clique"))
			shown = b.number
		}
		if len(tail.Nodes) >= opt.MinSize {
			total += int64(len(b.heads))
			return nil
		}
		for _, h := range b.heads {
			if b.size(h, tail.Nodes) >= opt.MinSize {
				total++
			}
		}
		return nil
	})
	return big.NewInt(total), err
}

func check(in *spsp.Instance, opt cliques.Options) error {
	if in.BudgetsByProduct() {
		return ErrBudgetsByProduct
	}
	return cmp.Or(parallel.CheckShard(opt.Shard, opt.Shards), index.All("variable", opt.Containing, in.NumVariables()))
}
