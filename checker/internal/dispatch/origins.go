package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// keepByOrigin drops the members that a receiver cannot have, given the expression that it comes from, which may be nil.
// A subclass of Map somewhere in the program says nothing about `const seen = new Map()`. Patches stay, since they apply to any object.
func (r *Resolver) keepByOrigin(expression *ast.Node, definitions []*survey.Definition) []*survey.Definition {
	if len(definitions) == 0 || expression == nil {
		return definitions
	}
	var mayOwn func(object *ast.Node) bool
	if class := classOfThis(expression); class != nil {
		mayOwn = func(object *ast.Node) bool { return ast.IsClassLike(object) && r.areRelated(class, object) }
	} else if origin := r.origin(expression, maxAliases); origin != nil {
		mayOwn = func(object *ast.Node) bool {
			return object == origin || ast.IsClassLike(origin) && slices.Contains(r.Bases(origin), object)
		}
	} else {
		return definitions
	}
	return slices.DeleteFunc(definitions, func(d *survey.Definition) bool {
		if d.Member != nil {
			return !mayOwn(d.Member.Parent)
		}
		// A proxy is never the object that was made, though it may be `this`.
		return d.IsProxy() && expression.Kind != ast.KindThisKeyword
	})
}

// areRelated reports whether one object may be an instance of both classes.
func (r *Resolver) areRelated(a, b *ast.Node) bool {
	return a == b || !r.hasKnownBases(a) || !r.hasKnownBases(b) || slices.Contains(r.Bases(a), b) || slices.Contains(r.Bases(b), a)
}

// classOfThis returns the class in whose member an expression is `this`, or nil.
func classOfThis(expression *ast.Node) *ast.Node {
	if expression == nil || expression.Kind != ast.KindThisKeyword && expression.Kind != ast.KindSuperKeyword {
		return nil
	}
	if member := ast.GetThisContainer(expression, false, false); member.Parent != nil && ast.IsClassLike(member.Parent) {
		return member.Parent
	}
	return nil
}

// origin returns what certainly made an expression's object: a class, an object literal, or else any other node, for
// the library. It is nil if that is not known.
func (r *Resolver) origin(node *ast.Node, depth int) *ast.Node {
	if depth == 0 || r.tracing > maxAliases {
		return nil
	}
	r.tracing++
	defer func() { r.tracing-- }()
	switch node = ir.Innermost(node); node.Kind {
	case ast.KindObjectLiteralExpression:
		if slices.ContainsFunc(node.Properties(), func(member *ast.Node) bool { return member.Name() != nil && survey.MemberName(member) == "__proto__" }) {
			return nil
		}
		return node
	case ast.KindArrayLiteralExpression, ast.KindRegularExpressionLiteral:
		return node
	case ast.KindCallExpression, ast.KindNewExpression:
		callee := r.calleeAt(node)
		if c := callee.Contract; c != nil && (c.Fresh || node.Kind == ast.KindNewExpression) {
			return node
		}
		if c := r.DeclaredContract(node); c != nil && c.Fresh && node.Kind == ast.KindNewExpression {
			return node
		}
		if node.Kind == ast.KindNewExpression && len(callee.Functions) == 1 && r.hasKnownBases(callee.Functions[0]) {
			return callee.Functions[0]
		}
		return nil
	}
	if v := r.VariableAt(node); v != nil {
		if v.Declaration.Flags&ast.NodeFlagsAmbient != 0 && (r.types.IsLibrary(v.Declaration) || v.Name == "console") {
			return v.Declaration
		}
		if r.Consult(v.Declaration); v.Initializer() == nil {
			return nil
		} else if ast.IsClassLike(v.Initializer()) {
			return v.Initializer()
		}
		return r.origin(v.Initializer(), depth-1)
	}
	if node.Kind == ast.KindPropertyAccessExpression {
		if value := r.onlyValue(node); value != nil {
			return r.origin(value, depth-1)
		}
	}
	return nil
}

// onlyValue returns the one expression that is ever stored in the field that an access reads, or nil.
func (r *Resolver) onlyValue(access *ast.Node) *ast.Node {
	symbol := r.types.Property(access, "")
	field := valueDeclaration(symbol)
	if field == nil || field.Kind != ast.KindPropertyDeclaration || ast.HasDecorators(field) || !ir.IsPrivate(field) && !isOnThis(access) || !r.IsImmutable(symbol) {
		return nil
	}
	r.ConsultFile(field)
	value := field.Initializer()
	for _, other := range r.AccessesOf(field) {
		if !ast.IsAccessExpression(other) || !ir.IsWritten(other) {
			continue
		}
		if value != nil || !ast.IsAssignmentExpression(other.Parent, true) {
			return nil
		}
		value = other.Parent.AsBinaryExpression().Right
	}
	return value
}
