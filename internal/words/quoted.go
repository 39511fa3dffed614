package words

import (
	"strconv"
	"strings"
)

// Quoted reads a name in quotes at the start of text. The length is 0 if there is none.
func Quoted(text string) (name string, length int) {
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
		name, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it.
		return name, len(quoted)
	}
	for _, marks := range [][2]string{{`"`, `"`}, {"'", "'"}, {"“", "”"}, {"‘", "’"}} {
		if rest, opened := strings.CutPrefix(text, marks[0]); opened {
			if name, after, closed := strings.Cut(rest, marks[1]); closed {
				return name, len(text) - len(after)
			}
		}
	}
	return "", 0
}
