package refine

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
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

// GoesBySignature reports whether a generic function that calls itself is better summarized than executed in place. Execution
// follows a value only from argument to result, and loses it in a loop or an object, where its type parameter does not.
func (x *Refiner) GoesBySignature(target *symbolic.Closure, call *symbolic.Call) bool {
	if !x.Annotated || target.Checked || !x.Checking() || !x.callsItself(call) {
		return false
	}
	function := call.Signature.Declaration()
	result := x.Specs.Signature(function).Result
	return slices.ContainsFunc(x.Specs.TypeParameters(function), result.HasParameter) && (result.Parameter == nil || x.Sites.Plan(target.Func).HasLoops)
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
	isBare := func(t *rtype.Type) bool { return !t.HasParameter(parameter) || t.Parameter == parameter }
	for _, given := range x.inputsOf(own, call, parameter) {
		v, wanted := given.value, given.wanted
		held := v.Refined.Part(x.Specs.Match(wanted, v.Refined.Type, parameter))
		switch f := wanted.Function; {
		case given.rest && (wanted.Element == nil || !isBare(wanted.Element)):
			return nil, false
		case given.rest, wanted.Parameter == parameter:
			if !v.Kinds.Within(guessable) {
				return nil, false
			}
			worth = true
		case f != nil:
			if !v.Kinds.Within(scalar.Function|scalar.Nullish) || !isBare(f.Result) || slices.ContainsFunc(f.Params, func(q *rtype.Param) bool { return !isBare(q.Type) }) {
				return nil, false
			}
			if signature := x.OnlySignature(given.t); signature != nil && f.Result.HasParameter(parameter) {
				if worth = true; !x.Types.Kinds(x.Types.GetReturnTypeOfSignature(signature)).Within(guessable) {
					return nil, false
				}
			}
		case held.IsLoose() && x.Specs.FlowOf(wanted, parameter)&spec.In == 0 && (wanted.Element != nil || x.Specs.FlowOf(wanted, parameter) == spec.Out):
			qualifiers, worth = qualifiersOf(qualifiers, held.Resolved()), true
		case wanted.Element != nil && isBare(wanted.Element) && isMadeFor(v, call.Node):
			// Nobody else has the array, so it holds only what it does now.
			worth = x.Types.Kinds(x.Types.Element(given.t, -1)).Within(guessable) || worth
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

// input is an argument, or a member of one that is written in place, with its declared and its instantiated type.
type input struct {
	value  *symbolic.Value
	wanted *rtype.Type
	t      *typing.Type
	rest   bool
}

// inputsOf returns those of a call's inputs whose types mention a type parameter.
func (x *Refiner) inputsOf(own clause, call *symbolic.Call, parameter *ast.Node) (inputs []input) {
	for position, p := range own.Params[:min(len(own.Params), len(call.Args))] {
		if !p.Type.HasParameter(parameter) {
			continue
		}
		v, t := call.Args[position], x.Types.GetTypeAtPosition(call.Signature, position)
		if v.Own == nil || !v.Own.Literal || !isMadeFor(v, call.Node) || p.Type.Fields == nil && p.Type.Named == nil || p.Rest || x.Specs.FlowOf(p.Type, parameter)&spec.Unfollowed != 0 {
			inputs = append(inputs, input{v, p.Type, t, p.Rest})
			continue
		}
		members := x.Specs.MembersOf(p.Type)
		for _, name := range slices.Sorted(maps.Keys(members)) {
			if member := x.Types.Member(t, name); members[name].HasParameter(parameter) && member != nil {
				held := x.Read(symbolic.Location{Region: effects.Property, Object: v, Name: name})
				inputs = append(inputs, input{value: held, wanted: members[name], t: x.Types.GetTypeOfSymbol(member)})
			}
		}
	}
	return inputs
}

// isMadeFor reports whether an object is made where a call or an element takes it, and so goes nowhere else.
func isMadeFor(v *symbolic.Value, call *ast.Node) bool {
	if v.Own == nil || v.Own.Site == nil {
		return false
	}
	site := v.Own.Site
	for site != call && slices.Contains([]ast.Kind{ast.KindPropertyAssignment, ast.KindObjectLiteralExpression, ast.KindJsxExpression, ast.KindJsxAttribute}, site.Parent.Kind) {
		site = site.Parent
	}
	return site == call || site.Parent == call || site.Kind == ast.KindJsxAttribute && site.Parent.Parent == call
}

// qualifiersOf appends the predicates of a type, and of its elements, that mean the same at any time.
func qualifiersOf(qualifiers []infer.Qualifier, r symbolic.Refined) []infer.Qualifier {
	if r.Type == nil {
		return qualifiers
	}
	for _, predicate := range r.Type.Predicates {
		if !predicate.Contains(func(e *rtype.Expr) bool {
			return e.Momentary || e.Op == rtype.Call || e.Op == rtype.Impl || e.Op == rtype.Variable || e.Op == rtype.Length && e.Args[0].Op != rtype.Self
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
