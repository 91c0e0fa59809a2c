package spec

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/schemas"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

// Instance is what the type arguments that are written in a call say.
type Instance struct {
	// Declaration is that of the signature that is called.
	Declaration *ast.Node
	// Arguments holds the loose ones that can be enforced, by their type parameter. tsc's types carry the others.
	Arguments map[*ast.Node]*rtype.Type
	// Result is the call's, with those arguments. It says nothing of the call's own operands.
	Result *rtype.Type
	// Test is the type of the function from which a call such as `z.custom<pos>(test)` makes a schema.
	Test   *rtype.Type
	faults []*directives.Fault
}

var uninstantiated = &Instance{}

func hasTypeArguments(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindCallExpression, ast.KindNewExpression, ast.KindTaggedTemplateExpression, ast.KindJsxOpeningElement, ast.KindJsxSelfClosingElement:
		return len(node.TypeArguments()) > 0
	}
	return false
}

// InstanceAt returns what a call's type arguments say. Any node may be asked about.
func (r *Resolver) InstanceAt(call *ast.Node) *Instance {
	if call == nil || !hasTypeArguments(call) || !slices.ContainsFunc(call.TypeArguments(), func(node *ast.Node) bool { return r.needsEnforcing(r.FromNode(node), call) }) {
		return uninstantiated
	}
	instance := r.instances[call]
	if instance == nil {
		r.instances[call] = uninstantiated
		instance = r.instantiate(call)
		r.instances[call] = instance
	}
	return instance
}

// needsEnforcing reports whether a type argument says what tsc's types do not carry, or what a schema would give out untested.
func (r *Resolver) needsEnforcing(t *rtype.Type, call *ast.Node) bool {
	return t.IsLoose() || t.IsRefined() && r.Schemas.IsCustom(call)
}

var hookName = regexp.MustCompile(`^use($|[A-Z0-9])`)

// IsHook reports whether a call is named as React's hooks are. One may return what an earlier call at the same place was given.
func IsHook(call *ast.Node) bool {
	return call.Kind == ast.KindCallExpression && symbols.SpelledName(call.Expression()) != nil && hookName.MatchString(symbols.SpelledName(call.Expression()).Text())
}

func (r *Resolver) instantiate(call *ast.Node) *Instance {
	signature := r.types.GetResolvedSignature(call)
	instance := &Instance{Declaration: signature.Declaration(), Arguments: map[*ast.Node]*rtype.Type{}}
	if tested := r.Schemas.TestedBy(call); tested != nil {
		instance.Test = schemas.TestOf(tested)
		return instance
	}
	parameters := r.TypeParameters(instance.Declaration)
	var made *rtype.Type
	if call.Kind == ast.KindNewExpression {
		made = r.Constructed(call)
	}
	if made != nil && made.Named != nil && made.Named.Flags&ast.SymbolFlagsClass != 0 {
		parameters = r.parametersOf(made.Named) // the constructor may be implicit, or a base class's
	}
	for position, node := range call.TypeArguments() {
		t := (&evaluation{Resolver: r}).typeArgument(r.forms.Form(node), &scope{at: node})
		if !r.needsEnforcing(t, call) {
			continue
		}
		reason := "rsc cannot see the type parameter that it stands for"
		if position < len(parameters) {
			reason = r.whyIgnored(call, signature, parameters[position])
		}
		if reason == "" && IsHook(call) && t.MentionsLocals() {
			reason = "a hook keeps values from earlier renders, whose variables were others"
		}
		if reason == "" {
			instance.Arguments[parameters[position]] = t
			continue
		}
		instance.faults = append(instance.faults, &directives.Fault{
			Message: fmt.Sprintf("the refinement `%s` would be ignored as this type argument: %s", t.Text, reason),
			Help:    "Write the plain type here, and test the values that come out; or refine the members of an interface, and pass that.",
			Origin:  rtype.OriginOf(node),
		})
	}
	if instance.Result = made; made == nil && len(instance.Arguments) > 0 {
		instance.Result = r.Signature(instance.Declaration).Result.Rewrite(func(e *rtype.Expr) *rtype.Expr {
			if e.Op == rtype.This || e.Op == rtype.Parameter && slices.Contains(r.Signature(instance.Declaration).Params, e.Param) {
				return anyValue.expr
			}
			return e
		}).Instantiate(func(parameter *ast.Node) *rtype.Type { return instance.Arguments[parameter] })
	}
	return instance
}

// refinedBuiltins are the classes of the standard library whose type arguments are enforced.
var refinedBuiltins = []string{"Array", "Map", "Set", "WeakMap", "WeakSet", "Promise"}

// whyIgnored says why a call cannot hold a type parameter to a refinement, or returns "".
func (r *Resolver) whyIgnored(call *ast.Node, called *checker.Signature, parameter *ast.Node) string {
	declaration, name := called.Declaration(), "`"+parameter.Name().Text()+"`"
	switch {
	case call.Kind == ast.KindTaggedTemplateExpression:
		return "a template's operands are not checked"
	case r.Schemas.IsLibraryCall(call):
		return "a schema's type is not tested, unless `custom` is given a refinement of the value itself"
	case ast.IsClassOrInterfaceLike(parameter.Parent) && call.Kind == ast.KindNewExpression:
		return ""
	case ast.IsClassOrInterfaceLike(parameter.Parent):
		return "the props of a class are not followed"
	}
	signature := r.Signature(declaration)
	if r.IsLibrary(ast.GetSourceFileOfNode(declaration)) {
		result := signature.Result
		if result != nil && result.Element != nil {
			result = result.Element
		}
		if result != nil && (result.Parameter == parameter || call.Kind == ast.KindNewExpression && result.Named != nil && slices.Contains(refinedBuiltins, result.Named.Name)) {
			return ""
		}
		return "the standard library's contract does not follow it"
	}
	if !r.IsFollowed(declaration, parameter) {
		return name + " goes through a conditional or mapped type, a bound or an inferred result"
	}
	if declaration.Body() == nil && declaration.Flags&ast.NodeFlagsAmbient != 0 && !r.takesIn(signature, parameter) {
		return "the function is given no " + name + ", so nothing checks those that it returns"
	}
	return ""
}

// takesIn reports whether a function, or what it returns, is plainly given values of a type parameter.
func (r *Resolver) takesIn(signature *rtype.Signature, parameter *ast.Node) bool {
	if slices.ContainsFunc(signature.Params, func(p *rtype.Param) bool { return r.FlowOf(p.Type, parameter)&Out != 0 }) {
		return true
	}
	return In&flowOf(signature.Result, parameter, func(symbol *ast.Symbol, position int) Flow {
		if variance := r.Variance(symbol, position); variance&Unfollowed == 0 {
			return variance
		}
		return Out
	}) != 0
}

// Expected returns the type that is written for the variable, field or result that an expression is the whole value of.
func (r *Resolver) Expected(node *ast.Node) (t *rtype.Type) {
	switch parent := node.Parent; parent.Kind {
	case ast.KindVariableDeclaration, ast.KindPropertyDeclaration:
		if parent.Type() != nil {
			t = r.Declared(parent)
		}
	case ast.KindReturnStatement, ast.KindArrowFunction:
		t = r.Signature(ast.FindAncestor(parent, ast.IsFunctionLike)).Result
	}
	if !t.IsLoose() || t.Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.Parameter || e.Op == rtype.This }) {
		return nil
	}
	return t
}

// IsFollowed reports whether each value of a function's type parameter passes where a refinement can be enforced.
func (r *Resolver) IsFollowed(function, parameter *ast.Node) bool {
	signature := r.Signature(function)
	flow := r.FlowOf(rtype.FunctionOf(signature), parameter)
	if this := r.forms.Form(function).This; flow&Unfollowed != 0 || this != nil && r.FromNode(this.Node).HasParameter(parameter) {
		return false
	}
	// An inferred result may take values in, for the function to hand to a callback.
	if flow&Out != 0 && function.Type() == nil && function.Kind != ast.KindConstructor && signature.Result == nil {
		if slices.ContainsFunc(r.types.GetReturnTypeOfSignature(r.types.GetSignatureFromDeclaration(function)).Distributed(), func(t *checker.Type) bool {
			// A type such as JSX.Element has no parameters.
			isFixed := t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0 && (t.ObjectFlags()&checker.ObjectFlagsReference == 0 || len(t.TargetInterfaceType().TypeParameters()) == 0)
			return !isFixed && (slices.Contains(r.TagsOf(t), "object") || slices.Contains(r.TagsOf(t), "function"))
		}) {
			return false
		}
	}
	return !slices.ContainsFunc(r.TypeParameters(function), func(other *ast.Node) bool {
		return other != parameter && r.FromNode(other.AsTypeParameterDeclaration().Constraint).HasParameter(parameter)
	})
}

// IsParametric reports whether a function is taken to make up no values of a type parameter. A body cannot, without a
// cast. A declaration is believed unless it has a bound, as `<T extends number>(a: T, b: T) => T` has.
func (r *Resolver) IsParametric(function, parameter *ast.Node) bool {
	bound := parameter.AsTypeParameterDeclaration().Constraint
	return function.Body() != nil && !r.Signature(function).Trusted || bound == nil || bound.Kind == ast.KindTypeLiteral && len(bound.Members()) == 0
}

// OnlySource returns the position of the one argument that gives a function all its values of a type parameter, or -1.
func (r *Resolver) OnlySource(function, parameter *ast.Node) int {
	if sources := r.Sources(function, parameter); len(sources) == 1 {
		return sources[0]
	}
	return -1
}

// Sources returns the positions of the arguments that give a function all its values of a type parameter, or nil if they are not known.
func (r *Resolver) Sources(function, parameter *ast.Node) (sources []int) {
	signature := r.Signature(function)
	if r.IsLibrary(ast.GetSourceFileOfNode(function)) || !r.IsParametric(function, parameter) || !r.IsFollowed(function, parameter) || r.FlowOf(signature.Result, parameter)&In != 0 {
		return nil
	}
	for position, p := range signature.Params {
		if r.FlowOf(p.Type, parameter)&Out == 0 {
			continue
		}
		if p.Rest {
			return nil
		}
		sources = append(sources, position)
	}
	return sources
}

// Match returns the part of a value's type that stands where a parameter's type has a type parameter, or nil.
func (r *Resolver) Match(wanted, held *rtype.Type, parameter *ast.Node) *rtype.Type {
	switch {
	case wanted == nil || held == nil:
		return nil
	case wanted.Element != nil && wanted.Element.Parameter == parameter && held.Tuple == nil:
		return held.Element
	case wanted.Element != nil && held.Tuple == nil:
		return r.Match(wanted.Element, held.Element, parameter)
	case wanted.Named == nil:
		return nil
	case held.Element != nil && held.Tuple == nil && len(wanted.Arguments) > 0 && r.DeclaredByLibrary(wanted.Named):
		return r.Match(rtype.ArrayOf(wanted.Arguments[0]), held, parameter) // an array is given as an Iterable
	}
	if held = r.As(held, wanted.Named); held != nil {
		for position, argument := range wanted.Arguments[:min(len(wanted.Arguments), len(held.Arguments))] {
			if found := r.Match(rtype.ArrayOf(argument), rtype.ArrayOf(held.Arguments[position]), parameter); found != nil {
				return found
			}
		}
	}
	return nil
}

// inferred returns the type of a constant or field that has none written, and whose initializer has refined type arguments.
func (r *Resolver) inferred(declaration *ast.Node) *rtype.Type {
	isConstant := declaration.Kind == ast.KindVariableDeclaration && ast.IsVarConstLike(declaration)
	if !isConstant && declaration.Kind != ast.KindPropertyDeclaration || declaration.Type() != nil || declaration.Initializer() == nil || !r.Any() {
		return nil
	}
	instance := r.InstanceAt(ast.SkipParentheses(declaration.Initializer()))
	if len(instance.Arguments) == 0 || !instance.Result.IsLoose() || len(instance.Result.Predicates) > 0 ||
		instance.Declaration != nil && r.IsLibrary(ast.GetSourceFileOfNode(instance.Declaration)) {
		return nil
	}
	labelled := *instance.Result
	labelled.Text, labelled.Origin = rtype.OriginOf(declaration.Initializer()).Text(), rtype.OriginOf(declaration.Initializer())
	return &labelled
}

// IsInferred reports whether all that a variable's Declared type says comes from its initializer, which then has that type.
func (r *Resolver) IsInferred(declaration *ast.Node) bool {
	for ; declaration.Kind == ast.KindBindingElement; declaration = declaration.Parent.Parent {
		if declaration.Initializer() != nil || len(r.about(declaration)) > 0 {
			return false
		}
	}
	return len(r.about(declaration)) == 0 && r.inferred(declaration) != nil
}
