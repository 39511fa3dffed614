package lpcheck_test

import (
	"bytes"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func needSolvers(t *testing.T) {
	t.Helper()
	for _, name := range []string{"cbc", "glpsol"} {
		testenv.Program(t, name)
	}
}

// wantObjective has GLPK and CBC solve an exported model in both formats.
func wantObjective(t *testing.T, in *spsp.Instance, opt lpcheck.Formulation, want float64) {
	t.Helper()
	for format, sign := range map[string]float64{"lp": 1, "mps": -1} {
		var model bytes.Buffer
		if err := opt.Export(&model, in, lpfile.Format(format)); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(t.TempDir(), "model."+format)
		if err := os.WriteFile(path, model.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		for pattern, command := range map[string][]string{
			`(?s)Status: +(?:INTEGER )?OPTIMAL.*obj = (\S+)`: {"glpsol", strings.Replace("--"+format, "mps", "freemps", 1), path, "-o", path + ".out"},
			`Optimal - objective value (\S+)`:                {"cbc", path, "solve", "solution", path + ".out"},
		} {
			log, err := exec.Command(command[0], command[1:]...).CombinedOutput()
			solution, _ := os.ReadFile(path + ".out")
			match := regexp.MustCompile(pattern).FindSubmatch(solution)
			if err != nil || match == nil {
				t.Fatalf("%v: %v\n%s\n%s", command, err, log, &model)
			}
			if got, err := strconv.ParseFloat(string(match[1]), 64); err != nil || math.Abs(got-sign*want) > 1e-6 {
				t.Fatalf("%v: objective %s, want %v\n%s", command, match[1], sign*want, &model)
			}
		}
	}
}

func TestGLPKAndCBCReachOurOptimum(t *testing.T) {
	needSolvers(t)
	for seed := range 12 {
		in := rapid.Custom(func(t *rapid.T) *spsp.Instance {
			in, _ := drawInstance(t, purses[1])
			return in
		}).Example(seed)
		stock := stocks[seed%2]
		want := bruteForce(in, stock)
		wantObjective(t, in, lpcheck.Formulation{Model: "priced", Stock: stock}, want.Float64())
		for _, method := range []lpcheck.Method{lpcheck.SLL1, lpcheck.SLL2} {
			wantObjective(t, in, lpcheck.Formulation{Model: string(method), Stock: stock}, want.Float64())
			wantOptimum(t, in, lpcheck.Options{Method: method, Stock: stock, Solver: "cbc"}, want)
			wantOptimum(t, in, lpcheck.Options{Method: method, Stock: stock, Solver: "glpsol"}, want)
		}
	}
}

func TestAnyInstanceMakesAFileThatSolversRead(t *testing.T) {
	needSolvers(t)
	wantObjective(t, spsptest.Small(t, nil), lpcheck.Formulation{}, 0)
	wantObjective(t, spsptest.Small(t, []int{0}, []int{1}), lpcheck.Formulation{}, 0)
	wantObjective(t, spsptest.Small(t, nil), lpcheck.Formulation{Model: "priced"}, 0)
	wantObjective(t, spsptest.Small(t, []int{0}, []int{1}), lpcheck.Formulation{Model: "priced"}, 0)
	def := spsptest.Small(t, []int{3, 5}, []int{1, 2}, []int{2}).Definition()
	def.Products[0].Name, def.Products[1].Name = "a\nEnd\nENDATA", strings.Repeat("😀", 5000)
	def.Customers[0].Name = "Subject To \\ x_1_1 <= 0"
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	wantObjective(t, in, lpcheck.Formulation{}, 8)
}

func TestExportRefusesWhatIsNoFormulation(t *testing.T) {
	def := spsptest.Small(t, []int{5, 8}, []int{1}, []int{1}).Definition()
	def.Products[0].Capacity = new(1)
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	for want, f := range map[string]lpcheck.Formulation{
		`there is no model "sll3"`: {Model: "sll3"},
		"but not to priced":        {Model: "priced", AllEdges: true},
		"BNL cannot ration stock":  {Model: "bnl", Stock: lpcheck.Rationed},
		`stock cannot be "plenty"`: {Stock: "plenty"},
	} {
		if err := f.Export(io.Discard, in, lpfile.LP); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", f, err, want)
		}
	}
}

func TestTheLegendNamesNoPaymentWhereThereIsNone(t *testing.T) {
	var file strings.Builder
	if err := (lpcheck.Formulation{}).Export(&file, spsptest.Small(t, nil), lpfile.LP); err != nil || strings.Contains(file.String(), "z:") {
		t.Errorf("%v\n%s", err, &file)
	}
}

// Seven of ten people get the one product: no choice of whole customers earns as much.
func TestRationedStockServesAPartOfACustomer(t *testing.T) {
	needSolvers(t)
	def := spsptest.Small(t, []int{5, 8}, []int{1}, []int{1}).Definition()
	def.Products[0].Capacity, def.Customers[0].Count, def.Customers[1].Count = new(7), 10, 4
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range []string{"sll1", "sll2", "priced"} {
		wantObjective(t, in, lpcheck.Formulation{Model: model, Stock: lpcheck.Rationed}, 35)
		wantObjective(t, in, lpcheck.Formulation{Model: model}, 32)
	}
	if s, err := lpcheck.Solve(t.Context(), in, lpcheck.Options{Stock: lpcheck.Rationed, Solver: "cbc"}); err != nil || !slices.Equal(s.Served, []int{7, 0}) {
		t.Errorf("got %+v, %v", s, err)
	}
	for format, want := range map[string]string{"lp": "+ 64 x_2_1 * v_1_2", "mps": " x_2_1 v_1_2 -32\n"} {
		var file strings.Builder
		if err := (lpcheck.Formulation{Model: "bnl"}).Export(&file, in, lpfile.Format(format)); err != nil || !strings.Contains(file.String(), want) {
			t.Errorf("%v; want %q in\n%s", err, want, &file)
		}
	}
}

// The rows of SPSP must make exactly the edges of G.
func TestSPSPHasTheEdgesOfTheGraph(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		in, _ := drawInstance(t, purses[0])
		var model strings.Builder
		if err := (lpcheck.Formulation{Model: "spsp", AllEdges: true}).Export(&model, in, lpfile.LP); err != nil {
			t.Fatal(err)
		}
		_, rows, _ := strings.Cut(model.String(), "Subject To")
		together := map[[2]string]bool{}
		for row := range strings.SplitSeq(rows[:strings.LastIndex(rows, "<=")], "<=") {
			for _, a := range strings.Fields(row) {
				for _, b := range strings.Fields(row) {
					together[[2]string{a, b}] = a != b
				}
			}
		}
		spell := strings.NewReplacer("[", "_", ",", "_", "]", "")
		for a := range in.NumVariables() {
			for b := range a {
				pair := [2]string{spell.Replace(in.Variable(a).String()), spell.Replace(in.Variable(b).String())}
				if together[pair] != intersection.Adjacent(in, a, b) {
					t.Fatalf("%v share a row: %t", pair, together[pair])
				}
			}
		}
	})
}
