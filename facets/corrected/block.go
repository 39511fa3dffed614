package corrected

import (
	"context"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// A block is the price cliques of one product i and one last level b, or all the
// purchase cliques. Each of its heads goes with each of its tails.
type block struct {
	in             *spsp.Instance
	graph          *cliques.Graph
	number         int   // its place among the blocks
	product, level int   // -1 and 0 for the purchase cliques
	nodes          []int // where the tails are found, in rising order
	heads          []head
}

// head is an x[k,i], or -1 for the empty head, with the level a at which the run starts after it.
type head struct{ purchase, first int }

// eachTail visits the tails that fall to opt's shard, block by block, until visit gives an error.
// Each is in the slice of the last.
func eachTail(ctx context.Context, g *intersection.Graph, opt cliques.Options, visit func(*block, cliques.Clique) error) error {
	in, blocks := g.Instance(), 0
	take := func(product, level int) error {
		b := &block{in: in, graph: g.Adjacency(), number: blocks, product: product, level: level}
		b.findNodes()
		if ctx.Err() != nil || len(b.nodes) == 0 && (product < 0 || level < in.NumLevels()) {
			return ctx.Err()
		}
		blocks++
		return b.search(ctx, opt, visit)
	}
	err := take(-1, 0)
	for _, i := range in.Listed() {
		for level := 1; level <= in.NumLevels() && err == nil; level++ {
			err = take(i, level)
		}
	}
	return err
}

// findNodes finds all the x's, or those of H(i,b) that are at level b or adjacent to one that
// is. No other can be in a tail, or extend one.
func (b *block) findNodes() {
	in := b.in
	if b.product < 0 {
		for x := range in.NumPurchases() {
			b.nodes = append(b.nodes, x)
		}
		return
	}
	if !slices.ContainsFunc(in.Listers(b.product), func(k int) bool { return in.CustomerLevel(k) == b.level }) {
		return
	}
	near := bitset.New(in.NumVariables())
	for _, k := range in.Listers(b.product) {
		if in.CustomerLevel(k) < b.level {
			continue
		}
		for _, j := range in.List(k)[in.Rank(k, b.product)+1:] {
			x := in.X(k, j)
			if b.nodes = append(b.nodes, x); in.CustomerLevel(k) == b.level {
				near.Or(near, b.graph.Neighbours(x))
				near.Add(x)
			}
		}
	}
	slices.Sort(b.nodes)
	b.nodes = slices.DeleteFunc(b.nodes, func(x int) bool { return !near.Has(x) })
}

// findHeads finds those of the cliques that hold all the variables. It returns the nodes that
// their tails must hold, as places in b.nodes.
func (b *block) findHeads(variables []int) (required []int) {
	if b.heads = []head{{-1, 1}}; b.product >= 0 {
		for _, k := range b.in.Listers(b.product) {
			if level := b.in.CustomerLevel(k); level < b.level {
				b.heads = append(b.heads, head{b.in.X(k, b.product), level + 1})
			}
		}
	}
	for _, node := range variables {
		if at, found := slices.BinarySearch(b.nodes, node); found {
			required = append(required, at)
			continue
		}
		v := b.in.Variable(node)
		b.heads = slices.DeleteFunc(b.heads, func(h head) bool {
			inRun := v.Kind == spsp.Price && v.Product == b.product && h.first <= v.Level && v.Level <= b.level
			return !inRun && h.purchase != node
		})
	}
	return required
}

// smallBlock is the most nodes at which starting threads costs more than it saves.
const smallBlock = 64

// search is [eachTail] for one block.
func (b *block) search(ctx context.Context, opt cliques.Options, visit func(*block, cliques.Clique) error) error {
	if opt.Containing = b.findHeads(opt.Containing); opt.Shards > 1 {
		opt.Shard = (opt.Shard+b.number)%opt.Shards + 1 // Or one shard would get every small block.
	}
	switch {
	case len(b.heads) == 0, len(b.nodes) == 0 && opt.Shard > 1:
		return nil
	case len(b.nodes) == 0, opt.Shards <= 1 && len(b.nodes) <= smallBlock && b.graph.IsClique(b.nodes): // In a sweep, most blocks are.
		if !b.admits(b.nodes) {
			return nil
		}
		return visit(b, cliques.Clique{Nodes: b.nodes})
	case len(b.nodes) <= smallBlock:
		opt.Threads = 1
	}
	opt.Reuse, opt.MinSize = true, max(opt.MinSize-b.level, 0) // A head and a run are at most that many.
	sub := b.subgraph(ctx)
	if sub == nil {
		return ctx.Err()
	}
	var tail []int
	for c, err := range cliques.Maximal(ctx, sub, opt) {
		tail = tail[:0]
		for _, at := range c.Nodes {
			tail = append(tail, b.nodes[at])
		}
		if err == nil && b.admits(tail) {
			err = visit(b, cliques.Clique{Nodes: tail, Part: c.Part})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// subgraph returns that on the block's nodes, or nil if ctx ends first. It writes one row at a
// time, which keeps a large one within the cache.
func (b *block) subgraph(ctx context.Context) *cliques.Graph {
	sub := cliques.NewGraph(len(b.nodes))
	for at, x := range b.nodes {
		if ctx.Err() != nil {
			return nil
		}
		neighbours, row := b.graph.Neighbours(x), sub.Neighbours(at)
		if b.product < 0 { // The purchases are the graph's first nodes.
			row.Fill(len(b.nodes))
			row.And(row, neighbours[:len(row)])
			continue
		}
		for place, y := range b.nodes {
			row[place>>6] |= neighbours[y>>6] >> (y & 63) & 1 << (place & 63)
		}
	}
	return sub
}

// admits is each theorem's condition on the poorest customers of a maximal clique of x's.
func (b *block) admits(tail []int) bool {
	lowest, held := b.in.NumLevels(), 0
	for _, x := range tail {
		if level := b.in.Variable(x).Level; level < lowest {
			lowest, held = level, 1
		} else if level == lowest {
			held++
		}
	}
	if b.product < 0 {
		return held >= 2 || lowest == b.in.NumLevels()
	}
	return lowest == b.level
}

// size returns the number of variables in head + v[i,a..b] + tail.
func (b *block) size(h head, tail []int) int {
	return min(h.first-1, 1) + b.level - h.first + 1 + len(tail) // Only after the empty head is a = 1.
}

// appendClique appends head + v[i,a..b] + tail in rising order.
func (b *block) appendClique(to []int, h head, tail []int) []int {
	if to = append(to, tail...); h.purchase >= 0 {
		at, _ := slices.BinarySearch(to, h.purchase)
		to = slices.Insert(to, at, h.purchase)
	}
	for l := h.first; l <= b.level; l++ {
		to = append(to, b.in.V(b.product, l))
	}
	return to
}
