package main

import (
	"errors"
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
	cmd.Flags().Bool("verbatim", false, "take every name and row of a table as it stands, even if it looks like a slip, a comment or a hidden row")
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
	options := format.Options{
		Format:   format.Format(j.flag("input-format")),
		Decimal:  map[string]byte{"point": '.', "comma": ','}[j.flag("decimal")],
		Sheet:    j.flag("sheet"),
		Encoding: j.flag("encoding"),
		Layout:   j.flag("input-layout"),
		Verbatim: j.flag("verbatim") == "true",
		Warn:     func(message string) { j.warnf("%s", message) },
	}
	if flag := j.cmd.Flags().Lookup("column"); flag != nil {
		options.Columns, _ = flag.Value.(columnRoles)
	}
	if j.flag("quiet") != "true" {
		options.Note = options.Warn
	}
	return options
}

// instance reads the instance at path, where "-" is standard input, and truncates its lists under --reduce.
func (j *job) instance(path string) (*spsp.Instance, error) {
	file, err := j.load(path, j.inputOptions())
	if err != nil {
		return nil, err
	}
	return unlessStopped(j, func() (*spsp.Instance, error) { return problem.Options{Reduce: isReduced(j.cmd)}.InstanceIn(file) })
}

// load reads and decodes the file at path, where "-" is standard input.
func (j *job) load(path string, options format.Options) (*format.Input, error) {
	return unlessStopped(j, func() (*format.Input, error) {
		if path == "-" {
			return options.Load(j.cmd.InOrStdin(), "<stdin>")
		}
		return options.LoadFile(path)
	})
}
