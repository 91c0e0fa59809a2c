package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// implementations returns every method, getter or setter that an access may run, if the program holds them all.
func (r *Resolver) implementations(access *ast.Node, member *ast.Symbol, kind ast.Kind) (found []*ast.Node) {
	if r.world == nil || !ast.IsAccessExpression(access) {
		return nil
	}
	candidates, complete := r.inherited(access, member)
	if !complete {
		candidates, complete = r.madeWith(member)
	}
	if !complete {
		return nil
	}
	for _, candidate := range candidates {
		switch {
		case isSignature(candidate) && candidate.Kind != ast.KindPropertySignature && candidate.Kind != ast.KindPropertyDeclaration,
			ast.IsAccessor(candidate) && candidate.Kind != kind && kind != ast.KindMethodDeclaration:
		case candidate.Kind != kind || ast.IsClassLike(candidate.Parent) && r.mayBeReplaced(candidate):
			return nil
		case !slices.Contains(found, candidate):
			r.Consult(candidate)
			found = append(found, candidate)
		}
	}
	return found
}

// isSignature reports whether a member only gives a type to what is defined elsewhere.
func isSignature(member *ast.Node) bool {
	return !ast.IsClassLike(classOf(member)) && classOf(member).Kind != ast.KindObjectLiteralExpression ||
		ast.HasAbstractModifier(member) || ast.IsFunctionLike(member) && member.Body() == nil
}

// inherited returns a class's member and its overrides, where the receiver can only be an instance of the program's classes.
func (r *Resolver) inherited(access *ast.Node, member *ast.Symbol) (members []*ast.Node, complete bool) {
	isInstance := func(t *typing.Type) bool { return r.types.IsNominal(r.types.Apparent(t)) }
	if classOfThis(access.Expression()) == nil && slices.ContainsFunc(r.types.GetNonNullableType(r.types.Constraint(r.types.Subject(access))).Distributed(), func(t *typing.Type) bool { return !isInstance(t) }) {
		return nil, false
	}
	for _, declaration := range member.Declarations {
		if class := classOf(declaration); !ast.IsClassLike(class) || ast.IsStatic(declaration) || !r.isClosed(class) {
			return nil, false
		}
		members = slices.Concat(members, []*ast.Node{declaration}, r.redeclarations(declaration))
	}
	return members, len(members) > 0
}

// madeWith returns the members that the objects which reach a type are made with, if nothing replaces them.
func (r *Resolver) madeWith(member *ast.Symbol) (members []*ast.Node, complete bool) {
	makers, complete := r.askAbout(world.Makers, member)
	if !complete {
		return nil, false
	}
	members = r.membersNamed(makers, member.Name)
	if slices.ContainsFunc(members, func(declaration *ast.Node) bool { return !ast.IsFunctionLike(declaration) }) {
		_, complete = r.askAbout(world.Unchanging, member)
	}
	return members, complete
}

// Candidates returns the functions that a call of a function value may run, or nil if unseen code may supply one.
// A candidate may be a closure that any earlier call of its enclosing function has made.
func (r *Resolver) Candidates(call *ast.Node) []*ast.Node {
	if call == nil || call.Kind != ast.KindCallExpression {
		return nil
	}
	return remember(r, r.candidates, call, func() []*ast.Node {
		t := tracer{Resolver: r}
		if !t.value(call.Expression()) {
			return nil
		}
		for _, function := range t.functions {
			r.Consult(function)
		}
		return t.functions
	})
}

// maxTraced bounds the expressions that are searched for the functions behind one call.
const maxTraced = 64

// tracer follows a function value back to where it is written. Each method reports whether it got there.
type tracer struct {
	*Resolver
	functions, seen []*ast.Node
}

func (t *tracer) all(nodes []*ast.Node, follow func(*ast.Node) bool) bool {
	return !slices.ContainsFunc(nodes, func(node *ast.Node) bool { return !follow(node) })
}

func (t *tracer) value(node *ast.Node) bool {
	if node = ir.Innermost(node); slices.Contains(t.seen, node) {
		return true
	}
	if t.seen = append(t.seen, node); len(t.seen) > maxTraced {
		return false
	}
	switch {
	case ast.IsFunctionLikeDeclaration(node) && node.Body() != nil:
		t.functions = append(t.functions, node)
		return !ast.IsAccessor(node) && !ast.HasDecorators(node)
	case node.Kind == ast.KindNullKeyword, isNamed(node, "undefined"):
		return true
	case node.Kind == ast.KindConditionalExpression:
		return t.value(node.AsConditionalExpression().WhenTrue) && t.value(node.AsConditionalExpression().WhenFalse)
	case ast.IsLogicalOrCoalescingBinaryExpression(node):
		return t.value(node.AsBinaryExpression().Left) && t.value(node.AsBinaryExpression().Right)
	case t.VariableAt(node) != nil:
		return t.variable(t.VariableAt(node))
	case node.Kind == ast.KindPropertyAccessExpression:
		return t.member(t.types.Property(node, ""))
	}
	return false
}

func (t *tracer) variable(v *ir.Var) bool {
	declaration := v.Declaration
	if declaration.Flags&ast.NodeFlagsAmbient != 0 || v.Usage().Volatile {
		return false
	}
	if t.Consult(declaration); !v.Module {
		t.Consult(ir.Unit(declaration))
	}
	if !t.all(v.Usage().References, t.written) {
		return false
	}
	switch declaration.Kind {
	case ast.KindFunctionDeclaration:
		return t.value(declaration)
	case ast.KindParameter:
		return t.parameter(declaration)
	case ast.KindVariableDeclaration:
		return declaration.Parent.Parent.Kind == ast.KindVariableStatement && (declaration.Initializer() == nil || t.value(declaration.Initializer()))
	}
	return false
}

// written follows what is assigned, if a mention of a variable or member is a write.
func (t *tracer) written(mention *ast.Node) bool {
	if !ast.IsExpression(mention) || !ir.IsWritten(mention) {
		return true
	}
	assignment := mention.Parent
	return ast.IsAssignmentExpression(assignment, false) && !ast.IsAssignmentTarget(assignment) && t.value(assignment.AsBinaryExpression().Right)
}

func (t *tracer) parameter(parameter *ast.Node) bool {
	function, position := parameter.Parent, slices.Index(ir.Parameters(parameter.Parent), parameter)
	if function.Kind == ast.KindConstructor {
		function = function.Parent
	}
	if !ir.IsUnit(function) || position < 0 || parameter.AsParameterDeclaration().DotDotDotToken != nil || t.program.Func(function).UsesArguments {
		return false
	}
	calls, complete := t.Callers(function)
	return complete && (parameter.Initializer() == nil || t.value(parameter.Initializer())) && t.all(calls, func(call *ast.Node) bool {
		t.Consult(ir.Unit(call))
		arguments := call.Arguments()
		return !slices.ContainsFunc(arguments, ast.IsSpreadElement) && (position >= len(arguments) || t.value(arguments[position]))
	})
}

func (t *tracer) member(symbol *ast.Symbol) bool {
	if symbol == nil {
		return false
	}
	members, complete := t.madeWith(symbol)
	// Only a class's field can be given its first value by a write.
	if !complete || slices.ContainsFunc(members, func(member *ast.Node) bool { return !ast.IsFunctionLike(member) && ast.IsClassLike(classOf(member)) }) {
		var accesses []*ast.Node
		if members, accesses, complete = t.Family(symbol); !complete || !t.all(accesses, t.written) {
			return false
		}
	}
	return t.all(members, func(member *ast.Node) bool {
		switch {
		case isSignature(member):
			return true
		case member.Kind == ast.KindParameter:
			return t.parameter(member)
		case member.Kind == ast.KindShorthandPropertyAssignment:
			return t.value(member.Name())
		case member.Kind == ast.KindMethodDeclaration:
			return (!ast.IsClassLike(member.Parent) || !t.mayBeReplaced(member)) && t.value(member)
		case member.Kind == ast.KindPropertyDeclaration, member.Kind == ast.KindPropertyAssignment:
			t.ConsultFile(member)
			return !ast.HasDecorators(member) && (member.Initializer() == nil || t.value(member.Initializer()))
		}
		return false
	})
}
