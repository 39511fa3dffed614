package draw

import (
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// byCustomers lays out an instance, as the package's comment describes.
func (p *picture) byCustomers(in *spsp.Instance, top float64) {
	column, row, between := p.nameNodes(in) // between is the room between the v's and the x's
	size, left := max(p.font, smallFont), 0.0
	heading := func(i int) string { return fit(intersection.Product(in, i), size, longestName) }
	for _, i := range in.Listed() {
		left = max(left, textWidth(heading(i), size))
	}
	left = margin + max(left, textWidth("10th choice", size)) + 10

	// Each level is as wide as its customers. With budgets by product, they stand under their highest.
	atLevel, across := make([][]int, in.NumLevels()+1), make([]float64, len(in.Customers()))
	for k := range across {
		atLevel[in.CustomerLevel(k)] = append(atLevel[in.CustomerLevel(k)], k)
	}
	var prices, customers []label
	right, longest := left, 0
	for below, own := range atLevel[1:] {
		from := right
		if right += float64(max(1, len(own))) * column; below%2 == 0 {
			p.bands = append(p.bands, box{from, top, right - from, 0})
		}
		prices = append(prices, label{point: point{x: (from + right) / 2}, text: in.Price(below + 1).String()})
		for place, k := range own {
			across[k], longest = from+(float64(place)+0.5)*column, max(longest, len(in.List(k)))
			customers = append(customers, label{point: point{x: across[k]}, text: intersection.Customer(in, k)})
		}
	}

	y := p.headColumns("price", prices, point{left - 10, top + margin/2}, column)
	for _, i := range in.Listed() {
		centre := y + row - p.nodeHeight/2 - 4 // The room above a row is for its arcs.
		p.addLabel(point{left - 10, centre}, heading(i), size, "end")
		for below, price := range prices {
			p.nodes[in.V(i, below+1)].point = point{price.x, centre}
		}
		y += row
	}
	y += between
	for rank := range longest {
		p.addLabel(point{left - 10, y + (float64(rank)+0.5)*row}, ordinal(rank+1)+" choice", size, "end").muted = true
	}
	for k, x := range across {
		for rank, i := range in.List(k) {
			p.nodes[in.X(k, i)].point = point{x, y + (float64(rank)+0.5)*row}
		}
	}
	y += float64(longest) * row
	p.width, p.height = right+margin, p.headColumns("customer", customers, point{left - 10, y}, column)+margin/2
	for at := range p.bands {
		p.bands[at].height = p.height - top
	}
	p.key = "Square: v[i,l], product i has price level l. Round: x[k,i], customer k buys product i."
	p.route = func(e edge) curve { return p.gridRoute(e, box{left, 0, right - left, y}, column, row) }
}

// nameNodes labels an instance's nodes, and returns distances between them at which the labels fit.
func (p *picture) nameNodes(in *spsp.Instance) (column, row, between float64) {
	p.nodeWidth, p.nodeHeight, p.font = 26, 20, 10
	padding := 7.0
	if p.roomy {
		p.nodeWidth, p.nodeHeight, p.font, padding = 60, 36, 13, 16
	}
	for index := range p.nodes {
		n, v := &p.nodes[index], in.Variable(index)
		if n.square, n.note = v.Kind == spsp.Price, intersection.Product(in, v.Product); n.square && v.Level == 1 {
			n.heading = n.note
		} else if !n.square && in.Rank(v.Customer, v.Product) == 0 {
			n.heading = intersection.Customer(in, v.Customer)
		}
		if !p.roomy {
			n.label, n.note = n.label[len("x["):len(n.label)-1], ""
		} else if n.square {
			n.note = in.Price(v.Level).String()
		}
		p.nodeWidth = max(p.nodeWidth, textWidth(n.label, p.font)+padding)
	}
	if !p.roomy {
		return p.nodeWidth + 7, 34, 40
	}
	for index, n := range p.nodes {
		p.nodes[index].note = fit(n.note, smallFont, p.nodeWidth-8)
	}
	for _, c := range in.Customers() { // With so few columns, names need not be turned.
		column = max(column, textWidth(fit(c.Name, p.font, longestName), p.font)+8)
	}
	return max(column, p.nodeWidth+52), 76, 70
}

// headColumns writes a row of labels below a corner, with its heading to the left of that, and
// returns where they end. If one is too wide for a column, all are turned.
func (p *picture) headColumns(heading string, labels []label, corner point, column float64) float64 {
	size, widest := max(p.font, smallFont), 0.0
	for at, l := range labels {
		labels[at].text = fit(l.text, size, longestName)
		widest = max(widest, textWidth(labels[at].text, size))
	}
	p.addLabel(point{corner.x, corner.y + line/2}, heading, size, "end").muted = true
	turned, anchor, drop, height := widest > column-4, "middle", float64(line/2), float64(line)
	if turned {
		anchor, drop, height = "end", 2, widest+4
	}
	for _, l := range labels {
		p.addLabel(point{l.x, corner.y + drop}, l.text, size, anchor).turned = turned
	}
	return corner.y + height
}

func ordinal(n int) string {
	suffix := "th"
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		suffix = []string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + suffix
}

// gridRoute returns that of an instance's edge. In a compact layout no curve can miss all the
// other nodes, so each has the same slight bend, and a run of v's is one straight rail.
func (p *picture) gridRoute(e edge, field box, column, row float64) curve {
	from, to := p.nodes[e.a].point, p.nodes[e.b].point
	switch levels := e.b - e.a; {
	case e.rule == intersection.OnePrice && (levels == 1 || !p.roomy):
		return bent(from, to, 0, 0)
	case e.rule == intersection.OnePrice: // An arc joins their tops, at a share of the room over their row.
		top, inset, share := from.y-p.nodeHeight/2, (to.x-from.x)/6, float64(levels)/float64(p.graph.Instance().NumLevels()-1)
		peak := top - (row-p.nodeHeight-12)*share*4/3 // A curve goes three quarters of the way to its controls.
		return curve{{from.x, top}, {from.x + inset, peak}, {to.x - inset, peak}, {to.x, top}}
	case p.roomy:
		return p.freeRoute(e, field)
	}
	bend := min(0.16*from.distanceTo(to), 0.7*row)
	if e.rule == intersection.OnePurchase {
		bend = column * 0.75 // enough to clear the nodes between
	}
	if from.x > to.x { // Bend upwards, away from the customers' names.
		bend = -bend
	}
	return bent(from, to, bend, bend)
}

// byRuns makes a grid with a row for each run, and a column for each value of the last index.
func (p *picture) byRuns(top float64) {
	p.fitLabels()
	column, row := p.nodeWidth+8, p.nodeHeight+10
	if p.roomy {
		column, row = p.nodeWidth+90, p.nodeHeight+22
	}
	about, size := p.graph.About(), max(p.font, smallFont)
	columns := about.Indices[len(about.Indices)-1].Names
	var firsts []int // of the runs
	left := 0.0
	for v := range p.nodes {
		if v == 0 || !p.graph.Follows(v) {
			event := p.graph.Spell(v, 1, notation.Event) // Each column's name ends the sentence.
			p.nodes[v].heading = fit(strings.TrimSuffix(event, " "+columns[0]), size, 2*longestName)
			firsts, left = append(firsts, v), max(left, textWidth(p.nodes[v].heading, size))
		}
	}
	left += margin + 10
	p.width, p.height = left+float64(len(columns))*column+margin, top+margin+line+float64(len(firsts))*row
	for at, name := range columns {
		x := left + float64(at)*column
		p.addLabel(point{x + column/2, top + margin}, fit(name, size, column), size, "middle")
		if at%2 == 0 {
			p.bands = append(p.bands, box{x, top, column, p.height - top})
		}
	}
	for v, n := range p.nodes {
		runs, _ := slices.BinarySearch(firsts, v+1)
		p.nodes[v].point = point{left + (float64(v-firsts[runs-1])+0.5)*column, top + margin + line/2 + (float64(runs)-0.5)*row}
		if n.heading != "" {
			p.addLabel(point{left - 10, p.nodes[v].y}, n.heading, size, "end")
		}
	}
	p.key = about.Key[0]
	p.route = func(e edge) curve { return p.freeRoute(e, box{left, top, p.width - left, p.height - top}) }
}
