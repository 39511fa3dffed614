package table

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"example.com/spsp/spsp/format/internal/source"
)

// isDoubtful reports whether the heading says that a column is something other than a product.
func (c *column) isDoubtful() bool {
	return c.sense[customer]+c.sense[count]+c.sense[ignored]+c.sense[identifier]+c.sense[timestamp] > 0 || c.sense[size] > 0 && !c.isText()
}

// isLeading reports whether a column comes before both the names and the budgets.
func (r *reader) isLeading(c *column) bool {
	return int(c.heading.Column) < r.budget && (int(c.heading.Column) < r.header.name || r.header.name < 0)
}

// rankColumns returns the free columns whose cells could be ranks.
func (r *reader) rankColumns() []*column {
	return r.free(func(c *column) bool {
		return (!c.isText() || r.Layout == Scores && isNumeral(c.example.Text)) && (!r.isLeading(c) || c.sense[identifier] == 0)
	})
}

// isAsWritten reports whether headings that mean something else stand over a table just as
// [RankRows] writes one. They are then products, so that a stored table keeps its meaning.
func (r *reader) isAsWritten() bool {
	start := []string{"customer", "budget"}
	if r.header.Cell(1).Text == "count" {
		start = []string{"customer", "count", "budget"}
	}
	for at, heading := range start {
		if r.header.Cell(at).Text != heading {
			return false
		}
	}
	rest := r.having(func(c *column) bool { return int(c.heading.Column) >= len(start) })
	if slices.ContainsFunc(rest, func(c *column) bool {
		return c.text > 0 || c.sense[list] == plain || r.special[capacityRow] == nil && isChoiceHeading(c.heading.Text)
	}) || !slices.ContainsFunc(rest, func(c *column) bool { return c.sense != sense{} || c.question != "" || c.way > numbered }) {
		return false
	}
	asRanks, _ := r.fit(rest)
	return asRanks == r.rows
}

// rankingQuestion returns the columns of the question, as in "Rank these [Box]", that
// holds the ranks, or nil. Outside a survey, "Ticket - Adult" is just a name.
func (r *reader) rankingQuestion() []*column {
	var questions [][]*column
	place := map[string]int{}
	for _, c := range r.having(func(c *column) bool { return c.question != "" && (c.role == undecided || c.saysWants()) }) {
		if place[c.question] == 0 {
			questions = append(questions, nil)
			place[c.question] = len(questions)
		}
		questions[place[c.question]-1] = append(questions[place[c.question]-1], c)
	}
	clarity := func(columns []*column) int {
		switch c := columns[0]; {
		case !slices.ContainsFunc(columns, func(c *column) bool { return !c.given }):
			return 3
		case !slices.ContainsFunc(columns, func(c *column) bool { return c.numbers > 0 }), strings.Contains(c.question, "Display Order"):
		case c.sense[list] > 0:
			return 2
		case r.export || r.header.last > r.header.first || c.question == " " || strings.HasSuffix(c.question, "? "):
			return 1
		}
		return 0
	}
	slices.SortStableFunc(questions, func(a, b []*column) int { return clarity(b) - clarity(a) })
	if len(questions) == 0 || clarity(questions[0]) == 0 {
		return nil
	}
	if len(questions) > 1 && clarity(questions[1]) == clarity(questions[0]) {
		questions[0][0].rival = questions[1][0]
	}
	return questions[0]
}

// pickRanks makes products of the columns of the question or, if there is none, of those that hold ranks.
func (r *reader) pickRanks(layout Layout, ranked, question []*column) Layout {
	switch {
	case question == nil:
		ranked = r.settleDoubts(ranked)
	case question[0].rival != nil:
		c, heading := question[0], question[0].heading
		if heading.Text = strings.TrimSpace(c.question); !safeHeading().MatchString(heading.Text) {
			heading.Text = "QUESTION"
		}
		r.Addf(c.rival.heading.At, "the questions %s could each hold the ranks; choose one, as with %s",
			source.List([]string{strings.TrimSpace(c.question), strings.TrimSpace(c.rival.question)}), flagFor(heading, rank))
	default:
		ranked = without(question, func(c *column) bool { return c.given })
		for _, c := range question {
			c.heading.Text = c.item
		}
	}
	order := rank
	if layout == Scores || len(r.with(score)) > 0 {
		order, layout = score, Scores
	}
	columns := slices.Concat(ranked, r.with(rank), r.with(score), r.with(product))
	assign(columns, order)
	for _, c := range ranked {
		if order == rank && r.rows > 1 && c.filled == r.rows && c.least > len(r.columns)-2 {
			r.Addf(c.example.At, "the column %s holds %s and no rank from 1 to %d; give %s or %s if it is no product, or --input-layout scores if higher is better",
				source.Quote(c.heading.Text), source.Quote(c.example.Text), len(r.columns)-2, flagFor(c.heading, ignored), flagFor(c.heading, count))
		}
	}
	if len(columns) == 0 {
		r.explainNoProducts()
	}
	return layout
}

func (r *reader) explainNoProducts() {
	if texts := r.free(func(c *column) bool { return c.isText() && !c.isDoubtful() }); len(texts) > 0 {
		c := texts[len(texts)-1]
		r.Addf(c.heading.At, "no column holds ranks or lists, and %s holds %s; give %s if that is a list, or --input-layout choices if each column holds one choice",
			source.Quote(c.heading.Text), source.Quote(c.example.Text), flagFor(c.heading, list))
		return
	}
	r.Addf(r.header.At, `the header has no column "preferences" and no products; write %s, or name one as in --column 'HEADING=rank'`, headerExample)
}

// settleDoubts takes out the columns such as "count" or "age" that are no products.
func (r *reader) settleDoubts(ranked []*column) []*column {
	const mostTried = 8 // Each takes two passes over the rows.
	stock, tried, sure := r.special[capacityRow], 0, without(ranked, (*column).isDoubtful)
	allStocked := stock != nil && len(slices.Collect(stock.Filled())) == 1 // An empty row of stock declares them.
	given, out := slices.Concat(r.with(rank), r.with(product)), map[*column]bool{}
	sureFit := sync.OnceValue(func() bool {
		all, _ := r.fit(slices.Concat(given, ranked))
		alone, _ := r.fit(slices.Concat(given, sure))
		return all < r.rows && alone == r.rows
	})
	isOut := func(c *column) bool { return out[c] }
	doubts := without(ranked, func(c *column) bool { return !c.isDoubtful() && (!r.isLeading(c) || !r.numbersRows(c)) })
	slices.SortStableFunc(doubts, func(a, b *column) int { return cmp.Or(b.filled-a.filled, b.least-a.least) })
	for _, c := range doubts {
		switch at := int(c.heading.Column); {
		case at != r.header.name && (allStocked || stock != nil && stock.Cell(at).Text != ""):
		case c.filled == 0:
			out[c] = !r.written && (len(sure) == 0 || !c.isBetween(sure[0], sure[len(sure)-1]))
		case r.export && at < r.budget || tried == mostTried:
			out[c] = r.export
		default:
			tried++
			columns := slices.Concat(given, without(ranked, isOut))
			if sureFit() { // Several such columns would each hide that another does not fit.
				columns = slices.Concat(given, without(sure, func(other *column) bool { return other == c }), []*column{c})
			}
			out[c] = !r.isProductAmong(c, columns)
		}
	}
	return without(ranked, isOut)
}

// numbersRows reports whether a column runs 1, 2, 3 from the first row to the last.
func (r *reader) numbersRows(c *column) bool { return c.counting == max(r.rows, 2) }

// isProductAmong reports whether the ranks of the rows run 1, 2, 3 at least as often with a
// column as without it. It warns where both readings fit.
func (r *reader) isProductAmong(c *column, columns []*column) bool {
	with, _ := r.fit(columns)
	switch rest, _ := r.fit(without(columns, func(other *column) bool { return other == c })); {
	case with > rest && (!r.numbersRows(c) || c.sense[identifier] == 0 && !r.isLeading(c)):
	case with > rest:
		r.warnProduct(c)
	case with < rest, with < r.rows && (r.mayCount(c) || c.least > len(r.columns) || r.Layout == Scores):
		return false
	case r.mayCount(c) && c.filled == r.rows && len(r.with(count)) == 0 && (c.sense[count] == plain || !r.written):
		r.Warnf(c.heading.At, "the column %s is read as the count, though it would also fit as a product's ranks; give %s or %s to settle it",
			source.Quote(c.heading.Text), flagFor(c.heading, count), flagFor(c.heading, product))
		return false
	case c.sense[count] == 0 || len(r.with(count)) == 0:
		r.warnProduct(c)
	}
	return true
}

func (r *reader) warnProduct(c *column) {
	r.Warnf(c.heading.At, "the column %s is read as a product, but may be none; give %s, %s or %s to settle it",
		source.Quote(c.heading.Text), flagFor(c.heading, product), flagFor(c.heading, count), flagFor(c.heading, ignored))
}

// leaveOut ignores the columns that have no role yet, and speaks up for those that look as if they should have one.
func (r *reader) leaveOut(layout Layout) {
	products := slices.Concat(r.with(rank), r.with(score))
	for _, c := range r.free(func(*column) bool { return true }) {
		c.role = ignored
		bare := layout != Long && len(products) > 0 && products[0].question == "" // Nothing but their cells sets the products apart.
		among := bare && c.isBetween(products[0], products[len(products)-1])
		switch {
		case c.sense[budget] == plain && !r.columns[r.budget].given:
			r.Addf(c.heading.At, "the column %s repeats an earlier one; give --column '%s=ignore'", source.Quote(c.heading.Text), position(c.heading.Column))
		case r.isLeading(c) && (c.sense[identifier] > 0 || c.counting == r.rows), c.question != "" && len(products) > 0 && products[0].given:
		case r.export && (!bare || c.isDoubtful() && !among || c.numbers == 0 && !among):
		case c.isDoubtful() && c.sense[size] == 0 && c.arrows == 0 && (len(products) == 0 || !c.isNumbers() || c.least > len(r.columns)):
		case c.numbers > 0 || among || c.arrows > 0 || len(products) > 0 && c.filled > 0 && (c.filled < max(r.rows, 2) || len(c.example.Text) <= len("yes")):
			other := list
			if c.isNumbers() {
				other = count
			} else if len(products) > 0 {
				other = product
			}
			r.Warnf(c.heading.At, "the column %s, which holds %s, is left out; give %s or %s to settle it",
				source.Quote(c.heading.Text), source.Quote(c.example.Text), flagFor(c.heading, ignored), flagFor(c.heading, other))
		}
	}
	if c := &r.columns[0]; c.role == undecided { // A data frame names or numbers its rows there.
		c.role = ignored
	}
}
