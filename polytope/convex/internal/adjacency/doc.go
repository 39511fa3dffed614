// Package adjacency finds the facets of a cone up to symmetry, by adjacency decomposition
// (Christof and Reinelt, 2001; Bremner, Dutour Sikirić and Schürmann, 2009).
//
// It takes one facet of an orbit, finds its ridges, turns it about each onto the neighbouring
// facet, and keeps the new orbits. The facets with the fewest points come first, and soon give all
// the orbits. The rest of the time goes to proving that, in three ways:
//
//   - The ridges of a large facet are found by the same method, under all the facet's own linear
//     symmetries. A bank keeps the answer for each face that is isomorphic to it.
//   - The largest facets are never taken, where a theorem shows that they hide no other.
//   - The plain double description method runs beside on the whole cone, with a share of the time that falls as the
//     group grows. Whichever ends first gives the answer.
//
// A complete answer depends neither on the order of that work nor on the threads.
package adjacency
