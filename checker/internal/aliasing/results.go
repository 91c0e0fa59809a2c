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
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkResult checks what a function returns against what the callers of a function type take it for.
// The `return` statements are checked against its own result type.
func (k *Checker) checkResult(s substitution, to views.View) {
	own, site := k.Views.Result(s.function), s.site
	if views.IsThis(own.Type) {
		return // the caller has that reference already
	}
	if site == s.function && site.Name() != nil {
		site = site.Name()
	}
	for _, d := range k.compareUnder(own, to, k.Types.GetSignatureFromDeclaration(s.function), k.Types.OnlySignature(s.expected.Type)) {
		claim, problem := escape.Claim{Kind: escape.Moved, Deep: d.Deep}, "its result may be shared"
		switch {
		case d.Kind == views.Immutable:
			claim = escape.Claim{Kind: escape.Unwritten, Key: d.Key, Deep: d.Deep}
		case d.Kind == views.Unique && own.Access() != rtype.Unique:
		case d.Kind == views.Writable && k.Views.MayWrite(d.To, d.Key) && !isOwnTypeParameter(s.function, own.Type):
			problem, claim.Unfrozen = "its result is read-only", true
		case d.Kind == views.Unrefined && k.Views.MayWrite(d.To, d.Key) && !k.Types.IsLibrary(s.declaration):
			problem = "its result would lose a refinement"
		case d.Kind == views.Wider && d.Path == "" && d.Key.IsIndex() && s.site == s.function && ast.IsClassLike(s.function.Parent) && s.function.Body() != nil &&
			!ir.IsInDeclarationFile(s.declaration) && !typing.IsTop(k.Views.Member(d.To, d.Key).Type):
			problem = "its result holds only " + k.Describe(k.Views.Member(d.From, d.Key)) + ", and may be shared"
		case d.Kind == views.Uncompared:
			k.reportUncompared(site, d)
			return
		default:
			continue
		}
		if cause, holds := k.returnsOnly(s.function, d.Path, claim); !holds {
			k.Fail(ruleOf[d.Kind], site, fmt.Sprintf("%s is taken to return %s, but %s", finding.Quote(site), k.Describe(to), problem),
				"have it return a fresh copy, or make the two result types agree", cause, finding.Note(s.declaration, "callers go by this declaration"))
			return
		}
	}
}

// returnsOnly reports whether a claim holds of all that a function, which may be nil, returns. If not, it may say why.
func (k *Checker) returnsOnly(function *ast.Node, p access.Path, claim escape.Claim) (cause verdict.Note, holds bool) {
	if function == nil || function.Body() == nil {
		return cause, false
	}
	for _, exit := range k.Escape.Exits(function) {
		if found := k.Escape.Check(effects.Ref{Value: exit.Arg(0), Path: p}, exit, claim); found != nil {
			return finding.ObstacleNote(found), false
		}
	}
	return cause, true
}

// maxResults bounds a chain of calls, each of what the last one gave.
const maxResults = 16

// checkWidenedResult follows what the function at a path returns, where it is seen as `() => Animal[]` and gives a `Dog[]`.
// The result may be or hold a function again.
func (k *Checker) checkWidenedResult(h handover, p access.Path, own, seen *checker.Signature) {
	k.checkCallbackArguments(h, p, own, seen)
	if !k.Enabled(verdict.Variance) || p == "" && h.conversion != nil && h.conversion.Spread != "" || !k.Views.ChangesResult(own, seen) {
		return
	}
	// Between two instances of one declaration, only what is done with a result counts, and comparing them costs more than finding that.
	if own.Declaration() == seen.Declaration() && len(callsOf(h, p)) == 0 {
		return
	}
	// Types that lead back to themselves have no last result.
	if len(h.results) >= views.MaxDepth && (len(h.results) == maxResults || slices.Contains(h.results, seen) || len(callsOf(h, p)) == 0) {
		return
	}
	from, to := views.View{Type: k.Types.GetReturnTypeOfSignature(own)}, views.View{Type: k.Types.GetReturnTypeOfSignature(seen)}
	isConstruction := slices.ContainsFunc(k.Types.Objects(h.to.Type), func(t *typing.Type) bool { return slices.Contains(k.Types.GetConstructSignatures(t), seen) })
	result := h
	result.to, result.results = to, append(slices.Clip(h.results), seen)
	result.uses = func(inner access.Path, mode escape.Mode) (uses []escape.Use) {
		for _, call := range callsOf(h, p) {
			if call.Cause.Op == ir.New && call.Call.IsDirect() {
				uses = append(uses, k.Escape.Uses(call.Cause, inner, mode)...)
			}
			for _, place := range call.Call.Results {
				uses = append(uses, k.Escape.Uses(place.Value, place.Path+inner, mode)...)
			}
		}
		return uses
	}
	if given, taken := k.Types.OnlySignature(k.Types.Core(from.Type)), k.Types.OnlySignature(k.Types.Core(to.Type)); given != nil && taken != nil {
		k.checkArity(result, "", given, taken)
		k.checkWidenedResult(result, "", given, taken)
		return
	}
	for _, d := range k.Views.Compare(from, to) {
		switch d.Kind {
		case views.Missing, views.Misread, views.Unsettable, views.Unrelated:
			// A package that declares both function types is taken at its word.
			if own.Declaration() != seen.Declaration() && (!ir.IsInDeclarationFile(own.Declaration()) || !ir.IsInDeclarationFile(seen.Declaration())) {
				k.checkDifferences(result, []views.Difference{d})
			}
		case views.Retyped, views.Bivariant:
			if !d.Deep || d.Kind != views.Bivariant {
				k.checkDifferences(result, []views.Difference{d})
			}
		case views.Erased:
			if _, isFresh := k.returnsFresh(own, d); !isFresh {
				k.checkErased(handover{node: h.node, to: to, declaration: h.declaration, uses: result.uses, results: result.results}, d)
			}
		case views.Wider, views.Deletable, views.Resizable, views.Writable:
			if d.Kind == views.Writable && own.Declaration() != nil && !isConstruction {
				continue // checkResult has a function's
			}
			var mode escape.Mode
			if d.Deep {
				mode = escape.Deep
			}
			uses := result.uses(d.Path, mode)
			i := slices.IndexFunc(uses, func(u escape.Use) bool { return u.Kind == escape.Written && k.breaks(handover{}, d, u) })
			if i < 0 {
				continue
			}
			if cause, isFresh := k.returnsFresh(own, d); !isFresh {
				k.Fail(verdict.Variance, h.node, fmt.Sprintf("the result of %s holds only %s%s, but as %s it is written", finding.DescribePart(h.node, views.Difference{Path: p}),
					k.Describe(k.Views.Member(d.From, d.Key)), finding.Under(d.Key), k.Describe(d.To)), "have it return a copy, or make the wider result read-only", finding.UseNote(uses[i]), cause)
				return
			}
		}
	}
}

// checkCallbackArguments checks what the function at a path hands to its callbacks, which through its new type may take that for less.
func (k *Checker) checkCallbackArguments(h handover, p access.Path, own, seen *checker.Signature) {
	if !k.Enabled(verdict.Variance) || p == "" && h.conversion != nil && h.conversion.Spread != "" {
		return
	}
	for position, at := range k.Views.WidenedCallbacks(own, seen) {
		given := views.View{Type: k.Types.GetTypeAtPosition(k.Types.OnlySignature(k.Types.GetTypeAtPosition(own, position)), at)}
		taken := views.View{Type: k.Types.GetTypeAtPosition(k.Types.OnlySignature(k.Types.GetTypeAtPosition(seen, position)), at)}
		argument := handover{node: h.node, to: taken, declaration: h.declaration, results: append(slices.Clip(h.results), seen)}
		argument.uses = func(inner access.Path, mode escape.Mode) (uses []escape.Use) {
			for _, call := range callsOf(h, p) {
				if !call.Call.IsDirect() || position >= len(call.Cause.Arguments()) {
					continue
				}
				callbacks, _ := k.Effects.Targets(&effects.Invocation{Site: call.Cause.Arg(position + 2), Function: call.Cause.Arg(position + 2)})
				for _, callback := range callbacks {
					uses = append(uses, k.Escape.ParameterUses(callback, at, inner, mode|escape.Visible, false)...)
				}
			}
			return uses
		}
		k.checkDifferences(argument, permissions(k.Views.Compare(given, taken)))
	}
}

// checkDeepResult is checkWidenedResult for a function that lies anywhere beyond a path. Each call of a member of its name counts.
func (k *Checker) checkDeepResult(h handover, d views.Difference) {
	own, seen := k.Types.OnlySignature(k.Views.Member(d.From, d.Key).Type), k.Types.OnlySignature(k.Views.Member(d.To, d.Key).Type)
	if own == nil || seen == nil || h.isCast() || h.conversion != nil && h.conversion.Spread != "" && d.Path == "" || len(h.results) > 0 || !k.Views.ChangesResult(own, seen) {
		return
	}
	// Following the object costs much, and comparing two results that reach it again costs more.
	from, to := views.View{Type: k.Types.GetReturnTypeOfSignature(own)}, views.View{Type: k.Types.GetReturnTypeOfSignature(seen)}
	for _, key := range k.Types.Keys(to.Type) {
		wider := views.Difference{Kind: views.Wider, Key: key, From: from, To: to}
		if typing.IsMethod(k.Types.Field(to.Type, key)) || !k.Views.MayWrite(to, key) || k.Views.Member(from, key).Type == k.Views.Member(to, key).Type {
			continue
		}
		for _, call := range h.uses(d.Path, escape.Calls|escape.Deep) {
			if call.Kind != escape.Called || call.Call.Function != call.Operand || call.Operand.Op == ir.GetField && access.Named(call.Operand.Name) != d.Key {
				continue
			}
			for _, place := range call.Call.Results {
				for _, u := range k.Escape.Uses(place.Value, place.Path, escape.Visible) {
					if u.Kind != escape.Written || !k.breaks(handover{}, wider, u) {
						continue
					}
					if cause, isFresh := k.returnsFresh(own, wider); !isFresh {
						k.Fail(verdict.Variance, h.node, fmt.Sprintf("the result of `%s` in %s holds only %s%s, but as %s it is written", d.Key, finding.Quote(h.node),
							k.Describe(k.Views.Member(from, key)), finding.Under(key), k.Describe(to)), "have it return a copy, or make the wider result read-only", finding.UseNote(u), cause)
					}
					return
				}
			}
		}
	}
}

// returnsFresh reports whether nobody else has the object that a difference is about, in a function's result. An instance's own methods do.
func (k *Checker) returnsFresh(signature *checker.Signature, d views.Difference) (cause verdict.Note, holds bool) {
	function := presumptions.BodyOf(signature.Declaration())
	if function == nil || ast.IsConstructorDeclaration(function) {
		return cause, false
	}
	return k.returnsOnly(function, d.Path, escape.Claim{Kind: escape.Moved, Deep: d.Deep})
}

// isOwnTypeParameter reports whether a type is one that a function's caller chooses, so that its bound is not what the function gives.
func isOwnTypeParameter(function *ast.Node, t *typing.Type) bool {
	return t.IsTypeParameter() && slices.Contains(function.TypeParameters(), typing.Declaration(t.Symbol()))
}

// checkVoid checks a function whose type lets it return anything against a type whose callers use the result.
// Any function is a `() => void`, and that is a `() => void | Cleanup`.
func (k *Checker) checkVoid(c conversions.Conversion, own, seen *checker.Signature) {
	result := k.Types.GetReturnTypeOfSignature(seen)
	if own.Declaration().Body() == nil && k.Types.GetReturnTypeOfSignature(own).Flags()&checker.TypeFlagsVoid != 0 && k.isUsedBesideVoid(result) {
		k.Fail(verdict.Variance, c.Node, fmt.Sprintf("%s may return anything, but is taken to return %s", finding.Quote(c.Node), k.DescribeType(result)),
			"wrap it in a function that drops its result", finding.Note(own.Declaration(), "`void` here only says that the result is not used"))
	}
}

// checkVoidValue is checkVoid for the result of calling such a function.
func (k *Checker) checkVoidValue(c conversions.Conversion, from *typing.Type) {
	if from.Flags()&checker.TypeFlagsVoid == 0 || c.Kind == conversions.Cast {
		return
	}
	call := c.Value
	if call.Op == ir.Load && !call.IsTemporary() {
		call = k.Escape.Constant(call)
	}
	if call == nil || call.Op != ir.Call {
		return
	}
	if callee := k.Views.Called(call); callee != nil && ast.IsTypeNode(callee) && callee.Flags&ast.NodeFlagsAmbient == 0 {
		if to, _ := k.Values.To(c.Target); k.isUsedBesideVoid(to) {
			k.Fail(verdict.Variance, c.Node, fmt.Sprintf("%s may give anything, but is taken for %s", finding.Quote(c.Node), k.DescribeType(to)),
				"make the call a statement of its own", finding.Note(callee, "`void` here only says that the result is not used"))
		}
	}
}

// isUsedBesideVoid reports whether a union has a member that is taken for something. A boolean is only tested, which harms no value.
func (k *Checker) isUsedBesideVoid(t *typing.Type) bool {
	return t.IsUnion() && slices.ContainsFunc(k.Types.Awaited(t).Distributed(), func(member *typing.Type) bool {
		return member.Flags()&checker.TypeFlagsVoid == 0 && !k.Types.IsOpaque(member) && !k.Types.Kinds(member).Within(scalar.Boolean|scalar.Nullish)
	})
}
