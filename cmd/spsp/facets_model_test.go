package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/facets"
	"example.com/spsp/internal/testenv"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/spsptest"
)

// facetsOutput runs facets, with the spsp that TestMain puts on the PATH.
func facetsOutput(t *testing.T, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "spsp", append([]string{"facets"}, args...)...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil && cmd.ProcessState.ExitCode() != exitIncomplete {
		t.Fatalf("%v: %v\n%s", args, err, &stderr)
	}
	return out
}

func publishedModel(t *testing.T, name string) string {
	paths, _ := filepath.Glob(filepath.Join(spsptest.Data(t, "miplib"), name+".mps*"))
	if len(paths) != 1 {
		t.Fatalf("the files of %s are %q", name, paths)
	}
	return paths[0]
}

func TestPublishedModels(t *testing.T) {
	var expected map[string]struct{ Facets map[string]any }
	data, err := os.ReadFile(spsptest.Data(t, "expected.json"))
	if err == nil {
		err = json.Unmarshal(data, &expected)
	}
	tried := 0
	for key, want := range expected {
		name, isModel := strings.CutPrefix(key, "miplib/")
		if !isModel {
			continue
		}
		limit := "--limit=0"
		if tried++; want.Facets["cliques"] == nil {
			limit = "--limit=1"
		}
		var got map[string]any
		if err := json.Unmarshal(facetsOutput(t, publishedModel(t, name), "--summary", "--json", "--polytope=packing", limit), &got); err != nil {
			t.Fatal(err)
		}
		for count, value := range want.Facets {
			if got[count] != value {
				t.Errorf("%s has %v as %s, want %v", name, got[count], count, value)
			}
		}
	}
	if tried == 0 {
		t.Error("expected.json has no model:", err)
	}
}

func TestCBCFindsTheSameOptimumOnceStrengthened(t *testing.T) {
	cbc := testenv.Program(t, "cbc")
	optimum := func(t *testing.T, path string) string {
		out, err := exec.CommandContext(t.Context(), cbc, path, "cuts", "off", "heuristics", "off", "solve").Output()
		value := regexp.MustCompile(`Optimal solution found\s+Objective value: +(\S+)`).FindSubmatch(out)
		if value == nil {
			t.Fatalf("%s: %v\n%s", path, err, out)
		}
		return string(value[1])
	}
	for name, find := range map[string]func(*testing.T, string) string{
		"timetable": func(*testing.T, string) string { return "testdata/timetable.mps" },
		"p0201":     publishedModel,
	} {
		t.Run(name, func(t *testing.T) {
			path := find(t, name)
			want := optimum(t, path)
			for _, format := range modelFormats {
				stronger := filepath.Join(t.TempDir(), "stronger."+format)
				if facetsOutput(t, path, "-o", stronger); optimum(t, stronger) != want {
					t.Errorf("as %s the optimum is %s, want %s", format, optimum(t, stronger), want)
				}
			}
		})
	}
}

// cliqueFacets spells the facets as a model file does. It leaves out those of a single variable,
// which is in no packing row.
func cliqueFacets(t *testing.T, g *intersection.Graph) map[string]int {
	dimensions, asColumn := map[string]int{}, strings.NewReplacer("[", "_", ",", "_", "]", "")
	for f, err := range facets.All(t.Context(), g, facets.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		if names := strings.Fields(asColumn.Replace(strings.Join(g.Names(f.Variables), " "))); len(names) > 1 {
			slices.Sort(names)
			dimensions[strings.Join(names, " ")] = g.NumVariables() - f.Dimension
		}
	}
	return dimensions
}

func TestAnInstanceAndItsExportHaveTheSameFacets(t *testing.T) {
	differ := 0
	for seed := range 60 {
		in := spsptest.Instances(spsptest.Shape{Customers: 6, Products: 4, Budget: 4, ByProduct: seed%3 == 0, Stock: seed%5 == 0, Count: 3}).Example(seed)
		var found []map[string]int
		for model, edges := range map[string]intersection.Edges{"spsp": intersection.AllEdges, "spsp-rows": intersection.RowEdges} {
			g, err := intersection.New(in, edges)
			if err != nil || g.Adjacency().NumEdges() == 0 {
				continue
			}
			var file bytes.Buffer
			if err := (lpcheck.Formulation{Model: "spsp", AllEdges: model == "spsp"}).Export(&file, in, lpfile.Format(modelFormats[seed%2])); err != nil {
				t.Fatal(err)
			}
			p, err := problem.Read(&file, model, problem.Options{})
			if err != nil {
				t.Fatal(err)
			}
			exported, _ := p.Graph()
			if found = append(found, cliqueFacets(t, g)); !reflect.DeepEqual(cliqueFacets(t, exported), cliqueFacets(t, g)) {
				t.Errorf("seed %d: the model %s has other facets than its instance", seed, model)
			}
		}
		if len(found) == 2 && !reflect.DeepEqual(found[0], found[1]) {
			differ++
		}
	}
	if differ == 0 {
		t.Error("no instance has edges between customers that matter")
	}
}
