// Package draw pictures an intersection graph, as SVG, TikZ or DOT, and lists its edges as DIMACS or JSON.
//
// The layout follows the problem. For an instance, money rises from left to right. The v's
// are a grid with a row for each product and a column for each budget level. Below them each
// customer has a column, under the level of the budget, that holds the customer's
// x's with the best product on top. A clique with a v then has a shape that can be
// seen: a run along one row, at most one x just to its left, and x's to its right.
//
// The priced graph is a grid with a row for each run. Any other graph is drawn on rings where
// it has their symmetry, and otherwise by gonum's Isomap, refined by stress majorisation.
// A panel shows one inequality by itself.
package draw
