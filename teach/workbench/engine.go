package workbench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp/format"
	"example.com/spsp/teach/internal/page"
)

// Engine answers the page's requests, one at a time, on the caller's goroutine.
type Engine struct {
	// Progress, if set, is told how far a long step has come.
	Progress func(text string)

	last *loaded // most requests are about the same problem as the one before
}

// request asks for one step. assets/engine.js has the same types.
type request struct {
	Step      string
	State     string
	Unlimited bool // the reader has asked for long work, which no link can do
	// Name is that of a file to open, with its Content and Options, or the format of one to save.
	Name    string
	Content []byte
	Options []format.Fix
	Chosen  []int // the nodes that a saved picture highlights
}

type reply struct {
	page.Update
	// Faults are why there is no answer, or what the answer has had to leave out.
	Faults   []format.Fault `json:"faults,omitempty"`
	Warnings []string       `json:"warnings,omitempty"`
	Document *document      `json:"document,omitempty"`
	Steps    []string       `json:"steps,omitempty"` // those that have something to say of the problem
	State    string         `json:"state,omitempty"` // of a file that is opened
	Answer   *page.Answer   `json:"answer,omitempty"`
	Marks    *page.Marks    `json:"marks,omitempty"`
	Values   []value        `json:"values,omitempty"`
	// Suggested says that the marks are the engine's proposal, and not what the reader has picked.
	Suggested bool  `json:"suggested,omitempty"`
	File      *file `json:"file,omitempty"`
}

// loaded is a problem that has been read.
type loaded struct {
	*page.Study
	key      string
	document *document
	warnings []string
}

// Answer returns the reply to a request. Both are JSON, in a form that is private to this
// package and its scripts. Whatever goes wrong is told in the reply.
func (e *Engine) Answer(ctx context.Context, message []byte) []byte {
	req, r := request{}, reply{Update: page.NewUpdate()}
	err := json.Unmarshal(message, &req)
	if err == nil {
		err = e.answer(ctx, req, &r)
	}
	if err != nil && req.Step == "open" {
		for _, f := range faultsOf(err) {
			r.Faults = append(r.Faults, format.Fault{Message: req.Name + ": " + strings.TrimPrefix(f.Message, req.Name+": "), Fixes: f.Fixes})
		}
	} else if err != nil {
		r.Faults = append(r.Faults, format.Fault{Message: err.Error()})
	}
	text, err := json.Marshal(r)
	if err != nil {
		text, _ = json.Marshal(reply{Faults: []format.Fault{{Message: err.Error()}}}) // That holds only a string.
	}
	return text
}

func (e *Engine) answer(ctx context.Context, req request, r *reply) error {
	if req.Step == "open" {
		return open(req, r)
	}
	s, err := parseState(req.State)
	if err != nil {
		return err
	}
	if e.last == nil || e.last.key != s.problemKey() {
		if e.last, err = e.load(s, req.Step == "save", r); e.last == nil {
			return err
		}
	}
	p := e.last
	p.Stock, p.Unlimited, r.Steps = lpcheck.Stock(s.choice("stock")), req.Unlimited, p.Steps()
	view := map[string]func(context.Context, state, *reply) error{"pick": p.pick, "cut": p.cut, "see": p.see}[req.Step]
	switch {
	case req.Step == "graph":
		r.Document, r.Warnings = p.document, p.warnings
		return errors.Join(p.Take(ctx, &r.Update, "heading", "graph"), views.Fill(&r.Update, p.choices(), "polytopes", "readings", "starts", "pictures"))
	case req.Step == "save":
		r.File, err = p.save(ctx, s, req)
		return err
	case req.Step == "edit":
		return p.picture(ctx, s, r)
	case view == nil:
		return p.Take(ctx, &r.Update, req.Step)
	case p.Polyhedron == nil:
		return errTooLarge
	}
	return view(ctx, s, r)
}

var errTooLarge = errors.New("the problem is too large for this page; use the command spsp")

// load reads the state's problem. If that has mistakes it returns nil, and the reply gets them with
// the document, to be mended, or else with its file as it was typed, to be saved.
func (e *Engine) load(s state, saving bool, r *reply) (*loaded, error) {
	d, err := s.document()
	if err != nil {
		return nil, err
	}
	l := &loaded{key: s.problemKey(), document: d}
	opt := problem.Options{Reduce: s.choice("lists") == "truncated", Polytope: s.Get("polytope")}
	if d.packing {
		opt.Polytope = cmp.Or(opt.Polytope, "packing")
	}
	opt.Warn = func(message string) {
		f := d.placed(format.Fault{Message: message})
		if f.Message = strings.TrimPrefix(f.Message, "warning: "); f.Line > 0 && d.Table == nil {
			f.Message = fmt.Sprintf("Line %d: %s", f.Line, f.Message)
		}
		l.warnings = append(l.warnings, f.Message)
	}
	opt.Note = func(message string) {
		if _, rest, found := strings.Cut(message, "; left out: "); found { // The table shows all else.
			l.warnings = append(l.warnings, "Left out: "+rest)
		}
	}
	l.Study = &page.Study{Title: d.title(), Description: d.Description, Reduced: opt.Reduce, At: d.places(), Threads: 1, Progress: e.Progress}
	if l.Problem, err = d.read(opt); err == nil {
		err = l.Start(nil)
	}
	switch {
	case err == nil:
		return l, nil
	case d.isGraph(): // Nothing that can be typed is wrong with it.
		return nil, err
	case saving:
		r.File = d.file()
		return nil, nil
	}
	r.Document = d
	for _, f := range faultsOf(err) {
		r.Faults = append(r.Faults, d.placed(f))
	}
	if s.Has("polytope") || s.Has("lists") { // One of those may be what is wrong, so there must be a way back.
		return nil, views.Fill(&r.Update, choices{Polytope: slices.Compact([]string{"", s.Get("polytope")}), Lists: keys["lists"]}, "polytopes", "readings")
	}
	return nil, nil
}

// choices are the values that some keys of the state can have for one problem, the usual one first.
type choices struct {
	Polytope, Lists, Stock, Start []string
	Graph                         bool // there is one to save as a picture
}

func (p *loaded) choices() (c choices) {
	c.Start, c.Graph = p.Starts(), p.Graph != nil
	if p.Instance != nil {
		c.Polytope, c.Lists, c.Stock = []string{"spsp", "priced"}, keys["lists"], keys["stock"]
	} else if p.Kind == problem.Model {
		if c.Polytope = []string{"integer", "lp", "packing"}; len(p.Rows) == 0 {
			c.Polytope = c.Polytope[:2]
		} else if p.document.packing {
			slices.Reverse(c.Polytope)
		}
	}
	return c
}
