// Package tree solves the pricing problem exactly, by branch-and-bound on ranges of prices.
//
// The dominance rules of package market shrink each node, a [Relaxation] bounds it, and local
// search supplies prices. A price list counts only at its exact revenue. Each independent part
// of the problem has its own tree, and so has each segment of a long one. docs/search.md
// explains the method and proves its reductions.
package tree
