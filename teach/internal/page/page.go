package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"strings"
	"sync"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
)

//go:embed assets
var assets embed.FS

// Update is what some steps put on the page. assets/model.js has the same types.
type Update struct {
	Slots map[string]template.HTML `json:"slots,omitempty"`
	Graph *graphData               `json:"graph,omitempty"`
	// Lists are the facets: the "cliques", the "others", and those that a model's "rows" are or give.
	Lists map[string]*list `json:"lists,omitempty"`
	Scene *Scene           `json:"scene,omitempty"`
	Store *Store           `json:"store,omitempty"`
}

// NewUpdate returns one that changes nothing yet.
func NewUpdate() Update {
	return Update{Slots: map[string]template.HTML{}, Lists: map[string]*list{}}
}

// Templates are some slots' templates, each under the id of its slot.
type Templates func() *template.Template

// Parse returns the templates in some files, which are parsed when they are first used.
func Parse(files fs.FS, patterns ...string) Templates {
	return sync.OnceValue(func() *template.Template {
		funcs := template.FuncMap{
			"number": words.Number, "count": words.Count, "noun": noun, "visible": Visible, "formula": formula,
			"customer": intersection.Customer, "product": intersection.Product, "subproblem": intersection.Subproblem,
			"next": func(n int) int { return n + 1 }, "rows": func(n int) int { return min(n, MostRows) }, "cutRows": cutRows,
		}
		shared := template.Must(template.New("").Option("missingkey=zero").Funcs(funcs).ParseFS(assets, "assets/shared.html"))
		return template.Must(shared.ParseFS(files, patterns...))
	})
}

var parts = Parse(assets, "assets/page.html", "assets/parts.html")

// Fill sets some slots, each from its template.
func (t Templates) Fill(u *Update, data any, slots ...string) error {
	for _, slot := range slots {
		var html strings.Builder
		if err := t().ExecuteTemplate(&html, slot, data); err != nil {
			return err
		}
		u.Slots[slot] = template.HTML(strings.TrimSpace(html.String())) // The template has escaped it.
	}
	return nil
}

// Document is the whole page.
type Document struct {
	Title string
	Slots map[string]template.HTML
	// Live is set in the workbench, whose script may start workers and WebAssembly.
	Live bool
	// Assets holds the page's own styles and scripts, as assets/*.css and assets/*.js. They follow
	// those that all pages share. The script ends by passing Data to the function that Start names.
	Assets embed.FS
	Start  string
	Data   any
}

// Write writes the page, which can load nothing and run no script but its own.
func (d Document) Write(w io.Writer) error {
	style, script := concatenate("css", assets, d.Assets), concatenate("js", assets, d.Assets)
	script = "\"use strict\";\n" + script + d.Start + "(JSON.parse(required(\"#data\", HTMLScriptElement).text));\n"
	hash := sha256.Sum256([]byte(script))
	return parts().ExecuteTemplate(w, "page.html", struct {
		Document
		Style      template.CSS
		Script     template.JS
		ScriptHash string
	}{d, template.CSS(style), template.JS(script), base64.StdEncoding.EncodeToString(hash[:])})
}

// concatenate joins the assets of each folder that have an ending, in the order of their names. Line ends
// become "\n", as a browser makes them before it checks the script's hash.
func concatenate(ending string, folders ...embed.FS) string {
	var all strings.Builder
	for _, folder := range folders {
		names, _ := fs.Glob(folder, "assets/*."+ending) // What is embedded can always be read.
		for _, name := range names {
			text, _ := folder.ReadFile(name)
			all.Write(text)
		}
	}
	return strings.ReplaceAll(all.String(), "\r\n", "\n")
}

// Visible spells out the characters of a user's text that would hide or reorder what
// is around it. The templates escape the rest.
func Visible(text string) string {
	return escape.Terminal(strings.Join(strings.Fields(text), " "))
}

// formula sets an inequality for the eye, so that a line breaks only at a sign. dom.js does the same.
func formula(text string) string {
	return coefficient().ReplaceAllString(relation().ReplaceAllStringFunc(escape.Terminal(text), signs.Replace), "$1\u00a0")
}

var (
	coefficient, relation = words.Pattern(`((?:^|[+-] )\d+) `), words.Pattern(` [<>]= \S+$`)
	signs                 = strings.NewReplacer("<= ", "≤\u00a0", ">= ", "≥\u00a0")
)

// noun is what follows the number in [words.Count].
func noun(n int, singular string) string {
	_, counted, _ := strings.Cut(words.Count(n, singular), " ")
	return counted
}

// cutRows says that a table is cut, or returns "".
func cutRows(count int, plural string) string {
	if count <= MostRows {
		return ""
	}
	return fmt.Sprintf("The table is cut: it has the first %d of the %s %s.", MostRows, words.Number(count), plural)
}
