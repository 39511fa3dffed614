package draw

import (
	"slices"
	"strings"
	"unicode"

	"example.com/spsp/internal/escape"
	"example.com/spsp/intersection"
)

// Stroke is how the edges of one rule are drawn. No two rules have the same dashes
// and width, so they can be told apart without colour.
type Stroke struct {
	Rule   intersection.Rule
	Colour string    // as #rrggbb
	Width  float64   // in pixels
	Dashes []float64 // lengths on and off, in pixels; nil for a solid line
	dot    string    // the nearest of Graphviz's styles
}

// strokes has that of an edge which no rule makes, and then those of Proposition 11 in its order. The
// colours are darkened from the palette of Okabe and Ito, which suits colour-blind readers.
var strokes = []Stroke{
	{intersection.None, "#3d4451", 1.7, nil, "solid"},
	{intersection.OnePurchase, "#3d4451", 1.2, nil, "solid"},
	{intersection.RulesOut, "#c2500a", 1.3, []float64{7, 4}, "dashed"},
	{intersection.OverBudget, "#a8438a", 1.3, []float64{9, 3, 1.5, 3}, "tapered"},
	{intersection.BetterAffordable, "#0072b2", 1.5, []float64{1.5, 3.5}, "dotted"},
	{intersection.OnePrice, "#00805e", 2.4, nil, "bold"},
}

// Strokes returns the stroke of each rule, which must not be modified.
func Strokes() []Stroke { return strokes[1:] }

func (e edge) stroke() Stroke {
	return strokes[slices.IndexFunc(strokes, func(s Stroke) bool { return s.Rule == e.rule })]
}

const (
	paper      = "#ffffff"
	ink        = "#1c2330"
	mutedInk   = "#505a6a"
	outline    = "#8b94a3"
	bandFill   = "#f1f3f7"
	highlight  = "#ffd75e"
	liftedFill = "#cfe6fa"
)

// The sizes, in pixels.
const (
	margin       = 16
	line         = 17 // from one line of text to the next
	titleFont    = 15
	legendFont   = 12
	smallFont    = 11  // of notes, and of headings in a compact layout
	longestName  = 150 // the width past which a name in a margin is cut
	leastWidth   = 560 // of a picture with a legend, whose notes then fit
	sampleLength = 34
)

// role is how much a node or an edge stands out.
type role int

const (
	plain role = iota
	lifted
	chosen
)

// emphasis returns the factor on an edge's width, and its opacity. The other edges
// fade behind the chosen ones.
func (p *picture) emphasis(e edge) (width, opacity float64) {
	const manyNodes = 12 // The edges of more, in bold, would hide the nodes behind them.
	switch {
	case e.role == chosen && len(p.Chosen) > manyNodes && p.panels == nil:
		return 0.8, 1
	case e.role == chosen:
		return 1.5, 1
	case e.role == lifted:
		return 0.7, 0.6
	case len(p.Chosen) > 0 || p.panels != nil:
		return 0.65, 0.16
	}
	return 0.7, 0.75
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

// textWidth estimates the width of a text in a sans-serif font. The reader's fonts
// are not known, so it errs on the wide side.
func textWidth(text string, size float64) float64 {
	const wideScripts = 0x1100 // where Hangul, CJK and emoji start to appear in Unicode
	ems := 0.0
	for _, r := range text {
		switch {
		case unicode.Is(unicode.Mn, r):
		case strings.ContainsRune(" .,:;!|'ijlft[]()", r):
			ems += 0.34
		case strings.ContainsRune("MWmw@%…", r) || r >= wideScripts:
			ems++
		case unicode.IsUpper(r) || r == '&':
			ems += 0.75
		default:
			ems += 0.58
		}
	}
	return ems * size
}

// fit makes a user's text printable, and cuts it with an ellipsis to the width.
func fit(text string, size, width float64) string {
	text = escape.Terminal(text)
	if textWidth(text, size) <= width {
		return text
	}
	used := textWidth("…", size)
	for at, r := range text {
		if used += textWidth(string(r), size); used > width {
			return text[:at] + "…"
		}
	}
	return text
}
