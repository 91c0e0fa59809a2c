package infer

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Guess is an inferred refinement: of an array's elements, a type argument, a private field, a module's
// variable or a recursive function's result. A template is true if it holds of every value that flows in.
type Guess struct {
	templates func() []template
	inflow    func() []Observation

	made       []template
	candidates []*liquid.Candidate
	observed   []Observation
	// hasTemplates and hasObserved say that templates and inflow have been called.
	hasTemplates, hasObserved bool
}

// template makes a formula about a value, and the object that holds it, in the executor's current state.
type template func(x *Engine, v, this *symbolic.Value) *logic.Term

// Observation is a value that flows into a guess.
type Observation struct {
	x           *Engine
	state       *symbolic.State
	value, this *symbolic.Value
}

// Observe takes down the facts about a value from which an invariant may be made.
func (x *Engine) Observe(v, this *symbolic.Value) Observation {
	return Observation{x, x.State.Fork(), v, this}
}

// AssumeGuess assumes what will be inferred of a value.
func (x *Engine) AssumeGuess(g *Guess, v, this *symbolic.Value) {
	if x.State == nil || !v.Kinds.Meets(scalar.Number|scalar.Object|scalar.String) {
		return
	}
	unknown, then := x.system.NewUnknown(), x.State.Fork()
	unknown.Expand = func() {
		g.prepare()
		for i, t := range g.made {
			x.Probe(then, func() {
				defer func(outer bool) { x.relating = outer }(x.relating)
				x.relating = v == this
				start := x.State.Path
				x.Assume(t(x, v, this))
				if formula := x.Since(start); formula != x.B.True {
					unknown.Instances = append(unknown.Instances, liquid.Instance{Candidate: g.candidates[i], Formula: formula})
				}
			})
		}
	}
	x.Assume(unknown.Holds)
}

func (g *Guess) prepare() {
	if g.hasTemplates {
		return
	}
	g.hasTemplates, g.made = true, g.templates()
	for _, t := range g.made {
		g.candidates = append(g.candidates, &liquid.Candidate{Checks: func() (checks []liquid.Query) {
			for _, o := range g.observations() {
				o.x.Probe(o.state, func() {
					goal := o.x.B.False
					if o.value != nil {
						goal = t(o.x, o.value, o.this)
					}
					checks = append(checks, liquid.Query{Path: o.x.State.Path.Facts(), Goal: goal})
				})
			}
			return checks
		}})
	}
}

func (g *Guess) observations() []Observation {
	if !g.hasObserved {
		g.observed = slices.DeleteFunc(g.inflow(), func(o Observation) bool { return o.state == nil })
		g.hasObserved = true
	}
	return g.observed
}

// numberTemplate and lengthTemplate say nothing of values of other kinds, such as undefined.
func numberTemplate(formula func(x *Engine, n *logic.Term, this *symbolic.Value) *logic.Term) template {
	return func(x *Engine, v, this *symbolic.Value) *logic.Term {
		return x.B.Implies(x.Has(v, scalar.Number), x.B.And(x.Has(v, scalar.Int), formula(x, v.Payload, this)))
	}
}

func lengthTemplate(formula func(x *Engine, n *logic.Term, this *symbolic.Value) *logic.Term) template {
	return func(x *Engine, v, this *symbolic.Value) *logic.Term {
		present := x.Has(v, scalar.Object|scalar.String)
		if present == x.B.False {
			return x.B.True
		}
		var length *logic.Term
		x.Where(present, func() { length = x.Length(x.Narrowed(v), v.Type) })
		return x.B.Implies(present, formula(x, length, this))
	}
}

func atLeast(low int64) func(*Engine, *logic.Term, *symbolic.Value) *logic.Term {
	return func(x *Engine, n *logic.Term, _ *symbolic.Value) *logic.Term { return x.B.Le(x.B.Int(low), n) }
}

func signTemplates() []template {
	return []template{
		numberTemplate(func(x *Engine, _ *logic.Term, _ *symbolic.Value) *logic.Term { return x.B.True }),
		numberTemplate(atLeast(-1)), numberTemplate(atLeast(0)), numberTemplate(atLeast(1)),
	}
}

// maxLimits bounds the terms that a guess compares values with.
const maxLimits = 6

// limitsNear returns the terms that later comparisons keep a single changing value below.
func (x *Engine) limitsNear(firstComparison int, isFixed func(*logic.Term) bool) []*logic.Term {
	b := x.B
	var limits []*logic.Term
	var visit func(formula *logic.Term, depth int)
	visit = func(formula *logic.Term, depth int) {
		if formula.Op == logic.OpAnd || formula.Op == logic.OpOr || formula.Op == logic.OpNot {
			for _, part := range formula.Args[:min(len(formula.Args), 8)] {
				if depth < 3 {
					visit(part, depth+1)
				}
			}
			return
		}
		if formula.Op != logic.OpLe && formula.Op != logic.OpEq {
			return
		}
		d := formula.Args[0]
		var changing []logic.Scaled
		for i := range d.Summands() {
			if summand := d.Summand(i); !isFixed(summand.Term) {
				changing = append(changing, summand)
			}
		}
		if len(changing) != 1 || changing[0].Coeff*changing[0].Coeff != 1 {
			return
		}
		// d is ±term + rest, so the comparison turns at term = ∓rest.
		limit := b.Sub(changing[0].Term, b.Mul(d, b.Int(changing[0].Coeff)))
		if changing[0].Coeff == 1 && formula.Op == logic.OpLe {
			limit = b.Add(limit, b.Int(1))
		}
		if n, constant := limit.Const(); (!constant || n > 1 && n < scalar.MaxLength) && len(limits) < maxLimits && !slices.Contains(limits, limit) {
			limits = append(limits, limit)
		}
	}
	for _, c := range x.Comparisons[firstComparison:min(firstComparison+maxComparisons, len(x.Comparisons))] {
		visit(c.Formula, 0)
	}
	return limits
}

// LocalGuess returns a guess whose templates compare values with what existed at a mark. If lengths
// is set, it covers the lengths of plain arrays too.
func (x *Engine) LocalGuess(since symbolic.Mark, lengths bool, inflow func() []Observation) *Guess {
	fixed := map[*logic.Term]bool{}
	var isFixed func(*logic.Term) bool
	isFixed = func(t *logic.Term) bool {
		if _, known := fixed[t]; !known {
			fixed[t] = x.ExistsBefore(t, since, isFixed)
		}
		return fixed[t]
	}
	g := &Guess{inflow: inflow}
	g.templates = func() (templates []template) {
		var kinds scalar.Kinds
		var sizes []*logic.Term
		for _, o := range g.observations() {
			if o.value == nil {
				return nil
			}
			kinds |= o.value.Kinds
			sizes = append(sizes, o.sizes(lengths, isFixed)...)
		}
		limits := x.limitsNear(since.FirstComparison, isFixed)
		if kinds.Meets(scalar.Int) && !kinds.Meets(scalar.Reference) {
			templates = signTemplates()
			for _, limit := range limits {
				templates = append(templates, numberTemplate(func(x *Engine, n *logic.Term, _ *symbolic.Value) *logic.Term { return x.B.Lt(n, limit) }))
			}
		}
		if len(sizes) > 0 {
			templates = append(templates, lengthTemplate(atLeast(1)))
			for _, size := range symbolic.Distinct(append(sizes, limits...)) {
				if size != nil {
					templates = append(templates, lengthTemplate(func(x *Engine, n *logic.Term, _ *symbolic.Value) *logic.Term { return x.B.Eq(n, size) }))
				}
			}
		}
		return templates
	}
	return g
}

// sizes returns the length of each list that an observed value may be, or nil in place of one that is not fixed.
func (o Observation) sizes(mutableToo bool, isFixed func(*logic.Term) bool) (sizes []*logic.Term) {
	var visit func(v *symbolic.Value)
	visit = func(v *symbolic.Value) {
		if v.IsSmallChoice() {
			visit(v.Either.Then)
			visit(v.Either.Otherwise)
		} else if shape := o.x.ShapeOf(v, v.Type); shape == typing.Typed || mutableToo && shape == typing.Array {
			o.x.Probe(o.state, func() {
				size := o.x.Length(v, v.Type)
				if !isFixed(size) {
					size = nil
				}
				sizes = append(sizes, size)
			})
		}
	}
	visit(o.value)
	return sizes
}

// guessElements gives an invariant to the elements of each of this function's arrays that a cycle writes.
func (x *Engine) guessElements(h *Head) {
	var arrays []*symbolic.Value
	for _, c := range h.event.Changes {
		if c.Region == effects.Element && c.Object != nil && c.Object.Shape == typing.Array && !slices.Contains(arrays, c.Object) {
			arrays = append(arrays, c.Object)
		}
	}
	for _, array := range arrays {
		g := x.LocalGuess(h.Mark, true, func() (observations []Observation) {
			for _, s := range h.states() {
				x.Probe(s, func() {
					element, exists := x.AnyElement(array, x.ArrayType(array))
					if x.Assume(exists); exists != x.B.False {
						observations = append(observations, x.Observe(element, nil))
					}
				})
			}
			return observations
		})
		x.LearnEach(array, func(_, element *symbolic.Value) *logic.Term {
			return x.Learned(func() { x.AssumeGuess(g, element, nil) })
		})
	}
}

// ArrayType returns the type under which an array that this function made is first held.
func (x *Engine) ArrayType(array *symbolic.Value) *typing.Type {
	site := array.Own.Site
	if site == nil || !ast.IsExpression(site) {
		return nil
	}
	for site.Parent.Kind == ast.KindPropertyAccessExpression && site.Parent.Name().Text() == "fill" {
		site = site.Parent.Parent
	}
	if storage := site.Parent; storage.Kind == ast.KindVariableDeclaration && storage.Name().Kind == ast.KindIdentifier {
		return x.Types.Declared(storage)
	}
	return x.Types.Of(site)
}
