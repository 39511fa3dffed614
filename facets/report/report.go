package report

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"strings"

	"example.com/spsp/facets/draw"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

//go:embed assets/page.html assets/page.css assets/*.js
var assets embed.FS

// Options are what the page shows beside the polytope.
type Options struct {
	// Title heads the page of an instance that has no name.
	Title string
	// Reduced says that the instance's lists have been truncated.
	Reduced bool
	// Pricing, if set, supplies the prices and the LP bounds. It is called last, so that
	// a stop costs these parts before the polytope.
	Pricing func() (Pricing, error)
	Threads int // 0 for all cores
}

// page is what the template reads.
type page struct {
	Title, Description string
	Reduced, Stopped   bool
	Instance           instancePart
	Polytope           *polytope
	Pricing            pricingPart
	Strokes            []draw.Stroke
	Style              template.CSS
	Script             template.JS
	ScriptHash         string
}

// Write writes the page. If ctx ends first, it writes a page with the parts that are
// finished, marked incomplete, and then returns ctx's error.
func Write(ctx context.Context, w io.Writer, in *spsp.Instance, opt Options) error {
	polytope, err := study(ctx, in, opt.Threads)
	if err != nil {
		return err
	}
	pricing := Pricing{NoSolution: "The prices are left out.", NoLadder: "The bounds are left out."}
	if opt.Pricing != nil {
		if pricing, err = opt.Pricing(); err != nil {
			return err
		}
	}
	p := page{
		Title: in.Definition().Name, Description: in.Definition().Description, Reduced: opt.Reduced,
		Instance: describe(in), Polytope: polytope, Pricing: pricing.part(in), Strokes: draw.Strokes(),
	}
	if p.Title == "" {
		p.Title = opt.Title
	}
	stopped := ctx.Err()
	p.Stopped = stopped != nil
	if err := p.write(w); err != nil {
		return err
	}
	return stopped
}

func (p page) write(w io.Writer) error {
	style, err := concatenate("assets/*.css")
	if err != nil {
		return err
	}
	script, err := concatenate("assets/*.js")
	if err != nil {
		return err
	}
	script += "\nstart();\n"
	hash := sha256.Sum256([]byte(script))
	p.Style, p.Script, p.ScriptHash = template.CSS(style), template.JS(script), base64.StdEncoding.EncodeToString(hash[:])
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"number":  words.Number,
		"count":   words.Count,
		"visible": visible,
	}).ParseFS(assets, "assets/page.html")
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// concatenate joins some assets in the order of their names. Line ends become "\n",
// as a browser makes them before it checks the script's hash.
func concatenate(pattern string) (string, error) {
	names, err := fs.Glob(assets, pattern)
	if err != nil {
		return "", err
	}
	var all strings.Builder
	for _, name := range names {
		text, err := assets.ReadFile(name)
		if err != nil {
			return "", err
		}
		all.Write(text)
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n"), nil
}

// visible spells out the characters of a user's text that would hide or reorder what
// is around it. The template escapes the rest.
func visible(text string) string {
	return escape.Terminal(strings.Join(strings.Fields(text), " "))
}
