package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/internal/words"
)

// ignoresEnding is the annotation of a command whose format the ending of -o does not choose.
const ignoresEnding = "ignores-ending"

// addFormatFlags adds --format and --json, and returns the function that settles the
// format: by those flags, else by the ending of the output's path, else the first.
func addFormatFlags(cmd *cobra.Command, formats []string) func(path string) (string, error) {
	flags := cmd.Flags()
	format := choiceFlag(cmd, "format", "output format", formats...)
	asJSON := flags.Bool("json", false, "short for --format json")
	hasJSON := slices.Contains(formats, "json")
	flags.Lookup("json").Hidden = !hasJSON
	return func(path string) (string, error) {
		switch {
		case *asJSON && !hasJSON:
			return "", fmt.Errorf("%s writes no JSON, only %s; leave out --json", cmd.Name(), strings.Join(formats, " or "))
		case *asJSON && flags.Changed("format") && *format != "json":
			return "", fmt.Errorf("--json and --format %s disagree; give one of them", *format)
		case *asJSON:
			return "json", flags.Set("format", "json")
		}
		if named := formatOfEnding(path, formats); named != "" && !flags.Changed("format") && cmd.Annotations[ignoresEnding] == "" {
			return named, nil
		}
		return *format, nil
	}
}

// knownEndings are those that promise a format, whether or not any command writes it.
var knownEndings = strings.Fields("json jsonl csv tsv xlsx xls ods lp mps tex svg dot gv clq col g6 dat ieq poi ine ext html htm xml png pdf jpg jpeg gz zip")

// endingWarning returns what to say of an output whose ending promises another format than it gets, or "".
func endingWarning(cmd *cobra.Command, path, format string, formats []string) string {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if !slices.Contains(knownEndings, ending) || formatOfEnding(path, formats) != "" || cmd.Flags().Changed("format") {
		return ""
	}
	if format != "text" {
		format = strings.ToUpper(format)
	}
	return fmt.Sprintf("%s will hold %s: %s writes no .%s, only %s", path, format, cmd.Name(), ending, words.List(formats, "or"))
}

// formatOfEnding returns the one of formats that the path's ending names, or "".
func formatOfEnding(path string, formats []string) string {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	others := map[string][]string{
		"tex": {"latex", "tikz"}, "gv": {"dot"}, "clq": {"dimacs"}, "col": {"dimacs"}, "g6": {"graph6"}, "dat": {"ampl"}, "in": {"normaliz"}, "htm": {"html"},
	}
	for _, name := range append(others[ending], ending) {
		if slices.Contains(formats, name) {
			return name
		}
	}
	return ""
}
