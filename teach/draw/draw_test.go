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

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/testenv"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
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

func written(t *testing.T, format string, g *intersection.Graph, opt Options) string {
	t.Helper()
	var out strings.Builder
	if err := Write(t.Context(), &out, format, g, opt); err != nil {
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
	texts, classes := readSVG(t, written(t, "svg", g, Options{}))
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
		cmd.Stdin, cmd.Stderr = strings.NewReader(written(t, "dot", g, Options{Chosen: []int{0, 1}})), warnings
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
	text := written(t, "tikz", awkward(t), Options{})
	for _, want := range []string{`{\textless{}/script\textgreater{}\textless{}b\textgreater{}R\&D}`, `b\textbackslash{}c\_\%}`} {
		if !strings.Contains(text, want) {
			t.Errorf("%s is missing", want)
		}
	}
}

func TestDIMACSReadsBack(t *testing.T) {
	g := awkward(t)
	read, err := dimacs.Parse(written(t, "dimacs", g, Options{Chosen: []int{2}}), "test", 100, nil)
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
		{Options{Show: "all"}, g.Adjacency().NumEdges()},
		{Options{Show: "all", Rules: []int{1}}, 12 * 3},
	} {
		if _, classes := readSVG(t, written(t, "svg", g, c.opt)); classes["edge"] != c.want {
			t.Errorf("%+v: %d edges, want %d", c.opt, classes["edge"], c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	if err := Write(t.Context(), io.Discard, "svg", awkward(t), Options{Chosen: []int{99}}); err == nil {
		t.Error("a node outside the graph was taken")
	}
	budgets, lists := make([]int, 1100), make([][]int, 1100)
	for k := range lists {
		budgets[k], lists[k] = k+1, []int{1}
	}
	if err := Write(t.Context(), io.Discard, "dot", graphOf(t, spsptest.Small(t, budgets, lists...)), Options{}); !errors.As(err, new(*limits.Error)) {
		t.Errorf("over a million edges: %v", err)
	}
}

// extent is a centre with half a width and half a height.
type extent struct{ x, y, across, up float64 }

func boxOf(l label) extent {
	half := textWidth(l.text, l.size) / 2
	shift := map[string]float64{"start": half, "end": -half}[l.anchor]
	if l.turned {
		return extent{l.x, l.y - shift, l.size / 2, half}
	}
	return extent{l.x + shift, l.y, half, l.size / 2}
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
		p, err := composed(t, graphOf(t, in), Options{Show: "chosen"})
		if err != nil {
			t.Fatal(err)
		}
		var boxes []extent
		for _, n := range p.nodes {
			boxes = append(boxes, extent{n.x, n.y, p.nodeWidth / 2, p.nodeHeight / 2})
		}
		for _, l := range p.labels {
			boxes = append(boxes, boxOf(l))
		}
		for at, a := range boxes {
			meets := func(b extent) bool { return math.Abs(a.x-b.x) < a.across+b.across && math.Abs(a.y-b.y) < a.up+b.up }
			if a.x < a.across || a.y < a.up || a.x+a.across > p.width || a.y+a.up > p.height || slices.ContainsFunc(boxes[:at], meets) {
				t.Fatalf("seed %d: %+v overlaps another, or leaves the picture", seed, a)
			}
		}
	}
}

func textbook(t *testing.T, spec string, names []string) *intersection.Graph {
	t.Helper()
	edges, err := named.Graph(spec, 3)
	if err != nil {
		t.Fatal(err)
	}
	g, err := intersection.FromGraph("", edges, names)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestAPlainGraphsNodesStayApartAndInThePicture(t *testing.T) {
	for _, spec := range []string{"cycle:5", "wheel:12", "petersen", "clebsch", "complete:1", "path:2", "star:30", "random:30,0.05", "random:25,0.6", "random:200,0.02", "star:1600"} {
		p, err := composed(t, textbook(t, spec, nil), Options{})
		if err != nil {
			t.Fatal(err)
		}
		for at, n := range p.nodes {
			if !(n.x > 0 && n.y > 0 && n.x < p.width && n.y < p.height) {
				t.Fatalf("%s: node %d is at %v", spec, at, n.point)
			}
			for _, m := range p.nodes[:at] {
				if math.Abs(n.x-m.x) < p.nodeWidth && math.Abs(n.y-m.y) < p.nodeHeight {
					t.Fatalf("%s: %s lies on %s", spec, n.label, m.label)
				}
			}
		}
	}
}

// isRing reports whether the nodes, in this order, are a regular polygon.
func isRing(places []point) bool {
	for at := range places {
		for step := 1; step <= 2; step++ {
			if math.Abs(places[at].distanceTo(places[(at+step)%len(places)])-places[0].distanceTo(places[step])) > 1e-6 {
				return false
			}
		}
	}
	return true
}

func TestAWheelInAnyNumberingIsARingAndSoIsALiftedHole(t *testing.T) {
	rim, edges := []int{3, 0, 6, 1, 5}, cliques.NewGraph(7)
	for at, v := range rim {
		edges.AddEdge(v, rim[(at+1)%5])
		edges.AddEdge(v, 2)
	}
	g, _ := intersection.FromGraph("", edges, nil)
	whole, _ := composed(t, g, Options{})
	q, _ := inequality.Over(g).Parse("x1 + x2 + 2 x3 + x4 + x6 + x7 <= 2")
	alone, _ := composed(t, g, Options{Inequality: &q})
	for _, p := range []*picture{whole, alone} {
		var places []point
		for _, v := range rim {
			places = append(places, p.nodes[slices.IndexFunc(p.nodes, func(n node) bool { return n.variable == v })].point)
		}
		if !isRing(places) {
			t.Errorf("the rim is at %v", places)
		}
	}
	if hub := alone.nodes[2]; len(alone.nodes) != 6 || len(alone.drawn) != 10 || hub.role != lifted || hub.coefficient != "2" {
		t.Errorf("the panel has %d nodes and %d edges, and the hub is %+v", len(alone.nodes), len(alone.drawn), hub)
	}
	for _, opt := range []Options{{Inequality: new(polytope.Sum(nil, 1))}, {Inequality: new(polytope.Sum([]int{7}, 1))}, {At: [][2]float64{{1, 1}}}} {
		if Write(t.Context(), io.Discard, "svg", g, opt) == nil {
			t.Errorf("%+v was drawn", opt)
		}
	}
	at := placesOf(t, g)
	if at[0][0] += 50; !strings.Contains(written(t, "svg", g, Options{At: at, Bare: true}), `<text class="label" x="`+number(at[0][0])) {
		t.Error("a pinned node has moved")
	}
}

func TestALiftedNodeSitsOutsideTheRingByItsNeighbours(t *testing.T) {
	for _, size := range []int{5, 7, 9} {
		core := slices.Collect(cliques.NewGraph(size).Common(nil).All())
		for _, beside := range core {
			edges := cliques.NewGraph(size + 1)
			for _, v := range core {
				edges.AddEdge(v, (v+1)%size)
			}
			edges.AddEdge(beside, size)
			g, _ := intersection.FromGraph("", edges, nil)
			l, _ := composed(t, g, Options{Inequality: new(polytope.Sum(append(slices.Clone(core), size), int64(size/2)))})
			if gap := l.nodes[size].distanceTo(l.nodes[beside].point); gap > 1.25*l.spacing() || gap < l.spacing() {
				t.Errorf("in a ring of %d, the lifted node is %g from node %d, where the spacing is %g", size, gap, beside, l.spacing())
			}
		}
	}
}

func TestAGraphsNamesStayText(t *testing.T) {
	names := []string{"</svg><b>", `a"b\`, "%&_$", "node", "x\x01y"}
	g := textbook(t, "cycle:5", names)
	if texts, _ := readSVG(t, written(t, "svg", g, Options{})); !slices.Contains(texts, names[0]) {
		t.Errorf("the SVG has %q", texts)
	}
	var list struct{ Edges []struct{ From, To string } }
	if err := json.Unmarshal([]byte(written(t, "json", g, Options{})), &list); err != nil || list.Edges[1].To != names[4] {
		t.Errorf("the JSON has %q, %v", list.Edges, err)
	}
	if tikz := written(t, "tikz", g, Options{}); !strings.Contains(tikz, `\%\&\_\$`) {
		t.Errorf("the TikZ is %s", tikz)
	}
	dot := exec.Command(testenv.Program(t, "dot"), "-Tsvg")
	dot.Stdin = strings.NewReader(written(t, "dot", g, Options{}))
	svg, err := dot.Output()
	if err != nil {
		t.Fatal(err)
	}
	if texts, _ := readSVG(t, string(svg)); !slices.Contains(texts, names[0]) || !slices.Contains(texts, names[1]) {
		t.Errorf("Graphviz drew %q", texts)
	}
}

// placesOf returns the centre of each node, in pixels from the top left of the SVG that
// Options.Bare gives.
func placesOf(t *testing.T, g *intersection.Graph) [][2]float64 {
	l, _ := composed(t, g, Options{Bare: true})
	places := make([][2]float64, len(l.nodes))
	for v, n := range l.nodes {
		places[v] = [2]float64{n.x, n.y}
	}
	return places
}

func composed(t *testing.T, g *intersection.Graph, opt Options) (*picture, error) {
	p := newPicture(g, opt)
	return p, p.compose(t.Context())
}

func TestAGraphTooLargeForStressIsStillDrawnWithStraightEdges(t *testing.T) {
	p, err := composed(t, textbook(t, "grid:40,40", nil), Options{})
	if err != nil {
		t.Fatal(err)
	}
	places := map[point]bool{}
	for _, n := range p.nodes {
		places[n.point] = true
	}
	if len(places) != 1600 || len(p.drawn) != 2*40*39 {
		t.Fatalf("%d places and %d edges", len(places), len(p.drawn))
	}
	if c := p.route(p.drawn[0]); c != bent(c[0], c[3], 0, 0) {
		t.Errorf("an edge is bent: %v", c)
	}
}

func TestEachNodeIsAnObstacleAtEachOfItsHeights(t *testing.T) {
	p, err := composed(t, awkward(t), Options{})
	if err != nil {
		t.Fatal(err)
	}
	for index, n := range p.nodes {
		for y := n.y - p.nodeHeight/2 - clearance; y <= n.y+p.nodeHeight/2+clearance; y++ {
			if !slices.Contains(p.obstacles[int(y/stripHeight)], index) {
				t.Fatalf("%s is missing at %v", n.label, y)
			}
		}
	}
}
