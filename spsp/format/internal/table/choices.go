package table

import "slices"

// choiceColumns returns the columns for the places of a list, or nil. rivals says
// whether another column could hold lists or ranks.
func (r *reader) choiceColumns(chosen, rivals bool, ranked []*column) []*column {
	series := r.series()
	if rivals && !slices.ContainsFunc(series, func(c *column) bool { return c.place > 0 || c.sense[list] > 0 }) {
		series = nil
	}
	isPlace := func(c *column) bool { // Before the budgets, "First,Last" is a name.
		return series != nil && c.isBetween(series[0], series[len(series)-1]) ||
			c.role == undecided && c.place > 0 && (c.way == choiceWords || hasDigit(c.item) && hasLetter(c.item) && c.isText() || int(c.heading.Column) > r.budget)
	}
	isList := func(c *column) bool { return c.role == undecided && c.sense[list] == plain && !isPlace(c) }
	found := r.having(isPlace)
	switch {
	case chosen:
		takesAll := r.Layout == Choices && len(found)+len(r.with(choice)) == 0
		return r.having(func(c *column) bool {
			unclaimed := c.role == undecided && c.filled > 0 && !c.isDoubtful() && int(c.heading.Column) > r.budget
			return c.role == choice || isPlace(c) || isList(c) || unclaimed && (takesAll || c.heading.Text == "")
		})
	case found == nil || r.having(isList) != nil:
		return nil
	}
	alone := !slices.ContainsFunc(ranked, func(c *column) bool { return c.place == 0 && !c.isDoubtful() })
	if slices.ContainsFunc(found, (*column).isText) && (len(found) > 1 || alone) || r.numbersAreChoices(found, alone) {
		return found
	}
	return nil
}

// numbersAreChoices reports whether the numbers under headings such as "1st" are products.
// They may also be the products' ranks, which is the inverse permutation. Where both fit, this or checkPlaces warns.
func (r *reader) numbersAreChoices(columns []*column, alone bool) bool {
	way := slices.MinFunc(columns, func(a, b *column) int { return a.way - b.way }).way
	switch {
	case r.special[capacityRow] != nil, way <= numbered, len(columns) == 1 && (!alone || way != choiceWords):
		return false
	case r.export || way == choiceWords:
		return true
	}
	asRanks, asChoices := r.fit(columns)
	if alone && asChoices == asRanks && asChoices == r.rows && len(columns) > 2 && r.choosesFreely() { // Two are more likely classes of travel.
		r.Warnf(columns[0].heading.At, "the columns %s are read as places in the list, which hold the products' numbers; give --input-layout choices to end this warning, or ranks if they are products", headingsOf(columns))
		return true
	}
	return alone && asChoices > asRanks
}

// choosesFreely reports whether the user has named no layout, and no column of what customers want.
func (r *reader) choosesFreely() bool {
	return (r.Layout == "" || r.Layout == Transposed) && len(r.having((*column).saysWants)) == 0
}

// series returns the longest run of columns that name the same things, one in each cell,
// under headings that count on: "Seat 1,Seat 2" or "Favourite,Runner-up,Third".
func (r *reader) series() (longest []*column) {
	var run []*column
	var stem string
	var place int
	names := map[string]bool{}
	for _, c := range r.free(func(c *column) bool { return c.isText() && c.arrows+c.closed == 0 }) {
		nextStem, nextPlace := stemOf(c.item)
		if at := int(c.heading.Column) + 1; nextPlace == 0 && place > 0 && at < len(r.columns) {
			if _, later := stemOf(r.columns[at].item); later > place {
				nextPlace = place + 1
			}
		}
		follows := len(run) > 0 && run[len(run)-1].heading.Column+1 == c.heading.Column && run[0].question == c.question
		countsOn := nextStem == stem && (nextPlace > place || nextPlace == 0) || nextPlace > place && place > 0
		if !follows || !countsOn || !(run[0].sense[list] > 0 && nextStem == stem || slices.ContainsFunc(c.names, func(name string) bool { return names[name] })) {
			run = nil
			clear(names)
		}
		for _, name := range c.names {
			names[name] = true
		}
		if run, stem, place = append(run, c), nextStem, nextPlace; len(run) > max(len(longest), 1) {
			longest = run
		}
	}
	return longest
}
