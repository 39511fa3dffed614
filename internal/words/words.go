// Package words puts numbers, lists and paragraphs into English, the same way in every
// message and page. It escapes nothing: whoever prints a user's text must do that.
package words

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Number writes a whole number, a *big.Int too, with commas between thousands.
func Number(n any) string {
	digits := fmt.Sprint(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes "1 facet" or "12,443 facets".
func Count(n any, noun string) string {
	number := Number(n)
	switch {
	case number == "1":
	case strings.HasSuffix(noun, "ty"), strings.HasSuffix(noun, "ry"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	case strings.HasSuffix(noun, "ss"):
		noun += "es"
	default:
		noun += "s"
	}
	return number + " " + noun
}

// List joins items as in "a, b and c", with the given last word.
func List(items []string, last string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + last + " " + items[len(items)-1]
}

// longestName is the most characters of a name in a sentence.
const longestName = 120

// Cut shortens a very long name with an ellipsis, since a page may repeat it thousands of times.
func Cut(name string) string { return CutTo(name, longestName) }

// CutTo is [Cut] after the given number of characters.
func CutTo(name string, most int) string {
	count := 0
	for at := range name {
		if count++; count > most {
			return name[:at] + "…"
		}
	}
	return name
}

// Wrap breaks text at its spaces into lines of at most width characters. A longer word
// gets a line of its own.
func Wrap(text string, width int) (lines []string) {
	start, end, length := 0, 0, 0
	fields := strings.Fields(text)
	for ; end < len(fields); end++ {
		word := utf8.RuneCountInString(fields[end])
		if end > start && length+word > width {
			lines, start, length = append(lines, strings.Join(fields[start:end], " ")), end, 0
		}
		length += word + 1
	}
	if end > start {
		lines = append(lines, strings.Join(fields[start:], " "))
	}
	return lines
}

// Indefinite puts "a" or "an" before a noun, by its first letter.
func Indefinite(noun string) string {
	if strings.IndexAny(noun, "aeiou") == 0 {
		return "an " + noun
	}
	return "a " + noun
}

// Roughly writes a number exactly and, if it is a long fraction, roughly too.
func Roughly(x *big.Rat) string {
	if rough, _ := x.Float64(); len(x.RatString()) > 7 && !x.IsInt() {
		return fmt.Sprintf("%s, about %s", x.RatString(), strconv.FormatFloat(rough, 'g', min(max(3, len(fmt.Sprintf("%.0f", rough))+1), 15), 64))
	}
	return x.RatString()
}
