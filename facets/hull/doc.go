// Package hull finds every facet of P, the convex hull of the stable sets of an
// intersection graph, where they number up to some hundred thousand: on pricing
// instances of about 45 variables, and on random graphs of about 22 nodes.
//
// [Describe] splits the graph at its clique cutsets, sets twins aside, and runs the double
// description method in exact integers on the maximal stable sets of each piece. Code that
// shares nothing with that method then certifies each facet, by the rank of its tight points.
//
// Each facet that is no clique is lifted from a [Core], and isomorphic cores make a [Class].
package hull
