package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkPermission looks for a use of what the new view allows and the old one does not. A write in sight comes first.
func (k *Checker) checkPermission(h handover, d views.Difference) {
	var mode escape.Mode
	if d.Kind == views.Unfixed {
		mode = escape.Lengths
	}
	if d.Deep {
		mode |= escape.Deep
	}
	uses := h.uses(d.Path, mode)
	// Once it is stored as `unknown` or `any`, it takes a cast or a conversion to get it back, and their rules answer for that.
	counts := func(u escape.Use) bool {
		return !u.Later || !k.Types.IsOpaque(d.To.Type) || k.Types.IsReadonlyMapping(d.From.Type) && typing.IsGeneric(d.To.Type)
	}
	i := slices.IndexFunc(uses, func(u escape.Use) bool { return u.Kind == escape.Written && counts(u) && k.breaks(h, d, u) })
	if i < 0 {
		i = slices.IndexFunc(uses, func(u escape.Use) bool {
			return u.Kind == escape.Escaped && counts(u) && k.exposes(h, d, u) && !k.isUnwritten(d)
		})
	}
	if i >= 0 && !k.isGivenUp(h, d, uses[i]) {
		k.reportPermission(h, d, uses[i])
	} else if d.Kind == views.Writable && d.Key == access.Any && !d.Deep && h.conversion != nil {
		for _, member := range k.Types.GetPropertiesOfType(d.To.Type) {
			k.checkHiddenWriter(h, d, access.Key(member.Name), true)
		}
	}
}

// checkErased judges each write that is made, at any depth, to an object whose type has been forgotten:
//
//	function redact(value: object) { if ("password" in value) value.password = undefined }
func (k *Checker) checkErased(h handover, erased views.Difference) {
	has := func(below access.Path) bool { return len(k.Types.Objects(k.Views.At(erased.From, below).Type)) > 0 }
	for _, u := range escape.Unfold(h.uses(erased.Path, escape.Deep|escape.Visible|escape.Folded), has) {
		// What is kept as `unknown` mingles with much else, so a later write counts only if it names its member.
		isNamed := u.Write.Key != access.Any && !u.Write.Key.IsIndex()
		if u.Later && !isNamed && !u.Cause.Graph.Async {
			continue
		}
		harms := func(object views.View) bool {
			for _, d := range k.violations(h, object, u) {
				if isNamed && k.Types.Field(d.From.Type, u.Write.Key) == nil && k.hasBehaviour(u.Write.Object) {
					continue // a dictionary would not have got past the test that leads there
				}
				d.Path, d.To, d.Deep = erased.Path+u.Below, erased.To, erased.Deep || !u.IsExact()
				if (!d.Deep || d.Key == u.Write.Key || !isNamed) && k.Enabled(ruleOf[d.Kind]) && !k.isGivenUp(h, d, u) {
					k.reportPermission(h, d, u)
					return true
				}
			}
			return false
		}
		// Where the way to the object is not known, a write that names no member would count against every collection in reach.
		switch object := k.Views.At(erased.From, u.Below); {
		case isNamed && (erased.Deep || !u.IsExact()):
			k.Views.Reaches(object, harms)
		case !erased.Deep && harms(object):
			return
		}
	}
}

// hasBehaviour reports whether a value is known to have methods: it is `this`, or its type requires one.
func (k *Checker) hasBehaviour(object *ir.Value) bool {
	return ir.Uncast(object).Op == ir.This || slices.ContainsFunc(k.Types.GetPropertiesOfType(k.Types.Core(k.Values.Narrowed(object))), func(member *ast.Symbol) bool {
		return typing.IsMethod(member) && member.Flags&ast.SymbolFlagsOptional == 0 && !k.Types.IsLibrary(typing.Declaration(member))
	})
}

// checkGaps looks for a write that may leave an array with holes, made through a type that does not say that it is one.
func (k *Checker) checkGaps(h handover, d views.Difference) {
	for _, u := range h.uses(d.Path, 0) {
		if u.Kind == escape.Written && u.Write.Object != nil && u.Write.Touches(access.Element) && k.Types.Traits(k.Values.Narrowed(u.Write.Object)).Shape == typing.Other {
			k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s is an array, but as %s it is written with no regard to its length", finding.DescribePart(h.node, d), k.Describe(d.To)),
				"make the receiving type an array, or hand over a dictionary", finding.UseNote(u), finding.Note(h.declaration, "the type comes from here"))
			return
		}
	}
}

// violations returns each way in which a write goes against a view of its object.
func (k *Checker) violations(h handover, object views.View, u escape.Use) (found []views.Difference) {
	for _, object.Type = range k.Types.Objects(object.Type) {
		test := func(kind views.Kind, key access.Key, applies bool) {
			if d := (views.Difference{Kind: kind, Key: key, From: object}); applies && k.breaks(h, d, u) {
				found = append(found, d)
			}
		}
		test(views.Unfixed, access.Element, k.Views.IsFixed(object))
		test(views.Resizable, access.Element, checker.IsTupleType(object.Type))
		for _, key := range k.Types.Keys(object.Type) {
			if u.Write.Touches(key) {
				test(views.Writable, key, k.Views.Forbids(object, key))
				test(views.Wider, key, true)
				test(views.Unrefined, key, k.Views.Annotated && k.Views.Written(object, key).Spec.IsRefined())
			}
		}
	}
	return found
}

// breaks reports whether a write does what a difference allows.
func (k *Checker) breaks(h handover, d views.Difference, u escape.Use) bool {
	write := u.Write
	resizes, shrinks := write.Resizes()
	isContainer, isTuple := k.Types.Container(d.From.Type) != typing.NoContainer, checker.IsTupleType(d.From.Type)
	switch {
	case d.Kind == views.Unfixed:
		// Through a fixed view, the rule `bounds` holds an index below the length.
		return resizes && (shrinks || u.Cause.Op != ir.SetIndex || write.Index.Op == ir.GetField || !k.Views.IsFixed(k.Views.Of(write.Object)))
	case d.Kind == views.Resizable:
		traits := k.Types.Traits(d.From.Type)
		if resizes && !shrinks && traits.MaxLength < 0 && write.Stored.Value != nil && isTuple && !k.isUniform(d.From) {
			stored := k.stored(h, u, d.From, access.Element).Type
			return stored != nil && !k.Types.IsTypeAssignableTo(stored, k.Types.RestElement(d.From.Type))
		}
		return shrinks && traits.MinLength > 0 || resizes && !shrinks && traits.MaxLength >= 0 && write.Key.Position() < 0
	case d.Kind == views.Writable && k.Views.IsGetter(d.From, d.Key):
		return k.mayName(h, u, d.Key)
	case d.Key != access.Any && !k.mayName(h, u, d.Key), isContainer && !write.Key.IsIndex() && write.Key != access.Any && write.Key != "length":
		return false
	case d.Kind == views.Writable:
		return true
	case write.Deletes:
		return d.Kind != views.Unrefined && k.Views.Requires(d.From, d.Key)
	case d.Kind == views.Deletable, isContainer && write.Key == "length":
		return false
	case write.Stored.Value == nil:
		// `reverse` keeps an array's type, but not that of `[string, number]`.
		return write.Object == nil || isTuple && d.Kind == views.Wider && !k.isUniform(d.From) || d.Kind == views.Unrefined && k.mixesRefinements(d.From)
	case isTuple && d.Key == access.Element && write.Key.Position() >= 0 && write.Key.Position() < k.Types.FixedElements(d.From.Type) && typing.TupleLength(d.From.Type) < 0:
		return false // that position has a difference of its own
	case isContainer && !isTuple && k.isOwnElement(write):
		return false
	case d.Unlocking:
		return !ir.Uncast(write.Stored.Value).IsLiteral() && k.Views.Unlocks(k.stored(h, u, d.From, d.Key), k.Views.Member(d.From, d.Key))
	}
	return !k.fits(h, d, u)
}

func (k *Checker) isUniform(tuple views.View) bool {
	all := k.Views.Member(tuple, access.Element).Type
	return !slices.ContainsFunc(k.Types.GetTypeArguments(tuple.Type), func(t *typing.Type) bool { return !k.Types.IsTypeAssignableTo(all, t) })
}

// mixesRefinements reports whether a view is of a tuple in which some element's refinement does not follow from another's.
func (k *Checker) mixesRefinements(tuple views.View) bool {
	keys := k.Types.Keys(tuple.Type)
	return checker.IsTupleType(k.Types.Core(tuple.Type)) && slices.ContainsFunc(keys, func(from access.Key) bool {
		return from.IsIndex() && slices.ContainsFunc(keys, func(to access.Key) bool {
			return to.IsIndex() && !views.Implies(k.Views.Member(tuple, from).Spec, k.Views.Member(tuple, to).Spec)
		})
	})
}

// exposes reports whether unseen code may do what a difference allows.
func (k *Checker) exposes(h handover, d views.Difference, u escape.Use) bool {
	if u.View.Type != nil && typing.IsGeneric(u.View.Type) && !h.generic && k.entersAsGeneric(h) {
		// Whoever gets it from generic code sees it by the type that it went in with.
		u.View = d.To
	}
	switch {
	case d.Kind == views.Wider && (d.Unlocking || !k.isReplaceable(h, d)), d.Kind == views.Deletable, d.Kind == views.Resizable:
		// Nearly every record and pair goes somewhere as a dictionary or an array, so only what is done in sight counts against those.
		return false
	case d.Kind == views.Writable && !d.From.IsReadOnly() && (k.Views.IsGetter(d.From, d.Key) || k.isBetweenPackages(d)):
		return false
	case d.Kind == views.Writable && k.Types.IsReadonlyMapping(d.From.Type) && typing.ParameterIn(u.View.Type) != nil:
		return true
	case u.View.Type == nil:
		return !k.Types.IsOpaque(d.To.Type)
	case h.generic && u.View.Type.IsTypeParameter():
		return false
	case u.Cause != nil && k.Escape.IsLibraryCall(u.Cause) && u.Operand != u.Cause.Arg(1) && k.Types.Container(u.View.Type) == typing.NoContainer && !h.isStored && !k.goesAsGeneric(u):
		return false // the platform copies a dictionary, such as the options of `fetch`
	case d.Deep:
		return k.Views.Reaches(u.View, func(v views.View) bool { return k.allows(v, d) })
	}
	return k.allows(u.View, d)
}

// entersAsGeneric reports whether an object goes to a place that is declared as a T, or a list of them.
func (k *Checker) entersAsGeneric(h handover) bool {
	if h.declaration == nil || !ast.IsVariableLike(h.declaration) || h.declaration.Type() == nil {
		return false
	}
	declared := k.Types.ElementOrSelf(k.Types.GetTypeFromTypeNode(h.declaration.Type()))
	return !slices.ContainsFunc(declared.Distributed(), func(t *typing.Type) bool { return !typing.IsGeneric(t) && !typing.IsPrimitive(t) })
}

// isKeptByLibrary reports whether the standard library takes an object as a T, as `push` and `resolve` do. It hands that back to the program.
func (k *Checker) isKeptByLibrary(h handover) bool {
	if h.conversion == nil || h.root().Kind != conversions.Argument {
		return false
	}
	_, parameter := k.Values.To(h.root())
	return h.isStored || k.takesGeneric(parameter)
}

// goesAsGeneric is the same question, about the library call by which an object escapes.
func (k *Checker) goesAsGeneric(u escape.Use) bool {
	operand := slices.IndexFunc(u.Cause.Args, func(in *ir.Instr) bool { return u.Operand != nil && in == u.Operand.Instr })
	if operand < 2 {
		return false
	}
	target, _ := k.Values.Classify(u.Cause, operand)
	_, parameter := k.Values.To(&target)
	return k.takesGeneric(parameter)
}

func (k *Checker) takesGeneric(parameter *ast.Node) bool {
	return k.Types.IsLibrary(parameter) && parameter.Kind == ast.KindParameter && parameter.Type() != nil && k.Types.MentionsTypeParameter(parameter.Type())
}

// isBetweenPackages reports whether a member is read-only and writable just as packages declare it, as `value` is in Vue's
// `ComputedRef` and `Ref`. They know of each other then, and no proof takes the member never to change.
func (k *Checker) isBetweenPackages(d views.Difference) bool {
	own, seen := k.Types.Field(d.From.Type, d.Key), k.Types.Field(d.To.Type, d.Key)
	return ir.IsInDeclarationFile(typing.Declaration(own)) && ir.IsInDeclarationFile(typing.Declaration(seen)) &&
		own.CheckFlags&ast.CheckFlagsMapped == 0 && !k.Views.IsImmutableField(d.From, d.Key)
}

// isUnwritten reports whether the whole program shows that nobody writes a member under its new view.
func (k *Checker) isUnwritten(d views.Difference) bool {
	objects := k.Types.Objects(d.To.Type)
	return !d.Deep && len(objects) > 0 && !slices.ContainsFunc(objects, func(t *typing.Type) bool { return !k.Effects.IsUnwritten(k.Types.Field(t, d.Key)) })
}

// allows reports whether a view lets its holder do what a difference is about.
func (k *Checker) allows(v views.View, d views.Difference) bool {
	if !k.Views.MayWrite(v, d.Key) {
		return false
	}
	switch wanted, seen := k.Views.Member(d.From, d.Key), k.Views.Member(v, d.Key); d.Kind {
	case views.Unfixed:
		return !k.Views.IsFixed(v)
	case views.Unrefined:
		return !views.Implies(seen.Spec, wanted.Spec)
	case views.Wider:
		return !typing.IsTop(seen.Type) && !k.Types.IsTypeAssignableTo(seen.Type, wanted.Type) ||
			seen.Type != nil && seen.Type.Flags()&checker.TypeFlagsUnknown != 0 && d.Key.IsIndex() && d.Path == ""
	}
	return true
}

// isReplaceable reports whether unseen code is taken to replace a member that it sees by a wider type. Nearly every
// subtype narrows some member, so that is not assumed of those that say what sort of object it is, or how it behaves.
func (k *Checker) isReplaceable(h handover, d views.Difference) bool {
	if isSpread := h.conversion != nil && h.conversion.Spread == access.Any; d.Key.IsIndex() && (d.Path == "" || isSpread && d.Path.Len() == 1) {
		return true
	}
	if h.generic && h.conversion == nil {
		return false // the `Ref<A>` of a generic function is that of the generic type it stands for
	}
	t, field := k.Views.Member(d.From, d.Key).Type, k.Types.Field(d.From.Type, d.Key)
	isHidden := field != nil && (checker.GetDeclarationModifierFlagsFromSymbol(field)&ast.ModifierFlagsNonPublicAccessibilityModifier != 0 ||
		checker.IsPrivateIdentifierSymbol(field) || field.Flags&ast.SymbolFlagsAccessor != 0)
	isTag := !d.Key.IsIndex() && t.Flags()&checker.TypeFlagsUnit != 0 || t.Flags()&checker.TypeFlagsNever != 0
	// Nor is it assumed of a package that takes options, or of a component that takes props.
	isForeign := h.conversion != nil && h.root().Kind == conversions.JSX || ir.IsInDeclarationFile(h.declaration) && !k.isKeptByLibrary(h) ||
		slices.ContainsFunc([]*ast.Node{typing.Declaration(field), typing.Declaration(k.Types.Field(d.To.Type, d.Key))}, ir.IsInDeclarationFile)
	return !d.Subtyped && !d.Deep && !isForeign && !isHidden && !isTag && !h.isCast() && !k.Types.TypeHasCallOrConstructSignatures(k.Types.Core(t))
}

func (k *Checker) reportPermission(h handover, d views.Difference, u escape.Use) {
	subject, how, as := h.subject(d), "written", k.Describe(d.To)
	if u.Kind == escape.Escaped {
		how = "kept by code that may write it"
	}
	wanted := k.Views.Written(d.From, d.Key)
	origin := finding.Note(h.declaration, fmt.Sprintf("the type %s comes from here", k.Describe(h.to)))
	var message, help string
	switch {
	case d.Kind == views.Writable:
		what := subject + " is " + finding.AccessWord(d.From)
		if field := k.Types.Field(d.From.Type, d.Key); !d.From.IsImmutable() && field != nil && field.CheckFlags&ast.CheckFlagsReadonly == 0 {
			what = fmt.Sprintf("the field `%s` of %s is read-only", d.Key, subject)
		}
		message, help = fmt.Sprintf("%s, but as %s it is %s", what, as, how), "hand over a copy, or make the receiving type read-only"
	case d.Unlocking:
		message, help = fmt.Sprintf("%s holds objects that may be written%s, but as %s it is given a read-only one", subject, finding.Under(d.Key), as), "store a copy"
	case d.Kind == views.Unfixed, d.Kind == views.Resizable:
		message = fmt.Sprintf("%s has a fixed length, but as %s it may be resized", subject, as)
		help = "hand over a copy, or make the receiving type a `readonly` array"
	case d.Kind == views.Unrefined:
		message = fmt.Sprintf("%s must hold only %s%s, but as %s it loses that refinement and is %s", subject, k.Describe(wanted), finding.Under(d.Key), as, how)
		help, origin = "give the receiving type the same refinement, make it read-only, or hand over a copy", finding.AnnotationNote(wanted.Spec, "the refinement is declared here")
	case u.Kind == escape.Written && u.Write.Deletes:
		message, help = fmt.Sprintf("%s must have `%s`, but as %s that may be deleted", subject, d.Key, as), "hand over a copy, or make the member optional"
	default:
		message = fmt.Sprintf("%s holds only %s%s, but as %s it is %s", subject, k.DescribeType(wanted.Type), finding.Under(d.Key), as, how)
		help = "hand over a copy, or make the wider type read-only"
	}
	k.Fail(ruleOf[d.Kind], h.node, message, help, finding.UseNote(u), origin)
	if d.Kind == views.Writable && k.Enabled(ruleOf[d.Kind]) {
		// The write, or the declaration that lets unseen code write, is at fault for everything that is handed to it.
		cause := finding.UseNote(u).Span
		if member := typing.Declaration(k.Types.Field(d.To.Type, d.Key)); u.Kind == escape.Escaped && member != nil && !ir.IsInDeclarationFile(member) {
			cause = verdict.SpanOf(member)
		} else if u.Kind == escape.Escaped && origin.Span.File != nil {
			cause = origin.Span
		}
		k.Sites[len(k.Sites)-1].Shared.Span = cause
	}
}

// isGivenUp reports whether no reference with the old view remains, so that it promises nothing any more.
func (k *Checker) isGivenUp(h handover, d views.Difference, u escape.Use) bool {
	c := h.conversion
	if c == nil || d.Kind == views.Writable && (k.Views.IsGetter(d.From, d.Key) || k.freezing.IsFrozen(c.Value)) {
		return false
	}
	if first, _ := d.Path.Split(); first != "" && !c.Value.IsLiteral() && k.Views.IsGetter(k.Views.Of(c.Value), first) {
		return false // a getter may give anything, however new its object is
	} else if first == access.Element && c.Spread == "" && !c.Value.IsLiteral() && k.Views.Member(k.Views.Of(c.Value), first).Type == nil && !typing.IsTop(k.Values.TypeOf(c.Value)) {
		return false // and so may an iterator
	}
	// `(card as Mutable<Card>).rank = 1` is how TypeScript lets a still unique object's fields be set.
	if d.Kind == views.Writable && d.Path == "" && u.Kind == escape.Written && c.Kind == conversions.Cast && u.At == u.Cause && ir.Uncast(u.Write.Object) == ir.Uncast(c.Value) {
		return !isCaptured(c.Value) && k.Escape.Check(effects.Ref{Value: c.Value}, u.At, escape.Claim{Kind: escape.Unshared, Unfrozen: true}) == nil
	}
	// An object's own methods and accessors keep the old view for as long as it lives.
	hasCode := func(member *ast.Symbol) bool {
		code := typing.Declaration(member)
		return code != nil && (code.Body() != nil || typing.IsMethod(member) && ast.IsClassLike(code.Parent))
	}
	if (d.Kind == views.Unrefined || u.Kind == escape.Written) && slices.ContainsFunc(k.Types.GetPropertiesOfType(d.From.Type), hasCode) {
		return false
	}
	return k.Escape.Check(effects.Ref{Value: c.Value, Path: d.Path}, h.moment(), escape.Claim{Kind: escape.Moved, Deep: d.Deep, Unfrozen: d.Kind == views.Writable}) == nil
}

// isCaptured reports whether a closure has a value from a variable outside it. It may then run while a callee holds the object.
func isCaptured(v *ir.Value) bool {
	for v = ir.Uncast(v); v.Op == ir.GetField || v.Op == ir.GetIndex; {
		v = ir.Uncast(v.Arg(0))
	}
	return v.Op == ir.Load && v.Var.Owner != v.Graph.Node
}

// checkFrozenValue checks a frozen object that takes a type with members which its own does not have.
func (k *Checker) checkFrozenValue(h handover, from views.View) {
	if from.Type.ObjectFlags()&checker.ObjectFlagsMapped == 0 || h.conversion.Spread != "" || !k.Views.MayWrite(h.to, access.Any) || !k.freezing.IsFrozen(h.conversion.Value) {
		return
	}
	for _, u := range h.uses("", escape.Visible) {
		if u.Kind == escape.Written && k.Types.Field(from.Type, u.Write.Key) == nil && !k.freezing.IsOfCollection(u) {
			k.Fail(verdict.Immutability, h.node, fmt.Sprintf("%s is frozen, but as %s it is written", finding.Quote(h.node), k.Describe(h.to)), "hand over a copy, or make the receiving type read-only", finding.UseNote(u))
			return
		}
	}
}
