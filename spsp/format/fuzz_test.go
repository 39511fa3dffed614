package format_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode"

	"example.com/spsp/internal/escape"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/oasys"
	"example.com/spsp/spsp/format/internal/source"
)

// checkAnyFile wants a short error that names the file and is safe to print, or
// else an instance that JSON gives back.
func checkAnyFile(t *testing.T, file string, o format.Options) {
	input, err := o.Load(strings.NewReader(file), "f")
	if err != nil {
		checkError(t, err)
		return
	}
	in, err := input.Instance()
	if err != nil {
		checkError(t, err)
		return
	}
	if len(in.Products()) > 100 { // A few bytes can declare a million, which only slows the search.
		return
	}
	text := written(t, in, "json", "")
	if back := must(format.Read(strings.NewReader(text), "f")); show(back) != show(in) || !json.Valid([]byte(text)) {
		t.Fatalf("%q came back as %q", show(in), show(back))
	}
	_ = format.Write(io.Discard, in, "csv", "") // It may refuse, but must not panic.
}

func checkError(t *testing.T, err error) {
	lines := strings.Split(err.Error(), "\n")
	for at, line := range lines {
		if at > 10 || at < 10 && !strings.HasPrefix(line, "f:") || len(line) > 8000 || strings.ContainsFunc(line, unicode.IsControl) {
			t.Fatalf("bad error %q", err)
		}
	}
}

func fuzzFormat(f *testing.F, as format.Format, seeds ...[]sample) {
	for _, s := range slices.Concat(seeds...) {
		f.Add(s.file[:min(len(s.file), 1000)])
	}
	f.Fuzz(func(t *testing.T, file string) { checkAnyFile(t, file, format.Options{Format: as}) })
}

func FuzzJSON(f *testing.F)     { fuzzFormat(f, "json", goodJSON, misshapenJSON, badJSON) }
func FuzzAMPL(f *testing.F)     { fuzzFormat(f, "ampl", amplSamples) }
func FuzzMatrices(f *testing.F) { fuzzFormat(f, "crpp", matrixSamples) }

// FuzzTable also overrules the layout, and the role of one column.
func FuzzTable(f *testing.F) {
	layouts := []string{"", "list", "ranks", "scores", "choices", "long", "transposed"}
	roles := strings.Fields("customer budget count list choice rank score product ignore")
	for at, s := range slices.Concat(ordinaryTables, badTables, typedLayouts, exportedLayouts, misreadings) {
		f.Add(s.file[:min(len(s.file), 1000)], uint8(0), uint8(0))
		f.Add(s.file[:min(len(s.file), 1000)], uint8(at), uint8(at%64))
	}
	f.Fuzz(func(t *testing.T, file string, layout, column uint8) {
		o := format.Options{Format: "csv", Layout: layouts[int(layout)%len(layouts)], Note: func(string) {}}
		if position := int(column) / len(roles); position > 0 {
			o.Columns = map[string]string{fmt.Sprint("#", position): roles[int(column)%len(roles)]}
		}
		checkAnyFile(t, file, o)
	})
}

// FuzzAnyFile is aimed at decoding, and at the choice of a reader.
func FuzzAnyFile(f *testing.F) {
	var seeds []sample
	for _, save := range savings {
		seeds = append(seeds, sample{file: save(cleanLists)})
	}
	fuzzFormat(f, "", seeds, goodJSON[:1], amplSamples[:1], matrixSamples[:1], []sample{{file: zipOf("xl/workbook.xml", 0)}})
}

// FuzzSheet changes the XML, since a changed archive only fails its checksum.
func FuzzSheet(f *testing.F) {
	book := repack(workbook(unchanged), func(xml string) string { f.Add(xml); return xml })
	f.Add(`<w><row><c t="inlineStr"><is><t>budget</t></is></c><c t="str"><v>preferences</v></c></row>` +
		`<row r="3"><c s="0"><f/><v>1.5</v></c><c r="B3" t="s"><v>1</v></c></row><mergeCell ref="A1:B1"/></w>`)
	f.Fuzz(func(t *testing.T, xml string) {
		checkAnyFile(t, repack(book, func(string) string { return xml }), format.Options{})
	})
}

func FuzzFolder(f *testing.F) {
	f.Add(cleanBudgets, cleanScores)
	f.Add("title\nann,\"1,5 €\"\n", "title\nx,ann\nbox,0\n")
	f.Fuzz(func(t *testing.T, budgets, scores string) {
		if _, err := oasys.Read(source.Text{Name: "f", Body: budgets}, source.Text{Name: "f", Body: scores}, 0, nil); err != nil {
			checkError(t, err)
		}
	})
}

// FuzzCSV wants the cells that encoding/csv finds, wherever that takes the file.
func FuzzCSV(f *testing.F) {
	f.Add("a,\"b,\"\"c\"\"\n\", d\n\n,\n'=1,\"\"")
	f.Fuzz(func(t *testing.T, file string) {
		strict := csv.NewReader(strings.NewReader(file))
		strict.FieldsPerRecord = -1
		records, err := strict.ReadAll()
		if err != nil || strings.Contains(file, "\r") || len(file) > 10_000 {
			return
		}
		var got, want [][]string
		for _, record := range records {
			for at := range record {
				record[at] = escape.FromCell(strings.TrimSpace(record[at]))
			}
			if strings.Join(record, "") != "" {
				want = append(want, record)
			}
		}
		for row := range grid.CSV(source.Text{Body: file}, ',', len(file)+1).Rows {
			var cells []string
			for column := range row.Width {
				cells = append(cells, row.Cell(column).Text)
			}
			got = append(got, cells)
		}
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
