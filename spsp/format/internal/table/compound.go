package table

import (
	"slices"
	"strings"

	"example.com/spsp/spsp/format/internal/source"
)

// What may join two names where ">" was meant, besides otherSigns.
const (
	listSigns  = otherSigns + `/\»«›‹≺←`
	joinSigns  = listSigns + "&+·•"
	looseSigns = joinSigns + " -–—\t\u00a0"
)

var (
	listWords = []string{" or ", " then ", " over ", " before ", " vs "}
	joinWords = []string{" and ", " - ", " – ", " — "}
)

// compound is a name taken apart in three ways, each of which cuts more than the last.
type compound struct {
	listed []string // as in "a/b" and "a or b"
	joined []string // also as in "a & b", which may well be a bundle
	words  []string // also at spaces and hyphens
}

func compoundOf(name string) (c compound) {
	if !strings.ContainsAny(name, looseSigns) {
		return c
	}
	name = markWords(name, listWords)
	c.listed = partsOf(name, listSigns)
	name = markWords(name, joinWords)
	c.joined, c.words = partsOf(name, joinSigns), partsOf(name, looseSigns)
	return c
}

// markWords puts a comma for each of words.
func markWords(name string, words []string) string {
	for _, word := range words {
		name = strings.ReplaceAll(strings.ReplaceAll(name, word, ","), strings.ToUpper(word), ",")
	}
	return name
}

// finish looks for products whose names seem to be lists with the wrong sign in them.
func (l *lists) finish() {
	leads := map[[2]string]entry{} // by the first word of a name and a later one
	for i, e := range l.firstUse {
		if l.Full() {
			return
		}
		if e.quoted {
			continue
		}
		c := compoundOf(e.Text)
		other, reversed := reverses(leads, e, c.words)
		switch parts, bundle := l.productsIn(e.Text, c); {
		case parts != nil && bundle && l.hasArrows && (l.uses[i] > 1 || l.listedWithPart(e, parts)):
			l.warnCompound(e)
		case parts != nil:
			l.refuseCompound(e, parts)
		case !l.hasArrows && len(partsOf(e.Text, otherSigns)) > 1:
			l.refuseCompound(e, partsOf(e.Text, otherSigns))
		case !l.hasArrows && len(c.words) > 1 && allDigits(strings.ReplaceAll(e.Text, " ", "")):
			l.refuseCompound(e, c.words)
		case !l.hasArrows && reversed:
			l.Addf(e.At, `%s is ambiguous: beside %s it may be one product, or a list of %s; `+compoundMend, source.Quote(e.Text), source.Quote(other.Text), source.List(c.words))
		case len(c.joined) > 1 && (reversed || slices.ContainsFunc(c.joined, l.isProduct)), !l.hasArrows && len(c.listed) > 2:
			l.warnCompound(e)
		default:
			l.checkEdges(e)
		}
	}
}

const compoundMend = `put ">" between names, or name every product in a row "products"`

func (l *lists) refuseCompound(e entry, parts []string) {
	l.Addf(e.At, `%s is ambiguous: it may be one product, a list, or a tie between %s; `+compoundMend, source.Quote(e.Text), source.List(parts))
}

func (l *lists) warnCompound(e entry) {
	l.Warnf(e.At, `%s is read as the name of one product; put ">" between its parts if they are several`, source.Quote(e.Text))
}

// checkEdges warns of a name that is another but for a stray sign, as in "stalls.".
func (l *lists) checkEdges(e entry) {
	if bare := strings.Trim(e.Text, ` .,;:<=~'[]{}()`); bare != e.Text && l.isProduct(bare) {
		l.Warnf(e.At, "%s and %s are read as two products; spell them alike if they are one", source.Quote(e.Text), source.Quote(bare))
	}
}

func (l *lists) isProduct(name string) bool { return l.Find(name) >= 0 }

// productsIn returns the products that make up the whole of a name, or nil, and
// reports whether they are joined as in the name of a bundle.
func (l *lists) productsIn(name string, c compound) (parts []string, bundle bool) {
	ways := [][]string{c.listed, c.joined, c.words}
	for at := range name { // A part may have spaces of its own, as in "upper box stalls".
		if name[at] == ' ' && len(ways) < 20 {
			ways = append(ways, []string{name[:at], name[at+1:]})
		}
	}
	for way, parts := range ways {
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !l.isProduct(part) }) {
			return parts, way > 0
		}
	}
	return nil, false
}

// listedWithPart reports whether the first list with a name also has one of its parts,
// as in "fish & chips > fish". If the name were several, that part would be there twice.
func (l *lists) listedWithPart(e entry, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return slices.Contains(l.Preferences(e.customer), l.Find(part)) })
}

// reverses returns an earlier name that has the first of words after another of them
// with which it starts, as "a/b" has for "b/a". It then adds e to leads.
func reverses(leads map[[2]string]entry, e entry, words []string) (other entry, found bool) {
	for at := 1; at < len(words); at++ {
		if words[at] == words[0] {
			continue
		}
		if earlier, ok := leads[[2]string{words[at], words[0]}]; ok {
			other, found = earlier, true
		}
		leads[[2]string{words[0], words[at]}] = e
	}
	return other, found
}
