// Package local finds good prices by iterated local search, as described by
// Lourenço, Martin and Stützle, "Iterated Local Search" (2003). It proves nothing.
package local
