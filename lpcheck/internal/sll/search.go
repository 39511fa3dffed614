package sll

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// mostSets is how many stable sets of purchases are tried for one inequality. Past that the error is
// [errors.ErrUnsupported], which tells a [polytope.Polyhedron] to find a face in its own way.
const mostSets = limits.IntegerPoints

// search is the part of S that decides an inequality's left side: its own x's and v's, and those on
// which a z with a positive coefficient depends. These are inner. Values are times the scale.
type search struct {
	*Polytope
	weights map[int]exact.Int // by variable; a z's is for one scaled amount
	rhs     exact.Int
	inner   bitset.Set
	buys    []purchase
	goods   []*product // those with an inner price

	chosen  []int        // the stable set of purchases in hand
	blocked []bitset.Set // its neighbours, by its size
	floor   exact.Int    // the least value that is worth a visit
	sets    int          // how many have been tried
}

// purchase is an inner x.
type purchase struct {
	x, customer  int
	weight, pays exact.Int // pays is its z's weight, if that is positive
	most         exact.Int // that it can add
	good         *product
}

// product is that of an inner variable.
type product struct {
	index  int
	prices []price   // the inner ones, from the dearest
	paid   exact.Int // the sum of pays over its chosen purchases
	best   exact.Int // the most that a price adds, or 0 for none
	tied   []int     // the v's that add as much
}

type price struct {
	v              int
	weight, amount exact.Int
}

func (p *Polytope) newSearch(q polytope.Inequality) *search {
	in, n := p.in, p.in.NumVariables()
	s := &search{Polytope: p, weights: map[int]exact.Int{}, inner: bitset.New(n), blocked: []bitset.Set{bitset.New(n)}}
	s.rhs = exact.FromBig(q.RHS).Mul(p.scale)
	for _, t := range q.Terms {
		weight := exact.FromBig(t.Coefficient)
		if t.Variable < n {
			weight = weight.Mul(p.scale)
			s.inner.Add(t.Variable)
		}
		s.weights[t.Variable] = weight
		for x, end := p.model.Purchases(t.Variable); x < end && weight.Sign() > 0; x++ {
			v := in.Variable(x)
			s.inner.Add(x)
			s.inner.AddRange(in.V(v.Product, 1), in.V(v.Product, v.Level)+1)
		}
	}
	goods := map[int]*product{}
	for _, node := range slices.Backward(slices.Collect(s.inner.All())) {
		v := in.Variable(node)
		good := cmp.Or(goods[v.Product], &product{index: v.Product})
		goods[v.Product] = good
		if v.Kind == spsp.Price {
			if len(good.prices) == 0 {
				s.goods = append(s.goods, good)
			}
			good.prices = append(good.prices, price{node, s.weights[node], p.amounts[v.Level]})
			continue
		}
		b := purchase{x: node, customer: v.Customer, weight: s.weights[node], good: good}
		if pays := s.weights[p.model.Payment(node)]; pays.Sign() > 0 {
			b.pays = pays
		}
		b.most = b.weight.Add(b.pays.Mul(p.amounts[v.Level]))
		s.buys = append(s.buys, b)
	}
	return s
}

// walk visits the stable sets of purchases that add some of buys[from:] to the chosen ones, and that
// reach the floor at their best prices. bought is the weight of the chosen ones.
func (s *search) walk(ctx context.Context, from int, bought exact.Int, visit func(value exact.Int)) error {
	if s.sets++; s.sets > mostSets {
		return errors.ErrUnsupported
	} else if err := ctx.Err(); err != nil {
		return err
	}
	size := len(s.chosen)
	blocked, value := s.blocked[size], bought
	for _, good := range s.goods {
		value = value.Add(good.choose(blocked))
	}
	if !value.Less(s.floor) {
		visit(value)
	}
	if size+1 == len(s.blocked) {
		s.blocked = append(s.blocked, slices.Clone(blocked))
	}
	for at := from; at < len(s.buys); at++ {
		b := s.buys[at]
		if blocked.Has(b.x) {
			continue
		} else if value.Add(s.hope(at, blocked)).Less(s.floor) {
			break
		}
		s.blocked[size+1].Or(blocked, s.graph.Adjacency().Neighbours(b.x))
		s.chosen = append(s.chosen[:size], b.x)
		b.good.paid = b.good.paid.Add(b.pays)
		err := s.walk(ctx, at+1, bought.Add(b.weight), visit)
		b.good.paid = b.good.paid.Sub(b.pays)
		if err != nil {
			return err
		}
	}
	return nil
}

// hope returns the most that the purchases from one on can add. A customer makes only one, and
// none makes a price worth more to the earlier ones.
func (s *search) hope(from int, blocked bitset.Set) (sum exact.Int) {
	var most exact.Int
	for at := from; at < len(s.buys); at++ {
		b := &s.buys[at]
		if !blocked.Has(b.x) && most.Less(b.most) {
			most = b.most
		}
		if at+1 == len(s.buys) || s.buys[at+1].customer != b.customer {
			sum, most = sum.Add(most), exact.Int{}
		}
	}
	return sum
}

// choose sets best and tied, and returns best.
func (g *product) choose(blocked bitset.Set) exact.Int {
	g.best, g.tied = exact.Int{}, g.tied[:0]
	for _, p := range g.prices {
		if blocked.Has(p.v) {
			continue
		} else if worth := p.weight.Add(g.paid.Mul(p.amount)); g.best.Less(worth) {
			g.best, g.tied = worth, append(g.tied[:0], p.v)
		} else if worth.Equal(g.best) {
			g.tied = append(g.tied, p.v)
		}
	}
	return g.best
}

// neededPrices returns the dearest of the best v's, by product, for the goods that lose by having no price.
func (s *search) neededPrices() map[int]int {
	needed := map[int]int{}
	for _, good := range s.goods {
		if good.best.Sign() > 0 {
			needed[good.index] = good.tied[0]
		}
	}
	return needed
}

// vertex returns the one with the chosen purchases and the given v's, which are by product. A z with
// a positive coefficient is the whole price.
func (s *search) vertex(prices map[int]int) polytope.Vector {
	vertex := polytope.Ones(slices.AppendSeq(slices.Clone(s.chosen), maps.Values(prices)))
	for _, x := range s.chosen {
		if s.weights[s.model.Payment(x)].Sign() > 0 {
			s.charge(vertex, prices, x)
		}
	}
	return vertex
}

// charge has a vertex make a purchase, and pay its whole price.
func (s *search) charge(vertex polytope.Vector, prices map[int]int, x int) {
	vertex[x] = one
	if v, priced := prices[s.in.Variable(x).Product]; priced && s.amounts[s.in.Variable(v).Level].Sign() > 0 {
		vertex[s.model.Payment(x)] = s.prices[s.in.Variable(v).Level]
	}
}

// patience is how many stable sets are tried for a worse violation, once one is known.
const patience = 10_000

// beyond returns a vertex that violates the inequality, or nil.
func (s *search) beyond(ctx context.Context) (*polytope.Generator, error) {
	s.floor = s.rhs.Add(exact.New(1))
	var found *polytope.Generator
	err := s.walk(ctx, 0, exact.Int{}, func(value exact.Int) {
		found, s.floor = &polytope.Generator{Vector: s.vertex(s.neededPrices())}, value.Add(exact.New(1))
		s.sets = max(s.sets, mostSets-patience)
	})
	if found == nil {
		return nil, err
	}
	return found, s.confirm(found.Vector)
}
