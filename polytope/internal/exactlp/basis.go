package exactlp

import (
	"context"
	"math"
	"math/big"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/work"
)

// basis is n independent rows, with the point at which they are all tight.
type basis struct {
	// rows has each variable's lower and upper bound, as 0 ≤ 0 where it has none, and then the program's rows.
	rows []Row
	// tight has the rows of the basis. Where it has none, a free variable is held at 0.
	tight  []int
	vertex affine.Equation
	// edges[k] is the direction that loosens tight[k] and keeps the others tight. Its
	// right-hand side is its reduced cost: what the objective gains along it.
	edges []affine.Equation
	dense *affine.Dense
	steps int // not yet spent
}

const none = -1

// newBasis returns the basis of a corner of the bounds.
func newBasis(p *Program, atUpper func(v int) bool) *basis {
	n := len(p.lower)
	b := &basis{rows: make([]Row, 2*n, 2*n+len(p.rows)), tight: make([]int, n), edges: make([]affine.Equation, n), dense: affine.NewDense(n)}
	b.rows, b.vertex.RHS = append(b.rows, p.rows...), exact.New(1)
	units := make([]affine.Term, 2*n)
	for v := range n {
		units[2*v], units[2*v+1] = affine.Term{Variable: v, Coefficient: exact.New(-1)}, affine.Term{Variable: v, Coefficient: exact.New(1)}
		down, up, value := units[2*v:2*v+1], units[2*v+1:2*v+2], 0.0
		b.tight[v], b.edges[v].Terms = none, up
		if lower := p.lower[v]; !math.IsInf(lower, 0) {
			b.rows[2*v] = Row{affine.Equation{Terms: down, RHS: exact.New(-int64(lower))}, lower == p.upper[v]}
			b.tight[v], value = 2*v, lower
		}
		if upper := p.upper[v]; !math.IsInf(upper, 0) && upper != p.lower[v] {
			b.rows[2*v+1].Equation = affine.Equation{Terms: up, RHS: exact.New(int64(upper))}
			if atUpper(v) || b.tight[v] == none {
				b.tight[v], b.edges[v].Terms, value = 2*v+1, down, upper
			}
		}
		if value != 0 {
			b.vertex.Terms = append(b.vertex.Terms, affine.Term{Variable: v, Coefficient: exact.New(int64(value))})
		}
	}
	return b
}

// follow takes as much of floating point's basis as is exactly independent.
func (b *basis) follow(ctx context.Context, isBasic func(variable int) bool) {
	n := len(b.edges)
	for row := 2 * n; row < len(b.rows) && b.spend(ctx) == nil; row++ {
		if isBasic(row - n) {
			continue
		}
		rates, leaving := b.rates(row), none
		for k, rate := range rates {
			if rate.Sign() != 0 && b.tight[k] < 2*n && isBasic(k) && (leaving == none || len(b.edges[k].Terms) < len(b.edges[leaving].Terms)) {
				leaving = k
			}
		}
		if leaving != none {
			b.pivot(row, leaving, rates)
		}
	}
}

func (b *basis) spend(ctx context.Context) error {
	steps := b.steps
	b.steps = 0
	return work.Spend(ctx, steps)
}

// rates returns how fast a row's left side rises along each edge.
func (b *basis) rates(row int) []exact.Int {
	b.dense.Load(b.rows[row].Equation)
	rates := make([]exact.Int, len(b.edges))
	for k, edge := range b.edges {
		rates[k] = b.dense.Dot(edge.Terms)
		b.steps += 2 + 2*len(edge.Terms)
	}
	return rates
}

// excesses returns each row's excess at a point, or its rate along a ray.
func (b *basis) excesses(generator affine.Equation) []exact.Int {
	b.dense.Load(generator)
	excesses := make([]exact.Int, len(b.rows))
	for at, row := range b.rows {
		excesses[at] = b.dense.Excess(row.Equation)
		b.steps += 4 + len(row.Terms)*weight(generator.RHS)
	}
	return excesses
}

// weight returns the steps that a product of numbers of x's size takes.
func weight(x exact.Int) int {
	if x.BitLen() < 32 {
		return 4
	}
	words := 1 + x.BitLen()/64
	return 100 + 10*words*words
}

// pivot makes a row tight in place of the kth, given its rates.
func (b *basis) pivot(row, k int, rates []exact.Int) {
	edge, speed := b.edges[k], rates[k].Abs()
	if rates[k].Sign() > 0 {
		edge = edge.Neg()
	}
	for j, rate := range rates {
		if j != k && rate.Sign() != 0 {
			b.edges[j] = affine.Combine(speed, b.edges[j], rate, edge)
			b.steps += 4 * len(b.edges[j].Terms) * weight(speed)
		}
	}
	if excess := b.dense.Load(b.rows[row].Equation).Excess(b.vertex); excess.Sign() != 0 {
		b.vertex = affine.Combine(speed, b.vertex, excess, affine.Equation{Terms: edge.Terms})
	}
	b.tight[k], b.edges[k] = row, edge
}

// isLocked reports whether the kth row of the basis is an equation, which never leaves it.
func (b *basis) isLocked(k int) bool { return b.tight[k] != none && b.rows[b.tight[k]].IsEquation }

// multipliers returns the weights of the basis's rows whose sum has the given rates along the edges.
func (b *basis) multipliers(rate func(k int) exact.Int) map[int]*big.Rat {
	weights := map[int]*big.Rat{}
	for k, row := range b.tight {
		if row != none {
			weights[row] = new(big.Rat).SetFrac(rate(k).Big(), b.dense.Load(b.rows[row].Equation).Dot(b.edges[k].Terms).Big())
		}
	}
	return weights
}
