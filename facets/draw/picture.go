package draw

import (
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// picture is all that SVG and TikZ draw.
type picture struct {
	*selection
	*layout
	title   string
	drawn   []edge // the chosen ones last, so that they lie on top
	samples []sample
}

// sample is a stroke's short line in the legend.
type sample struct {
	Stroke
	from point
}

const (
	sampleLength = 34
	titleFont    = 15
	legendFont   = 12
	legendColumn = 250
	leastWidth   = 560 // of a picture with a legend, whose notes then fit
)

func newPicture(g *intersection.Graph, opt Options) (*picture, error) {
	in := g.Instance()
	if in.NumVariables() > limits.DrawnNodes {
		return nil, &limits.Error{
			What:   fmt.Sprintf("the picture would have %d nodes", in.NumVariables()),
			Limit:  limits.DrawnNodes,
			Advice: "try --reduce, or --format dimacs",
		}
	}
	s, err := selectFrom(g, opt, in.NumVariables() <= FewNodes)
	if err != nil {
		return nil, err
	}
	edges, err := s.collect()
	if err != nil {
		return nil, err
	}
	p := &picture{selection: s, title: s.title()}
	p.drawn = slices.DeleteFunc(slices.Clone(edges), func(e edge) bool { return e.chosen })
	p.drawn = append(p.drawn, slices.DeleteFunc(edges, func(e edge) bool { return !e.chosen })...)
	if opt.Bare {
		p.layout = newLayout(in, 0)
		return p, nil
	}
	p.layout = newLayout(in, margin+2*line)
	p.width = max(p.width, leastWidth)
	p.labels = append(p.labels, label{point: point{margin, margin + line/2}, text: fit(p.title, titleFont, p.width-2*margin), size: titleFont, anchor: start})
	p.addLegend()
	return p, nil
}

// title names the instance, and what is chosen.
func (s *selection) title() string {
	in := s.graph.Instance()
	title := in.Definition().Name
	if title == "" {
		title = "Intersection graph"
	}
	if len(s.Chosen) > 0 {
		title += ": " + strings.Join(in.Fold(s.Chosen), " + ")
	}
	return title
}

func (p *picture) addLegend() {
	at := point{margin, p.height + margin + line/2}
	for _, stroke := range Strokes() {
		if !p.draws(stroke.Rule) || stroke.Rule == intersection.RulesOut && p.graph.EdgeChoice() == intersection.RowEdges {
			continue
		}
		text := fmt.Sprintf("%d: %s", int(stroke.Rule), stroke.Meaning())
		if at.x+legendColumn > p.width {
			at = point{margin, at.y + line + 3}
		}
		p.samples = append(p.samples, sample{stroke, at})
		p.labels = append(p.labels, label{point: point{at.x + sampleLength + 8, at.y}, text: text, size: legendFont, anchor: start})
		at.x += legendColumn
	}
	at = point{margin, at.y + 6}
	for _, note := range p.notes() {
		at.y += line
		p.labels = append(p.labels, label{point: at, text: note, size: smallFont, anchor: start, muted: true})
	}
	p.height = at.y + line/2 + margin
}

func (p *picture) notes() []string {
	notes := []string{"Square: v[i,l], product i has price level l. Round: x[k,i], customer k buys product i."}
	edges, total := "Edges are numbered by their point of Proposition 11.", p.graph.Adjacency().NumEdges()
	switch {
	case len(p.drawn) == total:
	case !p.all && len(p.Chosen) == 0:
		edges += fmt.Sprintf(" None of the %s is drawn: choose a clique.", words.Number(total))
	default:
		edges += fmt.Sprintf(" The picture has %s of the %s.", words.Number(len(p.drawn)), words.Number(total))
	}
	return append(notes, edges)
}

// texts returns the one or two lines inside a node.
func (p *picture) texts(n node) []label {
	if n.note == "" {
		return []label{{point: n.point, text: n.label, size: p.font, anchor: middle}}
	}
	return []label{
		{point: point{n.x, n.y - 7}, text: n.label, size: p.font, anchor: middle},
		{point: point{n.x, n.y + 8}, text: n.note, size: smallFont, anchor: middle, muted: true},
	}
}

// paint returns a node's fill, and the colour and width of its border.
func (s *selection) paint(index int) (fill, border string, width float64) {
	if s.chosen.Has(index) {
		return highlight, ink, 2.2
	}
	return paper, outline, 1
}

// opacity fades the nodes of a compact layout that have nothing to do with what is
// chosen, so that the edges show through them.
func (p *picture) opacity(index int) float64 {
	if p.roomy || len(p.Chosen) == 0 || p.chosen.Has(index) || len(p.Chosen) == 1 && p.graph.Adjacency().Adjacent(p.Chosen[0], index) {
		return 1
	}
	return 0.5
}

func (l label) colour() string {
	if l.muted {
		return mutedInk
	}
	return ink
}
