package aliasing

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkClassSide checks a class against what its bases' constructors and static members take it for.
// In a static member, `this` may be any subclass.
func (k *Checker) checkClassSide(class *ast.Node) {
	if !ast.IsClassLike(class) || class.Flags&ast.NodeFlagsAmbient != 0 || !k.Enabled(verdict.Variance) {
		return
	}
	for _, base := range k.Effects.Bases(class) {
		if base.Flags&ast.NodeFlagsAmbient != 0 {
			continue
		}
		k.checkReplacedInstance(class, base)
		k.freezing.CheckLockedInstance(class, base)
		for _, member := range base.Members() {
			if member.Kind == ast.KindPropertyDeclaration && ast.IsStatic(member) && views.IsClassField(typing.Declaration(class.Symbol().Exports[member.Symbol().Name])) {
				k.checkInheritedReads(class.Symbol().Exports[member.Symbol().Name].ValueDeclaration, member.Symbol())
			}
			if member.Kind == ast.KindMethodDeclaration && ast.IsStatic(member) && member.Body() != nil && typing.IsMethod(class.Symbol().Exports[member.Symbol().Name]) {
				k.checkInheritedCalls(class.Symbol().Exports[member.Symbol().Name].ValueDeclaration, member.Symbol())
			}
			if ast.IsMethodOrAccessor(member) && ast.IsStatic(member) && member.Body() != nil && k.inherits(class, member) {
				k.checkStaticSecrets(class, member)
			}
			// One that is overridden does not run for this class.
			if member.Kind == ast.KindMethodDeclaration && ast.IsStatic(member) && member.Body() != nil && k.inherits(class, member) &&
				k.Types.GetSignatureFromDeclaration(member).ThisParameter() == nil {
				k.checkStaticCalls(class, member)
				k.checkStaticWrites(class, member)
			}
		}
	}
}

func (k *Checker) inherits(class, member *ast.Node) bool {
	own := k.Types.Member(k.Values.Declared(class), member.Symbol().Name)
	return own != nil && slices.Contains(own.Declarations, member)
}

// checkStaticCalls checks the `new this(...)` and `this.method(...)` of an inherited static method against what a class declares.
func (k *Checker) checkStaticCalls(class, method *ast.Node) {
	for _, call := range k.Escape.OwnCalls(method) {
		var signatures []*checker.Signature
		var declaration *ast.Node
		if call.Op == ir.New {
			declaration, signatures = ast.FindConstructorDeclaration(class), k.Types.GetConstructSignatures(k.Values.Declared(class))
		} else if member := class.Symbol().Exports[call.Args[0].Name]; typing.IsMethod(member) {
			declaration, signatures = typing.Declaration(member), k.Types.GetCallSignatures(k.Types.GetTypeOfSymbol(member))
		}
		if declaration == nil || slices.ContainsFunc(signatures, func(signature *checker.Signature) bool { return k.accepts(signature, call) }) {
			continue
		}
		at := cmp.Or(declaration.Name(), class.Name(), declaration)
		k.Fail(verdict.Variance, at, fmt.Sprintf("%s does not take the arguments that the inherited %s gives it", finding.Quote(at), finding.Quote(method.Name())),
			"accept what the base class does, or override that method too", finding.Note(call.Node, "it is called here"))
	}
}

// checkStaticSecrets reports an inherited static member that uses `this.#name`, which only the base class itself has.
func (k *Checker) checkStaticSecrets(class, member *ast.Node) {
	for _, use := range slices.Concat(k.Escape.OwnAccesses(member, ir.GetField), k.Escape.OwnAccesses(member, ir.SetField)) {
		if ast.IsPropertyAccessExpression(use.Node) && use.Node.Name().Kind == ast.KindPrivateIdentifier {
			k.Fail(verdict.Variance, ast.GetClassExtendsHeritageElement(class), fmt.Sprintf("the inherited %s uses %s, which this class lacks", finding.Quote(member.Name()), finding.Quote(use.Node)),
				"name the base class there in place of `this`", finding.Note(use.Node, "it is used here"))
			return
		}
	}
}

// checkStaticWrites checks the `this.field = ...` of an inherited static method against the fields that a class declares again.
func (k *Checker) checkStaticWrites(class, method *ast.Node) {
	for _, write := range k.Escape.OwnAccesses(method, ir.SetField) {
		field := class.Symbol().Exports[write.Name]
		if field != nil && views.IsClassField(field.ValueDeclaration) && !k.Types.IsTypeAssignableTo(k.Views.Operand(write, write.Arg(1)).Type, k.Types.GetTypeOfSymbol(field)) {
			name := field.ValueDeclaration.Name()
			k.Fail(verdict.Variance, name, fmt.Sprintf("%s holds only %s here, but the base class stores other values in it", finding.Quote(name), k.DescribeType(k.Types.GetTypeOfSymbol(field))),
				"keep the base class's type", finding.Note(escape.NodeOf(write), "the base class writes it here"))
		}
	}
}

// accepts reports whether a call's arguments suit a signature. Of a generic one, only the kinds of values are compared.
func (k *Checker) accepts(signature *checker.Signature, call *ir.Value) bool {
	for position := range signature.Parameters() {
		if position >= len(call.Arguments()) {
			return position >= signature.MinArgumentCount()
		}
		if call.Args[position+2].Op == ir.Spread {
			return true
		}
		given, taken := k.Views.Operand(call, call.Arg(position+2)).Type, k.Types.GetTypeAtPosition(signature, position)
		if !k.Types.IsTypeAssignableTo(given, taken) && (len(signature.TypeParameters()) == 0 || !k.Types.Kinds(given).Within(k.Types.Kinds(taken))) {
			return false
		}
	}
	return true
}

// checkReplacedInstance reports a base whose constructor may return another object, which has no method of the class.
func (k *Checker) checkReplacedInstance(class, base *ast.Node) {
	if ast.FindConstructorDeclaration(base) == nil || !slices.ContainsFunc(class.Members(), func(member *ast.Node) bool { return ast.IsMethodOrAccessor(member) && !ast.IsStatic(member) }) {
		return
	}
	k.Effects.Consult(base)
	ast.ForEachReturnStatement(ast.FindConstructorDeclaration(base).Body(), func(exit *ast.Node) bool {
		if exit.Expression() == nil {
			return false
		}
		result := ir.Innermost(exit.Expression())
		if result.Kind == ast.KindNewExpression && len(result.Arguments()) > 0 {
			result = ir.Innermost(result.Arguments()[0]) // `new Proxy(this, traps)`
		}
		if result.Kind != ast.KindThisKeyword {
			k.Fail(verdict.Variance, ast.GetClassExtendsHeritageElement(class), "the base class's constructor may return another object, which lacks the methods of this class",
				"hand out the shared object from a static method, and not from the constructor", finding.Note(exit, "it is returned here"))
		}
		return result.Kind != ast.KindThisKeyword
	})
}

// checkClassValue checks a class, or any value that constructs, that stands for a type of constructor. tsc lets its own take less.
func (k *Checker) checkClassValue(h handover, from views.View) {
	if from.Type == h.to.Type || len(k.Types.GetConstructSignatures(k.Types.Core(from.Type))) == 0 || h.isCast() || !k.Enabled(verdict.Variance) || len(k.Types.Objects(h.to.Type)) != 1 {
		return
	}
	own, seen := k.Types.GetConstructSignatures(k.Types.Core(from.Type)), k.Types.GetConstructSignatures(k.Types.Core(h.to.Type))
	if len(own) != 1 || len(seen) != 1 || len(own[0].TypeParameters()) > 0 || own[0] == seen[0] || k.Types.IsLibrary(own[0].Declaration()) && !views.IsClassObject(from.Type) {
		return
	}
	if k.checkWidenedResult(h, "", own[0], seen[0]); own[0].Declaration() == nil || own[0].Declaration().Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	if constructor := own[0].Declaration(); constructor.Kind == ast.KindConstructor {
		k.checkConstructorWrites(h.node, constructor, seen[0])
	}
	for _, u := range callsOf(h, "") {
		if u.Call.IsDirect() && u.Cause.Op == ir.New && !k.accepts(own[0], u.Cause) {
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("the constructor of %s takes less than that of %s, as which it is called", finding.Quote(h.node), k.Describe(h.to)),
				"widen the constructor's parameters, or keep the narrower type", finding.Note(u.Cause.Node, "it is called here"))
			return
		}
	}
}

// checkConstructorWrites checks what a constructor does to the arguments that callers of another signature give it.
func (k *Checker) checkConstructorWrites(site, constructor *ast.Node, seen *checker.Signature) {
	for i, parameter := range ir.Parameters(constructor) {
		if i >= len(seen.Parameters()) && !seen.HasRestParameter() || ir.IsRest(parameter) {
			return
		}
		h := handover{node: site, to: k.Views.Declared(parameter), declaration: parameter}
		h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
			return k.Escape.ParameterUses(constructor.Parent, i, p, mode|escape.Visible, false)
		}
		k.checkDifferences(h, permissions(k.Views.Compare(views.View{Type: k.Types.GetTypeAtPosition(seen, i)}, h.to)))
	}
}

// checkAbstractUse checks a static member that is taken from an abstract class. To an inherited one, `this` is a class that can be constructed.
func (k *Checker) checkAbstractUse(read *ir.Value) {
	// In a method, `this` is whichever class the method is taken from.
	if read.Node == nil || !k.Enabled(verdict.Variance) || read.Args[0].Op == ir.This && ast.IsFunctionLike(views.ThisOwner(read.Graph.Node)) {
		return
	}
	t := k.Values.TypeOf(read.Arg(0))
	parts := []*typing.Type{t}
	if t.IsIntersection() {
		parts = t.Types() // what a mixin returns
	}
	for _, part := range parts {
		if views.IsClassObject(part) {
			k.checkAbstract(read.Node, part, t, k.Values.KeyAccessed(read))
		}
	}
}

// checkAbstractValue is checkAbstractUse for a class that takes another type, through which its members may be used.
func (k *Checker) checkAbstractValue(h handover, from views.View) {
	if from.Type != h.to.Type && views.IsClassObject(from.Type) && k.Enabled(verdict.Variance) {
		for _, object := range k.Types.Objects(h.to.Type) {
			for _, member := range k.Types.GetPropertiesOfType(object) {
				k.checkAbstract(h.node, from.Type, from.Type, access.Key(member.Name))
			}
		}
	}
}

func (k *Checker) checkAbstract(at *ast.Node, class, owner *typing.Type, key access.Key) {
	if declaration := typing.Declaration(class.Symbol()); declaration == nil || !ast.HasAbstractModifier(declaration) {
		return
	}
	members := k.Types.GetPropertiesOfType(k.Types.GetDeclaredTypeOfSymbol(class.Symbol()))
	i := slices.IndexFunc(members, func(member *ast.Symbol) bool {
		return typing.Declaration(member) != nil && ast.HasAbstractModifier(typing.Declaration(member))
	})
	if i < 0 {
		return
	}
	if use := k.construction(owner, owner, key, map[*ast.Node]bool{}); use != nil {
		k.Fail(verdict.Variance, at, fmt.Sprintf("%s may construct the abstract class, whose instances lack `%s`", finding.Quote(at), ast.SymbolName(members[i])),
			"use a subclass that is not abstract", finding.Note(use, "`this` is taken for a class that is not abstract here"))
	}
}

// construction returns where an owner's static members under a key may construct the class that is their `this`, or nil.
func (k *Checker) construction(class, owner *typing.Type, key access.Key, seen map[*ast.Node]bool) *ast.Node {
	for _, member := range k.Types.GetPropertiesOfType(owner) {
		for _, method := range member.Declarations {
			if !key.Overlaps(access.Key(member.Name)) || !ast.IsMethodOrAccessor(method) || method.Body() == nil || seen[method] {
				continue
			}
			seen[method] = true
			for _, this := range k.Escape.Thises(method) {
				next := class
				if this.Node.Kind == ast.KindSuperKeyword {
					next = k.Types.Of(ast.GetClassExtendsHeritageElement(method.Parent).Expression())
				}
				for _, user := range this.Users {
					switch {
					case user.Op == ir.GetField || user.Op == ir.GetIndex:
						if use := k.construction(class, next, k.Values.KeyAccessed(user), seen); use != nil {
							return use
						}
					case user.Op == ir.Binary, user.Op == ir.Unary, user.Op == ir.SetField && user.Arg(1) != this, user.Op == ir.Call && !slices.Contains(user.Arguments(), this.Instr):
					case !ast.HasAbstractModifier(method.Parent) || k.Types.GetSignatureFromDeclaration(method).ThisParameter() != nil:
						return this.Node
					}
				}
			}
		}
	}
	return nil
}

// checkComputedMembers reports a member of a class whose computed name may be that of another, which it does not suit.
func (k *Checker) checkComputedMembers(class *ast.Node) {
	for _, member := range class.Members() {
		if name := member.Name(); !ast.IsClassLike(class) || name == nil || name.Kind != ast.KindComputedPropertyName || checker.IsTypeUsableAsPropertyName(k.Types.Of(name.Expression())) {
			continue
		}
		owner := k.Types.GetDeclaredTypeOfSymbol(k.Types.GetMergedSymbol(class.Symbol()))
		if ast.IsStatic(member) {
			owner = k.Values.Declared(class)
		}
		held := views.Content{Key: k.Types.Of(member.Name().Expression()), Value: k.Values.Declared(member)}
		if value := k.constantValue(member.Name().Expression()); value != nil {
			held.Key = k.Types.Of(value) // `const key: string | symbol = Symbol.observable || "@@observable"`
		}
		if place, wanted := k.Views.Misfit(held, k.Types.GetUnknownType(), owner); wanted != nil && !typing.IsAny(held.Key) && !k.Types.Kinds(held.Key).Within(scalar.Symbol) {
			k.Fail(verdict.Variance, member.Name(), fmt.Sprintf("%s may put %s %s, which is taken for %s", finding.Quote(member.Name()), k.DescribeType(held.Value), describePlace(place), k.DescribeType(wanted)), "give the member a fixed name")
		}
	}
}
