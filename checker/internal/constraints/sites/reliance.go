package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Reliance is how much of a cast or `!` the code goes on to use. One that may be false still passes if that much is true.
type Reliance uint8

// The kinds of reliance.
const (
	// Whole is the default: the value is taken for its new type.
	Whole Reliance = iota
	// Searched values are only tested, or looked for in a collection: `KINDS.includes(text as Kind)`.
	Searched
	// Accepted values go to a parameter that takes null or undefined anyway: `clearTimeout(timer!)`.
	Accepted
	// Generic values are only used as a type parameter's, which may stand for undefined itself: `use(stack.pop()!)`.
	Generic
	// Probed values only have one member tested: `(shape as Circle).kind === "circle"`. With `?.`, it may be a member of that.
	Probed
	// Inspected values go into a constant, each use of which needs only as much of the type as it takes.
	Inspected
	// Keying values choose a member whose absence is handled: `ICONS[name as keyof typeof ICONS] ?? "?"`.
	Keying
	// Tested values may be null or undefined, since the code looks for that before it uses them.
	Tested
	// Filled objects get their members before anything needs them: `const route = {} as Route`.
	Filled
	// Collected records get one member for each element of a list. See Collector.
	Collected
	// Dispatched functions come from a table, and are only called: `(HANDLERS[event.type] as Handler)(event)`.
	Dispatched
)

// RelianceOn classifies a cast or `!`.
func (g *Finder) RelianceOn(site *ast.Node) Reliance {
	reliance, known := g.reliances[site]
	if !known {
		reliance = g.findReliance(site)
		g.reliances[site] = reliance
	}
	return reliance
}

func (g *Finder) findReliance(site *ast.Node) Reliance {
	switch {
	case !isAssertion(site) || ir.IsWritten(site) || ast.IsOptionalChain(site):
		return Whole
	case site.Kind == ast.KindNonNullExpression:
		// After an element read, `!` stands for the rule `bounds`.
		switch {
		case ir.Innermost(site).Kind == ast.KindElementAccessExpression:
		case g.isSearchedFor(site):
			return Searched
		case g.AbsenceAccepted(site) != 0:
			return Accepted
		case g.isTestedForAbsence(site, site.Expression()):
			return Tested
		}
		if g.GenericTarget(site) != nil {
			return Generic
		}
		return Whole
	case g.annotated && g.Specs.FromNode(site.Type()).IsRefined():
		return Whole
	case g.isSearchedFor(site):
		return Searched
	}
	operand, target := g.CastOperand(site), g.Types.GetTypeFromTypeNode(site.Type())
	switch proven := g.Types.Proves(g.Types.Of(operand), target); {
	case typing.IsTop(target):
		return Whole
	case !proven && g.isCondition(site):
		return Searched
	case !proven && g.isProbed(site, operand):
		return Probed
	case !proven && g.isHandledKey(site, target):
		return Keying
	case !proven && g.isCollected(site, target):
		return Collected
	case !proven && g.isFilledLater(site, operand, target):
		return Filled
	case !proven && g.isInspected(site, operand):
		return Inspected
	case !proven && g.isDispatched(site, operand, target):
		return Dispatched
	case g.isTestedForAbsence(site, operand):
		return Tested
	case !proven && g.Types.Kinds(g.Types.Of(operand)).Meets(scalar.Nullish) && g.AbsenceAccepted(site) != 0:
		return Accepted
	}
	return Whole
}

func isAssertion(node *ast.Node) bool {
	return node.Kind == ast.KindNonNullExpression || ast.IsAssertionExpression(node) && !ast.IsConstAssertion(node)
}

// parenthesized returns an expression with the parentheses around it.
func parenthesized(node *ast.Node) *ast.Node {
	for node.Parent.Kind == ast.KindParenthesizedExpression {
		node = node.Parent
	}
	return node
}

// isSearchedFor reports whether an expression is what a built-in collection is asked for. Those take any value.
func (g *Finder) isSearchedFor(node *ast.Node) bool {
	node = parenthesized(node)
	call := node.Parent
	if call.Kind != ast.KindCallExpression || len(call.Arguments()) == 0 || call.Arguments()[0] != node || call.Expression().Kind != ast.KindPropertyAccessExpression {
		return false
	}
	return slices.Contains([]string{"has", "get", "delete", "includes", "indexOf", "lastIndexOf"}, call.Expression().Name().Text()) &&
		g.Effects.ContractAt(call) != nil && g.Types.Traits(g.Types.Subject(call.Expression())).Shape.Is(typing.Array|typing.Collection)
}

// AbsenceAccepted returns which of null and undefined the parameter that an argument goes to spells out.
func (g *Finder) AbsenceAccepted(argument *ast.Node) (kinds scalar.Kinds) {
	if !ast.IsCallOrNewExpression(argument.Parent) || argument.Parent.Expression() == argument {
		return 0
	}
	if g.isIgnoredIfAbsent(argument) {
		return scalar.Nullish
	}
	// Another overload, or type argument, might have given the call another result.
	signature := g.Types.GetResolvedSignature(argument.Parent)
	result := g.Types.GetReturnTypeOfSignature(signature)
	if signature.Target() != nil || len(g.Types.GetCallSignatures(g.Types.Of(argument.Parent.Expression()))) > 1 && result.Flags()&checker.TypeFlagsVoid == 0 {
		return 0
	}
	if expected := g.ExpectedOf(argument); expected != nil && g.Types.GetTypePredicateOfSignature(signature) == nil {
		for _, member := range expected.Distributed() {
			if member.Flags()&checker.TypeFlagsNullable != 0 {
				kinds |= g.Types.Kinds(member)
			}
		}
	}
	return kinds
}

// ignoredIfAbsent holds the arguments for which the platform does nothing if they are absent, though their types do not say so.
var ignoredIfAbsent = map[string]int{
	"removeEventListener": 1, "cancelAnimationFrame": 0, "cancelIdleCallback": 0, "clearTimeout": 0, "clearInterval": 0,
}

func (g *Finder) isIgnoredIfAbsent(argument *ast.Node) bool {
	call := argument.Parent
	contract := cmp.Or(g.Effects.ContractAt(call), g.Effects.DeclaredContract(call))
	isPlatforms := g.Effects.ContractAt(call) != nil || contract != nil && g.Types.IsLibrary(g.Types.GetResolvedSignature(call).Declaration())
	if !isPlatforms || slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement) {
		return false
	}
	position, listed := ignoredIfAbsent[contract.Name]
	return listed && position == slices.Index(call.Arguments(), argument)
}

func (g *Finder) isProbed(cast, operand *ast.Node) bool {
	for object, own := parenthesized(cast), g.Types.Of(operand); ; object = object.Parent {
		read := object.Parent
		if read.Kind != ast.KindPropertyAccessExpression || !ast.IsIdentifier(read.Name()) || ir.IsWritten(read) || object != parenthesized(cast) && read.QuestionDotToken() == nil {
			return false
		}
		name := read.Name().Text()
		claimed, member := g.Types.Property(read, name), g.Types.Member(own, name)
		if claimed == nil || name == "length" || name == "size" || g.Types.IsAccessor(claimed) || g.Types.IsAccessor(member) {
			return false
		}
		if g.isOnlyTested(read) || g.isOnlyClassified(read) {
			return true
		}
		if own = nil; member != nil {
			own = g.Types.GetNonNullableType(g.Types.GetTypeOfSymbol(member))
		}
	}
}

// isOnlyTested reports whether an expression does no more than decide a branch, so that it may be any value.
func (g *Finder) isOnlyTested(node *ast.Node) bool {
	node = parenthesized(node)
	switch parent := node.Parent; parent.Kind {
	case ast.KindIfStatement, ast.KindWhileStatement, ast.KindDoStatement, ast.KindForStatement, ast.KindTypeOfExpression:
		return true
	case ast.KindConditionalExpression:
		return parent.AsConditionalExpression().Condition == node
	case ast.KindPrefixUnaryExpression:
		return parent.AsPrefixUnaryExpression().Operator == ast.KindExclamationToken
	case ast.KindBinaryExpression:
		if ast.IsLogicalOrCoalescingBinaryExpression(parent) {
			return g.isOnlyTested(parent)
		}
		return len(comparands(node)) == 1 && g.isUnit(comparands(node)[0])
	}
	return false
}

// isCondition is isOnlyTested for a value from whose type tsc concludes nothing else. `!x` may have the type `false`,
// and `x === y` narrows y.
func (g *Finder) isCondition(node *ast.Node) bool {
	node = parenthesized(node)
	switch parent := node.Parent; {
	case !g.isOnlyTested(node):
		return false
	case parent.Kind == ast.KindPrefixUnaryExpression, ast.IsLogicalOrCoalescingBinaryExpression(parent):
		return g.isCondition(parent)
	case parent.Kind == ast.KindTypeOfExpression:
		return parenthesized(parent).Parent.Kind != ast.KindSwitchStatement
	case parent.Kind == ast.KindBinaryExpression:
		return ast.IsPrimitiveLiteralValue(comparands(node)[0], true)
	}
	return true
}

// isOnlyClassified reports whether a value is only given to `Array.isArray` or `instanceof`, or is strictly compared with
// something that tsc learns nothing about from that.
func (g *Finder) isOnlyClassified(node *ast.Node) bool {
	switch parent := node.Parent; parent.Kind {
	case ast.KindCallExpression:
		return parent.Expression() != node && g.isLibraryCall(parent, "isArray")
	case ast.KindBinaryExpression:
		switch binary := parent.AsBinaryExpression(); binary.OperatorToken.Kind {
		case ast.KindInstanceOfKeyword:
			return binary.Left == node
		case ast.KindEqualsEqualsEqualsToken, ast.KindExclamationEqualsEqualsToken:
			other := g.Types.Of(comparands(node)[0])
			return other == g.Types.GetNonNullableType(g.Types.Of(node)) && (other == g.Types.GetStringType() || other == g.Types.GetNumberType())
		}
	}
	return false
}

// isUnit reports whether an expression has only one value, so that tsc learns nothing about it from an equality.
func (g *Finder) isUnit(node *ast.Node) bool {
	t := g.Types.Of(node)
	return typing.Literal(t) != nil || t.Flags()&checker.TypeFlagsNullable != 0
}

// isHandledKey reports whether a cast to some names is the key of a read that may find nothing.
func (g *Finder) isHandledKey(cast *ast.Node, target *typing.Type) bool {
	key := parenthesized(cast)
	read, traits := key.Parent, g.Types.Traits(target)
	if ir.KeyOf(read) != key || traits.Kinds != scalar.String || traits.Literals == nil || ir.IsWritten(read) {
		return false
	}
	table, how := g.Types.Subject(read), g.HandlingOf(read)
	return (how == Handled || how == Guarded) && !typing.IsTop(table) && g.Types.Traits(table).Shape == typing.Other && g.DeclaresAll(table, target) && !g.Types.HasAccessors(table)
}

// KeyCastOf returns the cast that gives a read its key, if that is Keying.
func (g *Finder) KeyCastOf(read *ast.Node) *ast.Node {
	if key := ir.KeyOf(read); key != nil && g.hasReliance(ast.SkipParentheses(key), Keying) {
		return ast.SkipParentheses(key)
	}
	return nil
}

// IsProbe reports whether a read is of a member of something Probed or Inspected, which need not have its type.
func (g *Finder) IsProbe(read *ir.Instr) bool {
	if read.Node.Kind != ast.KindPropertyAccessExpression {
		return false
	}
	object, start := read.Node.Expression(), read.Node
	for start.QuestionDotToken() != nil && start.Expression().Kind == ast.KindPropertyAccessExpression {
		start = start.Expression()
	}
	return g.hasReliance(ast.SkipParentheses(start.Expression()), Probed) || g.InspectionOf(object) != nil && g.IsMemberRead(object)
}

func (g *Finder) hasReliance(node *ast.Node, reliance Reliance) bool {
	return isAssertion(node) && g.RelianceOn(node) == reliance
}

// isTestedForAbsence reports whether a cast or `!` hides null or undefined from code that looks for it anyway.
func (g *Finder) isTestedForAbsence(site, operand *ast.Node) bool {
	if !g.ToleratesAbsence(site) {
		v := g.holderOf(site)
		if v == nil || g.DeclaresUndefined(v) || v.Usage().Captured && v.Usage().Reassigned ||
			!slices.ContainsFunc(v.Usage().References, func(use *ast.Node) bool { return !ir.IsWritten(use) && ir.IsTested(use) }) && !isInCondition(site) {
			return false
		}
	}
	return g.Types.Kinds(g.Types.Of(operand)).Meets(scalar.Nullish) || ir.Innermost(operand).Kind == ast.KindElementAccessExpression
}

// isInCondition reports whether a value is assigned within a test, as in `while ((job = queue.shift()!))`.
func isInCondition(value *ast.Node) bool {
	assignment := parenthesized(value).Parent
	return ast.IsAssignmentExpression(assignment, true) && parenthesized(assignment).Parent.Kind != ast.KindExpressionStatement
}

// ToleratesAbsence reports whether the use of an expression works for null and undefined, whatever its type says.
func (g *Finder) ToleratesAbsence(node *ast.Node) bool {
	outer := parenthesized(node)
	switch parent := outer.Parent; {
	case parent.Kind == ast.KindPrefixUnaryExpression:
		// To tsc, `!row!` is `false`.
		return g.isOnlyTested(node) && g.Tolerates(parent, g.Types.GetBooleanType())
	case g.isOnlyTested(node):
		return true
	case ast.IsLogicalOrCoalescingBinaryExpression(parent):
		binary := parent.AsBinaryExpression()
		if whole, dropped := g.droppedOutcome(outer); whole != nil && g.handlingOfOutcome(whole, dropped) != Handled {
			return false // to tsc, `user! ?? null` is a User
		}
		return binary.Left == outer && binary.OperatorToken.Kind != ast.KindAmpersandAmpersandToken
	case ast.IsOptionalChain(parent) && parent.Kind != ast.KindNonNullExpression && parent.Expression() == outer && parent.QuestionDotToken() != nil:
		chain := ir.ChainOf(outer)
		return chain != nil && (typing.AcceptsUndefined(g.Types.Of(chain)) || g.ToleratesAbsence(chain))
	}
	return false
}

// holderOf returns the local variable that is all that gets an expression's value, or nil.
func (g *Finder) holderOf(value *ast.Node) (v *ir.Var) {
	value = parenthesized(value)
	switch parent := value.Parent; {
	case parent.Kind == ast.KindVariableDeclaration && ast.IsIdentifier(parent.Name()):
		v = g.VariableNamed(parent.Name())
	case ast.IsAssignmentExpression(parent, true) && ast.IsIdentifier(parent.AsBinaryExpression().Left) && (g.isOnlyTested(parent) || !isInCondition(value)):
		v = g.VariableNamed(parent.AsBinaryExpression().Left)
	}
	if v == nil || v.Module || v.Declaration.Symbol() == nil || len(v.Declaration.Symbol().Declarations) > 1 {
		return nil
	}
	return v
}

// DeferredTo returns the casts and `!` that each use of a variable has to answer for.
func (g *Finder) DeferredTo(v *ir.Var) []*ast.Node {
	if v.Declaration == nil || v.Module {
		return nil
	}
	deferred, known := g.deferred[v]
	if known {
		return deferred
	}
	var values []*ast.Node
	switch v.Declaration.Kind {
	case ast.KindVariableDeclaration:
		values = append(values, v.Declaration.Initializer())
	case ast.KindParameter:
		if call := v.Declaration.Parent.Parent; call.Kind == ast.KindCallExpression && len(call.Arguments()) == 2 && isAssertion(ast.SkipParentheses(call.Arguments()[1])) {
			values = append(values, call.Arguments()[1])
		}
	}
	for _, reference := range v.Usage().References {
		if assignment := reference.Parent; ast.IsAssignmentExpression(assignment, true) && assignment.AsBinaryExpression().Left == reference {
			values = append(values, assignment.AsBinaryExpression().Right)
		}
	}
	for _, value := range values {
		if value == nil {
			continue
		}
		if site := ast.SkipParentheses(value); isAssertion(site) && g.RelianceOn(site) != Whole && g.RelianceOn(site) != Collected && cmp.Or(g.holderOf(site), g.totalOf(site)) == v {
			deferred = append(deferred, site)
		}
	}
	g.deferred[v] = deferred
	return deferred
}

// MayBeAbsent reports whether a variable gets the value of a Tested cast or `!`.
func (g *Finder) MayBeAbsent(v *ir.Var) bool {
	return slices.ContainsFunc(g.DeferredTo(v), func(site *ast.Node) bool { return g.RelianceOn(site) == Tested })
}

// isDispatched reports whether a member of a table is cast to a function type, and then only called.
func (g *Finder) isDispatched(cast, operand *ast.Node, target *typing.Type) bool {
	if operand.Kind != ast.KindElementAccessExpression || ast.IsOptionalChain(operand) || g.Types.PlainSignature(target) == nil ||
		g.Types.Traits(g.Types.Of(ir.KeyOf(operand))).Literals == nil {
		return false
	}
	isCallee := func(node *ast.Node) bool {
		call := parenthesized(node).Parent
		return call.Kind == ast.KindCallExpression && call.Expression() == parenthesized(node) && !ast.IsOptionalChain(call) && !slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement)
	}
	v := g.holderOf(cast)
	return isCallee(cast) || v != nil && !v.Usage().Reassigned && !v.Usage().Captured && v.Declaration.Type() == nil &&
		!slices.ContainsFunc(v.Usage().References, func(use *ast.Node) bool { return !isCallee(use) })
}

// DispatchOf returns the Dispatched cast whose function a call runs, or nil.
func (g *Finder) DispatchOf(call *ir.Instr) *ast.Node {
	if callee := call.Args[0]; callee.Op == ir.Cast && g.hasReliance(callee.Node, Dispatched) {
		return callee.Node
	}
	return g.deferredBy(call.Args[0], Dispatched)
}

// deferredBy returns the cast of some kind that gave a constant its value, if an instruction reads one.
func (g *Finder) deferredBy(load *ir.Instr, reliance Reliance) *ast.Node {
	if load.Op != ir.Load {
		return nil
	}
	return g.deferredAs(load.Var, reliance)
}

func (g *Finder) deferredAs(v *ir.Var, reliance Reliance) *ast.Node {
	if v != nil && len(g.DeferredTo(v)) == 1 && g.RelianceOn(g.DeferredTo(v)[0]) == reliance {
		return g.DeferredTo(v)[0]
	}
	return nil
}
