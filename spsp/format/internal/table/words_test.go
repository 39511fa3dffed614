package table

import (
	"slices"
	"strings"
	"testing"
)

// An entry with a misspelt kind, or a phrase that is not folded, would never match.
func TestEveryWordCanMatch(t *testing.T) {
	unfolded := []string{"hedge", "aside", "nothing"}
	for kind, phrases := range vocabulary() {
		if kind == "" || kind[0] == '#' {
			continue
		}
		role, how, _ := strings.Cut(kind, " ")
		isSense := slices.Contains(roleNames[:], role) && slices.Contains([]string{"hinted", "mentioned", "usual", "plain"}, how)
		if !isSense && !slices.Contains(slices.Concat(ordinals, unfolded, []string{"choice noun", "place noun", "list end"}), kind) {
			t.Errorf("nothing looks up the kind %q", kind)
		}
		for _, phrase := range phrases {
			if phrase == "" || phrase != fold(phrase) && !slices.Contains(unfolded, kind) {
				t.Errorf("%s has the phrase %q", kind, phrase)
			}
		}
	}
}
