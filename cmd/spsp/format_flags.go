package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/internal/words"
)

// addFormatFlags adds --format and --json, and returns the function that settles the
// format: by those flags, else by the ending of the output's path, else the first. It refuses
// an ending that promises a format which the command does not write.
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
		ending := endingOf(path)
		if flags.Changed("format") {
			return *format, nil
		}
		for _, name := range append(strings.Fields(otherEndings(ending)), ending) {
			if slices.Contains(formats, name) {
				return name, nil
			}
		}
		if slices.Contains(strings.Fields(knownEndings), ending) {
			return "", fmt.Errorf("%s writes no .%s, only %s; give %s another ending, or name one with --format", cmd.Name(), ending, words.List(formats, "or"), path)
		}
		return *format, nil
	}
}

// knownEndings are those that promise a format, whether or not any command writes it.
const knownEndings = "json jsonl csv tsv xlsx xls ods lp mps tex svg dot gv clq col g6 s6 ieq poi ine ext html htm xml yaml png pdf jpg jpeg docx gz bz2 xz zip"

func endingOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// otherEndings returns the formats that an ending stands for, besides one of its own name.
func otherEndings(ending string) string {
	return map[string]string{"tex": "latex tikz", "gv": "dot", "clq": "dimacs", "col": "dimacs", "g6": "graph6", "dat": "ampl", "in": "normaliz", "htm": "html"}[ending]
}
