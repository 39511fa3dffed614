package spsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// ParseVariable returns the index of a variable spelt x[k,i] or v[i,l]. A customer
// or a product may be given by its number, from 1, or by its name.
func (in *Instance) ParseVariable(text string) (int, error) {
	kind, rest, _ := strings.Cut(strings.TrimSpace(text), "[")
	inside, closed := strings.CutSuffix(rest, "]")
	first, second, split := strings.Cut(inside, ",")
	if kind = strings.ToLower(strings.TrimSpace(kind)); !closed || !split || kind != "x" && kind != "v" {
		return 0, fmt.Errorf("%q is not a variable; write x[customer,product] or v[product,level]", text)
	}
	index, err := in.lookUp(kind, strings.TrimSpace(first), strings.TrimSpace(second))
	if err != nil {
		return 0, fmt.Errorf("there is no variable %s: %w", text, err)
	}
	return index, nil
}

func (in *Instance) lookUp(kind, first, second string) (int, error) {
	productName := func(p Product) string { return p.Name }
	if kind == "v" {
		i, err := position(in.Products(), productName, "product", first)
		if err != nil {
			return 0, err
		}
		if len(in.Listers(i)) == 0 {
			return 0, fmt.Errorf("nobody lists product %q", in.Products()[i].Name)
		}
		if l, err := strconv.Atoi(second); err == nil && in.V(i, l) >= 0 {
			return in.V(i, l), nil
		}
		return 0, fmt.Errorf("the levels are numbered from 1 to %d", in.NumLevels())
	}
	k, err := position(in.Customers(), func(c Customer) string { return c.Name }, "customer", first)
	if err != nil {
		return 0, err
	}
	i, err := position(in.Products(), productName, "product", second)
	if err != nil {
		return 0, err
	}
	if in.X(k, i) < 0 {
		return 0, fmt.Errorf("customer %q does not list product %q", in.Customers()[k].Name, in.Products()[i].Name)
	}
	return in.X(k, i), nil
}

// position finds an item by its number or, failing that, by its name.
func position[T any](items []T, name func(T) string, noun, text string) (int, error) {
	if number, err := strconv.Atoi(text); err == nil && number >= 1 && number <= len(items) {
		return number - 1, nil
	}
	if at := slices.IndexFunc(items, func(item T) bool { return name(item) == text }); at >= 0 {
		return at, nil
	}
	return 0, fmt.Errorf("%q is neither a %s's name nor a number from 1 to %d", text, noun, len(items))
}
