package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// IsSealed reports whether all subclasses of a class are in its own file.
func (r *Resolver) IsSealed(class *ast.Node) bool {
	sealed, known := r.sealed[class]
	if known {
		return sealed
	}
	r.sealed[class] = false
	if class.Kind != ast.KindClassDeclaration || class.Name() == nil || class.Flags&ast.NodeFlagsAmbient != 0 || len(class.Decorators()) > 0 {
		return false
	}
	usage := r.program.Declared(class).Usage()
	constructsItself := slices.ContainsFunc(r.program.Index(ast.GetSourceFileOfNode(class)).ThisUses, func(this *ast.Node) bool {
		return this.Parent.Kind == ast.KindNewExpression && this.Parent.Expression() == this && ast.IsNodeDescendantOf(this, class)
	})
	if usage.Exported || usage.Reassigned || constructsItself {
		return false
	}
	for _, reference := range usage.References {
		switch parent := reference.Parent; parent.Kind {
		case ast.KindNewExpression, ast.KindPropertyAccessExpression:
			if parent.Expression() != reference || parent.Kind == ast.KindPropertyAccessExpression && parent.Name().Text() == "prototype" {
				return false
			}
		case ast.KindBinaryExpression:
			if !ast.IsInstanceOfExpression(parent) {
				return false
			}
		case ast.KindExpressionWithTypeArguments:
			if parent.Parent.Kind != ast.KindHeritageClause || !r.IsSealed(parent.Parent.Parent) {
				return false
			}
		default:
			return false
		}
	}
	r.sealed[class] = true
	return true
}

// HasNoImpostors reports whether other files cannot pass an object of their own for a sealed class.
func (r *Resolver) HasNoImpostors(class *ast.Node) bool {
	closed, known := r.closed[class]
	if !known {
		closed = r.types.IsNominal(r.types.GetDeclaredTypeOfSymbol(class.Symbol())) || !r.isNamedByExports(class)
		r.closed[class] = closed
	}
	return closed
}

// isNamedByExports reports whether the types that the file exports lead to a declaration, going by names alone.
func (r *Resolver) isNamedByExports(class *ast.Node) bool {
	file := ast.GetSourceFileOfNode(class)
	named := map[string]bool{}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindIdentifier && !named[node.Text()] {
			named[node.Text()] = true
			if symbol := file.AsNode().Locals()[node.Text()]; symbol != nil {
				for _, declaration := range symbol.Declarations {
					declaration.ForEachChild(visit)
				}
			}
		}
		// A body's types are not exported, but its result's may be if that is inferred.
		if node.Parent.Body() != node || node.Parent.Kind == ast.KindModuleDeclaration || node.Parent.Type() == nil {
			node.ForEachChild(visit)
		}
		return false
	}
	for _, statement := range file.Statements.Nodes {
		if ast.HasSyntacticModifier(statement, ast.ModifierFlagsExport) || statement.Kind == ast.KindExportDeclaration || statement.Kind == ast.KindExportAssignment {
			statement.ForEachChild(visit)
		}
	}
	return named[class.Name().Text()]
}

// MemberOf returns the implementation of a member in the instances that `new class` makes, or nil.
func (r *Resolver) MemberOf(class *ast.Node, name string, kind ast.Kind) *ast.Node {
	symbol := r.types.GetPropertyOfType(r.types.GetDeclaredTypeOfSymbol(class.Symbol()), name)
	if symbol == nil {
		return nil
	}
	for _, declaration := range symbol.Declarations {
		if declaration.Kind == kind && declaration.Body() != nil && ast.IsMemberName(declaration.Name()) && ast.IsClassLike(declaration.Parent) {
			if r.mayBeReplaced(declaration) || r.isReachedByKey(declaration) || declaration.Parent != class && !r.hasKnownBases(class) {
				break
			}
			return declaration
		}
	}
	return nil
}

// Callers returns every call of a unit, if its file shows them all.
func (r *Resolver) Callers(unit *ast.Node) (calls []*ast.Node, complete bool) {
	calls = remember(r, r.callers, unit, func() []*ast.Node {
		if calls, complete := r.findCallers(unit); complete {
			return calls
		}
		return nil
	})
	return calls, calls != nil
}

func (r *Resolver) findCallers(unit *ast.Node) (calls []*ast.Node, complete bool) {
	var references []*ast.Node
	switch {
	case unit.Kind == ast.KindMethodDeclaration:
		if unit.Name().Kind == ast.KindComputedPropertyName || len(unit.Decorators()) > 0 || r.isReachedByKey(unit) || !IsPrivate(unit) && !r.isConfined(unit.Parent) {
			return nil, false
		}
		references = r.AccessesOf(unit)
	case ast.IsClassLike(unit) && !r.IsSealed(unit), ast.IsClassElement(unit), unit.Kind == ast.KindSourceFile:
		return nil, false
	default:
		declaration := unit
		if unit.Parent.Kind == ast.KindVariableDeclaration {
			declaration = unit.Parent
		}
		usage := r.program.Declared(declaration).Usage()
		if usage.Exported || usage.Reassigned || unit.Kind == ast.KindFunctionExpression && unit.Name() != nil {
			return nil, false
		}
		references = usage.References
	}
	for _, reference := range references {
		call := reference.Parent
		switch {
		case ast.IsClassLike(unit) && call.Kind != ast.KindNewExpression && call.Kind != ast.KindExpressionWithTypeArguments:
		case ast.IsCallOrNewExpression(call) && call.Expression() == reference && reference.Kind != ast.KindElementAccessExpression &&
			(reference.Kind != ast.KindPropertyAccessExpression || r.FunctionAt(call) == unit):
			calls = append(calls, call)
		default:
			return nil, false
		}
	}
	return calls, len(calls) > 0
}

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
	if holder.Kind == ast.KindPropertyDeclaration && ast.IsMemberName(holder.Name()) && (IsPrivate(holder) || r.IsSealed(holder.Parent) && !r.isNamedByExports(holder.Parent)) {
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
