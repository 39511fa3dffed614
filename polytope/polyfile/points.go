package polyfile

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"example.com/spsp/polytope"
)

// Points writes points and rays in the format "poi" (PORTA), "ext" (cddlib and lrs) or "normaliz".
// It ranges over them up to three times, and keeps none, so they may reuse a vector.
func (f File) Points(out io.Writer, format string, generators iter.Seq[polytope.Generator]) error {
	if !slices.Contains([]string{"poi", "ext", "normaliz"}, format) {
		return fmt.Errorf("there is no format %q for points; choose poi, ext or normaliz", format)
	}
	w, err := f.open(out, format)
	if err != nil {
		return err
	}
	points, rays := 0, 0
	for g := range generators {
		for v := range g.Vector {
			if v < 0 || v >= w.n {
				return fmt.Errorf("the points have more than the %d variables that are named", w.n)
			}
		}
		if g.Ray {
			rays++
		} else {
			points++
		}
	}
	// block writes a heading and a row for each point or, if there are any, for each ray.
	block := func(heading string, ofRays bool, before, after string) {
		if ofRays && rays == 0 {
			return
		}
		w.out.WriteString(heading)
		for g := range generators {
			if g.Ray == ofRays && w.writeLine(append(w.appendVector(append(w.out.AvailableBuffer(), before...), g.Vector), after...)) != nil {
				return
			}
		}
	}
	switch format {
	case "poi":
		w.checkForPORTA(2*w.n - 1)
		block(fmt.Sprintf("DIM = %d\n\nCONV_SECTION\n", w.n), false, "", "")
		block("\nCONE_SECTION\n", true, "", "")
		w.endPORTA("column %d", "")
	case "ext":
		w.startCDD("V", "1, which marks a vertex"+map[bool]string{true: ", or 0 for a ray"}[rays > 0], "")
		block(fmt.Sprintf("begin\n%d %d %s\n", points+rays, w.n+1, map[bool]string{true: "integer", false: "rational"}[f.Binary]), false, "1 ", "")
		block("", true, "0 ", "")
		w.printf("end\n")
	case "normaliz":
		w.printf("/*\n")
		w.legend("", "column %d", 1, "")
		if rays == 0 {
			block(fmt.Sprintf("*/\namb_space %d\npolytope %d\n", w.n+1, points), false, "", "")
		} else {
			block(fmt.Sprintf("*/\namb_space %d\nvertices %d\n", w.n, points), false, "", " 1")
			block(fmt.Sprintf("cone %d\n", rays), true, "", "")
		}
		w.printf("SupportHyperplanes\n")
	}
	return w.out.Flush()
}
