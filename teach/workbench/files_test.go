package workbench

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

func opened(t *testing.T, name, text string) string {
	t.Helper()
	r := ask(t, request{Step: "open", Name: name, Content: []byte(text)})
	if r.State == "" {
		t.Fatalf("%s does not open: %+v\n%s", name, r.Faults, text)
	}
	return r.State
}

func saved(t *testing.T, state string) *file {
	t.Helper()
	r := ask(t, request{Step: "save", Name: "problem", State: state})
	if r.File == nil {
		t.Fatalf("%s is not saved: %+v", state, r.Faults)
	}
	return r.File
}

// screen returns all that the page shows of a state.
func screen(t *testing.T, state string) (replies []reply) {
	t.Helper()
	for _, step := range []string{"graph", "rows", "cliques", "hull", "prices", "pick", "cut"} {
		r := answered(t, step, state)
		delete(r.Slots, "polytopes") // It has the same choices, but may put another first.
		replies = append(replies, r)
	}
	return replies
}

const (
	stocked      = `{"products": [{"name": "p", "capacity": 1}], "customers": [{"budget": 10, "preferences": ["p"]}, {"budget": 10, "preferences": ["p"]}]}`
	weakEquation = "max\n obj: ann + 2 bob + 12 cy\nst\n pair: ann + bob = 1\n ac: ann + cy <= 1\n bc: bob + cy <= 1\n size: 2 ann + 3 cy <= 4\nbinary\n ann bob cy\nend\n"
	// packingLink is as the first release wrote it for a model.
	packingLink = `problem={"title":"rows","nodes":["a","b[1]","c"],"rows":[{"Name":"ab","Variables":[0,1]},{"Name":"bc","Variables":[1,2]},{"Name":"ac","Variables":[0,2]}],"otherRows":2}`
)

func TestWhatIsSavedOpensAsItWasLeft(t *testing.T) {
	graph := &document{Title: "Rooms & <halls>", Description: "All of\nthem.", Nodes: []string{"room 1", " ", "room 1", "tab\there"}, Edges: [][]int{{0, 1}, {3, 2}}, At: [][2]float64{{0, 0}, {99, 0}, {0, 99}, {-70, 50}}}
	for _, state := range []string{
		graph.state(), "example=wheel&weights=x6=2&cut=x1%2Bx2%2Bx6<=1&pick=x1+x2&lift=x6", "example=new-graph",
		"example=theatre&lists=truncated", "example=counterexample&polytope=priced", opened(t, "stock.json", stocked) + "&stock=rationed",
		"example=polygon&cut=y<=5", "example=mixed&polytope=lp", opened(t, "pair.lp", weakEquation) + "&polytope=packing", packingLink,
		opened(t, "small.mps", "NAME small\nROWS\n N obj\n L r\nCOLUMNS\n 1 obj -1 r 2\n 2 obj -1 r 3\nRHS\n rhs r 5\nENDATA\n"),
		opened(t, "square.ieq", "DIM = 2\nINEQUALITIES_SECTION\nx1 >= 0\nx2 >= 0\n2x1 + x2 <= 3\nEND\n"),
		opened(t, "corners.ext", "V-representation\nbegin\n 3 3 rational\n 1 0 0\n 1 1/2 0\n 1 0 1\nend\n") + "&pick=x1",
		opened(t, "corners.poi", "DIM = 2\nCONV_SECTION\n0 0\n1/2 0\n0 1\nEND\n"),
	} {
		f := saved(t, state)
		if _, err := problem.Read(strings.NewReader(f.Text), f.Name, problem.Options{}); err != nil {
			t.Errorf("the command cannot read %s: %v\n%s", f.Name, err, f.Text)
		}
		for _, text := range []string{f.Text, strings.ReplaceAll(f.Text, "\n", "\r\n")} {
			again := opened(t, f.Name, text)
			if want, got := screen(t, state), screen(t, again); !reflect.DeepEqual(got, want) {
				t.Errorf("%s\nopens as %s\nby way of %s", state, again, f.Text)
			}
			if second := saved(t, again); strings.Count(second.Text, "\n") > strings.Count(f.Text, "\n")+1 {
				t.Errorf("%s grows to %s", f.Text, second.Text)
			}
		}
	}
}

func TestTheCommandGetsTheListsThatAreShown(t *testing.T) {
	in, err := format.Read(strings.NewReader(saved(t, "example=theatre&lists=truncated").Text), "saved")
	if err != nil {
		t.Fatal(err)
	}
	if shown := len(answered(t, "graph", "example=theatre&lists=truncated").Graph.Nodes); in.NumVariables() != shown || shown == 19 {
		t.Errorf("the file has %d variables, and the page %d", in.NumVariables(), shown)
	}
}

func TestAFileThatOthersHaveChangedIsReadForItself(t *testing.T) {
	f := saved(t, (&document{Title: "t", Nodes: []string{"ann", "bob", "cy"}, Edges: [][]int{{0, 1}}}).state())
	d := answered(t, "graph", opened(t, f.Name, strings.Replace(f.Text, "e 1 2", "e 2 3", 1))).Document
	if !reflect.DeepEqual(d.Edges, [][]int{{1, 2}}) || d.Nodes[2] != "cy" {
		t.Errorf("%+v", d)
	}
	f = saved(t, "example=polygon")
	if d = answered(t, "graph", opened(t, f.Name, strings.Replace(f.Text, "<= 23", "<= 44", 1))).Document; !strings.Contains(d.Text, "<= 44") || strings.Contains(d.Text, "workbench") {
		t.Errorf("%+v", d)
	}
}

func TestWhatTheFirstReleaseStoredOpens(t *testing.T) {
	d := answered(t, "graph", opened(t, "graph.clq", "c node 1 room 1\nc node 2 hall\np edge 2 1\ne 1 2\n")).Document
	if !reflect.DeepEqual(d.Nodes, []string{"room 1", "hall"}) {
		t.Errorf("%+v", d)
	}
	slip := `{"title":"t","table":[["customer","budget","preferences"],["a","5","stalls > circle"],["b","5","stalls"],["c","5","stalls"],["d","7","stals"]]}`
	wantShown(t, answered(t, "prices", change("problem", slip)), "prices", "stals 7")
	if r := ask(t, request{Step: "graph", State: change("problem", `{"version":2,`+slip[1:])}); r.Faults == nil {
		t.Error("a new link's slip is not refused")
	}
	state := packingLink + "&weights=a=2&" + change("pick", `a + "b[1]"`)
	wantShown(t, answered(t, "rows", state), "rows", "Of 3 packing rows, the number that are facets is 0")
	wantShown(t, answered(t, "cut", state), "cutting", "LP bound 2 ", "A variable weighs 1")
	wantShown(t, answered(t, "prices", "stock=rationed&"+change("problem", `{"title":"s","instance":`+stocked+`}`)), "prices", "earn 10")
}

// An instance is the same after it has been a table in the page.
func TestInstancesComeBackWhole(t *testing.T) {
	theatre, err := os.ReadFile("../../testdata/theatre.json")
	if err != nil {
		t.Fatal(err)
	}
	files := []string{string(theatre), `{"name": "n", "customers": [{"name": "=1+1", "count": 3, "budget": 1, "preferences": ["a > b", "budget", "</b>"]}]}`}
	for seed := range 30 {
		var text strings.Builder
		def := spsptest.Instances(spsptest.Shape{Customers: 4, Products: 4, Budget: 4, ByProduct: seed%2 == 0, Stock: seed%3 == 0}).Example(seed).Definition()
		def.Name = "drawn"
		if in, err := spsp.New(def); err != nil || format.WriteJSON(&text, in) != nil {
			t.Fatal(err)
		}
		files = append(files, text.String())
	}
	canonical := func(text string) string {
		in, err := format.Read(strings.NewReader(text), "saved")
		if err != nil {
			t.Fatal(err)
		}
		def := in.Definition()
		for k, c := range def.Customers { // One budget is the same as equal budgets by product.
			def.Customers[k].Budget, def.Customers[k].Budgets = spsp.Money{}, nil
			for rank := range c.Preferences {
				def.Customers[k].Budgets = append(def.Customers[k].Budgets, c.BudgetAt(rank))
			}
		}
		written, _ := json.Marshal(def)
		return string(written)
	}
	for at, text := range files {
		state := opened(t, "a.json", text)
		if again := saved(t, state).Text; canonical(again) != canonical(text) {
			t.Fatalf("%s\ncame back as %s, by way of %s", text, again, state)
		}
		if example, _ := exampleNamed("theatre"); at == 0 && example.state() != state {
			t.Errorf("the example is %s, and the file %s", example.state(), state)
		}
	}
}

func TestAFileGivesItsNameToTheTitle(t *testing.T) {
	if d := answered(t, "graph", opened(t, "week 1.2.clq", "p edge 2 1\ne 1 2\n")).Document; d.Title != "week 1.2" {
		t.Errorf("%+v", d)
	}
}

func TestAFileWithMistakesOpensWithTheirPlaces(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       format.Fault
	}{
		{"t.csv", "customer;budget;preferences\nann;7;a\n\nbob;seven;a\n", format.Fault{Row: 4, Cell: 2}},
		{"quote.csv", "customer,budget,preferences\n\"ann,7,a\nbob,3,a\n", format.Fault{Line: 2}}, // No row is lost.
		{"late.csv", "customer,budget,preferences\nann,x,a\n\"bob,3,a\n", format.Fault{Line: 2}},
		{"m.lp", "max\n x + y\nst\n x + <= 3\nend\n", format.Fault{Line: 4}},
		{"broken.json", "{\n\"customers\": [1]}", format.Fault{Line: 2, Column: 15}},
	} {
		state := opened(t, c.name, c.text)
		r := ask(t, request{Step: "graph", State: state})
		if len(r.Faults) == 0 || r.Document == nil {
			t.Fatalf("%s: %+v", c.name, r)
		}
		if f := r.Faults[0]; f.Row != c.want.Row || f.Cell != c.want.Cell || f.Line != c.want.Line || c.want.Column > 0 && f.Column != c.want.Column || strings.Contains(f.Message, "text.") {
			t.Errorf("%s: %+v", c.name, f)
		}
		if again := saved(t, state); opened(t, again.Name, again.Text) != state {
			t.Errorf("%s is saved as %+v", c.name, again)
		}
	}
}

// Each choice that a refusal offers settles it, and no message names a flag.
func TestARefusalOffersItsChoices(t *testing.T) {
	state := opened(t, "t.csv", "customer,budget,preferences\nann,1.200,a\nbob,950,a\n")
	r := ask(t, request{Step: "graph", State: state})
	if len(r.Faults) != 1 || len(r.Faults[0].Fixes) != 2 || strings.Contains(r.Faults[0].Message, "--") {
		t.Fatalf("%+v", r.Faults)
	}
	var revenues []string
	for _, choice := range r.Faults[0].Fixes {
		r.Document.Options = []format.Fix{choice}
		revenues = append(revenues, strings.Fields(shown(answered(t, "prices", r.Document.state()), "revenue"))[0])
	}
	if got := strings.Join(revenues, " "); got != "950 1900" && got != "1900 950" {
		t.Errorf("the choices earn %s", got)
	}
}

func TestEachFormatThatIsAdvisedIsAChoice(t *testing.T) {
	for text, want := range map[string]string{
		"0 1 4\n1 2\n2 3\n3 4\n": "adjlist edgelist metis",
		"a b 1\nb c 0\n":         "edgelist weighted",
		"room 1,room 12\nroom 12,<b>hall</b>\n<b>hall</b>,room 1\n": "edgelist",
		"Zo\xeb \x81x\n": "shift_jis utf-16le windows-1250",
		"a,b\x00c\n":     "shift_jis utf-16le windows-1250 windows-1252",
	} {
		r := ask(t, request{Step: "open", Name: "g.txt", Content: []byte(text)})
		if r.State != "" {
			r = ask(t, request{Step: "graph", State: r.State})
		}
		var got []string
		for _, f := range r.Faults {
			for _, choice := range f.Fixes {
				if choice.Flag == "input-format" || choice.Flag == "encoding" {
					got = append(got, choice.Value)
				}
			}
		}
		if slices.Sort(got); strings.Join(got, " ") != want || strings.Contains(r.Faults[0].Message, "--") {
			t.Errorf("%q: %+v", text, r.Faults)
		}
	}
}

func TestBareNumbersAreReadAsTheReaderChooses(t *testing.T) {
	r := ask(t, request{Step: "graph", State: opened(t, "corners.txt", "0 0 0\n1 0 0\n0 1 0\n0 0 1\n")})
	at := slices.IndexFunc(r.Faults[0].Fixes, func(f format.Fix) bool { return f.Value == "points" })
	if at < 0 || len(r.Faults[0].Fixes) < 2 || strings.Contains(r.Faults[0].Message, "--") {
		t.Fatalf("%+v", r.Faults)
	}
	r.Document.Options = r.Faults[0].Fixes[at : at+1]
	wantShown(t, answered(t, "hull", r.Document.state()), "total", "4 facets")
	wantShown(t, answered(t, "cut", r.Document.state()), "cutting", "LP bound 3 the optimum 1", "x1 + x2 + x3 ≤ 1")
	wantShown(t, answered(t, "pick", r.Document.state()), "caption", "least box")
	if again := saved(t, r.Document.state()); answered(t, "graph", opened(t, again.Name, again.Text)).Graph == nil {
		t.Errorf("the choice is lost in %+v", again)
	}
}

func TestWhatAnImportLeftOutStaysWithIt(t *testing.T) {
	values, _ := url.ParseQuery(opened(t, "t.csv", "Timestamp,customer,budget,preferences\n2026-01-01 10:00,ann,7,a > b\n"))
	if notes := answered(t, "graph", values.Encode()).Document.Notes; len(notes) != 1 || !strings.Contains(notes[0], "Timestamp") {
		t.Errorf("%q", notes)
	}
}

func TestAColumnThatIsLeftOutIsNamed(t *testing.T) {
	table := [][]string{{"customer", "budget", "preferences", "notes"}, {"ann", "7", "a > b", "rang twice"}}
	if warnings := answered(t, "graph", (&document{Table: table}).state()).Warnings; !slices.Equal(warnings, []string{`Left out: "notes"`}) {
		t.Errorf("%q", warnings)
	}
}

func TestANodeWithNoNameOfItsOwnIsStillDrawn(t *testing.T) {
	r := answered(t, "graph", (&document{Nodes: []string{"a", "", "a", "a (3)"}, Edges: [][]int{{0, 2}}}).state())
	var names []string
	for _, node := range r.Graph.Nodes {
		names = append(names, node.Name)
	}
	if got := strings.Join(names, "|"); got != "a|node (2)|a (3)'|a (3)" || len(r.Warnings) != 2 || r.Document.Nodes[2] != "a" {
		t.Errorf("%s, with %q", got, r.Warnings)
	}
}

// The page's table cannot hide a row, so it would count this one without a word.
func TestAHiddenRowIsNotTakenIn(t *testing.T) {
	cells := func(texts ...string) string {
		return `<c t="inlineStr"><is><t>` + strings.Join(texts, `</t></is></c><c t="inlineStr"><is><t>`) + `</t></is></c></row>`
	}
	var book bytes.Buffer
	archive := zip.NewWriter(&book)
	for name, text := range map[string]string{
		"_rels/.rels":                `<Relationships><Relationship Id="a" Type="/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="/worksheet" Target="s.xml"/></Relationships>`,
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="s" r:id="a"/></sheets></workbook>`,
		"xl/s.xml": `<worksheet><sheetData><row>` + cells("customer", "budget", "preferences") + `<row hidden="1">` + cells("ann", "7", "a") +
			`<row>` + cells("bob", "3", "a") + `</sheetData></worksheet>`,
	} {
		part, _ := archive.Create(name) // A buffer takes all that is written.
		_, _ = part.Write([]byte(text))
	}
	_ = archive.Close()
	if r := ask(t, request{Step: "open", Name: "t.xlsx", Content: book.Bytes()}); r.State != "" || !strings.Contains(r.Faults[0].Message, "hidden") {
		t.Errorf("%+v", r)
	}
}

func TestRationedStockIsSavedForTheCommandAndOpensFromIt(t *testing.T) {
	in, err := format.Read(strings.NewReader(saved(t, opened(t, "stock.json", stocked)+"&stock=rationed").Text), "saved")
	if err != nil {
		t.Fatal(err)
	}
	if s, err := lpcheck.Solve(t.Context(), in, lpcheck.Options{}); err != nil || s.Revenue.String() != "10" {
		t.Errorf("got %v, %v", s, err)
	}
	wantShown(t, answered(t, "prices", opened(t, "typed.json", `{"stock": "rationed", `+stocked[1:])), "prices", "earn 10")
}

func TestChoicesComeInOneOrder(t *testing.T) {
	for range 20 {
		fixes := faultsOf(errors.New("give --input-format points, or name its --encoding"))[0].Fixes
		if len(fixes) != 5 || fixes[0].Value != "points" {
			t.Fatalf("%+v", fixes)
		}
	}
}

func TestWhereTheFacetsTakeTooLongTheCliquesAreSaved(t *testing.T) {
	r := ask(t, request{Step: "save", Name: "latex", State: "example=cycle:65"})
	if r.File == nil || !strings.Contains(r.File.Text, "only the cliques") || strings.Count(r.File.Text, `\le 1`) != 65 {
		t.Errorf("got %v, %v", r.File, r.Faults)
	}
}

func TestAChoiceThatIsRefusedCanBeTakenBack(t *testing.T) {
	r := ask(t, request{Step: "graph", State: "example=polygon&lists=truncated&polytope=priced"})
	if len(r.Faults) == 0 {
		t.Error("a model has a priced polytope")
	}
	wantShown(t, r, "polytopes", "the usual one")
	wantShown(t, r, "readings", "as given")
}

func TestPastTheLimitOnVariablesOnlyTheSizeIsTold(t *testing.T) {
	d := &document{Table: [][]string{{"customer", "budget", "preferences"}}}
	for k := range 101 { // As many products and levels make 10,201 v's.
		d.Table = append(d.Table, []string{fmt.Sprint("c", k), fmt.Sprint(k + 1), fmt.Sprint("p", k)})
	}
	wantShown(t, answered(t, "graph", d.state()), "size", "10,302 variables", "too many for this page")
	for _, req := range []request{{Step: "pick"}, {Step: "cut"}, {Step: "save", Name: "svg"}} {
		req.State = d.state()
		if r := ask(t, req); len(r.Faults) != 1 || r.Faults[0].Message != errTooLarge.Error() {
			t.Errorf("%s: %v", req.Step, r.Faults)
		}
	}
}
