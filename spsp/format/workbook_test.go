package format_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"io"
	"math"
	"math/rand/v2"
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

// TestComputedFormulas sets excelize's arithmetic against Go's.
func TestComputedFormulas(t *testing.T) {
	random, plain := rand.New(rand.NewPCG(1, 2)), workbook(unchanged)
	var expression func(depth int) string
	expression = func(depth int) string {
		if depth == 0 {
			return fmt.Sprintf("%d.5", random.IntN(9))
		}
		form := []string{"%s%c%s", "(%s%c%s)"}[random.IntN(2)]
		return fmt.Sprintf(form, expression(depth-1), "+-*/"[random.IntN(4)], expression(random.IntN(depth)))
	}
	for range 40 {
		formula := "100000+" + expression(3)
		exact, err := types.Eval(token.NewFileSet(), nil, token.NoPos, formula)
		if err != nil { // It divides by zero.
			continue
		}
		book := repack(plain, func(xml string) string { return edit(xml, `<v>1234.5</v>`, "<f>"+formula+"</f>") })
		got, _ := must(format.Read(strings.NewReader(book), "f")).Customers()[0].Budget.Rat().Float64()
		if want, _ := constant.Float64Val(exact.Value); math.Abs(got-want) > 1e-8 {
			t.Errorf("%s is %v, want %v", formula, got, want)
		}
	}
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
		{"hidden twin", workbook(func(f *excelize.File) error { return errors.Join(fill(f, "T"), f.SetSheetVisible("T", false)) }), "f: warning: …only \"S\" is read…\n" + clean},
		{"binary noise", budget(`<c r="C4"><v>29.100000000000001</v></c>`), "…Zoë 29.1 …"},
		{"thousandths", budget(`<c r="C4"><v>1.234</v></c>`), "…Zoë 1.234 …"},
		{"formula", budget(`<c r="C4"><f>0.1+0.2</f><v>0.30000000000000004</v></c>`), "…Zoë 0.3 …"},
		{"no address", budget(`<c t="inlineStr"><is><t>7</t><rPh><t>1</t></rPh></is></c>`), "…Zoë 7 …"},

		{"ambiguous text", budget(`<c r="C4" t="str"><v>1,234</v></c>`), "error f:S!C4: …ambiguous…"},
		{"computed", budget(`<c r="C4"><f>(0.1 + $D$4)*3-1-4/2/4</f></c>`), "…Zoë 1.8 …"},
		{"plain cell repeated", budget(`<c r="C4"><v>1</v></c><c r="C4"><v>2</v></c>`), "error …repeated or out of order…"},
		{"plain cell off the sheet", budget(`<c r="ZZZZ4"><v>1</v></c>`), "error …outside a sheet's limit…"},
		{"plain cell with no string", budget(`<c r="C4" t="s"><v>999</v></c>`), "error …shared string that is not there…"},
		{"of itself", budget(`<c r="C4"><f>C4+1</f></c>`), "error f:S!C4: …saved without its value…"},
		{"of text", budget(`<c r="C4"><f>B4+1</f></c>`), "error f:S!C4: …saved without its value…"},
		{"by zero", budget(`<c r="C4"><f>1/0</f></c>`), "error f:S!C4: …saved without its value…"},
		{"brackets", budget(`<c r="C4"><f>1)+(2</f></c>`), "error f:S!C4: …saved without its value…"},
		{"no value", budget(`<c r="C4"><f>ROUND(1.5,0)</f></c>`), "error f:S!C4: …saved without its value…"},
		{"error value", budget(`<c r="C4" t="e"><v>#REF!</v></c>`), `error f:S!C4: …"#REF!"…`},
		{"truth value", budget(`<c r="C4" t="b"><v>1</v></c>`), `error f:S!C4: …"TRUE"…`},
		{"empty", budget(""), "error f:S!C4: …has no budget…"},
		{"date", styled(&excelize.Style{NumFmt: 16}), "error f:S!C4: …formatted as a date…"},
		{"own date format", styled(&excelize.Style{CustomNumFmt: new(`[$-407]dd\.mmm`)}), "error f:S!C4: …formatted as a date…"},
		{"merged ranks", workbook(func(f *excelize.File) error { return f.MergeCell("S", "D4", "E4") }), "error f:S!D4: …merged…"},
		{"tie", workbook(func(f *excelize.File) error { return f.SetCellValue("S", "E4", 1) }), `error f:S!E4: customer "Zoë" has a tie…`},
		{"far cell", workbook(func(f *excelize.File) error { return f.SetCellValue("S", "XFD9", "x") }), "error f:S!XFD9: …no heading…"},
		{"two sheets", two, `error f: …"S" and "T"…--sheet`},
		{"cut file", plain[:len(plain)/2], "error f: the workbook is damaged…"},
		{"cut sheet", repack(plain, func(xml string) string { return xml[:strings.Index(xml, `<row r="6"`)] }), "error f: the workbook is damaged…"},
		{"deep", budget(strings.Repeat("<a>", 100)), "error f: …limit of 32"},
		{"long tag", budget("<a " + strings.Repeat(`a="" `, limits.TagBytes/4)), "error f: …limit of 1048576"},
		{"bomb", zipOf("xl/workbook.xml", 5<<30), fmt.Sprintf("error f: …unpacked, past the limit of %d…", limits.UnpackedBytes)},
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
		}), "…as a product…\na b count | x 1 a>b>count | y 1 a>count"},
		{"hidden row", workbook(func(f *excelize.File) error { return f.SetRowVisible("S", 6, false) }), "f:S!B6: warning: this row is hidden…\n" + clean},
		{"hidden column", workbook(func(f *excelize.File) error { return f.SetColVisible("S", "D", false) }), "f:S!D4: warning: …'café=ignore'\n" + clean},
		{"hidden margin", workbook(func(f *excelize.File) error { return f.SetColVisible("S", "A", false) }), clean},
		{"struck budget", styled(&excelize.Style{Font: struck}), "f:S!C4: warning: …struck out…\n" + clean},
		{"struck heading", workbook(func(f *excelize.File) error { return style(f, "E3", excelize.Style{Font: struck}) }), "f:S!E3: warning: …struck out…\n" + clean},
		{"struck in part", workbook(func(f *excelize.File) error {
			return f.SetCellRichText("S", "B4", []excelize.RichTextRun{{Text: "Z", Font: struck}, {Text: "oë"}})
		}), "f:S!B4: warning: …struck out…\n" + clean},
		{"stock elsewhere", workbook(func(f *excelize.File) error { return f.SetSheetRow("Sheet1", "A1", &[]any{"box", 2}) }), `f: warning: …only "S" is read…` + "\n" + clean},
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

func TestManyDates(t *testing.T) {
	book := workbook(func(f *excelize.File) (err error) {
		for k := range 1001 {
			err = errors.Join(err, f.SetSheetRow("S", fmt.Sprint("B", 7+k), &[]any{46082 + k, 1, 1}))
		}
		return errors.Join(err, f.SetCellStyle("S", "B7", "B1007", must(f.NewStyle(&excelize.Style{NumFmt: 14}))))
	})
	checkOutcome(t, "names", outcome(book, format.Options{}), clean+" | 2026-03-01 1 café | … | 2028-11-25 00:00:00 1 café")
}

func TestWorkbookLimits(t *testing.T) {
	with := func(book, rows, merged string) string {
		return repack(book, func(xml string) string { return edit(xml, "</sheetData>", rows+"</sheetData>"+merged) })
	}
	farCells := func(n int) string {
		var all strings.Builder
		for row := range n {
			fmt.Fprintf(&all, `<row r="%d"><c r="XFD%[1]d"><v>1</v></c></row>`, row+7)
		}
		return all.String()
	}
	plain := workbook(unchanged)
	checkSamples(t, format.Options{}, []sample{
		{"spread", with(plain, farCells(9000), ""), fmt.Sprintf("error f: …too many cells…%d…", limits.FileBytes)},
		{"spread with formats", with(styled(&excelize.Style{NumFmt: 16}), farCells(400), ""), fmt.Sprintf("error f: …too many cells…%d…", limits.WorkbookCells)},
		{"merged ranges", with(plain, "", "<mergeCells>"+strings.Repeat(`<mergeCell ref="G1:H1"/>`, 32_000)+"</mergeCells>"), fmt.Sprintf("error f: …steps…%d…", limits.WorkbookSteps)},
		{"rows out of order", with(plain, `<row r="5"/>`, ""), "error f: …damaged…out of order…"},
		{"missing string", with(plain, `<row r="7"><c r="B7" t="s"><v>99</v></c></row>`, ""), "error f: …damaged…shared string…"},
		{"bad style", with(plain, `<row r="7"><c r="B7" s="x"/></row>`, ""), "error f: …damaged…style…"},
		{"crossed tags", with(plain, `<row r="7"><c></row></c>`, ""), "error f: …damaged…closes…"},
	})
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
	f := must(excelize.OpenReader(strings.NewReader(written(t, in, format.XLSX, format.Ranks))))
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
			f.SetCellFormula(table, "A2", `"box"&" > stalls"`), f.SetCellValue(table, "B2", 10), f.SetCellValue(notes, "A2", 7),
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
