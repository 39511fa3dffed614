package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
)

// fill puts the clean table in a sheet, at B3.
func fill(f *excelize.File, sheet string) error {
	_, err := f.NewSheet(sheet)
	return errors.Join(err, f.SetCellValue(sheet, "A1", "A survey"),
		f.SetSheetRow(sheet, "B3", &[]any{"Customer", "Budget", "café", "box"}),
		f.SetSheetRow(sheet, "B4", &[]any{"Zoë", 1234.5, 1, "2"}),
		f.SetSheetRow(sheet, "B6", &[]any{"Bob", "12", nil, 1}))
}

// workbook has excelize write the clean table in the sheet S, after a change.
func workbook(change func(*excelize.File) error) string {
	f := excelize.NewFile()
	if err := errors.Join(fill(f, "S"), change(f)); err != nil {
		panic(err)
	}
	return must(f.WriteToBuffer()).String()
}

func unchanged(*excelize.File) error { return nil }

func styled(style *excelize.Style) string {
	return workbook(func(f *excelize.File) error { return f.SetCellStyle("S", "C4", "C4", must(f.NewStyle(style))) })
}

// repack rewrites the XML of the sheet S.
func repack(book string, change func(string) string) string {
	var out bytes.Buffer
	packed := zip.NewWriter(&out)
	for _, part := range must(zip.NewReader(strings.NewReader(book), int64(len(book)))).File {
		content := string(must(io.ReadAll(must(part.Open()))))
		if part.Name == "xl/worksheets/sheet2.xml" {
			content = change(content)
		}
		must(io.WriteString(must(packed.CreateHeader(&zip.FileHeader{Name: part.Name})), content))
	}
	if err := packed.Close(); err != nil {
		panic(err)
	}
	return out.String()
}

func TestWorkbooks(t *testing.T) {
	plain := workbook(unchanged)
	two := workbook(func(f *excelize.File) error { return errors.Join(fill(f, "T"), f.SetCellValue("T", "B4", "Ann")) })
	budget := func(cell string) string {
		return repack(plain, func(xml string) string { return edit(xml, `<c r="C4"><v>1234.5</v></c>`, cell) })
	}
	checkSamples(t, format.Options{}, []sample{
		{"plain", plain, clean},
		{"currency format", styled(&excelize.Style{CustomNumFmt: new(`[$USD-409]\ #,##0" days"`)}), clean},
		{"rich text", workbook(func(f *excelize.File) error {
			return f.SetCellRichText("S", "B4", []excelize.RichTextRun{{Text: "Z", Font: &excelize.Font{Bold: true}}, {Text: "oë"}})
		}), clean},
		{"merged title", workbook(func(f *excelize.File) error { return f.MergeCell("S", "A1", "E1") }), clean},
		{"hidden twin", workbook(func(f *excelize.File) error { return errors.Join(fill(f, "T"), f.SetSheetVisible("T", false)) }), "error f: …--sheet 'S'…"},
		{"binary noise", budget(`<c r="C4"><v>29.100000000000001</v></c>`), "…Zoë 29.1 …"},
		{"thousandths", budget(`<c r="C4"><v>1.234</v></c>`), "…Zoë 1.234 …"},
		{"formula", budget(`<c r="C4"><f>0.1+0.2</f><v>0.30000000000000004</v></c>`), "…Zoë 0.3 …"},
		{"no address", budget(`<c t="inlineStr"><is><t>7</t><rPh><t>1</t></rPh></is></c>`), "…Zoë 7 …"},

		{"ambiguous text", budget(`<c r="C4" t="str"><v>1,234</v></c>`), "error f:S!C4: …ambiguous…"},
		{"plain cell repeated", budget(`<c r="C4"><v>1</v></c><c r="C4"><v>2</v></c>`), "error …repeated…"},
		{"plain cell off the sheet", budget(`<c r="ZZZZ4"><v>1</v></c>`), "error …outside the sheet…"},
		{"plain cell with no string", budget(`<c r="C4" t="s"><v>999</v></c>`), "error …shared string that is not there…"},
		{"no value", budget(`<c r="C4"><f>ROUND(1.5,0)</f></c>`), "error f:S!C4: …saved without its value…"},
		{"error value", budget(`<c r="C4" t="e"><v>#REF!</v></c>`), `error f:S!C4: …"#REF!"…`},
		{"truth value", budget(`<c r="C4" t="b"><v>1</v></c>`), `error f:S!C4: …"TRUE"…`},
		{"empty", budget(""), "error f:S!C4: …has no budget…"},
		{"date", styled(&excelize.Style{NumFmt: 16}), "error f:S!C4: …formatted as a date…"},
		{"own date format", styled(&excelize.Style{CustomNumFmt: new(`[$-407]dd\.mmm`)}), "error f:S!C4: …formatted as a date…"},
		{"merged ranks", workbook(func(f *excelize.File) error { return f.MergeCell("S", "D4", "E4") }), "error f:S!D4: …merged…"},
		{"tie", workbook(func(f *excelize.File) error { return f.SetCellValue("S", "E4", 1) }), `error f:S!E4: customer "Zoë" has a tie…`},
		{"far cell", workbook(func(f *excelize.File) error { return f.SetCellValue("S", "XFD6", "x") }), "error f:S!XFD6: …no heading…"},
		{"two sheets", two, `error f: …"S" and "T"…--sheet…`},
		{"cut file", plain[:len(plain)/2], "error f: the workbook is damaged…"},
		{"cut sheet", repack(plain, func(xml string) string { return xml[:strings.Index(xml, `<row r="6"`)] }), "error f: the workbook is damaged…"},
		{"deep", budget(strings.Repeat("<a>", 100)), "error f: …limit of 32"},
		{"long tag", budget("<a " + strings.Repeat(`a="" `, limits.TagBytes/4)), "error f: …limit of 1048576"},
		{"bomb", withSize(plain, 5<<30), fmt.Sprintf("error f: …unpacked, past the limit of %d…", limits.UnpackedBytes)},
		{"other archive", zipOf("content.xml", 0), "error f: this zip archive is not an xlsx workbook…"},
	})
	checkSamples(t, format.Options{Sheet: "t"}, []sample{
		{"chosen", two, "café box | Ann …"},
		{"absent", plain, `error f: there is no sheet "t"; …"Sheet1" and "S"`},
		{"no workbook", cleanLists, "error f: a text file has no sheets…"},
	})
}

func TestWhatAWorkbookDoesNotShow(t *testing.T) {
	struck := &excelize.Font{Strike: true}
	style := func(f *excelize.File, cell string, s excelize.Style) error {
		return f.SetCellStyle("S", cell, cell, must(f.NewStyle(&s)))
	}
	formula := func(value string, props excelize.CalcPropsOptions) string {
		return repack(workbook(func(f *excelize.File) error { return f.SetCalcProps(&props) }), func(xml string) string {
			return edit(xml, `<v>1234.5</v>`, `<f>B1*2</f><v>`+value+`</v>`)
		})
	}
	checkSamples(t, format.Options{}, []sample{
		{"a product called count, as written", workbook(func(f *excelize.File) error {
			return errors.Join(f.DeleteSheet("S"), f.SetSheetName("Sheet1", "customers"), f.SetSheetRow("customers", "A1", &[]any{"customer", "budget", "a", "b", "count"}),
				f.SetSheetRow("customers", "A2", &[]any{"x", 1, 1, 2, 3}), f.SetSheetRow("customers", "A3", &[]any{"y", 1, 1, nil, 2}))
		}), "a b count | x 1 a>b>count | y 1 a>count"},
		{"hidden row", workbook(func(f *excelize.File) error { return f.SetRowVisible("S", 6, false) }), "error f:S!B6: …so it may not be meant…--verbatim…"},
		{"hidden column", workbook(func(f *excelize.File) error { return f.SetColVisible("S", "D", false) }), "error f:S!D3: …hidden column…\nf:S!D4: …"},
		{"hidden margin", workbook(func(f *excelize.File) error { return f.SetColVisible("S", "A", false) }), clean},
		{"struck budget", styled(&excelize.Style{Font: struck}), "error f:S!C4: …so it may not be meant…--verbatim…"},
		{"struck heading", workbook(func(f *excelize.File) error { return style(f, "E3", excelize.Style{Font: struck}) }), "error f:S!E3: …so it may not be meant…--verbatim…"},
		{"struck in part", workbook(func(f *excelize.File) error {
			return f.SetCellRichText("S", "B4", []excelize.RichTextRun{{Text: "Z", Font: struck}, {Text: "oë"}})
		}), "error f:S!B4: …so it may not be meant…--verbatim…"},
		{"stock elsewhere", workbook(func(f *excelize.File) error { return f.SetSheetRow("Sheet1", "A1", &[]any{"box", 2}) }), "error f: …--sheet 'S'…"},
		{"prose elsewhere", workbook(func(f *excelize.File) error { return f.SetCellValue("Sheet1", "A1", "Asked at the door") }), clean},
		{"time and date", workbook(func(f *excelize.File) error {
			return errors.Join(f.SetSheetRow("S", "D3", &[]any{0.75, 46082}), style(f, "D3", excelize.Style{NumFmt: 20}), style(f, "E3", excelize.Style{NumFmt: 14}))
		}), "18:00 2026-03-01 | …"},
		{"placeholder", formula("0", excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}), "error f:S!C4: …saved without its value…"},
		{"never calculated", formula("0", excelize.CalcPropsOptions{CalcOnSave: new(false)}), "error f:S!C4: …saved without its value…"},
		{"true 0", formula("0", excelize.CalcPropsOptions{}), "…Zoë 0 …"},
		{"given value", formula("7", excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}), "…Zoë 7 …"},
		{"long and merged", workbook(func(f *excelize.File) error {
			return errors.Join(f.SetSheetRow("S", "D3", &[]any{"product", "rank"}), f.SetSheetRow("S", "D4", &[]any{"café", 1}), f.SetSheetRow("S", "D5", &[]any{"box", 2}),
				f.SetCellValue("S", "D6", "box"), f.MergeCell("S", "B4", "B5"), f.MergeCell("S", "C4", "C5"))
		}), clean},
	})
}

// Each number format is a date here if excelize shows it as one.
func TestDatesAgainstExcelize(t *testing.T) {
	var styles []excelize.Style
	for _, n := range []int{0, 1, 2, 3, 4, 11, 14, 15, 16, 17, 18, 19, 20, 21, 22, 37, 40, 44, 45, 47, 49} {
		styles = append(styles, excelize.Style{NumFmt: n})
	}
	for _, code := range []string{`d-mmm`, `[$-409]h:mm AM/PM`, `yyyy"y"`, `"days: "0`, `0\ \h`, `[Red]0.00`, `General" m"`, `_-* #,##0_-;\-0`, `#,##0.00\ [$€-407]`} {
		styles = append(styles, excelize.Style{CustomNumFmt: &code})
	}
	for _, style := range styles {
		book := styled(&style)
		shown := must(must(excelize.OpenReader(strings.NewReader(book))).GetCellValue("S", "C4"))
		isNumber := strings.Contains(strings.NewReplacer(",", "", ".", "").Replace(shown), "123")
		if got := outcome(book, format.Options{}); isNumber != (got == clean) {
			t.Errorf("a cell that shows %q gives %s", shown, got)
		}
	}
}

func TestWorkbookLimits(t *testing.T) {
	with := func(book, rows, merged string) string {
		return repack(book, func(xml string) string { return edit(xml, "</sheetData>", rows+"</sheetData>"+merged) })
	}
	plain := workbook(unchanged)
	checkSamples(t, format.Options{}, []sample{
		{"rows out of order", with(plain, `<row r="5"/>`, ""), "error f: …damaged…out of order…"},
		{"missing string", with(plain, `<row r="7"><c r="B7" t="s"><v>99</v></c></row>`, ""), "error f: …damaged…shared string…"},
		{"bad style", with(plain, `<row r="7"><c r="B7" s="x"/></row>`, ""), "error f: …damaged…style…"},
		{"crossed tags", with(plain, `<row r="7"><c></row></c>`, ""), "error f: …damaged…closed by…"},
	})
}

// withSize makes the sheet S claim a size.
func withSize(book string, size uint64) string {
	var out bytes.Buffer
	packed := zip.NewWriter(&out)
	for _, part := range must(zip.NewReader(strings.NewReader(book), int64(len(book)))).File {
		if part.Name == "xl/worksheets/sheet2.xml" {
			part.UncompressedSize64 = size
		}
		if err := packed.Copy(part); err != nil {
			panic(err)
		}
	}
	if err := packed.Close(); err != nil {
		panic(err)
	}
	return out.String()
}

// zipOf returns an archive with one part, which claims the given size.
func zipOf(name string, size uint64) string {
	var out bytes.Buffer
	packed := zip.NewWriter(&out)
	must(packed.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size}))
	if err := packed.Close(); err != nil {
		panic(err)
	}
	return out.String()
}

func TestExcelizeReadsOurWorkbook(t *testing.T) {
	in := must(format.Read(strings.NewReader(`{"products": ["=1+1", "<&\u001b_x0041_"], "customers": [
		{"name": "@x", "budget": 29.5, "preferences": ["=1+1"]},
		{"name": "007", "budget": 123456789012345678, "preferences": []}]}`), "f"))
	f := must(excelize.OpenReader(strings.NewReader(written(t, in, "xlsx", "ranks"))))
	want := [][]string{{"customer", "budget", "=1+1", "<&\x1b_x0041_"}, {"@x", "29.5", "1"}, {"007", "123456789012345678"}}
	if got := must(f.GetRows("customers", excelize.Options{RawCellValue: true})); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, want %q", got, want)
	}
	if formula := must(f.GetCellFormula("customers", "C1")); formula != "" {
		t.Errorf("a name became the formula %q", formula)
	}
}

// A value in the same place of another sheet is not this formula's, whichever is stored first.
func TestAnUnsavedFormulaIsRefusedWhateverOtherSheetsHold(t *testing.T) {
	for table, notes := range map[string]string{"Sheet1": "Other", "Other": "Sheet1"} {
		f := excelize.NewFile()
		must(f.NewSheet("Other"))
		if err := errors.Join(
			f.SetSheetRow(table, "A1", &[]any{"preferences", "budget"}), f.SetSheetRow(table, "A3", &[]any{"box", 5}),
			f.SetCellFormula(table, "A2", `"box"&" > stalls"`), f.SetCellValue(table, "B2", 10), f.SetCellValue(notes, "A2", "note"),
		); err != nil {
			t.Fatal(err)
		}
		if in, err := format.Read(must(f.WriteToBuffer()), "f"); err == nil {
			t.Errorf("%s was read as %s", table, show(in))
		} else if !strings.Contains(err.Error(), "saved without its value") {
			t.Error(err)
		}
	}
}

func TestAMergedBudgetKeepsItsFormat(t *testing.T) {
	book := workbook(func(f *excelize.File) error {
		return errors.Join(f.SetSheetRow("S", "D3", &[]any{"product", "rank"}), f.SetSheetRow("S", "D4", &[]any{"café", 1}), f.SetSheetRow("S", "D5", &[]any{"box", 2}),
			f.SetCellValue("S", "D6", "box"), f.MergeCell("S", "C4", "C5"), f.SetCellStyle("S", "C4", "C4", must(f.NewStyle(&excelize.Style{NumFmt: 9}))))
	})
	checkOutcome(t, "percent", outcome(book, format.Options{}), "error f:S!C4: …percentage…")
}
