package script_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"strings"
	"testing"

	"example.com/spsp/polytope/script"
)

func Example() {
	const text = `
def model(n = 2):
    x = [integer("x", i, upper = i) for i in range(1, n + 1)]
    row("room", {v: 1 / 3 for v in x}, "<=", 1.5)
`
	ctx := context.Background()
	s, err := script.Load(ctx, "room.star", text, nil)
	if err != nil {
		log.Fatal(err)
	}
	m, _, err := s.Model(ctx, script.Parameters{"n": "3"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Columns[2].Name, "<=", m.Columns[2].Upper, m.Rows[0].Entries, m.Rows[0].RHS)
	// Output: x[3] <= 3 [{0 1/3} {1 1/3} {2 1/3}] 1.5
}

func TestModelsAndMistakes(t *testing.T) {
	for body, want := range map[string]string{
		`y = continuous("y", ("a b", 2), lower = None); maximize([y, y, x])`:     "true [{x 1 0 1 true false} {y[a b,2] 2   false false}] []",
		`integer("y", lower = -float("inf"), upper = 2.5); minimize({x: -0.1})`:  "false [{x -0.1 0 1 true false} {y   2.5 true false}] []",
		`row("r", [x], ">=", 1); row("r", [], "=", 0); row("r_1", [x], "<=", 2)`: "[{r_1_2 [{0 1}] 1  71 <nil>} {r_2 [] 0  69 <nil>} {r_1 [{0 1}] 2  76 <nil>}]",

		`binary("x")`:                  "m.star:3:9: binary: there is already a variable x",
		`binary(1)`:                    "give a stem",
		`binary()`:                     "give a stem",
		`binary("y", 0.5)`:             "0.5 is neither",
		`binary("y", upper = 2)`:       `unexpected keyword argument "upper"`,
		`integer("y", upper = "2")`:    `a bound is "2", not a finite number`,
		`row("r", [x], "<", 1)`:        `the relation is "<=", ">=" or "="`,
		`row("r", [x], "<=", x)`:       "variables go among the terms",
		`row("r", {x: None}, "<=", 1)`: "the coefficient of x is None",
		`row("r", x + x, "<=", 1)`:     "variables take no arithmetic",
		`maximize([x]); minimize([x])`: "an objective already",
		`row("a", [x], "=", [[[[x] * 999] * 999] * 999] * 999)`: "the right-hand side is of the type list",
		`facet([x], 1)`:        "facet: it belongs inside a claim",
		`binary("y" * 200000)`: "a name has too many bytes",
		"pass\nbinary('y')":    "m.star:4:7: binary: it belongs inside the model",
	} {
		got := ""
		s, err := script.Load(t.Context(), "m.star", "def model():\n  x = binary('x')\n  "+body, nil)
		if err == nil {
			m, _, failure := s.Model(t.Context(), nil)
			if err = failure; err == nil {
				got = fmt.Sprint(m.Maximize, m.Columns, m.Rows)
			}
		}
		if got += fmt.Sprint(" ", err); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", body, got, want)
		}
	}
}

func TestParameters(t *testing.T) {
	s, err := script.Load(t.Context(), "m.star", "def model(n, edges = [(1, 2)], f = len):\n  binary('x', n)", nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := s.Model(t.Context(), nil); err == nil || !strings.Contains(err.Error(), "give --set n=VALUE") {
		t.Errorf("without n the error is %v", err)
	}
	_, all, err := s.Model(t.Context(), script.Parameters{"n": `"a"`})
	encoded, _ := json.Marshal(all.JSON())
	if err != nil || all.Dict().String() != `{"edges": [(1, 2)], "f": "<built-in function len>", "n": "a"}` || !strings.HasPrefix(string(encoded), `{"edges":[[1,2]],`) {
		t.Errorf("the parameters are %v and %s, with the error %v", all.Dict(), encoded, err)
	}
}

func TestSettings(t *testing.T) {
	for texts, want := range map[string]string{
		"n=6":               "[map[n:6]]",
		"n=-1..0,4 k=True":  "[map[k:True n:-1] map[k:True n:0] map[k:True n:4]]",
		"a=1,2,b=x,'y,z'":   `[map[a:1 b:"x"] map[a:1 b:"y,z"] map[a:2 b:"x"] map[a:2 b:"y,z"]]`,
		"w=[(1,2),-0.5]":    "[map[w:[(1, 2), -0.5]]]",
		"n":                 "give each name once",
		"n=1 n=2":           "give each name once",
		"n=":                "is no value",
		"n=[0]*9999999999":  "is no value",
		"n=7..3":            "the range 7..3 is empty",
		"n=1..99999999999":  "too many values",
		"n=1..200 k=1..200": "too many values",
	} {
		if got, err := script.Settings(strings.Fields(texts)); fmt.Sprint(got) != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s gives %v, %v, want %s", texts, got, err, want)
		}
	}
}
