package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/spsp/facets/internal/phrase"
	"example.com/spsp/spsp"
)

// Pricing is what is known of the pricing problem. This package solves nothing, so
// the caller supplies it.
type Pricing struct {
	// Stock names the meaning of stock that was used, where a product can run out.
	Stock string
	// Solution is the best price list. Where it is nil, NoSolution says why.
	Solution   *Solution
	NoSolution string
	// Ladder holds the LP bounds, named as package lpcheck names them. NoLadder says
	// why some or all are missing.
	Ladder   []Rung
	NoLadder string
}

// Solution is a price list and what happens at it.
type Solution struct {
	Revenue   spsp.Money
	Bound     spsp.Money    // no price list earns more; equal to Revenue where it is proved optimal
	Prices    []*spsp.Money // by product; nil for one that is not offered
	Purchases []int         // by customer: a product, or [spsp.Nothing]
}

// Rung is the bound of one linear relaxation.
type Rung struct {
	Name  string
	Bound float64
}

type pricingPart struct {
	Pricing
	Optimal bool
	Rows    []priceRow
	Cut     string
	Nothing string // the customers who buy nothing
	Floor   string // where the chart's bars start
	Bars    []bar
}

type priceRow struct {
	Product, Price, Buyers, Revenue string
	Sold                            int
}

type bar struct{ Name, Bound, Gap, Width string }

func (p Pricing) part(in *spsp.Instance) pricingPart {
	part, floor := pricingPart{Pricing: p, Floor: "0"}, 0.0
	if s := p.Solution; s != nil {
		part.Optimal, part.Floor, floor = s.Revenue.Cmp(s.Bound) == 0, s.Revenue.String(), s.Revenue.Float64()
		part.addPrices(in)
	}
	part.addBars(floor)
	return part
}

func (p *pricingPart) addPrices(in *spsp.Instance) {
	buyers := map[int][]string{}
	for k, i := range p.Solution.Purchases {
		buyers[i] = append(buyers[i], phrase.Customer(in, k))
	}
	names := func(i int) string { return joinCut(len(buyers[i]), ", ", func(at int) string { return buyers[i][at] }) }
	for i, price := range firstRows(p.Solution.Prices) {
		row := priceRow{Product: phrase.Product(in, i), Price: "not offered", Revenue: "0", Sold: len(buyers[i]), Buyers: names(i)}
		if price != nil {
			row.Price, row.Revenue = price.String(), price.Times(int64(row.Sold)).String()
		}
		p.Rows = append(p.Rows, row)
	}
	p.Nothing, p.Cut = names(spsp.Nothing), cutRows(len(p.Solution.Prices), "products")
}

// addBars draws each bound as its gap over the floor, the revenue that is reached.
func (p *pricingPart) addBars(floor float64) {
	const noise = 1e-7 // the share of a bound that the LP's rounding may add
	widest := 0.0
	for _, rung := range p.Ladder {
		widest = max(widest, rung.Bound-floor)
	}
	for _, rung := range p.Ladder {
		b := bar{Name: rung.Name, Bound: roughly(rung.Bound), Width: "0%", Gap: "none"}
		if gap := rung.Bound - floor; gap > noise*rung.Bound {
			b.Width, b.Gap = fmt.Sprintf("%.2f%%", 100*gap/widest), "–"
			if floor > 0 {
				b.Gap = fmt.Sprintf("+%.2f%%", 100*gap/floor)
			}
		}
		p.Bars = append(p.Bars, b)
	}
}

// roughly writes a bound to six figures, or to the unit, with no exponent.
func roughly(x float64) string {
	if x <= 0 {
		return "0"
	}
	decimals := max(0, 5-int(math.Floor(math.Log10(x))))
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if decimals > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}
