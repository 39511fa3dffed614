package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/spsp/facets"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp/limits"
)

// addProblemFlags adds the flags that say how to read any input and which polytope to take. [job.anyProblem] applies them.
func addProblemFlags(cmd *cobra.Command) {
	addInputFlags(cmd, problem.Formats()...)
	addReduceFlag(cmd)
	addPolytopeFlag(cmd)
	addSetFlag(cmd)
}

func addPolytopeFlag(cmd *cobra.Command) {
	choiceFlag(cmd, "polytope", "which hull; the first four are an instance's, the others a model's", "", "spsp", "priced", "sll1", "sll2", "integer", "lp", "packing")
	cmd.Flags().String("onto", "", "project onto the variables with these stems or `PATTERNS`, such as 'x,y[1,*]'")
}

// addReduceFlag adds --reduce, which [job.instance] and [job.problem] apply.
func addReduceFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("reduce", false, "cut each list where the optimum cannot need the rest")
}

// addEdgesFlag adds --edges, which [job.problem] applies.
func addEdgesFlag(cmd *cobra.Command) {
	choiceFlag(cmd, "edges", "those of Proposition 11, or only those that the rows imply (default: all, but rows in sll1 and sll2)", "", "all", "rows")
}

// edges returns the choice of --edges. The formulations are as printed unless it is given, and P has them all.
func (j *job) edges() intersection.Edges {
	if j.flag("edges") == "rows" || j.flag("edges") == "" && j.isFormulation() {
		return intersection.RowEdges
	}
	return intersection.AllEdges
}

func (j *job) hasRowEdges() bool { return j.edges() == intersection.RowEdges }

func (j *job) isPriced() bool { return j.flag("polytope") == "priced" }

// problem is [job.anyProblem] for a command that needs a graph. Of a model it takes the packing rows.
func (j *job) problem(path string) (*problem.Problem, error) {
	p, err := j.anyProblem(path)
	if err != nil {
		return nil, err
	}
	return p, j.keepToConflicts(p, j.cmd.Name())
}

// keepToConflicts makes the problem's polytope that of its graph, for something that is about conflicts.
func (j *job) keepToConflicts(p *problem.Problem, what string) (err error) {
	if p.Kind == problem.Model && j.flag("polytope") == "" {
		p.Polytope = "packing"
	}
	switch {
	case p.Source == nil:
		_, err = p.Graph()
		err = fmt.Errorf("%s is about conflicts, so it keeps to set packing: %w", what, err)
	case p.Onto != "":
		err = fmt.Errorf("%s is about the conflicts among all variables; leave out --onto", what)
	case !p.IsStableSet():
		err = fmt.Errorf("%s is about conflicts, so it keeps to set packing; leave out --polytope %s", what, p.Polytope)
	}
	return err
}

// polyhedron returns the problem's chosen polytope. Where p.IsStableSet(), a command takes [job.graphOf] instead.
func (j *job) polyhedron(p *problem.Problem) (*problem.Polyhedron, error) {
	h, err := unlessStopped(j, func() (*problem.Polyhedron, error) { return p.Polyhedron(facets.Oracle, j.formulationHull) })
	if _, tooLarge := errors.AsType[*limits.Error](err); tooLarge && packingAdvice(p) != "" {
		err = fmt.Errorf("%w\n%s", err, packingAdvice(p))
	}
	return h, err
}

// packingAdvice points to the faster polytope of a large model, if it has one.
func packingAdvice(p *problem.Problem) string {
	if p.Kind != problem.Model || p.Source == nil || p.Polytope == "packing" {
		return ""
	}
	return "--polytope packing answers for its " + words.Count(len(p.Rows), "packing row") + " alone, which is far faster"
}

func (j *job) problemOptions() (problem.Options, error) {
	opt := problem.Options{
		Options: j.inputOptions(), Reduce: isReduced(j.cmd), Edges: j.edges(),
		Polytope: j.flag("polytope"), Onto: j.flag("onto"), Script: j.runScript,
	}
	if opt.Onto == "" && j.cmd.Flags().Changed("onto") {
		return opt, errors.New("--onto is empty; give stems or patterns, as in 'x,y[1,*]'")
	}
	if j.isPriced() && j.hasRowEdges() {
		return opt, errors.New("--edges rows is for the thesis's graph; the priced graph has all its edges")
	}
	return opt, nil
}

// anyProblem reads the input at path, where "-" is standard input. The job's output then names its polytope.
func (j *job) anyProblem(path string) (*problem.Problem, error) {
	opt, err := j.problemOptions()
	if err != nil {
		return nil, err
	}
	p, err := unlessStopped(j, func() (*problem.Problem, error) {
		if path == "-" {
			return problem.Read(j.cmd.InOrStdin(), "<stdin>", opt)
		}
		return problem.ReadFile(path, opt)
	})
	if err != nil {
		return nil, err
	}
	if err := j.checkFlagsFit(p, j.script != nil || j.cmd.Name() == "check"); err != nil { // Its LIST may be the script.
		return nil, err
	}
	if j.subject = p; p.Polytope == "packing" && p.Source == nil {
		_, err = p.Graph()
	}
	return p, err
}

// checkFlagsFit refuses a flag that is for another kind of input.
func (j *job) checkFlagsFit(p *problem.Problem, isScript bool) error {
	for _, flag := range []string{"reduce", "edges"} {
		if p.Kind != problem.Instance && j.cmd.Flags().Changed(flag) {
			return needsInstance("--"+flag, p)
		}
	}
	if !isScript && j.cmd.Flags().Changed("set") {
		return fmt.Errorf("--set is for a model script, and %s is none", p.Name)
	}
	return nil
}

func needsInstance(what string, p *problem.Problem) error {
	return fmt.Errorf("%s needs an instance, and %s is a %s", what, p.Name, p.Kind)
}

// graphOf builds the problem's graph, unless the job is stopped.
func (j *job) graphOf(p *problem.Problem) (*intersection.Graph, error) {
	return unlessStopped(j, p.Graph)
}

// graph reads the problem at path, and builds its graph.
func (j *job) graph(path string) (*intersection.Graph, error) {
	p, err := j.problem(path)
	if err != nil {
		return nil, err
	}
	return j.graphOf(p)
}

const truncatedNote = "Lists are truncated (--reduce)."

// isReduced reports whether the command has --reduce, and it is set.
func isReduced(cmd *cobra.Command) bool {
	reduced, _ := cmd.Flags().GetBool("reduce")
	return reduced
}

// polytopeNote names the polytope of the job's input.
func (j *job) polytopeNote() string {
	return escape.Terminal(fmt.Sprintf("Polytope: %s, %s.", j.subject.Polytope, j.subject.Describe()))
}

// polytopeKeys name it in JSON.
type polytopeKeys struct {
	Polytope string `json:"polytope"`
	Onto     string `json:"onto,omitempty"`
}

// caveats name the polytope, and add a sentence for each other flag that changes it.
func (j *job) caveats() (sentences []string) {
	if j.subject != nil {
		sentences = append(sentences, j.polytopeNote())
	}
	if isReduced(j.cmd) {
		sentences = append(sentences, truncatedNote)
	}
	if note := edgesNote(j.flag("polytope"), j.hasRowEdges()); note != "" {
		sentences = append(sentences, note)
	}
	return sentences
}

// printCaveats adds the caveats to a result that is text, one a line.
func (j *job) printCaveats() {
	if j.format != "text" {
		return
	}
	for _, sentence := range j.caveats() {
		j.printf("%s\n", sentence)
	}
}
