package dispatch

import (
	"slices"
	"strings"
	"unicode"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// This file finds the contracts of what is only declared: the DOM, Node, packages, and the project's own .d.ts files.

// Trust gives the resolver the program's survey, and the contracts that it was taken with. It must come before any question.
func (r *Resolver) Trust(s *survey.Survey) { r.survey, r.catalog = s, s.Catalog }

func (r *Resolver) originAt(declaration *ast.Node) library.Origin {
	file := ast.GetSourceFileOfNode(declaration)
	origin, known := r.origins[file]
	if !known {
		origin = survey.OriginOf(r.catalog, file, r.types.Program().IsSourceFileDefaultLibrary(file.Path()))
		r.origins[file] = origin
	}
	return origin
}

// ExportAt returns the package and the name of the declaration that an expression names. Both are "" for the program's own.
func (r *Resolver) ExportAt(node *ast.Node) (source, name string) {
	if v := r.VariableAt(node); v != nil && v.Declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return r.originAt(v.Declaration).Source, survey.NameOf(v.Declaration)
	}
	return "", ""
}

// isNodeGlobal reports whether a declaration is Node's, of a function such as `setTimeout`.
func (r *Resolver) isNodeGlobal(declaration *ast.Node) bool {
	return declaration.Kind == ast.KindFunctionDeclaration && r.originAt(declaration).Source == library.Node && survey.OwnerOf(declaration) == "global"
}

// IsOrdinary reports whether a member is declared, and not by the DOM or Node, so that only a write changes it.
func (r *Resolver) IsOrdinary(member *ast.Symbol) bool {
	return member != nil && len(member.Declarations) > 0 && !slices.ContainsFunc(member.Declarations, func(declaration *ast.Node) bool {
		return declaration.Flags&ast.NodeFlagsAmbient != 0 && r.originAt(declaration).IsPlatform()
	})
}

// listed returns the contract of any declaration of a symbol. They all describe one function.
func (r *Resolver) listed(symbol *ast.Symbol, constructs bool) *library.Contract {
	if symbol == nil || slices.ContainsFunc(symbol.Declarations, hasImplementation) {
		return nil
	}
	for _, declaration := range symbol.Declarations {
		if declaration.Flags&ast.NodeFlagsAmbient == 0 || declaration.Parent == nil {
			continue
		}
		owner, name := survey.OwnerOf(declaration), survey.NameOf(declaration)
		if constructs {
			owner, name = name+"Constructor", "new"
		}
		if contract := r.catalog.Lookup(r.originAt(declaration), owner, name); contract != nil {
			return contract
		}
	}
	return nil
}

func hasImplementation(declaration *ast.Node) bool {
	return declaration.Flags&ast.NodeFlagsAmbient == 0 && !ast.IsInterfaceDeclaration(declaration.Parent) && declaration.Parent.Kind != ast.KindTypeLiteral
}

// DeclaredContract returns the contract, other than a standard one, of what a call or `new` runs, or nil.
// The call may still run more than it says, through its arguments: see Callee.
func (r *Resolver) DeclaredContract(call *ast.Node) *library.Contract {
	if !ast.IsCallOrNewExpression(call) {
		return nil
	}
	var contract *library.Contract
	switch target := ir.Innermost(call.Expression()); {
	case r.VariableAt(target) != nil && r.VariableAt(target).Declaration.Flags&ast.NodeFlagsAmbient == 0 && call.Kind == ast.KindCallExpression:
		contract = r.given(r.VariableAt(target))
	case ast.IsIdentifier(target), target.Kind == ast.KindPropertyAccessExpression && (r.VariableAt(target) != nil || call.Kind == ast.KindNewExpression):
		contract = r.variableContract(target, call.Kind == ast.KindNewExpression)
	case target.Kind == ast.KindPropertyAccessExpression:
		contract = r.methodContract(target)
	}
	if contract == nil || contract.IsProperty || contract.Opaque {
		return nil
	}
	return contract
}

// variableContract is for a function or class that is imported, global, or in a namespace.
func (r *Resolver) variableContract(target *ast.Node, constructs bool) *library.Contract {
	symbol := r.types.GetSymbolAtLocation(target)
	if symbol != nil && symbol.Flags&ast.SymbolFlagsAlias != 0 {
		symbol = r.types.GetAliasedSymbol(symbol)
	}
	contract := r.listed(symbol, constructs)
	if contract == nil {
		return nil
	}
	// `fs.statSync = ...` and `globalThis.fetch = ...` replace it for everyone.
	if slices.ContainsFunc(r.linked(target, symbol.Name, survey.Calling), func(d *survey.Definition) bool { return d.Target != nil && d.Target.Kind != ast.KindThisKeyword }) {
		return nil
	}
	return contract
}

func (r *Resolver) methodContract(access *ast.Node) (contract *library.Contract) {
	name, t := access.Name().Text(), r.types.Subject(access)
	if typing.IsTop(t) {
		return nil
	}
	for _, member := range r.types.Apparent(t).Distributed() {
		symbol := r.types.Member(member, name)
		own := r.listed(symbol, false)
		// Anybody's object may have the type `Pick<Editor, "focus">`.
		if own == nil || contract != nil && !contract.Agrees(own) || symbol.CheckFlags&ast.CheckFlagsMapped != 0 && !ast.IsInterfaceDeclaration(symbol.Declarations[0].Parent) {
			return nil
		}
		contract = own
	}
	if contract == nil || !r.keepsContract(access, contract) || r.isGlobalReplaced(access, name) {
		return nil
	}
	return contract
}

// given returns the contract of a function that a call gave, as `setCount` in `const [count, setCount] = useState(0)`.
// Its type would not do, since any function can have that.
func (r *Resolver) given(v *ir.Var) *library.Contract {
	declaration, index := v.Declaration, -1
	if declaration.Kind == ast.KindBindingElement && declaration.Parent.Kind == ast.KindArrayBindingPattern && declaration.AsBindingElement().DotDotDotToken == nil {
		declaration, index = declaration.Parent.Parent, slices.Index(declaration.Parent.Elements(), declaration)
	}
	if declaration.Kind != ast.KindVariableDeclaration || declaration.Initializer() == nil || !ast.IsVarConst(declaration) || r.tracing > maxAliases {
		return nil
	}
	r.tracing++
	defer func() { r.tracing-- }()
	r.Consult(v.Declaration)
	maker := r.DeclaredContract(ir.Innermost(declaration.Initializer()))
	if maker == nil || maker.Gives == nil || maker.Gives.Index != index {
		return nil
	}
	return maker.Gives.Contract
}

// declaredCallee returns the contract that covers all of a call's arguments, or nil.
func (r *Resolver) declaredCallee(call *ir.Instr) (contract *library.Contract, reenters bool) {
	if call.Name == "super" {
		return nil, false
	}
	if contract = r.DeclaredContract(call.Node); contract == nil {
		return nil, false
	}
	reenters = contract.Reacts && r.hasCustomElements(call.Node)
	for position, argument := range call.Node.Arguments() {
		name, t := contract.NameAt(position), r.types.Of(argument)
		if argument.Kind == ast.KindSpreadElement {
			if !contract.Rest || position < len(contract.Params)-1 {
				return nil, false
			}
			argument, t = argument.Expression(), r.types.Of(argument.Expression())
		}
		isStored := name != "" && (slices.Contains(contract.Keeps, name) || name == contract.Callback)
		switch {
		case !r.types.Kinds(t).Meets(scalar.Reference), slices.Contains(contract.Compares, name):
		case name == "" && contract.Name != library.Wildcard, !isStored && r.takesFunction(call.Node, position, t):
			return nil, false
		case !isStored || slices.Contains(contract.Reads, name):
			reenters = reenters || r.mayRunWhenRead(argument, t)
		}
	}
	return contract, reenters
}

// takesFunction reports whether a function is passed to a parameter that is declared to take one.
func (r *Resolver) takesFunction(call *ast.Node, position int, given *typing.Type) bool {
	return r.types.Kinds(given).Meets(scalar.Function) &&
		slices.ContainsFunc(r.types.GetTypeAtPosition(r.types.GetResolvedSignature(call), position).Distributed(), r.types.TypeHasCallOrConstructSignatures)
}

// mayRunWhenRead reports whether the program's code may run when an argument is read as options, iterated or made a string.
func (r *Resolver) mayRunWhenRead(argument *ast.Node, t *typing.Type) bool {
	if typing.IsTop(t) {
		return false
	}
	if r.types.HoldsGetters(t) || r.TraitsAt(argument, t) != r.types.Traits(t) {
		return true
	}
	held := []receiver{{argument, argument, t}}
	if r.types.Traits(t).Shape == typing.Array {
		held = append(held, receiver{argument, nil, r.types.Element(t, -1)})
	}
	return slices.ContainsFunc(held, func(on receiver) bool {
		if typing.IsTop(on.t) || !r.types.Kinds(on.t).Meets(scalar.Object) {
			return false
		}
		return slices.ContainsFunc(survey.ImplicitNames, func(name string) bool {
			return len(r.applicable(on, name, r.linked(argument, name, survey.Calling))) > 0
		}) ||
			slices.ContainsFunc(r.types.Apparent(on.t).Distributed(), func(member *typing.Type) bool { return r.computesMembers(on, member) })
	})
}

// computesMembers reports whether an object that is neither built in nor the platform's has getters or an iterator.
func (r *Resolver) computesMembers(on receiver, t *typing.Type) bool {
	if r.types.Traits(t).Shape.Is(typing.Builtin) || !r.types.Kinds(t).Meets(scalar.Object) {
		return false
	}
	if symbol := t.Symbol(); symbol != nil && symbol.Flags&(ast.SymbolFlagsVariable|ast.SymbolFlagsClass) != 0 && !r.IsOrdinary(symbol) {
		return false
	}
	return r.types.HasAccessors(t) || len(r.accessorsOf(func() receiver { return on }, r.namesIn(t), survey.Reading)) > 0 || r.iteratorOf(t) != nil
}

func (r *Resolver) iteratorOf(t *typing.Type) *ast.Symbol {
	for _, property := range r.types.GetPropertiesOfType(t) {
		if strings.HasPrefix(property.Name, ast.InternalSymbolNamePrefix+"@iterator@") {
			return property
		}
	}
	return nil
}

// IteratesQuietly reports whether a contract says that iterating over a value runs no code, as with a NodeList.
// The expression that gives the value may be nil.
func (r *Resolver) IteratesQuietly(expression *ast.Node, t *typing.Type) bool {
	if expression == nil || typing.IsTop(t) {
		return false
	}
	return !slices.ContainsFunc(r.types.Apparent(t).Distributed(), func(member *typing.Type) bool {
		iterator := r.iteratorOf(member)
		contract := r.listed(iterator, false)
		return contract == nil || contract.Name != library.Iterator || contract.Opaque || iterator.CheckFlags&ast.CheckFlagsMapped != 0
	}) && len(r.definitionsFor(receiver{expression, expression, t}, library.Iterator, survey.Calling)) == 0
}

// hasCustomElements reports whether the program may define a custom element, whose callbacks the DOM runs at once.
func (r *Resolver) hasCustomElements(site *ast.Node) bool {
	return len(r.linked(site, survey.CustomElementName, survey.Calling)) > 0
}

// PropertyContract returns the contract of a declared property or getter, or nil. The site is where it is read.
func (r *Resolver) PropertyContract(site *ast.Node, property *ast.Symbol) *library.Contract {
	if property == nil || property.CheckFlags&(ast.CheckFlagsMapped|ast.CheckFlagsSynthetic) != 0 || property.ValueDeclaration == nil ||
		property.ValueDeclaration.Flags&ast.NodeFlagsAmbient == 0 || !r.surveyed().HasPropertyContract(property.Name) {
		return nil
	}
	contract := r.listed(property, false)
	if contract == nil || !contract.IsProperty || contract.Opaque {
		return nil
	}
	owner := property.ValueDeclaration.Parent
	if slices.ContainsFunc(r.linked(site, property.Name, survey.AnyUse), func(d *survey.Definition) bool {
		t := r.types.GetTypeAtLocation(owner)
		if ast.IsStatic(property.ValueDeclaration) {
			t = r.typeOf(owner, property.ValueDeclaration)
		}
		return remember(r, r.matches, match{d, t, property.Name, false}, func() bool { return r.mayHave(t, d, property.Name, false) })
	}) {
		return nil
	}
	return contract
}

// IsConstant reports whether a contract says that a property never changes.
func (r *Resolver) IsConstant(site *ast.Node, property *ast.Symbol) bool {
	contract := r.PropertyContract(site, property)
	return contract != nil && contract.Constant
}

// DefersComponent reports whether a JSX element only notes its component and props, as React's do, and calls nothing.
func (r *Resolver) DefersComponent(element *ir.Instr) bool {
	if !ir.IsJSX(element.Node) {
		return false
	}
	options, file, made := r.types.Program().Options(), ast.GetSourceFileOfNode(element.Node), r.types.Of(element.Node).Symbol()
	if made == nil || len(made.Declarations) == 0 || options.JsxFactory != "" || options.ReactNamespace != "" ||
		hasJSXPragma(file) {
		return false
	}
	origin := r.originAt(made.Declarations[0])
	if source := options.JsxImportSource; origin.Source != source && (source != "" || origin.Source != "react") {
		return false
	}
	contract := r.catalog.Lookup(origin, "JSX", "new")
	return contract != nil && !contract.Opaque && !slices.ContainsFunc(element.Args, func(operand *ir.Instr) bool {
		return operand != nil && operand.Op == ir.Flow && operand.Node.Parent.Kind == ast.KindJsxSpreadAttribute &&
			(r.types.HasAccessors(r.types.Of(operand.Node)) || r.MayRunGetters(operand.Node))
	})
}

// IsProvider reports whether a JSX tag is one of React's contexts, which only hands its value to those that read it.
func (r *Resolver) IsProvider(tag *ast.Node) bool {
	if tag.Kind != ast.KindPropertyAccessExpression && (!ast.IsIdentifier(tag) || unicode.IsLower(rune(tag.Text()[0]))) {
		return false
	}
	class := r.types.Of(tag).Symbol()
	if class == nil || class.Name != "Context" && class.Name != "ProviderExoticComponent" || len(class.Declarations) == 0 {
		return false
	}
	origin := r.originAt(class.Declarations[0])
	contract := r.catalog.Lookup(origin, "React", "createContext")
	return origin.Source == "react" && contract != nil && contract.Carries
}

func hasJSXPragma(file *ast.SourceFile) bool {
	for _, pragma := range file.Pragmas {
		if strings.HasPrefix(pragma.Name, "jsx") {
			return true
		}
	}
	return false
}
