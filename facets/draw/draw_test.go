package draw

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/internal/testenv"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

var awkwardNames = []string{`</script><b>R&D`, `a"b\c_%`, `<b>`, `\N &amp;`, `end\`}

func graphOf(t *testing.T, in *spsp.Instance) *intersection.Graph {
	t.Helper()
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func awkward(t *testing.T) *intersection.Graph {
	t.Helper()
	def := spsp.Definition{Name: "<title>\x00\uffff", Products: []spsp.Product{{Name: "<i>"}, {Name: `"`}}}
	for k, name := range awkwardNames {
		def.Customers = append(def.Customers, spsp.Customer{Name: name, Budget: spsp.Whole(int64(k % 3)), Preferences: []int{k % 2, 1 - k%2}})
	}
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	return graphOf(t, in)
}

func written(t *testing.T, write func(io.Writer, *intersection.Graph, Options) error, g *intersection.Graph, opt Options) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, g, opt); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// readSVG returns the text of each <text>, and the number of elements of each class.
func readSVG(t *testing.T, svg string) (texts []string, classes map[string]int) {
	t.Helper()
	classes = map[string]int{}
	decoder, element := xml.NewDecoder(strings.NewReader(svg)), ""
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, classes
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			element = token.Name.Local
			for _, attribute := range token.Attr {
				if attribute.Name.Local == "class" {
					classes[strings.Fields(attribute.Value)[0]]++
				}
			}
		case xml.CharData:
			if element == "text" {
				texts = append(texts, string(token))
			}
		}
	}
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	g := awkward(t)
	texts, classes := readSVG(t, written(t, SVG, g, Options{}))
	for _, name := range awkwardNames {
		if !slices.Contains(texts, name) {
			t.Errorf("%s is not among %q", name, texts)
		}
	}
	if classes["node"] != g.Adjacency().NumNodes() || classes["edge"] != g.Adjacency().NumEdges() {
		t.Errorf("drawn: %v", classes)
	}
}

func TestGraphvizReadsTheDOT(t *testing.T) {
	testenv.Program(t, "dot")
	g := awkward(t)
	run := func(format string) []byte {
		cmd, warnings := exec.Command("dot", "-T"+format), new(bytes.Buffer)
		cmd.Stdin, cmd.Stderr = strings.NewReader(written(t, DOT, g, Options{Chosen: []int{0, 1}})), warnings
		out, err := cmd.Output()
		if err != nil || bytes.Contains(warnings.Bytes(), []byte("Error")) {
			t.Fatalf("%v\n%s", err, warnings)
		}
		return out
	}
	texts, classes := readSVG(t, strings.ReplaceAll(string(run("svg")), "\uffff", ""))
	for _, name := range awkwardNames {
		if !slices.Contains(texts, name) {
			t.Errorf("%s is not among %q", name, texts)
		}
	}
	var read struct {
		Edges []struct {
			Tail, Head int
			Rule       json.Number
		}
	}
	if err := json.Unmarshal(run("dot_json"), &read); err != nil {
		t.Fatal(err)
	}
	if classes["node"] != g.Adjacency().NumNodes() || len(read.Edges) != g.Adjacency().NumEdges() {
		t.Errorf("Graphviz has %d nodes and %d edges", classes["node"], len(read.Edges))
	}
	for _, e := range read.Edges {
		if want := g.Rule(e.Tail, e.Head).String(); "point "+e.Rule.String() != want {
			t.Errorf("edge %+v is by %s", e, want)
		}
	}
}

func TestTikZEscapesNames(t *testing.T) {
	text := written(t, TikZ, awkward(t), Options{})
	for _, want := range []string{`{\textless{}/script\textgreater{}\textless{}b\textgreater{}R\&D}`, `b\textbackslash{}c\_\%}`} {
		if !strings.Contains(text, want) {
			t.Errorf("%s is missing", want)
		}
	}
}

func TestDIMACSReadsBack(t *testing.T) {
	g := awkward(t)
	read, err := dimacs.Parse(written(t, DIMACS, g, Options{Chosen: []int{2}}), "test", 100)
	if err != nil {
		t.Fatal(err)
	}
	for v := range g.Adjacency().NumNodes() {
		if !slices.Equal(read.Neighbours(v), g.Adjacency().Neighbours(v)) {
			t.Errorf("node %d has other neighbours", v)
		}
	}
}

func TestALargePictureHasOnlyTheChosenEdges(t *testing.T) {
	budgets, lists := make([]int, 12), make([][]int, 12)
	for k := range lists {
		budgets[k], lists[k] = k+1, []int{1, 2, 3}
	}
	g := graphOf(t, spsptest.Small(t, budgets, lists...))
	for _, c := range []struct {
		opt  Options
		want int
	}{
		{Options{}, 0},
		{Options{Chosen: []int{0, 1, 2}}, 3},
		{Options{Chosen: []int{1}}, g.Adjacency().Neighbours(1).Len()},
		{Options{Show: All}, g.Adjacency().NumEdges()},
		{Options{Show: All, Rules: []intersection.Rule{intersection.OnePurchase}}, 12 * 3},
	} {
		if _, classes := readSVG(t, written(t, SVG, g, c.opt)); classes["edge"] != c.want {
			t.Errorf("%+v: %d edges, want %d", c.opt, classes["edge"], c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	if err := SVG(io.Discard, awkward(t), Options{Chosen: []int{99}}); err == nil {
		t.Error("a node outside the graph was taken")
	}
	budgets, lists := make([]int, 1100), make([][]int, 1100)
	for k := range lists {
		budgets[k], lists[k] = k+1, []int{1}
	}
	if err := DOT(io.Discard, graphOf(t, spsptest.Small(t, budgets, lists...)), Options{}); !errors.As(err, new(*limits.Error)) {
		t.Errorf("over a million edges: %v", err)
	}
}

// box is a centre with half a width and half a height.
type box struct{ x, y, across, up float64 }

func boxOf(l label) box {
	half := textWidth(l.text, l.size) / 2
	shift := map[anchor]float64{start: half, end: -half}[l.anchor]
	if l.turned {
		return box{l.x, l.y - shift, l.size / 2, half}
	}
	return box{l.x + shift, l.y, half, l.size / 2}
}

func TestNothingOverlaps(t *testing.T) {
	for seed := range 60 {
		def := spsptest.Instances(spsptest.Shape{Customers: 14, Products: 6, Budget: 9, ByProduct: seed%3 == 0}).Example(seed).Definition()
		for k := range def.Customers {
			def.Customers[k].Name += strings.Repeat("W", seed%4*seed%30)
		}
		in, err := spsp.New(def)
		if err != nil {
			t.Fatal(err)
		}
		p, err := newPicture(graphOf(t, in), Options{Show: Chosen})
		if err != nil {
			t.Fatal(err)
		}
		var boxes []box
		for _, n := range p.nodes {
			boxes = append(boxes, box{n.x, n.y, p.nodeWidth / 2, p.nodeHeight / 2})
		}
		for _, l := range p.labels {
			boxes = append(boxes, boxOf(l))
		}
		for at, a := range boxes {
			meets := func(b box) bool { return math.Abs(a.x-b.x) < a.across+b.across && math.Abs(a.y-b.y) < a.up+b.up }
			if a.x < a.across || a.y < a.up || a.x+a.across > p.width || a.y+a.up > p.height || slices.ContainsFunc(boxes[:at], meets) {
				t.Fatalf("seed %d: %+v overlaps another, or leaves the picture", seed, a)
			}
		}
	}
}
