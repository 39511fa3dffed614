package report

import (
	"cmp"
	"context"
	"embed"
	"io"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/teach/internal/page"
)

//go:embed assets
var assets embed.FS

// Options are what the page shows beside the polytope.
type Options struct {
	// Title heads the page of a problem that has no name of its own.
	Title string
	// Note, if any, follows an instance's description.
	Note string
	// Reduced says that the instance's lists have been truncated.
	Reduced bool
	// Stock is the meaning of stock for an instance's prices and LP bounds.
	Stock lpcheck.Stock
	// Other is as for [problem.Problem.Polyhedron]. Only the polytopes sll1 and sll2 need it.
	Other   func(*spsp.Instance) (*problem.Polyhedron, error)
	Threads int // 0 for all cores
}

// Write writes the page of a problem. The thesis's graph must have all its edges. If ctx ends
// first, it writes a page with the parts that are finished, marked incomplete, and then returns ctx's error.
func Write(ctx context.Context, w io.Writer, p *problem.Problem, opt Options) error {
	s := &page.Study{Problem: p, Title: opt.Title, Reduced: opt.Reduced, Stock: opt.Stock.For(p.Instance), Threads: opt.Threads, Store: page.NewStore()}
	if p.Instance != nil {
		s.Title, s.Description = cmp.Or(p.Instance.Definition().Name, opt.Title), strings.TrimSpace(p.Instance.Definition().Description+" "+opt.Note)
	} else if p.Model != nil {
		s.Title = cmp.Or(opt.Title, p.Model.Name)
	}
	s.Title = cmp.Or(s.Title, "A report on "+words.Indefinite(string(p.Kind)))
	if err := s.Start(opt.Other); err != nil {
		return err
	}
	u := page.NewUpdate() // The prices come last, so that a stop costs them before the polytope.
	if err := s.Take(ctx, &u, "instance", "graph", "cliques", "claims", "hull", "rows", "answers", "closing", "prices", "ladder", "heading"); err != nil {
		return err
	}
	slots := u.Slots
	u.Slots, u.Store = nil, s.Store // The slots go into the page, and not its data.
	return cmp.Or(page.Document{Title: s.Title, Slots: slots, Assets: assets, Start: "startReport", Data: u}.Write(w), s.Stopped)
}
