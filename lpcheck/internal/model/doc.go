// Package model builds the single-level formulations of Gil Espinosa, "The Rank
// Pricing Problem" (2023), with exact coefficients. Each formulation has a file
// that lists its rows under the thesis's numbers; the rows themselves, most of
// which several formulations share, are in rows.go.
//
// Every model maximises, and every row reads "terms ≤ RHS". The columns of x and v
// are the instance's own variable indices, and are 0 or 1. The z's follow them and
// are at least 0. Money is counted in the problem's quanta.
package model
