package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Candidates returns the functions that a call of a function value may run, or nil if unseen code may supply one.
// A candidate may be a closure that any earlier call of its enclosing function has made.
func (r *Resolver) Candidates(call *ast.Node) []*ast.Node {
	if call == nil || call.Kind != ast.KindCallExpression {
		return nil
	}
	return remember(r, r.candidates, call, func() []*ast.Node {
		functions := r.functionsOfType(r.types.Of(call.Expression()))
		if t := (tracer{Resolver: r}); functions == nil && t.value(call.Expression()) {
			functions = t.functions
		}
		for _, function := range functions {
			r.Consult(function)
		}
		return functions
	})
}

// maxCandidates bounds the functions whose effects are joined for one call.
const maxCandidates = 64

// functionsOfType returns every function that the whole program lets a value of a type be, or nil.
func (r *Resolver) functionsOfType(t *typing.Type) (functions []*ast.Node) {
	if r.world == nil || typing.IsTop(t) {
		return nil
	}
	var makers []*ast.Node
	for _, member := range r.types.GetNonNullableType(t).Distributed() {
		signatures := r.types.GetCallSignatures(member)
		if len(signatures) == 0 || member.Flags()&checker.TypeFlagsInstantiable != 0 {
			return nil
		}
		for _, signature := range signatures {
			// What runs in a method's place is found by its name.
			declaration, complete := signature.Declaration(), false
			if IsOwnSignature(declaration) && declaration.Kind != ast.KindMethodDeclaration && declaration.Kind != ast.KindMethodSignature {
				makers, complete = r.findAll(makers, r.ask(world.Makers, declaration, world.Call))
			}
			if !complete || len(makers) > maxCandidates {
				return nil
			}
		}
	}
	for _, maker := range makers {
		switch {
		case maker.Kind == ast.KindMethodSignature, maker.Kind == ast.KindMethodDeclaration && ast.IsClassLike(maker.Parent):
			return nil
		case maker.Body() != nil:
			functions = append(functions, maker)
		}
	}
	return functions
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
	case node.Kind == ast.KindNullKeyword, ir.IsNamed(node, "undefined"):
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
	if declaration.Flags&ast.NodeFlagsAmbient != 0 || v.Usage().Volatile || v.IsRedeclared() {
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
	members, accesses, complete := t.Family(symbol)
	return complete && t.all(accesses, t.written) && t.all(members, func(member *ast.Node) bool {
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
