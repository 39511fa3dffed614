package workbench

import (
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"example.com/spsp/cliques/named"
)

//go:embed examples
var exampleFiles embed.FS

// example is a problem to start from. One that is no table and no graph has its text in a file of its name.
type example struct {
	Name string
	document
}

// examples returns them under their headings in the menus.
func examples() (menus map[string][]example) {
	text, _ := exampleFiles.ReadFile("examples/menu.json") // It is embedded, and the tests open all that it has.
	_ = json.Unmarshal(text, &menus)
	return menus
}

// exampleNamed returns one of the examples, the theatre for "", or else the textbook graph of that name.
func exampleNamed(name string) (*document, error) {
	for _, e := range slices.Concat(slices.Collect(maps.Values(examples()))...) {
		if e.Name != cmp.Or(name, "theatre") {
			continue
		} else if text, err := exampleFiles.ReadFile("examples/" + e.Name + ".lp"); err == nil {
			e.Text, e.Ending = string(text), ".lp"
		}
		return &e.document, nil
	}
	g, err := named.Graph(name, 1)
	if err != nil {
		return nil, fmt.Errorf("the link's example is not in the menu, and is no textbook graph: %w", err)
	}
	d := &document{Title: name}
	return d, d.setGraph(g, func(v int) string { return fmt.Sprint("x", v+1) })
}
