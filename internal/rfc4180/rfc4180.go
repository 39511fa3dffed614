// Package rfc4180 puts on and takes off the quotes of a field of CSV.
package rfc4180

import "strings"

// Unquote reads the quoted text with which text starts, where "" stands for a
// quote. length counts the outer quotes too.
func Unquote(text string) (inside string, length int, closed bool) {
	for at := 1; at < len(text); at++ {
		if text[at] != '"' {
			continue
		}
		if at++; at == len(text) || text[at] != '"' {
			return strings.ReplaceAll(text[1:at-1], `""`, `"`), at, true
		}
	}
	return "", len(text), false
}

// Quote is the reverse of [Unquote].
func Quote(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
