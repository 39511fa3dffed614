// Package explain says in plain sentences, with the users' names, why an answer is
// true: what a variable means, why two conflict, why an inequality is a facet or is
// not, and how it is lifted from its core. That works for any graph. For an instance it
// adds what the theorems of Gil Espinosa, "The Rank Pricing Problem" (2023), say as
// printed and as corrected. For a model it tells how an inequality follows from the rows.
// [Trace] tells the search for maximal cliques step by step.
//
// The sentences are for people, and their wording may change. They hold names as the
// users wrote them, so whoever prints them must escape them.
package explain
