package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

// What may join two names where ">" was meant, besides otherSigns.
const (
	listedSigns = otherSigns + `/\»«›‹≺←`
	joinedSigns = listedSigns + "&+·•"
	looseSigns  = joinedSigns + " -–—\t\u00a0"
)

var (
	listedWords = regexp.MustCompile(`(?i) (or|then|over|before|vs|oder|dann|ou|puis|luego) `)
	joinedWords = regexp.MustCompile(`(?i) (and|und|et|y|o|-|–|—) `)
	numbering   = regexp.MustCompile(`^\(?(\d+)(?:[.):]|st:|nd:|rd:|th:| -) *\pL|\pL *[(:] *(\d+)\)?$`)
)

const declareMend = `name every product in a row "products"`

// checkNames looks at the products that the cells have named, where any slip makes a new
// one. A name in double quotes is meant as it is.
func (r *reader) checkNames() {
	spelling := map[string]string{}
	leads, follows := map[string]int{}, map[string]int{} // how many names of several words have a word first, and later
	for _, u := range r.clues.products {
		key := strings.Join(strings.Fields(strings.Map(plainSign, strings.ToLower(draft.Normal(u.Text)))), " ")
		if earlier, seen := spelling[key]; seen {
			r.Addf(u.At, `%s differs from %s only in case or spacing; spell them alike, or `+declareMend, source.Quote(u.Text), source.Quote(earlier))
		}
		spelling[key] = u.Text
		if parts := partsOf(u.Text, looseSigns); len(parts) > 1 && !r.clues.parted {
			leads[parts[0]]++
			for _, part := range parts[1:] {
				follows[part]++
			}
		}
	}
	for _, u := range r.clues.products {
		if u.quoted || r.Full() {
			continue
		}
		number := numbering.FindStringSubmatch(u.Text)
		switch words := partsOf(u.Text, looseSigns); {
		case len(words) > 1 && r.checkJoined(u, words):
		case len(words) > 1 && !slices.ContainsFunc(words, func(w string) bool { return leads[w]+follows[w] < 2 }) &&
			slices.ContainsFunc(words, func(w string) bool { return leads[w] > 0 && follows[w] > 0 }):
			r.warnJoined(u)
		case number != nil && number[1]+number[2] == strconv.Itoa(u.place):
			r.Warnf(u.At, "%s is read as a product, with its number; take the numbering out of the lists, or "+declareMend, source.Quote(u.Text))
		case meansNothing(u.Text) || slices.Contains([]string{"…", "...", "etc", "etc.", "the rest", "anything else", "nada", "ninguno", "nichts", "keine", "rien", "aucun"}, strings.ToLower(u.Text)):
			r.Warnf(u.At, "%s is read as a product; take it out if it only ends a list, or "+declareMend, source.Quote(u.Text))
		}
	}
	r.checkSlips()
}

// checkJoined looks for a list or a tie within a name, and reports whether it found one.
func (r *reader) checkJoined(u usage, words []string) bool {
	allProducts := func(parts []string) bool {
		return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !r.isProduct(part) })
	}
	marked := listedWords.ReplaceAllString(u.Text, ",")
	listed, joined := partsOf(marked, listedSigns), partsOf(joinedWords.ReplaceAllString(marked, ","), joinedSigns)
	if !r.clues.parted && allDigits(strings.ReplaceAll(u.Text, " ", "")) {
		listed = words
	}
	if allProducts(listed) || !r.clues.parted && (len(partsOf(u.Text, otherSigns)) > 1 || allDigits(strings.ReplaceAll(u.Text, " ", ""))) {
		r.Addf(u.At, `%s is ambiguous: it may be one product, a list, or a tie between %s; put ">" between names, `+declareMend+`, or give %s if commas part the lists`,
			source.Quote(u.Text), source.List(listed), flagFor(r.having((*column).saysWants)[0].heading, list))
		return true
	}
	found := marked != u.Text || allProducts(words) || len(joined) > 1 && slices.ContainsFunc(joined, r.isProduct) || !r.clues.parted && len(listed) > 2
	for at := range u.Text[:min(len(u.Text), longestSlip)] { // A part may have spaces of its own, as in "upper box stalls".
		found = found || u.Text[at] == ' ' && allProducts([]string{u.Text[:at], u.Text[at+1:]})
	}
	if found {
		r.warnJoined(u)
	}
	return found
}

func (r *reader) warnJoined(u usage) {
	r.Warnf(u.At, `%s is read as the name of one product; put ">" between its parts if they are several, or `+declareMend, source.Quote(u.Text))
}

const longestSlip = 60 // bytes of a name that is compared with others

// checkSlips warns of a rare name that is a commoner one but for a slip. Names that are
// one slip apart share a key (see slipKeys), so the time grows in step with the products.
func (r *reader) checkSlips() {
	const mostKeys = 500_000
	products := r.clues.products
	byUse := make([]int, len(products))
	for i := range byUse {
		byUse[i] = i
	}
	slices.SortStableFunc(byUse, func(i, j int) int { return products[j].lists - products[i].lists })
	commonest := map[string]int{}
	for _, i := range byUse {
		for _, key := range slipKeys(products[i].Text) {
			j, seen := commonest[key]
			if !seen && len(commonest) < mostKeys {
				commonest[key] = i
			}
			if rare, common := products[i], products[j]; seen && i != j && !rare.quoted && isSlip(rare, common) && !r.listedTogether(i, j) {
				r.Warnf(rare.At, "%s and %s are read as two products; spell them alike if they are one, or "+declareMend, source.Quote(rare.Text), source.Quote(common.Text))
				return
			}
		}
	}
}

// bare returns a name without case, accents, spaces or stray signs. "C+" and "1.5" keep theirs.
func bare(name string) string {
	if hasDigit(name) || strings.ContainsAny(name, "+#") || strings.HasSuffix(name, "-") || fold(name) == "" {
		return strings.ToLower(strings.Trim(name, ` .,;:<=~'[]{}?!`))
	}
	return strings.ReplaceAll(fold(name), " ", "")
}

// slipKeys returns a name bare, without a remark in brackets, and without each letter of
// its words in turn. Codes such as "A", "XXL" or "15" stay whole: to differ there is no slip.
func slipKeys(name string) []string {
	if len(name) > longestSlip {
		return nil
	}
	before, _, _ := strings.Cut(name, "(")
	keys, start := []string{bare(name), bare(before)}, 0
	for word := range strings.SplitSeq(name, " ") {
		if len(word) >= 3 && !hasDigit(word) && strings.ToUpper(word) != word {
			for at, letter := range word {
				keys = append(keys, bare(name[:start+at]+strings.TrimPrefix(name[start+at:], string(letter))))
			}
		}
		start += len(word) + 1
	}
	return keys
}

// isSlip judges two names that share a key. The shorter they are, the more likely both are meant.
func isSlip(rare, common usage) bool {
	a, b := bare(rare.Text), bare(common.Text)
	before, _, remark := strings.Cut(rare.Text, "(")
	other, _, otherRemark := strings.Cut(common.Text, "(")
	switch length := max(len(a), len(b)); {
	case a == b:
		return true
	case rare.lists > 2 && rare.lists*10 > common.lists:
		return false
	case remark != otherRemark:
		return bare(before) == bare(other) && rare.lists < max(common.lists, 2)
	case remark && bare(before) == bare(other), rare.lists*2 > common.lists && (rare.lists > 1 || length < 6):
		return false
	case len(a) == len(b) && (length <= 4 || a[0] != b[0]): // not "Boat" for "Coat", but "Bxo" for "Box"
		x, y := []byte(a), []byte(b)
		slices.Sort(x)
		slices.Sort(y)
		return slices.Equal(x, y) || length > 5
	}
	return true
}

// listedTogether reports whether the first list with either of two products has both, which shows that they are two.
func (r *reader) listedTogether(i, j int) bool {
	has := func(k, i int) bool { return k >= 0 && slices.Contains(r.Preferences(k), i) }
	return has(r.clues.products[i].customer, j) || has(r.clues.products[j].customer, i)
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
