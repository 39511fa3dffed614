package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/draw"
)

type graphFlags struct {
	draw.Options
	clique, inequality string
	classes            bool
}

func newGraphCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "graph FILE",
		Short: "Draw the intersection graph as SVG, TikZ, DOT or DIMACS",
		Long: fmt.Sprintf(`Draw the intersection graph of an instance, a graph or a model.

An instance has its v's as a grid of products by levels, and under them the x's by
customer in order of budget. Each point of Proposition 11 has its own kind of line.
Past %d nodes, its picture shows only the edges of --clique.

--inequality draws one inequality by itself, with its coefficients: a hole as a
ring, and the lifted variables around it. --classes draws the cores that hull finds.

Without --format, the ending of -o chooses: .svg, .tex, .dot, .clq or .json.`, draw.FewNodes),
		Example: `  spsp graph testdata/theatre.json -o theatre.svg
  spsp graph testdata/theatre.json --clique 'x[1,1] + x[2,2] + x[4,3] + v[1,2]' -o clique.tex
  spsp graph testdata/theatre.json --rules 3 --format dot | dot -Tpdf -o point3.pdf
  spsp generate --graph groetzsch | spsp graph - --classes -o cores.svg`,
		Args: needs(1, 1),
	}
	f := new(graphFlags)
	choiceFlag(cmd, "show", "which edges to draw", "auto", "all", "chosen")
	cmd.Flags().StringVar(&f.clique, "clique", "", "highlight the variables of this `SUM` or inequality; one variable shows its edges")
	cmd.Flags().StringVar(&f.inequality, "inequality", "", "draw only this `INEQUALITY`, with its core and its coefficients")
	cmd.Flags().BoolVar(&f.classes, "classes", false, "draw the core of each class of facets, as hull --classes finds them")
	cmd.Flags().IntSliceVar(&f.Rules, "rules", nil, "draw only the edges of these `POINTS` of Proposition 11, such as 3,5")
	for _, other := range []string{"clique", "show", "rules"} {
		cmd.MarkFlagsMutuallyExclusive("inequality", "classes", other)
	}
	addEdgesFlag(cmd)
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	return action(cmd, []string{"svg", "tikz", "dot", "dimacs", "json"}, f.run)
}

func (f *graphFlags) run(j *job) error {
	isList := j.format == "dimacs" || j.format == "json"
	if isList && (f.classes || j.cmd.Flags().Changed("inequality")) {
		return fmt.Errorf("--inequality and --classes make pictures; give --format svg, tikz or dot, not %s", j.format)
	}
	g, err := j.graph(j.args[0])
	if err != nil {
		return err
	}
	if j.subject.Kind == problem.Model && !j.subject.IsSetPacking() {
		j.warnf("%s", j.polytopeNote())
	}
	f.Show, f.Polytope = j.flag("show"), j.subject.Polytope
	if err := f.choose(j, g); err != nil {
		return err
	}
	if !isList {
		return j.writeWhole(func(w io.Writer) error { return draw.Write(j.graceOver, w, j.format, g, f.Options) })
	}
	if err = draw.Write(j.ctx, j.out, j.format, g, f.Options); isStop(err) && j.path == "" {
		return incomplete("%s; edges are missing", j.whyStopped())
	}
	return err
}

// choose reads what is to be drawn by itself, or highlighted.
func (f *graphFlags) choose(j *job, g *intersection.Graph) (err error) {
	switch names := notation.Over(g); {
	case f.classes:
		return f.findClasses(j, g)
	case j.cmd.Flags().Changed("inequality"):
		f.Inequality = new(polytope.Inequality)
		*f.Inequality, err = names.Parse(f.inequality)
	case j.cmd.Flags().Changed("clique"):
		if f.Chosen, err = names.ParseVariables(f.clique); err != nil || g.Adjacency().IsClique(f.Chosen) {
			break
		}
		j.warnf("the variables of --clique are no clique, but are highlighted all the same")
		if q, err := names.Parse(f.clique); err == nil && (j.format == "svg" || j.format == "tikz") && f.Show == "auto" && f.Rules == nil {
			if shape, _ := hull.ShapeOf(g.Adjacency(), q); shape != hull.Unnamed {
				f.Inequality = &q
			}
		}
	}
	return err
}

func (f *graphFlags) findClasses(j *job, g *intersection.Graph) error {
	const most = 60 // More make a picture that nobody reads.
	all, err := hull.Describe(j.ctx, g, hull.Options{Threads: j.threads, Classes: true})
	switch {
	case err != nil:
		return err
	case len(all.Classes) == 0:
		j.warnf("every facet is a clique or a bound, so there is no core; the whole graph is drawn")
	case len(all.Classes) > most:
		j.warnf("only the %d largest of the %s are drawn", most, words.Count(len(all.Classes), "class"))
	}
	f.Classes = all.Classes[:min(most, len(all.Classes))]
	return nil
}
