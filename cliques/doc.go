// Package cliques lists and counts the maximal cliques of any undirected graph,
// and finds a clique of maximum weight. It knows nothing of pricing.
//
// The search is that of Bron and Kerbosch (1973) on bitsets, with the pivot of
// Tomita, Tanaka and Takahashi (2006) and the outer order of Eppstein, Löffler
// and Strash (2010). Cliques are handed over one at a time, so memory does not
// grow with their number, and their order does not depend on the threads.
package cliques
