// Package dd finds the facets of the stable set polytope of a graph of up to 64
// nodes, by the double description method (Motzkin, Raiffa, Thompson and Thrall,
// 1953; Fukuda and Prodon, 1996).
//
// Apart from x ≥ 0, the facets a·x ≤ 1 are the maximal vertices of the antiblocker
//
//	Q = {a ≥ 0 : a·s ≤ 1 for each maximal stable set s}
//
// (Fulkerson, 1972): those whose tight sets together cover every node. Each other
// vertex is a projection of a maximal one, with some coefficients made 0. There are
// far more of those, so only the maximal vertices are kept between steps.
//
// That is enough. When a row s is added, a new maximal vertex lies on an edge whose
// tight sets cover the nodes outside s. Both ends of that edge are therefore maximal
// vertices with only coefficients inside s made 0, and a step builds just those.
//
// The rows come node by node: first the maximal stable sets of the graph on the
// nodes 0 to k that hold k, then those for k+1. After each node the vertices are the
// facets of an induced subgraph, so their number stays near that of the answer.
package dd
