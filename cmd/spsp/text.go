package main

import (
	"fmt"
	"strings"
)

// grouped writes a whole number, a *big.Int too, with commas between thousands.
func grouped(n any) string {
	digits := fmt.Sprint(n)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// counted writes "1 facet" or "12,443 facets".
func counted(n any, noun string) string {
	number := grouped(n)
	switch {
	case number == "1":
	case strings.HasSuffix(noun, "ty"):
		noun = strings.TrimSuffix(noun, "y") + "ies"
	default:
		noun += "s"
	}
	return number + " " + noun
}
