package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

var claimOf = map[views.Kind]escape.ClaimKind{
	views.Immutable: escape.Unwritten, views.Refined: escape.Unchanged, views.Fixed: escape.Unresized, views.Unique: escape.Moved,
}

// checkReliance looks for another reference that can break what the new view relies on.
func (k *Checker) checkReliance(h handover, d views.Difference) {
	if h.conversion == nil {
		k.reportReliance(h, d, nil)
		return
	}
	if d.Kind == views.Immutable && d.Key == access.Any {
		for _, member := range k.Types.GetPropertiesOfType(k.Types.Core(d.To.Type)) {
			k.checkHiddenWriter(h, d, access.Key(member.Name), false)
		}
	}
	claim, paths := escape.Claim{Kind: claimOf[d.Kind], Key: d.Key, Deep: d.Deep}, []access.Path{d.Path}
	if call := h.call(); d.Kind == views.Refined && call != nil {
		// A callee that does not keep its argument relies on it only until it returns.
		claim.Brief = !slices.ContainsFunc(h.uses(d.Path, escape.Sharing), func(u escape.Use) bool {
			return u.Kind == escape.Kept || u.Kind == escape.Escaped || u.Later || u.At != call
		})
		if claim.Brief && k.isUndisturbed(call) {
			return
		}
	}
	if h.conversion.Spread == access.Any && d.Path == "" {
		paths = nil
		for _, key := range k.Types.Keys(d.From.Type) {
			if !h.conversion.Overridden(key) {
				paths = append(paths, access.PathOf(key))
			}
		}
	}
	for _, p := range paths {
		if found := k.Escape.Check(effects.Ref{Value: h.conversion.Value, Path: p}, h.moment(), claim); found != nil {
			k.reportReliance(h, d, found)
			return
		}
	}
}

// checkSplit looks for a write of a tag through its old view, once the object is taken for whichever member of a union the tag says.
func (k *Checker) checkSplit(h handover, d views.Difference) {
	if h.conversion == nil || h.isCast() {
		return
	}
	claim := escape.Claim{Kind: escape.Unwritten, Key: d.Key, Deep: d.Deep}
	if call := h.call(); call != nil && k.isUndisturbed(call) || k.Effects.IsUnwritten(k.Types.Field(d.From.Type, d.Key)) {
		claim.Lenient, claim.Only = true, func(escape.Use) bool { return true }
	}
	if found := k.Escape.Check(effects.Ref{Value: h.conversion.Value, Path: d.Path}, h.moment(), claim); found != nil {
		k.Fail(verdict.Variance, h.node, fmt.Sprintf("%s is taken for the member of a union that its `%s` names, but that may change", finding.DescribePart(h.node, d), d.Key),
			"hand over a copy", finding.ObstacleNote(found))
	}
}

// isUndisturbed reports whether nothing can write to a call's argument behind the callee's back:
// it is given no other object, writes nothing, and runs no code but its own.
func (k *Checker) isUndisturbed(call *ir.Value) bool {
	objects := 0
	for i := range call.Arguments() {
		if !typing.IsPrimitive(k.Values.TypeOf(call.Arg(i + 2))) {
			objects++
		}
	}
	functions := k.Escape.Callees(call)
	return objects == 1 && len(functions) > 0 && !slices.ContainsFunc(functions, func(function *ast.Node) bool {
		fn := k.Values.Graph(function)
		return fn.Async || fn.Generator || !k.Effects.Summary(function).IsPure()
	})
}

// reportReliance reports what stands against a reliance. With no obstacle, it is that callers are not known.
func (k *Checker) reportReliance(h handover, d views.Difference, found *escape.Obstacle) {
	subject := finding.DescribePart(h.node, d)
	var state, problem, help string
	origin := finding.AnnotationNote(d.To.Spec, "this type makes the demand")
	switch d.Kind {
	case views.Immutable:
		state, problem, help = "immutable", "others may still write it", "hand over a fresh copy, or ask only for a read-only type"
		if d.Key != access.Any {
			state = fmt.Sprintf("a %s, whose field `%s` is immutable", k.Describe(d.To), d.Key)
			origin = finding.Note(typing.Declaration(k.Types.Field(d.To.Type, d.Key)), "the field is declared immutable here")
			help = "construct a new object, or ask for an interface with `readonly` fields"
		}
	case views.Unique:
		state, problem, help = "unique", "it is not the only reference", "hand over a fresh copy, and do not use it afterwards"
	case views.Fixed:
		state, problem, help = "an array of fixed length", "others may still resize it", "hand over a fresh copy, or have the array passed in as `Unique<...>`"
	default:
		wanted := k.Views.Member(d.To, d.Key)
		state, problem = "holding only "+k.Describe(wanted)+finding.Under(d.Key), "a reference without that refinement may still write it"
		origin, help = finding.AnnotationNote(wanted.Spec, "the refinement is declared here"), "declare the value with the refined type from the start, or hand over a copy"
	}
	if origin.Text == "" {
		origin = finding.Note(h.declaration, "this declaration makes the demand")
	}
	switch rule, message := ruleOf[d.Kind], fmt.Sprintf("%s is taken as %s, but %s", subject, state, problem); {
	case found == nil:
		k.Fail(rule, h.node, message, help, origin)
	case found.After && k.IsHere(found.Node):
		k.Fail(rule, found.Node, fmt.Sprintf("%s was given away as %s, but %s", subject, state, finding.Reason(found)), help, finding.Note(h.node, "it was given away here"), origin)
	default:
		k.Fail(rule, h.node, message, help, finding.ObstacleNote(found), origin)
	}
}

// checkDemands passes on to the caller what a callee's body demands beyond its parameter's type: an array that it
// stores must be fixed, and all that a unique object reaches must be able to become immutable.
func (k *Checker) checkDemands(h handover) {
	unique, c := h.to.Access() == rtype.Unique, h.conversion
	if !unique && (!h.to.Spec.MentionsLength() || h.to.KeepsLength() || !k.Types.IsArray(h.to.Type) || h.to.IsImmutable()) {
		return
	}
	d, wanted := views.Difference{Kind: views.Fixed, Key: access.Any, From: k.Views.Source(*c), To: h.to}, escape.Fixed
	if unique {
		d.Kind, d.Deep, wanted = views.Immutable, true, escape.Frozen
	}
	if !slices.ContainsFunc(k.Escape.Callees(h.call()), func(function *ast.Node) bool { return k.parameterGets(function, c.Position, wanted) }) {
		return
	}
	// One that is not even unique is reported as that.
	if !unique || k.Escape.Check(effects.Ref{Value: c.Value}, h.moment(), escape.Claim{Kind: escape.Moved}) == nil {
		k.checkDifferences(h, located(*c, []views.Difference{d}))
	}
}

// parameterGets reports whether a function makes some kind of use of its argument at a position.
func (k *Checker) parameterGets(function *ast.Node, position int, kind escape.Kind) bool {
	return slices.ContainsFunc(k.Escape.ParameterUses(function, position, "", escape.Sharing, true), func(u escape.Use) bool { return u.Kind == kind })
}

// checkFixed follows a fixed array from where it is read.
func (k *Checker) checkFixed(v *ir.Value) {
	if v.Op != ir.Load && v.Op != ir.GetField && v.Op != ir.GetIndex && v.Op != ir.Call || v.Node == nil || !ast.IsExpressionNode(v.Node) {
		return
	}
	if view := k.Views.Annotation(v); !view.KeepsLength() {
		return
	}
	view := k.Views.Of(v)
	if !k.Views.IsFixed(view) || !k.Views.MayWrite(view, access.Element) {
		return
	}
	origin, d := finding.AnnotationNote(view.Spec, "this type fixes the length"), views.Difference{Kind: views.Unfixed, Key: access.Element, From: view, To: view}
	for _, u := range k.Escape.Uses(v, "", escape.Lengths) {
		at := escape.NodeOf(u.At)
		if u.At == u.Cause || u.Kind == escape.Escaped && u.At.Op == ir.Return {
			at = u.Node()
		}
		if !k.IsHere(at) {
			at = v.Node
		}
		switch {
		case u.Kind == escape.Written && k.breaks(handover{}, d, u):
			k.Fail(verdict.Immutability, at, finding.Quote(v.Node)+" has a fixed length, but this may resize it",
				"work on a copy, or replace the whole array with one of the right length", finding.Note(u.Node(), "it is resized here"), origin)
			return
		case u.Kind == escape.Escaped && k.exposes(handover{}, d, u):
			k.Fail(verdict.Immutability, at, finding.Quote(v.Node)+" has a fixed length, but goes to code that may resize or keep it",
				"hand over a copy, or a `readonly` array", finding.UseNote(u), origin)
			return
		}
	}
}

// checkUnique checks that a variable declared Unique is not written once it has been given away.
func (k *Checker) checkUnique(declare *ir.Value) {
	if !k.Views.Annotated || declare.IsTemporary() || !ast.IsVariableLike(declare.Var.Declaration) ||
		(views.View{Spec: k.Views.Specs.Declared(declare.Var.Declaration)}).Access() != rtype.Unique {
		return
	}
	var uses []escape.Use
	for _, load := range declare.Graph.Mentions(declare.Var) {
		if load.Op == ir.Load {
			uses = append(uses, k.Escape.Uses(load, "", escape.Sharing)...)
		}
	}
	for _, gift := range uses {
		if gift.Kind != escape.Kept && gift.Kind != escape.Escaped || gift.At.Op == ir.Closure {
			continue
		}
		for _, u := range uses {
			if u.Kind == escape.Written && u.At != gift.At && gift.At.Precedes(u.At, declare.Var) {
				k.Fail(verdict.Immutability, escape.NodeOf(u.At), finding.Quote(declare.Node)+" is unique, but is written after it was given away",
					"finish the changes first, or give away a copy", finding.Note(gift.Node(), "it was given away here"))
				return
			}
		}
	}
}
