// Package dd is the double description method (Motzkin, Raiffa, Thompson and Thrall, 1953;
// Fukuda and Prodon, 1996), in exact integers.
//
// It keeps the extreme rays of a cone while rows are added one at a time. A row cuts some rays
// off, and a new ray is made wherever it crosses an edge. Nearly all the time goes to finding
// those edges, from the sets of rows that are tight at each ray.
//
// A [Cone] takes any rows. A [Schedule] takes the same steps on the cone that gives the facets
// of a down-monotone 0/1 polytope, and keeps only the rays that matter there.
package dd
