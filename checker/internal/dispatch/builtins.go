package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// delegates names the method that a built-in's other methods call on their receiver: `catch` calls `then`.
var delegates = map[string]string{"Promise": "then", "RegExp": "exec"}

// keepsContract reports whether the method that an access names is the built-in one, and not just of its type.
func (r *Resolver) keepsContract(access *ast.Node, contract *library.Contract) bool {
	name, t := access.Name().Text(), r.types.Subject(access)
	if access.Expression().Kind == ast.KindSuperKeyword {
		return r.hasKnownBases(classOfThis(access.Expression()))
	}
	if typing.IsTop(t) {
		return false
	}
	if !r.types.Kinds(t).Meets(scalar.Reference) {
		return len(r.definitionsFor(receiver{access, nil, r.types.Apparent(t)}, name, survey.Calling)) == 0
	}
	for _, member := range r.types.Constraint(t).Distributed() {
		if r.types.Kinds(member).Meets(scalar.Reference) && r.isPartOfBuiltin(member, name) {
			return false
		}
	}
	on := r.receiverOf(access)
	return len(r.definitionsFor(on, name, survey.Calling|survey.Reading)) == 0 && len(r.definitionsFor(on, delegates[contract.Owner], survey.Calling)) == 0
}

// isPartOfBuiltin reports whether a type, such as `Pick<Console, "log">`, has a built-in's method but not all its others.
// Anybody's object may then have that type.
func (r *Resolver) isPartOfBuiltin(t *typing.Type, name string) bool {
	if checker.IsTupleType(t) || t.Symbol() != nil && t.Symbol().Flags&ast.SymbolFlagsInterface != 0 && r.types.IsLibrary(t.Symbol().Declarations[0]) {
		return false
	}
	method := r.types.Member(t, name)
	if method == nil || len(method.Declarations) == 0 || !ast.IsInterfaceDeclaration(method.Declarations[0].Parent) {
		return false
	}
	owner := r.types.GetDeclaredTypeOfSymbol(r.types.GetMergedSymbol(method.Declarations[0].Parent.Symbol()))
	return slices.ContainsFunc(r.types.GetPropertiesOfType(owner), func(property *ast.Symbol) bool {
		// A mapped type such as Readonly<T> may leave out the members that symbols name.
		return property.Flags&ast.SymbolFlagsOptional == 0 && !checker.IsKnownSymbol(property) && r.types.Member(t, property.Name) == nil
	})
}

// isGlobalReplaced reports whether the program assigns to a global function, as in `globalThis.setTimeout = ...`.
func (r *Resolver) isGlobalReplaced(call *ast.Node, name string) bool {
	return slices.ContainsFunc(r.linked(call, name, survey.Calling), func(d *survey.Definition) bool { return d.Target != nil && survey.IsGlobalObject(d.Target) })
}

// TraitsAt returns the traits of a value that an expression iterates or indexes. Its shape is not Builtin if the
// program may put an object with an iterator of its own there.
func (r *Resolver) TraitsAt(expression *ast.Node, t *typing.Type) *typing.Traits {
	traits := r.types.Traits(t)
	if expression == nil || !traits.Shape.Meets(typing.Builtin&^typing.String) || len(r.definitionsFor(receiver{expression, expression, t}, "Symbol.iterator", survey.Calling)) == 0 {
		return traits
	}
	custom := *traits
	custom.Shape |= typing.Other
	return &custom
}

// isPlatformProperty reports whether the host computes a property: it is the DOM's, or a URL's as Node declares it.
func (r *Resolver) isPlatformProperty(property *ast.Symbol) bool {
	if property == nil || len(property.Declarations) == 0 || property.Flags&ast.SymbolFlagsMethod != 0 {
		return false
	}
	declaration := property.Declarations[0]
	owner := declaration.Parent
	if declaration.Flags&ast.NodeFlagsAmbient == 0 || !ast.IsClassOrInterfaceLike(owner) || owner.Name() == nil {
		return false
	}
	if ir.IsNamed(owner.Name(), "URL", "URLSearchParams") {
		return true
	}
	// Dictionaries such as RequestInit are plain objects. They have optional members, or no constructor and no methods.
	return r.originAt(declaration).Source == library.DOM && property.Flags&ast.SymbolFlagsOptional == 0 &&
		(r.types.GetMergedSymbol(owner.Symbol()).Flags&ast.SymbolFlagsVariable != 0 || slices.ContainsFunc(owner.Members(), ast.IsFunctionLike))
}

// IsVolatile reports whether a property may change with no write to it, though reading it runs none of the program's
// code: `url.search` changes with `url.searchParams`, and `input.value = text` may store something else.
func (r *Resolver) IsVolatile(property *ast.Symbol) bool {
	if !r.isPlatformProperty(property) || property.Name == "length" {
		return false
	}
	t, declaration := r.types.GetTypeOfSymbol(property), property.Declarations[0]
	return (t == r.types.GetStringType() || t == r.types.GetNumberType()) &&
		(!ast.HasSyntacticModifier(declaration, ast.ModifierFlagsReadonly) || ir.IsNamed(declaration.Parent.Name(), "URL", "URLSearchParams"))
}

// contentSetters replace nodes of the document, which changes other nodes and may dispatch events.
var contentSetters = []string{"innerHTML", "outerHTML", "innerText", "outerText", "textContent", "length"}

// runsDOMCode reports whether a write replaces content, or may change an attribute that a custom element observes.
func (r *Resolver) runsDOMCode(in *ir.Instr, property *ast.Symbol) bool {
	return in.Op != ir.GetField && in.Op != ir.GetIndex && r.isPlatformProperty(property) && (slices.Contains(contentSetters, property.Name) || r.hasCustomElements(in.Node))
}

// redeclaresBuiltin reports whether a member only gives a built-in method another signature, as packages of types do:
//
//	declare global { interface String { startsWith(part: string): boolean } }
func (r *Resolver) redeclaresBuiltin(member *ast.Node) bool {
	if r.types.IsLibrary(member) || member.Symbol() == nil {
		return false
	}
	return slices.ContainsFunc(r.types.GetMergedSymbol(member.Symbol()).Declarations, r.types.IsLibrary)
}
