package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/facets/draw"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
)

func init() { commands = append(commands, newGraphCommand) }

type graphFlags struct {
	edges, show *string
	clique      string
	rules       []int
}

func newGraphCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "graph FILE",
		GroupID: groupTeaching,
		Short:   "Draw the intersection graph as SVG, TikZ, DOT or DIMACS",
		Long: fmt.Sprintf(`Draw the intersection graph: the v's as a grid of products by levels, and under
them the x's by customer in order of budget. Each point of Proposition 11 has its
own kind of line. Past %d nodes, a picture shows only the edges of --clique.

Without --format, the ending of -o chooses: .svg, .tex, .dot, .clq or .json.`, draw.FewNodes),
		Example: `  spsp graph testdata/theatre.json -o theatre.svg
  spsp graph testdata/theatre.json --clique 'x[1,1] + x[2,2] + x[4,3] + v[1,2]' -o clique.tex
  spsp graph testdata/theatre.json --rules 3 --format dot | dot -Tpdf -o point3.pdf`,
		Args: needs(1, 1),
	}
	f := &graphFlags{edges: addEdgesFlag(cmd), show: choiceFlag(cmd, "show", "which edges to draw", "auto", "all", "chosen")}
	cmd.Flags().StringVar(&f.clique, "clique", "", "highlight the variables of this `SUM` or inequality; one variable shows its edges")
	cmd.Flags().IntSliceVar(&f.rules, "rules", nil, "draw only the edges of these `POINTS` of Proposition 11, such as 3,5")
	addInputFlags(cmd)
	addReduceFlag(cmd)
	return action(cmd, []string{"svg", "tikz", "dot", "dimacs", "json"}, f.run)
}

func (f *graphFlags) run(j *job) error {
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	g, err := intersection.New(in, edgeChoice(*f.edges))
	if err != nil {
		return err
	}
	opt, err := f.options(j, g)
	if err != nil {
		return err
	}
	write := map[string]func(io.Writer, *intersection.Graph, draw.Options) error{
		"svg": draw.SVG, "tikz": draw.TikZ, "dot": draw.DOT, "dimacs": draw.DIMACS, "json": draw.JSON,
	}[j.format]
	if ending := strings.ToLower(filepath.Ext(j.path)); slices.Contains([]string{".png", ".pdf", ".jpg", ".jpeg"}, ending) && !j.cmd.Flags().Changed("format") {
		j.warnf("%s will hold SVG; for %s, convert that, or use --format tikz or dot", j.path, strings.ToUpper(ending[1:]))
	}
	return write(j.untilInterrupted(), g, opt)
}

func (f *graphFlags) options(j *job, g *intersection.Graph) (opt draw.Options, err error) {
	opt.Show = map[string]draw.Show{"all": draw.All, "chosen": draw.Chosen}[*f.show]
	for _, point := range f.rules {
		rule := intersection.Rule(point)
		if !slices.ContainsFunc(draw.Strokes(), func(s draw.Stroke) bool { return s.Rule == rule }) {
			return opt, fmt.Errorf("--rules: point %d of Proposition 11 makes no edges; choose among 1, 3, 4, 5 and 6", point)
		}
		opt.Rules = append(opt.Rules, rule)
	}
	if !j.cmd.Flags().Changed("clique") {
		return opt, nil
	}
	if opt.Chosen, err = inequality.ParseVariables(g.Instance(), f.clique); err != nil {
		return opt, blameReduce(j.cmd, err)
	}
	if !g.Adjacency().IsClique(opt.Chosen) {
		j.warnf("the variables of --clique are no clique, but are highlighted all the same")
	}
	return opt, nil
}
