// Package intersection holds G, the intersection graph of a set packing problem: a node for
// each 0/1 variable, and an edge between two that cannot both be 1 (Definition 15 of Gil
// Espinosa, "The Rank Pricing Problem", 2023). The problem's points are the stable sets of G.
//
// [New] makes the graph of a pricing instance by Proposition 11, [FromRows] that of a model's
// rows, and [FromGraph] takes any graph as it is. All that differs between them is behind
// [Source]. Package problem, below this one, reads any of them from a file.
//
// A node is its variable's index, from 0. A function that returns no error panics, with an
// error that gives the range, on an index outside it.
package intersection
