package workbench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"

	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp/format"
)

// version is written as 2. The first release wrote none.
type version int

func (version) MarshalJSON() ([]byte, error) { return []byte("2"), nil }

// storedDocument is a document as a link of any release may hold it. The first had two more kinds:
// an instance that no table can hold, and the packing rows of a model, whose variables are the nodes.
type storedDocument struct {
	document
	Instance  json.RawMessage
	Rows      []intersection.Row
	OtherRows int
}

// migrated makes texts of those two. A table that the first release only warned of is still read as it stands.
func (old *storedDocument) migrated() (*document, error) {
	d := &old.document
	if d.Version == 0 && d.Table != nil {
		verbatim := *d
		verbatim.Options = []format.Fix{{Flag: "verbatim", Meaning: "every name and row is meant as it stands"}}
		if _, err := d.read(problem.Options{}); err != nil {
			if _, err = verbatim.read(problem.Options{}); err == nil {
				return &verbatim, nil
			}
		}
	}
	if old.Instance != nil {
		var text bytes.Buffer
		err := json.Indent(&text, old.Instance, "", "  ")
		d.Text, d.Ending = text.String(), ".json"
		return d, err
	} else if old.Rows == nil {
		return d, nil
	}
	m := &lpfile.File{Model: polytope.Model{Maximize: true}}
	m.Comments = []string{"The packing rows of a model, each as at most 1, without " + words.Count(old.OtherRows, "other row") + "."}
	for _, name := range d.Nodes {
		m.Columns = append(m.Columns, polytope.Column{Name: name, Cost: "1", Lower: "0", Upper: "1", Integer: true})
	}
	for _, packing := range old.Rows {
		row, columns := polytope.Row{Name: packing.Name, Sense: polytope.AtMost, RHS: "1"}, slices.Compact(slices.Sorted(slices.Values(packing.Variables)))
		if len(columns) < max(len(packing.Variables), 2) || index.All("variable", columns, len(d.Nodes)) != nil {
			return nil, fmt.Errorf("the link is broken: the row %q needs two or more of its variables, each once", words.Cut(row.Name))
		}
		for _, column := range columns {
			row.Entries = append(row.Entries, polytope.Entry{Column: column, Coefficient: "1"})
		}
		m.Rows = append(m.Rows, row)
	}
	d.Nodes, d.packing = nil, true
	return d, d.setModel(m)
}
