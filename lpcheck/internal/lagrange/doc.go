// Package lagrange bounds the revenue in a domain by Lagrangian relaxation, after
// Geoffrion, "Lagrangean relaxation for integer programming" (1974).
//
// Each entry has a multiplier u, and the multipliers do not fall along a list. With
// t the multiplier of the entry before, a customer pays at most
//
//	u(last entry) + Σ over the affordable entries of (price if chosen, else t) − u,
//
// and that sum splits by product. Floating point only steers the multipliers: each
// bound is computed in integers, from prices that are rounded up if at all.
// docs/search.md has the proof.
package lagrange
