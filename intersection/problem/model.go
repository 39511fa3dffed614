package problem

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/polytope/notation"
)

// model ties a problem to the file's model.
type model struct {
	*lpfile.File
	packing  []packingRow // for each of the problem's rows
	columnOf []int        // for each variable, in rising order
	nearMiss string       // names a row that lacks only the right variables to be a packing row
}

// packingRow is how the model states one.
type packingRow struct {
	at          int
	coefficient polytope.Number
	isEquation  bool
}

// parameterMark starts a comment that keeps a script's parameter in a model's file.
const parameterMark = "parameter "

// ofModel takes a model as its file has it, and as it is meant.
func ofModel(name string, kind Kind, file *lpfile.File, meant *polytope.Model) (_ *Problem, err error) {
	m := &model{File: file}
	p := &Problem{Name: name, Kind: kind, Model: meant, model: m, OtherRows: file.LeftOut, Parameters: map[string]string{}}
	for _, comment := range file.Comments {
		setting, marked := strings.CutPrefix(comment, parameterMark)
		if parameter, value, isSet := strings.Cut(setting, " = "); marked && isSet {
			p.Parameters[parameter] = value
		}
	}
	names := make([]string, len(m.Columns))
	for at, c := range m.Columns {
		names[at] = c.Name
	}
	if p.Names, err = notation.NewList(names, ""); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for at, row := range m.Rows {
		if columns := m.takePacking(at); columns != nil {
			p.Rows = append(p.Rows, intersection.Row{Name: row.Name, Variables: columns})
		} else if row.Sense != polytope.Free {
			p.OtherRows++
		}
	}
	g, noGraph := p.packingGraph()
	if p.graph = func() (*intersection.Graph, error) { return g, noGraph }; noGraph == nil {
		p.Source = g
	}
	return p, nil
}

// takePacking returns the columns of a packing row, and notes how it is stated. For any other row it returns nil.
func (m *model) takePacking(at int) (columns []int) {
	row, common := m.Rows[at], polytope.Number("")
	for _, t := range row.Entries {
		if t.Coefficient.Sign() == 0 {
			continue
		} else if common = cmp.Or(common, t.Coefficient); t.Coefficient.Cmp(common) != 0 {
			return nil
		}
		columns = append(columns, t.Column)
	}
	least, most := row.Bounds()
	if common.Sign() < 0 {
		least, most = most, least
	}
	if row.If != nil || len(columns) < 2 || most == "" || most.Cmp(common) != 0 {
		return nil
	}
	for _, column := range columns {
		c, fault := m.Columns[column], "has another lower bound"
		if !c.Integer {
			fault = "is not marked as integer"
		} else if c.Lower != "" && c.Lower.Sign() == 0 {
			continue
		}
		m.nearMiss = cmp.Or(m.nearMiss, fmt.Sprintf("; row %.60q would be one, but %.60q %s", row.Name, c.Name, fault))
		return nil
	}
	m.packing = append(m.packing, packingRow{at, common, least.Sign() == common.Sign()})
	return columns
}

// packingGraph turns the columns of p.Rows into variables, which keep the order of the file, and returns their graph.
func (p *Problem) packingGraph() (*intersection.Graph, error) {
	m := p.model
	if len(p.Rows) == 0 {
		return nil, fmt.Errorf("%s: the %s has %s, but no packing row: none says that two or more integer variables with lower bound 0 "+
			"sum to at most 1, or to exactly 1%s", p.Name, p.Kind, words.Count(p.OtherRows, "row"), m.nearMiss)
	}
	var names []string
	variable := make([]int, len(m.Columns))
	for _, row := range p.Rows {
		for _, column := range row.Variables {
			variable[column] = 1
		}
	}
	for column, used := range variable {
		if variable[column] = len(names); used == 1 {
			m.columnOf, names = append(m.columnOf, column), append(names, m.Columns[column].Name)
		}
	}
	for _, row := range p.Rows {
		for at, column := range row.Variables {
			row.Variables[at] = variable[column]
		}
		slices.Sort(row.Variables)
	}
	g, err := intersection.FromRows(p.title(), names, p.Rows)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.Name, err)
	}
	return g, nil
}

// title is the name of a problem that has a model or points.
func (p *Problem) title() string {
	if p.Model != nil && p.Model.Name != "" {
		return words.Cut(p.Model.Name)
	}
	return filepath.Base(p.Name)
}

// IsSetPacking reports whether the solutions are exactly the stable sets of [Problem.Graph], in the same
// variables. That holds for an instance and a graph, and for a model that says nothing else.
func (p *Problem) IsSetPacking() bool {
	if p.Kind != Model {
		return p.Kind == Instance || p.Kind == Graph
	}
	return p.OtherRows == 0 && len(p.Model.Sets) == 0 && p.Model.Unsupported == "" && len(p.Rows) > 0 && len(p.model.columnOf) == len(p.Model.Columns) &&
		!slices.ContainsFunc(p.model.packing, func(row packingRow) bool { return row.isEquation }) &&
		!slices.ContainsFunc(p.Model.Columns, func(c polytope.Column) bool { return c.Upper != "" && c.Upper.Cmp("1") < 0 })
}

// IsEquation reports whether one of p.Rows also says that its variables sum to at least 1. A
// variable that is adjacent to them all is then 0 in every solution of the model.
func (p *Problem) IsEquation(row int) bool {
	index.Check("row", row, len(p.Rows))
	return p.model.packing[row].isEquation
}
