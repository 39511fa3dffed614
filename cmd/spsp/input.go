package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// addInputFlags adds the flags that say how to read an instance.
func addInputFlags(cmd *cobra.Command) {
	choiceFlag(cmd, "input-format", "read FILE as this, whatever it looks like", "", "json", "csv", "tsv", "xlsx", "ampl", "crpp", "rppt", "oasys")
	choiceFlag(cmd, "decimal", "a table's decimal mark, where 1,234 leaves it open", "", "point", "comma")
	cmd.Flags().String("sheet", "", "read the sheet with this `NAME` in a workbook")
	cmd.Flags().String("encoding", "", "read text in the encoding with this `NAME`, such as windows-1250")
}

// inputOptions returns what the flags of addInputFlags say, if the command has them.
func (j *job) inputOptions() format.Options {
	value := func(name string) string {
		if flag := j.cmd.Flags().Lookup(name); flag != nil {
			return flag.Value.String()
		}
		return ""
	}
	return format.Options{
		Format:   format.Format(value("input-format")),
		Decimal:  map[string]byte{"point": '.', "comma": ','}[value("decimal")],
		Sheet:    value("sheet"),
		Encoding: value("encoding"),
		Warn:     func(message string) { j.warnf("%s", message) },
	}
}

// addReduceFlag adds --reduce, which [job.instance] applies.
func addReduceFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("reduce", false, "cut each list where the optimum cannot need the rest")
}

const truncatedNote = "Lists are truncated (--reduce)."

// isReduced reports whether the command has --reduce, and it is set.
func isReduced(cmd *cobra.Command) bool {
	reduced, _ := cmd.Flags().GetBool("reduce")
	return reduced
}

// blameReduce adds to an error about a product that is not listed that --reduce, if
// it was given, may be the cause. It returns any other error, or nil, as it is.
func blameReduce(cmd *cobra.Command, err error) error {
	if !isReduced(cmd) || !isUnlisted(err) {
		return err
	}
	return fmt.Errorf("%w\n--reduce may have cut that product from the file's lists; try without it", err)
}

func isUnlisted(err error) bool {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		return slices.ContainsFunc(joined.Unwrap(), isUnlisted)
	}
	fault, ok := errors.AsType[*spsp.VariableError](err)
	return ok && fault.Unlisted
}

// caveats returns a sentence for each flag that makes the answer one about another polytope.
func (j *job) caveats() (sentences []string) {
	if isReduced(j.cmd) {
		sentences = append(sentences, truncatedNote)
	}
	if edges := j.cmd.Flags().Lookup("edges"); edges != nil && edgeChoice(edges.Value.String()) == intersection.RowEdges {
		sentences = append(sentences, "Edges are only those that the rows imply (--edges rows).")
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

// input is a file that has been loaded, but not yet parsed.
type input struct {
	name string // for messages
	text string // UTF-8 with "\n" line ends; empty for a folder or a workbook
	file *format.Input
	job  *job
}

// instance reads the instance at path, where "-" is standard input.
func (j *job) instance(path string) (*spsp.Instance, error) {
	loaded, err := j.readInput(path)
	if err != nil {
		return nil, err
	}
	return loaded.instance()
}

// readInput loads and decodes the file at path, where "-" is standard input.
func (j *job) readInput(path string) (*input, error) {
	file, err := unlessInterrupted(j, func() (*format.Input, error) {
		if path == "-" {
			return j.inputOptions().Load(j.cmd.InOrStdin(), "<stdin>")
		}
		return j.inputOptions().LoadFile(path)
	})
	if err != nil {
		return nil, err
	}
	return &input{name: file.Name, text: file.Text, file: file, job: j}, nil
}

// instance parses the input, and truncates its lists under --reduce.
func (i *input) instance() (*spsp.Instance, error) {
	in, err := unlessInterrupted(i.job, i.file.Instance)
	if err != nil || !isReduced(i.job.cmd) {
		return in, err
	}
	if in, err = in.Truncate(); err != nil {
		return nil, fmt.Errorf("%s: %w; leave out --reduce", i.name, err)
	}
	return in, nil
}

// unlessInterrupted returns what read does, or returns at Ctrl-C: a read from a
// terminal or a pipe can wait for ever. It does not stop at --time-limit, so that a
// command always has an instance to give its first answer for.
func unlessInterrupted[T any](j *job, read func() (*T, error)) (*T, error) {
	var (
		result *T
		err    error
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = read()
	}()
	select {
	case <-done:
		return result, err
	case <-j.cmd.Context().Done():
		return nil, j.cmd.Context().Err()
	}
}
