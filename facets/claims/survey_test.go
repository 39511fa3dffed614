package claims

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// oneClaim is a suite of one claim.
type oneClaim func(context.Context, Problem) (Finding, error)

func (oneClaim) Claims() []Claim { return []Claim{{ID: "a"}} }

func (test oneClaim) Test(ctx context.Context, p Problem, _ int64) ([]Finding, error) {
	f, err := test(ctx, p)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	return []Finding{f}, err
}

// fewEdges has a case for each edge, and fails from the second.
var fewEdges = oneClaim(func(_ context.Context, p Problem) (Finding, error) {
	f := Finding{Checked: int64(p.Graph.Adjacency().NumEdges())}
	if f.Checked > 1 {
		f.Explain = func() *Counterexample { return new(Counterexample) }
	}
	return f, nil
})

func sweepText(t *testing.T, text string, opt SweepOptions) (*Survey, error) {
	return SweepGraphs(t.Context(), "a.g6", strings.NewReader(text), opt)
}

// someGraphs have 6, 2, 3, 0, 2, 2 and 1 edges. The first two have four nodes, and the others three.
const someGraphs = "C~\nCE\nBw\nB?\nBo\nBW\nBO\n"

func TestGraphShardsAndThreadsAddUp(t *testing.T) {
	opt := SweepOptions{Options: Options{Suite: fewEdges}, Threads: 1}
	whole, err := sweepText(t, someGraphs, opt)
	if err != nil {
		t.Fatal(err)
	}
	if r := whole.Claims[0]; whole.Instances != 7 || r.Checked != 16 || *r.RefutedOn != 5 || r.Counterexample.Graph != "BW" {
		t.Fatal(asJSON(t, whole))
	}
	for _, shards := range []int{1, 3, 10} { // Some of the ten have no case, and so no verdict.
		sum := newSurvey(Scope{}, opt.Options)
		for opt.Shard, opt.Shards, opt.Threads = shards, shards, 3; opt.Shard > 0; opt.Shard-- {
			var stored Survey
			share, err := sweepText(t, someGraphs, opt)
			if err := errors.Join(err, json.Unmarshal([]byte(asJSON(t, share)), &stored), sum.Add(&stored)); err != nil {
				t.Fatal(err)
			}
		}
		if got, want := asJSON(t, sum), asJSON(t, whole); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestAStreamAsPeopleSaveIt(t *testing.T) {
	opt := SweepOptions{Options: Options{Suite: fewEdges}}
	clean, _ := sweepText(t, someGraphs, opt)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(someGraphs)
	for _, text := range []string{
		wide, "\uFEFF" + someGraphs, strings.TrimSpace(someGraphs), strings.ReplaceAll(someGraphs, "\n", " \r\n\r\n"), strings.ReplaceAll(someGraphs, "\n", "\r"),
		strings.ReplaceAll(someGraphs, "B", ">>graph6<<B"), ">A geng -d0D2 n=3 e=0-3\n" + someGraphs + ">Z 7 graphs generated in 0.00 sec\n",
	} {
		if got, err := sweepText(t, text, opt); err != nil || asJSON(t, got) != asJSON(t, clean) {
			t.Errorf("%q: got %s, %v", text, asJSON(t, got), err)
		}
	}
	for text, want := range map[string]string{
		"BW\r\n\r\nB\r\nC\r\n":            "a.g6:3: ",
		"BW\n" + strings.Repeat("~", 1e6): "a.g6:2: the line is too long",
	} {
		if got, err := sweepText(t, text, opt); got != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
	broken := io.MultiReader(strings.NewReader("BW\nBW"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := SweepGraphs(t.Context(), "a.g6", broken, opt); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a stream that breaks off gave %v", err)
	}
}

func TestAClaimWithNoCaseNeverHolds(t *testing.T) {
	for text, want := range map[string]Status{"": Skipped, "?\nB?\n": Skipped, "B?\nBO\nB?\n": Holds} {
		survey, err := sweepText(t, text, SweepOptions{Options: Options{Suite: fewEdges}})
		if r := survey.Claims[0]; err != nil || r.Status != want || (r.Reason == noCase) != (want == Skipped) {
			t.Errorf("%q: got %+v, %v", text, r, err)
		}
	}
}

// The first graph fails last. The third would never end, unless it were abandoned.
func TestThreadsGiveTheFirstErrorAndDropLaterWork(t *testing.T) {
	started, dropped := make(chan struct{}), make(chan struct{})
	suite := oneClaim(func(ctx context.Context, p Problem) (Finding, error) {
		switch p.Graph.NumVariables() {
		case 1:
			<-dropped
		case 2:
			<-started
		default:
			close(started)
			<-ctx.Done()
			close(dropped)
			return Finding{Reason: Stopped}, ctx.Err()
		}
		return Finding{}, errors.New("a fault")
	})
	if _, err := sweepText(t, "@\nA?\nB?\n", SweepOptions{Options: Options{Suite: suite}, Threads: 3}); err == nil || err.Error() != "a fault\n  on the graph @" {
		t.Fatal(err)
	}
}

func TestTheSecondVerdictIsThatOfReduce(t *testing.T) {
	for _, scope := range []Scope{{Customers: 3, Products: 2}, {Customers: 4, Products: 4, Random: 50, Seed: 9}} {
		both := mustSweep(t, scope, SweepOptions{Options: Options{Truncated: true}})
		given := mustSweep(t, scope, SweepOptions{})
		scope.Reduce = true
		reduced := mustSweep(t, scope, SweepOptions{})
		if both.TruncatedInstances != reduced.Instances {
			t.Errorf("got %d truncated instances, want %d", both.TruncatedInstances, reduced.Instances)
		}
		for c, r := range both.Claims {
			second := r.Truncated
			r.Truncated = nil
			if got, want := asJSON(t, []any{r, second}), asJSON(t, []any{given.Claims[c], reduced.Claims[c]}); got != want {
				t.Errorf("got %s\nwant %s", got, want)
			}
		}
	}
}

func TestOnlyAFalseCertificateOnTruncatedListsIsFatal(t *testing.T) {
	for _, fault := range []error{errors.New("no such variable"), polytope.ErrCertificate} {
		suite := oneClaim(func(_ context.Context, p Problem) (Finding, error) {
			if p.Instance.NumPurchases() == 1 {
				return Finding{}, fault
			}
			return Finding{Checked: 1}, nil
		})
		results, err := Verify(t.Context(), spsptest.Small(t, []int{1}, []int{1, 2}), Options{Suite: suite, Truncated: true})
		if errors.Is(fault, polytope.ErrCertificate) != errors.Is(err, fault) ||
			err == nil && (results[0].Status != Holds || results[0].Truncated.Status != Skipped || results[0].Truncated.Reason != fault.Error()) {
			t.Errorf("%v: got %s, %v", fault, asJSON(t, results), err)
		}
	}
}

func TestAFalseCertificateEndsTheRun(t *testing.T) {
	m := fault(func(t *trial) { t.rank = func([]int) (int, error) { return 0, polytope.ErrCertificate } })
	survey, err := Sweep(t.Context(), Scope{Customers: 2, Products: 2}, SweepOptions{Options: Options{Suite: m}})
	if want := `on the instance {"products":[{"name":"p1"}],`; survey != nil || !errors.Is(err, polytope.ErrCertificate) || !strings.Contains(err.Error(), want) {
		t.Fatal(err)
	}
}

// The edges are compared a word at a time, so the faults are put on both sides of each word's end.
func TestOneWrongEdgeIsFoundInAWideGraph(t *testing.T) {
	in := spsptest.Small(t, slices.Repeat([]int{1, 2}, 32), slices.Repeat([][]int{{1, 2}, {2, 1}}, 32)...)
	for _, pair := range [][2]int{{0, 63}, {0, 64}, {62, 63}, {63, 64}, {64, 65}, {64, 127}, {127, 128}, {0, 131}, {130, 131}} {
		m := withEdges(func(in *spsp.Instance, a, b int) bool {
			return intersection.Adjacent(in, a, b) != (pair == [2]int{a, b})
		})
		e := mustVerify(t, in, Options{Suite: m, Cases: 20})[proposition11].Counterexample
		if e == nil || !slices.Equal(indices(t, in, e.Variables...), pair[:]) {
			t.Errorf("%v: got %+v", pair, e)
		}
	}
}

func TestForeignSurveysAreRefused(t *testing.T) {
	const (
		instance = `{"instance": {"customers": [{"budget": 1, "preferences": ["a"]}]}}`
		survey   = `{"customers": %d, "claims": [{"id": "a", %s}]}`
	)
	for _, c := range []struct {
		customers      int
		ours, theirs   string
		theirCustomers int
	}{
		{1, `"checked": 1`, `"checked": 1`, 2},
		{1, `"checked": 1`, `"id": "b"`, 1},
		{1, `"truncated": {}`, `"checked": 1`, 1},
		{1, `"truncated": {}`, `"truncated": {"truncated": {}}`, 1},
		{1, `"truncated": {}`, `"truncated": {"counterexample": {}}`, 1},
		{1, `"counterexample": {"graph": "BW"}`, `"counterexample": ` + instance, 1},
		{0, `"counterexample": {"graph": "BW"}`, `"counterexample": ` + instance, 0},
		{0, `"checked": 1`, `"counterexample": {}`, 0},
		{0, `"checked": 1`, `"counterexample": {"graph": "B"}`, 0},
	} {
		var ours, theirs Survey
		if err := json.Unmarshal(fmt.Appendf(nil, survey, c.customers, c.ours), &ours); err != nil {
			t.Fatal(err)
		}
		if json.Unmarshal(fmt.Appendf(nil, survey, c.theirCustomers, c.theirs), &theirs) == nil && ours.Add(&theirs) == nil {
			t.Errorf("%+v was taken", c)
		}
	}
}
