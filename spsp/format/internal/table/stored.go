package table

import (
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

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

// mayBeTypedCount reports whether a column of a table that is as written may yet be the count.
// Lists that show the products in order are written as ranks only on request, so such a table,
// in CSV and with a last column "count" that varies, has more likely been typed. Nothing in its bytes can tell.
func (r *reader) mayBeTypedCount(c *column) bool {
	if r.sheet.Separator == ';' || r.sheet.Separator == 0 && r.sheet.Name != grid.WrittenSheet { // It was never written so.
		return c.sense[count] == plain
	}
	if c.heading.Text != "count" || c != &r.columns[len(r.columns)-1] || r.sheet.Separator != ',' || r.special[capacityRow] != nil {
		return false
	}
	for place, product := range r.columns[r.budget+1:] {
		if product.example.Text != strconv.Itoa(place+1) {
			return false
		}
	}
	return c.least < len(r.columns)-r.budget-1
}

// isChoiceHeading knows the products, such as "1st choice", that are written with a
// capacity row to show what they are. Stored tables rely on this very list.
func isChoiceHeading(heading string) bool {
	var place, noun bool
	for word := range strings.FieldsSeq(label(strings.NewReplacer("(", " ", "[", " ").Replace(source.Clip(heading)))) {
		letters := strings.TrimFunc(word, isDigit)
		place = place || letters != word
		switch letters {
		case "first", "second", "third", "fourth", "fifth", "last":
			place = true
		case "choice", "preference", "pref", "rank", "priority", "pick", "favorite", "favourite", "wahl", "choix", "preferencia":
			noun = true
		case "", "st", "nd", "rd", "th", "no":
		default:
			return false
		}
	}
	return place && noun
}
