package simplex

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"example.com/spsp/spsp/spsptest"
)

// problem is a linear program as the tests keep it.
type problem struct {
	columns []Column
	rows    []Row
}

func (p problem) solver() *Solver {
	s := new(Solver)
	s.Load(p.columns, p.rows)
	return s
}

// mpsReader reads as much of the MPS format as Netlib's problems use.
type mpsReader struct {
	problem
	tb              testing.TB
	objective       string
	rowAt, columnAt map[string]int
}

func readMPS(tb testing.TB, path string) problem {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	r := mpsReader{tb: tb, rowAt: map[string]int{}, columnAt: map[string]int{}}
	section := ""
	for line := range strings.Lines(string(data)) {
		fields := strings.Fields(line)
		switch {
		case len(fields) == 0 || line[0] == '*':
		case line[0] != ' ':
			section = fields[0]
		case section == "ROWS":
			r.row(fields[0], fields[1])
		case section == "BOUNDS":
			r.bound(fields)
		default:
			for at := len(fields) % 2; at < len(fields); at += 2 {
				r.entry(section, fields[0], fields[at], r.number(fields[at+1]))
			}
		}
	}
	return r.problem
}

func (r *mpsReader) number(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		r.tb.Fatal(err)
	}
	return value
}

func (r *mpsReader) row(kind, name string) {
	if kind == "N" {
		r.objective = name
		return
	}
	r.rowAt[name] = len(r.rows)
	r.rows = append(r.rows, map[string]Row{"L": {Lower: math.Inf(-1)}, "G": {Upper: math.Inf(1)}}[kind])
}

func (r *mpsReader) entry(section, column, name string, value float64) {
	if _, known := r.columnAt[column]; section == "COLUMNS" && !known {
		r.columnAt[column] = len(r.columns)
		r.columns = append(r.columns, Column{Upper: math.Inf(1)})
	}
	if name == r.objective {
		if section == "COLUMNS" {
			r.columns[r.columnAt[column]].Cost = value
		}
		return
	}
	switch row := &r.rows[r.rowAt[name]]; {
	case section == "COLUMNS":
		row.Terms = append(row.Terms, Term{int32(r.columnAt[column]), value})
	case section == "RHS":
		row.Lower, row.Upper = row.Lower+value, row.Upper+value
	case math.IsInf(row.Lower, -1), row.Lower == row.Upper && value < 0:
		row.Lower = row.Upper - math.Abs(value)
	default:
		row.Upper = row.Lower + math.Abs(value)
	}
}

func (r *mpsReader) bound(fields []string) {
	switch c := &r.columns[r.columnAt[fields[2]]]; fields[0] {
	case "UP":
		c.Upper = r.number(fields[3])
	case "LO":
		c.Lower = r.number(fields[3])
	case "FX":
		c.Lower, c.Upper = r.number(fields[3]), r.number(fields[3])
	case "FR":
		c.Lower, c.Upper = math.Inf(-1), math.Inf(1)
	default:
		r.tb.Fatalf("bound of kind %s", fields[0])
	}
}

// netlibProblem is a published problem with its minimum.
type netlibProblem struct {
	name, path string
	minimum    float64
}

func netlib(tb testing.TB) []netlibProblem {
	tb.Helper()
	data, err := os.ReadFile(spsptest.Data(tb, "netlib", "optima.csv"))
	if err != nil {
		tb.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		tb.Fatal(err)
	}
	var problems []netlibProblem
	for _, record := range records[1:] {
		minimum, err := strconv.ParseFloat(record[1], 64)
		if err != nil {
			tb.Fatal(err)
		}
		problems = append(problems, netlibProblem{record[0], spsptest.Data(tb, "netlib", record[0]+".mps"), minimum})
	}
	return problems
}

func TestNetlibMinima(t *testing.T) {
	problems := netlib(t)
	if len(problems) != 23 {
		t.Fatalf("%d problems, want 23", len(problems))
	}
	for _, n := range problems {
		p := readMPS(t, n.path)
		s := p.solver()
		outcome := s.Solve(t.Context(), Limits{})
		t.Logf("%s: %d iterations", n.name, s.Iterations())
		if outcome != Optimal || math.Abs(s.Objective()-n.minimum) > 1e-8*math.Abs(n.minimum) {
			t.Errorf("%s: %v at %.10g, want %.10g", n.name, outcome, s.Objective(), n.minimum)
		}
		if by := p.violation(s); by > 1e-6 {
			t.Errorf("%s: the solution is infeasible by %g", n.name, by)
		}
	}
}
