// Package report writes one HTML file that teaches an instance: its graph, its facets
// with their explanations, the claims of the thesis, the LP bounds and the prices.
// The page works offline and loads nothing.
//
// Each part is bounded by size or by work, never by the clock, so the same input gives
// the same bytes. The page says where a part is cut or left out.
package report
