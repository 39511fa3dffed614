package statements

import (
	"context"
	"fmt"
	"slices"

	"example.com/spsp/lpcheck/internal/model"
)

// Proposition6 tests that the rows (2.28) of strong are valid for weak, which has
// (2.25) in their place, and dominate those. All these rows say that a sum of 0/1
// variables is at most 1. So one is valid if each two of its variables share a row
// of weak, and it dominates a row whose variables it holds.
func Proposition6(ctx context.Context, weak, strong *model.Model) (string, error) {
	var steps float64
	for _, row := range slices.Concat(weak.Rows, strong.Rows) {
		steps += float64(len(row.Terms) * len(row.Terms))
	}
	if err := affordable(steps); err != nil {
		return "", err
	}
	conflicts, valid, dominated := packingRowsByColumn(weak), 0, 0
	apart := make([]int, weak.Columns) // the last column with which each was seen to share a row, from 1
	holders := packingRowsByColumn(strong)
	for column, rows := range holders {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		for _, row := range conflicts[column] {
			for _, t := range row.Terms {
				apart[t.Column] = column + 1
			}
		}
		for _, row := range rows {
			if at := slices.IndexFunc(row.Terms, func(t model.Term) bool { return apart[t.Column] != column+1 }); at >= 0 {
				return "", refutef("SLNL lets %s and %s both be 1, against row %s", weak.ColumnName(column), weak.ColumnName(row.Terms[at].Column), row.Name())
			}
			if row.Family == "2.28" && row.Terms[0].Column == column {
				valid++
			}
		}
	}
	for _, row := range weak.Rows {
		if row.Family != "2.25" {
			continue
		}
		if err := ctx.Err(); err != nil {
			return "", err
		}
		if dominated++; !slices.ContainsFunc(holders[row.Terms[0].Column], func(other *model.Row) bool { return holds(other, row) }) {
			return "", refutef("no row (2.28) dominates row %s", row.Name())
		}
	}
	return fmt.Sprintf("all %d rows (2.28) are valid, and dominate all %d rows (2.25)", valid, dominated), nil
}

// packingRowsByColumn returns, for each column, the rows (2.23)–(2.28) that hold it.
func packingRowsByColumn(m *model.Model) [][]*model.Row {
	rows := make([][]*model.Row, m.Columns)
	for at := range m.Rows {
		if row := &m.Rows[at]; row.Family >= "2.23" && row.Family <= "2.28" {
			for _, t := range row.Terms {
				rows[t.Column] = append(rows[t.Column], row)
			}
		}
	}
	return rows
}

// holds reports whether strong has every term of weak, and no greater right-hand side.
func holds(strong *model.Row, weak model.Row) bool {
	return strong.RHS <= weak.RHS && !slices.ContainsFunc(weak.Terms, func(t model.Term) bool { return !slices.Contains(strong.Terms, t) })
}
