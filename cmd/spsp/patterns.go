package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// withPatterns makes a command whose arguments are files expand * and ? in them,
// which the shells of Windows do not. It wraps [action], so that -o cannot replace
// a file that a pattern matches.
func withPatterns(cmd *cobra.Command) *cobra.Command {
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var paths []string
		for _, arg := range args {
			matches := expandPattern(arg)
			if len(matches) == 0 {
				return fmt.Errorf("no file matches %s", arg)
			}
			paths = append(paths, matches...)
		}
		return run(cmd, paths)
	}
	return cmd
}

// expandPattern returns the paths that an argument stands for, in order. A file's
// own name is no pattern, and brackets are plain text. As in a Unix shell, a hidden
// file is matched only by a pattern that starts with a dot.
func expandPattern(arg string) []string {
	if _, err := os.Lstat(arg); err == nil || !strings.ContainsAny(arg, "*?") {
		return []string{arg}
	}
	hidden := func(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }
	matches, _ := filepath.Glob(strings.ReplaceAll(arg, "[", "[[]")) // A malformed pattern matches nothing.
	return slices.DeleteFunc(matches, func(path string) bool { return hidden(path) && !hidden(arg) })
}
