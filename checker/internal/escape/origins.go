package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// maxOrigins bounds the values visited for one claim.
const maxOrigins = 2000

// inquiry traces a value back to where it was made, and looks at every reference taken on the way.
type inquiry struct {
	*Analysis
	Claim
	// site is the instruction at which the claim is made, and moment is the same as seen from the function being searched.
	site, moment *ir.Value
	// frames holds the calls whose results are being traced, innermost last.
	frames []frame
	seen   map[visit]bool
}

type frame struct {
	call     *effects.Invocation
	function *ast.Node
	moment   *ir.Value
}

type visit struct {
	effects.Ref
	moment *ir.Value
	kind   ClaimKind
}

// Check returns nil if a claim holds of an object once an instruction has run, and otherwise what stands against it.
func (a *Analysis) Check(object effects.Ref, at *ir.Value, claim Claim) *Obstacle {
	a.refresh()
	return inquiry{Analysis: a, Claim: claim, site: at, moment: at, seen: map[visit]bool{}}.value(object.Value, object.Path)
}

// firstOf returns the first obstacle that a test finds among some items.
func firstOf[T any](items []T, test func(T) *Obstacle) *Obstacle {
	for _, item := range items {
		if found := test(item); found != nil {
			return found
		}
	}
	return nil
}

func (q inquiry) value(v *ir.Value, p access.Path) *Obstacle {
	key := visit{effects.Ref{Value: v, Path: p}, q.moment, q.Kind}
	if q.seen[key] || v.Op == ir.Const || v.Op == ir.Closure || v.IsGuard() {
		return nil
	}
	if q.seen[key] = true; len(q.seen) > maxOrigins || p.Len() > maxDepth {
		return q.shared(placeOf(v), Untraced)
	}
	if sources := v.Sources(); len(sources) != 1 || sources[0] != v {
		return firstOf(sources, func(source *ir.Value) *Obstacle { return q.value(source, p) })
	}
	if !v.IsLiteral() && v.Op != ir.Spread {
		if view := q.Views.Of(v); typing.IsPrimitive(view.Type) || q.isGranted(q.Views.At(view, p)) {
			return nil
		}
	}
	if found := q.assignedToo(v, p); found != nil {
		return found
	}
	switch v.Op {
	case ir.Load:
		return q.variable(v, p)
	case ir.Param, ir.RestParams:
		return q.parameter(v, p)
	case ir.This:
		return q.this(v, p)
	case ir.GetField, ir.GetIndex:
		if field := typing.Declaration(q.Views.Types.Field(q.values.TypeOf(v.Arg(0)), q.values.KeyAccessed(v))); views.IsClassField(field) &&
			(q.isPrivate(field) && !q.isExclusive() || q.Kind == Unwritten && q.Lenient && ast.IsMemberName(field.Name())) {
			return q.field(field, v, p)
		}
	case ir.Call:
		if q.Unfrozen && p == "" && q.Views.Freezes(v) {
			return &Obstacle{Node: v.Node, Reason: Freezes}
		}
		if q.Views.Freezes(v) && p == "" && !q.Deep && !q.isExclusive() {
			return nil
		}
	}
	return q.result(v, p)
}

// assignedToo judges the holder that a value gets on its way, as in `takes(cache = [])`.
func (q inquiry) assignedToo(v *ir.Value, p access.Path) *Obstacle {
	isStore := func(user *ir.Value) bool {
		return user.Op == ir.Store || (user.Op == ir.SetField || user.Op == ir.SetIndex) && user.Arg(len(user.Args)-1) == v
	}
	i := slices.IndexFunc(v.Users, isStore)
	switch {
	case i < 0 || len(v.Users) == 1 || v.Op == ir.Load && v.Node == nil:
		return nil
	case q.isExclusive():
		return &Obstacle{Node: NodeOf(v.Users[i]), Reason: Referenced}
	}
	return firstOf(q.Uses(v, p, q.mode()), func(u Use) *Obstacle { return q.judge(u, true, true) })
}

// result makes the claim of what an operation gives.
func (q inquiry) result(v *ir.Value, p access.Path) *Obstacle {
	op, inside := q.Operation(v), p != "" || q.Deep
	// Unique speaks of the object itself. What it holds is traced like any other result, where the code can be seen.
	unique := (v.Op == ir.Call || v.Op == ir.New) && q.Views.Annotation(v).Awaited().Access() == rtype.Unique
	switch {
	case unique && !inside, v.Op == ir.Call && q.Views.Specs.Schemas.ParseAt(v.Node).IsFresh():
		return nil
	case op.Shared, op.Unknown && (inside || !op.Fresh && op.Same == nil):
		return q.shared(placeOf(v), Shared)
	case v.Op == ir.New && len(op.Calls) > 0 && op.Calls[0].IsDirect():
		return q.instance(&op.Calls[0], p)
	}
	for i := range op.Calls {
		if found := q.returnedBy(&op.Calls[i], p, unique); found != nil {
			return found
		}
	}
	if v.Op == ir.GetField && q.Views.Types.IsAccessor(q.Views.Types.Property(v.Node, v.Name)) && len(op.Calls) > 0 {
		if functions, _ := q.effects.Targets(&op.Calls[0]); len(functions) > 0 {
			return nil
		}
	}
	found := firstOf(op.Flows, func(flow effects.Flow) *Obstacle {
		// `xs.fill(x)` is xs with x in it.
		if flow.To.Value != v && flow.To.Value != op.Same {
			return nil
		}
		return q.flow(v, flow, p)
	})
	if found != nil && (v.Op == ir.GetField || v.Op == ir.GetIndex) && found.Node == v.Args[0].Node && found.Reason <= Receiver {
		return q.shared(v.Node, Held)
	}
	return found
}

func (q inquiry) flow(user *ir.Value, flow effects.Flow, p access.Path) *Obstacle {
	rest, beyond, ok := access.Align(p, flow.To.Path)
	from := flow.From
	isGetter := from.Value.Op == ir.Closure && from.Value.Node.Kind == ast.KindGetAccessor
	switch key, _ := rest.Split(); {
	case isGetter && p == "" && q.Kind == Unwritten && !q.Lenient && (q.Key == access.Any || flow.To.Path == access.PathOf(q.Key)):
		return &Obstacle{Node: from.Value.Node.Name(), Reason: Computed}
	case !ok, beyond != "" && !q.Deep:
		return nil
	case isGetter:
		return q.returns(nil, from.Value.Node, rest)
	case !flow.Copies:
		return q.value(from.Value, from.Path+rest)
	case rest != "":
		if user.IsLiteral() && conversions.Overrides(user, from.Value, key) {
			return nil
		}
		return q.value(from.Value, from.Path+rest)
	case !q.Deep:
		return nil
	}
	keys := q.Views.Types.Keys(q.Views.At(q.Views.Of(from.Value), from.Path).Type)
	if len(keys) == 0 {
		keys = []access.Key{access.Any}
	}
	return firstOf(keys, func(key access.Key) *Obstacle { return q.flow(user, flow, flow.To.Path+access.PathOf(key)) })
}

// returnedBy makes the claim of what an invocation adds to its site's result.
func (q inquiry) returnedBy(call *effects.Invocation, p access.Path, trusted bool) *Obstacle {
	for i, to := range slices.Concat(call.Results, call.ResultParts) {
		rest, beyond, ok := access.Align(p, to.Path)
		if !ok || beyond != "" && !q.Deep || !call.IsDirect() && q.isGranted(q.Views.At(q.Views.Of(call.Site), to.Path+rest)) {
			continue
		}
		if i >= len(call.Results) {
			rest = access.PathOf(access.Element) + rest
		}
		functions, open := q.effects.Targets(call)
		if open && !trusted {
			return q.shared(call.Site.Syntax(call.Function), Unseen)
		}
		if found := firstOf(functions, func(function *ast.Node) *Obstacle { return q.returns(call, function, rest) }); found != nil {
			return found
		}
	}
	return nil
}

// returns makes the claim of everything that a function returns, or that a generator yields.
func (q inquiry) returns(call *effects.Invocation, function *ast.Node, p access.Path) *Obstacle {
	if slices.ContainsFunc(q.frames, func(f frame) bool { return f.function == function && f.call == call }) {
		return nil
	}
	fn := q.values.Graph(function)
	q.frames = append(slices.Clip(q.frames), frame{call, function, q.moment})
	for exit := range fn.Values {
		var found *Obstacle
		switch _, item := p.Split(); {
		case exit.Op == ir.Return && !fn.Generator:
			q.moment = exit
			found = q.value(exit.Arg(0), p)
		case exit.Op == ir.Suspend && len(exit.Args) > 0 && exit.Node != nil && exit.Node.Kind == ast.KindYieldExpression && (p != "" || q.Deep):
			if q.moment = exit; exit.Node.AsYieldExpression().AsteriskToken != nil {
				item = p
			}
			found = q.value(exit.Arg(0), item)
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// instance makes the claim of a new object: its constructor must not have shared it, nor filled it with what is shared.
func (q inquiry) instance(call *effects.Invocation, p access.Path) *Obstacle {
	functions, open := q.effects.Targets(call)
	if open && (p != "" || q.Deep) && slices.ContainsFunc(call.Arguments, func(a effects.Argument) bool { return !typing.IsPrimitive(q.values.TypeOf(a.From.Value)) }) {
		return q.shared(call.Site.Syntax(call.Function), Unseen)
	}
	for _, class := range functions {
		q.frames = append(slices.Clip(q.frames), frame{call, class, q.moment})
	}
	return firstOf(q.CallUses(call.Site, p, q.mode()), func(u Use) *Obstacle {
		if (u.Kind == Written || u.Kind == Replaced) && !u.Later {
			return q.stored(u)
		}
		return q.judge(u, true, u.Later).atClaim()
	})
}

// stored makes the claim of what a write has put into the object, or in its place.
func (q inquiry) stored(u Use) *Obstacle {
	from := u.Write.Stored
	if from.Value == nil || u.Kind == Written && !q.Deep {
		return nil
	}
	if u.Write.Copies {
		from.Path += access.PathOf(access.Any)
	}
	if fn := from.Value.Graph; fn != q.moment.Graph {
		// `bag.add(x)` stores x, and not whatever any caller passes to `add`.
		for i := range q.Operation(u.At).Calls {
			call := &q.Operation(u.At).Calls[i]
			if functions, _ := q.effects.Targets(call); slices.Contains(functions, fn.Node) {
				q.frames = append(slices.Clip(q.frames), frame{call, fn.Node, q.moment})
			}
		}
		q.moment = u.Cause
	}
	return q.value(from.Value, from.Path+u.Path)
}

// field makes the claim of everything that is ever stored in a field that only its own file writes.
func (q inquiry) field(field *ast.Node, read *ir.Value, p access.Path) *Obstacle {
	if q.Exports && ast.IsStatic(field) && !ir.IsPrivate(field) && field.Parent.Kind == ast.KindClassDeclaration && effects.IsPublic(q.values.Program.Declared(field.Parent)) &&
		q.isExposedBy(q.Views.At(q.Views.Of(read), p)) {
		return &Obstacle{Node: field.Name(), Reason: Exported}
	}
	uses := q.ask(q.mode(), func(t *trail) { q.Analysis.field(field, p, t.mode).wait(t.add) })
	found := firstOf(uses, func(u Use) *Obstacle {
		if u.Kind != Written && (q.Lenient || u.At == q.moment || slices.Contains(read.Users, u.At)) {
			return nil
		}
		// Apart from the constructor, nothing orders the methods of a class.
		if u.Kind == Written && !u.Later && u.At.Graph.IsConstructor() && (u.At.Graph != read.Graph || !read.Precedes(u.At, nil)) {
			return q.stored(u)
		}
		return q.judge(u, true, true).atClaim()
	})
	for _, store := range q.effects.Accesses(field) {
		if found == nil && (store.Op == ir.SetField || store.Op == ir.SetIndex) {
			q.moment = store
			found = q.value(store.Arg(len(store.Args)-1), p).atClaim()
		}
	}
	return found
}

func (q inquiry) parameter(v *ir.Value, p access.Path) *Obstacle {
	function, name := v.Graph.Node, placeOf(v)
	if v.Node != nil {
		name = v.Node.Name()
		// The rules pass on to each caller what these two annotations leave open.
		if view := q.Views.Declared(v.Node); p == "" && (view.Access() == rtype.Unique || q.Kind == Unresized && view.Spec.MentionsLength()) {
			return nil
		}
	}
	if v.Op == ir.RestParams {
		if p == "" && !q.Deep {
			return nil
		}
		_, p = p.Split()
	}
	var calls []*effects.Invocation
	complete, moment := false, (*ir.Value)(nil)
	if i := slices.IndexFunc(q.frames, func(f frame) bool { return f.function == function && f.call != nil }); i >= 0 {
		calls, complete, moment, q.frames = []*effects.Invocation{q.frames[i].call}, true, q.frames[i].moment, q.frames[:i]
	} else if calls, complete = q.callsOf(function); q.isExclusive() || q.Lenient {
		// Only a library's callback has its argument to itself.
		complete = complete && !slices.ContainsFunc(calls, (*effects.Invocation).IsDirect)
	}
	if !complete {
		return q.shared(name, Passed)
	}
	return firstOf(calls, func(call *effects.Invocation) *Obstacle {
		if q.moment = moment; moment == nil || q.Kind == Moved {
			q.moment = call.Site
		}
		passes := func(a effects.Argument) bool {
			return a.Position == int(v.Index) || a.Onwards && a.Position < int(v.Index) || v.Op == ir.RestParams && a.Position > int(v.Index)
		}
		if !call.IsDirect() && !slices.ContainsFunc(call.Arguments, passes) {
			return q.shared(name, Passed)
		}
		return firstOf(call.Arguments, func(argument effects.Argument) *Obstacle {
			switch {
			case !passes(argument):
				return nil
			case argument.From.Value == nil:
				return q.returns(call, function, p)
			}
			return q.value(argument.From.Value, argument.From.Path+p)
		})
	})
}

func (q inquiry) this(v *ir.Value, p access.Path) *Obstacle {
	owner := q.values.Graph(views.ThisOwner(v.Graph.Node))
	if i := len(q.frames) - 1; i >= 0 && q.frames[i].function == owner.Node && q.frames[i].call != nil && !q.isExclusive() {
		// `return this`, and in a constructor the object that is already being traced.
		from := q.frames[i]
		if q.moment, q.frames = from.moment, q.frames[:i]; from.call.Receiver != nil {
			return q.value(from.call.Receiver, p)
		}
	}
	moments, timed := q.during(owner, q.moment)
	if !q.Lenient && (q.Kind != Unshared || p != "" || !timed || !q.Constructs(owner.Node)) {
		return q.shared(placeOf(v), Receiver)
	}
	return firstOf(q.ReceiverUses(owner.Node, p, q.mode()), func(u Use) *Obstacle {
		if q.Lenient {
			return q.judge(u, true, !timed || slices.ContainsFunc(moments, func(m *ir.Value) bool { return m.Precedes(u.At, nil) }))
		}
		// A constructor may leave `this` with its own parts. Whether they read it too early is for `init` to say.
		if u.Kind == Escaped && !u.Later && slices.ContainsFunc(moments, func(m *ir.Value) bool { return u.At.Precedes(m, nil) }) {
			return &Obstacle{Node: u.Node(), Reason: Escapes}
		}
		return nil
	})
}
