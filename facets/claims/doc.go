// Package claims tests the statements of chapter 4 of Gil Espinosa, "The Rank
// Pricing Problem" (2023), and the two corrected theorems, by computation.
//
// [Verify] tests every claim on one instance, and [Sweep] on many. What a claim
// says comes from the printed text, and what is true comes from the edges and from
// exact ranks. A claim holds only where all of its cases were checked.
package claims
