package symbolic

import (
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Lenient returns the hypothesis that tsc's types are right even where tsc is unsound. The rules `any`, `key` and
// `variance` report those places, and the other rules take them for granted. Only casts and `!` must do without:
//
//	const user: User = JSON.parse(text); // a warning under `any`
//	user.tags[0];                        // `bounds` takes user.tags for an array
//	user as User;                        // `cast` needs facts about the value
func (g *World) Lenient() *logic.Term {
	if g.lenient == nil {
		g.lenient = g.B.BoolVar("lenient")
	}
	return g.lenient
}

// Hypotheses returns the facts of the path, with Lenient unless they are to be strict.
func (x *Machine) Hypotheses(strict bool) *liquid.Path {
	if strict || x.lenient == nil {
		return x.State.Path.Facts()
	}
	return &liquid.Path{Parent: x.State.Path.Facts(), Fact: x.lenient}
}

// Doubting returns a value whose static type is only believed where a formula holds, or under Lenient.
func (g *World) Doubting(v *Value, confirmed *logic.Term) *Value {
	if confirmed == g.B.True {
		return v
	}
	v = v.Copy()
	v.Doubt = g.B.Or(g.doubtOf(v), g.B.And(g.B.Not(g.Lenient()), g.B.Not(confirmed)))
	return v
}

// sideOf returns one side of a choice, with any doubt that was cast on the whole.
func (g *World) sideOf(whole, side *Value) *Value {
	if either := whole.Either; whole.Doubt == nil || whole.Doubt == g.B.Ite(either.Condition, g.doubtOf(either.Then), g.doubtOf(either.Otherwise)) {
		return side
	}
	return g.Doubting(side, g.Sure(whole))
}

func (g *World) doubtOf(v *Value) *logic.Term {
	if v.Doubt == nil {
		return g.B.False
	}
	return v.Doubt
}

// Sure returns the formula that a value has its static type.
func (g *World) Sure(v *Value) *logic.Term { return g.B.Not(g.doubtOf(v)) }

// Trusted returns a value whose static type is no longer in doubt.
func (v *Value) Trusted() *Value {
	if v.Doubt != nil {
		v = v.Copy()
		v.Doubt = nil
	}
	return v
}

// IsDubious reports whether nothing but a doubted type speaks for what a value holds or gives.
func (v *Value) IsDubious() bool { return v != nil && v.Doubt != nil && typing.IsAny(v.Type) }

// Dubious returns a value that has a type only where doubt does not hold, and the formula that says so.
func (x *Machine) Dubious(s scalar.Value, t *typing.Type, doubt *logic.Term, born int) (*Value, *logic.Term) {
	v, traits := x.Typed(s, nil, born), x.Types.Traits(t)
	v.Doubt = doubt
	if typing.IsAny(t) {
		return x.Doubting(v, x.B.False), x.B.True
	}
	return v, x.B.Or(doubt, x.B.And(x.Has(v, traits.Kinds), x.LiteralFact(v, traits)))
}

// UnknownFrom is Unknown for what is taken out of another value, or returned by it, and so shares its doubt.
func (x *Machine) UnknownFrom(source *Value, t *typing.Type) *Value {
	if !source.IsDubious() || typing.IsTop(t) {
		return x.Unknown(t)
	}
	v, fact := x.Dubious(x.Enc.Fresh("value", scalar.Any), t, source.Doubt, x.Tick())
	x.Assume(fact)
	return v
}
