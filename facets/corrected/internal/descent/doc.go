// Package descent counts the maximal cliques that the corrected theorems give, by a
// dynamic programme over the budget levels from the richest down. docs/theorems.md
// derives it.
//
// Whatever purchases have been picked above a level, the poorer ones see only a state:
//
//   - the allowed products, which every picked customer prefers to the picked purchase.
//     A poorer x[h,j] is adjacent to all the picks exactly if j is allowed;
//   - the debts. A purchase that was adjacent to all the picks, yet left out, must be
//     shut out by the rest of the clique. That takes one of a set of products: those
//     that its customer does not prefer to it.
//
// Equal states are merged, with the number of ways to reach each. The priced product
// of a price clique acts as one more pick below the tail, so one descent counts both
// kinds. A set of products is one word, so there may be at most 64.
package descent
