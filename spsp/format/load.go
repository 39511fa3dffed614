package format

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/spsp/internal/infile"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/oasys"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/format/internal/xlsx"
)

// Input is a file that has been loaded and decoded, but not yet parsed. It serves
// callers that also take text which is not an instance, such as a graph.
type Input struct {
	// Name is what errors call the file.
	Name string
	// Text is the content as UTF-8, with "\n" ending its lines and no byte-order
	// mark. It is empty for a folder, a workbook or a binary file.
	Text string
	// Binary is the content of a graph in DIMACS's binary format.
	Binary []byte

	options Options
	sheets  []*grid.Sheet // of a workbook
	folder  []source.Text // the budgets and the scores
}

// LoadFile loads the file or the folder at path.
func (o Options) LoadFile(path string) (*Input, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return o.loadFolder(path)
	}
	return o.loadFile(path)
}

func (o Options) loadFile(path string) (*Input, error) {
	data, err := infile.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return o.decode(data, path)
}

// Load loads all of r, which may be gzipped, up to limits.FileBytes. Text may be UTF-8,
// UTF-16 or Windows-1252, with any line ends. Errors call the file by name.
func (o Options) Load(r io.Reader, name string) (*Input, error) {
	data, err := infile.Read(r, name)
	if err != nil {
		return nil, err
	}
	return o.decode(data, name)
}

func (o Options) decode(data, name string) (*Input, error) {
	if xlsx.Recognize(data) {
		sheets, err := xlsx.Read(name, data)
		if err != nil {
			return nil, source.Errorf(name, "%w", err)
		}
		return &Input{Name: name, options: o, sheets: sheets}, nil
	}
	if binaryGraph().MatchString(data[:min(len(data), 40)]) && strings.IndexByte(data, 0) >= 0 {
		return &Input{Name: name, options: o, Binary: []byte(data)}, nil
	}
	if what := foreign(data); what != "" {
		return nil, source.Errorf(name, "this is %s", what)
	}
	text, err := source.Decode(name, data, o.Encoding)
	if err != nil {
		return nil, err
	}
	return &Input{Name: name, Text: text.Body, options: o}, nil
}

var binaryGraph = words.Pattern(`^ *\d+\s*\n(c\s|p )`)

// foreign names a common kind of file that is not read, with the mend.
func foreign(data string) string {
	switch starts := func(magic string) bool { return strings.HasPrefix(data, magic) }; {
	case starts("\xd0\xcf\x11\xe0"):
		return "an old xls workbook, or one with a password; save it as xlsx with no password, or as CSV"
	case starts("\x1f\x8b"), starts("\xfd7zXZ"), starts("\x28\xb5\x2f\xfd"), starts("BZh91AY&SY"):
		return "a compressed file, and only one layer of gzip or bzip2 is read; unpack it first"
	case starts("\x89PNG"), starts("\xff\xd8\xff"):
		return "a picture; give the data as text, or as an xlsx workbook"
	case starts("%PDF-"):
		return "a PDF document; give the data as text, or save the table as xlsx or CSV"
	}
	return ""
}

func (o Options) loadFolder(path string) (*Input, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, infile.CannotRead(path, err)
	}
	slices.Reverse(entries) // Of names that differ only by case, that in lower case is then first.
	input := &Input{Name: path, options: o}
	for _, name := range []string{oasys.BudgetsFile, oasys.SatisfactionFile} {
		at := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), name) })
		if at < 0 {
			return nil, source.Errorf(path, "this folder has no %s; name a file, or a folder with %s and %s", name, oasys.BudgetsFile, oasys.SatisfactionFile)
		}
		file, err := o.loadFile(filepath.Join(path, entries[at].Name()))
		if err != nil {
			return nil, err
		}
		input.folder = append(input.folder, source.Text{Name: file.Name, Body: file.Text})
	}
	return input, nil
}
