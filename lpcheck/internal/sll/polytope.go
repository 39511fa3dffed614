package sll

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// Polytope is S for one instance, as a [polytope.Oracle].
type Polytope struct {
	*Names
	graph   *intersection.Graph
	prices  polytope.Vector // bˡ, from b⁰
	scale   exact.Int       // makes every price whole
	amounts []exact.Int     // the prices times the scale

	general polytope.Oracle // the model's own, once an inequality has been too long for the search
	tooLong int             // the terms of the last that was
}

// New returns S for the outline of a model in money, with the graph that has its edges.
func New(m *model.Model) (p *Polytope, err error) {
	p = &Polytope{Names: NewNames(m), prices: polytope.Vector{}}
	for l := range p.in.NumLevels() + 1 {
		p.prices[l] = p.in.Price(l).Rat()
	}
	p.scale = exact.Denominator(p.prices)
	for l := range len(p.prices) {
		p.amounts = append(p.amounts, p.scaled(p.prices[l]))
	}
	edges := intersection.RowEdges
	if m.AllEdges {
		edges = intersection.AllEdges
	}
	p.graph, err = intersection.New(p.in, edges)
	return p, err
}

// Beyond returns a vertex that violates q, or nil. It turns to the model where q is too long for the search.
func (p *Polytope) Beyond(ctx context.Context, q polytope.Inequality) (*polytope.Generator, error) {
	if p.general == nil || len(q.Terms) < p.tooLong {
		if found, err := p.newSearch(q).beyond(ctx); !errors.Is(err, errors.ErrUnsupported) {
			return found, err
		}
		p.tooLong = len(q.Terms)
	}
	if p.general == nil {
		whole, err := p.model.Polytope(ctx)
		if err == nil {
			p.general, err = whole.Oracle()
		}
		if err != nil {
			return nil, fmt.Errorf("the inequality's purchases have too many stable sets to try, and %w", err)
		}
	}
	return p.general.Beyond(ctx, q)
}

// scaled returns a price, 0 or 1 times the scale.
func (p *Polytope) scaled(value *big.Rat) exact.Int { return exact.Scaled(value, p.scale) }

// confirm checks a vertex against the definition of S. It uses neither the search nor the graph's matrix.
func (p *Polytope) confirm(vertex polytope.Vector) error {
	var ones []int
	for variable := range vertex {
		if variable < p.in.NumVariables() {
			ones = append(ones, variable)
		}
	}
	for variable, value := range vertex {
		first, end := p.model.Purchases(variable)
		pays := func(x int) bool {
			return first <= x && x < end && slices.ContainsFunc(ones, func(node int) bool {
				v := p.in.Variable(node)
				return v.Kind == spsp.Price && v.Product == p.in.Variable(x).Product && p.prices[v.Level].Cmp(value) == 0
			})
		}
		conflicts := func(other int) bool {
			rule := intersection.RuleBetween(p.in, other, variable)
			return rule != intersection.None && (rule != intersection.RulesOut || p.model.AllEdges)
		}
		if first < end && !slices.ContainsFunc(ones, pays) || first == end && (value.Cmp(one) != 0 || slices.ContainsFunc(ones, conflicts)) {
			return fmt.Errorf("%w: a point is no solution, because of %s", polytope.ErrCertificate, p.Spell(variable, 1, notation.Name))
		}
	}
	return nil
}

var one = big.NewRat(1, 1)
