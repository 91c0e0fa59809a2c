package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// IsImmutableField reports whether nobody may write a field once its object is initialized: it is
// `readonly` in a class, or marked immutable, or redeclares a member of an interface that is so marked.
func (r *Resolver) IsImmutableField(declaration *ast.Node) bool {
	if declaration == nil || !symbols.IsField(declaration) {
		return false
	}
	if declaration.Kind != ast.KindPropertySignature && ast.HasSyntacticModifier(declaration, ast.ModifierFlagsReadonly) {
		return true
	}
	return r.Any() && (r.markedImmutable(declaration) || slices.ContainsFunc(r.Overridden(declaration), func(base *ast.Node) bool {
		return base.Kind == ast.KindPropertySignature && r.markedImmutable(base)
	}))
}

func (r *Resolver) markedImmutable(declaration *ast.Node) bool {
	return slices.ContainsFunc(r.about(declaration), func(d *directives.Directive) bool { return d.Kind == syntax.ImmutableDirective })
}

// IsHeldTo reports whether a member is a method that is checked, where it is declared, against one that it overrides.
// A heritage clause shows nothing more: not of a field, nor of a method that its class inherits from elsewhere.
func (r *Resolver) IsHeldTo(member, base *ast.Node) bool {
	return member != nil && member.Kind == ast.KindMethodDeclaration && slices.Contains(r.Overridden(member), base)
}

// Overridden returns the declarations of the same instance member in its class's or interface's Ancestors. Few statics have any.
func (r *Resolver) Overridden(member *ast.Node) []*ast.Node {
	found, ok := r.overridden[member]
	if ok {
		return found
	}
	owner := member.Parent
	if symbols.IsParameterProperty(member) {
		owner = owner.Parent
	}
	switch {
	case owner == nil || !ast.IsClassOrInterfaceLike(owner) || member.Name() == nil || member.Symbol() == nil:
	case ast.IsStatic(member):
		if r.Any() {
			found = r.overriddenStatics(member)
		}
	default:
		for _, ancestor := range r.Ancestors(r.types.GetMergedSymbol(owner.Symbol())) {
			if inherited := ancestor.Members[member.Symbol().Name]; inherited != nil && inherited.Flags&ast.SymbolFlagsClassMember != 0 {
				found = append(found, inherited.Declarations...)
			}
		}
	}
	r.overridden[member] = found
	return found
}

// Invariants returns the invariants of a class or interface, with those of its Ancestors.
func (r *Resolver) Invariants(symbol *ast.Symbol) []rtype.Invariant {
	if symbol == nil || !r.reaches(symbol, refinements) {
		return nil
	}
	found, ok := r.invariants[symbol]
	if ok {
		return found
	}
	for _, owner := range append(r.Ancestors(symbol), symbol) {
		for _, declaration := range owner.Declarations {
			found = append(found, slices.DeleteFunc(r.ownInvariants(declaration), rtype.Invariant.IsRelation)...)
		}
	}
	r.invariants[symbol] = found
	return found
}

func (r *Resolver) ownInvariants(declaration *ast.Node) (found []rtype.Invariant) {
	for _, d := range r.about(declaration) {
		if d.Kind != syntax.InvariantDirective {
			continue
		}
		var predicate *rtype.Expr
		if r.evaluate(declaration, func() rtype.Origin { return d.Origin }, func(e *evaluation) {
			e.moment = ast.IsClassLike(declaration)
			predicate = e.value(d.Value, &scope{at: declaration, comment: d.Origin}).expr
			e.requirePrivateState(predicate, declaration)
		}) {
			found = append(found, rtype.Invariant{Predicate: predicate, Origin: d.Origin})
		}
	}
	return found
}

// RefinedFields returns the instance fields of a class or interface whose Declared type is refined.
// A field that is redeclared appears once for each declaration that refines it.
func (r *Resolver) RefinedFields(symbol *ast.Symbol) []*ast.Node {
	if symbol == nil || !r.reaches(symbol, refinements) {
		return nil
	}
	found, ok := r.refinedFields[symbol]
	if ok {
		return found
	}
	for _, property := range r.types.GetPropertiesOfType(r.InstanceType(symbol)) {
		for _, declaration := range property.Declarations {
			for _, node := range append([]*ast.Node{declaration}, r.Overridden(declaration)...) {
				if symbols.IsField(node) && r.Declared(node).IsRefined() && !slices.Contains(found, node) {
					found = append(found, node)
				}
			}
		}
	}
	r.refinedFields[symbol] = found
	return found
}

// ofMember returns what a member's own declaration says of it. A method is a function type.
func (r *Resolver) ofMember(property *ast.Symbol) *rtype.Type {
	if property == nil || len(property.Declarations) == 0 {
		return nil
	}
	node := property.Declarations[0]
	if node.Kind == ast.KindSetAccessor {
		node = property.Declarations[len(property.Declarations)-1]
	}
	if node.Kind != ast.KindGetAccessor && ast.IsFunctionLike(node) && len(property.Declarations) > 1 {
		return nil
	}
	return r.Contract(node)
}

// IsImmutableProperty is IsImmutableField for a member of a type. Spreads and mapped types copy a
// field's declaration to members that may be writable, so the declaration alone does not tell.
func (r *Resolver) IsImmutableProperty(property *ast.Symbol) bool {
	if property == nil || len(property.Declarations) == 0 {
		return false
	}
	if property.CheckFlags&ast.CheckFlagsMapped != 0 && property.CheckFlags&ast.CheckFlagsReadonly == 0 ||
		property.CheckFlags&(ast.CheckFlagsMapped|ast.CheckFlagsSynthetic) == 0 && property.ValueDeclaration == nil {
		return false
	}
	return !slices.ContainsFunc(property.Declarations, func(d *ast.Node) bool { return !r.IsImmutableField(d) })
}
