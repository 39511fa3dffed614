// Package branchcut solves SLL1 and SLL2 by branch-and-cut, and computes the
// ladder of their LP bounds.
//
// The nodes are those of package tree. The LPs only steer: a node is dropped on a
// bound that is safe against rounding, so numerical trouble can cost time but not
// the optimum. docs/search.md describes the method.
package branchcut
