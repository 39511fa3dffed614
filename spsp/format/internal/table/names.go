package table

import (
	"cmp"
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
	listedWords = pattern(`(?i) (or|then|over|before|vs|oder|dann|ou|puis|luego) `)
	listedNames = pattern(`^\p{Lu}\p{Ll}{2,} *[,;|/] *\p{Lu}\p{Ll}{2,}$`)
	pairedNames = pattern(`^\p{Lu}\p{Ll}* (and|und|et|y) \p{Lu}\p{Ll}*$`)
	joinedWords = pattern(`(?i) (and|und|et|y|o|-|–|—) `)
	numbering   = pattern(`^[(#]?(\d+|[a-h]\b)(?:st|nd|rd|th)?([.):-]| -)? *(\pL.*)$|^(.*\pL)(?: +| *([(:=\[]) *)(\d+)(?:st|nd|rd|th)?[)\]]?$`)
)

const declareMend = `name every product in a row "products"`

// checkNames looks at the products that the cells have named, where any slip makes a new
// one. A name in double quotes is meant as it is.
func (r *reader) checkNames() {
	spelling, bareNames := map[string]string{}, map[string]bool{}
	leads, follows := map[string]int{}, map[string]int{} // how many names of several words have a word first, and later
	for _, u := range r.clues.products {
		key := strings.Join(strings.Fields(strings.Map(plainSign, strings.ToLower(draft.Normal(u.Text)))), " ")
		if earlier, seen := spelling[key]; seen {
			r.Addf(u.At, `%s differs from %s only in case or spacing; spell them alike, or `+declareMend, source.Quote(u.Text), source.Quote(earlier))
		}
		spelling[key], bareNames[bare(u.Text)] = u.Text, true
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
		switch words := partsOf(u.Text, looseSigns); {
		case len(words) > 1 && r.checkJoined(u, words, bareNames):
		case isTwoOf(u.Text, bareNames), r.isRunOfCodes(u):
			r.warnJoined(u)
		case len(words) > 1 && (strings.ContainsAny(u.Text, listedSigns) || !slices.ContainsFunc(words, func(w string) bool { return leads[w]+follows[w] < 2 })) &&
			slices.ContainsFunc(words, func(w string) bool { return leads[w] > 0 && follows[w] > 0 }):
			r.warnJoined(u)
		case len(words) > 1 && u.lists <= 2 && !strings.Contains(u.Text, "(") && r.hasAside(u.Text):
			r.Warnf(u.At, "%s is read as a product of its own; take any remark out of the name, or "+declareMend, source.Quote(u.Text))
		case meansNothing(u.Text) || slices.Contains(listEnds, fold(u.Text)) || u.place > 1 && (!hasLetter(u.Text) && !hasDigit(u.Text) || u.Text == "0" && hasLetter(r.Products()[0])):
			r.Warnf(u.At, "%s is read as a product; take it out if it only ends a list, or "+declareMend, source.Quote(u.Text))
		}
	}
	r.checkCodes()
	r.checkNumbering()
	r.checkSlips()
}

// isTwoOf reports whether a name is two others, with any signs between them or none.
func isTwoOf(name string, bareNames map[string]bool) bool {
	const shortest = 3 // Codes such as "A" and "B" make up many a name.
	if len(name) > longestSlip {
		return false
	}
	name = bare(name)
	for at := shortest; at+shortest <= len(name); at++ {
		if bareNames[name[:at]] && bareNames[strings.TrimSpace(name[at:])] {
			return true
		}
	}
	return false
}

// isRunOfCodes reports whether a whole list such as "231" is made of products with one digit or letter each.
func (r *reader) isRunOfCodes(u usage) bool {
	const fewProducts = 30 // Among more, 231 is a number.
	return len(u.Text) > 2 && len(r.Products()) <= fewProducts && u.place == 1 && len(r.Preferences(u.customer)) == 1 && codesIn(u.Text) != 0 &&
		!strings.ContainsFunc(u.Text, func(code rune) bool { return !r.isProduct(string(code)) })
}

// checkCodes warns of a table whose lists are all like "231" or "BCA": with no sign, no code twice,
// and together the codes from 1 or from A with none missing.
func (r *reader) checkCodes() {
	var all uint64
	several := slices.DeleteFunc(slices.Clone(r.clues.products), func(u usage) bool { return len(u.Text) == 1 || u.quoted })
	for _, u := range r.clues.products {
		if all |= codesIn(u.Text); codesIn(u.Text) == 0 {
			return
		}
	}
	if all%(1<<('A'-'1')) == 0 {
		all >>= 'A' - '1'
	}
	if !r.clues.parted && all&(all+1) == 0 && len(several) > 0 && 2*len(several) >= len(r.clues.products) {
		r.warnJoined(several[0])
	}
}

// codesIn returns the set of digits and capitals in a name, with "1" as bit 0. It is empty if there are others, or one twice.
func codesIn(name string) (set uint64) {
	for _, code := range name {
		if code < '1' || code > 'Z' || set>>(code-'1')&1 == 1 {
			return 0
		}
		set |= 1 << (code - '1')
	}
	return set
}

// hasAside reports whether a name is a product with a remark, as in "Box if cheap" or "maybe Box".
func (r *reader) hasAside(name string) bool {
	words := strings.Fields(source.Clip(name))
	for at, word := range words {
		if slices.Contains(asides, fold(word)) && (r.isProduct(strings.Trim(strings.Join(words[:at], " "), " ,-")) || r.isProduct(strings.Join(words[at+1:], " "))) {
			return true
		}
	}
	return false
}

// checkNumbering warns of names that hold their own place in the list, as "1. Box" does. With
// no sign after the number, as in "1 Box", every name must, and one must come with two numbers.
func (r *reader) checkNumbering() {
	stems, numbered := map[string]bool{}, 0
	var first usage
	for _, u := range r.clues.products {
		parts := numbering().FindStringSubmatch(source.Clip(u.Text))
		if parts == nil || u.quoted {
			continue
		}
		if number := parts[1] + parts[6]; number != strconv.Itoa(u.place) && number != string(rune('a'-1+u.place)) {
			continue
		}
		if parts[2]+parts[5] != "" {
			r.warnNumbering(u)
		}
		if stems[parts[3]+parts[4]] = true; !u.moves {
			first, numbered = cmp.Or(first, u), numbered+1
		}
	}
	if numbered == len(r.clues.products) && 1 < len(stems) && len(stems) < numbered {
		r.warnNumbering(first)
	}
}

func (r *reader) warnNumbering(u usage) {
	r.Warnf(u.At, "%s is read as a product, with its number; take the numbering out of the lists, or "+declareMend, source.Quote(u.Text))
}

// checkJoined looks for a list or a tie within a name, and reports whether it found one.
func (r *reader) checkJoined(u usage, words []string, bareNames map[string]bool) bool {
	allProducts := func(parts []string) bool {
		return len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !r.isProduct(part) })
	}
	marked := listedWords().ReplaceAllString(u.Text, ",")
	listed, joined := partsOf(marked, listedSigns), partsOf(joinedWords().ReplaceAllString(marked, ","), joinedSigns)
	if !r.clues.parted && allDigits(strings.ReplaceAll(u.Text, " ", "")) {
		listed = words
	}
	if allProducts(listed) || !r.clues.parted && (len(partsOf(u.Text, otherSigns)) > 1 || allDigits(strings.ReplaceAll(u.Text, " ", ""))) {
		r.Addf(u.At, `%s is ambiguous: it may be one product, a list, or a tie between %s; put ">" between names, `+declareMend+`, or give %s if commas part the lists`,
			source.Quote(u.Text), source.List(listed), flagFor(r.wanting[0].heading, list))
		return true
	}
	found := marked != u.Text || allProducts(words) || len(joined) > 1 && slices.ContainsFunc(joined, func(part string) bool { return bareNames[bare(part)] }) ||
		!r.clues.parted && len(listed) > 2 || u.lists == 1 && listedNames().MatchString(u.Text) ||
		pairedNames().MatchString(u.Text) && !slices.ContainsFunc(r.Products()[:min(len(r.Products()), 100)], isTitle)
	if found {
		r.warnJoined(u)
	}
	return found
}

// isTitle reports whether a name has several words and is no pair. Beside "King Lear", "Romeo and Juliet" is one name.
func isTitle(name string) bool {
	return strings.Contains(name, " ") && !pairedNames().MatchString(name)
}

func (r *reader) warnJoined(u usage) {
	r.Warnf(u.At, `%s is read as the name of one product; put ">" between its parts if they are several, or `+declareMend, source.Quote(u.Text))
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
