// Package xlsx reads and writes the cells of a workbook (ECMA-376, part 1), on archive/zip and encoding/xml.
//
// excelize, the usual library, does not serve: it has few limits, ends its rows without an error at damaged
// XML, and its initialisation adds over a millisecond to every command. The tests check against it.
// The lighter readers do not tell which cells are hidden, struck out or merged.
package xlsx

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"example.com/spsp/spsp/limits"
)

var errUnpacked = &limits.Error{What: "the workbook has too many bytes once unpacked", Limit: limits.UnpackedBytes, Advice: "use CSV"}

func damaged(format string, args ...any) error {
	return fmt.Errorf("the workbook is damaged or cut off (%.200s); save it again, or save the sheet as CSV", fmt.Sprintf(format, args...))
}

// archive is the parts of a workbook, by their [partName].
type archive struct {
	parts map[string]*zip.File
	spent uint64 // the bytes that have been read
	err   error  // the first, which ends all reading
}

func partName(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

func (a *archive) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

// spend counts bytes against the limit.
func (a *archive) spend(bytes uint64) {
	if a.spent += min(bytes, limits.UnpackedBytes+1); a.spent > limits.UnpackedBytes {
		a.fail(errUnpacked)
	}
}

// element is an element of XML that has just ended.
type element struct {
	xml.StartElement
	parent string
	text   []byte // after its last child; it lasts until the next element
}

func (e element) is(parent, name string) bool { return e.Name.Local == name && e.parent == parent }

func (e element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// number returns an attribute, which is usual if it is absent and -1 if it is no number.
func (e element) number(name string, usual int) int {
	if e.get(name) == "" {
		return usual
	}
	if n, err := strconv.Atoi(e.get(name)); err == nil {
		return n
	}
	return -1
}

func (e element) has(name string) bool { return e.get(name) == "1" || e.get(name) == "true" }

func (e element) denies(name string) bool { return e.get(name) != "" && !e.has(name) }

// walk visits the elements of a part, each after its children. It goes by the size that the
// part declares, to which archive/zip holds it.
func (a *archive) walk(name string, visit func(element)) {
	const leastCharge = 32 << 10 // Opening a part costs about as much as reading this many bytes.
	part := a.parts[name]
	if part == nil {
		a.fail(damaged("it has no part %q", name))
		return
	}
	a.spend(max(part.UncompressedSize64, leastCharge))
	content, err := part.Open()
	window := &io.LimitedReader{R: content}
	decoder, open, text := xml.NewDecoder(bufio.NewReader(window)), make([]xml.StartElement, 1), []byte(nil)
	for err == nil && a.err == nil {
		var token xml.Token
		window.N = limits.TagBytes
		token, err = decoder.Token()
		switch t := token.(type) {
		case xml.StartElement:
			open, text = append(open, t), text[:0]
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			visit(element{open[len(open)-1], open[len(open)-2].Name.Local, text})
			open, text = open[:len(open)-1], text[:0]
		}
		if window.N == 0 {
			a.fail(&limits.Error{What: "a tag or a text in the workbook has too many bytes", Limit: limits.TagBytes})
		} else if len(open) > limits.Nesting {
			a.fail(&limits.Error{What: "the workbook's XML is nested too deeply", Limit: limits.Nesting})
		}
	}
	if !errors.Is(err, io.EOF) {
		a.fail(damaged("%s: %v", name, err))
	}
}

// links returns the parts to which a part refers, by their kind, such as "styles", and the worksheets by their id.
func (a *archive) links(from string) map[string]string {
	folder, base := path.Split(from)
	targets := map[string]string{}
	a.walk(folder+"_rels/"+base+".rels", func(e element) {
		key, target := path.Base(e.get("Type")), partName(e.get("Target"))
		if key == "worksheet" {
			key = "#" + e.get("Id")
		}
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		targets[key] = strings.TrimPrefix(target, "/")
	})
	return targets
}
