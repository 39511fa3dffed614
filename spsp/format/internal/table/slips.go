package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"example.com/spsp/spsp/format/internal/source"
)

const longestSlip = 60 // bytes of a name that is compared with others

// checkSlips warns of a rare name that is a commoner one but for a slip. Names that are
// one slip apart share a key (see slipKeys), and looser slips are sought among the few commonest
// names with the same initial, so the time grows in step with the products.
func (r *reader) checkSlips() {
	const mostKeys, mostRivals = 500_000, 16
	products := r.clues.products
	byUse := make([]int, len(products))
	for i := range byUse {
		byUse[i] = i
	}
	slices.SortStableFunc(byUse, func(i, j int) int { return products[j].lists - products[i].lists })
	commonest, byInitial := map[string]int{}, map[byte][]int{}
	warns := func(i, j int, slip func(rare, common usage) bool) bool {
		rare, common := products[i], products[j]
		found := i != j && !rare.quoted && slip(rare, common) && !r.listedTogether(i, j)
		if found {
			r.Warnf(rare.At, "%s and %s are read as two products; spell them alike if they are one, or "+declareMend, source.Quote(rare.Text), source.Quote(common.Text))
		}
		return found
	}
	for _, i := range byUse {
		keys := slipKeys(products[i].Text)
		for _, key := range keys {
			if j, seen := commonest[key]; seen && warns(i, j, isSlip) {
				return
			} else if !seen && len(commonest) < mostKeys {
				commonest[key] = i
			}
		}
		if len(keys) == 0 || keys[0] == "" || hasDigit(keys[0]) {
			continue
		}
		products[i].folded = fold(products[i].Text)
		rivals := byInitial[keys[0][0]]
		if slices.ContainsFunc(rivals, func(j int) bool { return warns(i, j, isLooseSlip) }) {
			return
		}
		if len(rivals) < mostRivals {
			byInitial[keys[0][0]] = append(rivals, i)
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

// isLooseSlip reports whether a rare name is a common one but for a word that is cut short, as in "Orch"
// and "Stls", or that has two letters wrong. It is not if the word is a code, or the name has a word less.
func isLooseSlip(rare, common usage) bool {
	if 2*rare.lists > common.lists || rare.lists > 2 && 10*rare.lists > common.lists {
		return false
	}
	a, these, _ := strings.Cut(rare.folded, " ")
	b, those, _ := strings.Cut(common.folded, " ")
	for a == b && these != "" {
		a, these, _ = strings.Cut(these, " ")
		b, those, _ = strings.Cut(those, " ")
	}
	if these != those || len(b) < 5 || a == b || a == "" {
		return false
	}
	switch {
	case strings.HasPrefix(b, a): // A start of three letters is often a word, as "tea" is of "teapot".
		return len(a) != 3 || strings.Contains(rare.Text, ".") || common.lists > 4*rare.lists
	case len(a) > 2 && !strings.ContainsAny(a, "aeiou") && a == consonants.Replace(b), a == strings.TrimSuffix(b, "y")+"ies":
		return true
	}
	return min(len(a), len(b)) > 5 && a[:2] == b[:2] && levenshtein.ComputeDistance(a, b) <= 2
}

var consonants = strings.NewReplacer("a", "", "e", "", "i", "", "o", "", "u", "", "ll", "l")

func cutRemark(name string) (before string, found bool) {
	before, _, found = strings.Cut(strings.ReplaceAll(name, "[", "("), "(")
	return before, found
}

// listedTogether reports whether the first list with either of two products has both, which shows that they are two.
func (r *reader) listedTogether(i, j int) bool {
	has := func(k, i int) bool { return k >= 0 && slices.Contains(r.Preferences(k), i) }
	return has(r.clues.products[i].customer, j) || has(r.clues.products[j].customer, i)
}
