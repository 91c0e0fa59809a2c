package evidence

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/sources"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// call follows a call's result into its callee, or to what the library makes it from.
func (s *search) call(p place) {
	v := p.value
	// A module is part of the program, however it is loaded.
	if !ast.IsCallLikeExpression(v.Node) || ast.IsImportCall(v.Node) || v.Args[0].Op == ir.Load && v.Args[0].Var.Name == "require" {
		return
	}
	op := s.Effects.Operation(v)
	entered := false
	for i := range op.Calls {
		entered = s.invocation(p, &op.Calls[i]) || entered
	}
	if entered {
		return
	}
	s.flows(p, op.Flows)
	declaration := s.Types.GetResolvedSignature(v.Node).Declaration()
	switch {
	case s.listed(p):
	case declaration == nil:
		s.untypedCall(p)
	case s.Types.IsLibrary(declaration):
		s.libraryCall(p)
	default:
		s.unseenCall(p, declaration)
	}
}

// invocation enters the functions whose results make up a call's. It reports whether they are the call's own callees.
func (s *search) invocation(p place, call *effects.Invocation) bool {
	functions, _ := s.Effects.Targets(call)
	functions = slices.DeleteFunc(slices.Clone(functions), func(function *ast.Node) bool { return function.Body() == nil })
	for _, result := range call.Results {
		if inside, outer, ok := access.Align(p.path, result.Path); result.Value == p.value && ok && outer == "" {
			from := p
			from.path = inside
			for _, function := range functions {
				s.enter(from, function)
			}
		}
	}
	return len(functions) > 0 && call.IsDirect()
}

// enter goes on at a function's `return` statements.
func (s *search) enter(p place, function *ast.Node) {
	s.Effects.Consult(function)
	graph := s.Effects.Values.Graph(function)
	if graph.Generator {
		return
	}
	if p.value.Op == ir.Call && p.path == "" && p.value.Args[1].Node != nil {
		p.tested = p.tested || s.isTested(p.value.Args[1].Node, "", contents)
	}
	if s.derives && p.path == "" && !p.derived && p.trail == nil && s.isSearch(graph) {
		s.found(p, searched, "is where a search has ended, whether or not it found anything")
	}
	p.frame = &frame{p.value, function, p.frame}
	for v := range graph.Values {
		// The `return` that ends each body is seldom reached.
		if v.Op == ir.Return && v.Node.Kind != ast.KindBlock {
			s.visit(p.via(v.Node, "it is returned here"), v.Arg(0))
		}
	}
}

// isSearch reports whether a function gives a number, and reads a list's elements in a loop or a recursion to compare them.
func (s *search) isSearch(function *ir.Graph) bool {
	var repeats, reads, compares bool
	for v := range function.Values {
		repeats = repeats || v.Op == ir.Loop || v.Op == ir.Call && s.Types.GetResolvedSignature(v.Node).Declaration() == function.Node
		reads = reads || v.Op == ir.GetIndex
		compares = compares || v.Op == ir.JumpIf || v.Op == ir.JumpUnless
	}
	return repeats && reads && compares && s.Types.Kinds(s.Effects.Values.ResultOf(function.Node)) == scalar.Number
}

// sourceOf returns what the table of sources says of a call.
func (f *Finder) sourceOf(call *ir.Value) sources.Source {
	if call.Op != ir.Call || call.Node.Kind != ast.KindCallExpression {
		return sources.Source{}
	}
	symbol := f.Types.GetSymbolAtLocation(ir.Innermost(call.Node.Expression()))
	if symbol != nil && symbol.Flags&ast.SymbolFlagsAlias != 0 {
		symbol = f.Types.GetAliasedSymbol(symbol)
	}
	return sources.Of(symbol)
}

// listed offers what the table of sources says of a call, and reports whether that is all there is to say.
func (s *search) listed(p place) bool {
	v := p.value
	source := s.sourceOf(v)
	if source.Decodes && len(v.Args) > 2 && s.sourceOf(v.Arg(2)).Encodes && len(v.Arg(2).Args) > 2 {
		if !s.untyped {
			s.visit(p, v.Arg(2).Arg(2))
		}
		return true
	}
	if source.Decodes && len(v.Args) > 2 && s.isOwnText(v.Arg(2)) || source.Missing && (s.isOnPage(v) || s.isRendered(v)) {
		return true
	}
	if source.Input != "" && (!s.untyped || p.derived || typing.IsTop(s.Effects.Values.Types.Awaited(s.Types.Result(v.Node)))) {
		s.found(p, outside, "is "+source.Input)
	}
	result := p
	if source.Missing || source.Negative || source.Short {
		result.tested = p.tested || s.isPrepared(v)
	}
	switch {
	case source.Empty:
		s.found(p, taken, "gives no value when the list is empty")
	case source.Missing:
		s.found(result, missing, "gives no value when nothing is found")
	case source.Negative:
		s.found(result, negative, "is -1 when nothing is found")
	case source.Short:
		s.found(result, short, "may be shorter than the code expects, or empty")
	case source.Parses && len(v.Args) > 2 && s.Types.Kinds(s.Effects.Values.TypeOf(v.Arg(2))).Meets(scalar.String):
		s.found(p, parsed, "may be any number, or NaN")
	case source.Sized == "this" && p.path == "":
		s.visit(p, v.Arg(1))
	case source.Sized == "argument" && p.path == "" && len(v.Args) > 2:
		s.visit(p, v.Arg(2))
	}
	return source.Input != "" || source.Negative
}

// untypedCall follows the call of an `any`, or of code that is made at run time.
func (s *search) untypedCall(p place) {
	callee := p.value.Arg(0)
	if t := s.Effects.Values.Narrowed(callee); !typing.IsAny(t) && s.Types.IsAnyFunction(s.Types.GetNonNullableType(t)) {
		if !p.stored && !isOwnCode(callee) {
			s.found(p, outside, "is the result of code of which nothing is known")
		}
		return
	}
	if callee.Op == ir.GetField {
		s.derive(p, callee.Arg(0))
	}
	// It may be a parser from a package that has no types.
	if len(p.value.Args) > 2 && s.Types.Kinds(s.Effects.Values.TypeOf(p.value.Arg(2))) == scalar.String {
		s.derive(p, p.value.Arg(2))
	}
}

// libraryCall follows a text or a number to those that it is computed from.
func (s *search) libraryCall(p place) {
	v := p.value
	contract := s.Effects.Callee(v.Instr).Contract
	switch {
	case contract == nil:
	case contract.Owner == "String":
		s.derive(p, v.Arg(1))
	case contract.Model == "min", contract.Model == "max":
	case contract.Model == "ownKeys", s.Types.Kinds(s.Types.Result(v.Node)).Within(scalar.Number|scalar.String) && !s.sourceOf(v).Encodes:
		if len(v.Args) > 2 && contract.Callback == "" {
			s.derive(p, v.Arg(2))
		}
	}
}

// unseenCall offers the result of a function that is only declared, by a package or in an interface.
func (s *search) unseenCall(p place, declaration *ast.Node) {
	v := p.value
	result := s.Types.Result(v.Node)
	awaited := s.Effects.Values.Types.Awaited(result)
	arguments := argumentsOf(v)
	switch isPackage := s.Types.IsInPackage(declaration); {
	case isPackage && typing.IsTop(awaited) && (awaited != result || !slices.ContainsFunc(arguments[:min(1, len(arguments))], s.isStructured)):
		s.found(p, outside, "comes from a package, which does not say what it holds")
	case isPackage && typing.IsTop(awaited):
		// A helper such as lodash's `get` gives what it was given.
		s.derive(p, arguments[0])
	case len(arguments) == 1 && isPackage && s.Types.Kinds(result).Meets(scalar.Undefined) && s.Types.Traits(s.Effects.Values.TypeOf(arguments[0])).Shape.Is(typing.Array):
		// A helper such as lodash's `last` misses only in an empty list.
		s.found(p, taken, "gives no value when the list is empty")
	case len(arguments) > 0 && !typing.IsTop(awaited) && s.Types.Kinds(s.Types.Constraint(awaited)) != scalar.Any && s.Types.Kinds(awaited).Meets(scalar.Nullish) && !s.givesItsTypeArgument(declaration):
		if receiver := v.Args[1].Node; receiver != nil {
			p.tested = p.tested || s.isTested(receiver, "", contents)
		}
		if s.found(p, missing, "is declared to give no value at times"); isPackage && s.isUntypedDictionary(s.Types.GetNonNullableType(awaited)) {
			s.found(p, foreign, "comes from a package")
		}
	case isPackage:
		if s.found(p, foreign, "comes from a package"); len(arguments) == 0 && s.Types.Kinds(result) == scalar.String {
			s.derive(p, v.Arg(1))
		}
	}
}

// givesItsTypeArgument reports whether a function's result is just a type parameter, and so is absent only if the program says so.
func (s *search) givesItsTypeArgument(function *ast.Node) bool {
	return function.Type() != nil && s.Types.GetTypeFromTypeNode(function.Type()).Flags()&checker.TypeFlagsTypeParameter != 0
}

// isStructured reports whether an argument is one of the program's objects, and not a text or bytes to decode.
func (s *search) isStructured(argument *ir.Value) bool {
	t := s.Effects.Values.Narrowed(argument)
	kinds := s.Types.Kinds(t)
	return argument.Op != ir.Const && (typing.IsTop(t) || kinds.Meets(scalar.Reference) && !kinds.Meets(scalar.String) && s.Types.Member(t, "byteLength") == nil)
}

// parameter follows a parameter to the arguments that it is given.
func (s *search) parameter(p place) {
	v := p.value
	function, position := v.Graph.Node, int(v.Index)
	if entered := p.frame; entered != nil && entered.function == function && entered.call.Op == ir.Call {
		p.frame = entered.outer
		for _, call := range s.Effects.Operation(entered.call).Calls {
			s.argument(p, &call, position)
		}
		return
	}
	p.frame = nil
	calls, isOpen := s.callers(function)
	switch {
	case len(v.Node.Decorators()) > 0 && typing.IsTop(s.Types.Declared(v.Node)):
		s.found(p, outside, "is filled by a framework, and may hold anything")
	case isOpen, s.isExported(function) && s.Types.Declared(v.Node) == s.Types.GetUnknownType():
		s.found(p, open, "is whatever the callers of this function pass")
	case ast.IsFunctionExpressionOrArrowFunction(function):
		s.callback(p, function)
	}
	for _, call := range calls {
		from := p
		if call.IsDirect() {
			from = p.via(call.Site.Node, "it is passed here")
		}
		s.argument(from, call, position)
	}
}

func (s *search) argument(p place, call *effects.Invocation, position int) {
	passed := false
	for _, argument := range call.Arguments {
		if from := p; argument.Position == position || argument.Onwards && argument.Position < position {
			from.path, passed = argument.From.Path+p.path, true
			s.visit(from, argument.From.Value)
		}
	}
	if !passed && call.IsDirect() {
		s.constant(p, ir.Undefined{})
	}
}

// callback follows the parameter of a callback to a message, or to the `any` whose method takes it, as in `data.items.map(...)`.
func (s *search) callback(p place, function *ast.Node) {
	if message := s.delivery(function); message.Class != "" && typing.IsTop(s.Types.Declared(p.value.Node)) {
		s.offer(origin{place: p, kind: outside, Step: message.Chain[0]})
	}
	if site := ir.Outermost(function).Parent; site.Kind == ast.KindCallExpression && s.Types.GetResolvedSignature(site).Declaration() == nil {
		for _, receiver := range s.valuesOf(ir.ObjectOf(ir.Innermost(site.Expression()))) {
			s.derive(p, receiver)
		}
	}
}

func argumentsOf(call *ir.Value) []*ir.Value {
	arguments := make([]*ir.Value, len(call.Arguments()))
	for i := range arguments {
		arguments[i] = call.Arg(i + 2) // after the callee and its receiver
	}
	return arguments
}
