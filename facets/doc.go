// Package facets classifies and certifies the clique inequalities of P, the convex
// hull of the stable sets of the intersection graph.
//
// Certifying works on any graph, and a [Classifier] on that of a pricing instance.
// The two are kept apart. The classifier says what Theorems 2 to 4 of Gil Espinosa,
// "The Rank Pricing Problem" (2023), say of an inequality as they are printed,
// right or wrong. A certificate proves what is true: the dimension of its face, from
// the exact affine rank of integer points. [All] does both for every maximal clique.
package facets
