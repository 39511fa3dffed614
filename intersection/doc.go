// Package intersection builds G, the intersection graph of the set packing
// subproblem: a node for each variable, and an edge between two that cannot both
// be 1. The edges are those of Proposition 11 in Gil Espinosa, "The Rank Pricing
// Problem" (2023). A node's number is its variable's index in the instance.
package intersection
