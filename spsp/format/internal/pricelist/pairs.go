package pricelist

import (
	"iter"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/source"
)

const (
	// Signs stand between a name and its price.
	Signs = "=:"
	// between are the signs that may stand between pairs.
	between = ",; \t\r\n"
)

// Pairs yields the names and the prices of pairs NAME=PRICE or NAME: PRICE, up to the first unknown
// name, or text that is no pair, which it reports. Commas, semicolons, spaces or line ends stand
// between them, and "#" starts a comment. A name may hold those signs, and a price commas and spaces.
func (l *List) Pairs(text string) iter.Seq2[draft.Word, draft.Word] {
	return func(yield func(name, price draft.Word) bool) {
		for rest := skip(draft.Word{Text: text}); rest.Text != ""; {
			name, after, known := l.productAt(rest)
			if !known {
				line, _, _ := strings.Cut(rest.Text, "\n")
				sign := strings.IndexAny(line, Signs)
				switch {
				case line[0] == '#':
					rest = skip(from(rest, len(line)))
					continue
				case sign < 0:
					l.Addf(rest.At, "%s is not a product with its price; write box=1200,stalls=29.5", source.Quote(strings.TrimSpace(line)))
					return
				}
				name, after = unquoted(rest.Slice(0, sign).Trim()), from(rest, sign+1)
			}
			end := l.endOfPrice(after)
			if !yield(name, after.Slice(0, end).Trim()) || !known {
				return
			}
			rest = skip(from(after, end))
		}
	}
}

func from(text draft.Word, at int) draft.Word { return text.Slice(at, len(text.Text)) }

func skip(text draft.Word) draft.Word {
	return from(text, len(text.Text)-len(strings.TrimLeft(text.Text, between)))
}

func unquoted(name draft.Word) draft.Word {
	if last := len(name.Text) - 1; last > 0 && strings.IndexByte(`"'`, name.Text[0]) >= 0 && name.Text[last] == name.Text[0] {
		return name.Slice(1, last)
	}
	return name
}

// productAt returns the longest name of a product that starts the text and has a sign after it.
func (l *List) productAt(text draft.Word) (name, after draft.Word, found bool) {
	const padding = 40 // of quotes and spaces; decomposed accents may also treble a name
	for end := min(len(text.Text), 3*l.longest+padding); ; {
		if end = strings.LastIndexAny(text.Text[:end], Signs); end < 0 {
			return name, after, false
		}
		if name = text.Slice(0, end).Trim(); !l.Has(name.Text) {
			name = unquoted(name)
		}
		if l.Has(name.Text) {
			return name, from(text, end+1), true
		}
	}
}

// endOfPrice returns the length of the price that starts the text. It goes on past a comma before
// a digit, as in 29,5, and past a space, as in 40 €, unless the next pair starts there.
func (l *List) endOfPrice(text draft.Word) int {
	const longestPrice = 200 // Past it the text is no amount, and no next pair is looked for.
	s := text.Text
	for at := len(s) - len(strings.TrimLeft(s, " \t")); at < len(s); at++ {
		beforeDigit := at+1 < len(s) && '0' <= s[at+1] && s[at+1] <= '9'
		switch c := s[at]; {
		case c == ';' || c == '\n' || c == '#' || c == ',' && !beforeDigit:
			return at
		case (c == ',' || c == ' ' || c == '\t') && at < longestPrice:
			if _, _, next := l.productAt(from(text, at+1)); next {
				return at
			}
		}
	}
	return len(s)
}
