// Package lpcheck solves the Rank Pricing Problem, and checks the formulations of
// Gil Espinosa, "The Rank Pricing Problem" (2023), against each other.
//
// [Solve] finds the best prices. [Ladder] gives the bounds of the linear
// relaxations as cuts and facets are added, those of the priced model included, and [Check]
// tests the thesis's statements on an instance as well. A [Formulation] can be written for
// another solver, or studied as a polytope.
//
// Floating point stays inside the searches. Every revenue that is returned comes
// from a replay of the customers' choices in exact money.
package lpcheck
