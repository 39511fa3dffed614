package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/ampl"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/jsonfile"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/format/internal/table"
	"example.com/spsp/spsp/format/internal/xlsx"
	"example.com/spsp/spsp/limits"
)

// WriteJSON writes in as JSON, with every product an object and every customer named.
func WriteJSON(w io.Writer, in *spsp.Instance) error { return jsonfile.Write(w, in) }

// Write writes in as JSON, CSV, TSV, XLSX or AMPL. The layout matters only to a table:
// "list", "ranks", or "" for lists if they say everything.
//
// If the format would lose anything of the products or the customers, Write writes
// nothing and says what. A table has no place for the instance's own name and
// description, and leaves them out.
func Write(w io.Writer, in *spsp.Instance, format Format, layout string) error {
	var data string
	var err error
	switch {
	case format == "json":
		return WriteJSON(w, in)
	case format != "ampl" && !format.isTable():
		return fmt.Errorf("cannot write the format %q", format)
	case in.Definition().Rationed:
		err = errors.New(`it has no place for "stock": "rationed"`)
	case in.BudgetsByProduct():
		err = errors.New("it has one budget a customer, so the budgets by product would be lost")
	case format == "ampl":
		data, err = checked(in, func(w io.Writer) error { return ampl.Write(w, in) })
	default:
		data, err = checkedTable(in, format, layout)
	}
	if err != nil {
		return fmt.Errorf("cannot write this instance as %s: %w; JSON keeps everything", format, err)
	}
	_, err = io.WriteString(w, data)
	return err
}

// checkedTable returns the plainest table that is read back as in.
func checkedTable(in *spsp.Instance, format Format, layout string) (string, error) {
	drafts, refusal := table.Drafts(in, layout)
	for _, rows := range drafts {
		data, err := checked(in, func(w io.Writer) error {
			if format == "xlsx" {
				return xlsx.Write(w, rows)
			}
			return grid.WriteCSV(w, rows, map[Format]byte{"csv": ',', "tsv": '\t'}[format])
		})
		if err == nil {
			return data, nil
		}
		refusal = cmp.Or(refusal, err)
	}
	return "", refusal
}

// checked returns what write writes, once that has been read back as in. So nothing
// is lost, even to a name that looks like something else in the format.
func checked(in *spsp.Instance, write func(io.Writer) error) (string, error) {
	var file boundedBuffer
	if err := write(&file); err != nil {
		return "", err
	}
	back, err := parse(Options{}.decode(file.data.String(), "output"))
	if past, ok := errors.AsType[*limits.Error](err); ok {
		return "", past
	}
	if err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		return "", fmt.Errorf("a name would be lost, as it would be read back as something else (%s)", first)
	}
	if lost := difference(in, back); lost != "" {
		return "", fmt.Errorf("%s would be lost or changed, so give it a plainer name", lost)
	}
	return file.data.String(), nil
}

// difference names the first product or customer of a that b does not have alike, or returns "".
func difference(a, b *spsp.Instance) string {
	for i, p := range a.Products() {
		if i >= len(b.Products()) || draft.Normal(p.Name) != b.Products()[i].Name || !sameStock(p.Capacity, b.Products()[i].Capacity) {
			return "the product " + source.Quote(p.Name)
		}
	}
	for k, c := range a.Customers() {
		if k >= len(b.Customers()) || draft.Normal(c.Name) != b.Customers()[k].Name || a.Count(k) != b.Count(k) ||
			!slices.Equal(c.Preferences, b.List(k)) || draft.Budget(c).Cmp(b.Customers()[k].Budget) != 0 {
			return "the customer " + source.Quote(c.Name)
		}
	}
	if len(a.Products()) != len(b.Products()) || len(a.Customers()) != len(b.Customers()) {
		return "a product or a customer"
	}
	return ""
}

func sameStock(a, b *int) bool { return a == b || a != nil && b != nil && *a == *b }

// boundedBuffer refuses to hold a file that is too large to be read again.
type boundedBuffer struct{ data strings.Builder }

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if b.data.Len()+len(data) > limits.FileBytes {
		return 0, &limits.Error{What: "the file would have too many bytes", Limit: limits.FileBytes}
	}
	return b.data.Write(data)
}
