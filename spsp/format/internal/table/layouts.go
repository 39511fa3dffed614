package table

import (
	"cmp"
	"slices"

	"example.com/spsp/internal/words"
)

// pickLayout gives roles to the columns that say what the customers want. It asks for
// each layout in turn, with the clearest signs first, unless the user has chosen one.
func (r *reader) pickLayout() Layout {
	chosen, ranked := r.chosenLayout(), r.rankColumns()
	if r.written && r.choosesFreely() {
		return r.pickRanks(Ranks, ranked, nil, nil)
	}
	question, rival := r.rankingQuestion()
	lists, clarity := r.listColumns(ranked)
	hasRanks := slices.ContainsFunc(ranked, func(c *column) bool { return c.numbers > 0 && !c.isDoubtful() })
	long, choices := r.longColumns(chosen == Long, ranked), r.choiceColumns(chosen == Choices, hasRanks || clarity > 0, ranked)
	byName := len(r.with(rank))+len(r.with(score))+len(r.with(product)) == 0 // The user has named no column of ranks.
	for _, option := range []struct {
		Layout
		shown bool
	}{
		{Long, long != nil},
		{Choices, byName && choices != nil && (clarity < clearList || lists[0].arrows == 0)},
		{Ranks, question != nil && question[0].sense[list] > 0 && clarity < plainList},
		{Lists, byName && (clarity >= clearList || clarity > 0 && !hasRanks)},
		{Ranks, true},
	} {
		if chosen == "" && option.shown {
			chosen = option.Layout
		}
	}
	misfits := r.having(func(c *column) bool {
		return c.saysWants() && (c.role == list || c.role == choice) != chosen.namesProducts()
	})
	switch given := len(r.with(list))+len(r.with(choice)) > 0; {
	case misfits != nil:
		c := misfits[0]
		r.Addf(c.heading.At, "the layout %s has no column with the role %q; give %s another, or give another --input-layout", chosen, roleNames[c.role-1], headingsOf(misfits[:1]))
	case chosen == Long && long == nil:
		r.Addf(r.header.At, "no column holds the products; name it, as in --column 'HEADING=product'")
	case chosen == Long:
		for role, c := range long {
			c.role = role
		}
	case chosen == Choices && choices == nil:
		r.Addf(r.header.At, "no column holds a choice; name each, as in --column 'HEADING=choice'")
	case chosen == Choices:
		assign(choices, choice)
	case chosen == Lists && !given && len(lists) == 0:
		r.Addf(r.header.At, "no column holds lists; name it, as in --column 'HEADING=list'")
	case chosen == Lists && !given:
		r.single(lists, list)
	case chosen != Lists:
		return r.pickRanks(chosen, ranked, question, rival)
	}
	return chosen
}

// chosenLayout returns the layout that the user has named, by itself or by a role.
func (r *reader) chosenLayout() Layout {
	switch {
	case r.Layout != "" && r.Layout != Transposed:
		return r.Layout
	case len(r.with(list)) > 0:
		return Lists
	case len(r.with(choice)) > 0:
		return Choices
	case slices.ContainsFunc(r.with(product), (*column).isText):
		return Long
	}
	return ""
}

// How clearly a column holds lists, from the least. Of two alike, one whose heading speaks of a ranking is the clearer.
const (
	possibleList  = 2 * (iota + 1)
	clearList     // most cells have arrows, or end in ";"
	reorderedList // the same names come in several orders, which ticked boxes do not
	usualList
	plainList
)

func (r *reader) listClarity(c *column, ranked []*column) int {
	spoken := int(min(c.sense[list], 1))
	switch {
	case c.sense[list] == plain:
		return plainList
	case c.sense[list] == usual && (c.isText() || len(ranked) < 2):
		return usualList
	case !c.isText() || max(c.sense[ignored], c.sense[timestamp], c.sense[customer]) > hinted && spoken == 0:
		return 0
	case c.reorders > 0:
		return reorderedList + spoken
	case 2*(c.arrows+c.closed) > c.filled || spoken > 0 && c.arrows+len(c.signs) > 0:
		return clearList + spoken
	case spoken+c.arrows > 0 || r.Layout == Lists || words.Nearest(c.heading.Text, []string{"preferences"}) != "":
		return possibleList
	}
	return 0
}

// listColumns returns the columns that hold lists most clearly, by heading and by cells.
func (r *reader) listColumns(ranked []*column) (found []*column, most int) {
	for _, c := range r.free(func(*column) bool { return true }) {
		switch clarity := r.listClarity(c, ranked); {
		case clarity > most:
			found, most = []*column{c}, clarity
		case clarity == most && most > 0:
			found = append(found, c)
		}
	}
	return found, most
}

// longColumns returns the columns of a table with a row for each customer and product, or nil.
func (r *reader) longColumns(chosen bool, ranked []*column) map[role]*column {
	headed := r.free(func(c *column) bool { return c.sense[product] > 0 })
	products := slices.Concat(r.with(product), without(headed, (*column).isNumbers), headed) // A name is better than an id.
	ranks := slices.Concat(r.with(rank), r.with(score), r.free(func(c *column) bool {
		return max(c.sense[rank], c.sense[score]) > hinted && !c.isText() && c.numbers > 0
	}))
	others := without(ranked, func(c *column) bool {
		return c.isDoubtful() || slices.Contains(ranks, c) || slices.Contains(products, c)
	})
	if whose := max(r.header.name, 0); chosen || len(ranks)+len(others) == 1 && r.columns[whose].filled > 1 && !r.isDistinct(&r.columns[whose]) {
		// A name on several rows shows the layout, whatever the headings.
		products = append(products, r.free(func(c *column) bool {
			return c.isText() && !c.isDoubtful() && c.arrows+c.closed == 0 && int(c.heading.Column) != whose
		})...)
		if len(ranks) == 0 && len(others) == 1 {
			ranks, others = others, nil
		}
	}
	hasList := len(r.free(func(c *column) bool { return c.sense[list] == plain && !slices.Contains(ranks, c) })) > 0
	if len(products) == 0 || !chosen && (r.turned || hasList || len(ranks) == 0 && (len(others) > 0 || products[0].arrows > 0) ||
		!products[0].isText() && (len(ranks) == 0 || len(others) > 0)) {
		return nil
	}
	found := map[role]*column{product: products[0]}
	if len(ranks) > 0 {
		order := cmp.Or(ranks[0].role, rank)
		if !ranks[0].given && ranks[0].sense[score] > hinted {
			order = score
		}
		found[order] = ranks[0]
	}
	return found
}
