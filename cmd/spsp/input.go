package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

// addInputFlags adds the flags that say how to read an instance, or a file in one of the other formats.
func addInputFlags(cmd *cobra.Command, otherFormats ...string) {
	formats := append([]string{"", "json", "csv", "tsv", "xlsx", "ampl", "crpp", "rppt", "oasys"}, otherFormats...)
	choiceFlag(cmd, "input-format", "read FILE as this, whatever it looks like", formats...)
	choiceFlag(cmd, "decimal", "a table's decimal mark, where 1,234 leaves it open", "", "point", "comma")
	choiceFlag(cmd, "input-layout", "read a table as this, whatever it looks like", "", "list", "ranks", "scores", "choices", "long", "transposed")
	cmd.Flags().Var(columnRoles{}, "column", "give a table's column a role, as `HEADING=ROLE`: customer, budget, count, list, choice, rank, score, product or ignore; may be repeated")
	cmd.Flags().Bool("quiet", false, "leave out the note on how a table was read")
	cmd.Flags().String("sheet", "", "read the sheet with this `NAME` in a workbook")
	cmd.Flags().String("encoding", "", "read text in the encoding with this `NAME`, such as windows-1250")
}

// columnRoles is the flag --column. pflag's own map would split a heading at its commas.
type columnRoles map[string]string

func (columnRoles) Type() string { return "role" }

func (c columnRoles) String() string {
	var pairs []string
	for _, heading := range slices.Sorted(maps.Keys(c)) {
		pairs = append(pairs, heading+"="+c[heading])
	}
	return strings.Join(pairs, ", ")
}

func (c columnRoles) Set(text string) error {
	at := strings.LastIndexByte(text, '=')
	if at <= 0 {
		return errors.New("give a heading and its role, as in 'Max price=budget'")
	}
	c[strings.TrimSpace(text[:at])] = text[at+1:]
	return nil
}

// inputOptions returns what the flags of addInputFlags say, if the command has them.
func (j *job) inputOptions() format.Options {
	value := func(name string) string {
		if flag := j.cmd.Flags().Lookup(name); flag != nil {
			return flag.Value.String()
		}
		return ""
	}
	options := format.Options{
		Format:   format.Format(value("input-format")),
		Decimal:  map[string]byte{"point": '.', "comma": ','}[value("decimal")],
		Sheet:    value("sheet"),
		Encoding: value("encoding"),
		Layout:   format.Layout(value("input-layout")),
		Warn:     func(message string) { j.warnf("%s", message) },
	}
	if flag := j.cmd.Flags().Lookup("column"); flag != nil {
		options.Columns, _ = flag.Value.(columnRoles)
	}
	if value("quiet") != "true" {
		options.Note = options.Warn
	}
	return options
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
	file, err := unlessStopped(j, func() (*format.Input, error) {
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
	in, err := unlessStopped(i.job, func() (*spsp.Instance, error) { return problem.InstanceIn(i.file) })
	if err != nil || !isReduced(i.job.cmd) {
		return in, err
	}
	if in, err = unlessStopped(i.job, in.Truncate); err != nil && !isStop(err) {
		return nil, fmt.Errorf("%s: %w; leave out --reduce", i.name, err)
	}
	return in, err
}
