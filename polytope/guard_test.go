package polytope

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// dense returns the form with the given coefficients, and the last number as its right-hand side.
func dense(numbers ...int64) (f form) {
	for v, c := range numbers[:len(numbers)-1] {
		if c != 0 {
			f.Terms = append(f.Terms, affine.Term{Variable: v, Coefficient: exact.New(c)})
		}
	}
	f.RHS = exact.New(numbers[len(numbers)-1])
	return f
}

func binaries(n int, rows ...Row) *Model {
	return &Model{Columns: slices.Repeat([]Column{{Lower: "0", Upper: "1", Integer: true}}, n), Rows: rows}
}

func rowOf(sense Sense, rhs Number, coefficients ...Number) Row {
	row := Row{Sense: sense, RHS: rhs}
	for v, c := range coefficients {
		row.Entries = append(row.Entries, Entry{v, c})
	}
	return row
}

func oracleOf(t *testing.T, m *Model) *solutions {
	o, err := newSolutions(m)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// Each model gets the search of a looser one.
func TestWhatTheSearchFindsIsHeldToTheModel(t *testing.T) {
	conditional := rowOf(AtMost, "0", "0", "1")
	conditional.If = &Indicator{0, true}
	wide, open, semi := binaries(2), binaries(2), binaries(2)
	wide.Columns[1].Upper, open.Columns[1].Upper = "2", ""
	semi.Columns[1] = Column{Lower: "2", Upper: "3", Integer: true, Semicontinuous: true}
	half := binaries(2, rowOf(AtMost, "3", "2", "2"))
	for name, c := range map[string]struct{ stated, searched *Model }{
		"row":             {binaries(2, rowOf(AtMost, "1", "1", "1")), binaries(2)},
		"lower side":      {binaries(2, rowOf(AtLeast, "-1/2", "-1/3", "-1/3")), binaries(2)},
		"bound":           {binaries(2), wide},
		"ray":             {binaries(2), open},
		"integer":         {half, half.Relaxation()},
		"indicator":       {binaries(2, conditional), binaries(2)},
		"semi-continuous": {semi, binaries(2)},
		"set":             {&Model{Columns: binaries(2).Columns, Sets: []SOS{{Type: 1, Columns: []int{1, 0}}}}, binaries(2)},
	} {
		o := oracleOf(t, c.stated)
		o.search = oracleOf(t, c.searched).search
		if found, err := o.Beyond(t.Context(), Sum([]int{0, 1}, 1)); found != nil || !errors.Is(err, ErrCertificate) {
			t.Errorf("%s: got %v, %v", name, found, err)
		}
		var last error
		for _, last = range o.all(t.Context()) {
			continue
		}
		if !errors.Is(last, ErrCertificate) && !errors.Is(last, errors.ErrUnsupported) {
			t.Errorf("%s: the listing ends with %v", name, last)
		}
	}
}

// stubborn always gives the same answer.
type stubborn struct{ Generator }

func (stubborn) NumVariables() int { return 2 }

func (s stubborn) Beyond(context.Context, Inequality) (*Generator, error) { return &s.Generator, nil }

func TestAnOraclesAnswerMustBeBeyondAndOnTheFace(t *testing.T) {
	for name, c := range map[string]struct{ answer, goal, tight form }{
		"not beyond":    {dense(1, 0, 1), dense(1, 1, 1), form{}},
		"level ray":     {dense(1, -1, 0), dense(1, 1, -1), form{}},
		"off the face":  {dense(1, 1, 1), dense(1, 1, 1), dense(-1, 0, 0)},
		"another space": {dense(1, 1, 1, 1), dense(1, 1, 1), form{}},
	} {
		p := New(stubborn{generatorOf(c.answer)})
		p.hasFaces = true
		if found, err := p.face(c.tight).ask(t.Context(), c.goal); found != nil || !errors.Is(err, ErrCertificate) {
			t.Errorf("%s: got %v, %v", name, found, err)
		}
	}
	if _, err := New(stubborn{generatorOf(dense(1, 1, 1))}).AffineHull(t.Context()); !errors.Is(err, ErrCertificate) {
		t.Errorf("the dimension of an oracle with one answer: %v", err)
	}
}

func TestAWrongDimensionIsRefusedWhereverItIsUsed(t *testing.T) {
	m := binaries(3, rowOf(Equal, "1", "1", "1", "1"), rowOf(AtMost, "1", "1", "1", "0"))
	for name, spoil := range map[string]func(*face){
		"a point twice":    func(s *face) { s.flat.Generators[1] = s.flat.Generators[0] },
		"a point too few":  func(s *face) { s.flat.Generators = s.flat.Generators[:2] },
		"a ray first":      func(s *face) { s.flat.Generators[0] = dense(1, -1, 0, 0) },
		"a false equation": func(s *face) { s.equations[0] = dense(1, 1, 2, 1) },
		"an equation twice": func(s *face) {
			s.flat.Generators, s.equations = s.flat.Generators[:2], append(s.equations, s.equations[0])
		},
		"an equation as 0=0": func(s *face) { s.equations[0] = form{} },
	} {
		p := New(&oracleOf(t, m).engine)
		s, _ := p.explored(t.Context(), form{})
		spoil(s)
		if h, err := p.AffineHull(t.Context()); !errors.Is(err, ErrCertificate) || h.Generator != nil {
			t.Errorf("%s: got %v, %v", name, h, err)
		}
	}
	p := New(&oracleOf(t, m).engine)
	s, _ := p.explored(t.Context(), form{})
	p.hull = &AffineHull{Dimension: 2}
	s.equations[0] = dense(1, 2, 3, 1)
	_, checked := p.Check(t.Context(), Nonnegative(0))
	_, judged := p.judgeConstraint(t.Context(), new(Judged), dense(-1, 0, 0, 0))
	_, strengthened := p.Strengthen(t.Context(), Sum([]int{0}, 1))
	for at, err := range []error{checked, judged, strengthened} {
		if !errors.Is(err, ErrCertificate) {
			t.Errorf("call %d on a false equation: %v", at, err)
		}
	}
}

// blind overlooks what lies beyond one of its questions.
func blind(e engine, countdown int) Oracle {
	find := e.find
	e.known, e.find = nil, func(ctx context.Context, goal, tight form) (*form, error) {
		found, err := find(ctx, goal, tight)
		if countdown--; countdown == 0 {
			return nil, err
		}
		return found, err
	}
	return &e
}

func TestAnOverlookedPointNeverLeavesAnInequalityThatIsNotValid(t *testing.T) {
	m := binaries(7, rowOf(AtMost, "11", "7", "6", "5", "4", "3", "2", "1"))
	separate := func(point form) func(*Polyhedron) (Inequality, error) {
		return func(p *Polyhedron) (Inequality, error) {
			s, err := p.Separate(t.Context(), generatorOf(point).Vector)
			if s.Inside {
				return Sum(nil, 0), err
			}
			return s.Inequality, err
		}
	}
	for name, call := range map[string]func(*Polyhedron) (Inequality, error){
		"lift": func(p *Polyhedron) (Inequality, error) {
			l, err := p.Lift(t.Context(), Sum([]int{2, 3, 4}, 2), nil)
			return l.Inequality, err
		},
		"strengthen": func(p *Polyhedron) (Inequality, error) { return p.Strengthen(t.Context(), Sum([]int{2, 3, 4}, 2)) },
		"separate":   separate(dense(1, 1, 2, 2, 2, 0, 3, 3)),
	} {
		caught := 0
		for question := 2; question < 150; question++ { // Only the oracle can say that there is no point at all.
			truth := oracleOf(t, m)
			p := New(blind(truth.engine, question))
			q, err := call(p)
			if errors.Is(err, ErrCertificate) {
				caught++
			} else if err != nil || p.whole.proved.Equal(q.form()) {
				continue // Whether a point lies beyond this very inequality is the oracle's word alone.
			} else if beyond, _ := truth.Beyond(t.Context(), q); beyond != nil {
				t.Errorf("%s, blind at question %d: %v is violated by %v", name, question, q, beyond)
			}
		}
		if caught == 0 {
			t.Errorf("%s: no oversight was caught", name)
		}
	}
}

func TestASeparationMustAddUp(t *testing.T) {
	point, half := generatorOf(dense(1, 1, 2)).Vector, big.NewRat(1, 2)
	share := func(weight *big.Rat, numbers ...int64) Share { return Share{weight, generatorOf(dense(numbers...))} }
	for name, s := range map[string]Separation{
		"no violation":      {Violation: new(big.Rat)},
		"another point":     {Inside: true, Combination: []Share{share(half, 1, 0, 1), share(half, 0, 0, 1)}},
		"weights under 1":   {Inside: true, Combination: []Share{share(half, 1, 1, 1)}},
		"a negative weight": {Inside: true, Combination: []Share{share(big.NewRat(3, 2), 1, 1, 1), share(big.NewRat(-1, 2), 2, 2, 1)}},
	} {
		if !errors.Is(s.Confirm(point), ErrCertificate) {
			t.Errorf("%s passes", name)
		}
	}
	// A known constraint that is not valid would cut off a point inside.
	p := New(&oracleOf(t, binaries(2)).engine)
	p.forms[0] = dense(1, 1, 0)
	if s, err := p.Separate(t.Context(), point); !errors.Is(err, ErrCertificate) {
		t.Errorf("got %+v, %v", s, err)
	}
}

// The engine is given other rows than the program keeps.
func TestALinearProgramsProofIsChecked(t *testing.T) {
	for name, c := range map[string]struct{ kept, solved []form }{
		"too high":       {[]form{dense(2, 2)}, []form{dense(2, 4)}},
		"too low":        {[]form{dense(2, 4)}, []form{dense(2, 2)}},
		"not infeasible": {[]form{dense(2, 4), dense(-2, 0)}, []form{dense(2, 4), dense(-2, -6)}},
		"not unbounded":  {[]form{dense(2, 4)}, []form{dense(-2, 4)}},
	} {
		p := NewProgram(1, Vector{0: big.NewRat(1, 1)})
		for at, row := range c.solved {
			p.Add(inequalityOf(row), AtMost)
			p.rows[at] = c.kept[at]
		}
		if o, err := p.Solve(t.Context()); !errors.Is(err, ErrCertificate) {
			t.Errorf("%s: got %+v, %v", name, o, err)
		}
	}
	p := NewProgram(1, Vector{0: big.NewRat(1, 1)})
	p.Add(Nonnegative(0), AtMost)
	if p.confirm(Optimum{Value: new(big.Rat), Point: Vector{}, Multipliers: map[int]*big.Rat{0: big.NewRat(-1, 1)}}) == nil {
		t.Error("a negative multiplier passes")
	}
}

func TestAWrongTurnIsRefused(t *testing.T) {
	p := New(&oracleOf(t, binaries(2)).engine)
	_, err := p.facetOver(t.Context(), dense(1, 1, 2), func(form) (float64, bool) { return 0, false })
	if !errors.Is(err, ErrCertificate) {
		t.Errorf("no way will do: got %v", err)
	}
	ways := 0
	_, err = p.facetOver(t.Context(), dense(1, 1, 2), func(form) (float64, bool) {
		if ways++; ways == 2 { // A point turns up that both violate.
			p.seen, p.whole.proved = append(p.seen, dense(2, 2, 1)), form{}
		}
		return 0, true
	})
	if !errors.Is(err, ErrCertificate) {
		t.Errorf("got %v", err)
	}
}

// answering returns the oracle in two variables that gives the first of some generators that is beyond a goal.
func answering(generators ...form) *engine {
	return &engine{n: 2, hasFaces: true, find: func(_ context.Context, goal, _ form) (*form, error) {
		for _, g := range generators {
			if affine.NewDense(2).Load(g).Excess(goal).Sign() > 0 {
				return &g, nil
			}
		}
		return nil, nil
	}}
}

func TestAnOracleThatContradictsItselfIsRefused(t *testing.T) {
	ctx := t.Context()
	if r, err := New(answering(dense(1, 0, 0))).Check(ctx, Sum([]int{0}, 1)); !errors.Is(err, ErrCertificate) {
		t.Errorf("a ray without a point gives %+v, %v", r, err)
	}

	// The origin is all that the oracle owns to, until the equations are settled.
	late := func() *Polyhedron {
		p := New(answering(dense(0, 0, 1)))
		if _, err := p.AffineHull(ctx); err != nil {
			t.Fatal(err)
		}
		p.find = answering(dense(1, 0, 1), dense(0, 0, 1)).find
		return p
	}
	if s, err := late().Separate(ctx, Ones([]int{0})); !errors.Is(err, ErrCertificate) {
		t.Errorf("a false equation cuts a point off: %+v, %v", s, err)
	}
	if _, err := late().whole.grows(ctx, dense(1, 0, 0)); !errors.Is(err, ErrCertificate) {
		t.Errorf("a point that breaks a settled equation gives %v", err)
	}

	// y ≤ 0 does not hold where x ≥ 0 is tight.
	square := New(&oracleOf(t, binaries(2)).engine)
	if q, err := square.liftOff(ctx, dense(0, 1, 0), []form{dense(-1, 0, 0)}); !errors.Is(err, ErrCertificate) {
		t.Errorf("an inequality that is false on its face is lifted to %v, %v", q, err)
	}
}

// With its equation lost, a point off the segment reaches the polar program, whose combination gives another.
func TestSeparateAddsItsCombinationUp(t *testing.T) {
	p := New(answering(dense(0, 0, 1), dense(1, 1, 1)))
	if _, err := p.AffineHull(t.Context()); err != nil {
		t.Fatal(err)
	}
	p.whole.equations = nil
	if s, err := p.Separate(t.Context(), generatorOf(dense(1, 2, 3)).Vector); !errors.Is(err, ErrCertificate) {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestWhatIsInAnotherSpaceIsRefused(t *testing.T) {
	ctx, p, far := t.Context(), New(&oracleOf(t, binaries(2)).engine), Ones([]int{2})
	second := func(_ any, err error) error { return err }
	_, _, maximized := p.Maximize(ctx, far)
	for name, err := range map[string]error{
		"Check":                      second(p.Check(ctx, Sum([]int{2}, 1))),
		"Check, in disorder":         second(p.Check(ctx, Sum([]int{1, 0}, 1))),
		"Beyond, with no right side": second(p.Beyond(ctx, Inequality{})),
		"Separate":                   second(p.Separate(ctx, far)),
		"Maximize":                   maximized,
		"GeneratedBy":                second(GeneratedBy(2, []Generator{{Vector: far}})),
		"Project":                    second(Project(p, []int{1, 1})),
	} {
		if err == nil || errors.Is(err, ErrCertificate) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
