package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkReceiver checks that a method may be called on its receiver.
func (k *Checker) checkReceiver(call *ir.Value) {
	switch callee := ir.Uncast(call.Arg(0)); callee.Op {
	case ir.GetField:
		k.checkMethodOn(call, call.Arg(1), k.Types.Property(callee.Node, callee.Name))
	case ir.GetIndex:
		for _, key := range k.Values.KeysAccessed(callee) {
			k.checkMethodOn(call, call.Arg(1), k.Types.Field(k.Values.Narrowed(call.Arg(1)), key))
		}
	}
}

// checkBorrowedReceiver is checkReceiver for `method.call(object)`.
func (k *Checker) checkBorrowedReceiver(call *ir.Value) {
	if callee := call.Args[0]; callee.Op == ir.GetField && (callee.Name == "call" || callee.Name == "apply" || callee.Name == "bind") && len(call.Arguments()) > 0 && call.Args[1].Op == ir.GetField {
		if method := k.Types.Field(k.Values.Narrowed(call.Arg(2)), access.Named(call.Args[1].Name)); method != nil && !k.Types.IsLibrary(typing.Declaration(method)) {
			k.checkMethodOn(call, call.Arg(2), method)
		}
	}
}

func (k *Checker) checkMethodOn(call, receiver *ir.Value, symbol *ast.Symbol) {
	if symbol == nil || !k.Views.Annotated && symbol.CheckFlags&ast.CheckFlagsReadonly == 0 {
		return
	}
	method, object, node := typing.Declaration(symbol), k.Views.Of(receiver), finding.SyntaxOf(call, receiver)
	declared := k.Views.Receiver(method)
	if declared == rtype.Immutable {
		c := conversions.Conversion{Value: receiver, Node: node, Target: &conversions.Target{Kind: conversions.Receiver, User: call}}
		to := views.View{Type: object.Type}.With(rtype.DeepImmutable)
		k.checkDifferences(handover{node: node, to: to, declaration: method, conversion: &c}, k.Views.Compare(object, to))
		return
	}
	if !object.IsReadOnly() && symbol.CheckFlags&ast.CheckFlagsReadonly == 0 || declared == rtype.ReadOnly || method == nil {
		return
	}
	cause := finding.Note(method, "the method is declared `@Mutable` here")
	if declared != rtype.Mutable {
		deep, mode := object.Access() == rtype.DeepImmutable, escape.Mode(0)
		if deep || !k.freezing.IsFrozen(receiver) && ast.IsClassLike(method.Parent) {
			mode = escape.Deep
		}
		uses := k.Escape.CallUses(call, "", mode)
		if (call.Args[0].Op == ir.GetIndex || call.Args[0].Name == "bind") && method.Body() != nil {
			uses = append(uses, k.Escape.ReceiverUses(method, "", mode)...)
			uses = slices.DeleteFunc(uses, func(u escape.Use) bool { return u.At != nil && u.At.Op == ir.Return })
		}
		i := slices.IndexFunc(uses, func(u escape.Use) bool { return k.Escape.AltersReceiver(u, deep) })
		if i < 0 && object.IsImmutable() && method.Kind == ast.KindMethodSignature && !ir.IsInDeclarationFile(method) && len(k.Escape.Callees(call)) == 0 {
			k.Fail(verdict.Immutability, call.Node, fmt.Sprintf("%s is immutable, but the code behind `%s` cannot be seen, and may write to it", finding.Quote(node), ast.SymbolName(symbol)),
				"write `/*@ @ReadOnly */` before the method", finding.Note(method, "the method is declared here"))
			return
		}
		if i < 0 {
			if typing.IsMethod(symbol) {
				k.Prove(verdict.Immutability, call.Node)
			}
			return
		}
		cause = finding.UseNote(uses[i])
	}
	what := finding.AccessWord(object)
	k.Fail(verdict.Immutability, call.Node, fmt.Sprintf("%s is %s, but `%s` may write to it", finding.Quote(node), what, access.Key(ast.SymbolName(symbol))),
		"call a method that only reads, or take a mutable reference", cause, finding.AnnotationNote(object.Spec, "it is declared "+what+" here"))
}

// checkGetterReceiver checks that a getter does not write an immutable object.
func (k *Checker) checkGetterReceiver(read *ir.Value) {
	if read.Op != ir.GetField || !k.Views.Annotated || !k.Enabled(verdict.Immutability) {
		return
	}
	getter := typing.Declaration(k.Types.Property(read.Node, read.Name))
	if getter == nil || !ast.IsAccessor(getter) || getter.Body() == nil {
		return
	}
	object := k.Views.Annotation(read.Arg(0))
	if !object.IsImmutable() {
		return
	}
	if write := k.Escape.OwnWrite(ast.GetDeclarationOfKind(getter.Symbol(), ast.KindGetAccessor), object.Access() == rtype.DeepImmutable, false); write != nil {
		k.Fail(verdict.Immutability, read.Node, fmt.Sprintf("%s is immutable, but the getter `%s` may write to it", finding.Quote(finding.SyntaxOf(read, read.Arg(0))), read.Name),
			"work out the value without storing it, or take a mutable reference", finding.UseNote(*write))
	}
}

// checkHiddenWriter checks a method that writes its object, where the new view knows it only by a declaration that does not lead to it.
// If needsCall is set, it counts only once it is called through that view.
func (k *Checker) checkHiddenWriter(h handover, d views.Difference, key access.Key, needsCall bool) {
	own, seen := typing.Declaration(k.Types.Field(k.Types.Core(d.From.Type), key)), typing.Declaration(k.Types.Field(k.Types.Core(d.To.Type), key))
	if own == nil || own == seen || own.Kind != ast.KindMethodDeclaration || k.Views.Receiver(seen) == rtype.Mutable || slices.Contains(k.Views.Specs.Overridden(own), seen) {
		return
	}
	write := k.Escape.OwnWrite(own, d.To.Access() == rtype.DeepImmutable, needsCall && !d.From.IsReadOnly())
	if write != nil && (!needsCall || len(callsOf(h, d.Path+access.PathOf(key))) > 0) {
		k.Fail(verdict.Immutability, h.node, fmt.Sprintf("%s must not be written, but as %s its method `%s` may be called, which writes to it", finding.DescribePart(h.node, d), k.Describe(d.To), key),
			"hand over a mutable object, or declare the method `@Mutable` in the receiving type", finding.UseNote(*write))
	}
}

// checkReadOnlyMethod checks what a method that is declared `@ReadOnly` does to the collections in its fields.
// Writes to the fields themselves are found where they stand, since `this` is read-only there.
func (k *Checker) checkReadOnlyMethod(method *ast.Node) {
	if k.Views.Receiver(method) != rtype.ReadOnly {
		return
	}
	for _, u := range k.Escape.ReceiverUses(method, "", escape.Deep) {
		if u.Kind == escape.Written && u.Below != "" && k.Escape.AltersReceiver(u, false) && u.At.Op != ir.Return {
			k.Fail(verdict.Immutability, escape.NodeOf(u.At), fmt.Sprintf("%s is `@ReadOnly`, but this changes what its receiver holds", finding.Quote(method.Name())),
				"work on a copy, or declare the method `@Mutable`", finding.UseNote(u))
		}
	}
}

// checkMethodCalls checks the calls made through a view in which a method takes more than the object's own does.
func (k *Checker) checkMethodCalls(h handover, d views.Difference) {
	const help = "widen the method's parameter, or keep the narrower type"
	method := k.Types.Field(d.From.Type, d.Key)
	own, declared := k.Views.OwnSignature(method), finding.Note(typing.Declaration(method), "the method is declared here")
	if (h.isCast() || d.Subtyped || d.Deep) && !k.mayBeGivenMore(own, k.Types.OnlySignature(k.Views.Member(d.To, d.Key).Type)) {
		return
	}
	mode := escape.Calls
	if d.Deep {
		mode |= escape.Deep
	}
	uses := h.uses(d.Path, mode)
	onObject := len(uses)
	if !d.Deep && !h.isCast() {
		// It may be taken off its object first.
		uses = append(uses, callsOf(h, d.Path+access.PathOf(d.Key))...)
	}
	for i, u := range uses {
		if u.Kind == escape.Escaped && k.takesMore(h, d, u) && !k.isGivenUpTo(h, d, u) {
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("the method `%s` of %s takes less than that of %s, as which it goes to code that may call it",
				d.Key, finding.DescribePart(h.node, d), k.Describe(d.To)), help, finding.UseNote(u), declared)
			return
		}
		if i < onObject && !k.callsMember(u, d.Key) {
			continue
		}
		if sent := k.Types.Argument(d.From.Type, 2); d.Key == "next" && sent != nil {
			k.checkSent(h, d, u, sent)
			continue
		}
		if given, isAll := k.argumentTypes(u); isAll && len(given) < own.MinArgumentCount() && typing.RulesOutUndefined(k.Types.GetTypeAtPosition(own, len(given))) {
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("the method `%s` of %s needs an argument, but as %s it is called without it", d.Key, finding.DescribePart(h.node, d), k.Describe(d.To)),
				help, finding.Note(escape.NodeOf(u.Cause), "it is called here"), declared)
			return
		}
		for _, argument := range u.Call.Arguments {
			if argument.Position >= len(own.Parameters()) && !own.HasRestParameter() {
				break
			}
			taken, given := k.Types.GetTypeAtPosition(own, argument.Position), k.Views.At(k.Views.Operand(u.Cause, argument.From.Value), argument.From.Path)
			seen := k.Types.GetTypeAtPosition(k.Types.OnlySignature(k.Views.Member(d.To, d.Key).Type), argument.Position)
			// Through `any`, a value of a type parameter is taken to be what the method was written for.
			if given.Type != nil && (k.Views.IsNarrower(taken, seen) || typing.IsAny(seen) && !typing.IsGeneric(taken) && !typing.IsGeneric(given.Type)) && !k.Types.IsTypeAssignableTo(given.Type, taken) {
				k.Fail(verdict.Variance, h.node, fmt.Sprintf("the method `%s` of %s takes only %s, but as %s it is called with more",
					d.Key, finding.DescribePart(h.node, d), k.DescribeType(taken), k.Describe(d.To)), help, finding.Note(finding.SyntaxOf(u.Cause, argument.From.Value), "it is called with this"), declared)
				return
			}
		}
	}
}

// checkSent checks a call of a generator's `next`. Its signature always takes undefined, for the first call, though no `yield` may.
func (k *Checker) checkSent(h handover, d views.Difference, u escape.Use, taken *typing.Type) {
	given := k.Types.GetUndefinedType()
	if len(u.Call.Arguments) > 0 {
		sent := u.Call.Arguments[0].From
		given = k.Views.At(k.Views.Operand(u.Cause, sent.Value), sent.Path).Type
	} else if !typing.AcceptsUndefined(k.Types.Argument(d.To.Type, 2)) {
		return // the rule for `next` itself knows whether it is the first
	}
	if given != nil && !k.Types.IsTypeAssignableTo(given, taken) {
		k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s takes only %s from `next`, but as %s it is sent more", finding.DescribePart(h.node, d), k.DescribeType(taken), k.Describe(d.To)),
			"widen the type that the generator is sent, or keep the narrower type", finding.Note(escape.NodeOf(u.Cause), "it is sent this"))
	}
}

// callsMember reports whether a use is a call of its object's member under a key.
func (k *Checker) callsMember(u escape.Use, key access.Key) bool {
	if u.Kind != escape.Called || u.Call.Receiver != u.Operand {
		return false
	}
	read := ir.Uncast(u.Call.Function)
	return (read.Op == ir.GetField || read.Op == ir.GetIndex) && k.Values.KeyAccessed(read).Overlaps(key)
}

// mayBeGivenMore reports whether any call through one signature could be a finding against another. It saves following the object.
func (k *Checker) mayBeGivenMore(own, seen *checker.Signature) bool {
	if own == nil || seen == nil {
		return true
	}
	for position := range max(len(own.Parameters()), len(seen.Parameters())) + 1 {
		if position >= len(own.Parameters()) && !own.HasRestParameter() {
			break
		}
		taken, given := k.Types.GetTypeAtPosition(own, position), k.Types.GetTypeAtPosition(seen, position)
		if !typing.IsTop(taken) && (k.Views.IsNarrower(taken, given) || typing.IsAny(given) && !typing.IsGeneric(taken)) {
			return true
		}
	}
	return false
}

// takesMore reports whether unseen code gets an object as a type in which the method takes more than its own does.
func (k *Checker) takesMore(h handover, d views.Difference, u escape.Use) bool {
	if h.isCast() || d.Subtyped || d.Deep || u.Call != nil && u.Call.Receiver == u.Operand && u.Below == "" && d.Path == "" {
		return false // a cast is the rule `cast`'s to prove, and a call is judged by its arguments
	}
	own, wider := typing.Declaration(k.Types.Field(d.From.Type, d.Key)), typing.Declaration(k.Types.Field(d.To.Type, d.Key))
	if (own == wider || slices.Contains(k.Views.Specs.Overridden(own), wider)) && !k.consumes(wider) {
		return false
	}
	return slices.ContainsFunc(k.Types.Objects(u.View.Type), func(seen *typing.Type) bool {
		return (!u.View.Type.IsUnion() || k.Types.IsTypeAssignableTo(d.From.Type, seen)) &&
			slices.ContainsFunc(views.Sides(seen), func(side *typing.Type) bool {
				return slices.Contains(k.Views.NarrowerMethods(d.From.Type, side), d.Key)
			})
	})
}

// consumes reports whether a method takes values of its own type's parameter, as `put(item: T)` does. Two instances
// of any other generic method, such as `and(other: Filter<T>)`, differ too often to report.
func (k *Checker) consumes(method *ast.Node) bool {
	return ast.IsFunctionLike(method) && slices.ContainsFunc(method.Parameters(), func(parameter *ast.Node) bool {
		t := k.Values.Declared(parameter)
		if k.Types.IsArrayType(t) {
			t = k.Types.GetTypeArguments(t)[0]
		}
		return slices.ContainsFunc(t.Distributed(), func(part *typing.Type) bool {
			return part.IsTypeParameter() && !views.IsThis(part) && typing.Declaration(part.Symbol()).Parent != method
		})
	})
}

// isGivenUpTo reports whether the two methods are one generic method, of an object that nobody sees by its old type any more.
// `const cage: Cage<Animal> = new Cage(dog)` is a cage of animals, unless it holds code that was written for dogs.
func (k *Checker) isGivenUpTo(h handover, d views.Difference, u escape.Use) bool {
	return d.From.Type.Symbol() == d.To.Type.Symbol() && d.From.Type.Symbol() != nil && d.From.Type.Symbol().Flags&ast.SymbolFlagsClass != 0 && k.isGivenUp(h, d, u)
}
