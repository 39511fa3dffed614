// Package lagrange solves the pricing problem exactly, by branch-and-bound on
// ranges of prices.
//
// Its three helpers are market, which holds the dominance rules; dual, which
// computes the bounds; and local, which finds good prices. docs/search.md explains
// the method and proves its reductions.
package lagrange
