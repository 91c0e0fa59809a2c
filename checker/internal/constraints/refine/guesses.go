package refine

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// callsItself reports whether a generic function's body names the function. Executing that in place tells little.
func (x *Refiner) callsItself(call *symbolic.Call) bool {
	if call.Signature == nil || len(x.Specs.TypeParameters(call.Signature.Declaration())) == 0 {
		return false
	}
	function, found := call.Signature.Declaration(), false
	if function.Body() != nil && function.Kind != ast.KindConstructor {
		ir.Walk(x.Program.Func(function).Body, func(in *ir.Instr) {
			found = found || in.Op == ir.Call && slices.Contains(x.Effects.Callee(in).Functions, function)
		})
	}
	return found
}

// guessTypeArguments guesses a refinement for each other type parameter, as for the index that a fold carries.
func (x *Refiner) guessTypeArguments(c *Contract, call *symbolic.Call) {
	if len(c.clauses) != 1 || x.Record.Focus != nil {
		return
	}
	own := c.clauses[0]
	for _, parameter := range x.unbound(c, call) {
		if !x.Specs.IsParametric(call.Signature.Declaration(), parameter) || !x.isSeenAtOnce(own.Result, parameter) {
			continue
		}
		if qualifiers, worth := x.sourcesOf(own, call, parameter); worth {
			argument := &inferredArgument{}
			inflow := func() []infer.Observation { return argument.inflow }
			if spec.IsHook(call.Node) {
				argument.guess = infer.ClosedGuess(inflow).Trying(slices.DeleteFunc(qualifiers, func(q infer.Qualifier) bool { return q.Predicate.Contains(isOpen) }))
			} else {
				argument.guess = x.Infer.LocalGuess(x.Mark(), false, inflow).Trying(qualifiers)
			}
			c.bindType(parameter, symbolic.TypeArgument{Inferred: argument})
		}
	}
}

// sourcesOf reports whether a type parameter stands for numbers or strings, all of which can be observed as they go
// into a call. It returns the predicates that are near them, which may hold of them all.
func (x *Refiner) sourcesOf(own clause, call *symbolic.Call, parameter *ast.Node) (qualifiers []infer.Qualifier, worth bool) {
	const guessable = scalar.Number | scalar.String | scalar.Nullish
	isBare := func(t *spec.Type) bool { return !t.HasParameter(parameter) || t.Parameter == parameter }
	for position, p := range own.Params {
		if !p.Type.HasParameter(parameter) || position >= len(call.Args) {
			continue
		}
		v := call.Args[position]
		held := v.Refined.Part(x.Specs.Match(p.Type, v.Refined.Type, parameter))
		switch f := p.Type.Function; {
		case p.Rest && (p.Type.Element == nil || !isBare(p.Type.Element)):
			return nil, false
		case p.Rest, p.Type.Parameter == parameter:
			if !v.Kinds.Within(guessable) {
				return nil, false
			}
			worth = true
		case f != nil:
			if v.Kinds != scalar.Function || !isBare(f.Result) || slices.ContainsFunc(f.Params, func(q *spec.Param) bool { return !isBare(q.Type) }) {
				return nil, false
			}
			if given := x.OnlySignature(x.Types.GetTypeAtPosition(call.Signature, position)); given != nil && f.Result.HasParameter(parameter) {
				if worth = true; !x.Types.Kinds(x.Types.GetReturnTypeOfSignature(given)).Within(guessable) {
					return nil, false
				}
			}
		case held.IsLoose() && x.Specs.FlowOf(p.Type, parameter)&spec.In == 0 && (p.Type.Element != nil || x.Specs.FlowOf(p.Type, parameter) == spec.Out):
			qualifiers, worth = qualifiersOf(qualifiers, held.Resolved()), true
		case p.Type.Element != nil && isBare(p.Type.Element) && v.Own != nil && v.Own.Site == symbolic.ArgumentNode(call, position):
			// Nobody else has the array, so it holds only what it does now.
			worth = x.Types.Kinds(x.Types.Element(x.Types.GetTypeAtPosition(call.Signature, position), -1)).Within(guessable) || worth
		default:
			return nil, false
		}
	}
	if contract := x.contracts[x.Frame]; contract != nil {
		for _, cl := range contract.clauses {
			qualifiers = qualifiersOf(qualifiers, symbolic.Refined{Type: cl.Result, Scope: cl.scope})
			for _, p := range cl.Params {
				qualifiers = qualifiersOf(qualifiers, symbolic.Refined{Type: p.Type, Scope: cl.scope})
			}
		}
	}
	return qualifiers, worth
}

// qualifiersOf appends the predicates of a type, and of its elements, that mean the same at any time.
func qualifiersOf(qualifiers []infer.Qualifier, r symbolic.Refined) []infer.Qualifier {
	if r.Type == nil {
		return qualifiers
	}
	for _, predicate := range r.Type.Predicates {
		if !predicate.Contains(func(e *spec.Expr) bool {
			return e.Momentary || e.Op == spec.Call || e.Op == spec.Impl || e.Op == spec.Variable || e.Op == spec.Length && e.Args[0].Op != spec.Self
		}) {
			qualifiers = append(qualifiers, infer.Qualifier{Predicate: predicate, Scope: r.Scope})
		}
	}
	return qualifiersOf(qualifiers, r.Part(r.Type.Element))
}

// inferredArgument is a type argument whose refinement is guessed.
type inferredArgument struct {
	guess *infer.Guess
	// inflow collects what the guess must cover.
	inflow []infer.Observation
}

// isInferredIn reports whether a result has a type parameter whose refinement the caller has not asked for, in a
// part that can be written. Those parts are read at once, since no write is held to it.
func (x *Refiner) isInferredIn(r symbolic.Refined, call *symbolic.Call) bool {
	if call.Signature == nil || r.Type == nil {
		return false
	}
	return slices.ContainsFunc(x.Specs.TypeParameters(call.Signature.Declaration()), func(parameter *ast.Node) bool {
		argument, bound := r.Scope.TypeArguments[parameter]
		return bound && x.Specs.FlowOf(r.Type, parameter) == spec.Out|spec.Stored && r.Type.Named == nil &&
			(argument.Inferred != nil || len(x.Specs.InstanceAt(call.Node).Arguments) == 0 && !x.comesFromArray(call, parameter))
	})
}

// comesFromArray reports whether a type parameter stands for the elements of an argument, as the alias rules also know.
func (x *Refiner) comesFromArray(call *symbolic.Call, parameter *ast.Node) bool {
	source := x.Specs.OnlySource(call.Signature.Declaration(), parameter)
	return source >= 0 && x.Specs.Signature(call.Signature.Declaration()).Params[source].Type.Element != nil
}

// assumeAtOnce assumes what a type says of a value's parts as they are now.
func (x *Refiner) assumeAtOnce(v *symbolic.Value, r symbolic.Refined) {
	x.assumePredicates(v, r)
	x.Where(x.Has(v, scalar.Object), func() {
		for position, t := range r.Type.Tuple {
			index := x.Literal(float64(position))
			x.Where(x.InRange(index, x.Length(v, v.Type)), func() { x.AssumeRefined(x.Element(v, v.Type, index), r.Part(t)) })
		}
		for _, name := range slices.Sorted(maps.Keys(r.Type.Fields)) {
			field, _ := x.ReadNamed(v, v.Type, name)
			x.AssumeRefined(field, r.Part(r.Type.Fields[name]))
		}
	})
	if element := r.Part(r.Type.Element); element.Matters() && x.ShapeOf(v, v.Type) == typing.Array {
		x.LearnEach(v, func(_, item *symbolic.Value) *logic.Term { return x.Learned(func() { x.AssumeRefined(item, element) }) })
	}
}
