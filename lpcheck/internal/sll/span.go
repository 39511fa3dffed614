package sll

import (
	"context"
	"maps"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// face finds the affine hull of a face in two parts. On the inner variables and the z's with a
// positive coefficient it keeps that of the tight vertices. Any other variable can fall to 0 with no
// harm to tightness, so it adds a dimension exactly where some tight vertex has room for it.
type face struct {
	*search
	kept         []int // the variables of flat
	flat         *affine.Flat
	within, more []polytope.Generator // independent vertices: those of flat, and those with one more variable
	unseen       bitset.Set           // the other variables that are 0 at every vertex so far
	room         bitset.Set           // the x's and v's that can be 1 with the chosen purchases, on the face
}

// Span returns affinely independent vertices that span the face of a valid inequality, and
// independent equations that give its affine hull.
func (p *Polytope) Span(ctx context.Context, valid polytope.Inequality) ([]polytope.Generator, []polytope.Equation, error) {
	f := &face{search: p.newSearch(valid), unseen: bitset.New(p.NumVariables()), room: bitset.New(p.in.NumVariables())}
	for variable := range p.NumVariables() {
		if variable < p.in.NumVariables() && f.inner.Has(variable) || f.weights[variable].Sign() > 0 {
			f.kept = append(f.kept, variable)
		} else {
			f.unseen.Add(variable)
		}
	}
	f.floor = f.rhs
	if err := f.walk(ctx, 0, exact.Int{}, func(exact.Int) { f.visit() }); err != nil || f.flat == nil {
		return nil, nil, err
	}
	vertices := append(f.within, f.more...)
	for _, g := range vertices {
		if err := p.confirm(g.Vector); err != nil {
			return nil, nil, err
		}
	}
	return vertices, f.equations(), nil
}

// visit takes in the tight vertices with the chosen purchases. Their prices are any choice of one
// best for each product, so one choice and its changes in a single product span them.
func (f *face) visit() {
	needed := f.neededPrices()
	f.widen(f.vertex(needed))
	f.room.Fill(f.in.NumVariables())
	f.room.AndNot(f.room, f.blocked[len(f.chosen)])
	f.room.AndNot(f.room, f.inner)
	for _, good := range f.goods {
		for l := 1; l <= f.in.NumLevels() && good.best.Sign() > 0; l++ {
			f.room.Remove(f.in.V(good.index, l))
		}
		for _, v := range good.tied {
			f.room.Add(v)
			f.widen(f.vertex(with(needed, good.index, v)))
		}
	}
	for _, x := range f.chosen {
		f.room.Add(x)
	}
	for node := range f.room.All() {
		if node >= f.in.NumPurchases() && f.unseen.Has(node) {
			f.see(node, f.vertex(with(needed, f.in.Variable(node).Product, node)))
		}
	}
	for x := range f.room.All() {
		if x >= f.in.NumPurchases() {
			break
		} else if z := f.model.Payment(x); f.unseen.Has(x) || f.unseen.Has(z) && f.weights[z].Sign() == 0 {
			f.buy(x, needed)
		}
	}
}

// buy looks for best prices that allow one more purchase, and then for some at which it pays.
func (f *face) buy(x int, needed map[int]int) {
	rulesOut, prices := f.graph.Adjacency().Neighbours(x), maps.Clone(needed)
	for _, good := range f.goods {
		if v, priced := prices[good.index]; priced && rulesOut.Has(v) {
			// Of a better product it wants a higher price, and there is none; of its own, a lower one.
			if prices[good.index] = good.tied[len(good.tied)-1]; rulesOut.Has(prices[good.index]) {
				return
			}
		}
	}
	if f.unseen.Has(x) {
		vertex := f.vertex(prices)
		vertex[x] = one
		f.see(x, vertex)
	}
	v, z := f.in.Variable(x), f.model.Payment(x)
	for l := v.Level; f.amounts[l].Sign() > 0 && f.unseen.Has(z) && f.weights[z].Sign() == 0; l-- {
		if price := f.in.V(v.Product, l); f.room.Has(price) {
			prices[v.Product] = price
			vertex := f.vertex(prices)
			f.charge(vertex, prices, x)
			f.see(z, vertex)
		}
	}
}

func with(prices map[int]int, product, v int) map[int]int {
	changed := maps.Clone(prices)
	changed[product] = v
	return changed
}

func (f *face) see(variable int, vertex polytope.Vector) {
	f.unseen.Remove(variable)
	f.more = append(f.more, polytope.Generator{Vector: vertex})
}

// widen keeps a vertex of the inner variables if it is independent of the earlier ones.
func (f *face) widen(vertex polytope.Vector) {
	point := affine.Equation{RHS: f.scale}
	for _, variable := range slices.Sorted(maps.Keys(vertex)) {
		at, _ := slices.BinarySearch(f.kept, variable)
		point.Terms = append(point.Terms, affine.Term{Variable: at, Coefficient: f.scaled(vertex[variable])})
	}
	if f.flat == nil {
		f.flat = affine.NewFlat(len(f.kept), point, nil)
	} else if !f.flat.Add(point) {
		return
	}
	f.within = append(f.within, polytope.Generator{Vector: vertex})
}

func (f *face) equations() (equations []polytope.Equation) {
	for _, e := range f.flat.Open() {
		equation := polytope.Equation{RHS: e.RHS.Big()}
		for _, t := range e.Terms {
			equation.Terms = append(equation.Terms, polytope.Term{Variable: f.kept[t.Variable], Coefficient: t.Coefficient.Big()})
		}
		equations = append(equations, equation)
	}
	for variable := range f.unseen.All() {
		equations = append(equations, polytope.Equation(polytope.Sum([]int{variable}, 0)))
	}
	return equations
}
