// Package explain says in plain sentences, with the users' names, why an answer is
// true: what a variable means, why two conflict, why an inequality is a facet or is
// not, and what the theorems of Gil Espinosa, "The Rank Pricing Problem" (2023), say
// of it as printed and as corrected. [Trace] tells the search for maximal cliques
// step by step.
//
// The sentences are for people, and their wording may change. They hold names as the
// users wrote them, so whoever prints them must escape them.
package explain
