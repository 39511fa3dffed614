package lpcheck

import (
	"math"
	"strings"

	"example.com/spsp/lpcheck/internal/branchcut"
)

// Point is an optimum of a rung's LP, without the variables that are 0.
type Point struct {
	// Values are those of the rung's set packing variables: x and v, or on a priced rung y and v.
	// Each is rounded down to nine decimals. The polytopes are down-monotone, so a point inside one
	// stays inside when these decimals are taken for exact.
	Values []Value
	// Payments are the z's, in the instance's money.
	Payments []Value
}

// Value is a variable, such as x[1,2], with its value.
type Value struct {
	Name  string
	Value float64
}

const (
	decimals = 1e9
	// lpNoise keeps a half that the LP has computed a hair too low from being rounded down.
	lpNoise = 1e-10
)

func pointOf(rung branchcut.Rung) (point Point) {
	m := rung.Model
	for column, value := range rung.Point {
		if value <= float64(m.Upper(column))/decimals {
			continue
		}
		letter, indices, _ := strings.Cut(m.ColumnName(column), "_")
		name := letter + "[" + strings.ReplaceAll(indices, "_", ",") + "]"
		if column < m.Binaries() {
			point.Values = append(point.Values, Value{name, min(math.Floor((value+lpNoise)*decimals)/decimals, 1)})
		} else if m.Upper(column) > 0 {
			point.Payments = append(point.Payments, Value{name, value * m.Problem.Quantum.Float64()})
		}
	}
	return point
}
