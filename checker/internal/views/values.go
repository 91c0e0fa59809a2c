package views

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Of returns how an instruction sees its result, before narrowing.
func (r *Resolver) Of(v *ir.Value) View {
	view := r.Annotation(v)
	view.Type = r.effects.Values.TypeOf(v)
	return view
}

// Annotation is Of without the Type.
func (r *Resolver) Annotation(v *ir.Value) View {
	if !r.Annotated {
		return View{}
	}
	r.refresh()
	known, ok := r.values[v]
	if !ok {
		r.values[v] = known // a variable's initializer may mention the variable
		known = r.annotation(v)
		known.Type, r.values[v] = nil, known
	}
	return known
}

func (r *Resolver) annotation(v *ir.Value) View {
	values := r.effects.Values
	switch v.Op {
	case ir.Const, ir.Unary, ir.Binary, ir.Template, ir.Array, ir.Object, ir.Closure:
		return View{}
	case ir.Load:
		if !v.IsTemporary() {
			return r.Declared(v.Var.Declaration)
		}
		return r.common(v.Sources())
	case ir.Param, ir.RestParams:
		if v.Node != nil {
			return r.Declared(v.Node)
		}
	case ir.This:
		switch r.Receiver(ThisOwner(v.Graph.Node)) {
		case rtype.Immutable:
			return View{}.With(rtype.DeepImmutable)
		case rtype.ReadOnly:
			return View{}.With(rtype.ReadOnly)
		}
	case ir.Cast:
		return View{Spec: r.Specs.FromNode(v.Node.Type())}
	case ir.GetField, ir.GetIndex:
		return r.accessed(v)
	case ir.Unpack:
		if item := v.Unpacked(); item != nil {
			return r.Annotation(item)
		}
		if list := r.Of(v.Arg(0)); values.Types.IsArray(list.Type) {
			return r.Member(list, access.Position(int(v.Index)))
		}
	case ir.Call, ir.New:
		if signature := r.Called(v); !r.Types.IsLibrary(signature) || v.Op == ir.New && len(v.Node.TypeArguments()) > 0 {
			return r.result(v)
		}
	}
	return r.derived(v)
}

// ThisOwner returns the node of the Func whose `this` a function sees.
func ThisOwner(function *ast.Node) *ast.Node {
	for function.Kind == ast.KindArrowFunction {
		function = ir.Container(function)
	}
	return function
}

// common returns the annotation that several values share.
func (r *Resolver) common(values []*ir.Value) (shared View) {
	first := true
	for _, v := range values {
		own := r.Annotation(v)
		if v.Op == ir.Const || v.IsGuard() || v.Op == ir.Array && len(v.Args) == 0 && !first && !shared.Spec.MentionsLength() {
			continue // `rows[0] ?? []`
		}
		if !first && !rtype.Equal(own.Spec, shared.Spec) {
			return View{}
		}
		shared, first = own, false
	}
	return shared
}

// accessed returns the view of the member that an instruction reads or writes.
func (r *Resolver) accessed(v *ir.Value) View {
	key := r.effects.Values.KeyAccessed(v)
	var declaration *ast.Node
	if v.Op == ir.GetField || v.Op == ir.SetField {
		declaration = typing.Declaration(r.Types.Property(v.Node, v.Name))
	}
	if declaration == nil && !key.IsIndex() {
		_, declaration = r.Types.Under(r.effects.Values.TypeOf(v.Arg(0)), key)
	}
	member := r.member(r.Annotation(v.Arg(0)), key, nil, declaration)
	member.Spec = seenOn(member.Spec, v.Syntax(v.Arg(0)))
	return member
}

// derived returns what the flows into a result say of it: `xs.at(0)` is seen as an element of xs is.
func (r *Resolver) derived(v *ir.Value) (view View) {
	op := r.effects.Operation(v)
	flows := slices.DeleteFunc(op.Flows, func(flow effects.Flow) bool { return flow.To.Value != v || flow.Copies })
	if len(flows) == 0 {
		return view
	}
	from := r.Annotation(flows[0].From.Value)
	if flows[0].From.Path != "" {
		from = r.At(r.Of(flows[0].From.Value), flows[0].From.Path)
	}
	switch to := flows[0].To.Path; {
	case r.Freezes(v) && from.Access() != rtype.DeepImmutable && !r.Types.TypeHasCallOrConstructSignatures(r.effects.Values.TypeOf(v)):
		return from.With(rtype.Immutable)
	case to == "" && v.Op == ir.Suspend:
		return View{Spec: awaited(from.Spec), Invariant: from.Invariant}
	case to == "" && !slices.ContainsFunc(op.Calls, func(call effects.Invocation) bool { return len(call.Results) > 0 }):
		return from
	case to == access.PathOf(access.Element) && from.Spec != nil && (v.Op == ir.Spread || !typing.IsPrimitive(from.Type)):
		// A copy has no invariant of its own, but the objects in it keep theirs.
		view.Spec = rtype.ArrayOf(from.Spec)
	}
	return view
}

// Called returns the declaration of the signature that tsc chose for a call, or nil.
func (r *Resolver) Called(call *ir.Value) *ast.Node {
	if !ast.IsCallLikeExpression(call.Node) {
		return nil
	}
	return r.Types.GetResolvedSignature(call.Node).Declaration()
}

// Freezes reports whether an instruction is a call of Object.freeze.
func (r *Resolver) Freezes(v *ir.Value) bool {
	if v.Op != ir.Call || len(v.Args) != 3 || !r.Types.IsLibrary(r.Called(v)) {
		return false
	}
	contract := r.effects.Callee(v.Instr).Contract
	return contract != nil && contract.Name == "freeze"
}

func (r *Resolver) result(call *ir.Value) View {
	if call.Op == ir.New && call.Name != "super" && len(call.Node.TypeArguments()) > 0 {
		return View{Spec: r.Specs.Constructed(call.Node)}
	}
	contract := r.Contract(call)
	return View{Spec: r.seenAt(contract.Result, contract, call)}
}

// spelled stands for an expression in a predicate. Predicates are only compared here, and by their text.
func spelled(node *ast.Node) *rtype.Expr {
	return &rtype.Expr{Op: rtype.Variable, Text: scanner.GetTextOfNode(ir.Innermost(node))}
}

// seenOn restates a member's annotation in terms of the expression for its object.
func seenOn(t *rtype.Type, object *ast.Node) *rtype.Type {
	if !t.Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.This }) {
		return t
	}
	return t.Rewrite(func(e *rtype.Expr) *rtype.Expr {
		switch {
		case e.Op != rtype.This:
			return e
		case object == nil:
			return &rtype.Expr{Op: rtype.Variable, Text: "this"}
		}
		return spelled(object)
	})
}

// seenAt restates an annotation of a signature in terms of a call's receiver and arguments.
func (r *Resolver) seenAt(t *rtype.Type, signature *rtype.Signature, call *ir.Value) *rtype.Type {
	if t == nil || !ast.IsCallOrNewExpression(call.Node) {
		return t
	}
	t = t.Rewrite(func(e *rtype.Expr) *rtype.Expr {
		if i := slices.Index(signature.Params, e.Param); i >= 0 && i < len(call.Node.Arguments()) {
			return spelled(call.Node.Arguments()[i])
		}
		return e
	})
	if given := call.Node.TypeArguments(); len(given) > 0 {
		t = t.Instantiate(func(parameter *ast.Node) *rtype.Type {
			if i := slices.Index(parameter.Parent.TypeParameters(), parameter); i < len(given) && (parameter.Parent == r.Called(call) || call.Op == ir.New) {
				return r.Specs.FromNode(given[i])
			}
			return nil
		})
	} else {
		t = t.Instantiate(func(parameter *ast.Node) *rtype.Type { return r.carried(call, parameter) })
	}
	if receiver := call.Arg(1); receiver.Op != ir.Const {
		return instantiate(seenOn(t, call.Syntax(receiver)), ObjectSpec(r.Annotation(receiver).Spec))
	}
	return t
}

// carried returns the refinement of a call's type parameter, if one argument holds all its values, as `nat[]` does for `T[]`.
func (r *Resolver) carried(call *ir.Value, parameter *ast.Node) *rtype.Type {
	function := r.Called(call)
	if parameter.Parent != function {
		return nil
	}
	if t := r.Unchanging(call, parameter); t != nil {
		return t
	}
	position := r.Specs.OnlySource(function, parameter)
	if position < 0 || position >= len(call.Node.Arguments()) || slices.ContainsFunc(call.Node.Arguments(), ast.IsSpreadElement) {
		return nil
	}
	signature := r.Specs.Signature(function)
	wanted := signature.Params[position].Type
	if wanted.Element == nil && r.Specs.FlowOf(signature.Result, parameter)&spec.Stored != 0 {
		return nil
	}
	return r.Specs.Match(wanted, ObjectSpec(r.Annotation(call.Arg(position+2)).Spec), parameter)
}

// Unchanging returns the annotation of the immutable objects that a call gives for a type parameter, if all have the same, or nil.
// What is true of an object that may change need not be so once the call is over.
func (r *Resolver) Unchanging(call *ir.Value, parameter *ast.Node) (shared *rtype.Type) {
	function := r.Called(call)
	for _, position := range r.Specs.Sources(function, parameter) {
		if position >= len(call.Arguments()) || r.Specs.Signature(function).Params[position].Type.Parameter != parameter {
			return nil
		}
		given := r.Annotation(call.Arg(position + 2))
		if !given.IsImmutable() || shared != nil && !rtype.Equal(shared, given.Spec) {
			return nil
		}
		shared = given.Spec
	}
	return shared
}

// Contract returns the annotations that bind a call.
func (r *Resolver) Contract(call *ir.Value) *rtype.Signature {
	if callee := r.Annotation(call.Arg(0)).Spec; callee != nil && callee.Function != nil {
		return callee.Function
	}
	return r.Signature(r.Called(call))
}

// Signature returns a function's annotations. Where it has none, those of the method that it overrides,
// or of the target that it is written in, take their place.
func (r *Resolver) Signature(function *ast.Node) *rtype.Signature {
	r.refresh()
	if known := r.signatures[function]; known != nil {
		return known
	}
	signature := r.Specs.Signature(function)
	r.signatures[function] = signature
	var others []*rtype.Signature
	switch {
	case function == nil || r.Types.IsLibrary(function):
	case ast.IsFunctionExpressionOrArrowFunction(function) || ast.IsObjectLiteralMethod(function):
		if target := r.targetOf(r.effects.Values.ValueAt(function)); target != nil && !target.Inferred {
			if expected, _ := r.Target(target); expected.Spec != nil && expected.Spec.Function != nil {
				others = append(others, expected.Spec.Function)
			}
		}
	default:
		for _, base := range r.Specs.Overridden(function) {
			others = append(others, r.Specs.Signature(base))
		}
	}
	for _, other := range others {
		merged := *signature
		merged.Params = slices.Clone(signature.Params)
		for i, p := range other.Params[:min(len(other.Params), len(merged.Params))] {
			if merged.Params[i].Type == nil {
				merged.Params[i] = p
			}
		}
		if merged.Result == nil {
			merged.Result = other.Result
		}
		if merged.Receiver == rtype.Plain {
			merged.Receiver = other.Receiver
		}
		signature = &merged
	}
	r.signatures[function] = signature
	return signature
}

// targetOf returns the first target of a value, or nil.
func (r *Resolver) targetOf(v *ir.Value) *conversions.Target {
	if v == nil {
		return nil
	}
	r.effects.Consult(ir.Unit(v.Node))
	list, _ := r.effects.Values.In(v.Graph)
	if i := slices.IndexFunc(list, func(c conversions.Conversion) bool { return c.Value == v }); i >= 0 {
		return list[i].Target
	}
	return nil
}

// Receiver returns what a method declares of its receiver, or inherits.
func (r *Resolver) Receiver(method *ast.Node) rtype.Access {
	if !r.Annotated || method == nil || !ast.IsMethodOrAccessor(method) && method.Kind != ast.KindMethodSignature {
		return rtype.Plain
	}
	return r.Signature(method).Receiver
}

// Declared returns the view that a variable, parameter or field has of what it holds.
func (r *Resolver) Declared(declaration *ast.Node) View {
	view := View{Invariant: declaration.Kind != ast.KindParameter} // a parameter's annotation is a precondition
	if r.Annotated && ast.IsVariableLike(declaration) {
		r.refresh()
		known, ok := r.variables[declaration]
		if !ok {
			r.variables[declaration] = view
			known = r.declared(declaration, view)
			r.variables[declaration] = known
		}
		view = known
	}
	view.Type = r.effects.Values.Declared(declaration)
	return view
}

func (r *Resolver) declared(declaration *ast.Node, view View) View {
	if declaration.Kind == ast.KindPropertyDeclaration {
		view.Spec = r.fieldSpec(declaration)
		return view
	}
	if view.Spec = r.Specs.Declared(declaration); view.Spec != nil || declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return view
	}
	if declaration.Kind == ast.KindParameter {
		position := slices.Index(ir.Parameters(declaration.Parent), declaration)
		if passed := r.Passed(declaration.Parent, position); passed.Spec != nil && declaration.Type() == nil {
			return passed
		}
		if position >= 0 {
			view.Spec = r.Signature(declaration.Parent).Params[position].Type
		}
		return view
	}
	// A variable with no type of its own sees its one value as the source does. A pattern's sees the member's annotation.
	if variable := r.effects.Values.Program.Declared(declaration); declaration.Kind == ast.KindBindingElement || declaration.Type() == nil && !variable.Usage().Reassigned {
		r.effects.Consult(declaration)
		for _, store := range r.effects.Values.Graph(variable.Owner).Mentions(variable) {
			if store.Op != ir.Load && store.Node == declaration.Name() {
				return r.Annotation(store.Arg(0))
			}
		}
	}
	return view
}

// Passed returns what annotations say of the argument that the library gives a callback which is written in its call.
func (r *Resolver) Passed(function *ast.Node, position int) View {
	if !ast.IsFunctionExpressionOrArrowFunction(function) || !ast.IsCallOrNewExpression(ir.Outermost(function).Parent) {
		return View{}
	}
	calls, _ := r.effects.CallSites(function)
	if len(calls) != 1 || calls[0].IsDirect() {
		return View{}
	}
	return r.PassedBy(calls[0], position)
}

// PassedBy returns the view of what an invocation passes at a position, if that has one source.
func (r *Resolver) PassedBy(call *effects.Invocation, position int) View {
	passed := slices.DeleteFunc(slices.Clone(call.Arguments), func(a effects.Argument) bool { return a.Position != position })
	if len(passed) != 1 || passed[0].From.Value == nil {
		return View{}
	}
	view := r.At(r.Of(passed[0].From.Value), passed[0].From.Path)
	view.Spec = awaited(view.Spec)
	return view
}

// Result returns the view that a function's own signature has of its result.
func (r *Resolver) Result(function *ast.Node) View {
	view := View{Type: r.Types.GetReturnTypeOfSignature(r.Types.GetSignatureFromDeclaration(function))}
	if r.Annotated {
		view.Spec = awaited(r.Signature(function).Result)
	}
	return view
}

// Source returns the view of what a conversion converts.
func (r *Resolver) Source(c conversions.Conversion) View {
	view := r.Annotation(c.Value)
	if r.Annotated && c.Spread != "" && c.Spread != access.Any {
		view = r.Member(r.Of(c.Value), c.Spread)
	}
	view.Type = r.effects.Values.From(c)
	return view
}

// Target returns how a target sees what it gets, and the declaration that says so, if one does.
func (r *Resolver) Target(target *conversions.Target) (view View, declaration *ast.Node) {
	t, declaration := r.effects.Values.To(target)
	if r.Annotated {
		view = r.targetAnnotation(target, declaration)
	}
	view.Type = t
	return view, declaration
}

func (r *Resolver) targetAnnotation(target *conversions.Target, declaration *ast.Node) (view View) {
	user := target.User
	switch target.Kind {
	case conversions.Variable:
		return r.Declared(declaration)
	case conversions.Pattern:
		return View{Spec: r.Specs.Declared(declaration)}
	case conversions.Member:
		if user.Node == nil || !ast.IsAccessExpression(user.Node) {
			view, view.Invariant = r.Declared(declaration), true
			view.Spec = seenOn(view.Spec, nil)
			return view
		}
		view = r.accessed(user)
		if declaration != nil && ast.IsAccessor(declaration) {
			// A setter may keep its argument, as a field does.
			if setter := ast.GetDeclarationOfKind(declaration.Symbol(), ast.KindSetAccessor); setter != nil && len(r.Specs.Signature(setter).Params) > 0 && r.Specs.Signature(setter).Params[0].Type != nil {
				view = View{Spec: r.Specs.Signature(setter).Params[0].Type, Invariant: true}
			}
		}
	case conversions.Argument:
		return r.parameter(user, target.Position)
	case conversions.Result:
		if ast.IsFunctionLike(declaration) && !user.Graph.Generator {
			view.Spec = awaited(r.Signature(declaration).Result)
		}
	case conversions.Cast, conversions.Own:
		return r.Annotation(user)
	case conversions.Part:
		whole, _ := r.Target(target.Whole)
		if target.Key == "" {
			return whole
		}
		if view = r.Member(whole, target.Key); view.Spec == nil && declaration != nil && (ast.IsMethodDeclaration(declaration) || declaration.Kind == ast.KindMethodSignature) &&
			declaration.Parent != user.Node {
			view.Spec = &rtype.Type{Function: r.Specs.Signature(declaration)}
		}
	}
	return view
}

func (r *Resolver) parameter(call *ir.Value, position int) (view View) {
	if r.Types.IsLibrary(r.Called(call)) && position+2 < len(call.Args) {
		// `rows.push(row)` gives row the annotation of the elements.
		for _, write := range r.effects.Operation(call).Writes {
			if write.Stored.Value == call.Arg(position+2) && !write.Blind {
				return r.Member(r.Of(write.Object), write.Key)
			}
		}
	}
	if promise := r.resolvedBy(call); promise != nil && position == 0 {
		return View{Spec: r.Specs.FromNode(promise.TypeArguments()[0])}
	}
	contract := r.Contract(call)
	if len(contract.Params) == 0 {
		return view
	}
	p := contract.Params[min(position, len(contract.Params)-1)]
	if view.Spec = r.seenAt(p.Type, contract, call); p.Rest {
		view.Spec = r.member(view, access.Element, nil, nil).Spec
	}
	if call.Op == ir.New && call.Name != "super" && len(call.Node.TypeArguments()) == 0 && view.Spec != nil {
		if target := r.targetOf(call); target != nil && !target.Inferred {
			made, _ := r.Target(target)
			view.Spec = instantiate(view.Spec, made.Spec)
		}
	}
	return view
}

// resolvedBy returns the `new Promise<T>` or `withResolvers<T>` whose `resolve` a call is of, or nil.
func (r *Resolver) resolvedBy(call *ir.Value) *ast.Node {
	callee := call.Args[0]
	if callee.Op != ir.Load || callee.IsTemporary() || !r.Types.IsLibrary(r.Called(call)) {
		return nil
	}
	var promise *ast.Node
	switch name := callee.Var.Declaration; {
	case name.Kind == ast.KindParameter && name.Parent.Parameters()[0] == name:
		promise = name.Parent.Parent
	case name.Kind == ast.KindBindingElement && ast.IsIdentifier(name.PropertyNameOrName()) && name.PropertyNameOrName().Text() == "resolve":
		promise = ast.GetRootDeclaration(name).Initializer()
	}
	if promise == nil || !ast.IsCallOrNewExpression(promise) || len(promise.TypeArguments()) != 1 {
		return nil
	}
	return promise
}

// Operand returns how an instruction sees an operand, as exactly as is proven.
func (r *Resolver) Operand(user, operand *ir.Value) View {
	view, node := r.Annotation(operand), user.Syntax(operand)
	if operand.Node == nil && node != nil && node != user.Node {
		view.Type = r.Types.Of(node)
	} else {
		view.Type = r.effects.Values.Narrowed(operand)
	}
	if node != user.Node {
		view.Type = r.Actual(node, view.Type)
	}
	return view
}

// Alternatives returns the annotations that a value may have where no one of them is certain: those of a union's members, and of each member that a read may find.
func (r *Resolver) Alternatives(v *ir.Value) (specs []*rtype.Type) {
	add := func(t *rtype.Type, isCertain bool) {
		if t == nil {
			return
		}
		for _, alternative := range t.Alternatives {
			specs = append(specs, alternative.Type)
		}
		if !isCertain {
			specs = append(specs, t)
		}
	}
	values := r.effects.Values
	add(r.Annotation(v).Spec, true)
	if v = ir.Uncast(v); v.Op != ir.GetField && v.Op != ir.GetIndex {
		return specs
	}
	objects, keys := r.Types.Objects(values.Narrowed(v.Arg(0))), values.KeysAccessed(v)
	for _, object := range objects {
		for _, key := range keys {
			add(r.Member(View{Type: object}, key).Spec, len(objects)*len(keys) == 1)
		}
	}
	return specs
}
