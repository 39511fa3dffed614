package main

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/spsp/cmd/internal/output"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/conjecture"
	"example.com/spsp/internal/infile"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/script"
	"example.com/spsp/spsp/format"
)

// sweepGraphs takes those of --graphs, which go to digest as they are read. For a fingerprint it only reads them.
func sweepGraphs(j *job, opt claims.SweepOptions, digest io.Writer) (*claims.Survey, error) {
	path := j.flag("graphs")
	// A terminal or a pipe can keep a read waiting for ever.
	graphs, release := j.pipeUntilStopped(func(w io.Writer) error {
		source := j.cmd.InOrStdin()
		if path != "-" {
			file, err := os.Open(path)
			if err != nil {
				return err
			}
			defer func() { _ = file.Close() }() // It is only read.
			source = file
		}
		unpacked, err := infile.Unpacked(source)
		if err == nil {
			_, err = io.Copy(w, unpacked)
		}
		return err
	})
	defer release()
	if j.onlyFingerprint() {
		_, err := io.Copy(digest, graphs)
		return nil, err
	}
	name := path
	if path == "-" {
		name = "<stdin>"
	}
	return claims.SweepGraphs(j.ctx, name, io.TeeReader(graphs, digest), opt)
}

// family is the files of a sweep, each with every setting of --set.
type family struct {
	*job
	options  problem.Options
	settings []script.Parameters
	stdin    string
}

// sweepFamily gives opt the files that are the job's arguments and, without --conjecture, the claims of the one
// script. It returns the number of members. For a shard it writes what they are to digest.
func sweepFamily(j *job, opt *claims.SweepOptions, digest io.Writer) (members int, err error) {
	f := &family{job: j}
	if f.options, err = j.problemOptions(); err == nil {
		f.settings, err = j.settings()
	}
	if err == nil && slices.Contains(j.args, "-") {
		f.stdin, err = unlessStopped(j, func() (string, error) { return infile.Read(j.cmd.InOrStdin(), "<stdin>") })
	}
	if opt.Member = f.member; err == nil && j.flag("conjecture") == "" {
		opt.Suite, err = f.ownClaims()
	}
	fmt.Fprint(digest, j.args, f.settings)
	for at := 0; err == nil && at < len(j.args) && opt.Shards > 0; at++ {
		var data string
		_, data, err = f.read(j.args[at])
		fmt.Fprintf(digest, "%x", sha256.Sum256([]byte(data)))
	}
	return len(j.args) * len(f.settings), err
}

func (f *family) read(path string) (name, data string, err error) {
	if path == "-" {
		return "<stdin>", f.stdin, nil
	}
	data, err = infile.ReadFile(path)
	return path, data, err
}

func (f *family) ownClaims() (claims.Suite, error) {
	name, data, err := f.read(f.args[0])
	if err != nil {
		return nil, err
	}
	file, err := format.Options{}.Load(strings.NewReader(data), name)
	if err != nil {
		return nil, err
	} else if len(f.args) > 1 || !strings.Contains(file.Text, "def claim_") {
		return nil, fmt.Errorf("give --conjecture with the claims to test on %s, or one script that has a model and its claims", name)
	}
	if f.script, err = f.loadScript(name, file.Text); err != nil {
		return nil, err
	}
	return conjecture.Of(f.script, conjecture.Options{})
}

func (f *family) member(at int) (claims.Problem, error) {
	given, options, isScript := f.settings[at%len(f.settings)], f.options, false
	options.Script = func(name, text string) (_ *polytope.Model, _ map[string]string, err error) {
		s := f.script
		if isScript = true; s == nil {
			if s, err = f.loadScript(name, text); err != nil {
				return nil, nil, err
			}
		}
		return s.Model(f.ctx, given)
	}
	name, data, err := f.read(f.args[at/len(f.settings)])
	m := &claims.Member{File: name, Parameters: given.JSON()}
	var p *problem.Problem
	if err == nil {
		p, err = problem.Read(strings.NewReader(data), name, options)
	}
	if err == nil {
		err = f.checkFlagsFit(p, isScript)
	}
	if err != nil {
		return claims.Problem{Member: m}, err
	}
	var text strings.Builder
	if isScript {
		_, _ = p.Export(&text, "lp") // A script's model has nothing that LP lacks.
	} else if utf8.ValidString(data) && p.Instance == nil {
		text.WriteString(data)
	}
	tested, err := f.claimsProblem(p)
	tested.Member, m.Polytope, m.Model = m, p.Polytope, text.String()
	return tested, err
}

// sweepPrepareFolder makes the folder of --save, and refuses a report that would go
// to the file of a counterexample.
func sweepPrepareFolder(j *job, scope claims.Scope, tested []claims.Claim) error {
	if j.flag("save") == "" {
		return nil
	}
	var names []string
	for _, c := range tested {
		names = append(names, filepath.Base(c.ID+sweepEnding(scope, nil)))
	}
	return j.ownFolder(j.flag("save"), names...)
}

// sweepEnding returns that of a counterexample's file. Without one it returns a pattern for them all.
func sweepEnding(scope claims.Scope, e *claims.Counterexample) string {
	switch {
	case ofGraphs(scope):
		return ".g6"
	case scope.Family == 0 || e != nil && e.Instance != nil:
		return ".json"
	case e == nil:
		return ".*"
	}
	switch ending := infile.Ending(e.File); ending {
	case ".star", ".lp":
		return ".lp"
	case ".mps", ".ieq", ".ine", ".poi", ".ext":
		return ending
	}
	return ".txt" // Its content tells what it is.
}

func sweepSave(j *job, survey *claims.Survey) error {
	for _, r := range survey.Claims {
		e := refutation(r)
		if e == nil || j.flag("save") == "" {
			continue
		}
		write := func(w io.Writer) (err error) {
			switch {
			case e.Instance != nil:
				err = format.WriteJSON(w, e.Instance)
			case e.Member != nil:
				_, err = io.WriteString(w, e.Model)
			default:
				_, err = fmt.Fprintln(w, e.Graph)
			}
			return err
		}
		if e.Member != nil && e.Instance == nil && e.Model == "" {
			j.warnf("%s is no text, so it is not copied for %s", e.File, r.ID)
			continue
		}
		// An id may come from a shard, and must not lead out of the folder.
		path := filepath.Join(j.flag("save"), filepath.Base(r.ID+sweepEnding(survey.Scope, e)))
		if err := output.Save(path, j.inputs(), write); err != nil {
			return err
		}
	}
	return nil
}
