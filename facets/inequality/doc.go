// Package inequality reads linear inequalities as people write them, and finds what
// they are to P, the convex hull of the stable sets of the intersection graph.
//
// A [Notation] reads and writes them in the variables of any problem.
// A [Checker] gives a violating point, or
// else the exact dimension of the face with a certificate, and it strengthens a
// valid inequality by sequential lifting. It never lists the integer points.
package inequality
