package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// AnyUse is a place where `any` is taken for something more specific.
type AnyUse struct {
	// Rule is `cast` for `x as any`, and otherwise `any`.
	Rule verdict.Rule
	Node *ast.Node
	// Target is the type that the value must have. Where it is nil, Demand says what the operation needs.
	Target *typing.Type
	Demand Demand
	// Declaration gives the target its type.
	Declaration *ast.Node
	// Source is the type of the expression.
	Source *typing.Type
	// Operand is the position of the value among an instruction's operands. It is negative for the instruction's own result.
	Operand int
	// Settled says that execution would add nothing: the code never tests the value, or else tsc has seen the test, and it Holds.
	Settled, Holds bool
}

// Demand is what an operation takes its operand for.
type Demand string

// The demands.
const (
	Callable Demand = "a function"
	Iterable Demand = "an iterable"
	Numeric  Demand = "a number"
	Present  Demand = "an object"
)

// findAnyUses records where a function converts an `any`, or operates on one.
func (g *Finder) findAnyUses(graph *ir.Graph, list []conversions.Conversion, p *Plan) {
	add := func(at *ir.Instr, use AnyUse) {
		if g.enabled(use.Rule) {
			p.AnyUses[at] = append(p.AnyUses[at], use)
		}
	}
	for _, c := range list {
		if c.Inferred || isCast(c.Target) {
			continue
		}
		if c.Value.Op == ir.Closure {
			for _, use := range g.anyParameters(c) {
				add(c.Value.Instr, use)
			}
		} else if use, found := g.anyConversion(c); found {
			add(c.Value.Instr, use)
			continue
		}
		if use, found := g.anyForBound(c); found {
			add(c.Value.Instr, use)
		}
	}
	for user := range graph.Values {
		for operand := range min(len(user.Args), 2) {
			demand := g.demandOf(user, operand)
			if demand == "" || user.Arg(operand).Op == ir.NonNull && demand == Present {
				continue
			}
			if pattern := g.patternOverAny(user); pattern != nil && operand == 0 {
				add(user.Instr, AnyUse{Rule: verdict.Any, Node: pattern, Demand: demand})
				continue
			}
			for _, v := range user.Arg(operand).Sources() {
				if v.Node == nil || v.Op == ir.Const || !ast.IsExpression(v.Node) || !g.isUntyped(g.values.TypeOf(v)) {
					continue
				}
				if use, found := g.anyOperand(v, demand, v == user.Arg(operand)); found {
					use.Operand = operand
					add(user.Instr, use)
				}
			}
		}
	}
}

// patternOverAny returns the pattern that a read starts, if that takes apart an `any` which no expression gives, as a parameter's does.
func (g *Finder) patternOverAny(read *ir.Value) *ast.Node {
	if read.Node == nil || read.Node.Kind != ast.KindBindingElement || read.Node.Parent.Elements()[0] != read.Node && read.Op != ir.Unpack {
		return nil
	}
	pattern := read.Node.Parent
	if holder := pattern.Parent; holder.Kind == ast.KindVariableDeclaration && holder.Initializer() != nil || !g.isUntyped(g.Types.Of(pattern)) {
		return nil
	}
	return pattern
}

func (g *Finder) isUntyped(t *typing.Type) bool {
	return t != nil && typing.IsAny(t) && t != g.Types.GetErrorType()
}

// isCast reports whether a value goes to a cast, alone or in a literal. That is for the rule `cast` to prove.
func isCast(target *conversions.Target) bool {
	for target.Whole != nil {
		target = target.Whole
	}
	return target.Kind == conversions.Cast
}

// demandOf says what an instruction needs of an operand, or "" if any value will do.
func (g *Finder) demandOf(user *ir.Value, operand int) Demand {
	if user.Args[operand] == nil {
		return ""
	}
	switch user.Op {
	case ir.Call, ir.New:
		if operand == 0 && user.Name != "super" && !ast.IsImportCall(user.Node) {
			return Callable
		}
	case ir.Spread, ir.HasNext, ir.Unpack:
		if operand == 0 && user.Index == 0 {
			return Iterable
		}
	case ir.Opaque:
		if user.Node != nil && user.Node.Kind == ast.KindBindingElement && user.Node.Parent.Elements()[0] == user.Node {
			return Present // `{ ...rest }`
		}
	case ir.Suspend:
		if user.Node != nil && user.Node.Kind == ast.KindYieldExpression && user.Node.AsYieldExpression().AsteriskToken != nil {
			return Iterable
		}
	case ir.GetField, ir.SetField, ir.GetIndex, ir.SetIndex, ir.Delete:
		if operand == 0 && (!ast.IsAccessExpression(user.Node) || user.Node.QuestionDotToken() == nil) {
			return Present
		}
	case ir.Unary:
		if user.Name == "-" || user.Name == "~" {
			return Numeric
		}
	case ir.Binary:
		switch user.Name {
		case "-", "*", "/", "%", "**":
			return Numeric
		case "in":
			if operand == 1 {
				return Present
			}
		case "+":
			// A sum with an `any` is an `any` or a string, and harms only a place that holds numbers.
			if user.Node != nil && user.Node.Kind == ast.KindBinaryExpression && g.isUntyped(g.values.TypeOf(user.Arg(operand))) && g.storesNumber(user.Node) {
				return Numeric
			}
		}
	}
	return ""
}

func (g *Finder) storesNumber(sum *ast.Node) bool {
	t := g.Types.GetContextualType(sum, 0)
	if binary := sum.AsBinaryExpression(); binary.OperatorToken.Kind == ast.KindPlusEqualsToken {
		t = g.Types.Of(binary.Left)
	}
	return t != nil && t.Flags()&checker.TypeFlagsNumberLike != 0
}

func (g *Finder) anyOperand(v *ir.Value, demand Demand, alone bool) (use AnyUse, found bool) {
	use = AnyUse{Rule: verdict.Any, Node: v.Node, Demand: demand}
	t := g.values.Narrowed(v)
	if v.Op == ir.Cast && demand == Present {
		t = g.OperandType(g.CastOperand(v.Node))
	}
	switch {
	case !typing.IsAny(t) && (v.Op != ir.Cast || !g.Types.Kinds(t).Meets(scalar.Nullish)):
		use.Settled, use.Holds = true, true
		return use, demand != Present
	case v.Op == ir.Opaque && v.Node.Kind == ast.KindIdentifier:
		return use, false // `arguments`, or a name that tsc has reported
	}
	use.Settled = alone && !g.mayBeTested(v.Node)
	return use, true
}

func (g *Finder) anyConversion(c conversions.Conversion) (use AnyUse, found bool) {
	from := g.values.From(c)
	if from == nil || typing.IsPrimitive(from) || c.IsInParts() && !typing.IsAny(from) {
		return use, false
	}
	if c.Kind == conversions.Receiver && c.Value.Op == ir.GetField && g.Types.IsLibrary(typing.Declaration(g.values.MemberRead(c.Value))) {
		return use, false // package loopholes has a borrowed method
	}
	to, declaration := g.values.To(c.Target)
	if c.Value.Op == ir.Binary && c.Value.Name == "+" && g.Types.Kinds(to).Meets(scalar.Number) && !typing.IsGeneric(to) {
		return use, false // each operand answers for itself
	}
	if !typing.IsAny(from) && (typing.IsTop(from) || from.IsUnion()) && !g.Types.IsTypeAssignableTo(from, cmp.Or(to, from)) {
		from = g.values.FromNarrowed(c) // Array.isArray narrows to any[]
	}
	// A literal that spreads an `any` is one itself.
	if c.Spread == access.Any && typing.IsAny(from) && c.Kind != conversions.JSX || !g.Types.HidesAny(from, to) || g.awaitsAnything(from, to) || g.isOwnReturnType(c.Value, to) {
		return use, false
	}
	use = AnyUse{Rule: verdict.Any, Node: c.Node, Target: to, Declaration: declaration, Source: from, Operand: -1}
	if c.Value.Op == ir.Cast && typing.IsAny(from) && c.Spread == "" && g.enabled(verdict.Cast) {
		use.Rule, use.Source = verdict.Cast, g.OperandType(g.CastOperand(c.Node))
		return use, true
	}
	use.Source = g.values.FromNarrowed(c)
	switch {
	case !g.Types.HidesAny(use.Source, to) && g.Types.IsTypeAssignableTo(use.Source, to), g.startsEmpty(c.Value, to) && !g.fillsFromHoles(c):
		use.Settled, use.Holds = true, true
	case typing.IsAny(from) && c.Value.Op == ir.Call && c.Value.Arg(0).Node != nil && g.isUntyped(g.values.Narrowed(c.Value.Arg(0))) && !g.mayBeTested(c.Node):
		return use, false // it is reported where it is called
	default:
		use.Settled = c.Spread != "" || !g.mayBeTested(c.Node)
	}
	return use, true
}

// anyForBound covers an argument that brings `any` into a type argument. The generic code takes that for its bound.
func (g *Finder) anyForBound(c conversions.Conversion) (use AnyUse, found bool) {
	if c.Kind != conversions.Argument {
		return use, false
	}
	for _, chosen := range g.values.Types.BoundedArguments(c.User.Node) {
		// The `any` in a bound such as `(...args: any[]) => any` is for the generic code to answer for.
		mayBeNull := typing.IsAny(chosen.Argument) && typing.RulesOutUndefined(chosen.Bound)
		if !g.Types.HoldsAny(chosen.Argument, chosen.Bound) || g.values.Types.IsOpaque(chosen.Bound) && !mayBeNull {
			continue
		}
		_, parameter := g.values.To(c.Target)
		if parameter == nil || parameter.Kind != ast.KindParameter {
			continue
		}
		declared, from := g.Types.Declared(parameter), g.values.FromNarrowed(c)
		if parameter.AsParameterDeclaration().DotDotDotToken != nil {
			declared = g.Types.ElementOrSelf(declared)
		}
		if g.Types.HidesAny(g.values.Types.Match(declared, from)[chosen.Parameter], chosen.Bound) && !g.startsEmpty(c.Value, chosen.Bound) {
			isWhole := declared == chosen.Parameter && c.Spread == "" && typing.IsAny(from)
			return AnyUse{Rule: verdict.Any, Node: c.Node, Target: chosen.Bound, Declaration: parameter, Source: from, Operand: -1, Settled: !isWhole || !g.mayBeTested(c.Node)}, true
		}
	}
	return use, false
}

// awaitsAnything reports whether an `any` is given as a promise of no particular result.
func (g *Finder) awaitsAnything(from, to *typing.Type) bool {
	return typing.IsAny(from) && slices.ContainsFunc(to.Distributed(), func(member *typing.Type) bool {
		return g.values.Types.GenericName(member) != "" && g.Types.AcceptsAny(g.values.Types.Awaited(member))
	})
}

// isOwnReturnType reports whether the result of calling an F is taken for a `ReturnType<F>`.
func (g *Finder) isOwnReturnType(call *ir.Value, to *typing.Type) bool {
	if call.Op != ir.Call || call.Node.Kind != ast.KindCallExpression || ast.IsLogicalOrCoalescingBinaryExpression(call.Node.Parent) && call.Node.Parent.AsBinaryExpression().Left == call.Node {
		return false
	}
	callee := g.Types.GetNonNullableType(g.Types.Of(call.Node.Expression()))
	return slices.ContainsFunc(to.Distributed(), func(member *typing.Type) bool {
		alias := member.Alias()
		return alias != nil && alias.Symbol().Name == "ReturnType" && g.Types.IsLibrary(alias.Symbol().Declarations[0]) && alias.TypeArguments()[0] == callee
	})
}

// mayBeTested reports whether execution could know more of an expression than that it is `any`.
func (g *Finder) mayBeTested(node *ast.Node) bool {
	for node = ir.Innermost(node); ast.IsAccessExpression(node) || node.Kind == ast.KindCallExpression; {
		node = ir.Innermost(node.Expression())
	}
	if node.Kind != ast.KindIdentifier {
		return node.Kind != ast.KindAwaitExpression
	}
	v := g.Program.Variable(node)
	switch {
	case v == nil, v.Declaration.Flags&ast.NodeFlagsAmbient != 0 && g.Types.IsLibrary(v.Declaration):
		return node.Text() == "arguments"
	case v.Declaration.Kind != ast.KindParameter || v.Usage().Reassigned || g.Overloads(g.Program.Func(v.Owner))[0] != nil:
		return true
	}
	return slices.ContainsFunc(v.Usage().References, func(reference *ast.Node) bool {
		for ast.IsAccessExpression(ir.Outermost(reference).Parent) && g.isOnlyUsed(reference) {
			reference = ir.Outermost(reference).Parent
		}
		return !g.isOnlyUsed(reference)
	})
}

// anyParameters returns the parameters of a function that callers may pass `any`, and its result if that is `any`.
func (g *Finder) anyParameters(c conversions.Conversion) (uses []AnyUse) {
	function := c.Value.Node
	if !ast.IsFunctionLike(function) || function.Type() == nil && len(function.TypeParameters()) == 0 && !slices.ContainsFunc(function.Parameters(), func(p *ast.Node) bool { return p.Type() != nil }) {
		return nil
	}
	to, _ := g.values.To(c.Target)
	expected := g.values.Types.OnlySignature(to)
	if expected == nil || len(function.TypeParameters()) > 0 {
		// It may stand for several overloads, or name its types in its own way.
		if own := g.values.TypeOf(c.Value); g.Types.HidesAny(own, to) {
			return []AnyUse{{Rule: verdict.Any, Node: c.Node, Target: to, Source: own, Settled: true}}
		}
		return nil
	}
	for position, parameter := range ir.Parameters(function) {
		if parameter.Type() == nil || position >= len(expected.Parameters()) && !expected.HasRestParameter() {
			continue
		}
		given, taken := g.Types.GetTypeAtPosition(expected, position), g.Types.GetTypeFromTypeNode(parameter.Type())
		if parameter.AsParameterDeclaration().DotDotDotToken != nil {
			given, taken = g.Types.GetTypeAtPosition(expected, max(position, len(expected.Parameters())-1)), g.Types.Element(taken, -1)
		}
		if g.Types.HidesAny(given, taken) {
			holds := parameter.AsParameterDeclaration().DotDotDotToken == nil && g.Types.Proves(g.replacerArgument(c, position), g.Types.Declared(parameter))
			uses = append(uses, AnyUse{Rule: verdict.Any, Node: parameter.Name(), Target: taken, Source: given, Declaration: expected.Declaration(), Settled: true, Holds: holds})
		}
	}
	if result := g.Types.GetReturnTypeOfSignature(expected); function.Type() != nil {
		if own := g.Types.GetTypeFromTypeNode(function.Type()); g.Types.HidesAny(own, result) {
			uses = append(uses, AnyUse{Rule: verdict.Any, Node: function.Type(), Target: result, Source: own, Declaration: expected.Declaration(), Settled: true})
		}
	}
	return uses
}

// replacerArgument returns the type of what `replace` passes to its callback at a position, or nil if the pattern does not show it.
func (g *Finder) replacerArgument(c conversions.Conversion, position int) *typing.Type {
	if c.Kind != conversions.Argument || c.User.Node.Kind != ast.KindCallExpression {
		return nil
	}
	if contract := g.Effects.Callee(c.User.Instr).Contract; contract == nil || contract.Callback != "replacement" {
		return nil
	}
	source, groups := ir.Innermost(c.User.Node.Arguments()[0]), []pattern.Group{{}}
	if v := g.Effects.VariableAt(source); v != nil && v.Initializer() != nil {
		g.Effects.Consult(v.Declaration)
		source = ir.Innermost(v.Initializer())
	}
	if source.Kind == ast.KindRegularExpressionLiteral && pattern.Parse(source.Text()) != nil {
		groups = pattern.Parse(source.Text()).Groups
	} else if g.Types.Kinds(g.Types.Of(source)) != scalar.String {
		return nil
	}
	switch {
	case position < len(groups) && !groups[position].Required:
		return g.Types.Union([]*typing.Type{g.Types.GetStringType(), g.Types.GetUndefinedType()})
	case position == len(groups):
		return g.Types.GetNumberType()
	case position <= len(groups)+1:
		return g.Types.GetStringType()
	}
	return nil
}

// anyOverrides returns the members of a class that hide an `any` from those who call it by a base type, or that take one from them.
func (g *Finder) anyOverrides(class *ast.Node) (uses []AnyUse) {
	if class.ClassLikeData().HeritageClauses == nil || !g.enabled(verdict.Any) {
		return nil
	}
	bases := slices.Clone(g.Types.GetBaseTypes(g.Types.GetDeclaredTypeOfSymbol(g.Types.GetMergedSymbol(class.Symbol()))))
	for _, implemented := range ast.GetImplementsHeritageClauseElements(class) {
		bases = append(bases, g.Types.GetTypeFromTypeNode(implemented))
	}
	var constructors []*typing.Type
	if extended := ast.GetClassExtendsHeritageElement(class); extended != nil {
		constructors = append(constructors, g.Types.Of(extended.Expression()))
	}
	members := slices.Clone(class.Members())
	for _, member := range class.Members() {
		if member.Kind == ast.KindConstructor {
			members = append(members, slices.DeleteFunc(slices.Clone(member.Parameters()), func(p *ast.Node) bool { return !ast.IsParameterPropertyDeclaration(p, member) })...)
		}
	}
	for _, member := range members {
		if member.Name() == nil || member.Symbol() == nil {
			continue
		}
		above := bases
		if ast.IsStatic(member) {
			above = constructors
		}
		for _, base := range above {
			inherited := g.Types.Member(base, member.Symbol().Name)
			if inherited == nil {
				continue
			}
			if own, expected := g.Types.Declared(member), g.Types.GetTypeOfSymbol(inherited); g.Types.HidesAny(own, expected) {
				uses = append(uses, AnyUse{Rule: verdict.Any, Node: member.Name(), Target: expected, Source: own, Declaration: typing.Declaration(inherited), Settled: true})
			}
		}
	}
	return uses
}
