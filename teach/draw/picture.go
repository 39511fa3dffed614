package draw

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// picture is a graph with the options applied, and then the shapes that a layout makes of it.
type picture struct {
	Options
	graph  *intersection.Graph
	chosen bitset.Set
	all    bool // edges that are not chosen are drawn too
	keyed  bool // the variables have meanings
	panels []panel

	roomy                       bool // the nodes are few, and so drawn large
	nodeWidth, nodeHeight, font float64
	width, height               float64
	title, key                  string // key says what the shapes mean

	nodes     []node
	drawn     []edge
	route     func(edge) curve
	obstacles [][]int // for the routes
	labels    []label
	bands     []box // shaded, behind some nodes
	samples   []sample
}

// node is a variable's box, around its centre.
type node struct {
	point
	variable    int
	label, note string // the note is empty where there is no room
	heading     string // the name of the row or column that the node starts
	coefficient string // in a panel
	square      bool
	role        role
}

// label is one line of text, centred vertically on its point.
type label struct {
	point
	text   string
	size   float64
	anchor string // the part that sits at the point: "start", "middle" or "end"
	muted  bool
	turned bool // it reads upwards
}

// sample is a stroke's short line in the legend.
type sample struct {
	Stroke
	from point
}

// layOut places the nodes below the height top, and chooses the edges.
func (p *picture) layOut(ctx context.Context, top float64) error {
	g := p.graph
	p.title, p.keyed = g.About().Title, len(g.About().Key) > 0
	if p.Inequality != nil || len(p.Classes) > 0 {
		return p.byPanels(ctx, top)
	}
	for e := range p.edges(ctx) {
		if p.drawn = append(p.drawn, e); len(p.drawn) > limits.DrawnEdges {
			return &limits.Error{What: "there are too many edges to draw", Limit: limits.DrawnEdges, Advice: "use --show chosen, or --format dimacs, which takes any number"}
		}
	}
	p.roomy, p.nodes = g.NumVariables() <= FewNodes, make([]node, g.NumVariables())
	for v := range p.nodes {
		if p.nodes[v] = (node{variable: v, label: g.Name(v)}); p.chosen.Has(v) {
			p.nodes[v].role = chosen
		}
	}
	if len(p.Chosen) > 0 {
		p.title += ": " + strings.Join(g.Fold(p.Chosen), " + ")
	}
	switch _, priced := g.Source.(*intersection.Priced); {
	case g.Instance() != nil:
		p.byCustomers(g.Instance(), top)
	case priced:
		p.byRuns(top)
	default:
		p.byEdges(top)
	}
	return ctx.Err()
}

// compose makes all that SVG and TikZ draw: the layout, between its heading and its legend.
func (p *picture) compose(ctx context.Context) error {
	n, edges := p.graph.NumVariables(), p.graph.Adjacency().NumEdges()
	if n > limits.DrawnNodes && p.Inequality == nil && len(p.Classes) == 0 {
		return &limits.Error{What: fmt.Sprintf("the picture would have %d nodes", n), Limit: limits.DrawnNodes, Advice: "try --format dimacs, or --reduce on an instance"}
	}
	// A grid says something without its edges, but a layout by edges does not.
	followed := edges <= 5000
	if _, priced := p.graph.Source.(*intersection.Priced); priced {
		followed = edges <= 100
	} else if p.graph.Instance() != nil {
		followed = n <= FewNodes
	}
	p.all = p.Show == "all" || p.all && followed
	top := float64(margin + 2*line)
	if p.Bare {
		top = 0
	}
	if err := p.layOut(ctx, top); err != nil {
		return err
	}
	slices.SortStableFunc(p.drawn, func(a, b edge) int { return int(a.role - b.role) }) // The chosen ones lie on top.
	if !p.Bare {
		p.width = max(p.width, leastWidth)
		p.addLabel(point{margin, margin + line/2}, fit(p.title, titleFont, p.width-2*margin), titleFont, "start")
		p.addLegend(edges)
	}
	p.findObstacles()
	return nil
}

// addLabel returns the label that it adds, to be changed at once.
func (p *picture) addLabel(at point, text string, size float64, anchor string) *label {
	p.labels = append(p.labels, label{point: at, text: text, size: size, anchor: anchor})
	return &p.labels[len(p.labels)-1]
}

func (p *picture) addLegend(edges int) {
	const column = 250
	at, note := point{margin, p.height + margin + line/2}, ""
	for _, stroke := range p.usedOf(Strokes()) {
		if at.x+column > p.width {
			at = point{margin, at.y + line + 3}
		}
		p.samples = append(p.samples, sample{stroke, at})
		p.addLabel(point{at.x + sampleLength + 8, at.y}, fmt.Sprintf("%d: %s", int(stroke.Rule), stroke.Rule.Meaning()), legendFont, "start")
		at.x, note = at.x+column, "Edges are numbered by their point of Proposition 11. "
	}
	if at = (point{margin, at.y + 6}); len(p.samples) == 0 {
		at.y -= line + 6
	}
	switch {
	case len(p.drawn) == edges || p.panels != nil:
	case !p.all && len(p.Chosen) == 0:
		note += fmt.Sprintf("None of the %s is drawn: choose a clique.", words.Count(edges, "edge"))
	default:
		note += fmt.Sprintf("The picture has %s of the %s.", words.Number(len(p.drawn)), words.Count(edges, "edge"))
	}
	for _, text := range []string{p.key, strings.TrimSpace(note)} {
		if text != "" {
			at.y += line
			p.addLabel(at, text, smallFont, "start").muted = true
		}
	}
	p.height = at.y + line/2 + margin
}

// usedOf returns those of some strokes with which an edge is drawn.
func (p *picture) usedOf(strokes []Stroke) []Stroke {
	return slices.DeleteFunc(slices.Clone(strokes), func(s Stroke) bool {
		return !slices.ContainsFunc(p.drawn, func(e edge) bool { return e.rule == s.Rule })
	})
}

// fitLabels cuts the long labels, and makes the nodes wide enough for the rest.
func (p *picture) fitLabels() {
	p.nodeWidth, p.nodeHeight, p.font = 22, 22, 10
	padding := 7.0
	if p.roomy {
		p.nodeWidth, p.nodeHeight, p.font, padding = 36, 36, 13, 12
	}
	for at := range p.nodes {
		n := &p.nodes[at]
		n.label, n.note = fit(n.label, p.font, longestName), fit(n.note, smallFont, longestName)
		p.nodeWidth = max(p.nodeWidth, textWidth(n.label, p.font)+padding, textWidth(n.note, smallFont)+padding+8)
	}
}

// tooltip names a node's variable, with its meaning unless the name says it all.
func (p *picture) tooltip(n node) string {
	if !p.keyed {
		return p.graph.Name(n.variable)
	}
	return p.graph.Name(n.variable) + ": " + p.graph.Spell(n.variable, 1, notation.Event)
}

// tile is a box with rounded corners, and the text in it.
type tile struct {
	box
	radius       float64
	fill, border string
	line         float64 // the width of the border, or 0 for the usual one
	texts        []label
}

// tiles returns that of a node, and then that of any coefficient, at its upper right.
func (p *picture) tiles(n node) []tile {
	t := tile{box: around(n.point, p.nodeWidth, p.nodeHeight), radius: p.radius(n), fill: paper, border: outline, line: 1}
	switch n.role {
	case chosen:
		t.fill, t.border, t.line = highlight, ink, 2.2
	case lifted:
		t.fill, t.border = liftedFill, ink
	}
	if t.texts = []label{{point: n.point, text: n.label, size: p.font, anchor: "middle"}}; n.note != "" {
		t.texts[0].y -= 7
		t.texts = append(t.texts, label{point: point{n.x, n.y + 8}, text: n.note, size: smallFont, anchor: "middle", muted: true})
	}
	if n.coefficient == "" {
		return []tile{t}
	}
	const height = 16
	text := label{point: point{n.x + p.nodeWidth/2 - 4, t.top + 1}, text: fit(n.coefficient, smallFont, p.nodeWidth), size: smallFont, anchor: "middle"}
	return []tile{t, {around(text.point, max(height, textWidth(text.text, smallFont)+6), height), height / 2, paper, ink, 0, []label{text}}}
}

// radius is that of a node's corners.
func (p *picture) radius(n node) float64 {
	if n.square {
		return 2
	}
	return p.nodeHeight / 2
}
