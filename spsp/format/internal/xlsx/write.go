package xlsx

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/limits"
)

const (
	schemas     = "http://schemas.openxmlformats.org/"
	mainSchema  = schemas + "spreadsheetml/2006/main"
	linkSchema  = schemas + "officeDocument/2006/relationships"
	contentType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	linksStart  = `<Relationships xmlns="` + schemas + `package/2006/relationships"><Relationship Id="rId1" Type="` + linkSchema
	cellLength  = 32_767 // the most UTF-16 units in one of Excel's cells
)

// writtenParts are the least that a workbook has. The last is the start of its sheet.
var writtenParts = [][2]string{
	{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + contentType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + contentType + `worksheet+xml"/></Types>`},
	{"_rels/.rels", linksStart + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + mainSchema + `" xmlns:r="` + linkSchema + `">` +
		`<sheets><sheet name="` + grid.WrittenSheet + `" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	{"xl/_rels/workbook.xml.rels", linksStart + `/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`},
	{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + mainSchema + `"><sheetData>`},
}

// Write writes a workbook of one sheet. Text is stored as text, never as a formula.
// So is a number with more digits than a spreadsheet keeps.
func Write(w io.Writer, rows iter.Seq[[]grid.Cell]) error {
	packed, out := zip.NewWriter(w), bufio.NewWriter(nil)
	for _, part := range writtenParts { // The date is fixed so that the bytes never change.
		content, err := packed.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(content, xml.Header+part[1]); err != nil {
			return err
		}
		out.Reset(content)
	}
	at, size := 0, 0
	for row := range rows {
		out.WriteString(`<row r="` + strconv.Itoa(at/limits.Columns+1) + `">`)
		for column, cell := range row {
			var rest string
			switch {
			case cell.Text == "":
				continue
			case len(cell.Text) > cellLength && len(utf16.Encode([]rune(cell.Text))) > cellLength:
				return &limits.Error{What: "the cell " + cell.String() + " has too many characters", Limit: cellLength}
			case cell.Kind == grid.Number && len(strings.Trim(strings.Replace(cell.Text, ".", "", 1), "0")) <= digitsKept:
				rest = `"><v>` + cell.Text + `</v></c>`
			default:
				rest = `" t="inlineStr"><is><t xml:space="preserve">` + withEscapes(cell.Text) + `</t></is></c>`
			}
			if size += len(rest); size > limits.UnpackedBytes {
				return errUnpacked
			}
			out.WriteString(`<c r="` + cellName(at+column) + rest)
		}
		out.WriteString(`</row>`)
		at += limits.Columns
	}
	out.WriteString(`</sheetData></worksheet>`)
	return cmp.Or(out.Flush(), packed.Close())
}

// withEscapes returns text as XML, with _x001B_ for a character that XML cannot hold.
func withEscapes(text string) string {
	var out strings.Builder
	for at, r := range text {
		switch {
		case r < ' ' && r != '\n' && r != '\t', r == 0xFFFE, r == 0xFFFF, strings.HasPrefix(text[at:], "_x"):
			fmt.Fprintf(&out, "_x%04X_", r)
		case r == '<' || r == '>' || r == '&':
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
