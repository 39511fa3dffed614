package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// column is a heading with a tally of the customers' cells below it.
type column struct {
	grid.Cell
	at             int
	twin           bool   // another has the same heading
	question, item string // the parts of "Question [Box]"; a question only if others share it
	sense          sense
	place, way     int // see placeOf
	role           role
	given          bool // by the user
	product        int  // whose ranks it holds, or -1

	filled         int
	numbers, texts int         // ranks in words are numbers; the texts are counted up to a thousand
	least, most    int         // of the numbers
	counting       int         // the cells so far that run 1, 2, 3 down the column
	arrows         int         // cells such as "a > b"
	example        grid.Cell   // the first text, or else the first number
	samples        []grid.Cell // the first few different texts
}

func (c *column) isText() bool  { return c.texts > c.numbers }
func (c *column) mayRank() bool { return !c.isText() }

// saysWants reports whether the column holds products or their ranks.
func (c *column) saysWants() bool { return list <= c.role && c.role <= product }

// speaksOf reports whether the heading points to any of the roles at all.
func (c *column) speaksOf(roles ...role) bool {
	return slices.ContainsFunc(roles, func(r role) bool { return c.sense[r] > 0 })
}

// isAside reports whether the heading says that a column is about the customer, and of no use here.
func (c *column) isAside() bool { return c.speaksOf(customer, ignored, identifier, timestamp) }

// isDoubtful reports whether the heading says that a column is something other than a product.
func (c *column) isDoubtful() bool {
	return c.isAside() || c.speaksOf(count, size) || c.sense[budget] > hinted && c.question == ""
}

// holds reports whether a text is among the samples.
func (c *column) holds(cell grid.Cell) bool {
	return slices.ContainsFunc(c.samples, func(s grid.Cell) bool { return s.Text == cell.Text })
}

// shortHeading matches what a message shows whole, and a flag can name.
var shortHeading = words.Pattern(`^\pL[\pL\pN _.,:?()\[\]€/-]{0,39}$`)

// as returns the flags that give the column each of the roles.
func (c column) as(roles ...role) (fixes []source.Fix) {
	meanings := [...]string{
		customer: "it names the customers", budget: "it holds the budgets", count: "it says how many people a row stands for", list: "it holds lists, best first",
		choice: "it holds a further choice", rank: "its lowest number is the best", score: "its highest number is the best", product: "it is a product", ignored: "it is to be left out",
	}
	if c.twin || !shortHeading().MatchString(c.Text) {
		c.Text = position(c.Column)
	}
	for _, role := range roles {
		fixes = append(fixes, source.Fix{Flag: "column", Value: c.Text + "=" + role.String(), Meaning: meanings[role]})
	}
	return fixes
}

// columns are some of a table's, from the left.
type columns []*column

func (cs columns) where(test func(*column) bool) (found columns) {
	for _, c := range cs {
		if test(c) {
			found = append(found, c)
		}
	}
	return found
}

func (cs columns) some(test func(*column) bool) bool { return slices.ContainsFunc(cs, test) }

func (cs columns) with(roles ...role) columns {
	return cs.where(func(c *column) bool { return slices.Contains(roles, c.role) })
}

// free returns those that have a heading and no role yet.
func (cs columns) free() columns {
	return cs.where(func(c *column) bool { return c.role == undecided && c.Text != "" })
}

// clearest returns those to which clarity gives the most, and that number. None has 0.
func (cs columns) clearest(clarity func(*column) int) (found columns, most int) {
	for _, c := range cs {
		if n := clarity(c); n > most {
			found, most = columns{c}, n
		} else if n == most && n > 0 {
			found = append(found, c)
		}
	}
	return found, most
}

func (cs columns) assign(role role) {
	for _, c := range cs {
		c.role = role
	}
}

// over returns the column of a cell, or nil if it is past the header.
func (cs columns) over(cell grid.Cell) *column {
	if int(cell.Column) < len(cs) {
		return cs[cell.Column]
	}
	return nil
}

func (cs columns) headings() (texts []string) {
	for _, c := range cs {
		texts = append(texts, cmp.Or(c.Text, position(c.Column)))
	}
	return texts
}

func (cs columns) String() string { return source.List(cs.headings()) }

// makeColumns has a column for each heading, and for each position that the user may name.
func (r *reader) makeColumns() {
	width, headed, asked := r.header.Width, map[string]int{}, map[string]int{}
	for key := range r.Columns {
		if n, err := strconv.Atoi(strings.TrimPrefix(key, "#")); err == nil && key[0] == '#' && n <= limits.Columns {
			width = max(width, n)
		}
	}
	for _, cell := range r.header.Cells {
		width = max(width, int(cell.Column)+1)
		headed[cell.Text]++
		for _, cut := range cutsOf(cell.Text) {
			asked[cut.question]++
		}
	}
	for at := range width {
		heading := r.header.Cell(at)
		c := &column{Cell: heading, at: at, twin: headed[heading.Text] > 1, item: heading.Text, product: -1}
		for _, cut := range cutsOf(c.Text) {
			if asked[cut.question] > max(asked[c.question], 1) {
				c.question, c.item = cut.question, cut.item
			}
		}
		c.sense = senseOf(c.Text).with(senseOf(r.header.codes.Cell(at).Text))
		if c.question != "" {
			c.sense = senseOf(c.question) // "Preferences [Box]" is no list, but "About you [Name]" is a name.
			c.sense[list], c.sense[customer] = min(c.sense[list], mentioned), min(senseOf(c.item)[customer], usual)
		}
		if c.item != position(c.Column) { // as in a table with no header
			c.place, c.way = placeOf(c.item)
		}
		r.columns = append(r.columns, c)
	}
}

var (
	// prefixed matches "Q3_Box", "Rank Box" and "Rank: Box", but not "Rang links", which is a German tier.
	prefixed = words.Pattern(`(?i)^(?:(q\d+)_|(rank(?:ing)?) +|([^:_.]+)[:_.] *)(.*\pL.*)$`)
	suffixed = words.Pattern(`(?i)^(.*\pL.*?)(?:[ _.]+rank(?:ing)?| \((?:rank|ranking|rang|rango)\))$`)
)

// cut is a way to part a heading such as "Rank these [Box]", "Rank these - Box" or "Box (rank)". The question ends in a space.
type cut struct{ question, item string }

// cutsOf returns the longest question first.
func cutsOf(heading string) (cuts []cut) {
	const mostCuts = 4
	sign, whole := " - ", heading
	if inside, closed := strings.CutSuffix(heading, "]"); closed && strings.Contains(inside, "[") {
		sign, whole = "[", inside
	}
	for at := strings.LastIndex(whole, sign); len(cuts) < mostCuts && at >= 0; at = strings.LastIndex(whole[:at], sign) {
		cuts = append(cuts, cut{strings.TrimSpace(whole[:at]) + " ", strings.TrimSpace(whole[at+len(sign):])})
	}
	if _, way := placeOf(heading); way == surePlace || cuts != nil {
		return cuts
	}
	if parts := suffixed().FindStringSubmatch(heading); parts != nil {
		return []cut{{"rank ", parts[1]}}
	}
	if parts := prefixed().FindStringSubmatch(heading); parts != nil && (parts[3] == "" || senseOf(parts[3])[list]+senseOf(parts[3])[rank] > 0) {
		return []cut{{parts[1] + parts[2] + parts[3] + " ", parts[4]}}
	}
	return nil
}

// survey sees every row before any is read.
func (r *reader) survey() {
	const otherRows = 2 // a special row and a total
	room, tooMany := limits.Customers+otherRows, draft.ErrCustomers
	if r.Layout == long || r.some(func(c *column) bool { return c.role == product || c.speaksOf(rank, product) }) {
		room, tooMany = limits.ListEntries+otherRows, draft.ErrEntries
	}
	r.notation = amount.Notation{Decimal: r.Decimal, Sheet: r.sheet}
	r.notation.LearnHeading(r.columns[r.budget].Cell)
	for row := range r.sheet.Rows {
		if row.Number <= r.header.last {
			continue
		} else if room--; room < 0 {
			r.Stop(row.At, tooMany)
			return
		}
		if name := r.specialName(row); name != "" && r.special[name] == nil {
			r.special[name] = new(row.Clone())
		}
		r.notation.Learn(row.Cell(r.budget))
		if amount.Is(row.Cell(r.budget).Text) {
			r.lastRow = row.Number
		}
		if r.isSample(row) {
			r.tallyRow(row)
		}
	}
}

func (r *reader) tallyRow(row grid.Row) {
	for r.Layout == choices && r.over(row.Last()) == nil { // A list may run on past the last heading.
		r.columns = append(r.columns, &column{Cell: grid.Cell{Column: int32(len(r.columns))}, at: len(r.columns), product: -1})
	}
	r.rows++
	if row.Width == r.header.Width {
		r.evenRows++
	}
	found := make([]int, 0, 64)
	for _, cell := range row.Cells {
		if c := r.over(cell); c != nil && c.at != r.budget {
			if n, err := r.tally(c, cell.Unmerged()); (n > 0 || err != nil) && c.at > r.budget && c.Text != "" {
				found = append(found, n)
			}
		}
	}
	if _, fromOne := run(found); fromOne {
		r.rankedRows++
	}
}

// run sorts some ranks, and reports whether they differ, and whether they are 1, 2, 3 and so on.
func run(ranks []int) (distinct, fromOne bool) {
	slices.Sort(ranks)
	distinct = len(slices.Compact(ranks)) == len(ranks)
	return distinct, distinct && (len(ranks) == 0 || ranks[0] == 1 && ranks[len(ranks)-1] == len(ranks))
}

// tally counts a cell, and returns its rank.
func (r *reader) tally(c *column, cell grid.Cell) (int, error) {
	const enough, mostSamples = 1000, 50 // texts to show what a column holds, and what it names
	if c.counting == r.rows-1 && cell.Text == strconv.Itoa(r.rows) {
		c.counting++
	}
	n, err := 0, draft.ErrNotWhole
	if c.texts < enough {
		if n, err = r.rankOf(cell); err != nil && cell.Kind != grid.Date && amount.Is(strings.TrimSuffix(cell.Text, "%")) {
			n, err = limits.Columns, nil // a number, but no rank
		}
	}
	switch {
	case cell.Kind == grid.Formula || cell.Kind == grid.Broken: // They are refused if their column is read, so must not get it left out.
	case err == nil && n == 0 && !hasDigit(cell.Text): // such as NA
		return 0, nil
	case err == nil:
		if c.numbers, c.most = c.numbers+1, max(c.most, n); c.numbers == 1 || n < c.least {
			c.least = n
		}
	default:
		if _, _, more := cutEntry(cell.Word, ""); more {
			c.arrows++
		}
		if c.texts < enough && len(c.samples) < mostSamples && !c.holds(cell) {
			c.samples = append(c.samples, cell)
		}
		c.texts, c.example = min(c.texts+1, enough), c.samples[0]
	}
	c.filled++
	if c.example.Text == "" {
		c.example = cell
	}
	return n, err
}

// isDistinct reports whether a column names somebody, and nobody twice.
func (r *reader) isDistinct(c *column) bool {
	seen := map[string]bool{}
	for row := range r.sheet.Rows {
		if name := row.Cell(c.at).Text; name != "" && r.isSample(row) {
			if seen[name] {
				return false
			}
			seen[name] = true
		}
	}
	return len(seen) > 0
}

// fit counts the rows in which the given columns hold the ranks 1, 2, 3 and no others,
// and those in which they are filled from the left with different values, as choices are.
func (r *reader) fit(some columns) (asRanks, asChoices int) {
	order, found := make([]int, limits.Columns), []int(nil) // among the columns, from 1
	for at, c := range some {
		order[c.at] = at + 1
	}
	for row := range r.sheet.Rows {
		if !r.isSample(row) {
			continue
		}
		last := 0
		found = found[:0]
		for _, cell := range row.Cells {
			if order[cell.Column] == 0 {
				continue
			} else if n, err := r.rankOf(cell); n > 0 || err != nil {
				found, last = append(found, n), order[cell.Column]
			}
		}
		distinct, fromOne := run(found)
		if fromOne {
			asRanks++
		}
		if distinct && last == len(found) {
			asChoices++
		}
	}
	return asRanks, asChoices
}
