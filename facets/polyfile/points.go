package polyfile

import (
	"fmt"
	"io"

	"example.com/spsp/facets"
)

// Points writes the integer points of the source's graph in the format "poi" (PORTA), "ext"
// (cddlib and lrs) or "normaliz". [facets.AllPoints] lists them.
func (f File) Points(out io.Writer, format string, points *facets.Points) error {
	opened, err := f.open(out, format)
	if err != nil {
		return err
	}
	if err := opened.points(format, points); err != nil {
		return err
	}
	return opened.out.Flush()
}

func (f *file) points(format string, points *facets.Points) error {
	n := f.Source.NumVariables()
	switch format {
	case "poi":
		f.checkForPORTA(2*n - 1)
		fmt.Fprintf(f.out, "DIM = %d\n\nCONV_SECTION\n", n)
		defer f.legend("", "column %d", 1, "")
		return f.pointRows("", points, "\nEND\n\n")
	case "ext":
		f.cddHeader("V", "1, which marks a vertex", points.Len(), "")
		return f.pointRows("1", points, "end\n")
	case "normaliz":
		f.out.WriteString("/*\n")
		f.legend("", "column %d", 1, "")
		fmt.Fprintf(f.out, "*/\namb_space %d\npolytope %d\n", n+1, points.Len())
		return f.pointRows("", points, "SupportHyperplanes\n")
	}
	return fmt.Errorf("there is no format %q for points; choose poi, ext or normaliz", format)
}

// pointRows writes a row for each point, after the cell first if there is one, and then end.
func (f *file) pointRows(first string, points *facets.Points, end string) error {
	n := f.Source.NumVariables()
	for point := range points.All() {
		line := append(f.out.AvailableBuffer(), first...)
		for range n {
			if len(line) > 0 {
				line = append(line, ' ')
			}
			line = append(line, '0')
		}
		for v := range point.All() {
			if v >= n {
				return fmt.Errorf("the points have more than the %d variables of the source", n)
			}
			line[len(line)+1-2*(n-v)] = '1'
		}
		if _, err := f.out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	_, err := f.out.WriteString(end)
	return err
}
