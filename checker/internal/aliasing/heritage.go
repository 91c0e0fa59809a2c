package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkHeritage checks a class's or interface's members against those that they redeclare.
func (k *Checker) checkHeritage(node *ast.Node) {
	var bases []*typing.Type
	own := k.Types.GetDeclaredTypeOfSymbol(k.Types.GetMergedSymbol(node.Symbol()))
	if node.Kind == ast.KindInterfaceDeclaration && len(ast.GetExtendsHeritageClauseElements(node)) > 0 || ast.IsClassLike(node) && ast.GetClassExtendsHeritageElement(node) != nil {
		bases = slices.Clone(k.Types.GetBaseTypes(own))
	}
	if len(bases) > 0 && ast.IsClassLike(node) {
		class, instance := k.generics.InstanceOfClass(bases[0])
		k.instances.Check(ast.GetClassExtendsHeritageElement(node), class, instance, false)
	}
	for _, implemented := range ast.GetImplementsHeritageClauseElements(node) {
		bases = append(bases, k.Types.GetTypeFromTypeNode(implemented))
	}
	if len(bases) == 0 {
		return
	}
	for _, property := range k.Types.GetPropertiesOfType(own) {
		for _, member := range property.Declarations {
			if member.Parent != node && (member.Kind != ast.KindParameter || member.Parent.Parent != node) {
				continue
			}
			for _, base := range bases {
				if inherited := k.Types.GetPropertyOfType(base, property.Name); typing.Declaration(inherited) != nil {
					k.checkFieldFunction(member, inherited)
					k.checkOverride(member, inherited)
					k.checkInheritedReads(member, inherited)
				}
			}
		}
	}
}

func (k *Checker) checkOverride(member *ast.Node, inherited *ast.Symbol) {
	base, specs, name := typing.Declaration(inherited), k.Views.Specs, member.Name()
	switch {
	case k.Views.SetsLess(member.Symbol(), inherited):
		k.reportUnsettable(name, member.Symbol(), inherited)
	case member.Kind == ast.KindMethodDeclaration || member.Kind == ast.KindMethodSignature:
		k.checkMethodOverride(member, inherited)
	case !specs.IsImmutableProperty(inherited) || k.Types.IsLibrary(base):
		if views.IsClassField(member) && views.IsClassField(base) && base.Flags&ast.NodeFlagsAmbient == 0 && !k.Views.IsReadOnlyField(inherited) {
			k.checkFieldOverride(member, inherited)
		}
	case specs.IsImmutableField(member):
		k.Prove(verdict.Immutability, name)
	case member.Kind != ast.KindSetAccessor && !k.isConstantGetter(member) && (member.Kind != ast.KindPropertySignature || !k.Views.IsReadOnlyField(member.Symbol())):
		k.Fail(verdict.Immutability, name, finding.Quote(name)+" is immutable in the base type, but here it may change",
			"declare it as a `readonly` field", finding.Note(base, "it is declared immutable here"))
	}
}

// checkFieldFunction checks a function that a field starts with, and that callers of the base type go by another signature for.
func (k *Checker) checkFieldFunction(field *ast.Node, inherited *ast.Symbol) {
	if field.Kind != ast.KindPropertyDeclaration || field.Type() != nil || field.Initializer() == nil || !ast.IsFunctionExpressionOrArrowFunction(field.Initializer()) {
		return
	}
	expected := views.View{Type: k.Types.GetTypeOfSymbol(inherited)}
	if seen := k.Types.OnlySignature(expected.Type); seen != nil {
		if base := typing.Declaration(inherited); k.Views.Annotated && ast.IsFunctionLike(base) {
			expected.Spec = &rtype.Type{Function: k.Views.Signature(base)}
		} else if k.Views.Annotated {
			expected.Spec = k.Views.Specs.Declared(base)
		}
		k.checkSubstitution(substitution{site: field.Initializer(), function: field.Initializer(), seen: seen, expected: expected, declaration: typing.Declaration(inherited)})
	}
}

// checkFieldOverride checks the base class's own writes, which do not know what the subclass says of the field.
func (k *Checker) checkFieldOverride(member *ast.Node, inherited *ast.Symbol) {
	base, own, name := typing.Declaration(inherited), k.Views.Declared(member), member.Name()
	immutable, refined := k.Views.Specs.IsImmutableField(member), !views.Implies(k.Views.Specs.Declared(base), own.Spec)
	if !ast.IsMemberName(base.Name()) || !immutable && !refined && !k.Views.IsNarrower(own.Type, k.Types.GetTypeOfSymbol(inherited)) {
		return
	}
	if !immutable && !refined {
		k.checkIndirectWrites(member, inherited)
	}
	for _, write := range k.Effects.Accesses(base) {
		if write.Op != ir.SetField && write.Op != ir.SetIndex || !ast.GetContainingClass(base).Contains(write.Node) {
			continue
		}
		stored := k.Views.Operand(write, write.Arg(len(write.Args)-1)).Type
		if k.Escape.Constructs(views.ThisOwner(write.Graph.Node)) {
			if stored = k.leftByBase(member, write); stored == nil || immutable || refined {
				continue
			}
		}
		written := finding.Note(escape.NodeOf(write), "the base class writes it here")
		switch {
		case immutable:
			k.Fail(verdict.Immutability, name, finding.Quote(name)+" is immutable here, but the base class writes it", "leave it writable", written)
		case refined:
			k.Fail(verdict.Refinement, name, fmt.Sprintf("%s must be %s here, but the base class writes it without that refinement", finding.Quote(name), k.Describe(own)),
				"refine the field in the base class", written)
		case !k.Types.IsTypeAssignableTo(stored, own.Type):
			k.Fail(verdict.Variance, name, fmt.Sprintf("%s holds only %s here, but the base class stores other values in it", finding.Quote(name), k.Describe(own)),
				"keep the base class's type, or make it a type parameter", written)
		}
	}
}

// checkIndirectWrites follows `this` from the code of each base class, to the writes of a narrowed field that are made elsewhere.
func (k *Checker) checkIndirectWrites(member *ast.Node, inherited *ast.Symbol) {
	class := ast.GetContainingClass(member)
	if !k.Enabled(verdict.Variance) || ast.IsStatic(member) {
		return
	}
	declaring := ast.GetContainingClass(typing.Declaration(inherited))
	d := views.Difference{Kind: views.Wider, Key: access.Key(inherited.Name), From: views.View{Type: k.Types.GetDeclaredTypeOfSymbol(k.Types.GetMergedSymbol(class.Symbol()))}}
	for _, base := range k.Effects.Bases(class) {
		if base.Flags&ast.NodeFlagsAmbient != 0 {
			continue
		}
		for _, function := range ir.Members(base) {
			for _, u := range k.Escape.ReceiverUses(function, "", 0) {
				if u.Kind != escape.Written {
					continue
				}
				at := u.Cause.Graph.Node
				// A constructor runs before the field has its own value, and tsc holds a subclass to the field's own type.
				if u.Write.Key != d.Key && !u.Write.Copies || declaring.Contains(at) && !u.Write.Copies || class.Contains(at) || k.Escape.Constructs(views.ThisOwner(at)) || !k.breaks(handover{}, d, u) {
					continue
				}
				k.Fail(verdict.Variance, member.Name(), fmt.Sprintf("%s holds only %s here, but the base class has other values stored in it", finding.Quote(member.Name()), k.DescribeType(k.Values.Declared(member))),
					"keep the base class's type, or make it a type parameter", finding.UseNote(u))
				return
			}
		}
	}
}

// checkInheritedReads checks what a base class does to the object in a member, which a subclass declares again with a narrower type.
func (k *Checker) checkInheritedReads(member *ast.Node, inherited *ast.Symbol) {
	base := typing.Declaration(inherited)
	if base.Flags&ast.NodeFlagsAmbient != 0 || ast.GetContainingClass(base) == nil || ast.IsTypeElement(base) && !ast.IsClassLike(base.Parent) {
		return
	}
	if typing.IsMethod(inherited) {
		k.checkInheritedCalls(member, inherited)
		return
	}
	h := handover{node: member.Name(), to: views.View{Type: k.Types.GetTypeOfSymbol(inherited)}, declaration: base}
	h.uses = func(p access.Path, mode escape.Mode) (uses []escape.Use) {
		if mode&^escape.Deep == 0 {
			// Only writes are asked for, and a class's methods share most of them.
			return escape.Flatten(h.uses(p, mode|escape.Folded))
		}
		for _, class := range k.Effects.Bases(ast.GetContainingClass(member)) {
			if class.Flags&ast.NodeFlagsAmbient != 0 {
				continue
			}
			for _, function := range ir.Members(class) {
				for _, read := range k.Escape.OwnAccesses(function, ir.GetField) {
					if read.Name == inherited.Name {
						uses = append(uses, k.Escape.Uses(read, p, mode|escape.Visible)...)
					}
				}
			}
		}
		return uses
	}
	if from := k.Views.Declared(member); ast.IsClassLike(member.Parent) || member.Kind == ast.KindParameter {
		h.to.Spec = k.Views.Declared(base).Spec
		k.checkDifferences(h, permissions(k.Views.Compare(from, h.to)))
		if own, seen := k.Types.OnlySignature(from.Type), k.Types.OnlySignature(h.to.Type); own != nil && seen != nil {
			k.checkWidenedResult(h, "", own, seen)
		}
		if member.Kind == ast.KindParameter {
			k.checkPreconditions(member.Name(), from.Type, h.to)
		}
	}
}

// checkInheritedCalls checks what a base class does with all that a method gives it, which a subclass declares again with narrower types.
func (k *Checker) checkInheritedCalls(member *ast.Node, inherited *ast.Symbol) {
	class, expected := ast.GetContainingClass(member), k.Types.GetTypeOfSymbol(inherited)
	own, seen := k.Types.OnlySignature(k.Values.Declared(member)), k.Types.OnlySignature(expected)
	if own == nil || seen == nil || member.Parent != class && member.Kind != ast.KindParameter {
		return
	}
	var calls []escape.Use
	isKnown := false
	h := handover{node: member.Name(), to: views.View{Type: expected}, declaration: typing.Declaration(inherited)}
	h.uses = func(access.Path, escape.Mode) []escape.Use {
		for _, base := range k.Effects.Bases(class) {
			if isKnown || base.Flags&ast.NodeFlagsAmbient != 0 {
				continue
			}
			for _, function := range ir.Members(base) {
				if ast.IsStatic(function) == ast.IsStatic(member) {
					calls = append(calls, k.Escape.ReceiverUses(function, access.PathOf(access.Key(inherited.Name)), escape.Calls|escape.Outside|escape.Visible)...)
				}
			}
		}
		isKnown = true
		return calls
	}
	if own = k.Types.Aligned(own, seen); k.Views.GivesOtherObjects(own, seen, k.Types.GetDeclaredTypeOfSymbol(inherited.Parent)) {
		k.checkWidenedResult(h, "", own, seen)
	}
}

// checkPreconditions reports a function that takes a type where the prover does not see it, and that asks more of its arguments than the type does.
func (k *Checker) checkPreconditions(at *ast.Node, from *typing.Type, to views.View) {
	own, seen := k.Types.OnlySignature(from), k.Types.OnlySignature(to.Type)
	if !k.Views.Annotated || own == nil || seen == nil || own.Declaration() == nil || seen.Declaration() == nil || own.Declaration() == seen.Declaration() {
		return
	}
	promised := k.Views.Signature(seen.Declaration())
	if to.Spec != nil && to.Spec.Function != nil {
		promised = to.Spec.Function
	}
	taken := k.Views.Specs.Signature(own.Declaration()).Params
	for i, parameter := range taken[:min(len(taken), len(promised.Params))] {
		if !views.Implies(promised.Params[i].Type, parameter.Type) {
			k.Fail(verdict.Refinement, at, fmt.Sprintf("%s has a precondition, which callers of %s need not meet", finding.Quote(at), k.DescribeType(to.Type)),
				"write the same refinements in both", finding.Note(seen.Declaration(), "callers go by this signature"))
			return
		}
	}
}

// permissions returns the differences by which a new view may write, call or read what the old one does not allow.
// It leaves out what the new view relies on, which takes a value whose other holders can be sought.
func permissions(differences []views.Difference) []views.Difference {
	return slices.DeleteFunc(slices.Clone(differences), func(d views.Difference) bool {
		return d.Kind > views.Gapped && d.Kind != views.Missing && d.Kind != views.Misread || d.Kind > views.Erased && d.Deep
	})
}

// leftByBase returns the type of what a base's constructor leaves in a field that a subclass declares with `declare`,
// or nil if the subclass gives it a value of its own.
func (k *Checker) leftByBase(field *ast.Node, write *ir.Value) *typing.Type {
	if !ast.HasAmbientModifier(field) || slices.ContainsFunc(k.Escape.OwnAccesses(field.Parent, ir.SetField), func(own *ir.Value) bool { return own.Name == write.Name }) {
		return nil
	}
	stored := write.Arg(len(write.Args) - 1)
	if stored.Op == ir.Load && !stored.IsTemporary() && stored.Var.Declaration.Kind == ast.KindParameter && ast.FindConstructorDeclaration(field.Parent) != nil {
		position := slices.Index(ir.Parameters(stored.Var.Declaration.Parent), stored.Var.Declaration)
		for call := range k.Values.Graph(field.Parent).Values {
			if call.Op == ir.New && call.Name == "super" && position < len(call.Arguments()) && k.Effects.Bases(field.Parent)[0] == write.Graph.Node {
				return k.Views.Operand(call, call.Arg(position+2)).Type
			}
		}
	}
	return k.Views.Operand(write, stored).Type
}

// isConstantGetter reports whether a member is a getter that returns one literal.
func (k *Checker) isConstantGetter(member *ast.Node) bool {
	if member.Kind != ast.KindGetAccessor || member.Body() == nil {
		return false
	}
	exits := slices.DeleteFunc(k.Escape.Exits(member), func(exit *ir.Value) bool { return exit.Source == nil })
	return len(exits) == 1 && ast.IsPrimitiveLiteralValue(ir.Innermost(exits[0].Source), true)
}

func (k *Checker) checkMethodOverride(method *ast.Node, inherited *ast.Symbol) {
	base, expected := typing.Declaration(inherited), views.View{Type: k.Types.GetTypeOfSymbol(inherited)}
	k.checkGenericOverloads(method.Name(), k.Values.Declared(method), expected.Type)
	// A body answers for all its overloads.
	if len(method.Symbol().Declarations) > 1 && method.Body() == nil {
		return
	}
	signatures := k.Types.GetCallSignatures(k.Types.Core(expected.Type))
	if len(signatures) != 1 {
		for _, seen := range signatures {
			if method.Body() != nil && len(seen.TypeParameters()) == 0 {
				k.checkSubstitution(substitution{site: method, function: method, seen: seen, expected: expected, declaration: seen.Declaration()})
			}
		}
		return
	}
	if k.Views.Annotated && ast.IsFunctionLike(base) {
		contract := k.Views.Signature(base)
		expected.Spec = &rtype.Type{Function: contract}
		if own := k.Views.Specs.Signature(method).Receiver; own != rtype.Plain && own != rtype.ReadOnly && contract.Receiver != own &&
			(contract.Receiver == rtype.ReadOnly || own == rtype.Immutable || contract.Receiver == rtype.Immutable) {
			k.Fail(verdict.Immutability, method.Name(), finding.Quote(method.Name())+" asks more of its receiver than the method that it overrides",
				"give both the same receiver annotation", finding.Note(base, "callers go by this declaration"))
		}
	}
	if ast.IsClassLike(method.Parent) && !ast.IsStatic(method) && len(method.Parent.TypeParameters()) == 0 {
		k.checkThisParameter(method.Name(), k.Types.GetSignatureFromDeclaration(method), signatures[0], k.Types.GetDeclaredTypeOfSymbol(k.Types.GetMergedSymbol(method.Parent.Symbol())))
	}
	k.checkNarrowerGuard(method.Name(), k.Types.GetSignatureFromDeclaration(method), signatures[0])
	k.checkSubstitution(substitution{site: method, function: method, seen: signatures[0], expected: expected, declaration: base})
}
