package sites

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Merge is an object made by spreads, by Object.assign or of the attributes of an element. tsc's type for it ignores that a later part may
// overwrite a member with something else:
//
//	{ ...defaults, ...given }   // given.name may be there, and undefined
//	{ ...form, [field]: value } // field may be "age"
type Merge struct {
	Conflicts []Conflict
	// Vague says that the copy may lack some of its type: it is of a type parameter, or of something with methods.
	Vague bool
}

// Conflict is a member that may get a value of another type than tsc gives it.
type Conflict struct {
	Name string
	// Source is the operand that holds the member, or that is its value if Key is the operand that names it. Key is otherwise negative.
	Source, Key int
	// Given is the value's type, which is nil if the copy leaves the member out. Wanted is the member's.
	Given, Wanted *typing.Type
	// Excused says that the object goes where the member may be a Given, or to a cast, which answers for it.
	Excused bool
	// Absent says that the source may be no object. `Object.assign({}, options)` has the members of options, though that be undefined.
	Absent bool
}

// Matters reports whether a conflict is for the rule `variance` to judge.
func (c Conflict) Matters() bool { return !c.Excused }

// mergePart is a spread object, or a value under a key. Both are positions of operands.
type mergePart struct {
	node        *ast.Node
	source, key int
}

// MergeAt returns what is doubtful of the result of an instruction.
func (g *Finder) MergeAt(in *ir.Instr) Merge {
	parts := g.mergeParts(in)
	if parts == nil {
		return Merge{}
	}
	merge, known := g.merges[in.Node]
	if !known {
		merge = g.findMerge(in, parts)
		g.merges[in.Node] = merge
	}
	return merge
}

func (g *Finder) mergeParts(in *ir.Instr) (parts []mergePart) {
	switch {
	case in.Op == ir.Object && (slices.Contains(in.Args, nil) || len(in.Args) > 2 && slices.ContainsFunc(in.Node.Properties(), g.hasOpenKey)):
		for i, property := range in.Node.Properties() {
			if parts = append(parts, mergePart{property, 2*i + 1, 2 * i}); property.Kind == ast.KindSpreadAssignment {
				parts[i] = mergePart{property.Expression(), 2*i + 1, -1}
			}
		}
	case in.Op == ir.Unknown && ir.IsJSX(in.Node) && slices.ContainsFunc(ir.Attributes(in.Node).Properties(), isSpreadAttribute):
		for i, attribute := range ir.Attributes(in.Node).Properties() {
			if isSpreadAttribute(attribute) {
				parts = append(parts, mergePart{attribute.Expression(), i + 1, -1})
			} else {
				parts = append(parts, mergePart{attribute, i + 1, 0})
			}
		}
	case in.IsObjectRest() && in.Node.Kind == ast.KindBindingElement:
		parts = []mergePart{{in.Node.Parent, 0, -1}}
	case in.Op == ir.Call && in.Args[0].Op == ir.GetField && in.Args[0].Name == "assign" && in.Node.Kind == ast.KindCallExpression && g.Effects.Callee(in).Contract != nil:
		for i, argument := range in.Node.Arguments() {
			parts = append(parts, mergePart{argument, i + 2, -1})
		}
	}
	return parts
}

func isSpreadAttribute(node *ast.Node) bool { return node.Kind == ast.KindJsxSpreadAttribute }

// hasOpenKey reports whether a member of a literal has a computed key that may be any of several.
func (g *Finder) hasOpenKey(member *ast.Node) bool {
	if member.Name() == nil || member.Name().Kind != ast.KindComputedPropertyName {
		return false
	}
	key := g.Types.Traits(g.Types.Of(member.Name().Expression()))
	return len(key.Literals) != 1 && key.Kinds.Meets(scalar.String|scalar.Number)
}

func (g *Finder) findMerge(in *ir.Instr, parts []mergePart) (merge Merge) {
	result := g.Types.Of(in.Node)
	if ir.IsJSX(in.Node) {
		// Only the component sees the object, and by the type of its props.
		result = g.Types.GetContextualType(ir.Attributes(in.Node), 0)
	}
	if typing.IsTop(result) {
		return merge
	}
	// settled holds the names that a later part certainly gives a value.
	var settled []string
	add := func(part mergePart, name string, given *typing.Type) {
		member := g.Types.Member(result, name)
		if member == nil && given == nil && in.Op == ir.Call && len(g.values.Types.Objects(result)) == 1 {
			member = g.Types.Member(g.values.Types.Objects(result)[0], name)
		}
		if member != nil && !slices.Contains(settled, name) && (given != nil || !slices.Contains(ir.InheritedKeys, name)) {
			if wanted := g.Types.GetTypeOfSymbol(member); given == nil || !g.Types.Proves(given, wanted) {
				merge.Conflicts = append(merge.Conflicts, Conflict{name, part.source, part.key, given, wanted, g.excuses(in, name, given), false})
			}
		}
	}
	for i, part := range slices.Backward(parts) {
		if part.key < 0 {
			isTarget := in.Op == ir.Call && i == 0
			merge.Vague = g.spreadConflicts(part, result, g.namesOf(parts[:i], settled), i == 0, isTarget, add) || merge.Vague
			if t := g.Types.Of(part.node); in.Op == ir.Call && !isTarget && t.IsUnion() && slices.ContainsFunc(t.Types(), typing.IsPrimitive) {
				first, earlier := len(merge.Conflicts), g.namesOf(parts[:i], nil)
				for _, object := range g.values.Types.Objects(t) {
					for _, name := range slices.DeleteFunc(slices.Clone(g.Types.RequiredNames(object)), func(name string) bool { return slices.Contains(earlier, name) }) {
						add(part, name, nil)
					}
				}
				for j := first; j < len(merge.Conflicts); j++ {
					merge.Conflicts[j].Absent = true
				}
			}
			for _, property := range g.Types.GetPropertiesOfType(g.Types.Constraint(g.Types.Of(part.node))) {
				if property.Flags&ast.SymbolFlagsOptional == 0 {
					settled = append(settled, property.Name)
				}
			}
		} else if name := part.node.Name(); name.Kind != ast.KindComputedPropertyName {
			settled = append(settled, name.Text())
		} else if !ir.IsJSX(in.Node) {
			g.keyedConflicts(part, result, add)
		}
	}
	return merge
}

// namesOf returns the names that some parts give values to, but for those that are settled.
func (g *Finder) namesOf(parts []mergePart, settled []string) (names []string) {
	for _, part := range parts {
		if part.key < 0 {
			for _, property := range g.Types.GetPropertiesOfType(g.Types.Constraint(g.Types.Of(part.node))) {
				names = append(names, property.Name)
			}
		} else if name := part.node.Name(); name.Kind != ast.KindComputedPropertyName {
			names = append(names, name.Text())
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return slices.Contains(settled, name) })
}

// spreadConflicts adds those of a spread object, and reports whether the copy is vague.
func (g *Finder) spreadConflicts(part mergePart, result *typing.Type, earlier []string, isFirst, isTarget bool, add func(mergePart, string, *typing.Type)) (vague bool) {
	for _, t := range g.Types.Of(part.node).Distributed() {
		if isTarget || typing.IsAny(t) || !g.Types.Kinds(t).Meets(scalar.Reference) {
			continue
		}
		// A copy of a T is no T if that is an array or has a class.
		vague = vague || g.Types.IsGroups(t) || typing.IsGeneric(t) && (!isFirst || typing.IsGeneric(result)) || !isFirst && g.Types.IsGenericMapped(t)
		values := g.Types.OtherMembers(t)
		t = g.Types.Apparent(t)
		isFresh := g.isPlainObject(part.node)
		for _, property := range g.Types.GetPropertiesOfType(t) {
			given, declaration := g.Types.GetTypeOfSymbol(property), typing.Declaration(property)
			switch {
			case declaration != nil && checker.IsPrivateIdentifierSymbol(property), checker.IsTupleType(t) && property.Name == "length":
				add(part, property.Name, nil)
			case declaration != nil && !isFresh && (g.isOnPrototype(declaration) || property.Name == "length" && g.Types.Kinds(t).Meets(scalar.String) || g.Effects.MayInheritGetter(part.node, t, property.Name)):
				vague = true
				add(part, property.Name, nil)
			case declaration != nil && (declaration.Kind == ast.KindMethodSignature || isClassMethod(declaration)):
				// tsc drops a class's method from a spread, but not from the result of Object.assign.
				if vague = true; isClassMethod(declaration) && !slices.Contains(earlier, property.Name) {
					add(part, property.Name, nil)
				}
			case declaration != nil && g.Types.IsLibrary(declaration) && g.Types.GetMergedSymbol(declaration.Parent.Symbol()).Flags&ast.SymbolFlagsVariable != 0:
				// A built-in's members, such as an error's message, are not enumerable.
				if vague = true; !isFresh && property.Flags&ast.SymbolFlagsOptional == 0 && !slices.Contains(earlier, property.Name) {
					add(part, property.Name, nil)
				}
			}
			if !isFirst && (property.Flags&ast.SymbolFlagsOptional == 0 || !g.Types.HasExactOptionals()) {
				add(part, property.Name, given)
			}
		}
		// A member that the type hides may overwrite one of an earlier part.
		vague = vague || !isFirst && !isFresh && slices.ContainsFunc(earlier, func(name string) bool { return g.Types.Member(t, name) == nil })
		if values = cmp.Or(values, g.Types.GetStringIndexType(t)); values != nil && !isFirst {
			for _, member := range g.Types.GetPropertiesOfType(result) {
				if g.Types.Member(t, member.Name) == nil {
					add(part, member.Name, values)
				}
			}
		}
	}
	return vague
}

// isOnPrototype reports whether a member that tsc copies may be a method or accessor of a class, which no spread copies.
func (g *Finder) isOnPrototype(member *ast.Node) bool {
	if member.Kind != ast.KindMethodSignature && member.Kind != ast.KindPropertySignature || member.Parent.Kind != ast.KindInterfaceDeclaration {
		return false
	}
	if g.Types.IsLibrary(member) {
		return member.Kind == ast.KindMethodSignature && g.Types.GetMergedSymbol(member.Parent.Symbol()).Flags&ast.SymbolFlagsVariable != 0
	}
	return slices.ContainsFunc(g.Effects.Overrides(member), func(other *ast.Node) bool {
		return (other.Kind == ast.KindMethodDeclaration || ast.IsAccessor(other)) && ast.IsClassLike(other.Parent)
	})
}

func isClassMethod(member *ast.Node) bool {
	return (member.Kind == ast.KindMethodDeclaration || ast.IsAccessor(member)) && ast.IsClassLike(member.Parent)
}

func (g *Finder) keyedConflicts(part mergePart, result *typing.Type, add func(mergePart, string, *typing.Type)) {
	key, given := g.Types.Of(part.node.Name().Expression()), g.values.Declared(part.node)
	if part.node.Kind == ast.KindPropertyAssignment {
		given = g.Types.Of(part.node.Initializer())
	} else if ast.IsAccessor(part.node) {
		given = g.Types.GetUnknownType()
	}
	if given.Flags()&checker.TypeFlagsIndexedAccess != 0 && given.AsIndexedAccessType().IndexType() == key {
		return
	}
	traits := g.Types.Traits(key)
	for _, member := range g.Types.GetPropertiesOfType(g.Types.Apparent(result)) {
		if slices.ContainsFunc(traits.Literals, func(literal any) bool { return ir.KeyName(literal) == member.Name }) ||
			traits.Literals == nil && (traits.Kinds.Meets(scalar.String) && !hasForeignPart(part.node.Name().Expression()) || traits.Kinds.Meets(scalar.Number) && ir.IsNumericKey(member.Name)) {
			add(part, member.Name, given)
		}
	}
}

// excuses reports whether what becomes of a merged object lets one of its members be of some type.
func (g *Finder) excuses(in *ir.Instr, name string, given *typing.Type) bool {
	if in.IsObjectRest() {
		return !g.mayNeedMember(in.Node, name)
	}
	if ir.IsJSX(in.Node) {
		member := g.Types.Member(g.Types.GetContextualType(ir.Attributes(in.Node), 0), name)
		return g.Types.IsTypeAssignableTo(cmp.Or(given, g.Types.GetUndefinedType()), g.Types.GetTypeOfSymbol(member))
	}
	outer := ast.WalkUpParenthesizedExpressions(in.Node.Parent)
	for outer.Kind == ast.KindSatisfiesExpression {
		outer = ast.WalkUpParenthesizedExpressions(outer.Parent)
	}
	if ast.IsAssertionExpression(outer) && !ast.IsConstAssertion(outer) || outer.Kind == ast.KindExpressionStatement ||
		in.Op == ir.Call && ir.Innermost(in.Node.Arguments()[0]).Kind != ast.KindObjectLiteralExpression && g.isWrittenInPlace(in.Node.Arguments()[0], name) {
		return true
	}
	if outer.Kind == ast.KindVariableDeclaration && outer.Type() == nil {
		if given == nil && ast.IsIdentifier(outer.Name()) && !g.Program.Declared(outer).Usage().Exported {
			return !g.mayNeedMember(outer, name)
		}
		// In `const { size = 1 } = { ...a, ...b }`, only what is taken out counts.
		return outer.Name().Kind == ast.KindObjectBindingPattern && !slices.ContainsFunc(outer.Name().Elements(), func(element *ast.Node) bool {
			taken := element.PropertyNameOrName()
			return element.AsBindingElement().DotDotDotToken != nil || !ast.IsIdentifier(taken) || taken.Text() == name && element.Initializer() == nil
		})
	}
	expected := g.Types.Expected(in.Node)
	if expected == nil || g.isReliedOn(in.Node) || g.outlivesContext(in.Node, expected) {
		return false
	}
	if typing.IsTop(expected) {
		return !g.isInferredFrom(in.Node)
	}
	// Each member of a union that has a place for it must allow it.
	return !slices.ContainsFunc(g.Types.Constraint(expected).Distributed(), func(t *typing.Type) bool {
		wanted, _ := g.values.Types.Under(t, access.Named(name))
		return wanted != nil && (given != nil || g.Types.Member(t, name) != nil) && !g.Types.Proves(cmp.Or(given, g.Types.GetUndefinedType()), wanted) &&
			(!ast.IsObjectLiteralExpression(in.Node) || !expected.IsUnion() || !g.Types.IsTypeInvalidDueToUnionDiscriminant(t, in.Node))
	})
}

// isWrittenInPlace reports whether the alias rules judge what Object.assign puts under a name: its target's type has a place for it.
func (g *Finder) isWrittenInPlace(target *ast.Node, name string) bool {
	t, _ := g.values.Types.Under(g.Types.Of(target), access.Named(name))
	return t != nil
}

// outlivesContext reports whether an expression goes on under its own type, though its context gives it another.
func (g *Finder) outlivesContext(node *ast.Node, expected *typing.Type) bool {
	for ast.IsObjectLiteralElement(node.Parent) && node.Parent.Body() == nil || ast.IsObjectLiteralExpression(node.Parent) || ast.IsArrayLiteralExpression(node.Parent) {
		node = node.Parent
	}
	switch use, target := ir.UseOf(node); {
	case ast.WalkUpParenthesizedExpressions(node.Parent).Kind == ast.KindSatisfiesExpression && use != ir.Passed:
		return true
	case use == ir.Stored:
		v := g.VariableNamed(target)
		return v == nil || v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Type() == nil && (v.Declaration == node.Parent || conversions.IsAuto(v.Declaration))
	case use == ir.Consumed:
		return node.Parent.Kind != ast.KindVariableDeclaration && !ast.IsSpreadElement(node.Parent) && node.Parent.Kind != ast.KindJsxSpreadAttribute || node.Parent.Kind == ast.KindVariableDeclaration && node.Parent.Type() == nil
	}
	return node.Parent.Kind != ast.KindParameter && g.keepsOwnType(node, expected, typing.AcceptsUndefined)
}

// mayNeedMember reports whether a use of a variable reads one of its members, or hands it on as something that may have it.
func (g *Finder) mayNeedMember(variable *ast.Node, name string) bool {
	member, _ := g.values.Types.Under(g.Types.Declared(variable), access.Named(name))
	return member != nil && !typing.AcceptsUndefined(member) && slices.ContainsFunc(g.Program.Declared(variable).Usage().References, func(reference *ast.Node) bool {
		if parent := reference.Parent; parent.Kind == ast.KindPropertyAccessExpression {
			return parent.Name().Text() == name
		}
		return reference.Parent.Kind != ast.KindCallExpression || !typing.IsTop(g.Types.GetContextualType(reference, 0))
	})
}
