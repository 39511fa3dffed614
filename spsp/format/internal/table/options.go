package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// Layout is the shape of a table.
type Layout string

// The layouts, which package format describes.
const (
	Lists      Layout = "list"
	Ranks      Layout = "ranks"
	Scores     Layout = "scores"
	Choices    Layout = "choices"
	Long       Layout = "long"
	Transposed Layout = "transposed"
)

// namesProducts reports whether the cells hold lists or their parts, and no ranks.
func (l Layout) namesProducts() bool { return l == Lists || l == Choices }

// Options are those of package format that concern a table.
type Options struct {
	Decimal    byte
	Layout     Layout
	Columns    map[string]string
	Warn, Note func(string)
}

// Check refuses a layout or a role that does not exist.
func (o Options) Check() error {
	if o.Layout != "" && !slices.Contains([]Layout{Lists, Ranks, Scores, Choices, Long, Transposed}, o.Layout) {
		return fmt.Errorf("there is no layout %s", source.Quote(string(o.Layout)))
	}
	for _, heading := range slices.Sorted(maps.Keys(o.Columns)) {
		if name := o.Columns[heading]; roleCalled(name) == undecided {
			return fmt.Errorf("--column gives %s the role %s; the roles are %s", source.Quote(heading), source.Quote(name), words.List(roleNames, "and"))
		}
	}
	return nil
}

func roleCalled(name string) role {
	name = strings.ToLower(strings.TrimSpace(name))
	if other, ok := map[string]string{"ignored": "ignore", "name": "customer", "preferences": "list"}[name]; ok {
		name = other
	}
	return role(1 + slices.Index(roleNames, name))
}

// names reports whether the user's word for a column is the given text.
func names(key, text string) bool {
	return text != "" && strings.EqualFold(draft.Normal(strings.TrimSpace(key)), draft.Normal(strings.TrimSpace(text)))
}

func position(column int32) string { return "#" + strconv.Itoa(int(column)+1) }

// senseOf is [senseOf], unless the user has given the column a role. A position may
// be that of any row's cell, so it counts for less.
func (o Options) senseOf(cell grid.Cell) (s sense) {
	for key, name := range o.Columns {
		if names(key, cell.Text) {
			s[roleCalled(name)] = plain + 1
		}
	}
	if s != (sense{}) {
		return s
	}
	if name, given := o.Columns[position(cell.Column)]; given {
		s[roleCalled(name)] = mentioned
		return s
	}
	return senseOf(cell.Text)
}

// overrule gives the columns the roles that the user has named. A question stands for
// all its columns, unless one is named by itself.
func (r *reader) overrule() {
	var headings []string
	for _, cell := range r.header.Cells {
		headings = append(headings, cell.Text)
	}
	for _, key := range slices.Sorted(maps.Keys(r.Columns)) {
		found := false
		for at := range r.columns {
			c := &r.columns[at]
			itself := names(key, c.heading.Text) || names(key, r.header.codes.Cell(at).Text) || key == position(int32(at))
			if named := itself || names(key, c.question) || names(key, c.item); named {
				if found = true; itself || !c.given {
					c.role, c.given = roleCalled(r.Columns[key]), true
				}
			}
		}
		if !found {
			r.Addf(r.header.At, "--column names %s, which is not a heading; %s", source.Quote(key), source.Mend(key, headings, "give a position such as '#3', or one of"))
		}
	}
}

// safeHeading matches what a shell leaves alone between single quotes, and a message shows whole.
var safeHeading = pattern(`^[\pL\pN][\pL\pN _.,:?()\[\]€/-]{0,39}$`)

// flagFor returns the flag that gives a column a role.
func flagFor(heading grid.Cell, r role) string {
	if !safeHeading().MatchString(heading.Text) {
		heading.Text = position(heading.Column)
	}
	return "--column '" + heading.Text + "=" + roleNames[r-1] + "'"
}
