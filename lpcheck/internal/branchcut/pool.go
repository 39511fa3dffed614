package branchcut

import "example.com/spsp/internal/simplex"

// poolViolation is by how much a point must violate a waiting row, in units of
// the row's largest term. It is over the LP's own tolerance, so that a row which
// is in the LP is not chosen again.
const poolViolation = 1e-7

// pool holds the rows that wait outside the LP. Few of them bind at any one
// point, and an LP without the rest is many times faster. It never changes, so
// goroutines may share it.
type pool struct {
	rows    []*row
	limit   []float64        // by row: the activity over which it is violated
	columns [][]simplex.Term // the rows by column, for most values of a point are 0
}

func newPool(rows []*row, columns []simplex.Column) *pool {
	p := &pool{rows: rows, limit: make([]float64, len(rows)), columns: make([][]simplex.Term, len(columns))}
	counts, total := make([]int, len(columns)), 0
	for _, r := range rows {
		for _, t := range r.Terms {
			counts[t.Index]++
		}
		total += len(r.Terms)
	}
	terms := make([]simplex.Term, total)
	for j, count := range counts {
		p.columns[j], terms = terms[:0:count], terms[count:]
	}
	for at, r := range rows {
		for _, t := range r.Terms {
			p.columns[t.Index] = append(p.columns[t.Index], simplex.Term{Index: int32(at), Value: t.Value})
		}
		p.limit[at] = r.Upper + poolViolation*r.size(columns)
	}
	return p
}

// size returns the largest term that the row can have.
func (r *row) size(columns []simplex.Column) float64 {
	size := 0.0
	for _, t := range r.Terms {
		size = max(size, t.Value*columns[t.Index].Unit, -t.Value*columns[t.Index].Unit)
	}
	return size
}

// violated appends the rows that a point violates. activity is working memory,
// with a 0 for each row.
func (p *pool) violated(found []*row, point, activity []float64) []*row {
	for j, value := range point {
		if value != 0 {
			for _, t := range p.columns[j] {
				activity[t.Index] += t.Value * value
			}
		}
	}
	for at, limit := range p.limit {
		if activity[at] > limit {
			found = append(found, p.rows[at])
		}
	}
	clear(activity)
	return found
}
