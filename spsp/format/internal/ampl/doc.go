// Package ampl reads and writes the AMPL data of Gil Espinosa's "The Rank Pricing
// Problem" (2023).
//
// PREFERED[k] is the set of products that customer k wants, and KWORSE[k,i] those
// that k ranks below i. Only KWORSE gives the order. A budget is a position in
// prices, not an amount.
//
// The syntax is that of a data section of GNU MathProg, which glpsol reads, as
// far as it applies to sets of numbers and to parameters with one index.
//
// The model has no place for names, and AMPL refuses data that its model does not
// declare. So names are kept in notes, which are comments such as
//
//	# spsp product 1 "stalls"
//
//nolint:misspell // PREFERED is how the published files spell it.
package ampl
