// Package table reads and writes an instance as a table with a row for each
// customer. In the list layout, a column "preferences" holds lists such as
// "box > stalls". In the ranks layout, each product has a column of ranks.
//
// Tables are typed by hand, so the reader takes any form that has one meaning, and
// refuses or warns of any that has two.
package table
