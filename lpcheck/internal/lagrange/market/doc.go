// Package market restates a pricing problem for the search, splits it into
// independent parts, and shrinks sets of price vectors by dominance rules.
package market
