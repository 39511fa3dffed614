package main

import (
	"os"
	"slices"
	"strings"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/polytope/polyfile"
)

// entries reads the inequalities of the arguments, and then of --file.
func (r *checkRun) entries() (entries []notation.Entry, _ error) {
	args := r.args[1:]
	if r.cmd.Flags().Changed("file") {
		args = append(slices.Clip(args), r.file)
	}
	for at, arg := range args {
		read := r.readArgument
		if at == len(r.args)-1 || isPath(arg, typedSigns) {
			read = r.readList
		}
		more, err := read(arg)
		if err != nil {
			return nil, err
		}
		entries = append(entries, more...)
	}
	if r.general != nil || len(entries) == 1 && entries[0].Line == 0 {
		return entries, nil
	}
	halves := make([]notation.Entry, 0, len(entries)) // Stable sets meet no equation, but may meet one half.
	for _, e := range entries {
		for _, e.Statement = range e.Halves() {
			halves = append(halves, e)
		}
	}
	return halves, nil
}

// typedSigns tell an inequality from a file's name.
const typedSigns = `[<>=≤≥+\ `

// mayNameRow reports whether the arguments after FILE have no relation, and are not all files.
func mayNameRow(args []string) bool {
	return !strings.ContainsAny(strings.Join(args, ""), `<>=≤≥\`) && slices.ContainsFunc(args, func(arg string) bool { return !isPath(arg, typedSigns) })
}

// isPath reports whether an argument names a file, or is meant to: it looks like one, and has no sign of being typed.
func isPath(arg, signs string) bool {
	_, err := os.Stat(arg)
	return err == nil || arg == "-" || strings.ContainsAny(arg, "./") && !strings.ContainsAny(arg, signs)
}

// readArgument takes a row's name for its sides, and several lines for a pasted list unless they make one long inequality.
func (r *checkRun) readArgument(arg string) (sides []notation.Entry, _ error) {
	s, err := r.notation.ParseStatement(strings.TrimSpace(arg))
	if err != nil && r.general != nil {
		for _, side := range r.general.Sides(arg) {
			sides = append(sides, notation.Entry{Statement: side})
		}
		if sides != nil {
			return sides, nil
		}
	}
	if strings.Contains(strings.TrimSpace(arg), "\n") {
		if list, listErr := polyfile.ReadList(r.source, "<argument>", arg, r.inputOptions().Warn); listErr == nil || err != nil || strings.Contains(arg, "#") {
			return list, listErr
		}
	}
	return []notation.Entry{{Statement: s}}, err
}

// readList reads a file of inequalities, or the rows and bounds of another model in the polytope's variables.
func (r *checkRun) readList(path string) (entries []notation.Entry, err error) {
	list, err := r.load(path, r.inputOptions())
	if err != nil {
		return nil, err
	}
	if entries, err = (problem.Options{Options: r.inputOptions(), Script: r.runScript}).RowsIn(list, r.source); entries != nil || err != nil {
		r.models = append(r.models, list.Name)
		return entries, err
	}
	if strings.Contains(list.Text, " more; --all prints every one.") || strings.Contains(list.Text, "\n--all prints ") {
		r.warnf("%s shows only some of its inequalities; save it with --all to check every one", list.Name)
	}
	return polyfile.ReadList(r.source, list.Name, list.Text, r.inputOptions().Warn)
}
