package outside

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// tolerance is the share by which a solver's figures may be off. GLPK, the
// loosest of the three, takes a value within 1e-5 of 1 for 1.
const tolerance = 1e-5

// answer is what a solver says, with money in quanta.
type answer struct {
	status    string // in its own words
	optimal   bool
	outOfTime bool
	values    map[string]float64 // by column name; nil if it left no solution
	objective float64
	bound     float64 // NaN if none is given
	nodes     int64
}

var errCutShort = errors.New("its solution is cut short")

func (a answer) badStatus() error {
	return fmt.Errorf("its status is %.80q", strings.TrimSpace(a.status))
}

// with reads the objective, with which text starts, and the values of the v's. Each solver writes a value
// after its column's name, and GLPK a star between them.
func (a answer) with(text string) (answer, error) {
	a.values = map[string]float64{}
	const objective = "the objective"
	name := objective
	for word := range strings.FieldsSeq(text) {
		if name != "" && word != "*" {
			value, err := strconv.ParseFloat(word, 64)
			if err != nil {
				return a, fmt.Errorf("its solution has %.40q for the value of %.40s", word, name)
			}
			a.values[name], name = value, ""
		} else if strings.HasPrefix(word, "v_") {
			name = word
		}
	}
	if name != "" {
		return a, errCutShort
	}
	a.objective = a.values[objective]
	return a, nil
}

// check takes the price list out of an answer, and holds the answer's figures
// against what that list earns.
func (a answer) check(m *model.Model) (result pricing.Result, err error) {
	p := m.Problem
	result = pricing.Result{Bound: p.Ceiling(), Nodes: a.nodes}
	if a.values != nil {
		if result.Levels, err = a.levels(m); err != nil {
			return result, err
		}
		var feasible bool
		if result.Revenue, feasible = p.Revenue(result.Levels); !feasible {
			return result, errors.New("at its prices a product is chosen more often than it is in stock")
		}
	}
	earned := float64(result.Revenue)
	slack := 0.5 + tolerance*earned
	// A solution that is not optimal may charge less than its prices.
	if a.values != nil && !(a.objective <= earned+slack) || a.optimal && a.objective < earned-slack {
		return result, fmt.Errorf("it reports a revenue of %.10g, but its prices earn %s", a.objective*p.Quantum.Float64(), p.Quantum.Times(result.Revenue))
	}
	if bound := math.Floor(a.bound*(1+tolerance) + 0.5); a.optimal {
		result.Bound = result.Revenue
	} else if bound >= earned && bound < float64(result.Bound) {
		result.Bound = max(int64(bound), result.Revenue+1) // Only the solver's own "optimal" closes the gap.
	}
	return result, nil
}

func (a answer) levels(m *model.Model) ([]int, error) {
	in := m.Problem.Instance
	levels := make([]int, len(in.Products()))
	for column := in.NumPurchases(); column < m.Binaries(); column++ {
		if v := in.Variable(column); a.values[m.ColumnName(column)] > 0.5 {
			if levels[v.Product] != spsp.NotOffered {
				return nil, fmt.Errorf("product %q has two prices", in.Products()[v.Product].Name)
			}
			levels[v.Product] = v.Level
		}
	}
	return levels, nil
}
