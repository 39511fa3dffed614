package workbench

import (
	"context"
	"errors"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
	"example.com/spsp/teach/internal/page"
)

// liftingView is the lifting so far, and what can be lifted next.
type liftingView struct {
	// Tightest tells the right-hand side that is valid and tight, and Mended has it where another was typed.
	Tightest string
	Mended   *offer
	Steps    *explain.Section
	Next     []offer
	// Rest lifts all that is left. It is empty where that would change nothing.
	Rest string
	// Facet holds the face, where no lifting of a variable at a time leads to one.
	Facet *offer
}

// offer is a button that changes the state.
type offer struct{ Text, Title, Change string }

// mostOffers is the most variables that get a button to lift them.
const mostOffers = 24

// pick explains the picked inequality, as far as it has been lifted.
func (p *loaded) pick(ctx context.Context, s state, r *reply) error {
	view := new(liftingView)
	q, err := p.picked(ctx, s, view, r)
	if err == nil {
		err = p.picture(ctx, s, r)
	}
	if q == nil || err != nil {
		return err
	}
	if r.Answer, err = p.Explain(ctx, *q); err != nil {
		return err
	}
	for _, section := range r.Answer.Sections {
		for at, line := range section.Lines {
			section.Lines[at].Text = page.Visible(line.Text)
		}
	}
	r.Scene.Draw(q.Inequality, "picked", "")
	switch {
	case q.Relation == polytope.Equal || r.Answer.Kind == "facet":
	case r.Answer.Kind == "valid":
		err = p.offerLifting(ctx, s, *q, r.Answer, view)
	default:
		var tight *notation.Statement
		if tight, view.Tightest, err = p.Explainer.Tightest(ctx, *q); tight != nil {
			view.Mended = p.offer(*tight)
		} else {
			view.Tightest = "" // The answer says why there is none.
		}
	}
	if err != nil {
		return err
	}
	return views.Fill(&r.Update, view, "lifting")
}

func (p *loaded) offer(q notation.Statement) *offer {
	text := p.Notation.Write(q, notation.Term)
	return &offer{Text: text, Change: change("pick", text)}
}

// hasRelation matches a text with a relation that is not within quotes or brackets, or with one in LaTeX.
var hasRelation = words.Pattern(`^(?:"(?:[^"\\]|\\.)*"|\[[^\]]*\]|[^"\[])*(?:[=≤≥<>⩽⩾≦≧]|\\[lg]e)`)

// picked returns the state's inequality after its lifting, and tells the view how it came about. A sum with
// no right-hand side gets the least one that is valid. It returns nil where nothing is picked, or nothing readable.
func (p *loaded) picked(ctx context.Context, s state, view *liftingView, r *reply) (*notation.Statement, error) {
	text := s.Get("pick")
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	var q notation.Statement
	var err error
	if hasRelation().MatchString(text) {
		q, err = p.Notation.ParseStatement(text)
	} else if q, err = p.Notation.ParseSum(text); err == nil {
		var tight *notation.Statement
		if tight, view.Tightest, err = p.Explainer.Tightest(ctx, q); tight != nil {
			q = *tight
		} else if err == nil {
			err = errors.New(view.Tightest)
		}
	}
	if err != nil {
		r.passOver("What is picked", err)
		return nil, ctx.Err()
	}
	order, err := p.Notation.ParseOrder(s.Get("lift"))
	if err == nil && len(order) > 0 {
		q, view.Steps, err = p.Explainer.LiftSome(ctx, q, order)
	}
	if err != nil {
		r.passOver("Nothing is lifted", err)
	}
	return &q, ctx.Err()
}

// offerLifting offers each variable that would get a coefficient now: those that are 0 on the whole face.
func (p *loaded) offerLifting(ctx context.Context, s state, q notation.Statement, answer *page.Answer, view *liftingView) (err error) {
	then := func(variables ...int) string {
		return change("lift", strings.TrimSpace(s.Get("lift")+" "+strings.Join(notation.Each(p.Names, variables, notation.Term), " ")))
	}
	var changed []int
	if p.Polyhedron.IsBinary() && answer.Dimension == p.Names.NumVariables() { // With equations, lifting may end at one of those.
		if changed, err = p.Explainer.Liftable(ctx, q.Inequality); err != nil {
			return err
		}
	}
	if len(changed) > 0 {
		for _, v := range answer.Extends[:min(len(answer.Extends), mostOffers)] {
			view.Next = append(view.Next, offer{p.Name(v), p.Names.Spell(v, 1, notation.Event), then(v)})
		}
		view.Rest = then(changed...)
		return nil
	}
	facet, err := p.Polyhedron.Strengthen(ctx, q.Inequality)
	if errors.Is(err, polytope.ErrNoFacet) {
		return nil
	} else if err == nil {
		view.Facet = p.offer(q.Like(facet))
	}
	return err
}
