// Package simplex solves sparse linear programs with the bounded dual simplex
// method:
//
//	minimise c·x  subject to  L ≤ Ax ≤ U  and  l ≤ x ≤ u.
//
// It is made for branch-and-cut. A [Solver] keeps its basis while rows are added
// and bounds change, and [Solver.Bound] turns its floating-point duals into a
// bound that holds whatever rounding has done to them.
//
// Each row i has a slack, variable n+i, so that Ax + s = 0 and every constraint
// is a bound on a variable. The method follows Koberstein, "The dual simplex
// method, techniques for a fast and stable implementation" (2005).
package simplex
