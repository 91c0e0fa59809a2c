package refine

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// A call gives each type parameter a refinement in the first of four ways that applies: it is written, an argument
// carries it, the context demands it, or it is guessed. The call's contract then requires it where values go in, and assumes it where they come out.

func (c *Contract) bindType(parameter *ast.Node, argument symbolic.TypeArgument) {
	s := c.clauses[0].scope
	if s.TypeArguments == nil {
		s.TypeArguments = map[*ast.Node]symbolic.TypeArgument{}
	}
	s.TypeArguments[parameter] = argument
}

// unbound returns the type parameters of a call that it may give a refinement, and has not yet.
func (x *Refiner) unbound(c *Contract, call *symbolic.Call) []*ast.Node {
	if call.Signature == nil || len(c.clauses) == 0 || symbolic.HasSpread(call.Args) || call.Constructs || call.Written && len(call.Node.TypeArguments()) > 0 {
		return nil
	}
	declaration := call.Signature.Declaration()
	return slices.DeleteFunc(x.Specs.TypeParameters(declaration), func(parameter *ast.Node) bool {
		_, bound := c.clauses[0].scope.TypeArguments[parameter]
		return bound || x.Types.IsLibrary(declaration) || !x.Specs.IsFollowed(declaration, parameter)
	})
}

// bindTypeArguments gives type parameters the refinements that a call writes for them, or that its arguments carry.
func (x *Refiner) bindTypeArguments(c *Contract, call *symbolic.Call) {
	if len(c.clauses) == 0 {
		return
	}
	if instance := x.Specs.InstanceAt(call.Node); call.Signature != nil && instance.Declaration == call.Signature.Declaration() {
		written := &symbolic.Scope{Frame: x.Frame, Lasting: true}
		arguments := x.typeArgumentsIn(symbolic.Refined{Type: instance.Result, Scope: written}, instance.Declaration)
		if !call.Constructs {
			arguments = nil
		}
		for parameter, argument := range arguments { // the constructor may be a base class's
			c.bindType(parameter, argument)
		}
		for parameter, t := range instance.Arguments {
			c.bindType(parameter, symbolic.TypeArgument{Refined: symbolic.Refined{Type: t, Scope: written}})
		}
	}
	if made := x.constructed(call); made.Type != nil && call.Signature != nil && len(call.Node.TypeArguments()) == 0 {
		for parameter, argument := range x.typeArgumentsIn(made, call.Signature.Declaration()) {
			c.bindType(parameter, argument)
		}
	}
	for _, parameter := range x.unbound(c, call) {
		r := x.carriedArgument(c.clauses[0], call, parameter)
		if r.Type == nil && !x.isSeenAtOnce(c.clauses[0].Result, parameter) {
			r = x.demandedArgument(c.clauses[0], call, parameter)
		}
		if t, _ := spelled(r); t != nil && (!spec.IsHook(call.Node) || !t.Mentions(isOpen)) {
			c.bindType(parameter, symbolic.TypeArgument{Refined: r})
		}
	}
}

// requireLasting refuses to give a hook a value whose type speaks of this render's variables, as `useCallback` may be.
// The hook may return an earlier render's value under the same type.
func (x *Refiner) requireLasting(call *symbolic.Call) {
	if !call.Written || !spec.IsHook(call.Node) {
		return
	}
	for _, node := range call.Node.Arguments() {
		if x.RefinementsOf(x.Types.Of(node)).MentionsLocals() {
			x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node})
		}
	}
}

// demandedArgument returns the refinement that a call's context, or a function that it is given, demands of a type parameter.
func (x *Refiner) demandedArgument(own clause, call *symbolic.Call, parameter *ast.Node) symbolic.Refined {
	if !call.Written || !x.Specs.IsParametric(call.Signature.Declaration(), parameter) {
		return symbolic.Refined{}
	}
	var demanded *rtype.Type
	if own.Result.Named != nil && slices.ContainsFunc(own.Params, func(p *rtype.Param) bool { return x.Specs.FlowOf(p.Type, parameter)&spec.Out != 0 }) {
		demanded = x.Specs.Match(own.Result, x.Specs.Expected(call.Node), parameter)
	}
	for position, p := range own.Params {
		given := x.OnlySignature(x.Types.Of(symbolic.ArgumentNode(call, position)))
		if p.Type == nil || p.Type.Function == nil || given == nil {
			continue
		}
		for i, q := range p.Type.Function.Params {
			if t := x.contractOf(given.Declaration(), nil, nil).parameter(i).Type; demanded == nil && q.Type != nil && q.Type.Parameter == parameter && t.IsLoose() && IsClosed(t) {
				demanded = t
			}
		}
	}
	if !demanded.IsLoose() {
		return symbolic.Refined{}
	}
	return symbolic.Refined{Type: demanded, Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}
}

// constructed returns the type of a `new` expression with refined type arguments: its own, or its context's.
func (x *Refiner) constructed(call *symbolic.Call) symbolic.Refined {
	if !call.Written || call.Node.Kind != ast.KindNewExpression {
		return symbolic.Refined{}
	}
	t := x.Specs.Constructed(call.Node)
	if class := x.Types.Of(call.Node).Symbol(); len(call.Node.TypeArguments()) == 0 && class != nil && class.Flags&ast.SymbolFlagsClass != 0 {
		if t = x.Specs.Expected(call.Node); t != nil && (t.Named != class || len(t.Predicates) > 0) {
			t = nil
		}
	}
	if t == nil || !slices.ContainsFunc(t.Arguments, (*rtype.Type).IsRefined) {
		return symbolic.Refined{}
	}
	return symbolic.Refined{Type: t, Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}
}

// carriedArgument returns the refinement that a call's arguments leave no choice of for a type parameter.
func (x *Refiner) carriedArgument(own clause, call *symbolic.Call, parameter *ast.Node) symbolic.Refined {
	if call.Written && slices.ContainsFunc(call.Args, func(v *symbolic.Value) bool { return v.Frozen >= symbolic.FrozenShallowly }) {
		if site := x.Effects.Values.ValueAt(call.Node); site != nil && x.References.Views.Called(site) == parameter.Parent {
			if t := x.References.Views.Unchanging(site, parameter); t != nil && IsClosed(t) {
				return symbolic.Refined{Type: t, Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}
			}
		}
	}
	source := x.Specs.OnlySource(call.Signature.Declaration(), parameter)
	for position, p := range own.Params[:min(len(own.Params), len(call.Args))] {
		held := call.Args[position].Refined
		if made := call.Args[position].Own; position == source && made != nil && made.Literal && held.Type == nil {
			return x.carriedByMember(p.Type, call.Args[position], parameter)
		}
		if p.Type == nil || p.Rest || held.Type == nil {
			continue
		}
		if p.Type.Parameter == parameter && x.isDemanding(held) {
			return held
		}
		r := held.Part(x.Specs.Match(p.Type, held.Type, parameter))
		if r.IsLoose() && (x.isDemanding(held) || position == source && (p.Type.Element != nil || x.isSeenAtOnce(own.Result, parameter))) {
			return r.Resolved()
		}
	}
	return symbolic.Refined{}
}

// carriedByMember is carriedArgument for props or options, of which one member holds all the values: `{ items: T[]; show: (item: T) => string }`.
func (x *Refiner) carriedByMember(wanted *rtype.Type, literal *symbolic.Value, parameter *ast.Node) symbolic.Refined {
	members := x.Specs.MembersOf(wanted)
	maps.DeleteFunc(members, func(_ string, t *rtype.Type) bool { return x.Specs.FlowOf(t, parameter)&spec.Out == 0 })
	for name, t := range members {
		if len(members) == 1 && t.Element != nil {
			held := x.Read(symbolic.Location{Region: effects.Property, Object: literal, Name: name}).Refined
			if r := held.Part(x.Specs.Match(t, held.Type, parameter)); r.IsLoose() {
				return r.Resolved()
			}
		}
	}
	return symbolic.Refined{}
}

// isSeenAtOnce reports whether a result can be given an inferred refinement without making it an invariant that
// writes must keep: it only gives values out, or holds them in a list or object that is read when the call returns.
func (x *Refiner) isSeenAtOnce(result *rtype.Type, parameter *ast.Node) bool {
	if x.Specs.FlowOf(result, parameter)&^spec.Out == 0 {
		return true
	}
	atOnce := result.Named == nil && result.Function == nil && result.Alternatives == nil && result.Hidden == nil
	result.Parts(func(part *rtype.Type) { atOnce = atOnce && x.Specs.FlowOf(part, parameter)&^spec.Out == 0 })
	return atOnce
}

// WithTypeArguments returns a new object that remembers the refined type arguments written for it.
func (x *Refiner) WithTypeArguments(object *symbolic.Value, call *symbolic.Call) *symbolic.Value {
	if made := x.constructed(call); made.Type != nil && object.Type != nil {
		object = object.Copy()
		object.Refined = made
	}
	return object
}

// requireInstance holds the result of a call of the standard library to the refined type arguments written in it,
// as in `xs.reduce<nat>(...)`. Collections and promises have models that do so.
func (x *Refiner) requireInstance(call *symbolic.Call, result *symbolic.Value) *symbolic.Value {
	t := x.Specs.InstanceAt(call.Node).Result
	if !t.IsLoose() || t.Named != nil || x.State == nil {
		return result
	}
	r := symbolic.Refined{Type: t, Scope: &symbolic.Scope{Frame: x.Frame, Lasting: true}}
	site := obligations.Site{Rule: verdict.Refinement, Node: call.Node.Expression()}
	x.Give(result, r, x.Types.Of(call.Node), nil, site, obligations.Claim{Problem: obligations.Assigned, At: call.Node, Subject: call.Node})
	if call.Constructs {
		return x.carrying(result, r)
	}
	return result
}
