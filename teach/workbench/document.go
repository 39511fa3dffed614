package workbench

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp/format"
	"example.com/spsp/teach/internal/page"
)

// document is a problem in the form in which the page edits it, and a link holds it.
type document struct {
	Version     version  `json:"version"`
	Title       string   `json:"title"`
	Description string   `json:"description,omitempty"`
	Notes       []string `json:"notes,omitempty"` // what was said as its file was read
	// An instance is the cells of a table, and any other file its text and the ending of its name.
	// Both are as they were typed, errors and all, and the options settle what they leave open.
	Table   [][]string   `json:"table,omitempty"`
	Text    string       `json:"text,omitempty"`
	Ending  string       `json:"ending,omitempty"`
	Options []format.Fix `json:"options,omitempty"`
	// A graph has nodes and edges, and may have the nodes' places.
	Nodes []string     `json:"nodes,omitempty"`
	Edges [][]int      `json:"edges,omitempty"`
	At    [][2]float64 `json:"at,omitempty"`

	packing bool // it is about its packing rows, unless the state says otherwise
}

// document returns the problem that the state holds or names.
func (s state) document() (*document, error) {
	if !s.Has("problem") {
		return exampleNamed(s.Get("example"))
	}
	var stored storedDocument
	decoder := json.NewDecoder(strings.NewReader(s.Get("problem")))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&stored); err != nil {
		return nil, fmt.Errorf("the link is broken, and may have been cut short: its problem cannot be read (%w)", err)
	}
	if slices.ContainsFunc(stored.Table, func(row []string) bool { return row == nil }) {
		return nil, errors.New("the link is broken: a row of its table is missing")
	}
	return stored.migrated()
}

func (d *document) isGraph() bool { return d.Table == nil && d.Ending == "" }

// file returns a table or a text as the file that the command would be given.
func (d *document) file() *file {
	if d.Table == nil {
		return &file{Name: d.title() + d.Ending, Text: d.Text}
	}
	var text strings.Builder
	for _, row := range d.Table {
		cells := make([]string, len(row))
		for at, cell := range row {
			cells[at] = escape.CSV(cell)
		}
		text.WriteString(strings.Join(cells, ",") + "\n")
	}
	return &file{Name: d.title() + ".csv", Text: text.String()}
}

func (d *document) title() string { return cmp.Or(d.Title, "Untitled") }

// read reads the document as the command reads a file, so an error has its cell or its line.
func (d *document) read(opt problem.Options) (*problem.Problem, error) {
	if d.isGraph() {
		return d.graph(opt.Warn)
	}
	if d.Table != nil {
		opt.Format = "csv"
	} else if strings.TrimSpace(d.Text) == "" {
		return nil, errors.New("the text is empty; type a problem, or choose one under New")
	} else if d.Ending == ".lp" {
		opt.Format = "lp"
	}
	if err := set(&opt.Options, d.Options); err != nil {
		return nil, err
	}
	return problem.Read(strings.NewReader(d.file().Text), "text"+d.Ending, opt)
}

func set(opt *format.Options, fixes []format.Fix) (err error) {
	for _, f := range fixes {
		switch f.Flag {
		case "input-format":
			opt.Format = format.Format(f.Value)
		case "encoding":
			opt.Encoding = f.Value
		default:
			err = cmp.Or(err, opt.Set(f.Flag, f.Value))
		}
	}
	return err
}

func fewNodes(n int) error {
	return page.Within(n, page.MostNodes, "there are %s variables", "use the command spsp")
}

func (d *document) graph(warn func(string)) (*problem.Problem, error) {
	n := len(d.Nodes)
	if err := fewNodes(n); err != nil {
		return nil, err
	} else if d.At != nil && len(d.At) != n {
		return nil, fmt.Errorf("the link is broken: it has %s for %s", words.Count(len(d.At), "place"), words.Count(n, "node"))
	}
	g := cliques.NewGraph(n)
	for _, edge := range d.Edges {
		if len(edge) != 2 || slices.Min(edge) < 0 || slices.Max(edge) >= n {
			return nil, fmt.Errorf("the link is broken: an edge does not join two of its %s", words.Count(n, "node"))
		}
		g.AddEdge(edge[0], edge[1])
	}
	return problem.FromGraph(d.title(), g, distinct(d.Nodes, warn))
}

// distinct gives a name of its own to each node that has none, so that it can still be seen and mended.
func distinct(typed []string, warn func(string)) []string {
	names, first := slices.Clone(typed), map[string]int{}
	for v, name := range slices.Backward(typed) {
		first[name] = v + 1
	}
	for v, name := range typed {
		why := "is the name of another"
		if strings.TrimSpace(name) == "" {
			name, why = "node", "is blank"
		} else if first[name] == v+1 {
			continue
		}
		for names[v] = fmt.Sprintf("%s (%d)", name, v+1); first[names[v]] > 0; {
			names[v] += "'"
		}
		first[names[v]] = v + 1
		warn(fmt.Sprintf("A node's name %s, so it is shown as “%s”. Pick it to rename it.", why, names[v]))
	}
	return names
}

// places returns where to draw the nodes, or nil. The document's are moved into the picture's corner.
func (d *document) places() [][2]float64 {
	const farthest = 10_000 // pixels
	if len(d.At) == 0 || len(d.At) != len(d.Nodes) {
		return nil
	}
	least, margin := d.At[0], [2]float64{0, 36}
	for v, at := range d.At {
		least = [2]float64{min(least[0], at[0]), min(least[1], at[1])}
		margin[0] = max(margin[0], 44+4*float64(min(len(d.Nodes[v]), 20))) // about half a node's width
	}
	places := make([][2]float64, len(d.At))
	for v, at := range d.At {
		for axis := range at {
			places[v][axis] = margin[axis] + min(at[axis]-least[axis], farthest)
		}
	}
	return places
}
