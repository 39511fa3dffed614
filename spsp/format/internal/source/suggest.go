package source

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the known word that word most likely is a slip for, or "".
func Nearest(word string, known []string) string {
	const (
		longest     = 100    // Comparing takes the product of the lengths,
		mostOptions = 20_000 // and is done once for each option.
	)
	if len(word) > longest {
		return ""
	}
	word = strings.ToLower(strings.TrimSpace(word))
	// A slip changes about a third of a word. Swapping two letters counts as two changes.
	length := utf8.RuneCountInString(word)
	best, least := "", min(length-1, max(2, length/3))+1
	for _, option := range known[:min(len(known), mostOptions)] {
		if len(option) > longest {
			continue
		}
		lower := strings.ToLower(option)
		distance := levenshtein.ComputeDistance(word, lower)
		if length >= 3 && len(lower) >= 3 && lower[:3] == word[:3] && distance <= length*2 {
			distance = min(distance, max(2, length/3)) // an abbreviation, such as "prefs"
		}
		if distance < least {
			best, least = option, distance
		}
	}
	return best
}

// Mend suggests the known word that is nearest to word, or else lists a few of
// them after the given lead, such as "the keys are".
func Mend(word string, known []string, lead string) string {
	if near := Nearest(word, known); near != "" {
		return "did you mean " + Quote(near) + "?"
	}
	return lead + " " + List(known)
}

// List quotes the first few of words, as in `"a", "b" and "c"`.
func List(words []string) string {
	const room = 6
	var quoted []string
	for _, word := range words[:min(len(words), room)] {
		quoted = append(quoted, Quote(word))
	}
	if len(words) > room {
		quoted = append(quoted, "others")
	}
	switch last := len(quoted) - 1; last {
	case -1:
		return "none"
	case 0:
		return quoted[0]
	default:
		return strings.Join(quoted[:last], ", ") + " and " + quoted[last]
	}
}
