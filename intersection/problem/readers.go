package problem

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/cliques/edgelist"
	"example.com/spsp/cliques/graph6"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/infile"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/polytope/polyfile"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// reader is a kind of file that holds no instance.
type reader struct {
	formats string // its names in [Options] and --input-format
	what    string // what it is and, if it is not read, what to do
	endings string
	detect  func(text string) bool // nil where only a format or an ending names it
	read    func(o Options, file *format.Input) (*Problem, error)
}

// readers has the surer signs first. Little marks an edge list, so that comes last, and after any ending.
var readers = []reader{
	{"dimacs", "a DIMACS graph", ".clq .col .dimacs .gr", isDIMACS, readDIMACS},
	{"mps", "a model in the MPS format", ".mps .fmps .freemps", lpfile.DetectMPS, modelReader(lpfile.ReadMPS)},
	{"lp", "a model in the LP format", ".lp", isLP, modelReader(lpfile.ReadLP)},
	{"graph6 sparse6", "a graph in graph6 or sparse6", ".g6 .graph6 .s6 .d6", graph6.Detect, readGraph6},
	{"ieq ine poi ext panda", "a polyhedron for PORTA, PANDA, cddlib or lrs", ".ieq .ine .poi .ext", polyfile.Detect, readPolyhedron},
	{"points", "a list of points", "", nil, readPolyhedron},
	{"", "a file of Normaliz; give the problem that it comes from, and its .out after that, as in 'spsp check PROBLEM LIST'", "",
		startHas(`(?m)^(amb_space |\d+ support hyperplanes)`), nil},
	{"script", "a script", ".star", startHas(`(?m)^def (claim_|model *\()`), readScript},
	{"", "a graph in a format that is not read, such as GraphML, GML or DOT; save it as an edge list", ".graphml .gexf .gml .dot .gv .net .lgl .gw",
		startHas(`(?mi)<graphml|<gexf|^\s*graph\s*\[|^\s*(strict\s+)?(di)?graph\b[^,;\n]*\{|^\*vertices\s+\d|\ALEDA\.GRAPH`), nil},
	{"", "a graph as JSON; save it as an edge list", "", noInstanceHas(`(?s)\A\s*\{.*"nodes"\s*:\s*\[`), nil},
	{"", "a result of spsp; give the instance, the graph or the model that it comes from", "",
		noInstanceHas(`\A\s*\{\s*"(shard|list|variables|cliques|dimension|status|claims|polytope)"\s*:`), nil},
	{"", "a model in a modelling language; write it as LP or MPS, as 'glpsol -m FILE --check --wlp OUT' does", ".mod .gms .zpl .mzn",
		startHas(`(?m)^\s*(maximize|minimize)\s+\w+\s*:`), nil},
	{"", "a web page; give an instance, a graph or a model", ".html .htm", startHas(`(?i)\A\s*<(!doctype html|html)`), nil},
	{"edgelist weighted adjlist metis matrix", "a graph", ".edges .edge .edgelist .el .ncol .mtx .adjlist .adj .metis .graph", isEdgeList, readEdgeList},
}

// Formats returns the formats that [Options] takes beside those of instances.
func Formats() (formats []string) {
	for _, r := range readers {
		formats = append(formats, strings.Fields(r.formats)...)
	}
	return formats
}

func readerWith(has func(reader) bool) *reader {
	if at := slices.IndexFunc(readers, has); at >= 0 {
		return &readers[at]
	}
	return nil
}

func readerNamed(name format.Format) *reader {
	return readerWith(func(r reader) bool { return slices.Contains(strings.Fields(r.formats), string(name)) })
}

func (o Options) read(load func(format.Options) (*format.Input, error)) (*Problem, error) {
	var warnings []string // These are about an instance, which the file may not be.
	held := o.Options
	held.Warn = func(message string) { warnings = append(warnings, message) }
	file, err := load(held)
	if err != nil {
		return nil, err
	}
	if r := readerNamed(o.Format); r != nil {
		return r.open(o, file)
	}
	in, err := file.Instance()
	if err != nil && o.Format == "" {
		if r := readerOf(file); r != nil {
			return r.open(o, file)
		}
		err = fmt.Errorf("%w%s", err, hint(file.Text))
	}
	for _, message := range warnings {
		o.warn(message)
	}
	if err != nil {
		return nil, err
	}
	return o.OfInstance(file.Name, in)
}

func (r reader) open(o Options, file *format.Input) (*Problem, error) {
	switch {
	case r.read == nil:
		return nil, r.refusal(file.Name)
	case file.Text == "" && (file.Binary == nil || r.formats != "dimacs"):
		return nil, fmt.Errorf("%s: there is no text to read as %s: the file is empty or binary; save a workbook as CSV", file.Name, r.what)
	}
	return r.read(o, file)
}

// readerOf returns the reader of a file that is no instance, by its content or else by its ending, or nil.
func readerOf(file *format.Input) *reader {
	if file.Binary != nil {
		return readerNamed("dimacs")
	}
	ending := infile.Ending(file.Name)
	byEnding := readerWith(func(r reader) bool { return slices.Contains(strings.Fields(r.endings), ending) })
	byContent := readerWith(func(r reader) bool { return r.detect != nil && r.detect(file.Text) })
	if byContent == readerNamed("edgelist") && byEnding != readerNamed("dimacs") { // Edge lists are given DIMACS's endings too.
		return cmp.Or(byEnding, byContent)
	}
	return cmp.Or(byContent, byEnding)
}

// InstanceIn is file.Instance, truncated under o.Reduce, with an error that fits where the file is of another kind.
func (o Options) InstanceIn(file *format.Input) (*spsp.Instance, error) {
	in, err := file.Instance()
	if err == nil {
		return o.reduced(file.Name, in)
	}
	if r := readerOf(file); r != nil {
		err = r.refusal(file.Name)
	}
	return nil, err
}

func (r reader) refusal(name string) error {
	if r.read != nil {
		r.what += ", not an instance; facets, cliques, check, hull, separate, explain, graph and report read it"
	}
	return fmt.Errorf("%s: this is %s", escape.Terminal(name), r.what)
}

var (
	lpSection       = words.Pattern(`(?im)(^\s*(such\s+that|s\.t\.|st\.?|end)|\ssubject\s+to)(\s|:|$)`)
	problemLine     = startHas(`(?m)^p (edges?|col|td|tw) +\d`)
	namesEnds       = startHas(`(?i)\A\s*"?(source|from)\W+(target|to)\b`)
	speaksOfPricing = startHas(`(?i)\A([^#%\n].*\n|\n){0,3}([^#%\n].*)?(customer|budget|preference|price)`)
)

// startHas returns a test for a pattern in the start of a text.
func startHas(pattern string) func(string) bool {
	const start = 1 << 14
	re := words.Pattern(pattern)
	return func(text string) bool { return re().MatchString(text[:min(len(text), start)]) }
}

// noInstanceHas is startHas for JSON that cannot be a faulty instance.
func noInstanceHas(pattern string) func(string) bool {
	has := startHas(pattern)
	return func(text string) bool { return has(text) && !strings.Contains(text, `"customers"`) }
}

func isLP(text string) bool { return lpfile.DetectLP(text) && lpSection().MatchString(text) }

func isDIMACS(text string) bool { return dimacs.Detect(text) || problemLine(text) }

// isEdgeList leaves a faulty instance to its own error, unless the header is that of edges.
func isEdgeList(text string) bool {
	return (namesEnds(text) || !speaksOfPricing(text)) && edgelist.Detect(text)
}

// hint returns a line to add to the error of a text that is of no known kind, or nothing
// where it is likely to be a faulty instance.
func hint(text string) string {
	start := strings.TrimSpace(text[:min(len(text), 1000)])
	if start == "" || start[0] == '{' || start[0] == '[' || speaksOfPricing(start) && strings.ContainsAny(start, ",;\t|") {
		return ""
	}
	return "\nif this is a graph with one edge a line, give --input-format edgelist; --help lists the other formats"
}
