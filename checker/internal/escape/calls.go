package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// invocation follows the object into a call that gets the value that holds it.
func (t *trail) invocation(s step, call *effects.Invocation) {
	if (call.Function == s.value || call.Receiver == s.value && call.IsDirect()) && s.path == "" {
		t.use(s, call.Site, Use{Kind: Called, Call: call, Operand: s.value})
	}
	if call.Receiver == s.value && call.Site != s.value {
		t.passReceiver(s, call)
	}
	for _, argument := range call.Arguments {
		if argument.From.Value != s.value {
			continue
		}
		if next, ok := t.read(s, argument.From.Path); ok && (!call.IsDirect() || !t.stops(s, call.Site)) {
			t.passArgument(s, next, call, argument)
		}
	}
}

func (t *trail) targets(call *effects.Invocation) ([]*ast.Node, bool) {
	if t.mode&Proof != 0 && len(call.Callee.Functions) == 0 && !isDeclared(call.Function) {
		return nil, true
	}
	return t.effects.Targets(call)
}

// isDeclared reports whether a value, which may be nil, is a function that is written in place or named.
func isDeclared(v *ir.Value) bool {
	return v != nil && (v.Op == ir.Closure || v.Op == ir.Load && v.Var.Initializer() != nil && v.Var.Initializer().Body() != nil)
}

// passArgument follows an argument, which is at step next, and is or lies in the operand at step s.
func (t *trail) passArgument(s, next step, call *effects.Invocation, argument effects.Argument) {
	functions, open := t.targets(call)
	for _, function := range functions {
		for _, parameter := range t.parameters(function, argument, next.path) {
			t.enter(next, t.lentAs(s, parameter), call, function, t.from(parameter.Value, parameter.Path, t.mode))
		}
	}
	switch {
	case !open:
	case call.IsDirect(), call.Function == nil:
		t.escape(s, call.Site, call)
	default:
		view := views.View{Type: t.values.TypeOf(call.Function)}
		if signature := t.Views.Types.OnlySignature(view.Type); signature != nil {
			if argument.Position >= len(signature.Parameters()) && !signature.HasRestParameter() && t.mode&Proof == 0 {
				return
			}
			view.Type = t.Views.Types.GetTypeAtPosition(signature, argument.Position)
		}
		t.escapeAs(next, call.Site, t.Views.At(view, next.path), Use{Operand: call.Function})
	}
	if open && call.IsDirect() && !argument.Onwards {
		t.use(next, call.Site, Use{Kind: forwarded, Call: call, Path: next.path, position: argument.Position})
	}
}

func (t *trail) passReceiver(s step, call *effects.Invocation) {
	if t.mode&Outside != 0 && s.path.Len() <= 1 {
		return
	}
	functions, open := t.targets(call)
	for _, function := range functions {
		// An arrow function has the `this` of where it stands, which for `handler = () => this.x` is the receiver.
		isMember := ast.IsClassLike(function) || ast.IsClassLike(function.Parent) || ast.IsClassLike(ir.Container(function))
		if (function.Kind != ast.KindArrowFunction || isMember) && (!isMember || t.mode&Visible == 0 || s.path != "") {
			t.enter(s, step{}, call, function, t.receiver(function, s.path, t.mode))
		}
	}
	if !open || call.Site.Op == ir.New && t.mode&Proof == 0 {
		return
	}
	var method *ast.Node
	if call.IsDirect() {
		method = t.Views.Called(call.Site)
	}
	switch declared := t.Views.Receiver(method); {
	case declared == rtype.Mutable && s.path == "":
		t.use(s, call.Site, Use{Kind: Written, Write: &anyWrite})
	case t.mode&Proof != 0, declared == rtype.Plain && (t.mode&Sharing != 0 || s.path != "" || !call.IsDirect() || t.Views.Types.IsLibrary(method)):
		// Any other method that cannot be seen is the object's own, and keeps to the object's own type.
		t.escapeAs(s, call.Site, t.Views.At(t.Views.Of(s.value), s.path), Use{Operand: s.value, Call: call})
	}
}

// anyWrite stands for what a method that is declared `@Mutable` does.
var anyWrite = effects.Write{Key: access.Any}

// enter adds what a function does during a call, and follows what it returns. operand is the answer of lentAs, or empty.
func (t *trail) enter(s, operand step, call *effects.Invocation, function *ast.Node, inside *trail) {
	fn := t.values.Graph(function)
	later := call.Later || fn.Generator || fn.Async && (!call.IsDirect() || !slices.ContainsFunc(call.Site.Users, isAwait))
	t.include(inside, s, call.Site, later, func(u Use) {
		switch u.Kind {
		case Aliased:
		case returned:
			t.returned(step{path: u.Path, below: join(s.below, u.Below), through: s.through}, call)
		case forwarded:
			t.forward(s, call, fn, u)
		default:
			if operand.value != nil && call.IsDirect() && isKeptUntyped(u) {
				// Whoever gets it back sees it by the type that it went in with.
				if view, isTarget := t.view(operand, call.Site); isTarget && view.Type != nil && s.path == operand.path {
					u.View, u.isLent = view, true
				}
			}
			u.Later = u.Later || later
			t.use(s, call.Site, u)
		}
	})
}

// lentAs returns the step at an argument, if the parameter that gets it says nothing of the object: it is a T, or is not written. Otherwise the step is empty.
func (t *trail) lentAs(s step, parameter effects.Ref) step {
	if node := parameter.Value.Node; node != nil {
		if node.Kind != ast.KindParameter || node.Type() == nil || t.mode&Visible != 0 {
			return step{}
		}
		if taken := t.Views.At(views.View{Type: t.values.Declared(node)}, parameter.Path).Type; taken == nil || !taken.IsTypeParameter() {
			return step{}
		}
	}
	return s
}

// isKeptUntyped reports whether an object is stored, returned or given to a base class as a T, or by a constructor that is not written.
func isKeptUntyped(u Use) bool {
	if u.Kind != Escaped || u.Cause == nil || u.View.Type == nil || u.Below != "" {
		return false
	}
	isSuper := u.Cause.Op == ir.New && u.Cause.Name == "super"
	if isSuper && !ast.IsCallLikeExpression(u.Cause.Node) {
		return true
	}
	return (isSuper || u.Cause.Op == ir.Return || u.Cause.Op == ir.SetField) && u.View.Type.IsTypeParameter() && !views.IsThis(u.View.Type)
}

// iterate follows the object into the program's own iterator of the value that holds it, if an instruction runs that.
func (t *trail) iterate(s step, user *ir.Value) {
	items := effects.Ref{Value: user}
	switch user.Op {
	case ir.Spread, ir.UnpackRest:
		items.Path = access.PathOf(access.Element)
	case ir.Unpack, ir.Next:
	default:
		return
	}
	for _, object := range t.Views.Types.Objects(t.values.TypeOf(s.value)) {
		for _, member := range t.Views.Types.GetPropertiesOfType(object) {
			if method := typing.Declaration(member); method != nil && method.Body() != nil && access.Key(member.Name).IsSymbol() && access.Key(member.Name).String() == "[iterator]" {
				t.enter(s, step{}, &effects.Invocation{Site: user, ResultParts: []effects.Ref{items}}, method, t.receiver(method, s.path, t.mode))
			}
		}
	}
}

func isAwait(v *ir.Value) bool {
	return v.Op == ir.Suspend && v.Node != nil && v.Node.Kind == ast.KindAwaitExpression
}

// forward follows the object into a callback that its caller can see, though the callee cannot: `visit(user, redact)`.
func (t *trail) forward(s step, call *effects.Invocation, callee *ir.Graph, u Use) {
	callback := u.Call.Function
	if callback.Op != ir.Load || callback.IsTemporary() || callback.Var.Owner != callee.Node || callee.Declaration == nil {
		return
	}
	position := slices.Index(ir.Parameters(callee.Declaration), callback.Var.Declaration)
	for _, argument := range call.Arguments {
		if argument.Position == position && argument.From.Value != nil && argument.From.Path == "" {
			s = step{path: u.Path, below: join(s.below, u.Below), through: s.through}
			inner := &effects.Invocation{Site: call.Site, Function: argument.From.Value}
			functions, _ := t.effects.Targets(inner)
			for _, function := range functions {
				for _, parameter := range t.parameters(function, effects.Argument{Position: u.position}, u.Path) {
					t.enter(s, step{}, inner, function, t.from(parameter.Value, parameter.Path, t.mode))
				}
			}
		}
	}
}

// returned follows the object from a function's result to where an invocation takes that.
func (t *trail) returned(s step, call *effects.Invocation) {
	for _, to := range call.Results {
		t.push(s.to(to.Value, to.Path+s.path))
	}
	if site := call.Site; site.Op == ir.Call && site.Args[0].Name == "bind" && call.Function == site.Arg(1) && s.below == "" && t.left.add([2]step{s, {value: site}}) {
		t.returnedThrough(t.from(site, "", Calls), s.path, map[*trail]bool{})
	}
	if part, ok := t.read(s, access.PathOf(access.Element)); ok {
		for _, to := range call.ResultParts {
			t.push(part.to(to.Value, to.Path+part.path))
		}
	}
	for _, argument := range call.Arguments {
		// `reduce` passes each result to the next call.
		if key := [2]step{s, {value: call.Site}}; argument.From.Value == nil && t.left.add(key) {
			t.passArgument(s, s, call, argument)
		}
	}
}

// returnedThrough follows the object from the result of a stored closure to each call that a trail of the closure finds.
func (t *trail) returnedThrough(closure *trail, p access.Path, seen map[*trail]bool) {
	if seen[closure] {
		return
	}
	seen[closure] = true
	closure.wait(func(u Use) {
		if u.Kind == Called && u.Call.Function == u.Operand {
			t.returned(step{path: p}, u.Call)
		} else if u.Kind == returned {
			t.returnedThrough(t.result(u.At.Graph.Node, u.Path, Calls), p, seen)
		}
	})
}

// parameters returns the places in a function that the object at a path in an argument arrives at.
func (a *Analysis) parameters(function *ast.Node, argument effects.Argument, p access.Path) (refs []effects.Ref) {
	a.effects.Consult(function)
	fn := a.values.Graph(function)
	for v := range fn.Values {
		switch index := int(v.Index); {
		case v.Op == ir.Param && (index == argument.Position || argument.Onwards && index > argument.Position):
			refs = append(refs, effects.Ref{Value: v, Path: p})
		case v.Op == ir.RestParams && (index <= argument.Position || argument.Onwards),
			fn.UsesArguments && v.Op == ir.Opaque && v.Node != nil && ast.IsIdentifier(v.Node) && v.Node.Text() == "arguments":
			refs = append(refs, effects.Ref{Value: v, Path: access.PathOf(access.Element) + p})
		}
	}
	return refs
}

// Thises returns the instructions that read a function's `this`, in its arrow functions too.
func (a *Analysis) Thises(function *ast.Node) (found []*ir.Value) {
	a.effects.Consult(function)
	for v := range a.values.Graph(function).Values {
		if v.Op == ir.This {
			found = append(found, v)
		} else if v.Op == ir.Closure && v.Node.Kind == ast.KindArrowFunction {
			found = append(found, a.Thises(v.Node)...)
		}
	}
	return found
}

// UsesThis reports whether a function needs a receiver.
func (a *Analysis) UsesThis(function *ast.Node) bool {
	return function.Kind != ast.KindArrowFunction && slices.ContainsFunc(a.Thises(function), func(this *ir.Value) bool {
		return slices.ContainsFunc(this.Users, func(user *ir.Value) bool { return user.Op != ir.Binary && user.Op != ir.Unary })
	})
}

// OwnAccesses returns the instructions with which a function reads a member of `this` by name, or writes one, as op says.
func (a *Analysis) OwnAccesses(function *ast.Node, op ir.Op) (accesses []*ir.Value) {
	for _, this := range a.Thises(function) {
		for _, user := range this.Users {
			if user.Op == op && user.Arg(0) == this {
				accesses = append(accesses, user)
			}
		}
	}
	return accesses
}

// OwnCalls returns a function's `new this(...)` and `this.method(...)`.
func (a *Analysis) OwnCalls(function *ast.Node) (calls []*ir.Value) {
	for _, this := range a.Thises(function) {
		for _, user := range this.Users {
			if user.Op == ir.New && user.Arg(0) == this && user.Name != "super" || user.Op == ir.Call && user.Arg(1) == this && user.Args[0].Op == ir.GetField && this.Node.Kind != ast.KindSuperKeyword {
				calls = append(calls, user)
			}
		}
	}
	return calls
}

// receiver returns the trail of a function's `this`.
func (a *Analysis) receiver(function *ast.Node, p access.Path, mode Mode) *trail {
	return a.started(start{node: function, path: p, mode: mode, this: true}, func(t *trail) {
		for _, this := range a.Thises(function) {
			if fn := a.values.Graph(function); this.Graph == fn {
				t.push(step{value: this, path: p})
			} else {
				t.captured(step{path: p}, a.closureIn(fn, this), this)
			}
		}
	})
}

// closureIn returns the instruction of a function that makes the closure in which another stands, or nil.
func (a *Analysis) closureIn(fn *ir.Graph, inner *ir.Value) *ir.Value {
	for v := range fn.Values {
		if v.Op == ir.Closure && v.Node.Contains(inner.Graph.Node) {
			return v
		}
	}
	return nil
}

// during returns the instructions of a function during which one of a nested function runs: the `forEach` that it is
// passed to, or each call of its name. It reports whether it runs at no other time.
func (a *Analysis) during(fn *ir.Graph, inner *ir.Value, entered ...*ir.Graph) (moments []*ir.Value, timed bool) {
	switch nested := inner.Graph; {
	case nested == fn:
		return []*ir.Value{inner}, true
	case slices.Contains(entered, nested):
		return nil, true
	case nested.Async || nested.Generator || len(entered) > maxDepth || !fn.Node.Contains(nested.Node):
		return nil, false
	}
	calls, complete := a.callsOf(inner.Graph.Node)
	for _, call := range calls {
		if !complete || call.Later {
			return nil, false
		}
		more, timed := a.during(fn, call.Site, append(entered, inner.Graph)...)
		if moments = append(moments, more...); !timed {
			return nil, false
		}
	}
	return moments, complete
}

// Constructs reports whether a function runs only while its `this` is being constructed.
func (a *Analysis) Constructs(function *ast.Node, entered ...*ast.Node) bool {
	if ast.IsClassLike(function) || function.Kind == ast.KindPropertyDeclaration || function.Kind == ast.KindClassStaticBlockDeclaration || slices.Contains(entered, function) {
		return true
	}
	a.refresh()
	if fn := a.values.Graph(function); function.Kind != ast.KindMethodDeclaration || fn.Async || fn.Generator || len(entered) > maxDepth {
		return false
	}
	calls, complete := a.callsOf(function)
	return complete && !slices.ContainsFunc(calls, func(call *effects.Invocation) bool {
		owner := views.ThisOwner(call.Site.Graph.Node)
		_, timed := a.during(a.values.Graph(owner), call.Site)
		return call.Receiver == nil || call.Receiver.Op != ir.This || !timed || !a.Constructs(owner, append(entered, function)...)
	})
}

// IsLibraryCall reports whether an instruction calls the standard library.
func (a *Analysis) IsLibraryCall(v *ir.Value) bool {
	return (v.Op == ir.Call || v.Op == ir.New) && a.Views.Types.IsLibrary(a.Views.Called(v))
}
