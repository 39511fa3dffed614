// Package lagrange solves the pricing problem exactly, by branch-and-bound on
// ranges of prices.
//
// Its helpers are market, which holds the dominance rules; dual, which computes the
// bounds; local, which finds good prices; and chain, which cuts a long market into
// segments. docs/search.md explains the method and proves its reductions.
package lagrange
