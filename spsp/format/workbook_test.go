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
		{"hidden twin", workbook(func(f *excelize.File) error { return errors.Join(fill(f, "T"), f.SetSheetVisible("T", false)) }), "f: warning: …only \"S\" is read…\n" + clean},
		{"binary noise", budget(`<c r="C4"><v>29.100000000000001</v></c>`), "…Zoë 29.1 …"},
		{"thousandths", budget(`<c r="C4"><v>1.234</v></c>`), "…Zoë 1.234 …"},
		{"formula", budget(`<c r="C4"><f>0.1+0.2</f><v>0.30000000000000004</v></c>`), "…Zoë 0.3 …"},
		{"no address", budget(`<c t="inlineStr"><is><t>7</t><rPh><t>1</t></rPh></is></c>`), "…Zoë 7 …"},

		{"ambiguous text", budget(`<c r="C4" t="str"><v>1,234</v></c>`), "error f:S!C4: …ambiguous…"},
		{"no value", budget(`<c r="C4"><f>1+1</f></c>`), "error f:S!C4: …saved without its value…"},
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
