package xlsx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/limits"
)

// guard looks through a workbook before excelize does, which has few limits, and whose
// row iterator passes over damage without an error. It also notes what the workbook
// makes use of, since each question to excelize about a cell is slow.
type guard struct {
	room    int64           // the bytes that may still be unpacked
	spread  int64           // the cells of all sheets, counting the empty ones before each row's last
	ranges  int             // merged ranges and runs of columns, all of which excelize scans for each question
	links   map[string]bool // the sheets' ids and parts
	lengths []int           // of the shared strings
	uses    map[int]int64   // of each shared string

	styles      map[int]bool
	unusual     map[int]bool // the positions, in any sheet, of formulas, errors, dates and truth values
	unsaved     map[int]bool // those of formulas that have no saved value at all
	features    map[string]bool
	isWorkbook  bool
	part        string
	matters     bool // the part is one that cells depend on
	row, column int  // of the current cell, from 1
	kind        string
	valueless   bool     // it has a formula, and so far no value
	nest        []string // the names of the elements around the current token
}

// The features that the guard notes.
const (
	mergedCells   = "merged cells"
	hiddenColumns = "hidden columns"
	struckRuns    = "text that is struck out in part"
	decimalText   = "text that looks like a number with decimals"
)

func errUnpacked() error {
	return &limits.Error{What: "the workbook has too many bytes once unpacked", Limit: limits.UnpackedBytes, Advice: "use CSV"}
}

func errSpread(limit int64) error {
	return &limits.Error{What: "the workbook has too many cells, counting the empty ones between them", Limit: limit, Advice: "use CSV"}
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or cut off (%.200s); save it again, or save the sheet as CSV", cause.Error())
}

// inspect goes by the sizes that the parts declare. archive/zip holds them to it.
func inspect(data []byte) (*guard, error) {
	const leastCharge = 32 << 10 // Opening a part costs about as much as reading this many bytes.
	packed, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	g := &guard{
		room: limits.UnpackedBytes, links: map[string]bool{}, uses: map[int]int64{},
		styles: map[int]bool{}, unusual: map[int]bool{}, unsaved: map[int]bool{}, features: map[string]bool{},
	}
	for _, part := range packed.File {
		if g.room -= int64(min(max(part.UncompressedSize64, leastCharge), limits.UnpackedBytes+1)); g.room < 0 {
			return nil, errUnpacked()
		}
	}
	for _, part := range packed.File {
		if err := g.walk(part); err != nil && g.matters {
			return nil, err
		}
	}
	if !g.isWorkbook {
		return nil, errors.New("this zip archive is not an xlsx workbook; unpack it or, if it is an ods, xlsb or Numbers file, save it as xlsx or CSV")
	}
	for index, uses := range g.uses {
		if index < 0 || index >= len(g.lengths) {
			return nil, damaged(errors.New("a cell refers to a shared string that is not there"))
		}
		if g.room -= uses * int64(g.lengths[index]); g.room < 0 { // Each use is more text to read.
			return nil, errUnpacked()
		}
	}
	return g, nil
}

func (g *guard) walk(part *zip.File) error {
	g.part = strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
	g.matters, g.nest, g.row, g.column = path.Ext(g.part) == ".xml" && path.Dir(g.part) == "xl/worksheets", nil, 0, 0
	content, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close() //nolint:errcheck // It was only read.
	window := &io.LimitedReader{R: content}
	input := bufio.NewReader(window)
	decoder := xml.NewDecoder(input)
	for {
		window.N = limits.TagBytes
		token, err := decoder.RawToken()
		switch {
		case window.N == 0:
			return &limits.Error{What: "a tag or a text in the workbook has too many bytes", Limit: limits.TagBytes}
		case errors.Is(err, io.EOF) && len(g.nest) == 0:
			return nil
		case err != nil:
			return damaged(fmt.Errorf("%s: %w", part.Name, err))
		}
		err = g.take(token)
		if end, ok := token.(xml.EndElement); ok && err == nil && end.Name.Local == "c" && len(g.nest) > 0 && g.nest[len(g.nest)-1] == "row" {
			err = g.takePlainCells(input)
		}
		if err != nil {
			return err
		}
	}
}

// takePlainCells takes the cells such as <c r="B2" s="1"><v>7</v></c> that are next in the buffer.
// Most of a workbook is these, and the decoder, which never reads past an end tag, is slow at them.
func (g *guard) takePlainCells(input *bufio.Reader) error {
	const digits = "0123456789"
	for {
		buffered, _ := input.Peek(min(input.Buffered(), 64))
		rest := string(buffered)
		between := func(before, allowed, after string) string {
			inside, opens := strings.CutPrefix(rest, before)
			tail := strings.TrimLeft(inside, allowed)
			if !opens || len(tail) == len(inside) || !strings.HasPrefix(tail, after) {
				return ""
			}
			rest = tail[len(after):]
			return inside[:len(inside)-len(tail)]
		}
		name := between(`<c r="`, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"+digits, `"`)
		style, kind, value := between(` s="`, digits, `"`), between(` t="`, "ns", `"`), between(`><v>`, digits+".", `</v></c>`)
		if name == "" || value == "" {
			return nil
		}
		if err := g.advance(false, name, style, kind); err != nil {
			return err
		}
		g.text([]byte(value), "v")
		input.Discard(len(buffered) - len(rest)) //nolint:errcheck // The bytes are in the buffer.
	}
}

func (g *guard) take(token xml.Token) error {
	parent := ""
	if len(g.nest) > 0 {
		parent = g.nest[len(g.nest)-1]
	}
	switch t := token.(type) {
	case xml.StartElement:
		if g.nest = append(g.nest, t.Name.Local); len(g.nest) > limits.Nesting {
			return &limits.Error{What: "the workbook's XML is nested too deeply", Limit: limits.Nesting}
		}
		return g.start(t, parent)
	case xml.EndElement:
		if t.Name.Local != parent {
			return damaged(fmt.Errorf("</%s> closes <%s>", t.Name.Local, parent))
		}
		if g.nest = g.nest[:len(g.nest)-1]; parent == "c" && g.valueless {
			g.unsaved[g.here()], g.valueless = true, false
		}
	case xml.CharData:
		g.text(t, parent)
	}
	return nil
}

// here returns the position of the current cell.
func (g *guard) here() int { return (g.row-1)*limits.Columns + g.column - 1 }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (g *guard) start(e xml.StartElement, parent string) error {
	switch name := e.Name.Local; {
	case parent == "":
		g.isWorkbook = g.isWorkbook || name == "workbook"
		g.matters = g.matters || slices.Contains([]string{"workbook", "worksheet", "sst", "styleSheet", "Relationships"}, name)
	case name == "row" && parent == "sheetData", name == "c" && parent == "row":
		g.matters = true
		return g.advance(name == "row", attribute(e, "r"), attribute(e, "s"), attribute(e, "t"))
	case parent == "c" && name == "f":
		g.unusual[g.here()], g.valueless = true, true
	case parent == "c" && name == "v":
		g.valueless = false
	case name == "si" && g.part == "xl/sharedstrings.xml":
		g.lengths = append(g.lengths, 0)
	case name == "mergeCell":
		g.ranges, g.features[mergedCells] = g.ranges+1, true
	case name == "col" && parent == "cols":
		hidden, _ := strconv.ParseBool(attribute(e, "hidden"))
		g.ranges, g.features[hiddenColumns] = g.ranges+1, g.features[hiddenColumns] || hidden
	case name == "strike" && parent == "rPr":
		g.features[struckRuns] = true
	case name == "sheet" && parent == "sheets":
		return g.link("id " + attribute(e, "id"))
	case name == "Relationship" && strings.HasSuffix(attribute(e, "Type"), "/worksheet"):
		return g.link(strings.ToLower(path.Base(attribute(e, "Target"))))
	}
	return nil
}

// link refuses sheets that share a part, which would be read once for each.
func (g *guard) link(name string) error {
	if g.links[name] {
		return damaged(errors.New("two sheets are one part"))
	}
	g.links[name] = true
	return nil
}

// advance moves on to a row or a cell, which must come after the last.
func (g *guard) advance(isRow bool, name, style, kind string) (err error) {
	row, column := g.row, g.column+1
	if isRow {
		if row, column = g.row+1, 0; name != "" {
			row, err = strconv.Atoi(name)
		}
	} else if name != "" {
		column, row, err = excelize.CellNameToCoordinates(name)
	}
	switch {
	case err != nil || row > excelize.TotalRows || column > limits.Columns:
		return damaged(fmt.Errorf("a cell is outside a sheet's limit of %d rows and %d columns", excelize.TotalRows, limits.Columns))
	case column == 0 && row <= g.row, column > 0 && (row != g.row || column <= g.column):
		return damaged(fmt.Errorf("a cell of row %d is repeated or out of order", row))
	}
	g.spread += int64(row - g.row + max(column-g.column, 0))
	g.row, g.column, g.kind = row, column, kind
	if g.kind == "b" || g.kind == "d" || g.kind == "e" {
		g.unusual[g.here()] = true
	}
	if style != "" && column > 0 {
		n, err := strconv.Atoi(style)
		if g.styles[n] = true; err != nil {
			return damaged(fmt.Errorf("a cell of row %d has the style %q", row, style))
		}
	}
	if g.spread > limits.FileBytes {
		return errSpread(limits.FileBytes)
	}
	return nil
}

func (g *guard) text(text []byte, parent string) {
	switch {
	case parent == "v" && g.kind == "s":
		index, err := strconv.Atoi(string(bytes.TrimSpace(text)))
		if err != nil {
			index = -1
		}
		g.uses[index]++
	case parent == "t" || parent == "v" && g.kind == "str":
		if g.part == "xl/sharedstrings.xml" && len(g.lengths) > 0 {
			g.lengths[len(g.lengths)-1] += len(text)
		}
		if bytes.ContainsAny(text, ".eE") && len(bytes.Trim(text, "0123456789.eE+- ")) == 0 && bytes.ContainsAny(text, "0123456789") {
			g.features[decimalText] = true
		}
	}
}
