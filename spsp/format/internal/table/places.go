//nolint:misspell // It has the words of four languages.
package table

import (
	"slices"
	"strconv"
	"strings"
)

// The places that words name, where the last two stand for the middle and the end of any list.
var ordinals = []string{
	"first best most top favourite favorite primera primero primer mejor favorito erste erster erstwahl erstwunsch beste premier premiere meilleur",
	"second next segunda segundo zweite zweiter zweitwahl zweitwunsch deuxieme seconde",
	"third tercera tercero tercer dritte dritter drittwahl drittwunsch troisieme",
	"fourth cuarta cuarto vierte vierter quatrieme", "fifth quinta quinto funfte funfter cinquieme",
	"sixth sexta sexto sechste sixieme", "seventh septima siebte septieme", "eighth octava achte huitieme", "ninth", "tenth",
	"middle mitte", "last worst least ultima ultimo peor letzte schlechteste dernier pire",
}

const numberedPlaces = 10 // of ordinals

var (
	choiceNouns = strings.Fields("choice choices preference preferences pref prio rank ranked priority pick favorite favourite wish preferencia eleccion prioridad " +
		"wahl wunsch praferenz prioritat choix priorite voeu")
	productNouns = strings.Fields("product item producto produkt produit")
	otherNouns   = append(strings.Fields("best top preferred option place opcion puesto platz rang"), productNouns...)
	numberWord   = pattern(`^([a-z]*)(\d{1,6})(st|nd|rd|th|o|a|er|re|ere|e|eme)?$`)
)

// The ways in which a heading names a place in the list.
const (
	numbered    = iota + 1 // "Option 2" or "2", which is as likely a product
	ordinal                // "2nd", "Worst" or "Boats [Rank 2]"
	choiceWords            // "2nd choice" or "Preference 2"
)

// placeOf returns the place that a heading names, and in which way. Both are 0 for "1st class".
func placeOf(heading string) (place, way int) {
	words := wordsOf(heading)
	for at := len(words) - 1; at >= 0; at-- { // Of "second best" the first counts, and of "top 2" the number.
		n, isOrdinal := placeWord(words[at])
		beside := func(nouns []string) bool {
			return at > 0 && slices.Contains(nouns, words[at-1]) || at+1 < len(words) && slices.Contains(nouns, words[at+1])
		}
		switch alone := len(words) == 1 || len(words) == 2 && beside(otherNouns); {
		case n == 0:
		case beside(choiceNouns) && len(words) == 2:
			return n, choiceWords
		case beside(choiceNouns), alone && (isOrdinal || at < len(words)-1): // as in "1. Platz"
			if place, way = n, ordinal; !isOrdinal {
				return place, way
			}
		case alone:
			return n, numbered
		}
	}
	return place, way
}

// wordsOf returns the folded words of a heading, with "rank3" and "rank no. 3" as "rank 3".
func wordsOf(heading string) (words []string) {
	for word := range strings.FieldsSeq(fold(heading)) {
		if parts := numberWord().FindStringSubmatch(word); parts != nil && parts[1] != "" {
			words = append(words, parts[1], word[len(parts[1]):])
		} else {
			words = append(words, word)
		}
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "no" || word == "n" || word == "nr" })
}

// stemOf returns a heading without what counts it, as in "Seat 2", "Seat B" or "Which
// second?", and the place if that is a number or an ordinal.
func stemOf(heading string) (stem string, place int) {
	for _, word := range wordsOf(heading) {
		if n, _ := placeWord(word); n > 0 {
			place = max(place, n)
		} else if len(word) > 1 && !hasWord("one two three four five", word) {
			stem += " " + word
		}
	}
	return stem, place
}

// placeWord reads "2", "2nd" or "second", and returns 0 for another word.
func placeWord(word string) (place int, isOrdinal bool) {
	if parts := numberWord().FindStringSubmatch(word); parts != nil && parts[1] == "" {
		place, _ = strconv.Atoi(parts[2])
		return place, parts[3] != ""
	}
	place = 1 + slices.IndexFunc(ordinals, func(words string) bool { return hasWord(words, word) })
	if place > numberedPlaces {
		place <<= 20
	}
	return place, place > 0
}

func hasWord(words, word string) bool {
	return strings.Contains(words, word) && strings.Contains(" "+words+" ", " "+word+" ")
}
