package table

import (
	"slices"
	"strings"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// isChoiceHeading knows "1st choice", "Preference 2" and "rank3", but not "1st class" or "Option 1".
func isChoiceHeading(heading string) bool {
	var place, choice bool
	for word := range strings.FieldsSeq(label(strings.NewReplacer("(", " ", "[", " ").Replace(source.Clip(heading)))) {
		letters := strings.TrimFunc(word, isDigit)
		place = place || letters != word
		switch letters {
		case "first", "second", "third", "fourth", "fifth", "last":
			place = true
		case "choice", "preference", "pref", "rank", "priority", "pick", "favorite", "favourite", "wahl", "choix", "preferencia":
			choice = true
		case "", "st", "nd", "rd", "th", "no":
		default:
			return false
		}
	}
	return place && choice
}

// checkChoices refuses a table with a column for each place in the list, and reports
// whether it did. Product numbers there look like ranks, but are the inverse permutation.
func (l *ranks) checkChoices() bool {
	var choices []grid.Cell
	for _, c := range l.columns {
		if c.heading.Text != "" && isChoiceHeading(c.heading.Text) {
			choices = append(choices, c.heading)
		}
	}
	if l.hasStock || len(choices) == 0 || len(choices) == 1 && l.count > 1 {
		return false
	}
	l.Addf(choices[0].At, `the column %s seems to hold a choice, not the ranks of a product; join the choices in one column "preferences", as in 2 > 3 > 1, `+
		`or add a row "capacity", which may be empty, if the columns are products`, source.Quote(choices[0].Text))
	return true
}

func isNumberHeading(heading string) bool {
	return heading == "#" || slices.Contains([]string{
		"nr", "no", "n", "num", "number", "id", "index", "row", "row number", "lfd nr", "s no", "unnamed 0", "customer id", "customer no", "customer number",
	}, label(heading))
}

// isLeading reports whether a column comes before both the names and the budgets.
func (l *ranks) isLeading(at int) bool { return at < l.header.name && at < l.header.budget }

// checkNumbering tells of the columns that number the rows, or that may.
func (l *ranks) checkNumbering() {
	for _, heading := range l.numbering {
		l.Warnf(heading.At, "the column %s is taken to number the rows, and is ignored; move it after the budgets if it is a product", source.Quote(heading.Text))
	}
	for at, c := range l.columns {
		switch {
		case c.counting == 0 || c.counting < l.rows || !isNumberHeading(c.heading.Text) && (!l.isLeading(at) || l.rows == 1):
		case l.rows > l.count:
			l.Addf(c.heading.At, "the column %s counts the rows up to %d, which is past any rank; remove it", source.Quote(c.heading.Text), l.rows)
		default:
			l.Warnf(c.heading.At, "the column %s counts the rows, but is read as a product; remove it if it is none", source.Quote(c.heading.Text))
		}
	}
}
