// Package table reads and writes an instance as a table. Reading has four steps:
//
//  1. Find the header (header.go), with the words of headings.go.
//  2. Give each column a role, and pick the layout (roles.go), from the headings, a
//     tally of the cells (columns.go) and what the user has said.
//  3. Read the rows (read.go) by that layout (lists.go, ranks.go, long.go).
//  4. Check the result for signs of a misreading (check.go), and say what was understood.
package table
