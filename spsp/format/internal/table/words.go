package table

import (
	_ "embed" // for words.txt
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/source"
)

//go:embed words.txt
var wordsFile string

// vocabulary holds the phrases of each kind.
var vocabulary = sync.OnceValue(func() map[string][]string {
	kinds := map[string][]string{}
	for entry := range strings.SplitSeq(strings.ReplaceAll(strings.ReplaceAll(wordsFile, "\r", ""), ",\n   ", ","), "\n") {
		kind, phrases, _ := strings.Cut(entry, ": ")
		kinds[kind] = strings.Split(phrases, ", ")
	}
	return kinds
})

func isA(kind, phrase string) bool { return slices.Contains(vocabulary()[kind], phrase) }

// role is what a column holds.
type role int

const (
	undecided role = iota
	customer
	budget
	count
	list    // products, best first
	choice  // the product at one place of the list
	rank    // a product's place, where 1 is best
	score   // the same, where the highest is best
	product // in the long layout, the product that a row ranks
	ignored

	// A heading may also point to one of these, which end as customer or ignored.
	identifier
	size      // of a party or an order, which may or may not be the count
	stock     // as the name of a row
	remark    // free text
	timestamp // the mark of a survey tool's export
	roles
)

// roleNames are the roles' words in words.txt and, up to "ignore", for the user.
var roleNames = [roles]string{"", "customer", "budget", "count", "list", "choice", "rank", "score", "product", "ignore", "identifier", "size", "stock", "remark", "timestamp"}

func (r role) String() string { return roleNames[r] }

// strength is how clearly a heading points to a role.
type strength int8

const (
	hinted    strength = iota + 1 // by a word in it that has other uses
	mentioned                     // by a word or two anywhere in it, as in a question
	usual                         // as a whole, though the cells must agree
	plain                         // as a whole, whatever the cells hold
)

// sense is how clearly a heading points to each role.
type sense [roles]strength

// senses holds the sense of each phrase as a part of a heading, and as a whole one.
var senses = sync.OnceValue(func() [2]map[string]sense {
	all := [2]map[string]sense{{}, {}}
	for role, name := range roleNames {
		for at, how := range []string{"hinted", "mentioned", "usual", "plain"} {
			for _, phrase := range vocabulary()[name+" "+how] {
				s := all[at/2][phrase]
				s[role] = hinted + strength(at)
				all[at/2][phrase] = s
			}
		}
	}
	return all
})

// with returns the stronger of two senses in each role.
func (s sense) with(other sense) sense {
	for role := range s {
		s[role] = max(s[role], other[role])
	}
	return s
}

// hump matches the start of a word in "MaxPrice".
var hump = words.Pattern(`(\p{Ll})(\p{Lu})`)

// senseOf looks up a heading.
func senseOf(heading string) (s sense) {
	if heading == "#" {
		return sense{identifier: usual}
	} else if !hasLetter(heading) {
		return s
	}
	if s = lookUp(label(heading)); s == (sense{}) {
		s = lookUp(label(hump().ReplaceAllString(source.Clip(heading), "$1 $2")))
	}
	if strings.HasSuffix(heading, "?") && slices.Max(s[:]) <= hinted { // A question is seldom a product.
		s[ignored] = hinted
	}
	return s
}

// lookUp returns the sense of folded words, without any unit as in "budget in eur".
func lookUp(folded string) sense {
	words := strings.Fields(folded)
	if n := len(words); n > 1 && amount.Currency(words[n-1]) != "" {
		words = words[:n-1]
	}
	if n := len(words); n > 1 && (words[n-1] == "in" || words[n-1] == "en") {
		words = words[:n-1]
	}
	part, s := senses()[0], senses()[1][strings.Join(words, " ")]
	for at, word := range words {
		s = s.with(part[word]).with(part[strings.Join(words[at:min(at+2, len(words))], " ")])
	}
	return s
}

const longestQuestion = 300 // bytes that are searched for words

// fold returns the start of a text in lower case, without accents, and with only single
// spaces between its words.
func fold(text string) string {
	text = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(strings.ReplaceAll(text[:min(len(text), longestQuestion)], "œ", "oe")))
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ")
}

// label is [fold] for the text before any bracket.
func label(text string) string { return fold(text[:strings.IndexAny(text+"(", "([")]) }

var ordinals = []string{"1st", "2nd", "3rd", "4th", "5th", "6th", "7th", "8th", "9th", "10th", "middle", "last"}

// The places that stand for the middle and the end of any list.
const (
	middlePlace = 1 << 20
	lastPlace   = middlePlace + 1
)

// How surely a heading names a place in the list.
const (
	loosePlace  = iota + 1 // "Seat 2" or "2nd class", which is more likely a product
	likelyPlace            // "2nd", "Worst", "Option 2" or "Your second choice of seat"
	surePlace              // "2nd choice" or "Preference 2"
)

// numberWord matches "3", "3rd" and "rank3".
var numberWord = words.Pattern(`^([a-z]*)(\d{1,6})(?:st|nd|rd|th|o|a|er|re|ere|e|eme)?$`)

// placeOf returns the place that a heading names, and how surely. Both are 0 if it names none.
func placeOf(heading string) (place, way int) {
	var words []string // with "rank3" and "rank no. 3" as "rank 3"
	for word := range strings.FieldsSeq(fold(heading)) {
		if parts := numberWord().FindStringSubmatch(word); parts != nil {
			words = append(words, strings.Fields(parts[1]+" "+parts[2])...)
		} else if word != "no" && word != "n" && word != "nr" {
			words = append(words, word)
		}
	}
	noun, others := false, false
	for at, word := range words {
		n := placeWord(word)
		noun, others = noun || isA("choice noun", word), others || n == 0 && !isA("choice noun", word) && !isA("place noun", word)
		if at > 0 && at == len(words)-1 && len(word) == 1 && 'a' <= word[0] && word[0] <= 'h' { // as in "Seat B"
			n = int(word[0]-'a') + 1
		}
		place = max(place, n)
	}
	switch {
	case place == 0:
		return 0, 0
	case noun && !others && len(words) == 2:
		return place, surePlace
	case noun || !others:
		return place, likelyPlace
	}
	return place, loosePlace
}

// placeWord reads "2" or "second", and returns 0 for another word.
func placeWord(word string) int {
	if n, err := strconv.Atoi(word); err == nil && len(word) <= 6 {
		return n
	}
	place := 1 + slices.IndexFunc(ordinals, func(kind string) bool { return isA(kind, word) })
	if place >= len(ordinals)-1 {
		place += lastPlace - len(ordinals)
	}
	return place
}

func meansNothing(text string) bool { return isA("nothing", strings.ToLower(source.Clip(text))) }

func isDash(text string) bool { return text == "-" || text == "–" || text == "—" }

// unsure matches folded words that leave the answer open, as in "Not sure" and "No preference".
var unsure = words.Pattern(`^$|sure|know|idea|answer|preference|\bs(e|ais|ur|icher)\b|weiß|ahnung`)

func isOpen(text string) bool {
	return (text == "?" || hasLetter(text)) && unsure().MatchString(fold(text))
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
