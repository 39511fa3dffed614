//nolint:misspell // PREFERED is how the published files spell it.
package format_test

import (
	"encoding/csv"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil { // The command line may still choose another.
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	awkwardNames = []string{
		"=1+1", "+x", "-", "-x", "@a", "'=b", "'", `a "b"`, `"c"`, "a > b", "a", "b", "A", "a=b", "a, b", "a;=1", "x-", "a\tb", "a\nb", "\x1b[2J",
		"é", "中", "capacity", "products", "budget", "customer", "notes", "# x", "---", "1", "2", "1,5", "_x0041_", "<&>", "p2", "c1", "*/", "end;",
		"none", "N/A", "a b", "b a", "a & b", "a ⇒ b", "{a, b}", "Total", "Average", "stock", "Nr", "1st choice", "2nd choice",
		"count", "Count", "n", "Timestamp", "WTP", "ranking", "product", "rank", "1st", "Rank [a]", "Rank [b]", "a;b;", "Source: x", "no",
	}
	awkwardAmounts = []string{"0", "1", "29.5", "1.234", "1234", "0.1", "0.00000000000000000001", "999999999999999999.99", "100000000000000000"}
)

// anyInstance draws instances with names and amounts that formats tend to mangle.
func anyInstance(byProduct, counted bool) *rapid.Generator[*spsp.Instance] {
	return rapid.Custom(func(t *rapid.T) *spsp.Instance {
		shape := spsptest.Shape{Customers: 5, Products: 4, Budget: 9, ByProduct: byProduct, Stock: rapid.Bool().Draw(t, "stock")}
		mostAlike := 1
		if counted {
			mostAlike = rapid.SampledFrom([]int{1, 3, 5000}).Draw(t, "most alike")
		}
		def := spsptest.Instances(shape).Draw(t, "instance").Definition()
		def.Products, def.Customers = slices.Clone(def.Products), slices.Clone(def.Customers)
		for i, name := range rapid.Permutation(awkwardNames).Draw(t, "products")[:len(def.Products)] {
			def.Products[i].Name = name
		}
		for k, name := range rapid.Permutation(awkwardNames).Draw(t, "customers")[:len(def.Customers)] {
			def.Customers[k].Name, def.Customers[k].Count = name, rapid.IntRange(1, mostAlike).Draw(t, "count")
			def.Customers[k].Budget = must(spsp.ParseMoney(rapid.SampledFrom(awkwardAmounts).Draw(t, "budget")))
		}
		return must(spsp.New(def))
	})
}

func written(t interface{ Fatalf(string, ...any) }, in *spsp.Instance, to format.Format, layout string) string {
	var file strings.Builder
	if err := format.Write(&file, in, to, layout); err != nil {
		t.Fatalf("%q as %s %s: %v", show(in), to, layout, err)
	}
	return file.String()
}

func TestWritingThenReadingGivesItBack(t *testing.T) {
	for _, to := range []format.Format{"json", "ampl", "csv", "tsv", "xlsx"} {
		t.Run(string(to), rapid.MakeCheck(func(t *rapid.T) {
			in := anyInstance(to == "json", to != "ampl").Draw(t, "in")
			layouts := []string{""}
			if len(in.Products()) > 0 {
				layouts = append(layouts, "ranks")
			}
			if !slices.ContainsFunc(in.Products(), func(p spsp.Product) bool { return p.Capacity != nil }) {
				layouts = append(layouts, "list")
			}
			if to == "xlsx" { // Each workbook takes some milliseconds.
				layouts = []string{rapid.SampledFrom(layouts).Draw(t, "layout")}
			}
			for _, layout := range layouts {
				file := written(t, in, to, layout)
				if back := show(must(format.Read(strings.NewReader(file), "f"))); back != show(in) {
					t.Fatalf("%q\ncame back as %q", show(in), back)
				}
			}
		}))
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		file := written(t, anyInstance(false, true).Draw(t, "in"), "csv", "")
		for _, cell := range slices.Concat(must(csv.NewReader(strings.NewReader(file)).ReadAll())...) {
			if strings.IndexAny(cell, "=+-@") == 0 {
				t.Fatalf("the cell %q is a formula in\n%s", cell, file)
			}
		}
	})
}

func TestLossIsRefused(t *testing.T) {
	for _, c := range []struct {
		file   string
		to     format.Format
		layout string
		want   string
	}{
		{cleanCRPP, "csv", "", "budgets by product"},
		{cleanCRPP, "xlsx", "ranks", "budgets by product"},
		{cleanCRPP, "ampl", "", "budgets by product"},
		{cleanAMPL, "tsv", "list", "capacity"},
		{customer(`"name": " x", "budget": 1, "preferences": ["a"]`), "csv", "", `the customer " x"`},
		{customer(`"budget": 1, "preferences": ["a\rb"]`), "csv", "", "a name would be lost"},
		{customer(`"budget": 1, "preferences": ["preferences"]`), "csv", "ranks", `the product "preferences"`},
		{customer(`"count": 2, "budget": 1, "preferences": []`), "ampl", "", "the counts would be lost"},
		{`{"stock": "rationed", "customers": []}`, "csv", "", "rationed"},
		{customer(`"budget": 1, "preferences": ["` + strings.Repeat("a", 40_000) + `"]`), "xlsx", "", "too many characters"},
		{cleanLists, "csv", "long", "is not written"},
		{cleanLists, "crpp", "", "cannot write the format"},
	} {
		var file strings.Builder
		err := format.Write(&file, must(format.Read(strings.NewReader(c.file), "f")), c.to, c.layout)
		if err == nil || !strings.Contains(err.Error(), c.want) || file.Len() > 0 {
			t.Errorf("%s as %s: wrote %q with the error %v, want only %q", c.file, c.to, file.String(), err, c.want)
		}
	}
}

// GLPK's MathProg is a subset of AMPL, so it is a second reader of what is written.
func TestGLPKReadsOurAMPL(t *testing.T) {
	testenv.Program(t, "glpsol")
	const model = `param numclients; param numitems; param numprices;
set PREFERED{1..numclients}; set KWORSE{1..numclients, 1..numitems};
param prices{1..numprices}; param budgets{1..numclients}; param capacities{1..numitems};
printf{k in 1..numclients, i in PREFERED[k]} "<%d %d %g %d %d>", k, i, prices[budgets[k]], card(KWORSE[k,i]), capacities[i];
data;
`
	in := must(format.Read(strings.NewReader("customer,budget,\"a;\nend;\",/*\nx,29.5,2,1\ny,7,1,\ncapacity,,1,\n"), "f"))
	path := t.TempDir() + "/model"
	if err := os.WriteFile(path, []byte(model+written(t, in, "ampl", "")+"end;\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command("glpsol", "--check", "--math", path).CombinedOutput()
	if want := "<1 1 29.5 0 1><1 2 29.5 1 2><2 1 7 0 1>"; err != nil || !strings.Contains(string(out), want) {
		t.Errorf("%v: got %s\nwant %s", err, out, want)
	}
}

func ExampleRead() {
	_, err := format.Read(strings.NewReader("customer;budget;stalls;box\nfamily;29,50 €;1;1\n"), "survey.csv")
	fmt.Println(err)
	// Output: survey.csv:2:18: customer "family" has a tie between "stalls" and "box", which share the value "1" (ties in 1 of 1 customer); the model needs a strict order, so give each its own
}

func ExampleWrite() {
	in, err := format.Read(strings.NewReader(`{"customers": [
		{"name": "student", "budget": 12, "preferences": ["stalls", "circle"]},
		{"name": "family", "budget": 29.5, "preferences": ["box", "stalls", "circle"]}
	]}`), "theatre.json")
	if err == nil {
		err = format.Write(os.Stdout, in, "csv", "ranks")
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// customer,budget,stalls,circle,box
	// student,12,1,2,
	// family,29.5,2,3,1
}
