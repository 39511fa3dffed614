package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/conjecture"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/infile"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/script"
	"example.com/spsp/spsp/format"
)

// family is the files of a sweep, each with every setting of --set.
type family struct {
	*job
	options  problem.Options
	settings []script.Parameters
	stdin    []byte
}

// sweepFamily sweeps the files that are the job's arguments, and returns their digest too. Without
// --conjecture it puts the claims of the one script into opt.
func sweepFamily(j *job, opt *claims.SweepOptions) (survey *claims.Survey, digest string, err error) {
	f, err := newFamily(j)
	if err == nil && j.flag("conjecture") == "" {
		opt.Suite, err = f.ownClaims()
	}
	if err == nil {
		err = sweepPrepareFolder(j, claims.Scope{Family: 1}, opt.Claims())
	}
	hash := sha256.New()
	fmt.Fprint(hash, j.args, f.settings)
	for at := 0; err == nil && at < len(j.args) && j.cmd.Flags().Changed("shard"); at++ {
		var data []byte
		_, data, err = f.read(j.args[at])
		fmt.Fprintf(hash, "%x", sha256.Sum256(data))
	}
	if err == nil && !j.onlyFingerprint() {
		survey, err = claims.SweepFamily(j.ctx, len(j.args)*len(f.settings), f.member, *opt)
	}
	return survey, fmt.Sprintf("%x", hash.Sum(nil)), err
}

func newFamily(j *job) (f *family, err error) {
	f = &family{job: j}
	if f.options, err = j.problemOptions(); err == nil {
		f.settings, err = j.settings()
	}
	if err == nil && slices.Contains(j.args, "-") {
		f.stdin, err = unlessStopped(j, func() ([]byte, error) { return infile.Read(j.cmd.InOrStdin(), "<stdin>") })
	}
	return f, err
}

func (f *family) read(path string) (name string, data []byte, err error) {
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
	file, err := format.Options{}.Load(bytes.NewReader(data), name)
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

func (f *family) member(at int) (claims.Problem, claims.Member, error) {
	given := f.settings[at%len(f.settings)]
	name, data, err := f.read(f.args[at/len(f.settings)])
	m, options, isScript := claims.Member{File: name, Parameters: given.JSON()}, f.options, false
	options.Script = func(name, text string) (_ *polytope.Model, _ map[string]string, err error) {
		s := f.script
		if isScript = true; s == nil {
			if s, err = f.loadScript(name, text); err != nil {
				return nil, nil, err
			}
		}
		return s.Model(f.ctx, given)
	}
	var p *problem.Problem
	if err == nil {
		p, err = problem.Read(bytes.NewReader(data), name, options)
	}
	if err == nil {
		err = f.checkFlagsFit(p, isScript)
	}
	if err != nil {
		return claims.Problem{}, m, err
	}
	m.Polytope, m.Text = string(p.Polytope), func() string {
		var text strings.Builder
		if isScript {
			_, _ = p.Export(&text, "lp") // A script's model has nothing that LP lacks.
		} else if utf8.Valid(data) && p.Instance == nil {
			text.Write(data)
		}
		return text.String()
	}
	tested, err := f.claimsProblem(p)
	return tested, m, err
}

// printSizes writes a row for each member: its size, and of each claim how many cases held.
func printSizes(j *job, s *claims.Survey) {
	table := tabwriter.NewWriter(j.out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "\nmodel\tvariables\tdimension")
	for _, r := range s.Claims {
		fmt.Fprintf(table, "\t%s", escape.Terminal(r.ID))
	}
	oneFile := !slices.ContainsFunc(s.Sizes, func(size claims.Size) bool { return size.File != s.Sizes[0].File || len(size.Parameters) == 0 })
	for _, size := range s.Sizes {
		label, dimension := size.Label(), "?"
		if oneFile {
			label = strings.TrimPrefix(label, size.File+" ")
		}
		if size.Dimension != nil {
			dimension = words.Number(*size.Dimension)
		}
		fmt.Fprintf(table, "\n%s\t%s\t%s", escape.Terminal(label), words.Number(size.NumVariables), dimension)
		for _, t := range size.Claims {
			fmt.Fprintf(table, "\t%s of %s%s", words.Number(t.Held), words.Number(t.Checked), map[bool]string{false: ", unfinished"}[t.Complete])
		}
	}
	fmt.Fprintln(table)
	_ = table.Flush() // j.out keeps its error.
}
