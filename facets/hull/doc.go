// Package hull finds every facet of P, the convex hull of the stable sets of the
// intersection graph, on instances of up to 40 or 50 variables.
//
// [Describe] splits the graph at its clique cutsets, and runs the double description
// method in exact integers on the maximal stable sets of each piece. It certifies
// each facet again with an [inequality.Checker], which shares nothing with that method.
package hull
