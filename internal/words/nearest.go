package words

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
