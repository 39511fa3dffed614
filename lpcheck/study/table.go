package study

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.com/spsp/internal/escape"
	"example.com/spsp/lpcheck"
)

// shape is what puts instances in the same row of the table.
type shape struct {
	Customers int `json:"customers"`
	Products  int `json:"products"`
	List      int `json:"list"` // the longest
}

func (s shape) cells() []string {
	return []string{strconv.Itoa(s.Customers), strconv.Itoa(s.Products), strconv.Itoa(s.List)}
}

// row is a row of Table 5.1: the instances of one shape.
type row struct {
	shape
	Means []mean `json:"means"` // one for each method
}

// mean sums up one method's runs. A run that timed out counts with the nodes and the
// time that it had taken, so the means are lower bounds unless all runs are solved.
type mean struct {
	Method  string  `json:"method"`
	Runs    int     `json:"runs"`
	Solved  int     `json:"solved"`
	Nodes   float64 `json:"nodes"`
	Seconds float64 `json:"seconds"`
}

// table returns the rows, by customers, products and length of list.
func (r *Results) table() []row {
	byShape := map[shape][]Run{}
	for _, run := range r.Runs {
		byShape[run.shape] = append(byShape[run.shape], run)
	}
	rows := []row{}
	for shape, runs := range byShape {
		rows = append(rows, row{shape, r.means(runs)})
	}
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(a.Customers-b.Customers, a.Products-b.Products, a.List-b.List) })
	return rows
}

// WithTable returns the results for JSON, with the table and the disagreements.
func (r *Results) WithTable() any {
	return struct {
		*Results
		Table         []row    `json:"table"`
		Disagreements []string `json:"disagreements"`
	}{r, r.table(), r.Disagreements()}
}

func (r *Results) means(runs []Run) []mean {
	means := make([]mean, len(r.Methods))
	for at, method := range r.Methods {
		m := mean{Method: method}
		for _, run := range runs {
			if run.Method == method {
				m.Runs, m.Nodes, m.Seconds = m.Runs+1, m.Nodes+float64(run.Nodes), m.Seconds+run.Seconds
				if run.Status == lpcheck.Optimal {
					m.Solved++
				}
			}
		}
		m.Nodes, m.Seconds = m.Nodes/float64(max(m.Runs, 1)), m.Seconds/float64(max(m.Runs, 1))
		means[at] = m
	}
	return means
}

// cells returns the table for people, with a last row for all instances. atLeast
// marks the means that are lower bounds.
func (r *Results) cells(atLeast string) [][]string {
	var cells [][]string
	add := func(line []string, means []mean) {
		for _, m := range means {
			mark := ""
			if m.Solved < m.Runs { // Rounded up, a lower bound would be none.
				mark, m.Nodes, m.Seconds = atLeast, math.Floor(m.Nodes), math.Floor(m.Seconds*1000)/1000
			}
			line = append(line, fmt.Sprintf("%s%.0f", mark, m.Nodes), fmt.Sprintf("%s%.3f", mark, m.Seconds), fmt.Sprintf("%d/%d", m.Solved, m.Runs))
		}
		cells = append(cells, line)
	}
	for _, row := range r.table() {
		add(row.cells(), row.Means)
	}
	add([]string{"all", "", ""}, r.means(r.Runs))
	return cells
}

// caption states the settings.
func (r *Results) caption() string {
	limit := "none"
	if r.TimeLimit > 0 {
		limit = fmt.Sprintf("%g s a run", r.TimeLimit)
	}
	threads := "varied"
	if r.Threads > 0 {
		threads = strconv.Itoa(r.Threads)
	}
	caption := fmt.Sprintf("Mean nodes and seconds. Stock: %s. Threads: %s. Time limit: %s.", r.Stock, threads, limit)
	if !r.Complete {
		caption += " Incomplete: some runs are missing."
	}
	return caption
}

// writeText writes the table in aligned columns.
func (r *Results) writeText(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "%s\n\n\t\t\t", escape.Terminal(r.caption()))
	for _, method := range r.Methods {
		fmt.Fprint(table, strings.Repeat(escape.Terminal(method)+"\t", 3))
	}
	fmt.Fprintf(table, "\ncustomers\tproducts\tlist\t%s\n", strings.Repeat("nodes\tseconds\tsolved\t", len(r.Methods)))
	for _, line := range r.cells(">") {
		fmt.Fprintf(table, "%s\t\n", strings.Join(line, "\t"))
	}
	return table.Flush()
}

// writeCSV writes the table with four columns for each method.
func (r *Results) writeCSV(w io.Writer) error {
	records := [][]string{{"customers", "products", "list"}}
	for _, method := range r.Methods {
		method = escape.Cell(method)
		records[0] = append(records[0], method+"_nodes", method+"_seconds", method+"_solved", method+"_runs")
	}
	for _, row := range r.table() {
		record := row.cells()
		for _, m := range row.Means {
			record = append(record, fmt.Sprintf("%.1f", m.Nodes), fmt.Sprintf("%.6f", m.Seconds), strconv.Itoa(m.Solved), strconv.Itoa(m.Runs))
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// writeLaTeX writes the table as a tabular, which needs no package.
func (r *Results) writeLaTeX(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%% %s\n\\begin{tabular}{rrr%s}\n\\hline\n & &", escape.Terminal(r.caption()), strings.Repeat("|rrr", len(r.Methods)))
	for _, method := range r.Methods {
		fmt.Fprintf(out, ` & \multicolumn{3}{c}{%s}`, escape.LaTeX(method))
	}
	fmt.Fprintf(out, " \\\\\n$|K|$ & $|I|$ & $|S^k|$%s \\\\\n\\hline\n", strings.Repeat(" & Nodes & Time (s) & Solved", len(r.Methods)))
	lines := r.cells("$>$")
	for at, line := range lines {
		fmt.Fprintf(out, "%s \\\\\n", strings.Join(line, " & "))
		if at >= len(lines)-2 {
			fmt.Fprint(out, "\\hline\n")
		}
	}
	fmt.Fprint(out, "\\end{tabular}\n")
	return out.Flush()
}
