// Package sll2 checks inequalities against S, the polytope of the formulation SLL2 in Gil
// Espinosa, "The Rank Pricing Problem" (2023). S is the convex hull of the (x, v, z) in which
// (x, v) is a stable set of the intersection graph, and z[k,i] lies between 0 and what customer k
// pays for product i. A z is in the instance's money, for one person; stock plays no part.
//
// A vertex of S is a stable set in which each z is 0 or the whole price. So it is given, like a
// point of P, by a list of variables: those that are not 0.
//
// Only the stable sets among an inequality's own variables are listed, so a short inequality can
// be checked on a large instance. docs/priced.md says why that is enough.
package sll2
