package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/source"
)

// What may join two names where ">" was meant, besides otherSigns.
const (
	listedSigns = otherSigns + `/\»«›‹≺←`
	joinedSigns = listedSigns + "&+·•"
	looseSigns  = joinedSigns + " -–—\t\u00a0"
)

var (
	// orWords part alternatives, and andWords the parts of a bundle too.
	orWords  = words.Pattern(`(?i) (or|then|over|before|vs|oder|dann|ou|puis|luego) `)
	andWords = words.Pattern(`(?i) (and|und|et|y|o|-|–|—) `)
	// twoNames matches "Box/Stalls" and "Box and Stalls".
	twoNames  = words.Pattern(`^\p{Lu}\p{Ll}{2,}( *[,;|/] *| and | und | et | y )\p{Lu}\p{Ll}{2,}$`)
	priced    = words.Pattern(`\pL(: +\p{Sc}?[\d.,]+ ?\p{Sc}?| *\((\p{Sc} ?[\d.,]+|[\d.,]+ ?\p{Sc})\))$`) // "Box: 40" or "Box ($40)"
	numbering = words.Pattern(`^[(#]?(\d+|[a-h]\b)(?:st|nd|rd|th)?([.):]|- | -)? *(\pL.*)$|^(.*\pL)(?: +| *([(:=\[]) *)(\d+)(?:st|nd|rd|th)?[)\]]?$`)
)

// usage is a product's first entry in a list, and the number of lists that have it.
type usage struct {
	entry
	customer, place int // from 0 and from 1; the place is 0 in the long layout
	lists           int
	moves           bool     // it is at another place in some list
	words           []string // folded, once checkSlips needs them
}

func (r *reader) use(i int, e entry, customer, place int) {
	if i == len(r.uses) {
		r.uses = append(r.uses, usage{entry: e, customer: customer, place: place})
	}
	if i >= 0 {
		u := &r.uses[i]
		u.lists, u.moves = u.lists+1, u.moves || u.place != place
	}
}

// someProduct tests enough names to show what they are like.
func (r *reader) someProduct(test func(string) bool) bool {
	return slices.ContainsFunc(r.Names[:min(len(r.Names), 100)], test)
}

// doubtName refuses a product, unless it is in double quotes.
func (r *reader) doubtName(u usage, why, mend string) {
	if !u.quoted {
		r.doubt(u.At, `%s %s; %s, or name every product in a row "products"`, u, why, mend)
	}
}

// checkNames looks at the products that the cells have named, where any slip makes a new one.
func (r *reader) checkNames() {
	if r.Verbatim {
		return
	}
	known := map[string]int{}                            // each product by its bare name, from 1
	leads, follows := map[string]int{}, map[string]int{} // how many names of several words have a word first, and later
	for i, u := range r.uses {
		if j := known[bare(u.Text)] - 1; j >= 0 && !r.listedTogether(i, j) {
			r.doubtName(u, "may be "+r.uses[j].String(), "spell them alike")
		}
		known[bare(u.Text)] = i + 1
		if parts := partsOf(u.Text, looseSigns); len(parts) > 1 && !r.parted {
			leads[parts[0]]++
			for _, part := range parts[1:] {
				follows[part]++
			}
		}
	}
	for i, u := range r.uses {
		words := partsOf(u.Text, looseSigns)
		common := strings.ContainsAny(u.Text, listedSigns) || !slices.ContainsFunc(words, func(w string) bool { return leads[w]+follows[w] < 2 })
		switch {
		case r.Full():
			return
		case !r.parted && len(partsOf(u.Text, ",;|\n")) > 1 && !u.quoted:
			r.Ask(u.At, r.wanting[0].as(list), `%s is ambiguous: it may be one product, a list or a tie; put ">" between names, or name every product in a row "products"`, u)
		case r.isSeveral(i, words, known), len(words) > 1 && common && slices.ContainsFunc(words, func(w string) bool { return leads[w] > 0 && follows[w] > 0 }):
			r.doubtName(u, "may be several products", `put ">" between them`)
		case r.hasAside(i, known), priced().MatchString(source.Clip(u.Text)):
			r.doubtName(u, "may be a product with a remark", "take that out")
		case meansNothing(u.Text) || isA("list end", fold(u.Text)) || strings.HasPrefix(fold(u.Text), "same as ") ||
			u.place > 1 && (isDash(u.Text) || u.Text == "..." || u.Text == "…"):
			r.doubtName(u, "may be no product", "list only those that the customer would buy")
		}
	}
	r.Steps(r.checkNumbering, r.checkCodes, r.checkSlips)
}

// isSeveral reports whether product i may be a list or a tie. A name that is listed with a part of it, as in
// "fish & chips > fish", is a bundle.
func (r *reader) isSeveral(i int, words []string, known map[string]int) bool {
	const shortest = 3 // Codes such as "A" and "B" make up many a name.
	u, name := r.uses[i], bare(r.uses[i].Text)
	isPart := func(part string) bool { return known[bare(part)] > 0 }
	isBeside := func(part string) bool { return isPart(part) && r.listedTogether(i, known[bare(part)]-1) }
	for at := shortest; at+shortest <= len(name) && len(name) <= longestSlip; at++ {
		if known[name[:at]] > 0 && isPart(name[at:]) {
			return !isBeside(name[:at]) && !isBeside(name[at:])
		}
	}
	if len(words) < 2 || slices.ContainsFunc(words, isBeside) {
		return false
	}
	joined := partsOf(andWords().ReplaceAllString(u.Text, ","), joinedSigns)
	isTitle := func(name string) bool { return strings.Contains(name, " ") && !twoNames().MatchString(name) } // Beside "King Lear", "Romeo and Juliet" is one name.
	return orWords().MatchString(u.Text) || !slices.ContainsFunc(words, func(w string) bool { return !isPart(w) }) || len(joined) > 1 && slices.ContainsFunc(joined, isPart) ||
		!r.parted && (allDigits(strings.ReplaceAll(u.Text, " ", "")) || len(partsOf(u.Text, listedSigns)) > 2 || len(partsOf(u.Text, "<")) > 1) ||
		u.lists == 1 && twoNames().MatchString(u.Text) && (!strings.Contains(u.Text, " ") || !r.someProduct(isTitle))
}

// hasAside reports whether product i may be another with a remark, as in "Box if cheap" or, if it is rare, "Box (dry)".
func (r *reader) hasAside(i int, known map[string]int) bool {
	u := r.uses[i]
	isOther := func(name string) bool {
		j := known[bare(name)] - 1
		return j >= 0 && j != i && u.lists <= min(r.uses[j].lists, 2) && !r.listedTogether(i, j)
	}
	if at := strings.IndexAny(u.Text, "(["); at > 0 && isOther(u.Text[:at]) {
		return true
	}
	words := strings.Fields(source.Clip(u.Text))
	for at := 0; at < len(words) && len(words) > 1; at++ {
		word := strings.ToLower(strings.Trim(words[at], "(),?"))
		hedge, before, after := isA("hedge", word), strings.Join(words[:at], " "), strings.Join(words[at+1:], " ")
		if hedge && strings.Contains(words[at], word) || (hedge || isA("aside", word)) && (isOther(before) || isOther(after)) {
			return true
		}
	}
	return false
}

// checkNumbering refuses names that hold their own place in the list, as "1. Box" does. With
// no sign after the number, as in "1 Box", every name must, and one must come with two numbers.
func (r *reader) checkNumbering() {
	stems, numbered, signed := map[string]bool{}, 0, -1
	for i, u := range r.uses {
		parts := numbering().FindStringSubmatch(source.Clip(u.Text))
		if parts == nil || u.moves || parts[1]+parts[6] != strconv.Itoa(u.place) && parts[1] != string(rune('a'-1+u.place)) {
			continue
		}
		stems[parts[3]+parts[4]] = true
		numbered++
		if parts[2]+parts[5] != "" && signed < 0 {
			signed = i
		}
	}
	if signed >= 0 || numbered == len(r.uses) && 1 < len(stems) && len(stems) < numbered {
		r.doubtName(r.uses[max(signed, 0)], "may be a product with its place in the list", "take the numbering out")
	}
}

// checkCodes refuses lists such as "231" or "BCA", which have no sign and no code twice: if each code is a
// product, or if most lists are so, and together have the codes from 1 or from A with none missing.
func (r *reader) checkCodes() {
	const fewProducts = 30 // Among more, 231 is a number.
	all, several := uint64(0), []usage(nil)
	for _, u := range r.uses {
		var set uint64 // with "1" as bit 0
		for _, code := range u.Text {
			if code < '1' || code > 'Z' || set>>(code-'1')&1 == 1 {
				return
			}
			set |= 1 << (code - '1')
		}
		allProducts := !strings.ContainsFunc(u.Text, func(code rune) bool { return r.Find(string(code)) < 0 })
		if allProducts && len(u.Text) > 2 && len(r.uses) <= fewProducts && len(r.Customers[u.customer].Preferences) == 1 {
			r.doubtName(u, "may be several products", `put ">" between them`)
		}
		all |= set
		if len(u.Text) > 1 {
			several = append(several, u)
		}
	}
	if all%(1<<('A'-'1')) == 0 {
		all >>= 'A' - '1'
	}
	if !r.parted && r.Count() == 0 && all&(all+1) == 0 && len(several) > 1 && 2*len(several) >= len(r.uses) {
		r.doubtName(several[0], "may be several products", `put ">" between them`)
	}
}

const longestSlip = 60 // bytes of a name that is compared with others

// bare returns a name without case, accents, spaces or stray signs. "C+" and "1.5" keep theirs.
func bare(name string) string {
	switch {
	case len(name) > longestSlip || !hasLetter(name) && !hasDigit(name):
		return name
	case hasDigit(name) || strings.ContainsAny(name, "+#") || strings.HasSuffix(name, "-"):
		return strings.ToLower(strings.Join(strings.Fields(strings.Trim(name, ` .,;:<=~'[]{}?!`)), ""))
	}
	return strings.ReplaceAll(fold(name), " ", "")
}

// listedTogether reports whether the first list with either of two products has both, which shows that they are two.
func (r *reader) listedTogether(i, j int) bool {
	const longest = 1000 // of a list that is searched
	has := func(i, j int) bool {
		list := r.Customers[r.uses[i].customer].Preferences
		return slices.Contains(list[:min(len(list), longest)], j)
	}
	return r.uses[i].customer == r.uses[j].customer || has(i, j) || has(j, i)
}

// checkSlips refuses a name that is a commoner one but for a slip in one word. Past a thousand
// products, each is compared with the commonest only, so that the time stays bounded.
func (r *reader) checkSlips() {
	const mostPairs = 1_000_000
	byUse := make([]int, len(r.uses))
	for i, u := range r.uses {
		byUse[i] = i
		if len(u.Text) <= longestSlip {
			r.uses[i].words = strings.Fields(fold(u.Text))
		}
	}
	slices.SortStableFunc(byUse, func(i, j int) int { return r.uses[j].lists - r.uses[i].lists })
	for at, i := range byUse {
		rivals := byUse[:min(at, mostPairs/len(byUse))]
		if found := slices.IndexFunc(rivals, func(j int) bool { return isSlip(&r.uses[i], &r.uses[j]) && !r.listedTogether(i, j) }); found >= 0 && !r.Full() {
			r.doubtName(r.uses[i], "may be a slip for "+r.uses[rivals[found]].String(), "spell them alike")
		}
	}
}

// isSlip judges two names. The shorter they are, and the more alike in use, the more likely both are meant.
// Codes such as "A", "XXL" or "15" differ on purpose.
func isSlip(rare, common *usage) bool {
	these, those := rare.words, common.words
	for len(these) > 1 && len(those) > 1 && these[0] == those[0] {
		these, those = these[1:], those[1:]
	}
	if len(these) == 0 || len(these) != len(those) || these[0] == those[0] || !slices.Equal(these[1:], those[1:]) || hasDigit(those[0]) {
		return false
	}
	a, b := []rune(these[0]), []rune(those[0])
	at, longer := 0, max(len(a), len(b))
	for at < min(len(a), len(b)) && a[at] == b[at] {
		at++
	}
	seldom := 2*rare.lists <= common.lists && (rare.lists <= 2 || 10*rare.lists <= common.lists)
	distance := levenshtein.ComputeDistance(these[0], those[0])
	switch {
	case longer < 3 || !unicode.In(a[0], unicode.Latin, unicode.Greek, unicode.Cyrillic) || longer < 5 && strings.Contains(rare.Text, strings.ToUpper(these[0])):
		return false
	case distance == 2 && len(a) == len(b) && a[at] == b[at+1] && a[at+1] == b[at]:
		return true
	case (longer < 5 || hasDigit(these[0])) && !seldom:
		return false
	case distance == 1 && len(a) == len(b): // "Kajak" for "Kayak", but not "Boat" for "Coat", nor "roomB" for "roomA"
		isCode := unicode.IsLetter(a[at]) && strings.Contains(rare.Text, string(a[max(at-1, 0)])+string(unicode.ToUpper(a[at])))
		return (at > 0 || longer > 5 || longer == 5 && seldom && common.lists > 2) && (longer > 4 || common.lists > 2*rare.lists) && !isCode
	case distance == 1:
		return true
	case !seldom || at == 0 || len(b) < 5:
		return false
	case distance == len(b)-len(a): // Letters are left out, as in "Orch" and "Stls". A start of three is often a word, as "tea" is of "teapot".
		cutShort := at == len(a) && (at != 3 || strings.Contains(rare.Text, ".") || common.lists > 4*rare.lists)
		return cutShort || len(a) > 2 && !strings.ContainsAny(these[0], "aeiou") || distance == 2 && len(a) > 5
	}
	return distance == 2 && (at > 1 || len(a) == len(b)) && len(a) > 5 || these[0] == strings.TrimSuffix(those[0], "y")+"ies" || these[0] == those[0]+"es"
}
