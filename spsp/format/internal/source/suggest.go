package source

import "example.com/spsp/internal/words"

// Mend suggests the known word that is nearest to word, or else lists a few of
// them after the given lead, such as "the keys are".
func Mend(word string, known []string, lead string) string {
	if near := words.Nearest(word, known); near != "" {
		return "did you mean " + Quote(near) + "?"
	}
	return lead + " " + List(known)
}

// List quotes the first few of names, as in `"a", "b" and "c"`.
func List(names []string) string {
	const room = 6
	if len(names) == 0 {
		return "none"
	}
	var quoted []string
	for _, name := range names[:min(len(names), room)] {
		quoted = append(quoted, Quote(name))
	}
	if len(names) > room {
		quoted = append(quoted, "others")
	}
	return words.List(quoted, "and")
}
