package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// The setter of `useState<nat>(0)` demands a `nat`, but tsc's type for it does not show that: only the value carries it.
// Whoever got the value without its refined type could call it with anything. So each expression that gives such a
// *demanding* value is either used on the spot, or goes to a place that declares the same demands, or is a finding.

// debt is owed for a demanding value that an expression gives, until the value reaches a place that declares its demands.
type debt struct {
	node *ast.Node
	paid bool
}

// isDemanding reports whether a value of a type, or a part of it, takes arguments that only the type restricts.
func (x *Refiner) isDemanding(r symbolic.Refined) bool { return x.looseFlow(r)&spec.In != 0 }

// looseFlow returns how the values that have a type's loose refinements pass through it.
func (x *Refiner) looseFlow(r symbolic.Refined) (flow spec.Flow) {
	t := r.Type
	if t == nil || !r.Matters() {
		return 0
	}
	if r.IsLost() {
		return spec.Out | spec.In
	}
	if len(t.Predicates) > 0 {
		flow = spec.Out
	}
	if argument, bound := r.Scope.TypeArguments[t.Parameter]; bound && argument.Inferred == nil {
		flow |= x.looseFlow(argument.Refined)
	}
	for position, argument := range t.Arguments {
		if r.Part(argument).IsLoose() {
			flow |= x.looseFlow(r.Part(argument)).Through(x.Specs.Variance(t.Named, position))
		}
	}
	if t.Function != nil && t.Named == nil {
		flow |= x.looseFlow(r.Part(t.Function.Result))
		for position, p := range t.Function.Params {
			if r.Part(p.Type).IsLoose() && !x.isShown(p, position, r) {
				flow |= x.looseFlow(r.Part(p.Type)).Reversed()
			}
		}
	}
	held := rtype.Type{Element: t.Element, Tuple: t.Tuple, Fields: t.Fields, Alternatives: t.Alternatives}
	held.Parts(func(part *rtype.Type) { flow |= x.looseFlow(r.Part(part)) })
	return flow
}

// isShown reports whether tsc's type leads to all of a parameter's refinement, so that LosesPrecondition guards it.
func (x *Refiner) isShown(p *rtype.Param, position int, r symbolic.Refined) bool {
	if p.Declaration == nil {
		return false
	}
	own := x.Specs.Signature(p.Declaration.Parent).Params[position].Type
	return own.IsLoose() && own.Function == nil && len(own.Predicates) == len(p.Type.Predicates) && len(r.Scope.TypeArguments) == 0
}

// Track follows the result of an instruction, if it is demanding.
func (x *Refiner) Track(in *ir.Instr, v *symbolic.Value) *symbolic.Value {
	if !x.Annotated || v == nil || in.Node == nil || !x.Checking() || !v.Kinds.Meets(scalar.Reference) {
		return v
	}
	if in.Op == ir.GetField {
		if v = x.detached(in, v); in.Node.Kind == ast.KindPropertyAccessExpression {
			x.RequireCalledInSight(in.Node, v)
		}
	}
	if v.Refined.Type == nil || in.Op == ir.Flow || !ast.IsExpression(in.Node) || !x.isDemanding(v.Refined) {
		return v
	}
	if !v.Refined.IsLost() && x.isUsedOnTheSpot(in.Node, v.Refined) {
		return v
	}
	owed, site := &debt{node: in.Node}, obligations.Site{Rule: verdict.Refinement, Node: in.Node}
	claim := obligations.Claim{Problem: obligations.LosesContract, Subject: in.Node, Origin: named(v.Refined).Origin}
	if v.Refined.IsLost() {
		claim.Problem = obligations.Unfollowed
	}
	check := x.Record.NewCheck(x.B.False, claim)
	x.Record.Commit(func(r *obligations.Result) {
		if o := r.Obligation(site); !owed.paid {
			o.Checks = append(o.Checks, check)
		}
	})
	v = v.With(func(*symbolic.Extras) {})
	x.debts[v.Extras] = owed
	return v
}

// detached gives a method that is read, and not called at once, the type arguments of its object.
func (x *Refiner) detached(in *ir.Instr, method *symbolic.Value) *symbolic.Value {
	object := x.Arg(in, 0)
	if !hasArguments(object.Refined) || isCallee(in.Node) {
		return method
	}
	symbol := x.Types.Member(x.Specs.InstanceType(object.Refined.Type.Named), in.Name)
	if symbol == nil || symbol.Flags&ast.SymbolFlagsMethod == 0 || x.Types.IsLibrary(symbol.Declarations[0]) {
		return method
	}
	for _, declaration := range symbol.Declarations {
		r := symbolic.Refined{Type: rtype.FunctionOf(x.Specs.Signature(declaration)), Scope: &symbolic.Scope{TypeArguments: x.typeArgumentsOf(object, declaration)}}
		if len(symbol.Declarations) > 1 && x.isDemanding(r) {
			return x.carrying(method, r.Part(spec.Unfollowable(named(r))))
		} else if len(symbol.Declarations) == 1 {
			return x.carrying(method, r)
		}
	}
	return method
}

// enclosing returns the outermost expression around a node that gives the very same value.
func enclosing(node *ast.Node) *ast.Node {
	for node.Parent.Kind == ast.KindParenthesizedExpression || node.Parent.Kind == ast.KindNonNullExpression {
		node = node.Parent
	}
	return node
}

func isCallee(node *ast.Node) bool {
	node = enclosing(node)
	return ast.IsCallOrNewExpression(node.Parent) && node.Parent.Expression() == node
}

// followedMembers are those of the built-in containers whose models keep the refinements of what they hold.
var followedMembers = []string{"length", "size", "push", "add", "set", "get", "has", "delete", "clear", "forEach"}

// isUsedOnTheSpot reports whether an expression's value goes nowhere, or only where it keeps its refined type.
func (x *Refiner) isUsedOnTheSpot(node *ast.Node, r symbolic.Refined) bool {
	node = enclosing(node)
	if parent := node.Parent; r.Type.Alternatives != nil && (isCallee(node) || ast.IsAccessExpression(parent) || parent.Kind == ast.KindVariableDeclaration && !ast.IsIdentifier(parent.Name())) {
		// Only a method that one member of the union declares is followed.
		return parent.Kind == ast.KindPropertyAccessExpression && isCallee(parent) && x.isMethodOfOne(r, x.Types.Property(parent, parent.Name().Text()))
	}
	switch parent := node.Parent; parent.Kind {
	case ast.KindExpressionStatement, ast.KindIfStatement, ast.KindTypeOfExpression, ast.KindVoidExpression, ast.KindPrefixUnaryExpression,
		ast.KindJsxOpeningElement, ast.KindJsxSelfClosingElement, ast.KindElementAccessExpression:
		return true
	case ast.KindAwaitExpression:
		return isPromise(r.Type)
	case ast.KindForOfStatement:
		return r.Type.Element != nil
	case ast.KindPropertyAccessExpression:
		symbol := x.Types.Property(parent, parent.Name().Text())
		return symbol == nil || !x.Types.IsLibrary(typing.Declaration(symbol)) || slices.Contains(followedMembers, symbol.Name)
	case ast.KindVariableDeclaration:
		return parent.Type() == nil && isPlainBinding(parent.Name()) && ast.IsVarConstLike(parent) && (!ast.IsSourceFile(ir.Container(parent)) || x.Specs.IsInferred(parent))
	case ast.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition == node
	case ast.KindBinaryExpression:
		operator := parent.AsBinaryExpression().OperatorToken.Kind
		if ast.IsEqualityOperator(operator) || operator == ast.KindInKeyword || operator == ast.KindInstanceOfKeyword || operator == ast.KindAmpersandAmpersandToken && parent.AsBinaryExpression().Left == node {
			return true
		}
	}
	if isCallee(node) {
		return true
	}
	// Nothing can be called through `unknown`, as in a list of dependencies.
	expected := x.Types.GetContextualType(node, 0)
	return expected != nil && typing.IsTop(expected) && !ast.IsAssertionExpression(node.Parent)
}

func (x *Refiner) isMethodOfOne(union symbolic.Refined, method *ast.Symbol) bool {
	return method != nil && len(method.Declarations) == 1 && x.memberWith(union, method.Declarations[0]) != union
}

// isPlainBinding reports whether a name or pattern copies no members with `...`.
func isPlainBinding(name *ast.Node) bool {
	return name == nil || !ast.IsBindingPattern(name) || !slices.ContainsFunc(name.Elements(), func(element *ast.Node) bool {
		return element.Kind == ast.KindBindingElement && (element.AsBindingElement().DotDotDotToken != nil || element.Initializer() != nil || !isPlainBinding(element.Name()))
	})
}

// settle pays a value's debt if the place that its expression goes to declares its demands. That it declares them
// strongly enough is for Satisfies to prove.
func (x *Refiner) settle(v *symbolic.Value, r symbolic.Refined, claim *obligations.Claim) {
	if owed := x.debts[v.Extras]; owed != nil && (claim.Subject == nil || claim.Subject.Contains(owed.node)) && x.keeps(v.Refined, r) {
		owed.paid = true
	}
}

// keeps reports whether a type has a counterpart for each demanding part of another.
func (x *Refiner) keeps(held, wanted symbolic.Refined) bool {
	if !x.isDemanding(held) || sameType(held, wanted) {
		return true
	}
	if held, wanted = held.Resolved(), wanted.Resolved(); !wanted.Matters() || held.IsLost() || held.Type.Alternatives != nil || held.Type.Parameter != nil {
		return false
	}
	if held.Type.Named != nil && wanted.Type.Named != nil {
		seen := held.Part(x.Specs.As(held.Type, wanted.Type.Named))
		for position := range max(len(wanted.Type.Arguments), len(held.Type.Arguments)) {
			if seen.Type == nil || !x.keeps(seen.Argument(position), wanted.Argument(position)) {
				return false
			}
		}
		return true
	}
	if f, g := x.asFunction(held), x.asFunction(wanted); f.Type != nil && f.Type.Function != nil {
		return g.Type != nil && g.Type.Function != nil && x.keeps(f.Part(f.Type.Function.Result), g.Part(g.Type.Function.Result))
	}
	kept := held.Type.Named == nil && x.keeps(held.Part(held.Type.Element), wanted.Part(wanted.Type.Element))
	for position, part := range held.Type.Tuple {
		kept = kept && x.keeps(held.Part(part), wanted.ElementAt(x.Literal(float64(position))))
	}
	for name, part := range held.Type.Fields {
		field := wanted.Part(wanted.Type.Fields[name])
		if wanted.Type.Named != nil {
			field = x.fieldIn(wanted, name)
		}
		kept = kept && x.keeps(held.Part(part), field)
	}
	return kept
}

// fieldIn returns the type of a field of a class or interface.
func (x *Refiner) fieldIn(r symbolic.Refined, name string) symbolic.Refined {
	field := typing.Declaration(x.Types.Member(x.Specs.InstanceType(r.Type.Named), name))
	return symbolic.Refined{Type: x.Specs.Declared(field), Scope: &symbolic.Scope{TypeArguments: x.typeArgumentsIn(r, field)}}
}

// withLateDemands gives a constant that a closure reads, and that was bound after the closure was made, the demands of its value.
func (x *Refiner) withLateDemands(v *symbolic.Value, variable *ir.Var, f *symbolic.Frame) *symbolic.Value {
	if f == nil || v.Refined.Type != nil {
		return v
	}
	if home, _ := x.Home(f, variable); home != nil {
		if late := home.Bindings[variable].Value; late != nil && x.isDemanding(late.Refined) {
			return x.carrying(v, late.Refined)
		}
	}
	return v
}
