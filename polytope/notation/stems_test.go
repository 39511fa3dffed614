package notation_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/spsp/polytope/notation"
)

func listOf(t *testing.T, names string) notation.Names {
	t.Helper()
	list, err := notation.NewList(strings.Fields(names), "")
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func TestEverySpellingOfIndicesReadsEveryOther(t *testing.T) {
	spellings := []string{"x_1_2", "x(1,2)", "x(1_2)", "x_(1,_2)", "x[1,2]", "x[1][2]", "x_1,2_", "x_('1',_2)"}
	for _, name := range spellings {
		list := listOf(t, "x_2_1 x "+name)
		for _, typed := range []string{"x_1_2", "x(1,2)", "x(1_2)", "x_(1,_2)", "x[1,2]", "x[1, 2]", "x_{1,2}"} {
			if q, err := notation.Over(list).Parse("2" + typed + "+x <= 1"); err != nil || fmt.Sprint(q.Terms) != "[{1 1} {2 2}]" {
				t.Errorf("%s typed as %s gives %v, %v", name, typed, q, err)
			}
		}
		if got := list.Spell(2, 1, notation.LaTeX); got != "x_{1,2}" {
			t.Errorf("%s is %s in LaTeX", name, got)
		}
	}
}

func TestNamesWithWords(t *testing.T) {
	list := listOf(t, "ship_New_York_3 open_plant(2) x1 x_1 y_(a%,_2) room12")
	n := notation.Over(list)
	q, err := n.Parse(`ship["New York",3] + open_plant[2] + x1 + x_1 + y[a%,2] + room[12] <= 1`)
	const want = `\mbox{ship\_New\_York}_{3} + \mbox{open\_plant}_{2} + x_{1} + \mbox{x\_1} + y_{\mbox{\scriptsize a\%},2} + \mbox{room12} \le 1`
	if err != nil || n.Write(notation.State(q), notation.LaTeX) != want {
		t.Fatalf("got %v, %v", n.Write(notation.State(q), notation.LaTeX), err)
	}
	if back, err := n.Parse(want); err != nil || n.Write(notation.State(back), notation.LaTeX) != want {
		t.Errorf("the LaTeX reads back as %v, %v", back, err)
	}
	if _, err := n.Parse("x[1] <= 1"); err == nil || !strings.Contains(err.Error(), "x[1] may be x1 or x_1") {
		t.Errorf("x[1] gives the error %v", err)
	}
}

func TestMatch(t *testing.T) {
	stems := notation.StemsOf(listOf(t, "x_1_1 x_1_2 x_2_1 y(1) y(2) ship_a_1 ship_b_1 make_1 make_cost_1 s1 total"))
	for patterns, want := range map[string]string{
		"y, x[*,1]": "[0 2 3 4]", "x[1,*],y[2]": "[0 1 4]", "x_1_*": "[0 1]", "ship": "[5 6]", "ship[b,*]": "[6]", "make": "[7]",
		"make*": "[7 8]", "s,total,s1": "[9 10]", "z": `no variable matches "z"; the stems are make, make_cost, s, ship_a, ship_b, total, x, y`,
		"x[*]": `no variable matches "x[*]"`, ",": `"," names no variable`,
	} {
		if got, err := stems.Match(patterns); fmt.Sprint(got) != want && (err == nil || !strings.HasPrefix(err.Error(), want)) {
			t.Errorf("%s gives %v, %v, want %s", patterns, got, err, want)
		}
	}
}
