// Package cuts finds valid inequalities that a fractional point of SLL1 or SLL2
// violates: (3.13) and (3.26) of Gil Espinosa, "The Rank Pricing Problem" (2023),
// the clique inequalities of its chapter 4, and a family for limited stock.
//
// The point is in floating point, but every cut has exact coefficients, so
// rounding can make a cut useless and never wrong.
//
// A cut is valid if it holds wherever x[k,i] = 1 means that k really buys i: k can
// afford i and nothing better, and z is the price paid. No proof needs a customer
// to buy, or to have one budget for all products. So every family holds with
// budgets by product, and under both meanings of stock.
package cuts
