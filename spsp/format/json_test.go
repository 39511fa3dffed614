package format_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
)

func customer(members string) string { return `{"customers": [{` + members + `}]}` }

var goodJSON = []sample{
	{"clean", cleanJSON, clean},
	{"nobody", `{"customers": []}`, ""},
	{"products last", `{"customers": [{"preferences": ["a"], "budget": 1e2}], "products": ["b", {"capacity": 2.0, "name": "a"}]}`, "b a:2 | c1 100 a"},
	{"by product", customer(`"budgets": {"a": 1, "b": 0.10}, "preferences": ["b", "a"]`), "b a | c1 b=0.1>a=1"},
	{"nulls", `{"name": null, "products": [{"name": "a", "capacity": null}], "customers": [{"name": null, "budget": 0, "budgets": null, "preferences": []}]}`, "a | c1 0 "},
	{"numbers as text", `{"products": [{"name": "a", "capacity": "2"}], "customers": [{"budget": "29.5", "preferences": ["a"]}]}`, "a:2 | c1 29.5 a"},
	{"schema and count of 1", `{"$schema": "instance.schema.json", "customers": [{"budget": 1, "preferences": ["a"], "count": 1}]}`, "a | c1 1 a"},
	{"escapes", customer(`"budget": 1, "preferences": ["\"]\\", "\u00e9"]`), `"]\ é | c1 1 "]\>é`},
}

// misshapenJSON is what both the reader and the schema refuse.
var misshapenJSON = []sample{
	{"list", `[]`, "error f:1:1: [] is not an instance…"},
	{"no customers", `{}`, `error f:1:1: the key "customers" is missing…`},
	{"unknown key", `{"costumers": []}`, `error f:1:2: unknown key "costumers"…did you mean "customers"?`},
	{"abbreviated key", customer(`"budget": 1, "prefs": []`), `error f:1:30: …did you mean "preferences"?`},
	{"far key", `{"products": [{"name": "a", "stock": 1}], "customers": []}`, `error f:1:29: …the keys are "name" and "capacity"`},
	{"nameless product", `{"products": [{}], "customers": []}`, "error f:1:15: …has no name…"},
	{"empty name", `{"products": [""], "customers": []}`, "error f:1:15: …name is empty…"},
	{"half a unit", `{"products": [{"name": "a", "capacity": 1.5}], "customers": []}`, `error f:1:41: the capacity "1.5"…`},
	{"negative stock", `{"products": [{"name": "a", "capacity": -1}], "customers": []}`, `error f:1:41: the capacity "-1"…`},
	{"negative", customer(`"budget": -1, "preferences": []`), `error f:1:27: …"-1": it is negative…`},
	{"absurd", customer(`"budget": 1e999, "preferences": []`), `error f:1:27: …"1e999"…limit…`},
	{"word", customer(`"budget": "ten", "preferences": []`), `error f:1:27: …not a number…`},
	{"no budget", customer(`"budget": null, "preferences": []`), "error f:1:16: …has no budget…"},
	{"both budgets", customer(`"budget": 1, "budgets": {}, "preferences": []`), "error f:1:41: …keep one"},
	{"count of 0", customer(`"count": 0, "budget": 1, "preferences": []`), `error f:1:26: customer "c1" has the count "0", which is not a whole number of 1 or more…`},
	{"half a person", customer(`"count": 1.5, "budget": 1, "preferences": []`), `error f:1:26: …the count "1.5"…`},
	{"crowd", customer(`"count": 1e10, "budget": 1, "preferences": []`), `error f:1:26: …limit of 1000000000…`},
	{"budgets as a list", customer(`"budgets": [1], "preferences": ["a"]`), "error f:1:28: …give one for each product…"},
	{"number for a title", `{"name": 1, "customers": []}`, "error f:1:10: …not text…"},
	{"no such stock", `{"stock": "full", "customers": []}`, `error f:1:11: "stock" is "envy-free" or "rationed"…`},
	{"no list", customer(`"budget": 1`), `error f:1:16: …has no "preferences"…`},
	{"text for a list", customer(`"budget": 1, "preferences": "a"`), "error f:1:45: …not a list…"},
	{"number for a name", customer(`"budget": 1, "preferences": [1]`), "error f:1:46: …not a name…"},
	{"twice", customer(`"budget": 1, "preferences": ["a", "a"]`), `error f:1:51: …lists "a" twice…`},
	{"tie", customer(`"budget": 1, "preferences": [["a", "b"]]`), `error f:1:46: customer "c1" ranks ["a", "b"] together, and a tie…`},
}

// badJSON is not JSON, or has a fault that a schema cannot see.
var badJSON = []sample{
	{"empty", " \n", "error f:1:1: the file is empty…"},
	{"cut off", `{"customers": [{"budg`, "error f:1:22: the file ends too early…"},
	{"last comma", "{\"customers\": [],\n}", "error f:1:17: …remove the comma…"},
	{"no comma", "{\"name\": \"é\" \"customers\": []}", `error f:1:14: unexpected "customers"; put a comma…`},
	{"single quotes", `{'customers': []}`, "error f:1:2: …double quotes…"},
	{"comment", "// mine\n{\"customers\": []}", "error f:1:1: …no comments…"},
	{"decimal comma", customer(`"budget": 29,5`), `error f:1:27: unexpected "29,5"; …decimal point…`},
	{"NaN", customer(`"budget": NaN`), `error f:1:27: unexpected "NaN"…`},
	{"backslash", `{"name": "C:\data"}`, `error f:1:13: …write a backslash…`},
	{"half a character", customer(`"budget": 1, "preferences": ["\ud83d"]`), "error f:1:47: …surrogate…"},
	{"line break in a name", "{\"name\": \"a\nb\"}", "error f:1:12: …close the quotes…"},
	{"hard space", "{\"name\":\u00a01}", "error f:1:9: …an ordinary space"},
	{"bare key", `{"name": "a", customers: []}`, "error f:1:15: …a key in double quotes…"},
	{"no colon", `{"customers" []}`, "error f:1:14: …put a colon after the key"},
	{"two instances", `{"customers": []} {}`, "error f:1:19: …already ended…"},
	{"deep", strings.Repeat("[", 100_000), "error f:1:33: …limit of 32…"},
	{"repeated key", `{"customers": [], "customers": []}`, `error f:1:19: the key "customers" is repeated…`},
	{"repeated accent", `{"products": ["é", "e\u0301"], "customers": []}`, `error f:1:20: the product "é" is repeated…`},
	{"unknown product", `{"products": ["box"], "customers": [{"budget": 1, "preferences": ["bxo"]}]}`, `error f:1:67: …did you mean "box"?`},
	{"name by position", `{"customers": [{"name": "c2", "budget": 1, "preferences": []}, {"budget": 1, "preferences": []}]}`, `error f:1:64: …"c2"…`},
	{"budget missing", customer(`"budgets": {}, "preferences": ["a"]`), `error f:1:28: …no budget for "a"…`},
	{"budget misspelt", customer(`"budgets": {"bxo": 1}, "preferences": ["box"]`), `error f:1:29: …did you mean "box"?`},
	{"budget repeated", customer(`"budgets": {"a": 1, "a": 2}, "preferences": ["a"]`), `error f:1:37: the key "a" is repeated…`},
	{"ten faults", `{"customers": [` + strings.Repeat("1,", 9) + "1]}", "error " + strings.Repeat("f:1:…\n", 9) + "f:1:…"},
	{"more faults", `{"customers": [` + strings.Repeat("1,", 99) + "1]}", "error " + strings.Repeat("f:1:…\n", 10) + "there are more errors…"},
}

func TestJSON(t *testing.T) {
	for _, samples := range [][]sample{goodJSON, misshapenJSON, badJSON} {
		checkSamples(t, format.Options{}, samples)
	}
}

func TestCountIsWrittenUnlessOne(t *testing.T) {
	in := must(format.Read(strings.NewReader(`{"customers": [{"budget": 1, "preferences": ["a"], "count": 40}, {"budget": 1, "preferences": ["a"], "count": 1}]}`), "f"))
	file := written(t, in, "json", "")
	back := must(format.Read(strings.NewReader(file), "f"))
	if strings.Count(file, `"count"`) != 1 || back.Count(0) != 40 || back.Count(1) != 1 || back.Demand(0) != 41 {
		t.Errorf("counts of 40 and 1 came back from\n%s\nas %d and %d", file, back.Count(0), back.Count(1))
	}
}

func TestSchemaAgreesWithReader(t *testing.T) {
	schema := must(jsonschema.NewCompiler().Compile("../../docs/instance.schema.json"))
	validate := func(file string) error {
		return schema.Validate(must(jsonschema.UnmarshalJSON(strings.NewReader(file))))
	}
	var good []string
	for _, s := range goodJSON {
		good = append(good, s.file)
	}
	for _, path := range must(filepath.Glob("../../testdata/*.json")) {
		good = append(good, string(must(os.ReadFile(path))))
	}
	for seed := range 20 {
		good = append(good, written(t, anyInstance(true, true).Example(seed), "json", ""))
	}
	for _, file := range good {
		if _, err := format.Read(strings.NewReader(file), "f"); errors.Join(err, validate(file)) != nil {
			t.Errorf("%s\nreader: %v\nschema: %v", file, err, validate(file))
		}
	}
	for _, s := range misshapenJSON {
		if validate(s.file) == nil {
			t.Errorf("%s: the schema takes what the reader refuses", s.name)
		}
	}
}

type endless struct{}

func (endless) Read(data []byte) (int, error) { return len(data), nil }

func TestLimits(t *testing.T) {
	sparse := filepath.Join(t.TempDir(), "sparse")
	if err := errors.Join(os.WriteFile(sparse, nil, 0o600), os.Truncate(sparse, 8<<30)); err != nil {
		t.Fatal(err)
	}
	read := func(r io.Reader) error { _, err := format.Read(r, "f"); return err }
	_, sparseErr := format.ReadFile(sparse)
	for name, c := range map[string]struct {
		err   error
		limit int64
	}{
		"file":      {sparseErr, limits.FileBytes},
		"stream":    {read(endless{}), limits.FileBytes},
		"rows":      {read(strings.NewReader(listHeader + strings.Repeat(",1,\n", limits.Customers+10))), limits.Customers},
		"objects":   {read(strings.NewReader(`{"customers": [` + strings.Repeat("{},", limits.Customers+1))), limits.Customers},
		"entries":   {read(strings.NewReader(customer(`"preferences": [` + strings.Repeat("1,", limits.ListEntries+1)))), limits.ListEntries},
		"name":      {read(strings.NewReader(listHeader + "x,1," + strings.Repeat("a", limits.NameBytes+1))), limits.NameBytes},
		"customers": {read(strings.NewReader(strings.Replace(cleanAMPL, "numclients := 2", "numclients := 2000000000", 1))), limits.Customers},
		"products":  {read(strings.NewReader(strings.Replace(cleanCRPP, "I : 3", "I : 2000000000", 1))), limits.Products},
	} {
		if past, ok := errors.AsType[*limits.Error](c.err); !ok || past.Limit != c.limit {
			t.Errorf("%s: got %v, want the limit of %d", name, c.err, c.limit)
		}
	}
}
