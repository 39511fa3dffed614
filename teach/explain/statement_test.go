package explain_test

import (
	"strings"
	"testing"

	"example.com/spsp/cliques/named"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
)

func wheel(t *testing.T) (*explain.Explainer, notation.Notation) {
	edges, err := named.Graph("wheel:5", 0)
	if err != nil {
		t.Fatal(err)
	}
	g, _ := intersection.FromGraph("", edges, nil)
	e, _ := explain.New(g)
	return e, notation.Over(g)
}

func TestSentencesAreAboutWhatWasTyped(t *testing.T) {
	e, n := wheel(t)
	for text, want := range map[string][]string{
		"x1 + x3 >= 1":       {"At least one of these", "the left side is 0, which is less than 1"},
		"x1 - x2 >= 0":       {"The total is at least 0", "weight -1, x2", "the left side is -1, which is less than 0"},
		"-x1 - x2 >= -3":     {"less than -3", "The least that the left side reaches is -1", "Lowering each"},
		"2x1 + 2x3 <= 3":     {"the left side is 4, which is more than 3"},
		"2x1 + 2x2 <= 6":     {"more than 6", "The most that the left side reaches is 2"},
		"x1/2 + x3/2 <= 0.5": {"weight 1/2", "the left side is 1, which is more than 1/2"},
		"x1 + x2 = 1":        {"It is not valid.", "Exactly one of these", "the left side is 0, which is less than 1"},
		"x1 + x3 = 1":        {"It is not valid.", "the left side is 2, which is more than 1"},
		"x1 >= 0":            {"trivial facet", "At least 0 of these"},
		"2x1+2x2+2x6 <= 2":   {"It is a maximal clique", "x1 + x2 + x6 <= 1"},
	} {
		s, _ := n.ParseStatement(text)
		x, err := e.Statement(t.Context(), s)
		if err != nil {
			t.Fatal(text, err)
		}
		told, _ := section(x, "")
		for _, words := range want {
			if !strings.Contains(x.Answer+told, words) {
				t.Errorf("%s lacks %q in\n%s\n%s", text, words, x.Answer, told)
			}
		}
	}
}

func TestASumIsTightenedAndLiftedAtItsOwnScale(t *testing.T) {
	e, n := wheel(t)
	sum, _ := n.ParseSum("2x1+2x2")
	tight, sentence, err := e.Tightest(t.Context(), sum)
	if err != nil || n.Write(*tight, notation.Term) != "2 x1 + 2 x2 <= 2" || !strings.HasPrefix(sentence, "The least valid right-hand side is 2:") {
		t.Errorf("got %v, %q, %v", tight, sentence, err)
	}
	for text, want := range map[string][2]string{
		"2x1+x2<=2":      {"2 x1 + 2 x2 + 2 x6 <= 2", "2 - 0 = 2"},
		"-4x1-2x2 >= -4": {"-4 x1 - 4 x2 - 4 x6 >= -4", "-4 - 0 = -4"},
	} {
		s, _ := n.ParseStatement(text)
		lifted, l, err := e.LiftSome(t.Context(), s, []int{1, 5})
		if err != nil || n.Write(lifted, notation.Term) != want[0] || !strings.Contains(l.Lines[2].Text, want[1]) {
			t.Fatalf("%s: got %v, %v, %v", text, lifted, l, err)
		}
		if x, err := e.Statement(t.Context(), lifted); err != nil || !x.Clique {
			t.Errorf("%s is a clique: got %v, %v", want[0], x, err)
		}
	}
}
