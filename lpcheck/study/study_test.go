package study

import (
	"bytes"
	"context"
	"encoding/xml"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func smallInstances(t *testing.T) []*spsp.Instance {
	t.Helper()
	return []*spsp.Instance{
		spsptest.Small(t, []int{5, 8}, []int{1}, []int{1}),
		spsptest.Small(t, []int{3, 9}, []int{1}, []int{1}),
		spsptest.Small(t, []int{3, 5}, []int{1, 2}, []int{2}),
	}
}

// planOf calls the instances a, b and c.
func planOf(t *testing.T, instances ...*spsp.Instance) Plan {
	t.Helper()
	plan := Plan{Methods: []string{"auto", "sll2"}, Settings: Settings{Stock: lpcheck.EnvyFree, Threads: 1}}
	for at, in := range instances {
		if err := plan.Add(t.Context(), "abc"[at:at+1], in); err != nil {
			t.Fatal(err)
		}
	}
	return plan
}

func smallPlan(t *testing.T) Plan { return planOf(t, smallInstances(t)...) }

// run runs a plan with the journals of a folder, and counts the runs that it makes.
func run(ctx context.Context, t *testing.T, plan Plan, folder string) (results *Results, made int) {
	t.Helper()
	plan.Progress = func(string) { made++ }
	results, err := plan.Run(ctx, folder)
	if err != nil {
		t.Fatal(err)
	}
	return results, made
}

func TestAJournalCutAnywhereLosesOnlyItsLastLine(t *testing.T) {
	plan, folder := smallPlan(t), t.TempDir()
	path := filepath.Join(folder, "journal.jsonl")
	run(t.Context(), t, plan, folder)
	whole, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for cut := 0; cut < len(whole); cut += 97 {
		if err := os.WriteFile(path, whole[:cut], 0o600); err != nil {
			t.Fatal(err)
		}
		first, made := run(t.Context(), t, plan, folder)
		if want := 6 - bytes.Count(whole[:cut], []byte("}")); made != want || !first.Complete {
			t.Errorf("cut at %d: made %d runs, want %d", cut, made, want)
		}
		if again, made := run(t.Context(), t, plan, folder); made != 0 || !reflect.DeepEqual(again.table(), first.table()) {
			t.Errorf("cut at %d: made %d more runs", cut, made)
		}
	}
}

func TestOnlyTheSameExperimentIsTakenFromTheJournal(t *testing.T) {
	plan, folder := smallPlan(t), t.TempDir()
	wantMade := func(what string, want int) {
		t.Helper()
		if _, made := run(t.Context(), t, plan, folder); made != want {
			t.Errorf("%s: made %d runs, want %d", what, made, want)
		}
	}
	plan.Shard, plan.Shards = 2, 2
	wantMade("a shard", 2)
	plan.Shard, plan.Shards = 0, 0
	wantMade("the rest", 4)
	plan.TimeLimit = 3600
	wantMade("a limit that all runs kept", 0)
	plan.cases[0] = planOf(t, spsptest.Small(t, []int{5, 9}, []int{1}, []int{1})).cases[0]
	wantMade("a changed instance", 2)
	plan.Stock = lpcheck.Rationed
	wantMade("other stock", 6)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	plan.Methods = append(plan.Methods, "sll1")
	if results, made := run(ctx, t, plan, folder); made != 0 || results.Complete || len(results.Runs) != 6 {
		t.Errorf("interrupted: made %d runs, and got %+v", made, results)
	}
}

func TestALaterOrEditedJournalIsRefused(t *testing.T) {
	for line, want := range map[string]string{`{"version": 2}`: "has version 2", `{"version": 1,}`: "is not as spsp writes it", `{"version": 1} {`: "is not as"} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "journal.jsonl"), []byte("\r\n"+line), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := openJournal(folder, "journal", Settings{}); err == nil || !strings.Contains(err.Error(), "journal.jsonl:2: the line "+want) {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

func madeUp() *Results {
	size := shape{Customers: 50, Products: 5, List: 2}
	run := func(instance, method string, status lpcheck.Status, revenue, bound, nodes int64) Run {
		return Run{Instance: instance, shape: size, Method: method, Status: status, Revenue: spsp.Whole(revenue), Bound: spsp.Whole(bound), Nodes: nodes, Seconds: float64(nodes) / 10}
	}
	return &Results{Methods: []string{"sll1", "sll2"}, Complete: true, Runs: []Run{
		run("a", "sll1", lpcheck.TimeLimit, 7, 12, 30), run("a", "sll2", lpcheck.Optimal, 9, 9, 0),
		run("b", "sll1", lpcheck.Optimal, 8, 8, 10), run("b", "sll2", lpcheck.Optimal, 9, 9, 4),
	}}
}

func TestTheTableAndTheDisagreements(t *testing.T) {
	results := madeUp()
	want := []string{"b: sll2 earns 9, but sll1 says that no prices earn more than 8"}
	if got := results.Disagreements(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
	var out strings.Builder
	if err := results.Files()["table.csv"](&out); err != nil || !strings.HasSuffix(out.String(), "\n50,5,2,20.0,2.000000,1,2,2.0,0.200000,2,2\n") {
		t.Errorf("got %q, %v", &out, err)
	}
	if err := results.Files()["table.tex"](&out); err != nil || !strings.Contains(out.String(), `50 & 5 & 2 & $>$20 & $>$2.000 & 1/2 & 2 & 0.200 & 2/2 \\`) {
		t.Errorf("got %q, %v", &out, err)
	}
}

func TestFiguresAreWellFormedEvenWithNoRuns(t *testing.T) {
	for _, results := range []*Results{madeUp(), {Methods: []string{"auto"}}} {
		var svg, image bytes.Buffer
		if err := results.Files()["nodes.svg"](&svg); err != nil || xml.Unmarshal(svg.Bytes(), new(any)) != nil || strings.Contains(svg.String(), "NaN") {
			t.Errorf("%v\n%s", err, &svg)
		}
		if err := results.Files()["time.png"](&image); err != nil {
			t.Error(err)
		} else if _, err := png.Decode(&image); err != nil {
			t.Error(err)
		}
	}
}

func TestThePresetHas45DifferentInstances(t *testing.T) {
	var plan Plan
	if err := plan.AddThesis(1); err != nil {
		t.Fatal(err)
	}
	cases, prints := plan.cases, map[string]bool{}
	for _, c := range cases {
		prints[c.blank.Fingerprint] = true
	}
	if len(prints) != 45 || cases[44].blank.Instance != "i45_p50_3" || len(cases[44].in.List(0)) != 23 {
		t.Errorf("%d instances, the last %s", len(prints), cases[44].blank.Instance)
	}
}

func TestAJournalOfTheFirstReleaseIsResumed(t *testing.T) {
	plan, folder := smallPlan(t), t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	if results, made := run(t.Context(), t, plan, folder); made != 4 || results.Runs[1].Revenue.String() != "10" {
		t.Errorf("made %d runs, want only those of b and c; got %+v", made, results)
	}
	def := plan.cases[0].in.Definition()
	def.Customers = slices.Clone(def.Customers)
	def.Customers[1].Count = 3
	counted, _ := spsp.New(def)
	plan.cases[0] = planOf(t, counted).cases[0]
	if results, made := run(t.Context(), t, plan, folder); made != 2 || results.Runs[1].Revenue.String() != "24" {
		t.Errorf("with a count: made %d runs, and got %+v", made, results)
	}
}

func TestARefutedRunIsADisagreement(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	plan, folder := smallPlan(t), t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "cbc"), []byte("#!/bin/sh\necho 'Optimal - objective value 99' >solution.txt\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder)
	plan.cases, plan.Methods = plan.cases[:1], []string{"cbc"}
	for range 2 { // The journal does not stand in for a run that failed.
		results, made := run(t.Context(), t, plan, folder)
		if found := results.Disagreements(); made != 1 || results.Runs[0].Status != wrong || len(found) != 1 || !strings.Contains(found[0], "revenue of 99") {
			t.Errorf("made %d runs, and got %+v", made, results)
		}
	}
}

func TestShardsOfOtherStudiesAreNotMerged(t *testing.T) {
	for want, spoil := range map[string]func(*Results){
		"incomplete":         func(r *Results) { r.Complete = false },
		"time limit differs": func(r *Results) { r.TimeLimit = 1 },
		"their stock":        func(r *Results) { r.Stock = lpcheck.Rationed },
		"some are missing":   func(r *Results) { r.Runs = r.Runs[:3] },
		"not those of one":   func(r *Results) { r.Runs[0].Method = "auto" },
	} {
		spoilt := madeUp()
		spoil(spoilt)
		if _, err := Merge([]*Results{madeUp(), spoilt}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestWhatIsOutOfRangeIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(*Plan){
		"no shard 3 of 2":     func(p *Plan) { p.Shard, p.Shards = 3, 2 },
		"no shard -1 of 2":    func(p *Plan) { p.Shard, p.Shards = -1, 2 },
		"auto is given twice": func(p *Plan) { p.Methods[1] = "auto" },
	} {
		plan := smallPlan(t)
		spoil(&plan)
		if _, err := plan.Run(t.Context(), t.TempDir()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAMeanThatIsALowerBoundIsRoundedDown(t *testing.T) {
	results := madeUp()
	results.Runs[0].Nodes, results.Runs[0].Seconds = results.Runs[0].Nodes+1, results.Runs[0].Seconds+0.0019
	var out bytes.Buffer
	if err := results.Files()["table.txt"](&out); err != nil || !strings.Contains(out.String(), ">20  ") || !strings.Contains(out.String(), ">2.000") {
		t.Errorf("%v\n%s", err, &out)
	}
}

func TestNoTwoInstancesShareAName(t *testing.T) {
	plan, instances := smallPlan(t), smallInstances(t)
	for _, in := range instances[:2] {
		if err := plan.Add(t.Context(), "a", in); err != nil {
			t.Fatal(err)
		}
	}
	if len(plan.cases) != 4 || plan.cases[3].blank.Instance != "a/2" {
		t.Errorf("got %+v", plan.cases)
	}
}
