// Package format reads and writes instances: as JSON, as tables in CSV, TSV or xlsx,
// and in the forms in which the field has published them. The content of a file
// decides how it is read, not its name.
//
// A file that cannot be read gives an error with a line for each fault, up to ten.
// A line has the place, the offending text and the mend. Where the mend names a flag
// of the spsp command, [Options] has a field for it. [Faults] takes the error apart. A
// refusal at a limit wraps a [*limits.Error].
package format

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/ampl"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/jsonfile"
	"example.com/spsp/spsp/format/internal/matrices"
	"example.com/spsp/spsp/format/internal/oasys"
	"example.com/spsp/spsp/format/internal/pricelist"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/format/internal/table"
	"example.com/spsp/spsp/limits"
)

// Format is a form of file, by the name that --input-format takes:
//
//   - "json"
//   - "csv", a table whose separator may also be ";", a tab or "|"; "tsv", one with tabs; "xlsx", one in a workbook
//   - "ampl", the data files of Gil Espinosa's thesis
//   - "crpp", Domínguez, Labbé and Marín's matrices with stock; "rppt", the same with one budget a customer
//   - "oasys", Jiménez-Cordero, Pineda and Morales's folders
//
// The last three are read, but not written.
type Format string

// Options settle what a file leaves open. The zero value leaves all to its content.
type Options struct {
	Format   Format
	Encoding string // of text with no byte-order mark, by its WHATWG label, such as "windows-1250"
	Sheet    string // the name of the sheet to read in a workbook
	Decimal  byte   // the decimal mark of a table: '.' or ','
	// Layout is the shape of a table, or "" for whichever fits:
	//
	//   - "list", a column "preferences" with cells such as "box > stalls"
	//   - "ranks", a column of ranks for each product; "scores", the same where the highest number is best
	//   - "choices", a column for each place in the list, which names a product
	//   - "long", a row for each customer and product
	//   - "transposed", any other with a column for each customer
	Layout string
	// Columns gives roles to a table's columns: "customer", "budget", "count", "list", "choice",
	// "rank", "score", "product" or "ignore". A key is a heading in any case, a position such as
	// "#3", or the question that headings such as "Question [Box]" share.
	Columns map[string]string
	// Verbatim takes every name and row of a table as it stands: none is a slip, a remark or a
	// comment, and hidden cells are read. A table that an earlier release wrote then always opens.
	Verbatim bool
	// Note, if not nil, is told in one line what was understood of a table: its layout, its
	// customers, its first products and the columns left out.
	Note func(message string)
	// Warn, if not nil, is told of a part of a file that is passed over. A table gives no warnings.
	Warn func(message string)
}

func (o Options) table() table.Options {
	return table.Options{Decimal: o.Decimal, Layout: o.Layout, Columns: o.Columns, Verbatim: o.Verbatim, Note: o.Note}
}

// ReadFile returns the instance in the file or the folder at path.
func ReadFile(path string) (*spsp.Instance, error) { return parse(Options{}.LoadFile(path)) }

// Read returns the instance in r. Errors call the file by name.
func Read(r io.Reader, name string) (*spsp.Instance, error) { return parse(Options{}.Load(r, name)) }

func parse(input *Input, err error) (*spsp.Instance, error) {
	if err != nil {
		return nil, err
	}
	return input.Instance()
}

// Instance parses the input.
func (input *Input) Instance() (*spsp.Instance, error) {
	o, text := input.options, input.text()
	format, err := input.format()
	if err := cmp.Or(o.table().Check(), err); err != nil {
		return nil, err
	}
	if !format.isTable() && format != "oasys" && (o.Layout != "" || len(o.Columns) > 0) {
		source.Place{File: input.Name}.Warnf(o.Warn, "this is no table, so --input-layout and --column have no effect")
	}
	switch format {
	case "json":
		return jsonfile.Read(text)
	case "ampl":
		return ampl.Read(text, o.Warn)
	case "crpp", "rppt":
		return matrices.Read(text, o.Warn)
	case "oasys":
		return oasys.Read(input.folder[0], input.folder[1], o.Decimal, o.Warn)
	case "csv", "tsv", "xlsx":
		sheet, err := input.sheet()
		if err != nil {
			return nil, err
		}
		return o.table().Read(input.Name, sheet)
	}
	return nil, fmt.Errorf("there is no format %q", format)
}

// Prices parses the input as prices for the products of in, and returns an amount for
// each product, or nil for one that has none and so is not offered. The input is one of:
//
//   - pairs, as in box=40,stalls=29.5, or lines such as "box: 40 €"
//   - JSON, as in {"box": 40, "stalls": null}, alone or under the key "prices"
//   - a table or a workbook with the columns "product" and "price", or with only those and no header
//
// So the JSON and the CSV of "spsp solve" are read as they are.
func (input *Input) Prices(in *spsp.Instance) ([]*spsp.Money, error) {
	text, sheets := input.text(), input.sheets
	if start := strings.TrimSpace(text.Body); sheets == nil && !opens(start, "{", `"`) && !opens(start, "{", "}") && !opens(start, "[", "{") {
		for _, separator := range []byte(grid.Separators) {
			sheets = append(sheets, grid.CSV(text, separator, limits.Columns))
		}
	}
	return pricelist.Read(text, sheets, in.Products(), input.options.Decimal)
}

func (f Format) isTable() bool { return f == "csv" || f == "tsv" || f == "xlsx" }

// format returns the one that the options name, or else the content shows.
func (input *Input) format() (Format, error) {
	o, kind, format := input.options, "a text file", Format("")
	if input.folder != nil {
		kind, format = "a folder", "oasys"
	} else if input.sheets != nil {
		kind, format = "a workbook", "xlsx"
	}
	switch t := input.text(); {
	case input.Binary != nil:
		return "", source.Errorf(input.Name, "this is a binary DIMACS graph, not an instance")
	case o.Format != "" && o.Format != format && (format != "" || o.Format == "oasys" || o.Format == "xlsx"):
		return "", source.Errorf(input.Name, "%s cannot be read as %s; leave out --input-format", kind, o.Format)
	case o.Sheet != "" && format != "xlsx":
		return "", source.Errorf(input.Name, "%s has no sheets; leave out --sheet", kind)
	case format != "":
		return format, nil
	case strings.TrimSpace(t.Body) == "":
		return "", t.Errorf(0, `the file is empty; write an instance, such as {"customers": [{"budget": 10, "preferences": ["a"]}]}`)
	case o.Format == "":
		return o.recognize(t)
	}
	return o.Format, nil
}

// sheet returns the table in a workbook or in a text.
func (input *Input) sheet() (*grid.Sheet, error) {
	switch o := input.options; {
	case input.sheets != nil:
		return o.table().Choose(input.Name, input.sheets, o.Sheet)
	case o.Format == "tsv":
		return grid.CSV(input.text(), '\t', limits.Columns), nil
	}
	sheet, _ := input.options.table().Split(input.text())
	return sheet, nil
}

// text drops the lines of backticks that come along with text copied from
// Markdown. The other lines keep their numbers.
func (input *Input) text() source.Text {
	inside, closed := strings.CutSuffix(strings.TrimRight(input.Text, " \n"), "\n```")
	if at := strings.IndexByte(inside, '\n'); closed && at >= 0 && strings.HasPrefix(inside, "```") {
		return source.Text{Name: input.Name, Body: inside[at:]}
	}
	return source.Text{Name: input.Name, Body: input.Text}
}

// opens reports whether text starts with a bracket and, after any spaces, with next.
func opens(text, bracket, next string) bool {
	rest, ok := strings.CutPrefix(text, bracket)
	return ok && strings.HasPrefix(strings.TrimSpace(rest), next)
}

// recognize tries the sure signs first. A table may have any title, so the looser
// signs count only where there is no header.
func (o Options) recognize(t source.Text) (Format, error) {
	start := strings.TrimSpace(t.Body)
	switch {
	case opens(start, "{", `"`) || opens(start, "[", "{") || strings.HasPrefix(start, "[["):
		return "json", nil
	case ampl.Recognize(t.Body):
		return "ampl", nil
	case matrices.Recognize(t.Body):
		return "crpp", nil
	}
	_, likeTable := o.table().Split(t)
	start = start[:min(len(start), limits.HeaderBytes)]
	first, _, _ := strings.Cut(start, "\n")
	switch {
	case strings.HasPrefix(start, ";0;1") && !likeTable || strings.HasPrefix(start, ";budgets\n"):
		return "", t.Errorf(0, "%s begins one of the two files of an instance; name the folder that holds %s and %s", source.Quote(first), oasys.BudgetsFile, oasys.SatisfactionFile)
	case likeTable && !strings.Contains(start, `"customers":`):
		return "csv", nil
	case start[0] == '{' || start[0] == '[' || strings.Contains(start, `"customers"`):
		return "json", nil
	case strings.Contains("\n"+start, "\np edge ") || strings.Contains("\n"+start, "\np col "):
		return "", t.Errorf(0, "this is a DIMACS graph, not an instance; package intersection/problem reads it")
	case strings.Contains(start, "param ") && strings.Contains(start, ":="):
		return "ampl", nil
	case strings.ContainsAny(start, grid.Separators):
		return "csv", nil
	}
	return "", t.Errorf(len(t.Body)-len(strings.TrimLeftFunc(t.Body, unicode.IsSpace)), `%s begins no format that is known; give JSON, a table with the header "customer,budget,preferences", `+
		"or a published instance, or name the format with --input-format", source.Quote(first))
}
