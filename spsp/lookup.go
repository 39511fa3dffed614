package spsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/words"
)

// VariableError says why some text names no variable of an instance.
type VariableError struct {
	Offset int // of the fault in the text, in bytes
	Reason string
	// Unlisted is set if the names are sound, but the lists lack the product, as they
	// may after [Instance.Truncate].
	Unlisted bool
}

func (e *VariableError) Error() string { return e.Reason }

// ParseVariable returns the index of the one variable that text spells, in the
// way of [Instance.ScanVariables].
func (in *Instance) ParseVariable(text string) (int, error) {
	text = strings.TrimSpace(text)
	variables, length, err := in.ScanVariables(text)
	switch {
	case err != nil:
		return 0, fmt.Errorf("there is no variable %s: %w", text, err)
	case length < len(text) || len(variables) > 1:
		return 0, fmt.Errorf("%q is not a single variable; write x[customer,product] or v[product,level]", text)
	}
	return variables[0], nil
}

// ScanVariables reads x[k,i], v[i,l] or a run v[i,a..b] at the start of text, and
// returns the indices and the number of bytes read. A customer or a product is
// given by its number, from 1, or else by its name. A name in quotes is never taken
// for a number, and may hold commas and brackets. An error is a [*VariableError].
func (in *Instance) ScanVariables(text string) (variables []int, length int, err error) {
	open := skipSpace(text, min(1, len(text)))
	if open == len(text) || !strings.Contains("xXvV", text[:1]) || text[open] != '[' {
		return nil, 0, &VariableError{Reason: "a variable is written x[customer,product] or v[product,level]"}
	}
	first, next, err := scanIndex(text, open+1, ',')
	if err != nil {
		return nil, 0, err
	}
	second, length, err := scanIndex(text, next, ']')
	if err != nil {
		return nil, 0, err
	}
	if text[0] == 'x' || text[0] == 'X' {
		variables, err = in.lookUpPurchase(first, second)
	} else {
		variables, err = in.lookUpPrices(first, second)
	}
	return variables, length, err
}

// subscript is one of the two indices between a variable's brackets.
type subscript struct {
	text   string
	offset int
	quoted bool
}

func (s subscript) errorf(format string, args ...any) error {
	return &VariableError{Offset: s.offset, Reason: fmt.Sprintf(format, args...)}
}

func (s subscript) unlistedf(format string, args ...any) error {
	return &VariableError{Offset: s.offset, Reason: fmt.Sprintf(format, args...), Unlisted: true}
}

func skipSpace(text string, at int) int {
	return len(text) - len(strings.TrimLeftFunc(text[at:], unicode.IsSpace))
}

// scanIndex reads from at to the given closing byte, and returns the offset after it.
func scanIndex(text string, at int, closer byte) (s subscript, next int, err error) {
	s.offset = skipSpace(text, at)
	end := len(text)
	if name, length := words.Quoted(text[s.offset:]); length > 0 {
		s.text, s.quoted, end = name, true, skipSpace(text, s.offset+length)
	} else if length := strings.IndexAny(text[s.offset:], ",[]"); length >= 0 {
		end = s.offset + length
		s.text = strings.TrimSpace(text[s.offset:end])
	}
	switch {
	case end == len(text) || text[end] == '[':
		return s, 0, &VariableError{Offset: end, Reason: fmt.Sprintf("a %q is missing before this place", string(closer))}
	case text[end] != closer:
		return s, 0, &VariableError{Offset: end, Reason: fmt.Sprintf("expected %q: a variable has two indices, and a name with a comma or a bracket goes in quotes", string(closer))}
	case s.text == "":
		return s, 0, s.errorf("a number or a name is missing here")
	}
	return s, end + 1, nil
}

func (in *Instance) lookUpPurchase(customer, product subscript) ([]int, error) {
	k, err := position(in.Customers(), func(c Customer) string { return c.Name }, "customer", customer)
	if err != nil {
		return nil, err
	}
	i, err := in.lookUpProduct(product)
	if err != nil {
		return nil, err
	}
	if in.X(k, i) < 0 {
		return nil, product.unlistedf("customer %q does not list product %q", in.Customers()[k].Name, in.Products()[i].Name)
	}
	return []int{in.X(k, i)}, nil
}

func (in *Instance) lookUpPrices(product, levels subscript) ([]int, error) {
	i, err := in.lookUpProduct(product)
	if err != nil {
		return nil, err
	}
	if len(in.Listers(i)) == 0 {
		return nil, product.unlistedf("nobody lists product %q", in.Products()[i].Name)
	}
	low, high, isRun := strings.Cut(strings.NewReplacer("...", "..", "…", "..").Replace(levels.text), "..")
	if !isRun {
		high = low
	}
	from, fromErr := strconv.Atoi(strings.TrimSpace(low))
	to, toErr := strconv.Atoi(strings.TrimSpace(high))
	switch {
	case fromErr != nil || toErr != nil || in.V(i, from) < 0 || in.V(i, to) < 0:
		return nil, levels.errorf("the levels are numbered from 1 to %d", in.NumLevels())
	case from > to:
		return nil, levels.errorf("a run of levels rises; write %d..%d", to, from)
	}
	return in.appendPrices(nil, i, from, to), nil
}

func (in *Instance) lookUpProduct(s subscript) (int, error) {
	return position(in.Products(), func(p Product) string { return p.Name }, "product", s)
}

// position finds an item by its number or, failing that, by its name.
func position[T any](items []T, name func(T) string, noun string, s subscript) (int, error) {
	number, err := strconv.Atoi(s.text)
	isNumber := err == nil && !s.quoted
	if isNumber && number >= 1 && number <= len(items) {
		return number - 1, nil
	}
	if at := slices.IndexFunc(items, func(item T) bool { return name(item) == s.text }); at >= 0 {
		return at, nil
	}
	composed := norm.NFC.String(s.text)
	if at := slices.IndexFunc(items, func(item T) bool { return norm.NFC.String(name(item)) == composed }); at >= 0 {
		return at, nil
	}
	hint := ""
	names := make([]string, len(items))
	for at, item := range items {
		names[at] = name(item)
	}
	if near := words.Nearest(composed, names); near != "" && !isNumber {
		hint = fmt.Sprintf("; did you mean %q?", near)
	}
	return 0, s.errorf("%.60q is neither a %s's name nor a number from 1 to %d%s", s.text, noun, len(items), hint)
}
