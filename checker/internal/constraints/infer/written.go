package infer

import (
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Qualifier is a predicate that the user wrote of some value, and that may hold of others.
type Qualifier struct {
	Predicate *rtype.Expr
	Scope     *symbolic.Scope
}

// maxQualifiers bounds those that one guess tries.
const maxQualifiers = 16

// Trying adds qualifiers to a guess's templates. They say nothing of null, undefined or an object.
func (g *Guess) Trying(qualifiers []Qualifier) *Guess {
	own := g.templates
	g.templates = func() []template {
		templates := own()
		for _, q := range qualifiers[:min(len(qualifiers), maxQualifiers)] {
			templates = append(templates, func(x *Engine, v, _ *symbolic.Value) *logic.Term {
				return x.B.Implies(x.Has(v, scalar.Number|scalar.String), x.annotations.Qualify(q.Predicate, q.Scope.WithSelf(v)))
			})
		}
		if len(g.observations()) == 0 {
			return nil
		}
		return templates
	}
	return g
}

// ClosedGuess returns a guess whose templates mention no other value, so that they mean the same in every call of the function.
func ClosedGuess(inflow func() []Observation) *Guess {
	return &Guess{templates: signTemplates, inflow: inflow}
}
