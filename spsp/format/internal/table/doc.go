// Package table reads and writes an instance as a table. Reading has four steps:
//
//  1. Find the header (header.go), with the words of headings.go and places.go.
//  2. Tally the cells (survey.go). From that, the headings and what the user has said, give
//     each column a role and pick the layout: [reader.decide] in roles.go, which calls on
//     layouts.go, choices.go, products.go and doubts.go.
//  3. Read the rows (read.go) by that layout (lists.go, ranks.go, long.go).
//  4. Check the result for signs of a misreading (check.go, which calls on direction.go,
//     names.go and slips.go), and say what was understood.
package table
