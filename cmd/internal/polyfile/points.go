package polyfile

import (
	"fmt"

	"example.com/spsp/facets"
)

// Points writes the integer points in the format "poi", "ext" or "normaliz".
func (f File) Points(format string, points *facets.Points) error {
	n := f.Source.NumVariables()
	switch format {
	case "poi":
		fmt.Fprintf(f.Out, "DIM = %d\n\nCONV_SECTION\n", n)
		f.pointRows("", points)
		f.Out.WriteString("\nEND\n\n")
		f.legend("", "column %d", 1, "")
	case "ext":
		f.cddHeader("V", "1, which marks a vertex", points.Len(), "")
		f.pointRows("1", points)
		f.Out.WriteString("end\n")
	default:
		f.Out.WriteString("/*\n")
		f.legend("", "column %d", 1, "")
		fmt.Fprintf(f.Out, "*/\namb_space %d\npolytope %d\n", n+1, points.Len())
		f.pointRows("", points)
		f.Out.WriteString("SupportHyperplanes\n")
	}
	return f.Out.Flush()
}

func (f File) pointRows(first string, points *facets.Points) {
	n := f.Source.NumVariables()
	for point := range points.All() {
		line := append(f.Out.AvailableBuffer(), first...)
		for v := range n {
			if len(line) > 0 {
				line = append(line, ' ')
			}
			line = append(line, '0'+byte(point[v/64]>>(v%64)&1))
		}
		if _, err := f.Out.Write(append(line, '\n')); err != nil {
			return
		}
	}
}
