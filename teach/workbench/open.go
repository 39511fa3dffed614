package workbench

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/teach/internal/page"
)

// open replies with the state for any file that the command reads. One that the page has saved opens as it
// was left. A table or a text with mistakes opens too, to be mended.
func open(req request, r *reply) error {
	tell := func(message string) { r.Warnings = append(r.Warnings, message) }
	opt := format.Options{Warn: tell, Note: tell}
	if err := set(&opt, req.Options); err != nil {
		return err
	}
	input, err := opt.Load(bytes.NewReader(req.Content), req.Name)
	if err != nil {
		return err
	}
	var text string
	if text, r.State = withoutState(input.Text); r.State != "" {
		return nil
	}
	name := strings.TrimSuffix(strings.TrimSuffix(req.Name, ".gz"), ".bz2")
	d := &document{Title: strings.TrimSuffix(name, path.Ext(name))}
	p, err := problem.Read(bytes.NewReader(req.Content), req.Name, problem.Options{Options: opt})
	switch {
	case err != nil:
		d.Options = req.Options
		err = d.setFaulty(input, text, path.Ext(name), err)
	case p.Instance != nil:
		err = d.setInstance(p.Instance)
	case p.Kind == problem.Graph:
		err = d.setNamedGraph(p, text)
	default:
		d.Text, d.Ending, d.Options = text, cmp.Or(strings.ToLower(path.Ext(name)), ".txt"), req.Options
	}
	if d.Ending == "" { // A text is read again, and says the same again.
		d.Notes = r.Warnings
	}
	if err == nil {
		r.State, r.Warnings = d.state(), d.Notes
	}
	if err == nil && p != nil && p.Instance != nil && p.Instance.Definition().Rationed {
		r.State += "&" + change("stock", string(lpcheck.Rationed))
	}
	return err
}

// setFaulty keeps a file that is refused, if an edit or a choice can mend it. Otherwise it returns the refusal.
func (d *document) setFaulty(input *format.Input, text, ending string, refusal error) error {
	f := faultsOf(refusal)[0]
	if slices.ContainsFunc(f.Fixes, func(f format.Fix) bool { return f.Flag == "sheet" || f.Flag == "encoding" }) { // Those need the file itself.
		return refusal
	}
	if cells, _ := input.Cells(); cells != nil && f.Row > 0 {
		for _, row := range cells {
			d.Table = append(d.Table, append([]string{}, row...)) // An empty one is not to be null.
		}
		// The bare cells may lack what was wrong, such as that a row is hidden, or be no table at all.
		if _, err := d.read(problem.Options{}); err != nil {
			if again := faultsOf(err)[0]; again.Row == f.Row && again.Cell == f.Cell && slices.Equal(again.Fixes, f.Fixes) {
				return nil
			}
		}
		d.Table = nil
	}
	if strings.TrimSpace(text) == "" || strings.HasPrefix(f.Message, input.Name+": this is ") { // It is of a kind that is not read.
		return refusal
	}
	d.Text, d.Ending = text, cmp.Or(strings.ToLower(ending), ".txt")
	return nil
}

func (d *document) state() string {
	text, _ := json.Marshal(d) // It holds only strings and finite numbers.
	return change("problem", string(text))
}

// setInstance makes a table of an instance or, if no table can hold it, a text.
func (d *document) setInstance(in *spsp.Instance) error {
	def := in.Definition()
	d.Title, d.Description = cmp.Or(def.Name, d.Title), def.Description
	var text bytes.Buffer
	if format.Write(&text, in, "csv", "") != nil { // It has written nothing.
		err := format.WriteJSON(&text, in)
		d.Text, d.Ending = text.String(), ".json"
		return err
	}
	reader := csv.NewReader(&text)
	reader.FieldsPerRecord = -1
	table, err := reader.ReadAll()
	for _, row := range table {
		for at, cell := range row {
			row[at] = escape.FromCell(cell)
		}
	}
	d.Table = table
	return err
}

// setModel makes a text of a model: as LP, unless that would change a name.
func (d *document) setModel(m *lpfile.File) error {
	as := lpfile.LP
	fitted, renamed, err := m.Fit(as)
	if renamed > 0 {
		as = lpfile.MPS
		fitted, _, err = m.Fit(as)
	}
	if err != nil {
		return err
	}
	var text strings.Builder
	err = fitted.Write(&text, as, nil)
	d.Text, d.Ending = text.String(), "."+string(as)
	return err
}

// nodeComment is how a DIMACS file of ours names a node.
var nodeComment = words.Pattern(`(?m)^c node (\d+) (.*)$`)

func (d *document) setNamedGraph(p *problem.Problem, text string) error {
	if err := fewNodes(p.Source.NumVariables()); err != nil {
		return err
	}
	g, err := p.Graph()
	if err != nil {
		return err
	}
	err = d.setGraph(g.Adjacency(), g.Name)
	for _, found := range nodeComment().FindAllStringSubmatch(text, -1) {
		if v, _ := strconv.Atoi(found[1]); p.Numbered && v >= 1 && v <= len(d.Nodes) {
			d.Nodes[v-1] = found[2]
		}
	}
	return err
}

func (d *document) setGraph(g *cliques.Graph, name func(node int) string) error {
	if err := page.Within(g.NumEdges(), mostEdges, "the graph has %s edges", "use the command spsp"); err != nil {
		return err
	}
	for v := range g.NumNodes() {
		d.Nodes = append(d.Nodes, name(v))
	}
	for a, b := range g.Edges() {
		d.Edges = append(d.Edges, []int{a, b})
	}
	return nil
}
