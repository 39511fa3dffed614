package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/spsp/format/internal/source"
)

const longestSlip = 60 // bytes of a name that is compared with others

// checkSlips warns of a rare name that is a commoner one but for a slip. Names that are
// one slip apart share a key (see slipKeys), so the time grows in step with the products.
func (r *reader) checkSlips() {
	const mostKeys = 500_000
	products := r.clues.products
	byUse := make([]int, len(products))
	for i := range byUse {
		byUse[i] = i
	}
	slices.SortStableFunc(byUse, func(i, j int) int { return products[j].lists - products[i].lists })
	commonest := map[string]int{}
	for _, i := range byUse {
		for _, key := range slipKeys(products[i].Text) {
			j, seen := commonest[key]
			if !seen && len(commonest) < mostKeys {
				commonest[key] = i
			}
			if rare, common := products[i], products[j]; seen && i != j && !rare.quoted && isSlip(rare, common) && !r.listedTogether(i, j) {
				r.Warnf(rare.At, "%s and %s are read as two products; spell them alike if they are one, or "+declareMend, source.Quote(rare.Text), source.Quote(common.Text))
				return
			}
		}
	}
}

// bare returns a name without case, accents, spaces or stray signs. "C+" and "1.5" keep theirs.
func bare(name string) string {
	if hasDigit(name) || strings.ContainsAny(name, "+#") || strings.HasSuffix(name, "-") || fold(name) == "" {
		return strings.ToLower(strings.Trim(name, ` .,;:<=~'[]{}?!`))
	}
	return strings.ReplaceAll(fold(name), " ", "")
}

// slipKeys returns a name bare, without a remark in brackets, and without each letter of
// its words in turn. Codes such as "A", "XXL" or "15" stay whole: to differ there is no slip.
func slipKeys(name string) []string {
	if len(name) > longestSlip {
		return nil
	}
	whole, end := bare(name), 0
	before, _ := cutRemark(name)
	keys := []string{whole, bare(before), strings.TrimSuffix(whole, "es")}
	for word := range strings.SplitSeq(name, " ") {
		letters := bare(word)
		start := end + strings.Index(whole[end:], letters)
		if start < end {
			continue
		}
		end = start + len(letters)
		for at, letter := range letters {
			if len(word) >= 3 && !hasDigit(word) && strings.ToUpper(word) != word && unicode.IsLetter(letter) {
				keys = append(keys, whole[:start+at]+whole[start+at+utf8.RuneLen(letter):])
			}
		}
	}
	return keys
}

// isSlip judges two names that share a key. The shorter they are, the more likely both are meant.
func isSlip(rare, common usage) bool {
	a, b := bare(rare.Text), bare(common.Text)
	before, remark := cutRemark(rare.Text)
	other, otherRemark := cutRemark(common.Text)
	switch length := max(len(a), len(b)); {
	case a == b:
		return true
	case rare.lists > 2 && rare.lists*10 > common.lists:
		return false
	case remark != otherRemark:
		return bare(before) == bare(other) && rare.lists < max(common.lists, 2)
	case remark && bare(before) == bare(other), rare.lists*2 > common.lists && (rare.lists > 1 || length < 6):
		return false
	case len(a) != len(b):
		return true
	}
	at := 0
	for a[at] == b[at] {
		at++
	}
	if a[at+1:] == b[at+1:] { // One letter is another: "Kajak" for "Kayak", but not "Boat" for "Coat".
		return len(a) > 5 || at > 0 && (len(a) > 4 || common.lists > 2*rare.lists)
	}
	return a[at] == b[at+1] && a[at+1] == b[at] && a[at+2:] == b[at+2:]
}

func cutRemark(name string) (before string, found bool) {
	before, _, found = strings.Cut(strings.ReplaceAll(name, "[", "("), "(")
	return before, found
}

// listedTogether reports whether the first list with either of two products has both, which shows that they are two.
func (r *reader) listedTogether(i, j int) bool {
	has := func(k, i int) bool { return k >= 0 && slices.Contains(r.Preferences(k), i) }
	return has(r.clues.products[i].customer, j) || has(r.clues.products[j].customer, i)
}
