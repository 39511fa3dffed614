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
	about := page.Options{Title: opt.Title, Reduced: opt.Reduced, Threads: opt.Threads, Store: new(page.Store)}
	if p.Instance != nil {
		about.Title, about.Description = cmp.Or(p.Instance.Definition().Name, opt.Title), strings.TrimSpace(p.Instance.Definition().Description+" "+opt.Note)
	} else if p.Model != nil {
		about.Title = cmp.Or(opt.Title, p.Model.Name)
	}
	about.Title = cmp.Or(about.Title, "A report on "+words.Indefinite(string(p.Kind)))
	s, err := page.NewStudy(p, opt.Other, about)
	if err != nil {
		return err
	}
	var u page.Update
	stock := opt.Stock.For(p.Instance)
	var stopped error
	for _, step := range []func() error{
		func() error { return s.Tabulate(&u) },
		func() error { return s.Draw(ctx, &u, nil) },
		func() error { return s.Cliques(ctx, &u) },
		func() error { return s.Claims(ctx, &u) },
		func() error { return s.Hull(ctx, &u, false) },
		func() error { return s.JudgeRows(ctx, &u) },
		func() error { return s.StoreHoles(ctx) },
		func() error { return s.Close(ctx, &u) },
		func() error { return s.Prices(ctx, &u, stock) }, // These come last, so that a stop costs them before the polytope.
		func() error { return s.Ladder(ctx, &u, stock) },
		func() error { stopped = ctx.Err(); return s.Heading(&u, stopped != nil) },
	} {
		if err := step(); err != nil {
			return err
		}
	}
	document := page.Document{Title: s.Title, Slots: u.Slots, Assets: assets, Start: "startReport"}
	u.Slots = nil // They are in the page already.
	document.Data = struct {
		page.Update
		Store *page.Store `json:"store"`
	}{u, s.Store}
	return cmp.Or(document.Write(w), stopped)
}
