// Package xlsx reads and writes the cells of a workbook (ECMA-376, SpreadsheetML).
//
// excelize checks it in the tests, but is not used here. Its tables take several
// milliseconds to build whenever the program starts, and its row iterator ends
// without an error where a sheet's XML is damaged, which would drop customers.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"example.com/spsp/spsp/limits"
)

// Recognize reports whether data begins like a zip archive, as a workbook does.
func Recognize(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// archive holds the parts of a workbook by their names in lower case.
type archive struct {
	parts map[string]*zip.File
	room  int64 // the bytes that may still be read
}

func errUnpacked() error {
	return &limits.Error{What: "the workbook has too many bytes once unpacked", Limit: limits.UnpackedBytes, Advice: "use CSV"}
}

// openArchive goes by the sizes that the parts declare. archive/zip holds them to it.
func openArchive(data []byte) (*archive, error) {
	packed, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	a := &archive{parts: map[string]*zip.File{}, room: limits.UnpackedBytes}
	var total uint64
	for _, part := range packed.File {
		if total += min(part.UncompressedSize64, limits.UnpackedBytes+1); total > limits.UnpackedBytes {
			return nil, errUnpacked()
		}
		a.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	return a, nil
}

func damaged(cause error) error {
	return fmt.Errorf("the workbook is damaged or cut off (%.200s); save it again, or save the sheet as CSV", cause.Error())
}

// visitor takes the XML of a part. Any of its functions may be nil.
type visitor struct {
	start func(e element) error
	text  func(inside string, text []byte)
	end   func(name string) error
}

// element is a start tag. Namespaces are left aside, since the strict and the
// transitional forms of the format differ only in them.
type element struct {
	name, parent string
	attributes   []xml.Attr
}

func (e element) get(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// walk hands the named part to v.
func (a *archive) walk(name string, v visitor) error {
	const leastCharge = 32 << 10 // Opening a part costs about as much as reading this many bytes.
	part, ok := a.parts[strings.ToLower(name)]
	if !ok {
		return damaged(fmt.Errorf("it has no part %q", name))
	}
	if a.room -= max(int64(part.UncompressedSize64), leastCharge); a.room < 0 { // Many sheets may name one part.
		return errUnpacked()
	}
	content, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close() //nolint:errcheck // It was only read.
	window := &io.LimitedReader{R: content}
	decoder := xml.NewDecoder(window)
	var open []string
	for {
		window.N = limits.TagBytes
		token, err := decoder.RawToken()
		switch {
		case window.N == 0:
			return &limits.Error{What: "a tag or a text in the workbook has too many bytes", Limit: limits.TagBytes}
		case errors.Is(err, io.EOF) && len(open) == 0:
			return nil
		case err != nil:
			return damaged(fmt.Errorf("%s: %w", name, err))
		}
		if open, err = v.take(token, open); err != nil {
			return err
		}
	}
}

// take passes on one token. open holds the names of the elements around it.
func (v visitor) take(token xml.Token, open []string) (_ []string, err error) {
	parent := ""
	if len(open) > 0 {
		parent = open[len(open)-1]
	}
	switch t := token.(type) {
	case xml.StartElement:
		if len(open) == limits.Nesting {
			return nil, &limits.Error{What: "the workbook's XML is nested too deeply", Limit: limits.Nesting}
		}
		if open = append(open, t.Name.Local); v.start != nil {
			err = v.start(element{t.Name.Local, parent, t.Attr})
		}
	case xml.EndElement:
		if len(open) == 0 || t.Name.Local != parent {
			return nil, damaged(fmt.Errorf("</%s> closes <%s>", t.Name.Local, parent))
		}
		if open = open[:len(open)-1]; v.end != nil {
			err = v.end(parent)
		}
	case xml.CharData:
		// rPh holds a guide to pronunciation, which is not part of the text.
		if v.text != nil && len(open) >= 2 && open[len(open)-2] != "rPh" {
			v.text(parent, t)
		}
	}
	return open, err
}

// links returns the parts to which the named one refers: each under its id, and
// also under the last word of its type, such as "styles".
func (a *archive) links(name string) (map[string]string, error) {
	folder, file := path.Split(name)
	links := map[string]string{}
	return links, a.walk(folder+"_rels/"+file+".rels", visitor{start: func(e element) error {
		if target := e.get("Target"); e.name == "Relationship" {
			if !path.IsAbs(target) {
				target = path.Join(folder, target)
			}
			target = strings.TrimPrefix(target, "/")
			links["id "+e.get("Id")], links[path.Base(e.get("Type"))] = target, target
		}
		return nil
	}})
}
