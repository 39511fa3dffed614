// Package spsp models an instance of the Rank Pricing Problem and of its set
// packing subproblem (SPSP), following Gil Espinosa, "The Rank Pricing Problem"
// (University of Murcia, 2023). Numbers such as (4.3) are the thesis's own.
//
// A seller prices products. Each customer has a budget and a strict list of
// products, best first, and buys the first one that is priced within the budget.
// The distinct budgets are the levels from which prices are taken.
//
// In Go, customers and products are numbered from 0 in the order given. Levels
// are numbered from 1 as in the thesis, which leaves 0 for "not offered". All
// that is printed, such as x[k,i] and v[i,l], is numbered from 1.
package spsp
