package models

import (
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func callbackModels() map[string]model {
	return map[string]model{
		"map":       (*libraryCall).mapElements,
		"from":      (*libraryCall).from,
		"filter":    (*libraryCall).filter,
		"every":     func(c *libraryCall) *symbolic.Value { return c.Boolean(c.B.Lt(c.firstThat(false), c.B.Int(0))) },
		"some":      func(c *libraryCall) *symbolic.Value { return c.Boolean(c.B.Le(c.B.Int(0), c.firstThat(true))) },
		"findIndex": func(c *libraryCall) *symbolic.Value { return c.Integer(c.firstThat(true)) },
		"find":      (*libraryCall).find,
	}
}

// callback returns the function that the call may run, or nil.
func (c *libraryCall) callback() *symbolic.Value {
	position := c.contract.Position(c.contract.Callback)
	if position < 0 || position >= len(c.in.Arguments()) || !c.Effects.MayBeFunction(c.in.Arguments()[position]) || !c.argument(position).Kinds.Meets(scalar.Function) {
		return nil
	}
	return c.argument(position)
}

func (c *libraryCall) invokeCallback(args []*symbolic.Value) *symbolic.Value {
	return c.call(c.Node, c.callback(), c.argumentType(c.contract.Position(c.contract.Callback)), args)
}

func (c *libraryCall) runCallback() {
	var count *logic.Term
	if slices.Contains(c.contract.CallbackArguments, "index") {
		count = c.size()
	}
	c.runCallbackOver(count)
}

// runCallbackOver executes the callback as the body of a loop, with indices below count if there is one.
func (c *libraryCall) runCallbackOver(count *logic.Term) {
	b, f := c.B, c.callback()
	if f == nil || c.State == nil {
		return
	}
	if c.Probing > 0 {
		c.EscapeAll([]*symbolic.Value{c.This, f})
		if !c.isPure(f) {
			c.RunUnseenCode(c.Node)
		}
		return
	}
	carried := []*symbolic.Value{c.Integer(b.Int(0))}
	if slices.Contains(c.contract.CallbackArguments, "total") {
		carried = append(carried, c.seed(count))
	}
	counts := count != nil && (c.contract.InOrder || c.contract.Name == "reduce" && len(c.Args) == 2 && !symbolic.HasSpread(c.Args))
	final := c.infer.Repeat(c.Node, carried, func(current []*symbolic.Value) []*symbolic.Value {
		index := current[0]
		if !counts {
			index = c.Integer(b.IntVar("index"))
		}
		if count != nil {
			c.Assume(c.InRange(index, count))
			c.NoteComparison(b.Lt(index.Payload, count), false)
		}
		next := slices.Clone(current)
		if counts {
			next[0] = c.Integer(b.Add(index.Payload, b.Int(1)))
		}
		result := c.Either(c.isVisited(index, count), func() *symbolic.Value { return c.runRound(index, count, current) }, func() *symbolic.Value { return current[len(current)-1] })
		if len(next) > 1 {
			next[1] = result
		}
		return next
	})
	if counts {
		c.Assume(b.Eq(final[0].Payload, count))
	}
	if c.cycle = c.infer.ShapeAt(c.Node); len(final) > 1 {
		c.total = final[1]
	}
}

// seed returns the first running result of `reduce`.
func (c *libraryCall) seed(count *logic.Term) *symbolic.Value {
	if len(c.Args) > 1 {
		return c.Args[1]
	}
	first := c.B.IntVar("first")
	c.Assume(c.InRange(c.Integer(first), count))
	return c.item(first)
}

// isVisited returns the condition that an index still exists. Most methods skip one that a callback has removed.
func (c *libraryCall) isVisited(index *symbolic.Value, count *logic.Term) *logic.Term {
	if count == nil || c.contract.VisitsHoles {
		return c.B.True
	}
	if now := c.size(); now != count {
		return c.B.Lt(index.Payload, now)
	}
	return c.B.True
}

func (c *libraryCall) runRound(index *symbolic.Value, count *logic.Term, current []*symbolic.Value) *symbolic.Value {
	var args []*symbolic.Value
	var key *symbolic.Value
	if slices.Contains(c.contract.CallbackArguments, "key") {
		key = c.SomeKey(c.This, c.thisType())
	}
	for position, name := range c.contract.CallbackArguments {
		switch name {
		case "element":
			c.requireFilled(index, position)
			args = append(args, c.asElement(c.callbackElement(index, count)))
		case "index":
			args = append(args, index)
		case "key":
			args = append(args, key)
		case "entry":
			args = append(args, c.Entry(c.This, c.thisType(), key))
		case "total":
			args = append(args, current[1])
		case "this":
			args = append(args, c.This)
		default:
			if source := c.argument(0); c.contract.Model == "from" && source.Cursor != nil && source.Cursor.Over.Kinds == scalar.String {
				// The matches in a text do not depend on what the callback does.
				args = append(args, source.Cursor.Yield(c.Node, c.callbackParameterType(position)))
			} else if position == 0 && c.isFromTypedArray() {
				args = append(args, c.Element(source, c.argumentType(0), index))
			} else if len(c.contract.CallbackArguments) == 1 {
				if c.contract.Model == "replace" && source.Pattern != nil && source.Pattern.MinLength > 0 {
					args = append(args, c.captured(source.Pattern, 0))
				}
				args = append(args, c.UnknownArguments().With(func(e *symbolic.Extras) { e.Unchecked = false }))
			} else {
				args = append(args, c.Unknown(c.callbackParameterType(position)))
			}
		}
	}
	result := c.invokeCallback(args)
	if len(current) < 2 || !symbolic.IsSameAllocation(result, current[1]) {
		c.Escape(result)
	}
	c.vague = c.vague || result.Doubt != nil && c.passesOn(c.contract.Callback)
	c.returned = append(c.returned, c.infer.Observe(result, nil))
	return result
}

// requireFilled checks that a callback which needs its element is given no undefined for a hole. Most methods skip a true one.
func (c *libraryCall) requireFilled(index *symbolic.Value, position int) {
	f, t := c.callback(), c.thisType()
	if !c.Checking() || f.Own == nil || f.Own.Closure == nil || c.HoldsCaptures(c.This, t) || typing.AcceptsUndefined(c.Types.Element(t, -1)) {
		return
	}
	absent, visitsAll := c.B.False, c.contract.VisitsHoles
	if c.This.Own != nil && (visitsAll || !c.This.Own.Sparse) {
		absent = c.Absent(c.This, t, index.Payload)
	}
	if visitsAll && c.shrinks() {
		absent = c.B.Or(absent, c.B.Le(c.size(), index.Payload))
	}
	if parameters := ir.Parameters(f.Own.Closure.Func.Node); absent != c.B.False && position < len(parameters) && c.sites.NeedsElement(parameters[position]) {
		c.record.Require(obligations.Site{Rule: verdict.Bounds, Node: c.Node}, c.B.Not(absent), obligations.Claim{Problem: obligations.Filled, Subject: c.Node})
	}
}

// requireIterable checks that an array has no hole when the library iterates over it, and hands on each element as its type says.
func (c *libraryCall) requireIterable() {
	list, t := c.This, c.thisType()
	if position := c.contract.Position(c.contract.Iterates); position >= 0 && position < len(c.Args) && (c.contract.Model != "from" || c.needsItems()) {
		list, t = c.Args[position], c.argumentType(position)
	} else if !slices.Contains([]string{"values", "entries", "toSorted", "toReversed", "toSpliced", "with"}, c.contract.Name) {
		return
	}
	if !c.Checking() || list.Own == nil || list.Shape != typing.Array || c.HoldsCaptures(list, t) || !typing.RulesOutUndefined(c.Types.Element(t, -1)) {
		return
	}
	index := c.Integer(c.B.IntVar("any"))
	if absent := c.Absent(list, t, index.Payload); absent != c.B.False {
		goal := c.B.Not(c.B.And(c.InRange(index, c.Length(list, t)), absent))
		c.record.Require(obligations.Site{Rule: verdict.Bounds, Node: c.Node}, goal, obligations.Claim{Problem: obligations.Filled, Subject: c.Node})
	}
}

// needsItems reports whether `Array.from` has a callback that relies on each item's type.
func (c *libraryCall) needsItems() bool {
	if len(c.Args) < 2 {
		return false
	}
	if f := c.Args[1]; f.Own != nil && f.Own.Closure != nil {
		parameters := ir.Parameters(f.Own.Closure.Func.Node)
		return len(parameters) > 0 && c.sites.NeedsElement(parameters[0])
	}
	return true
}

// shrinks reports whether the callback has been seen to shorten some array, and runs nothing that cannot be seen.
func (c *libraryCall) shrinks() bool {
	shape := c.infer.ShapeAt(c.Node)
	return shape.Unseen == nil && slices.ContainsFunc(shape.Changes, func(changed infer.ShapedChange) bool { return changed.Region == effects.Length && !changed.Grows })
}

func (c *libraryCall) callbackElement(index *symbolic.Value, count *logic.Term) *symbolic.Value {
	if !slices.Contains(c.contract.CallbackArguments, "index") {
		// A comparator sees the elements as they were when sorting began.
		var element *symbolic.Value
		c.Assume(c.Learned(func() {
			c.State.Heap = c.before
			index := c.B.IntVar("index")
			c.Assume(c.InRange(c.Integer(index), c.size()))
			element = c.item(index)
		}))
		return element
	}
	if c.size() == count {
		return c.item(index.Payload)
	}
	return c.ReadWhere(c.B.Lt(index.Payload, c.size()), func() *symbolic.Value { return c.item(index.Payload) },
		func() *symbolic.Value { return c.Unknown(c.Types.Element(c.thisType(), -1)) })
}

func (c *libraryCall) callbackParameterType(position int) *typing.Type {
	if signature := c.refine.OnlySignature(c.argumentType(c.contract.Position(c.contract.Callback))); signature != nil {
		return c.Types.GetTypeAtPosition(signature, position)
	}
	return nil
}

// isPure reports whether calling a function value changes nothing.
func (x *Library) isPure(f *symbolic.Value) bool {
	switch {
	case f.Own != nil && f.Own.Closure != nil:
		return x.Effects.Summary(f.Own.Closure.Func.Node).IsPure()
	case f.Function != nil && f.Function.Body() != nil:
		return x.Effects.Summary(f.Function).IsPure()
	}
	return false
}

// leavesHeapAlone reports whether the callback, which has run, changed nothing that existed before it.
func (c *libraryCall) leavesHeapAlone() bool {
	return c.State != nil && (c.testsTruth() || c.callback() != nil && c.isPure(c.callback()))
}

// testsTruth reports whether the callback is the built-in `Boolean`.
func (c *libraryCall) testsTruth() bool {
	test := c.in.Arguments()
	return len(test) == 1 && test[0].Op == ir.Load && test[0].Var.Name == "Boolean" && c.Types.IsLibrary(test[0].Var.Declaration)
}

// passes returns the formula that the callback, run now on an element, gives a truthy result.
func (c *libraryCall) passes(element *symbolic.Value, index *logic.Term) (passed *logic.Term) {
	if c.testsTruth() {
		return c.Enc.Truthy(element.Value)
	}
	var facts *logic.Term
	c.Probe(c.State, func() {
		start := c.State.Path
		passed = c.Enc.Truthy(c.invokeCallback([]*symbolic.Value{element, c.Integer(index), c.This}).Value)
		facts = c.Since(start)
	})
	c.Assume(facts)
	return passed
}

// firstThat runs the callback, and returns the index of an element for which it gives the wanted answer, or -1.
func (c *libraryCall) firstThat(wanted bool) *logic.Term {
	b := c.B
	c.runCallback()
	index := b.IntVar("found")
	b.Bound(index, -1, scalar.MaxTypedLength)
	if !c.leavesHeapAlone() || !c.isPlainArray() {
		return index
	}
	found := b.Le(b.Int(0), index)
	c.witness(found, index, func(element *symbolic.Value) *logic.Term { return b.Iff(c.passes(element, index), b.Bool(wanted)) })
	if n, constant := c.size().Const(); constant && n <= heap.MaxConstants && c.contract.VisitsHoles && wanted {
		c.Where(b.Not(found), func() {
			for i := range n {
				c.Assume(b.Not(c.passes(c.item(b.Int(i)), b.Int(i))))
			}
		})
	}
	c.LearnEach(c.This, func(key, element *symbolic.Value) (fact *logic.Term) {
		c.Where(b.Not(found), func() { fact = b.Or(found, b.Iff(c.passes(element, key.Payload), b.Bool(!wanted))) })
		return fact
	})
	return index
}

func (c *libraryCall) find() *symbolic.Value {
	index := c.firstThat(true)
	if !c.leavesHeapAlone() || !c.isPlainArray() {
		return c.Unknown(c.resultType())
	}
	return c.ReadWhere(c.B.Le(c.B.Int(0), index), func() *symbolic.Value { return c.item(index) }, c.Undefined)
}

func (c *libraryCall) filter() *symbolic.Value {
	if c.runCallback(); c.State == nil || !c.isPlainArray() {
		return c.makeResult()
	}
	if c.callback() != nil && !c.leavesHeapAlone() {
		return c.NewArray(c.Node, c.FreshLength(), nil)
	}
	result := c.CopyOf(c.Node, c.This, c.thisType(), c.FreshLength())
	if initial, own := result.Own.Initial, c.Types.Element(c.thisType(), -1); c.picksWrongly() {
		result.Own.Initial = func(at symbolic.Location) *symbolic.Value {
			if at.Region != effects.Element {
				return initial(at)
			}
			at.Type = own
			return c.Doubting(initial(at), c.B.False)
		}
	} else if c.Types.Kinds(own) == scalar.Object {
		// A guard gives the result a narrower type, which a later write to an element may outdate.
		result.Own.Initial = func(at symbolic.Location) *symbolic.Value {
			if at.Region == effects.Element && c.sites.NarrowedProperties(own, at.Type) != nil {
				at.Type = own
			}
			return initial(at)
		}
	}
	if absent := result.Own.Absent; absent != nil && result.Own.Sparse {
		result.Own.Absent, result.Own.Sparse = nil, false
	} else if absent != nil && c.leavesHeapAlone() {
		kept := c.passes(c.Undefined(), c.B.IntVar("index"))
		result.Own.Absent = func(index *logic.Term) *logic.Term { return c.B.And(kept, absent(index)) }
	}
	if c.leavesHeapAlone() {
		c.keepsWitnesses(result)
		c.LearnEach(result, func(_, element *symbolic.Value) *logic.Term { return c.passes(element, c.B.IntVar("index")) })
	}
	return result
}

// keepsWitnesses learns that the result of `filter` is not empty, if an element that an earlier search found passes its test.
func (c *libraryCall) keepsWitnesses(result *symbolic.Value) {
	for _, at := range c.Witnesses[c.This.Payload] {
		exists := c.B.And(c.InRange(at.Key, c.size()), c.B.Not(c.Absent(c.This, c.thisType(), at.Key.Payload)))
		c.Where(exists, func() {
			c.Assume(c.B.Implies(c.passes(c.item(at.Key.Payload), at.Key.Payload), c.B.Lt(c.B.Int(0), c.Length(result, nil))))
		})
	}
}

// mapped runs the callback for each index below a length, and makes the array of its results.
func (c *libraryCall) mapped(length *logic.Term) *symbolic.Value {
	since := c.Mark()
	c.runCallbackOver(length)
	if c.State == nil {
		return c.Undefined()
	}
	if c.Types.Traits(c.resultType()).Shape == typing.Typed {
		return c.newTypedArray(length)
	}
	if c.Types.Traits(c.resultType()).Shape != typing.Array {
		result := c.makeResult()
		c.Assume(c.B.Eq(c.Length(result, c.resultType()), length))
		return result
	}
	if c.cycle == nil {
		return c.NewArray(c.Node, length, nil)
	}
	keepsLengths := c.cycle.Unseen == nil && !slices.ContainsFunc(c.cycle.Changes, func(changed infer.ShapedChange) bool { return changed.Region == effects.Length })
	inferred := c.infer.LocalGuess(since, keepsLengths, func() []infer.Observation { return c.returned })
	result := c.NewArray(c.Node, length, nil)
	c.LearnEach(result, func(_, element *symbolic.Value) *logic.Term {
		return c.Learned(func() {
			c.infer.AssumeGuess(inferred, element, nil)
			c.assumeResultOfCallback(element)
		})
	})
	return result
}

// assumeResultOfCallback assumes the callback's declared result, where that speaks of nothing but the value.
func (c *libraryCall) assumeResultOfCallback(element *symbolic.Value) {
	signature := c.refine.OnlySignature(c.argumentType(c.contract.Position(c.contract.Callback)))
	if !c.Annotated || signature == nil || signature.Declaration() == nil || c.Types.IsLibrary(signature.Declaration()) {
		return
	}
	if t := c.Specs.Signature(signature.Declaration()).Result; t != nil && refine.IsClosed(t) && !element.Kinds.Meets(scalar.Reference) {
		c.refine.AssumeRefined(element, symbolic.Refined{Type: t, Scope: &symbolic.Scope{}})
	}
}

// from is Array.from, and that of typed arrays.
func (c *libraryCall) from() *symbolic.Value {
	b, source, t := c.B, c.argument(0), c.argumentType(0)
	shape, isArray := c.ShapeOf(source, t), c.Types.Traits(c.resultType()).Shape == typing.Array
	switch {
	case source.Own != nil && slices.Contains(source.Own.Names, "length") && !slices.ContainsFunc(source.Own.Names, isNoIndex):
		n := c.Enc.Trunc(c.Enc.ToNumber(c.Read(symbolic.Location{Region: effects.Property, Object: source, Name: "length"}).Value))
		// An infinite or huge length throws.
		positive := b.And(c.Enc.Has(n, scalar.Int), b.Le(b.Int(0), n.Payload))
		c.Assume(b.Implies(positive, b.Le(n.Payload, b.Int(scalar.MaxTypedLength))))
		result := c.mapped(b.Ite(positive, n.Payload, b.Int(0)))
		if result.Own != nil && len(c.Args) == 1 && isArray {
			result.Own.Absent = func(index *logic.Term) *logic.Term {
				absent := b.True
				for _, name := range source.Own.Names {
					if position, err := strconv.ParseInt(name, 10, 32); err == nil {
						absent = b.And(absent, b.Not(b.Eq(index, b.Int(position))))
					}
				}
				return absent
			}
		}
		return result
	case !shape.Is(typing.Builtin):
	case c.callback() == nil && isArray && len(c.Args) == 1:
		return c.Rest(c.Node, source, t, 0)
	case shape.Is(typing.Array|typing.Typed|typing.Collection) && (c.callback() == nil || c.isPure(c.callback())):
		return c.mapped(c.Length(source, t))
	}
	return c.mapped(c.FreshLength())
}

// isFromTypedArray reports whether the call is `from` over a typed array that has the built-in iterator.
func (c *libraryCall) isFromTypedArray() bool {
	return c.contract.Model == "from" && !symbolic.HasSpread(c.Args) && c.Effects.TraitsAt(symbolic.ArgumentNode(c.Call, 0), c.argumentType(0)).Shape == typing.Typed
}

func isNoIndex(name string) bool { return name != "length" && !ir.IsNumericKey(name) }

// asElement gives a value that is one of many the type of the receiver's elements, since it has no expression to tell it.
func (c *libraryCall) asElement(v *symbolic.Value) *symbolic.Value {
	if v.Own != nil || v.Type != nil || !v.Kinds.Meets(scalar.Object) || v.Either == nil || v.IsSmallChoice() || !c.Annotated {
		return v
	}
	v = v.Copy()
	v.Type, v.Either = c.Types.Element(c.thisType(), -1), nil
	return v
}

// mapElements is `map`, which skips holes and leaves them in its result.
func (c *libraryCall) mapElements() *symbolic.Value {
	length := c.size()
	result := c.mapped(length)
	if c.State == nil {
		return result
	}
	if c.lastMap = nil; c.isPlainArray() && c.Node.Parent.Kind == ast.KindNewExpression && c.leavesHeapAlone() {
		c.lastMap = c
	}
	if now := c.size(); now != length && result.Own != nil && result.Shape == typing.Array && c.shrinks() {
		// An element that the callback has removed is not visited.
		result.Own.Absent, result.Own.Sparse = func(index *logic.Term) *logic.Term { return c.B.Le(now, index) }, true
	}
	if made := c.This.Own; made != nil && made.Sparse && result.Own != nil && result.Shape == typing.Array {
		c.InheritAbsence(result, c.This, c.thisType(), func(index *logic.Term) *logic.Term { return index })
		result.Own.Sparse = true
	}
	return result
}
