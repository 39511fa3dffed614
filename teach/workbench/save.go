package workbench

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/polytope/polyfile"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/teach/draw"
	"example.com/spsp/teach/internal/page"
)

// file is one for the page to download.
type file struct {
	Name string `json:"name"`
	Text string `json:"text"`
	Note string `json:"note,omitempty"`
}

// save writes the "problem", its picture as "svg" or "tikz", or its facets as "latex".
func (p *loaded) save(ctx context.Context, s state, req request) (_ *file, err error) {
	var text strings.Builder
	name := map[string]string{"latex": "facets.tex", "svg": "graph.svg", "tikz": "graph.tex"}[req.Name]
	switch {
	case req.Name == "problem":
		return p.saveProblem(ctx, s)
	case p.Polyhedron == nil:
		err = errTooLarge
	case req.Name == "latex":
		err = p.writeFacets(ctx, &text)
	case p.Graph == nil:
		err = errors.New("this problem has no graph to picture")
	default:
		err = draw.Write(ctx, &text, req.Name, p.Graph, draw.Options{Chosen: req.Chosen, At: p.At})
	}
	if err != nil {
		return nil, err
	}
	return &file{Name: name, Text: text.String()}, nil
}

// saveProblem writes the problem that the page shows, as the command reads it. The state is in its comments.
func (p *loaded) saveProblem(ctx context.Context, s state) (_ *file, err error) {
	d, f, mark := p.document, p.document.file(), ""
	var text strings.Builder
	switch {
	case p.Instance != nil:
		def := p.Instance.Definition()
		def.Name, def.Description, def.Rationed = d.Title, d.Description, s.choice("stock") == string(lpcheck.Rationed)
		var named *spsp.Instance
		if named, err = spsp.New(def); err == nil {
			err = format.WriteJSON(&text, named)
		}
		f.Name, f.Text, mark = d.title()+".json", text.String(), jsonKey
	case p.Kind == problem.Graph && p.Graph != nil:
		err = draw.Write(ctx, &text, "dimacs", p.Graph, draw.Options{})
		f.Name, f.Text, mark = d.title()+".clq", text.String(), "c"
	case p.Kind == problem.Model && !lpfile.DetectMPS(f.Text):
		mark = `\`
	case p.Kind == problem.Model || d.Ending == ".ine" || d.Ending == ".ext":
		mark = "*"
	case slices.ContainsFunc(d.Options, func(f format.Fix) bool { return f.Value == "points" }):
		mark = "#"
	}
	if err != nil {
		return nil, err
	} else if mark == "" {
		f.Note = "This format has no comments, so the file has only the problem. A link holds your work on it."
		return f, nil
	}
	if chosen := s.Get("polytope"); !slices.Contains([]string{"", "spsp", "integer"}, chosen) {
		f.Note = "The file opens here as you left it. Give the command spsp --polytope " + chosen + " for the same numbers."
	}
	f.Text = withState(f.Text, mark, s, *d)
	return f, nil
}

// writeFacets writes all the facets or, where those take too long to find, the first cliques.
func (p *loaded) writeFacets(ctx context.Context, w io.Writer) error {
	file := intersection.File(p.Names)
	file.Title, file.Notes, file.Labels = p.Title, []string{"The facets of the polytope."}, []string{"kind"}
	out, err := file.Inequalities(w, "latex")
	if err != nil {
		return err
	}
	all, err := p.FindFacets(ctx)
	if _, tooLong := errors.AsType[*limits.Error](err); tooLong && p.Graph != nil {
		return p.writeCliques(ctx, out)
	} else if err != nil {
		return err
	}
	for _, e := range all.Equations {
		err = cmp.Or(err, out.AddEquation(e, "equation"))
	}
	for f := range all.All {
		err = cmp.Or(err, out.Add(f.Inequality, f.Family))
	}
	return cmp.Or(err, out.Finish(""))
}

func (p *loaded) writeCliques(ctx context.Context, out *polyfile.Writer) error {
	written := 0
	for f, err := range facets.All(ctx, p.Graph, facets.Options{Options: cliques.Options{Threads: 1}}) {
		if err == nil {
			err = out.Add(polytope.Sum(f.Variables, 1), string(hull.Clique))
		}
		if err != nil {
			return err
		}
		if written++; written == page.MostListed {
			return out.Finish("these are only the first " + words.Count(written, "clique"))
		}
	}
	return out.Finish("these are only the cliques, and there may be other facets")
}
