// Package unit recognises the inequalities whose coefficients are all 1.
package unit

import (
	"slices"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/exact"
)

// IsSum reports whether q has terms, and each has the coefficient 1.
func IsSum(q inequality.Inequality) bool {
	return len(q.Terms) > 0 && !slices.ContainsFunc(q.Terms, func(t inequality.Term) bool { return !exact.IsOne(t.Coefficient) })
}

// IsPacking reports whether q says that some variables sum to at most 1. It is then valid
// exactly where they are a clique.
func IsPacking(q inequality.Inequality) bool { return IsSum(q) && exact.IsOne(q.RHS) }
