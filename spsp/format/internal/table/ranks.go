package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

var (
	// rankWords matches "2nd", "#2", "Second choice" and "1 (best)", and parts off the remark.
	rankWords = words.Pattern(`^(?:#|\pL+ )?(?:\d+[\pL°.]{0,3}|\pL+)(?: \pL+)?(?: *[-–(=:] *(\pL[\pL ]*)\)?)?$`)
	// refusal matches folded words that turn a product down, as in "Not interested".
	refusal = words.Pattern(`^(no|not|none|never|would not|wouldn t|do not|don t|na|k a|nada|ningun[oa]?|nein|nichts?|kein\w*|non|pas|aucune?|rien)( [a-z ]+)?$`)
)

// rankOf reads a rank, where 0 is not wanted.
func (r *reader) rankOf(cell grid.Cell) (int, error) {
	const remembered = 1000
	if err := cell.Unusable(); err != nil {
		return 0, err
	} else if allDigits(cell.Text) {
		return draft.Whole(cell.Text)
	}
	n, seen := r.worded[cell.Text]
	if !seen {
		if n = rankInWords(cell.Text); n >= 0 || len(r.worded) < remembered {
			r.worded[cell.Text] = n
		}
	}
	if n < 0 {
		return 0, draft.ErrNotWhole
	}
	return n, nil
}

// rankInWords returns -1 for a text that is no rank.
func rankInWords(text string) int {
	const longest = 40
	if len(text) > longest {
		return -1
	} else if isDash(text) || text == "." || !isOpen(text) && (meansNothing(text) || !hasDigit(text) && refusal().MatchString(fold(text))) {
		return 0
	}
	text = strings.TrimPrefix(width.Narrow.String(text), "'")
	if n, err := draft.Whole(strings.Replace(text, ",", ".", 1)); err == nil {
		return n
	}
	if parts := rankWords().FindStringSubmatch(text); parts != nil {
		place, way := placeOf(strings.TrimSuffix(strings.TrimSuffix(text, ")"), parts[1]))
		remark, _ := placeOf(parts[1])
		if way > loosePlace && place < middlePlace && (parts[1] == "" || remark > 0 && (remark == 1) == (place == 1)) { // "5 (best)" and "2 (good)" are scores.
			return place
		}
	}
	return -1
}

// wish is a cell that ranks or scores a product. In the long layout either may be missing, and it has a budget.
type wish struct {
	product       int // or -1
	order, budget grid.Cell
}

// readRanks reads the layouts that have a column for each product.
func (r *reader) readRanks() {
	for _, c := range r.wanting {
		if r.Find(c.item) >= 0 {
			r.Ask(c.At, c.as(ignored), "the product %s is repeated; rename one of the two", source.Quote(c.item))
		} else {
			c.product = r.AddProduct(source.Word{Text: c.item, At: r.text(c.Cell).At})
		}
	}
	if row := r.special[productsRow]; row != nil {
		r.Addf(row.At, `the row "products" has no budget, and here the header names the products; remove the row`)
	}
	if row := r.special[capacityRow]; row != nil {
		r.readStock(*row)
	}
	var wishes []wish
	for row := range r.customerRows {
		wishes = wishes[:0]
		for _, cell := range row.Cells {
			wishes = append(wishes, wish{product: r.over(cell).product, order: cell})
		}
		r.listWishes(r.addCustomer(row.Cell(r.name), row.Cell(r.budget), row.Cell(r.count)), wishes)
	}
}

func (r *reader) readStock(row grid.Row) {
	if last := r.wanting[len(r.wanting)-1]; row.Width > 0 && row.Width <= last.at && r.evenRows > 0 && len(row.Cells) > 1 {
		r.doubt(row.At, "the row of stock has %d cells, but the header has %d; add the missing ones, even if they are empty", row.Width, r.header.Width)
	}
	for _, c := range r.wanting {
		if cell := row.Cell(c.at); !isDash(cell.Text) && !slices.Contains([]string{"", "∞", "NA"}, cell.Text) && !strings.EqualFold(cell.Text, "unlimited") {
			r.whole(cell, "capacity", func(digits source.Word) { r.SetCapacity(c.product, digits) })
		}
	}
}

// readLong reads that layout. A customer's rows may be anywhere, and a name that is left out is the one above.
func (r *reader) readLong() {
	type rowsOf struct {
		name, count grid.Cell
		wishes      []wish
	}
	order, products := append(r.with(rank, score), &column{at: -1})[0].at, r.with(product)[0].at
	r.parted = true
	if r.name < 0 && order >= 0 {
		r.Addf(r.header.At, "no column says whose each row is; name it, as in --column 'HEADING=customer'")
		return
	}
	all, k, byName := []rowsOf(nil), -1, map[string]int{}
	for row := range r.customerRows {
		name, count := row.Cell(r.name).Unmerged(), row.Cell(r.count).Unmerged() // A cell may span the customer's rows.
		if key, known := draft.Normal(name.Text), false; key != "" || k < 0 || r.name < 0 {
			if k, known = byName[key]; !known || key == "" {
				k, byName[key], all = len(all), len(all), append(all, rowsOf{name: name, count: count})
			}
		}
		if count.Text != "" && count.Text != all[k].count.Text {
			r.Addf(count.At, "the count is %s here, and another in this customer's first row; give them one", count)
		}
		all[k].wishes = append(all[k].wishes, wish{r.productIn(row.Cell(products), k), row.Cell(order), row.Cell(r.budget).Unmerged()})
	}
	for k := 0; k < len(all) && !r.Full(); k++ {
		c := r.addCustomer(all[k].name, all[k].wishes[0].budget, all[k].count)
		r.listWishes(c, all[k].wishes)
		r.readBudgets(c, all[k].wishes)
	}
}

// productIn returns the product that a cell of customer k names, or -1.
func (r *reader) productIn(cell grid.Cell, k int) int {
	if cell.Text == "" || meansNothing(cell.Text) {
		return -1
	}
	i := r.Find(cell.Text)
	if i < 0 {
		i = r.AddProduct(r.text(cell))
	}
	r.use(i, entry{Word: cell.Word}, k, 0)
	return i
}

// readBudgets gives a customer budgets by product, if those in the rows differ.
func (r *reader) readBudgets(c draft.Customer, wishes []wish) {
	budgets := map[int]spsp.Money{}
	for _, w := range wishes {
		budgets[w.product] = c.Budget
		if w.budget.Text != "" && w.budget.Text != wishes[0].budget.Text {
			budgets[w.product] = r.notation.Budget(c, w.budget)
		}
	}
	if slices.ContainsFunc(c.Preferences, func(i int) bool { return budgets[i].Cmp(c.Budget) != 0 }) {
		for _, i := range c.Preferences {
			c.Budgets = append(c.Budgets, budgets[i])
		}
		c.Budget = spsp.Money{}
	}
}

// steps is what the ranks have shown of their order.
type steps struct {
	ranking, fromZero int            // the customers who give any rank, and those with just one 0
	zero, skip        source.Word    // the last 0, and the first rank after a gap
	wanted            []draft.Ranked // by the last customer
}

// listWishes gives a customer the products whose rank or score is not 0, and notes whether the ranks run 1, 2, 3.
func (r *reader) listWishes(c draft.Customer, wishes []wish) {
	s, wanted, zeros := &r.steps, r.steps.wanted[:0], 0
	for _, w := range wishes {
		ranked := draft.Ranked{Product: w.product, Written: w.order.Word}
		switch {
		case w.product < 0:
		case w.order.Column < 0: // No column holds ranks, so the rows are in order.
			if ranked.Rank, ranked.Written = float64(len(wanted)+1), w.budget.Word; ranked.Rank > 1 && r.Layout != long && r.Count() == 0 {
				r.Ask(w.budget.At, asLayout(long, "each customer's rows come best first"), `%s has several rows, but no column holds ranks; add one, headed "rank"`, c)
			}
		case w.order.Text != "":
			if ranked.Rank = r.valueOf(c, w); ranked.Rank == 0 && hasDigit(w.order.Text) {
				zeros, s.zero = zeros+1, w.order.Word
			}
		}
		if ranked.Rank != 0 {
			wanted = append(wanted, ranked)
		}
	}
	c.ListByRank(wanted)
	s.wanted, s.ranking = wanted, s.ranking+min(zeros+len(wanted), 1)
	if zeros == 1 {
		s.fromZero++
	}
	for at, w := range wanted {
		if w.Rank != float64(at+1) {
			s.skip = cmp.Or(s.skip, w.Written)
		}
	}
}

// valueOf returns a rank, or the negative of a score.
func (r *reader) valueOf(c draft.Customer, w wish) float64 {
	column := r.over(w.order)
	n, err := r.rankOf(w.order)
	if column.role == score {
		if digits, notNumber := r.notation.Digits(w.order); notNumber == nil && !strings.HasPrefix(digits.Text, "-") {
			var value float64
			if value, err = strconv.ParseFloat(digits.Text, 64); err == nil {
				return -value
			}
		} else if n > 0 { // "1st" is no score.
			err = notNumber
		}
	}
	if err != nil {
		fixes := column.as(ignored)
		if column.role == rank && hasDigit(w.order.Text) {
			fixes = append(r.orders()[:1], fixes...)
		}
		r.Ask(w.order.At, fixes, "%s gives %s the %s %s: %v, or leave the cell empty", c, source.Quote(r.Names[w.product]), column.role, w.order, err)
		return 0
	}
	return float64(n)
}

// checkSteps refuses ranks that may be scores, or count from 0.
func (r *reader) checkSteps() {
	switch s := r.steps; {
	case r.ordered || r.with(rank) == nil:
	case s.skip.Text != "":
		r.Ask(s.skip.At, r.orders(), "the ranks of this customer skip a number before %s, so a cell may be missing, or they may be scores; number them 1, 2, 3", s.skip)
	case s.ranking > 0 && s.fromZero == s.ranking:
		r.Ask(s.zero.At, r.orders(), "every customer has one 0, which may be the best rank; add 1 to every rank if it is")
	}
}

var (
	// backwards matches folded words that put the worst first.
	backwards = words.Pattern(`\b(` +
		`(worst|least|least \w+|low|lowest|peor|menos|menor|schlechteste\w*|pire|moins|moins \w+) (first|to|a|al|primero|zuerst|zu[mr]|au|en premier|d abord)|` +
		`(best|favou?rite|most \w+|mejor|beste\w*|meilleur) (last|al final|zuletzt|en dernier)|last (is )?(the )?best|` +
		`ascending|increasing|reversed?|dislikes?|avoid|ascendente|inverso|aufsteigend|umgekehrt\w*|croissant|inverse|(any|no|no particular) order|unordered)\b`)
	// highIsBest matches those that make the highest number the best.
	highIsBest = words.Pattern(`\b(high|higher|highest|more|larger|bigger|hoher|mehr|mayor|mas|haut|eleve) (\w+ ){0,2}(best|better|besser|mejor|mieux|meilleur)\b|` +
		`\bstars\b|\b[01] ` + isThe + `(worst|least|lowest|peor|menos|schlecht\w*|pire|moins)\b|` +
		`(^|[a-z] )(1 )?([2-9]|10) ` + isThe + `(best|most|highest|favou?rite|mejor|beste\w*|meilleur)( \w+)?( 1 .*)?$`)
	// scale matches the end of "Box (1-5)" or "Box /10".
	scale = words.Pattern(`\([01] *[-–] *\d+\)$| / *(5|10|20|100)$`)
)

const isThe = `(is |being |for |ist |es |est )?(the |your |am |el |le )?`

// orders returns the flags that say which end is the best, with the highest first.
func (r *reader) orders() []source.Fix {
	switch {
	case r.listed():
		return asLayout(r.layout, "the first is the best")
	case r.layout == long || r.Layout == transposed:
		return append(r.with(rank), r.wanting...)[0].as(score, rank)
	}
	return asLayout(ranks, "1 is the best and 0 is not wanted", asLayout(scores, "higher is better")...)
}

// checkWording refuses headings that speak of scores, or of the worst first, over ranks or lists.
func (r *reader) checkWording() {
	scored := !r.ordered && (!r.written || r.special[capacityRow] == nil && len(r.wanting) > 1)
	for _, c := range r.wanting {
		wording := c.question + c.item
		if r.layout == ranks { // A product's own name says nothing of the order.
			_, remark, _ := strings.Cut(c.item, "(")
			wording = c.question + remark
		}
		said := lookUp(fold(wording))
		hasScale := scale().MatchString(c.item) && c.sense[list] == 0
		scored = scored && c.role == rank && (lookUp(fold(c.item))[score] > hinted || said[score] > 0 && said[list] == 0 || hasScale)
		if !r.written && r.Count() == 0 {
			r.checkDirection(source.Word{Text: wording, At: c.At})
		}
	}
	if c := r.wanting[0]; scored && r.Count() == 0 {
		r.Ask(c.At, r.orders(), "%s speaks of scores, but the cells may be ranks", c)
	}
}

// checkDirection looks at a heading, a title or a footer.
func (r *reader) checkDirection(text source.Word) {
	switch said := fold(text.Text); {
	case r.ordered || r.with(score) != nil:
	case r.listed() && backwards().MatchString(said):
		r.Ask(text.At, r.orders(), "%s says that the best may not come first; put it first, and reword that", text)
	case !r.listed() && (backwards().MatchString(said) || highIsBest().MatchString(said)):
		r.Ask(text.At, r.orders(), "%s says that 1 may not be the best", text)
	}
}
