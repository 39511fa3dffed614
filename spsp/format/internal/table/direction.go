package table

import (
	"slices"
	"strings"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

var (
	// backwards matches folded words that put the worst first.
	backwards = pattern(`\b(` +
		`(worst|least|least \w+|low|lowest|peor|menos|menor|schlechteste\w*|pire|moins|moins \w+) (first|to|a|al|primero|zuerst|zu[mr]|au|en premier|d abord)|` +
		`(best|favou?rite|most \w+|mejor|beste\w*|meilleur) (last|al final|zuletzt|en dernier)|last (is )?(the )?best|` +
		`ascending|increasing|reversed?|dislikes?|avoid|ascendente|inverso|aufsteigend|umgekehrt\w*|croissant|inverse)\b`)
	// highIsBest matches those that make the highest number the best.
	highIsBest = pattern(`\b(high|higher|highest|more|larger|hoher|mehr|mayor|mas|haut|eleve) (\w+ ){0,2}(best|better|besser|mejor|mieux|meilleur)\b|` +
		`\b[01] ` + isThe + `(worst|least|lowest|peor|menos|schlecht\w*|pire|moins)\b|` +
		`(^|[a-z] )(1 )?([3-9]|10) ` + isThe + `(best|most|highest|favou?rite|mejor|beste\w*|meilleur)( \w+)?( 1 .*)?$`)
	// scale matches the end of "Box (1-5)" or "Box /10".
	scale = pattern(`\([01] *[-–] *\d+\)$| / *(5|10|20|100)$`)
)

const isThe = `(is |being |ist |es |est )?(the |your |am |el |le )?`

// checkOrder looks for signs that 1 is not the best rank, or the first name not the best product.
func (r *reader) checkOrder() {
	columns := r.wanting
	if r.clues.fromZero == r.clues.ranking && r.clues.ranking > 0 && len(r.with(rank)) > 0 {
		r.Warnf(columns[0].heading.At, "every customer has one rank of 0, which is read as not wanted; add 1 to every rank if 0 is the best")
	}
	if c := columns[0]; !slices.ContainsFunc(columns, func(c *column) bool { return !c.saysScore() }) {
		r.warnScores(c.heading.At, c.question+c.item)
	}
	for _, c := range columns {
		if r.checkDirection(c.heading.At, c.wording()); r.layout == Long && c.role == rank && !c.given && c.sense[rank]+c.sense[list] == 0 {
			r.warnColumn(c, " is read as ranks, where 1 is best", rank, score)
		}
	}
}

// wording returns a heading without a product's own name, which says nothing of the order.
func (c *column) wording() string {
	if c.product < 0 {
		return c.question + c.item
	}
	_, remark, _ := strings.Cut(c.item, "(")
	return c.question + remark
}

// saysScore reports whether the heading of a column of ranks speaks of scores.
func (c *column) saysScore() bool {
	said := lookUp(fold(c.wording()))
	return c.role == rank && !c.given && (lookUp(fold(c.item))[score] > hinted || said[score] > 0 && said[list] == 0 || scale().MatchString(c.item) && c.sense[list] == 0)
}

// checkRemark looks at a cell of a title or a footer.
func (r *reader) checkRemark(cell grid.Cell) {
	if said := lookUp(fold(cell.Text)); r.layout == Ranks && said[score] > hinted && said[list] == 0 {
		r.warnScores(cell.At, cell.Text)
	}
	r.checkDirection(cell.At, cell.Text)
}

func (r *reader) checkDirection(at int, text string) {
	switch named := r.layout.namesProducts(); {
	case !hasLetter(text):
	case named && backwards().MatchString(fold(text)):
		r.Warnf(at, "%s seems to put the worst first, but the first product is read as the best; turn the lists round if so", source.Quote(text))
	case !named && (backwards().MatchString(fold(text)) || highIsBest().MatchString(fold(text))):
		r.warnScores(at, text)
	}
}

func (r *reader) warnScores(at int, text string) {
	if ranks := r.with(rank); r.Layout != Ranks && len(ranks) > 0 && !ranks[0].given {
		flags := "--input-layout scores if higher is better, or ranks"
		if r.layout == Long {
			flags = flagFor(ranks[0].heading, score) + " if higher is better, or " + flagFor(ranks[0].heading, rank)
		}
		r.Warnf(at, "%s seems to speak of scores, or of the worst first, but rank 1 is read as the best; give %s to end this warning", source.Quote(text), flags)
	}
}
