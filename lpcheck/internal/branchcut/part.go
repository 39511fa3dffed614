package branchcut

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/lpcheck/internal/cuts"
	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// parts is what the workers of one search share.
type parts struct {
	formulation model.Formulation
	options     pricing.Options
	built       sync.Map     // from each market to its part
	terms       atomic.Int64 // of all those
}

// partOf returns a market's part, which the worker of its root builds.
func (s *parts) partOf(ctx context.Context, m *market.Market) (*part, error) {
	if p, built := s.built.Load(m); built {
		return p.(*part), nil
	}
	p, err := newPart(ctx, m, s.formulation, s.options.PricedCliques)
	if err != nil {
		return nil, err
	}
	if s.terms.Add(p.terms) > limits.ModelTerms {
		return nil, &limits.Error{What: "the parts of this instance have too many coefficients", Limit: limits.ModelTerms, Advice: "solve --method auto builds no model"}
	}
	s.built.Store(m, p)
	return p, nil
}

// part is the program of a market. Goroutines may share it.
type part struct {
	*program
	market    *market.Market
	v         []int // by offer: its column
	x, z      []int // by entry
	revenue   []int // by product: the column of what it earns; nil without stock cuts
	separator *cuts.Separator
	priced    *cuts.Priced // nil unless priced cliques are separated
}

func newPart(ctx context.Context, m *market.Market, f model.Formulation, pricedCliques bool) (*part, error) {
	problem := restated(m)
	formulated, err := model.Relaxation(ctx, problem, f)
	if err != nil {
		return nil, err
	}
	in, p := problem.Instance, &part{program: newProgram(formulated), market: m, v: make([]int, len(m.Offers))}
	p.separator = cuts.New(formulated, model.BudgetLevels)
	for _, entry := range m.Entries {
		k, i := int(entry.Customer), int(entry.Product)
		p.v[entry.Budget], p.v[m.Products[i].Withdrawn] = in.V(i, in.Level(k, i)), p.withdrawn[i]
		p.x, p.z = append(p.x, in.X(k, i)), append(p.z, p.Z(k, i))
	}
	p.addTightRows()
	if m.Limited {
		p.addRevenueColumns()
	}
	if pricedCliques {
		p.priced, err = cuts.NewPriced(ctx, in)
	}
	return p, err
}

// restated returns the problem that has just a market's products and customers, and its money.
func restated(m *market.Market) *pricing.Problem {
	def := spsp.Definition{Products: make([]spsp.Product, len(m.Products)), Customers: make([]spsp.Customer, m.Customers())}
	for i, product := range m.Products {
		if product.Capacity < product.Demand {
			def.Products[i].Capacity = new(int(product.Capacity))
		}
	}
	var prices []int64
	for _, entry := range m.Entries {
		c, price := &def.Customers[entry.Customer], m.Offers[entry.Budget].Price
		c.Preferences, c.Budgets = append(c.Preferences, int(entry.Product)), append(c.Budgets, spsp.Whole(price))
		c.Count, prices = int(m.Count[entry.Customer]), append(prices, price)
	}
	slices.Sort(prices)
	p := &pricing.Problem{Quantum: spsp.Whole(1), Price: slices.Insert(slices.Compact(prices), 0, 0)}
	p.Instance, _ = spsp.New(def) // The lists are those of a sound instance.
	if m.Rationed {
		p.Stock = pricing.Rationed
	}
	return p
}

// addTightRows adds what holds of real purchases in a canonical optimum, beyond the model:
// (2.19), and for the tight buyer v[i,l] ≤ Σ x[k,i] over the customers with σᵢ(k) = l. Where
// x is a share of a customer's people, one of them is enough.
func (p *part) addTightRows() {
	m := p.market
	for i, product := range m.Products {
		affordable, paid := make([]model.Term, product.Withdrawn-product.Cheapest), len(p.pool)
		for at, v := range p.v[product.Cheapest:product.Withdrawn] {
			affordable[at] = model.Term{Column: v, Coefficient: -1}
			p.pool = append(p.pool, model.Row{Family: "tight", Terms: []model.Term{{Column: v, Coefficient: 1}}})
		}
		for _, w := range product.Entries {
			at, people := int(m.Entries[w].Budget-product.Cheapest), int64(1)
			if model.MayServePart(p.Problem, int(m.Entries[w].Customer), i) {
				people = int64(m.People(w))
			}
			p.pool[paid+at].Terms = append(p.pool[paid+at].Terms, model.Term{Column: p.x[w], Coefficient: -people})
			p.pool = append(p.pool, model.Row{Family: "2.19", Terms: append(slices.Clip(affordable[:at+1]), model.Term{Column: p.x[w], Coefficient: 1})})
		}
	}
}

// addRevenueColumns adds a column for what each product earns, which stock cuts
// bound, and the rows that keep the z's within those columns: one for each
// product in SLL2, and one for all in SLL1, whose z's do not tell products apart.
func (p *part) addRevenueColumns() {
	m, each := p.market, p.Formulation == model.SLL2
	for i, product := range m.Products {
		p.revenue = append(p.revenue, p.addColumn(p.separator.MostRevenue(i)))
		if each || i == 0 {
			p.core = append(p.core, model.Row{Family: "revenue"})
		}
		r := &p.core[len(p.core)-1]
		r.Terms = append(r.Terms, model.Term{Column: p.revenue[i], Coefficient: -1})
		for _, w := range product.Entries {
			if each || w == m.First[m.Entries[w].Customer] {
				r.Terms = append(r.Terms, model.Term{Column: p.z[w], Coefficient: int64(m.People(w))})
			}
		}
	}
}

// open returns the columns that need not be 0 in a domain.
func (p *part) open(d *market.Domain) bitset.Set {
	open := bitset.New(len(p.columns), p.revenue...)
	for offer, v := range p.v {
		if d.Open(int32(offer)) {
			open.Add(v)
		}
	}
	for k := range d.End {
		for w := d.Head[k]; w < d.End[k]; w++ {
			if entry := p.market.Entries[w]; entry.Budget >= d.Low[entry.Product] {
				open.Add(p.x[w])
				open.Add(p.z[w])
			}
		}
	}
	return open
}
