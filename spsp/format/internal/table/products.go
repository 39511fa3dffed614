package table

import (
	"slices"
	"strings"

	"example.com/spsp/spsp/format/internal/source"
)

// isDoubtful reports whether the heading says that a column is something other than a product.
func (c *column) isDoubtful() bool {
	return c.sense[customer]+c.sense[count]+c.sense[ignored]+c.sense[identifier]+c.sense[timestamp] > 0 || c.sense[budget] == mentioned && c.question == "" ||
		c.sense[size] > 0 && !c.isText()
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

// rankingQuestion returns the columns of the question, as in "Rank these [Box]", that
// holds the ranks, or nil, and a column of any other that does so as clearly. Outside a
// survey, "Ticket - Adult" is just a name.
func (r *reader) rankingQuestion() (question []*column, rival *column) {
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
		return nil, nil
	}
	if len(questions) > 1 && clarity(questions[1]) == clarity(questions[0]) {
		rival = questions[1][0]
	}
	return questions[0], rival
}

// pickRanks makes products of the columns of the question or, if there is none, of those that hold ranks.
func (r *reader) pickRanks(layout Layout, ranked, question []*column, rival *column) Layout {
	switch {
	case question == nil:
		if ranked = r.settleDoubts(ranked); !r.written {
			dropAffix(ranked)
		}
	case rival != nil:
		c, heading := question[0], question[0].heading
		if heading.Text = strings.TrimSpace(c.question); !safeHeading().MatchString(heading.Text) {
			heading.Text = "QUESTION"
		}
		r.Addf(rival.heading.At, "the questions %s could each hold the ranks; choose one, as with %s",
			source.List([]string{strings.TrimSpace(c.question), strings.TrimSpace(rival.question)}), flagFor(heading, rank))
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
		if order == rank && r.rows > 1 && c.filled == r.rows && c.least > r.worstRank() {
			r.Addf(c.example.At, "the column %s holds %s and no rank from 1 to %d; give %s or %s if it is no product, or --input-layout scores if higher is better",
				source.Quote(c.heading.Text), source.Quote(c.example.Text), r.worstRank(), flagFor(c.heading, ignored), flagFor(c.heading, count))
		}
	}
	if len(columns) == 0 {
		r.explainNoProducts()
	}
	return layout
}

var (
	// prefixed matches "Q3_Box", "Rank Box" and "Rank: Box", but not "Rang links", which is a German tier.
	prefixed = pattern(`(?i)^(?:q\d+_|rank(?:ing)? +|([^:_.]+)[:_.] *)`)
	suffixed = pattern(`(?i)(?:[ _.]+rank(?:ing)?| \((?:rank|ranking|rang|rango)\))$`)
)

// dropAffix takes out of the products' names a word for the rank that all of them have.
func dropAffix(columns []*column) {
	if len(columns) < 2 {
		return
	}
	prefix, suffix := "", suffixed().FindString(columns[0].heading.Text)
	if parts := prefixed().FindStringSubmatch(columns[0].heading.Text); parts != nil {
		if s := senseOf(parts[1]); parts[1] == "" || s[list]+s[rank] > 0 {
			prefix = parts[0]
		}
	}
	names := make([]string, len(columns))
	for at, c := range columns {
		rest, starts := strings.CutPrefix(c.heading.Text, prefix)
		name, ends := strings.CutSuffix(rest, suffix)
		if names[at] = name; !starts || !ends || !hasLetter(name) || c.place > 0 {
			return
		}
	}
	for at, c := range columns {
		c.heading.Text = names[at]
	}
}

// worstRank is the number of columns besides the budgets and the names.
func (r *reader) worstRank() int { return len(r.columns) - 1 - min(r.header.name+1, 1) }

func (r *reader) explainNoProducts() {
	if texts := r.free(func(c *column) bool { return c.isText() && !c.isDoubtful() }); len(texts) > 0 {
		c := texts[len(texts)-1]
		r.Addf(c.heading.At, "no column holds ranks or lists, and %s holds %s; give %s if that is a list, or --input-layout choices if each column holds one choice",
			source.Quote(c.heading.Text), source.Quote(c.example.Text), flagFor(c.heading, list))
		return
	}
	r.Addf(r.header.At, `the header has no column "preferences" and no products; write %s, or name one as in --column 'HEADING=rank'`, headerExample)
}
