package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// isConfined reports whether a class's methods can only be called by name from its own file. That
// takes a class that stands alone, and instances that are only ever used to name members.
func (r *Resolver) isConfined(class *ast.Node) bool {
	if !r.IsSealed(class) || class.ClassLikeData().HeritageClauses != nil {
		return false
	}
	for _, use := range r.program.Index(ast.GetSourceFileOfNode(class)).ThisUses {
		if ast.IsNodeDescendantOf(use, class) {
			return false
		}
	}
	for _, reference := range r.program.Declared(class).Usage().References {
		switch reference.Parent.Kind {
		case ast.KindExpressionWithTypeArguments:
			return false
		case ast.KindNewExpression:
			if !r.onlyNamesMembers(reference.Parent) {
				return false
			}
		}
	}
	return true
}

func (r *Resolver) onlyNamesMembers(value *ast.Node) bool {
	holder := value.Parent
	if holder.Kind == ast.KindPropertyDeclaration && ast.IsMemberName(holder.Name()) && (ir.IsPrivate(holder) || r.IsSealed(holder.Parent) && !r.isNamedByExports(holder.Parent)) {
		return !slices.ContainsFunc(r.AccessesOf(holder), func(access *ast.Node) bool { return access.Parent.Kind != ast.KindPropertyAccessExpression })
	}
	if holder.Kind != ast.KindVariableDeclaration || holder.Name().Kind != ast.KindIdentifier || holder.Type() != nil {
		return holder.Kind == ast.KindPropertyAccessExpression
	}
	usage := r.program.Declared(holder).Usage()
	for _, reference := range usage.References {
		if reference.Parent.Kind != ast.KindPropertyAccessExpression {
			return false
		}
	}
	return !usage.Exported
}

// Callers returns every call of a Routine, if the program holds them all, there is one, and each passes its own arguments.
func (r *Resolver) Callers(unit *ast.Node) (calls []*ast.Node, complete bool) {
	if calls, complete = r.CallersThrough(unit); slices.ContainsFunc(calls, func(call *ast.Node) bool { return r.ContractAt(call) != nil }) {
		return nil, false
	}
	return calls, complete
}

// CallersThrough is Callers, but may also list calls of the library, such as `rows.map(first)`.
func (r *Resolver) CallersThrough(unit *ast.Node) (calls []*ast.Node, complete bool) {
	calls = remember(r, r.callers, unit, func() []*ast.Node { return r.findCallers(unit) })
	return calls, calls != nil
}

func (r *Resolver) findCallers(unit *ast.Node) (calls []*ast.Node) {
	references, complete := r.referencesTo(unit)
	if !complete {
		return nil
	}
	for _, reference := range references {
		call := reference.Parent
		switch {
		case ast.IsClassLike(unit) && ast.IsPropertyAccessExpression(call) && isUnseenMethod(r.types.Property(call, "")):
			return nil // `bind`, or a factory that a package's base class gives it
		case ast.IsClassLike(unit) && call.Kind != ast.KindNewExpression && call.Kind != ast.KindExpressionWithTypeArguments:
		case ast.IsClassLike(unit) && call.Kind == ast.KindExpressionWithTypeArguments:
			made := r.superCalls(call)
			if made == nil {
				return nil
			}
			calls = append(calls, made...)
		case r.isCalledBack(reference):
			calls = append(calls, call)
		case !ast.IsCallOrNewExpression(call) || call.Expression() != reference || reference.Kind == ast.KindElementAccessExpression:
			return nil
		case reference.Kind != ast.KindPropertyAccessExpression || slices.Contains(r.calleeAt(call).Functions, unit) || r.types.GetResolvedSignature(call).Declaration() == unit:
			calls = append(calls, call)
		case len(r.calleeAt(call).Functions) == 0:
			return nil
		}
	}
	return calls
}

func isUnseenMethod(member *ast.Symbol) bool {
	return typing.IsMethod(member) && member.Declarations[0].Flags&ast.NodeFlagsAmbient != 0
}

// superCalls returns the calls by which a subclass runs the base that a clause names, or nil if it passes on its own arguments unseen.
func (r *Resolver) superCalls(base *ast.Node) (calls []*ast.Node) {
	class := base.Parent.Parent
	if base.Parent.Kind != ast.KindHeritageClause || !ast.IsClassLike(class) || ast.GetClassExtendsHeritageElement(class) != base {
		return nil
	}
	r.ConsultFile(class)
	constructor := ast.FindConstructorDeclaration(class)
	if constructor == nil {
		return nil
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindCallExpression && node.Expression().Kind == ast.KindSuperKeyword && ast.GetContainingClass(node) == class {
			calls = append(calls, node)
		}
		return node.ForEachChild(visit)
	}
	constructor.ForEachChild(visit)
	return calls
}

// onlyExtended returns the uses of an abstract class, if the program holds them all and each is in an `extends` clause.
// Whoever extends those subclasses in turn must go through their constructors.
func (r *Resolver) onlyExtended(class *ast.Node) (references []*ast.Node, complete bool) {
	if class.Kind != ast.KindClassDeclaration || class.Name() == nil || !ast.HasAbstractModifier(class) || ast.HasDecorators(class) || slices.ContainsFunc(class.Members(), mayHandOutClass) {
		return nil, false
	}
	references, complete = r.References(r.program.Declared(class))
	return references, complete && !slices.ContainsFunc(references, func(reference *ast.Node) bool { return reference.Parent.Kind != ast.KindExpressionWithTypeArguments })
}

// mayHandOutClass reports whether a member is given its class, as `this` or by a decorator.
func mayHandOutClass(member *ast.Node) bool {
	return ast.IsStatic(member) || ast.HasDecorators(member) || ast.IsFunctionLike(member) && slices.ContainsFunc(member.Parameters(), ast.HasDecorators)
}

// calledUnnamed lists the methods that the language calls by itself.
var calledUnnamed = append([]string{"then", "next", "return", "throw"}, survey.ImplicitNames...)

// referencesTo returns the expressions that name a unit.
func (r *Resolver) referencesTo(unit *ast.Node) (references []*ast.Node, complete bool) {
	switch {
	case unit.Kind == ast.KindMethodDeclaration:
		return r.referencesToMember(unit)
	case memberHolding(unit) != nil:
		return r.referencesToMember(memberHolding(unit))
	case ast.IsClassLike(unit) && !r.IsSealed(unit) && (!r.isClosed(unit) || r.handsItselfOut(unit)):
		return r.onlyExtended(unit)
	case ast.IsClassElement(unit), unit.Kind == ast.KindSourceFile:
		return nil, false
	}
	declaration := unit
	if unit.Parent.Kind == ast.KindVariableDeclaration {
		declaration = unit.Parent
	}
	v := r.program.Declared(declaration)
	if v.Usage().Reassigned || unit.Kind == ast.KindFunctionExpression && unit.Name() != nil {
		return nil, false
	}
	return r.References(v)
}
