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
	to, declaration := k.views.Target(c.Target)
	own := k.types.GetSignatureFromDeclaration(c.Node)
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
		k.checkTimer(h, k.types.OnlySignature(from.Type))
		return
	}
	if from.Type == h.to.Type && h.to.Spec == nil && from.Spec == nil {
		return
	}
	sources := k.types.Objects(from.Type)
	for _, source := range sources {
		overloads := k.types.GetCallSignatures(source)
		if len(overloads) == 0 {
			continue
		}
		if len(overloads) == 1 {
			k.checkTimer(h, overloads[0])
		}
		targets := k.types.Objects(h.to.Type)
		for _, target := range targets {
			signatures := k.types.GetCallSignatures(target)
			isSame := source == target && h.to.Spec == nil && from.Spec == nil
			if len(signatures) == 0 || isSame || len(sources)+len(targets) > 2 && (slices.Contains(targets, source) && source != target || !k.types.IsTypeAssignableTo(source, target)) {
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
		if len(own.TypeParameters())+len(seen.TypeParameters()) == 0 && own.Declaration() != nil && !k.types.IsLibrary(own.Declaration()) && k.standsFor(own, seen) {
			return own
		}
	}
	return nil
}

// checkSignature checks a converted function that has one signature, and is called by another.
func (k *Checker) checkSignature(h handover, own, seen *checker.Signature) {
	value := h.conversion.Value
	functions, open := k.effects.Targets(&effects.Invocation{Site: value, Function: value})
	aligned := own
	if !k.types.IsLibrary(own.Declaration()) && own.Declaration() != seen.Declaration() {
		aligned = k.types.Aligned(own, seen)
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
	if own.Declaration() != nil && !k.types.IsLibrary(own.Declaration()) && own != seen {
		if open || slices.ContainsFunc(functions, func(function *ast.Node) bool {
			return !k.types.IsTypeAssignableTo(k.views.Result(function).Type, k.types.GetVoidType())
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
	if k.views.Annotated && c.Kind == conversions.Argument && k.escape.IsLibraryCall(c.User) {
		calls := k.escape.Operation(c.User).Calls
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
			k.checkParameter(s, i, parameter, k.views.Declared(parameter))
		} else if list := k.values.Declared(parameter); k.types.IsArrayType(list) {
			item := views.View{Type: k.types.Element(list, -1)}
			for position := i; position < max(len(signature.Parameters()), i+1) && !typing.IsTop(item.Type) && !typing.IsGeneric(item.Type); position++ {
				k.checkParameter(s, position, parameter, item)
			}
		}
	}
	if !s.followed {
		k.checkRest(s.site, s.function, signature)
	}
	if given, own := signature.ThisParameter(), k.types.GetSignatureFromDeclaration(s.function).ThisParameter(); given != nil && own != nil && s.function.Body() != nil {
		taken := views.View{Type: k.types.GetTypeOfSymbol(own)}
		uses := func(p access.Path, mode escape.Mode) []escape.Use { return k.escape.ReceiverUses(s.function, p, mode) }
		k.checkDifferences(handover{node: s.site, to: taken, declaration: own.ValueDeclaration, uses: uses}, k.views.Compare(views.View{Type: k.types.GetTypeOfSymbol(given)}, taken))
	}
	if s.function.Type() != nil || s.site != s.function || ast.IsClassLike(s.function.Parent) {
		result := views.View{Type: k.types.GetReturnTypeOfSignature(signature)}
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
		given = k.views.PassedBy(s.caller, position)
	} else if t := s.expected.Spec; t != nil && t.Function != nil && position < len(t.Function.Params) {
		given.Spec = t.Function.Params[position].Type
	}
	given.Type = k.types.GetTypeAtPosition(s.seen, position)
	if parameters := ir.Parameters(s.function); position < len(parameters) && parameters[position].Initializer() != nil {
		given.Type = k.types.GetUnionType(slices.DeleteFunc(slices.Clone(given.Type.Distributed()), func(t *typing.Type) bool {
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
			return k.escape.ParameterUses(function, position, p, mode, s.caller == nil)
		case s.site == function || mode&escape.Visible != 0:
			return nil
		}
		return []escape.Use{{Kind: escape.Escaped, View: k.views.At(taken, p)}}
	}}
	if s.site == function {
		h.node = parameter.Name()
	}
	isFixed := len(function.TypeParameters())+len(signature.TypeParameters()) == 0 || parameter.Type() != nil && !k.types.MentionsTypeParameter(parameter.Type())
	if !s.held && isFixed && k.isBivariant(function, signature) && k.views.IsNarrower(taken.Type, given.Type) {
		wide := k.DescribeType(given.Type)
		k.Fail(verdict.Variance, h.node,
			fmt.Sprintf("the parameter %s takes only %s, but callers of the wider type may pass any %s", finding.Quote(parameter.Name()), k.DescribeType(taken.Type), wide),
			"accept "+wide+", and test the argument in the body", finding.Note(signature.Declaration(), "callers go by this signature"))
	}
	differences := slices.DeleteFunc(slices.Clone(k.compareUnder(given, taken, signature, k.types.GetSignatureFromDeclaration(function))), func(d views.Difference) bool {
		// The prover checks a parameter's refinements against the function type's.
		return d.Kind == views.Bivariant && (d.Deep || function.Body() == nil) || d.Kind == views.Refined || d.Kind == views.Unique && given.Access() == rtype.Unique ||
			k.isInstantiated(s, position, d) || k.isRenamed(s, d)
	})
	for i, d := range differences {
		differences[i].Subtyped = d.Subtyped || d.Kind == views.Bivariant // only the calls in sight count
	}
	if taken.Spec.MentionsLength() && function.Body() != nil && given.Access() != rtype.Unique && !given.IsImmutable() &&
		!k.views.IsFixed(given) && !ast.IsClassElement(function) && k.parameterGets(function, position, escape.Fixed) {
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
	position := slices.Index(s.seen.TypeParameters(), k.views.Member(d.From, d.Key).Type)
	return position >= 0 && position == slices.Index(k.types.GetSignatureFromDeclaration(s.function).TypeParameters(), k.views.Member(d.To, d.Key).Type)
}

// isInstantiated reports whether a difference only arises because a generic function calls the elements of a list T.
// The function cannot make up a T, so it is enough that those in its other arguments fit the list.
func (k *Checker) isInstantiated(s substitution, position int, d views.Difference) bool {
	if d.Kind != views.Wider && d.Kind != views.Unrefined || d.Path != "" || k.types.Container(d.To.Type) != typing.List {
		return false
	}
	variable, wanted := k.views.Member(d.To, access.Element).Type, k.views.Member(d.From, d.Key)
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
		given, taken := k.given(s, i), k.values.Declared(parameter)
		if i == position || typing.IsPrimitive(taken) {
			continue
		}
		if k.types.Container(taken) == typing.List && !ir.IsRest(parameter) {
			given, taken = k.views.Member(given, access.Element), k.views.Member(views.View{Type: taken}, access.Element).Type
		}
		if taken != variable && !taken.IsTypeParameter() ||
			taken == variable && (given.Type == nil || !k.types.IsTypeAssignableTo(given.Type, wanted.Type) || !views.Implies(given.Spec, wanted.Spec)) {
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
	if member := k.types.Field(d.From.Type, d.Key); k.views.IsBuiltIn(member) {
		k.checkHeldBuiltIn(h, d, typing.Declaration(member))
		if seen := k.types.OnlySignature(k.views.Member(d.To, d.Key).Type); seen != nil {
			if own := k.types.Answering(k.types.GetCallSignatures(k.types.GetTypeOfSymbol(member)), seen); own != nil {
				k.checkWidenedResult(h, d.Path+access.PathOf(d.Key), own, seen)
			}
		}
		return
	}
	own, seen, p := k.types.OnlySignature(k.views.Member(d.From, d.Key).Type), k.types.OnlySignature(k.views.Member(d.To, d.Key).Type), d.Path+access.PathOf(d.Key)
	if d.IsOverride {
		k.checkWidenedResult(h, p, k.types.Aligned(own, seen), seen)
	} else if own != nil && seen == nil {
		k.checkUnbound(h, p, own.Declaration())
	} else if own != nil {
		aligned := own
		if own.Declaration() != seen.Declaration() {
			aligned = k.types.Aligned(own, seen)
		}
		k.checkArity(h, p, aligned, seen)
		k.checkAssertion(h, p, own, seen)
		k.checkWidenedResult(h, p, aligned, seen)
		k.checkUnbound(h, p, own.Declaration())
		k.checkThisParameter(h.node, own, seen, d.From.Type)
		k.checkReinstantiated(h, p, own, seen)
		if k.views.Receiver(seen.Declaration()) == rtype.ReadOnly {
			k.checkHiddenWriter(h, d, d.Key, false)
		}
		if function := own.Declaration(); function != nil && function.Body() != nil && k.hasDeclaredParameters(own) && len(own.TypeParameters()) == 0 {
			expected := k.views.Member(d.To, d.Key)
			if expected.Spec == nil && k.views.Annotated && typing.IsMethod(k.types.Field(d.To.Type, d.Key)) {
				expected.Spec = &rtype.Type{Function: k.views.Signature(seen.Declaration())}
			}
			k.checkSubstitution(substitution{site: h.node, function: function, seen: seen, expected: expected, declaration: seen.Declaration(), held: true})
		}
	}
}

// hasDeclaredParameters reports whether a signature takes the types that its declaration writes, with no type argument put into them.
func (k *Checker) hasDeclaredParameters(signature *checker.Signature) bool {
	return signature.Target() == nil || slices.EqualFunc(signature.Parameters(), k.types.GetSignatureFromDeclaration(signature.Declaration()).Parameters(), func(a, b *ast.Symbol) bool {
		return k.types.GetTypeOfSymbol(a) == k.types.GetTypeOfSymbol(b)
	})
}

// checkReinstantiated checks the lists that a `Sink<Animal>` is given as a `Sink<Dog>`. Its code is not known, and may put a cat in one.
func (k *Checker) checkReinstantiated(h handover, p access.Path, own, seen *checker.Signature) {
	if own.Declaration() == nil || own.Declaration().Body() != nil || own.Declaration() != seen.Declaration() && ir.IsInDeclarationFile(own.Declaration()) || len(own.TypeParameters()) > 0 {
		return
	}
	for i := range own.Parameters() {
		if !k.views.TakesWiderList(own, seen, i) {
			continue
		}
		for _, u := range callsOf(h, p) {
			if u.Call.IsDirect() && i < len(u.Cause.Arguments()) && k.escape.Check(effects.Ref{Value: u.Cause.Arg(i + 2)}, u.Cause, escape.Claim{Kind: escape.Moved}) != nil {
				k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s takes a %s, which it may write, but through its new type it is given a %s", finding.DescribePart(h.node, views.Difference{Path: p}),
					k.DescribeType(k.types.GetTypeAtPosition(own, i)), k.DescribeType(k.types.GetTypeAtPosition(seen, i))),
					"make the parameter a `readonly` array, or hand over a copy", finding.Note(finding.SyntaxOf(u.Cause, u.Cause.Arg(i+2)), "it is called with this"))
				return
			}
		}
	}
}

// compareUnder compares a view in one signature with a view in another. Two generic ones may only name their type parameters apart.
func (k *Checker) compareUnder(from, to views.View, source, target *checker.Signature) []views.Difference {
	if from.Spec.IsPlain() && to.Spec.IsPlain() && source != nil && target != nil && k.types.IsRenaming(source, target, from.Type, to.Type) {
		return nil
	}
	return k.views.Compare(from, to)
}

// checkGenericValue checks a generic function that is taken for one with the types filled in, as in `rows.map(copy)`.
func (k *Checker) checkGenericValue(h handover, own, seen *checker.Signature) {
	for _, chosen := range k.types.BoundedIn(own, seen) {
		if typing.IsAny(chosen.Argument) && !k.types.IsOpaque(chosen.Bound) && !h.isCast() {
			k.Fail(verdict.Any, h.node, fmt.Sprintf("%s is given `any` for %s, which it takes for %s", finding.Quote(h.node), k.DescribeType(chosen.Parameter), k.DescribeType(chosen.Bound)),
				"call it in an arrow function, after a test")
		}
	}
	if generic := presumptions.ImplementationOf(own.Declaration()); generic != nil && len(seen.TypeParameters()) == 0 && len(k.generics.Of(generic)) > 0 {
		k.instances.Check(h.node, generic, k.types.InstanceOf(k.types.GetSignatureFromDeclaration(generic), seen), true)
	}
}
