package aliasing

import (
	"cmp"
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
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// substitution is a function's standing in for a function type, through which it will be called.
type substitution struct {
	// site is where findings stand. If that is the function itself, they stand at its parameters.
	site *ast.Node
	// function is its declaration, or that of its signature if its code is not known.
	function *ast.Node
	// seen is the signature that callers go by, and expected the view of its type.
	seen     *checker.Signature
	expected views.View
	// declaration gives the expected type.
	declaration *ast.Node
	// caller is the library's call of it, if it is a callback there.
	caller *effects.Invocation
	// held says that it is a member of what is converted. Whether it takes less is then judged by its calls.
	held bool
	// followed says that all its calls through the new type are in sight, and have been checked.
	followed bool
}

func (k *Checker) checkClosure(h handover) {
	c := *h.conversion
	if c.Inferred {
		return
	}
	to, declaration := k.Views.Target(c.Target)
	own := k.Types.GetSignatureFromDeclaration(c.Node)
	h.to, h.declaration = to, declaration
	k.checkTimer(h, own)
	for _, seen := range k.signaturesSeen(to.Type) {
		k.checkOverloadRefinements(c.Node, c.Node, to.Type, seen)
		k.checkArity(h, "", own, seen)
		k.checkAssertion(h, "", own, seen)
		k.checkWidenedResult(h, "", own, seen)
		if own.ThisParameter() != nil && seen.ThisParameter() == nil {
			k.checkUnbound(h, "", c.Node)
			k.checkThisParameter(cmp.Or(c.Node.Name(), c.Node), own, seen, k.holderOf(&c))
		}
		k.checkSubstitution(substitution{site: c.Node, function: c.Node, seen: seen, expected: to, declaration: declaration, caller: k.libraryCaller(c)})
	}
}

// checkFunctionValue checks the conversion of a function that is written elsewhere. Either type may be a union, or overloaded.
func (k *Checker) checkFunctionValue(h handover, from views.View) {
	if typing.IsGeneric(from.Type) {
		k.checkTimer(h, k.Types.OnlySignature(from.Type))
		return
	}
	if from.Type == h.to.Type && h.to.Spec == nil && from.Spec == nil {
		return
	}
	sources := k.Types.Objects(from.Type)
	for _, source := range sources {
		overloads := k.Types.GetCallSignatures(source)
		if len(overloads) == 0 {
			continue
		}
		if len(overloads) == 1 {
			k.checkTimer(h, overloads[0])
		}
		targets := k.Types.Objects(h.to.Type)
		for _, target := range targets {
			signatures := k.Types.GetCallSignatures(target)
			isSame := source == target && h.to.Spec == nil && from.Spec == nil
			if len(signatures) == 0 || isSame || len(sources)+len(targets) > 2 && (slices.Contains(targets, source) && source != target || !k.Types.IsTypeAssignableTo(source, target)) {
				continue
			}
			if len(overloads) > 1 && len(signatures) == 1 {
				k.checkHiddenOverloads(h, overloads, signatures[0])
			}
			for _, seen := range signatures {
				if own := k.answering(overloads, seen, len(signatures) > 1); own != nil {
					k.checkSignature(h, own, seen)
				}
			}
		}
	}
}

// answering returns the overload that calls by another signature reach, or nil if there is nothing to compare.
func (k *Checker) answering(overloads []*checker.Signature, seen *checker.Signature, isOverload bool) *checker.Signature {
	if len(overloads) == 1 && !isOverload {
		return overloads[0]
	}
	if slices.Contains(overloads, seen) {
		return nil
	}
	// checkGenericOverloads answers for the generic ones.
	for _, own := range overloads {
		if len(own.TypeParameters())+len(seen.TypeParameters()) == 0 && own.Declaration() != nil && !k.Types.IsLibrary(own.Declaration()) && k.standsFor(own, seen) {
			return own
		}
	}
	return nil
}

// checkSignature checks a converted function that has one signature, and is called by another.
func (k *Checker) checkSignature(h handover, own, seen *checker.Signature) {
	value := h.conversion.Value
	functions, open := k.Effects.Targets(&effects.Invocation{Site: value, Function: value})
	aligned := own
	if !k.Types.IsLibrary(own.Declaration()) && own.Declaration() != seen.Declaration() {
		aligned = k.Types.Aligned(own, seen)
	}
	k.checkArity(h, "", aligned, seen)
	if h.node.Kind != ast.KindCallExpression {
		k.checkGenericValue(h, own, seen)
	}
	k.checkAssertion(h, "", own, seen)
	k.checkListingValue(h, own, seen)
	if own.ThisParameter() != nil {
		k.checkThisParameter(h.node, own, seen, k.holderOf(h.conversion))
	}
	k.checkWidenedResult(h, "", aligned, seen)
	if own.Declaration() != nil && !k.Types.IsLibrary(own.Declaration()) && own != seen {
		if open || slices.ContainsFunc(functions, func(function *ast.Node) bool {
			return !k.Types.IsTypeAssignableTo(k.Views.Result(function).Type, k.Types.GetVoidType())
		}) {
			k.checkVoid(*h.conversion, own, seen)
		}
		if open {
			functions = []*ast.Node{own.Declaration()}
		}
	}
	followed := h.call() != nil && views.RelaxesParameters(own, seen) && k.isOnlyCalledInSight(h)
	for _, function := range functions {
		k.checkOverloadRefinements(h.node, function, h.to.Type, seen)
		k.checkSubstitution(substitution{site: h.node, function: function, seen: seen, expected: h.to, declaration: h.declaration, caller: k.libraryCaller(*h.conversion), followed: followed})
		if own.ThisParameter() != nil {
			k.checkUnbound(h, "", function)
		}
	}
}

// libraryCaller returns the invocation of a converted function by the library member that it is passed to, if annotations can matter.
func (k *Checker) libraryCaller(c conversions.Conversion) *effects.Invocation {
	if k.Views.Annotated && c.Kind == conversions.Argument && k.Escape.IsLibraryCall(c.User) {
		calls := k.Escape.Operation(c.User).Calls
		if i := slices.IndexFunc(calls, func(call effects.Invocation) bool { return call.Function == c.Value }); i >= 0 {
			return &calls[i]
		}
	}
	return nil
}

func (k *Checker) checkSubstitution(s substitution) {
	signature := s.seen
	for i, parameter := range ir.Parameters(s.function) {
		if i >= len(signature.Parameters()) && !signature.HasRestParameter() {
			break
		}
		if !ir.IsRest(parameter) {
			k.checkParameter(s, i, parameter, k.Views.Declared(parameter))
		} else if list := k.Values.Declared(parameter); k.Types.IsArrayType(list) {
			item := views.View{Type: k.Types.Element(list, -1)}
			for position := i; position < max(len(signature.Parameters()), i+1) && !typing.IsTop(item.Type) && !typing.IsGeneric(item.Type); position++ {
				k.checkParameter(s, position, parameter, item)
			}
		} else if checker.IsTupleType(list) && !typing.IsGeneric(list) {
			for j := 0; j < len(k.Types.GetTypeArguments(list)) && (i+j < len(signature.Parameters()) || signature.HasRestParameter()); j++ {
				k.checkParameter(s, i+j, parameter, views.View{Type: k.Types.GetTypeAtPosition(k.Types.GetSignatureFromDeclaration(s.function), i+j)})
			}
		}
	}
	if !s.followed {
		k.checkRest(s.site, s.function, signature)
	}
	if given, own := signature.ThisParameter(), k.Types.GetSignatureFromDeclaration(s.function).ThisParameter(); given != nil && own != nil && s.function.Body() != nil {
		taken := views.View{Type: k.Types.GetTypeOfSymbol(own)}
		uses := func(p access.Path, mode escape.Mode) []escape.Use { return k.Escape.ReceiverUses(s.function, p, mode) }
		k.checkDifferences(handover{node: s.site, to: taken, declaration: own.ValueDeclaration, uses: uses}, k.Views.Compare(views.View{Type: k.Types.GetTypeOfSymbol(given)}, taken))
	}
	if s.function.Type() != nil || s.site != s.function || ast.IsClassLike(s.function.Parent) {
		result := views.View{Type: k.Types.GetReturnTypeOfSignature(signature)}
		if s.expected.Spec != nil && s.expected.Spec.Function != nil {
			result.Spec = s.expected.Spec.Function.Result
		}
		k.checkResult(s, result.Awaited())
	}
}

// given returns how the callers of the function type see what they pass at a position.
func (k *Checker) given(s substitution, position int) views.View {
	var given views.View
	if s.caller != nil {
		given = k.Views.PassedBy(s.caller, position)
	} else if t := s.expected.Spec; t != nil && t.Function != nil && position < len(t.Function.Params) {
		given.Spec = t.Function.Params[position].Type
	}
	given.Type = k.Types.GetTypeAtPosition(s.seen, position)
	if parameters := ir.Parameters(s.function); position < len(parameters) && parameters[position].Initializer() != nil {
		given.Type = k.Types.GetUnionType(slices.DeleteFunc(slices.Clone(given.Type.Distributed()), func(t *typing.Type) bool {
			return t.Flags()&checker.TypeFlagsUndefined != 0
		}))
	}
	return given
}

func (k *Checker) checkParameter(s substitution, position int, parameter *ast.Node, taken views.View) {
	signature, given, function := s.seen, k.given(s, position), s.function
	h := handover{node: s.site, to: taken, declaration: parameter, uses: func(p access.Path, mode escape.Mode) []escape.Use {
		switch {
		case function.Body() != nil:
			return k.Escape.ParameterUses(function, position, p, mode, s.caller == nil)
		case s.site == function || mode&escape.Visible != 0:
			return nil
		}
		return []escape.Use{{Kind: escape.Escaped, View: k.Views.At(taken, p)}}
	}}
	if s.site == function {
		h.node = parameter.Name()
	}
	isFixed := len(function.TypeParameters())+len(signature.TypeParameters()) == 0 || parameter.Type() != nil && !k.Types.MentionsTypeParameter(parameter.Type())
	if !s.held && isFixed && k.isBivariant(function, signature) && k.Views.IsNarrower(taken.Type, given.Type) {
		wide := k.DescribeType(given.Type)
		k.Fail(verdict.Variance, h.node,
			fmt.Sprintf("the parameter %s takes only %s, but callers of the wider type may pass any %s", finding.Quote(parameter.Name()), k.DescribeType(taken.Type), wide),
			"accept "+wide+", and test the argument in the body", finding.Note(signature.Declaration(), "callers go by this signature"))
	}
	differences := slices.DeleteFunc(slices.Clone(k.compareUnder(given, taken, signature, k.Types.GetSignatureFromDeclaration(function))), func(d views.Difference) bool {
		// The prover checks a parameter's refinements against the function type's.
		return d.Kind == views.Bivariant && (d.Deep || function.Body() == nil) || d.Kind == views.Refined || d.Kind == views.Unique && given.Access() == rtype.Unique ||
			k.isInstantiated(s, position, d) || k.isRenamed(s, d)
	})
	for i, d := range differences {
		differences[i].Subtyped = d.Subtyped || d.Kind == views.Bivariant // only the calls in sight count
	}
	if taken.Spec.MentionsLength() && function.Body() != nil && given.Access() != rtype.Unique && !given.IsImmutable() &&
		!k.Views.IsFixed(given) && !ast.IsClassElement(function) && k.parameterGets(function, position, escape.Fixed) {
		differences = append(differences, views.Difference{Kind: views.Fixed, Key: access.Any, From: given, To: taken})
	}
	h.generic = len(function.TypeParameters()) > 0
	k.checkDifferences(h, differences)
}

// isBivariant reports whether tsc lets a function's parameters be narrower than the signature's.
func (k *Checker) isBivariant(function *ast.Node, expected *checker.Signature) bool {
	isMethod := func(node *ast.Node) bool {
		return node != nil && (node.Kind == ast.KindMethodDeclaration || node.Kind == ast.KindMethodSignature)
	}
	return k.Enabled(verdict.Variance) && (!k.strictFunctions || isMethod(function) || isMethod(expected.Declaration()))
}

// isRenamed reports whether a difference is only between the A of a generic function and the A, in the same place, of the generic type that it stands for.
func (k *Checker) isRenamed(s substitution, d views.Difference) bool {
	if d.Kind != views.Wider {
		return false
	}
	position := slices.Index(s.seen.TypeParameters(), k.Views.Member(d.From, d.Key).Type)
	return position >= 0 && position == slices.Index(k.Types.GetSignatureFromDeclaration(s.function).TypeParameters(), k.Views.Member(d.To, d.Key).Type)
}

// isInstantiated reports whether a difference only arises because a generic function calls the elements of a list T.
// The function cannot make up a T, so it is enough that those in its other arguments fit the list.
func (k *Checker) isInstantiated(s substitution, position int, d views.Difference) bool {
	if d.Kind != views.Wider && d.Kind != views.Unrefined || d.Path != "" || k.Types.Container(d.To.Type) != typing.List {
		return false
	}
	variable, wanted := k.Views.Member(d.To, access.Element).Type, k.Views.Member(d.From, d.Key)
	declaration := typing.Declaration(variable.Symbol())
	// A bound that mentions T is one more source of it.
	isBounded := func(other *ast.Node) bool {
		return other != declaration && other.AsTypeParameterDeclaration().Constraint != nil
	}
	if !variable.IsTypeParameter() || !slices.Contains(s.function.TypeParameters(), declaration) || slices.ContainsFunc(s.function.TypeParameters(), isBounded) ||
		len(ir.Parameters(s.function)) != len(s.function.Parameters()) {
		return false
	}
	for i, parameter := range ir.Parameters(s.function) {
		given, taken := k.given(s, i), k.Values.Declared(parameter)
		if i == position || typing.IsPrimitive(taken) {
			continue
		}
		if k.Types.Container(taken) == typing.List && !ir.IsRest(parameter) {
			given, taken = k.Views.Member(given, access.Element), k.Views.Member(views.View{Type: taken}, access.Element).Type
		}
		if taken != variable && !taken.IsTypeParameter() ||
			taken == variable && (given.Type == nil || !k.Types.IsTypeAssignableTo(given.Type, wanted.Type) || !views.Implies(given.Spec, wanted.Spec)) {
			return false
		}
	}
	return true
}

// checkHeldFunction checks the calls of a function that a converted object holds.
func (k *Checker) checkHeldFunction(h handover, d views.Difference) {
	if d.Deep {
		k.checkDeepResult(h, d)
		return
	}
	if k.checkLostMethod(h, d); h.isCast() {
		return
	}
	if member := k.Types.Field(d.From.Type, d.Key); k.Views.IsBuiltIn(member) {
		k.checkHeldBuiltIn(h, d, typing.Declaration(member))
		if seen := k.Types.OnlySignature(k.Views.Member(d.To, d.Key).Type); seen != nil {
			if own := k.Types.Answering(k.Types.GetCallSignatures(k.Types.GetTypeOfSymbol(member)), seen); own != nil {
				k.checkWidenedResult(h, d.Path+access.PathOf(d.Key), own, seen)
			}
		}
		return
	}
	own, seen, p := k.Types.OnlySignature(k.Views.Member(d.From, d.Key).Type), k.Types.OnlySignature(k.Views.Member(d.To, d.Key).Type), d.Path+access.PathOf(d.Key)
	if d.IsOverride {
		k.checkWidenedResult(h, p, k.Types.Aligned(own, seen), seen)
	} else if own != nil && seen == nil {
		k.checkUnbound(h, p, own.Declaration())
	} else if own != nil {
		aligned := own
		if own.Declaration() != seen.Declaration() {
			aligned = k.Types.Aligned(own, seen)
		}
		k.checkArity(h, p, aligned, seen)
		k.checkAssertion(h, p, own, seen)
		k.checkWidenedResult(h, p, aligned, seen)
		k.checkUnbound(h, p, own.Declaration())
		k.checkThisParameter(h.node, own, seen, d.From.Type)
		k.checkReinstantiated(h, p, own, seen)
		if k.Views.Receiver(seen.Declaration()) == rtype.ReadOnly {
			k.checkHiddenWriter(h, d, d.Key, false)
		}
		if function := own.Declaration(); function != nil && function.Body() != nil && k.hasDeclaredParameters(own) && len(own.TypeParameters()) == 0 {
			expected := k.Views.Member(d.To, d.Key)
			if expected.Spec == nil && k.Views.Annotated && typing.IsMethod(k.Types.Field(d.To.Type, d.Key)) {
				expected.Spec = &rtype.Type{Function: k.Views.Signature(seen.Declaration())}
			}
			k.checkSubstitution(substitution{site: h.node, function: function, seen: seen, expected: expected, declaration: seen.Declaration(), held: true})
		}
	}
}

// hasDeclaredParameters reports whether a signature takes the types that its declaration writes, with no type argument put into them.
func (k *Checker) hasDeclaredParameters(signature *checker.Signature) bool {
	return signature.Target() == nil || slices.EqualFunc(signature.Parameters(), k.Types.GetSignatureFromDeclaration(signature.Declaration()).Parameters(), func(a, b *ast.Symbol) bool {
		return k.Types.GetTypeOfSymbol(a) == k.Types.GetTypeOfSymbol(b)
	})
}

// checkReinstantiated checks the lists that a `Sink<Animal>` is given as a `Sink<Dog>`. Its code is not known, and may put a cat in one.
func (k *Checker) checkReinstantiated(h handover, p access.Path, own, seen *checker.Signature) {
	if own.Declaration() == nil || own.Declaration().Body() != nil || own.Declaration() != seen.Declaration() && ir.IsInDeclarationFile(own.Declaration()) || len(own.TypeParameters()) > 0 {
		return
	}
	for i := range own.Parameters() {
		if !k.Views.TakesWiderList(own, seen, i) {
			continue
		}
		for _, u := range callsOf(h, p) {
			if u.Call.IsDirect() && i < len(u.Cause.Arguments()) && k.Escape.Check(effects.Ref{Value: u.Cause.Arg(i + 2)}, u.Cause, escape.Claim{Kind: escape.Moved}) != nil {
				k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s takes a %s, which it may write, but through its new type it is given a %s", finding.DescribePart(h.node, views.Difference{Path: p}),
					k.DescribeType(k.Types.GetTypeAtPosition(own, i)), k.DescribeType(k.Types.GetTypeAtPosition(seen, i))),
					"make the parameter a `readonly` array, or hand over a copy", finding.Note(finding.SyntaxOf(u.Cause, u.Cause.Arg(i+2)), "it is called with this"))
				return
			}
		}
	}
}

// compareUnder compares a view in one signature with a view in another. Two generic ones may only name their type parameters apart.
func (k *Checker) compareUnder(from, to views.View, source, target *checker.Signature) []views.Difference {
	if from.Spec.IsPlain() && to.Spec.IsPlain() && source != nil && target != nil && k.Types.IsRenaming(source, target, from.Type, to.Type) {
		return nil
	}
	return k.Views.Compare(from, to)
}

// checkGenericValue checks a generic function that is taken for one with the types filled in, as in `rows.map(copy)`.
func (k *Checker) checkGenericValue(h handover, own, seen *checker.Signature) {
	for _, chosen := range k.Types.BoundedIn(own, seen) {
		if typing.IsAny(chosen.Argument) && !k.Types.IsOpaque(chosen.Bound) && !h.isCast() {
			k.Fail(verdict.Any, h.node, fmt.Sprintf("%s is given `any` for %s, which it takes for %s", finding.Quote(h.node), k.DescribeType(chosen.Parameter), k.DescribeType(chosen.Bound)),
				"call it in an arrow function, after a test")
		}
	}
	if generic := presumptions.ImplementationOf(own.Declaration()); generic != nil && len(seen.TypeParameters()) == 0 && len(k.generics.Of(generic)) > 0 {
		k.instances.Check(h.node, generic, k.Types.InstanceOf(k.Types.GetSignatureFromDeclaration(generic), seen), true)
	}
}
