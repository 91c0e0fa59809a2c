package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// narrowers lists the uses of a variable by which tsc may give it a type that it does not have.
type narrowers struct {
	// discriminant says that one is saved in a constant, and that the variable can change afterwards.
	discriminant bool
	// equality says that it meets `==`, or a read that may find nothing.
	equality bool
	// guard says that a type guard is called on it, whose answer a write to the object may outdate.
	guard bool
}

// misleading reports whether each narrowed use of the variable must be proven afresh.
func (n narrowers) misleading() bool { return n.discriminant || n.equality }

func (g *Finder) narrowersOf(v *ir.Var) narrowers {
	if v == nil || v.Declaration == nil || v.Usage().Volatile {
		return narrowers{}
	}
	n, known := g.narrowers[v]
	if !known {
		references := g.Program.ReferencesIn(g.file, v)
		n = narrowers{
			discriminant: v.Usage().Reassigned && slices.ContainsFunc(references, g.savesDiscriminant),
			equality:     slices.ContainsFunc(references, g.isMiscompared) || g.hasMiscomparedSibling(v),
			guard:        slices.ContainsFunc(references, g.isGuardSubject),
		}
		g.narrowers[v] = n
	}
	return n
}

// savesDiscriminant reports whether an expression is `x` in `const kind = x.kind` or `const {kind} = x`, for a member of literal types.
func (g *Finder) savesDiscriminant(node *ast.Node) bool {
	isDiscriminant := func(t *typing.Type) bool { return t != nil && t.IsUnion() && g.Types.Traits(t).Literals != nil }
	switch parent := ir.Outermost(node).Parent; {
	case ast.IsAccessExpression(parent) && parent.Parent.Kind == ast.KindVariableDeclaration:
		return g.Types.Of(node).IsUnion() && isDiscriminant(g.Types.Of(parent))
	case parent.Kind == ast.KindVariableDeclaration && parent.Name().Kind == ast.KindObjectBindingPattern:
		return g.Types.Of(node).IsUnion() && slices.ContainsFunc(parent.Name().Elements(), func(element *ast.Node) bool { return isDiscriminant(g.Types.Of(element)) })
	}
	return false
}

// isLooselyCompared reports whether an expression meets a `==` that may convert it. tsc narrows by that as if it converted nothing.
func (g *Finder) isLooselyCompared(node *ast.Node) bool {
	return g.Types.Converts(ir.Outermost(node).Parent)
}

// isMiscompared reports whether tsc may narrow an expression wrongly by the equality that it stands in.
func (g *Finder) isMiscompared(node *ast.Node) bool {
	if tag := ir.Outermost(node).Parent; ast.IsAccessExpression(tag) && g.isLooselyCompared(tag) && g.Types.Of(node).IsUnion() {
		return true
	}
	return g.isLooselyCompared(node) || g.isComparedWithMiss(node) || g.isTakenForObject(node) || g.savesLooselyComparedTag(node)
}

// savesLooselyComparedTag reports whether an expression is `x` in `const {kind} = x` or `const kind = x.kind`, where `kind` meets
// such a `==`. tsc narrows `x` by that too.
func (g *Finder) savesLooselyComparedTag(node *ast.Node) bool {
	declaration := ir.Outermost(node).Parent
	if ast.IsAccessExpression(declaration) {
		declaration = declaration.Parent
	}
	if declaration.Kind != ast.KindVariableDeclaration || !g.savesDiscriminant(node) {
		return false
	}
	return g.declaresLooselyCompared(declaration) || ast.IsBindingPattern(declaration.Name()) && slices.ContainsFunc(declaration.Name().Elements(), g.declaresLooselyCompared)
}

// hasMiscomparedSibling reports whether a variable is taken out of a union together with one that meets such a `==`:
//
//	function show({ code, body }: { code: 200; body: string } | { code: "200"; body: null }) { if (code == 200) body.trim() }
func (g *Finder) hasMiscomparedSibling(v *ir.Var) bool {
	var siblings []*ast.Node
	switch declaration := v.Declaration; {
	case declaration.Kind == ast.KindBindingElement:
		siblings = declaration.Parent.Elements()
	case declaration.Kind == ast.KindParameter && declaration.Type() == nil:
		siblings = declaration.Parent.Parameters() // their context may be a union of tuples
	}
	return len(siblings) > 1 && g.Types.Declared(v.Declaration).IsUnion() && slices.ContainsFunc(siblings, func(sibling *ast.Node) bool {
		return sibling != v.Declaration && g.declaresLooselyCompared(sibling) && g.Types.Traits(g.Types.Declared(sibling)).Literals != nil
	})
}

func (g *Finder) declaresLooselyCompared(declaration *ast.Node) bool {
	return declaration.Name() != nil && ast.IsIdentifier(declaration.Name()) && slices.ContainsFunc(g.Program.Declared(declaration).Usage().References, g.isLooselyCompared)
}

// isTakenForObject reports whether an expression meets `typeof x === "object"` or is tested for truth, and may be a primitive of
// an object type, as a string is an `Iterable<string>`. tsc rules that type out where the test fails.
func (g *Finder) isTakenForObject(node *ast.Node) bool {
	test := ir.Outermost(node).Parent
	switch test.Kind {
	case ast.KindPrefixUnaryExpression, ast.KindIfStatement, ast.KindWhileStatement, ast.KindConditionalExpression:
	case ast.KindTypeOfExpression:
		if !slices.ContainsFunc(comparands(ir.Outermost(test)), func(kind *ast.Node) bool { return ast.IsStringLiteralLike(kind) && kind.Text() == "object" }) {
			return false
		}
	default:
		if !ast.IsLogicalOrCoalescingBinaryExpression(test) {
			return false
		}
	}
	t := g.Types.Of(node)
	return t.IsUnion() && slices.ContainsFunc(t.Types(), func(member *typing.Type) bool {
		member = g.Types.Constraint(member)
		return member.Flags()&checker.TypeFlagsObject != 0 && g.Types.Kinds(member).Meets(scalar.String) && len(g.Types.RequiredNames(member)) > 0
	})
}

// isComparedWithMiss reports whether tsc rules out undefined for an expression, or for the start of its
// optional chain, because it equals a read that may itself give undefined.
func (g *Finder) isComparedWithMiss(node *ast.Node) bool {
	node = ir.Outermost(node)
	for ast.IsOptionalChain(node.Parent) && node.Parent.Expression() == node {
		node = ir.Outermost(node.Parent)
	}
	return slices.ContainsFunc(comparands(node), g.MayMiss) && g.Types.Kinds(g.Types.Of(node)).Meets(scalar.Nullish)
}

// comparands returns the expressions that an equality or a `switch` compares an expression with.
func comparands(node *ast.Node) (others []*ast.Node) {
	switch parent := node.Parent; parent.Kind {
	case ast.KindBinaryExpression:
		switch binary := parent.AsBinaryExpression(); binary.OperatorToken.Kind {
		case ast.KindEqualsEqualsToken, ast.KindEqualsEqualsEqualsToken, ast.KindExclamationEqualsToken, ast.KindExclamationEqualsEqualsToken:
			if binary.Left == node {
				return []*ast.Node{binary.Right}
			}
			return []*ast.Node{binary.Left}
		}
	case ast.KindSwitchStatement:
		for _, clause := range parent.AsSwitchStatement().CaseBlock.AsCaseBlock().Clauses.Nodes {
			if clause.Kind == ast.KindCaseClause {
				others = append(others, clause.Expression())
			}
		}
	}
	return others
}

// narrowsComparand reports whether what an expression is compared with takes a narrower type later in their function.
// In `kind === this.kind`, tsc narrows kind to whatever it believes of the field.
func (g *Finder) narrowsComparand(node *ast.Node) bool {
	node = ir.Outermost(node)
	others := comparands(node)
	if node.Parent.Kind == ast.KindCaseClause {
		others = []*ast.Node{node.Parent.Parent.Parent.Expression()}
	}
	return slices.ContainsFunc(others, func(other *ast.Node) bool {
		if !g.Types.Constraint(g.Types.Of(other)).IsUnion() && !typing.IsTop(g.Types.Of(other)) {
			return false
		}
		// A test of `shape.kind` narrows shape too.
		for other = ir.Innermost(other); other.Kind == ast.KindPropertyAccessExpression; other = ir.Innermost(other.Expression()) {
			if g.isNarrowedLater(other, g.Program.Index(g.file).Accesses[other.Name().Text()]) {
				return true
			}
		}
		v := g.Effects.VariableAt(other)
		return v != nil && g.isNarrowedLater(other, g.Program.ReferencesIn(g.file, v))
	})
}

func (g *Finder) isNarrowedLater(subject *ast.Node, mentions []*ast.Node) bool {
	function, before := ir.Container(subject), g.Types.Of(subject)
	return slices.ContainsFunc(mentions, func(later *ast.Node) bool {
		return later.Pos() >= subject.End() && function.Contains(later) && later.Kind == subject.Kind && !ir.IsTested(later) &&
			scanner.GetTextOfNode(later) == scanner.GetTextOfNode(subject) && !g.Types.Proves(before, g.Types.Of(later))
	})
}

// MayMiss reports whether an expression can be undefined with no finding, though its type says that it cannot.
func (g *Finder) MayMiss(node *ast.Node) (misses bool) {
	switch node = ast.SkipParentheses(node); node.Kind {
	case ast.KindElementAccessExpression:
		misses = true
	case ast.KindPropertyAccessExpression:
		misses = ast.IsOptionalChain(node) || g.Types.Property(node, "") == nil
	case ast.KindIdentifier:
		v := g.Program.Variable(node)
		misses = v != nil && !v.Module && len(g.MissSources(v)) > 0
	case ast.KindConditionalExpression:
		return g.MayMiss(node.AsConditionalExpression().WhenTrue) || g.MayMiss(node.AsConditionalExpression().WhenFalse)
	case ast.KindBinaryExpression:
		binary := node.AsBinaryExpression()
		whole, _ := g.droppedOutcome(binary.Left)
		return g.MayMiss(binary.Right) || (whole == node || binary.OperatorToken.Kind == ast.KindAmpersandAmpersandToken) && g.MayMiss(binary.Left)
	case ast.KindSatisfiesExpression, ast.KindAwaitExpression:
		return g.MayMiss(node.Expression())
	}
	return misses && !typing.AcceptsUndefined(g.Types.Of(node))
}

// isGuardSubject reports whether an expression is an argument or the receiver of a type guard or assertion function.
func (g *Finder) isGuardSubject(node *ast.Node) bool {
	node = ir.Outermost(node)
	call := node.Parent
	if call != nil && call.Kind == ast.KindPropertyAccessExpression && call.Parent.Kind == ast.KindCallExpression && call.Parent.Expression() == call {
		call = call.Parent
	}
	if call == nil || call.Kind != ast.KindCallExpression || call.Expression() == node || ast.IsImportCall(call) {
		return false
	}
	signature := g.Types.GetResolvedSignature(call)
	return ir.GuardOf(signature.Declaration()) != nil ||
		g.Types.GetReturnTypeOfSignature(signature) == g.Types.GetBooleanType() && g.Types.GetTypePredicateOfSignature(signature) != nil
}

// NarrowedProperties returns the writable properties of an object type to which a guard's type gives less. They
// describe the object's state, unlike a class, or a choice among the members of a union.
func (g *Finder) NarrowedProperties(wide, narrow *typing.Type) (properties []*ast.Symbol) {
	if typing.IsTop(wide) || typing.IsTop(narrow) || wide == narrow {
		return nil
	}
	pair := [2]*typing.Type{wide, narrow}
	properties, known := g.narrowedBy[pair]
	if known {
		return properties
	}
	wide, narrow = g.Types.Apparent(wide), g.Types.Apparent(narrow)
	if isClass := narrow.Symbol() != nil && narrow.Symbol().Flags&ast.SymbolFlagsClass != 0; !isClass && !wide.IsUnion() && g.Types.Traits(wide).Shape == typing.Other {
		for _, property := range g.Types.GetPropertiesOfType(wide) {
			if less := g.Types.Member(narrow, property.Name); less != nil && less != property && g.isWritable(property) &&
				!g.Types.IsTypeAssignableTo(g.Types.GetTypeOfSymbol(property), g.Types.GetTypeOfSymbol(less)) && !g.isTag(property, wide, narrow) {
				properties = append(properties, property)
			}
		}
	}
	g.narrowedBy[pair] = properties
	return properties
}

// isWritable reports whether anybody may write a property. Others may write one that is only `readonly`.
func (g *Finder) isWritable(property *ast.Symbol) bool {
	return property.Flags&ast.SymbolFlagsProperty != 0 && len(property.Declarations) > 0 && !g.Types.IsLibrary(property.Declarations[0]) && !g.Specs.IsImmutableProperty(property)
}

// isTag reports whether a read-only property tells which subtype an object is of, as `kind` does for an Identifier among Nodes.
// It is then no state, since a write would leave the object with the members of another kind.
func (g *Finder) isTag(property *ast.Symbol, wide, narrow *typing.Type) bool {
	isReadonly := property.CheckFlags&ast.CheckFlagsReadonly != 0 || checker.GetDeclarationModifierFlagsFromSymbol(property)&ast.ModifierFlagsReadonly != 0
	if !isReadonly || property.Flags&ast.SymbolFlagsOptional != 0 || g.Types.Kinds(g.Types.GetTypeOfSymbol(property)).Meets(scalar.Nullish) {
		return false
	}
	tags := g.Types.GetTypeOfSymbol(g.Types.Member(narrow, property.Name))
	if slices.ContainsFunc(tags.Distributed(), func(tag *typing.Type) bool { return typing.Literal(tag) == nil }) {
		return false
	}
	return property.Declarations[0].Flags&ast.NodeFlagsAmbient != 0 || slices.ContainsFunc(narrow.Distributed(), func(kind *typing.Type) bool {
		return slices.ContainsFunc(g.Types.RequiredNames(kind), func(name string) bool { return g.Types.Member(wide, name) == nil })
	})
}

// filtersByGuard returns the types whose writable properties the unit of a function narrows for a list's elements, as
// `users.filter(hasEmail)` does, each with the type that it came from. The first list can still write them.
func (g *Finder) filtersByGuard(function *ast.Node) map[*typing.Type]*typing.Type {
	unit := function
	if !ir.IsUnit(unit) {
		unit = ir.Unit(function)
	}
	filters, known := g.filtering[unit]
	if known {
		return filters
	}
	accesses := g.Program.Index(g.file).Accesses
	for _, access := range slices.Concat(accesses["filter"], accesses["find"], accesses["findLast"]) {
		if !unit.Contains(access) || !ast.IsCallExpressionTarget(access, false, false) || ir.Unit(access) != unit || g.Effects.ContractAt(access.Parent) == nil {
			continue
		}
		wide, narrow := g.Types.Element(g.Types.Subject(access), -1), g.Types.ElementOrSelf(g.Types.Result(access.Parent))
		if g.NarrowedProperties(wide, narrow) != nil {
			if filters == nil {
				filters = map[*typing.Type]*typing.Type{}
			}
			filters[g.Types.GetNonNullableType(narrow)] = wide
		}
	}
	g.filtering[unit] = filters
	return filters
}

// Misleads reports whether tsc may have narrowed a read by ruling out what is still possible: where `instanceof`
// or a type guard has failed, among the members of a numeric enum, or among those of a union that overlap.
//
//	if (p instanceof Point) return; // `{ x: 1, y: 2 }` is a Point too
//	p as string;
func (g *Finder) Misleads(read *ir.Instr) bool {
	var mentions []*ast.Node
	switch {
	case read.Node == nil || !ast.IsExpression(read.Node) || ast.GetSourceFileOfNode(read.Node) != g.file:
		return false
	case read.Op == ir.Load && read.Var.Declaration != nil:
		mentions = g.Program.ReferencesIn(g.file, read.Var)
	case read.Op == ir.GetField:
		mentions = g.Program.Index(g.file).Accesses[read.Node.Name().Text()]
	default:
		return false
	}
	if len(mentions) < 2 {
		return false
	}
	dichotomy, known := g.dichotomies[mentions[0]]
	if !known {
		dichotomy = slices.ContainsFunc(mentions, g.isDichotomized)
		g.dichotomies[mentions[0]] = dichotomy
	}
	if read.Op == ir.GetField && g.Types.Property(read.Node, read.Name) == nil {
		return false
	}
	declared := g.DeclaredType(read)
	return declared != nil && (dichotomy && (g.Types.Constraint(declared).IsUnion() || slices.ContainsFunc(mentions, g.isMisjudgedList)) || g.Types.IsOpenEnum(declared) || g.overlaps(declared)) && g.Types.Of(read.Node) != declared
}

// overlaps reports whether a union has a member that may pass the test for another, as T may in `T | T[]`.
func (g *Finder) overlaps(union *typing.Type) bool {
	if !union.IsUnion() || !g.Types.GetNonNullableType(union).IsUnion() && !slices.ContainsFunc(union.Types(), isVoid) {
		return false
	}
	return slices.ContainsFunc(union.Types(), func(member *typing.Type) bool {
		return isVoid(member) || typing.IsGeneric(member) && g.Types.Kinds(member).Meets(scalar.Reference) ||
			member.Flags()&checker.TypeFlagsObject != 0 && g.Types.Kinds(member).Meets(scalar.String)
	})
}

func isVoid(t *typing.Type) bool { return t.Flags()&checker.TypeFlagsVoid != 0 }

func (g *Finder) isDichotomized(node *ast.Node) bool {
	if !ast.IsExpression(node) {
		return false
	}
	test := ir.Outermost(node).Parent
	return ast.IsInstanceOfExpression(test) || g.isGuardSubject(node) && g.Effects.ContractAt(test) == nil
}
