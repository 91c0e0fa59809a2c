package constraints

import (
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func callbackModels() map[string]model {
	return map[string]model{
		"map":       func(c *libraryCall) *value { return c.mapped(c.size()) },
		"from":      (*libraryCall).from,
		"filter":    (*libraryCall).filter,
		"every":     func(c *libraryCall) *value { return c.boolean(c.b.Lt(c.firstThat(false), c.b.Int(0))) },
		"some":      func(c *libraryCall) *value { return c.boolean(c.b.Le(c.b.Int(0), c.firstThat(true))) },
		"findIndex": func(c *libraryCall) *value { return c.integer(c.firstThat(true)) },
		"find":      (*libraryCall).find,
	}
}

// callback returns the function that the call may run, or nil.
func (c *libraryCall) callback() *value {
	position := c.contract.Position(c.contract.Callback)
	if position < 0 || position >= len(c.in.Arguments()) || !c.Effects.MayBeFunction(c.in.Arguments()[position]) || !c.argument(position).Kinds.Meets(scalar.Function) {
		return nil
	}
	return c.argument(position)
}

func (c *libraryCall) invokeCallback(args []*value) *value {
	return c.callValue(c.node, c.callback(), c.argumentType(c.contract.Position(c.contract.Callback)), args)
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
	b, f := c.b, c.callback()
	if f == nil || c.st == nil {
		return
	}
	if c.probing > 0 {
		c.escapeAll([]*value{c.this, f})
		if !c.isPure(f) {
			c.runUnseenCode(c.node)
		}
		return
	}
	carried := []*value{c.integer(b.Int(0))}
	if slices.Contains(c.contract.CallbackArguments, "total") {
		carried = append(carried, c.seed(count))
	}
	// Only these start at the first element and go on to the last.
	counts := count != nil && slices.Contains([]string{"forEach", "map", "filter", "flatMap", "from"}, c.contract.Name)
	final := c.repeat(c.node, carried, func(current []*value) []*value {
		index := current[0]
		if !counts {
			index = c.integer(b.IntVar("index"))
		}
		if count != nil {
			c.assume(c.inRange(index, count))
			c.noteComparison(b.Lt(index.Payload, count), false)
		}
		next := slices.Clone(current)
		if counts {
			next[0] = c.integer(b.Add(index.Payload, b.Int(1)))
		}
		result := c.either(c.isVisited(index, count), func() *value { return c.runRound(index, current) }, func() *value { return current[len(current)-1] })
		if len(next) > 1 {
			next[1] = result
		}
		return next
	})
	if counts {
		c.assume(b.Eq(final[0].Payload, count))
	}
	if c.cycle = c.shapeAt(c.node); len(final) > 1 {
		c.total = final[1]
	}
}

// seed returns the first running result of `reduce`.
func (c *libraryCall) seed(count *logic.Term) *value {
	if len(c.args) > 1 {
		return c.args[1]
	}
	first := c.b.IntVar("first")
	c.assume(c.inRange(c.integer(first), count))
	return c.item(first)
}

// isVisited returns the condition that an index still exists. Most methods skip one that a callback has removed.
func (c *libraryCall) isVisited(index *value, count *logic.Term) *logic.Term {
	if count == nil || c.contract.Name == "from" || strings.HasPrefix(c.contract.Name, "find") {
		return c.b.True
	}
	if now := c.size(); now != count {
		return c.b.Lt(index.Payload, now)
	}
	return c.b.True
}

func (c *libraryCall) runRound(index *value, current []*value) *value {
	var args []*value
	var key *value
	if slices.Contains(c.contract.CallbackArguments, "key") {
		key = c.someKey(c.this, c.thisType())
	}
	for position, name := range c.contract.CallbackArguments {
		switch name {
		case "element":
			args = append(args, c.asElement(c.callbackElement(index)))
		case "index":
			args = append(args, index)
		case "key":
			args = append(args, key)
		case "entry":
			args = append(args, c.entry(c.this, c.thisType(), key))
		case "total":
			args = append(args, current[1])
		case "this":
			args = append(args, c.this)
		default:
			if len(c.contract.CallbackArguments) == 1 {
				args = append(args, c.unknownArguments().with(func(e *extras) { e.unchecked = false }))
			} else {
				args = append(args, c.unknown(c.callbackParameterType(position)))
			}
		}
	}
	result := c.invokeCallback(args)
	c.escape(result)
	c.returned = append(c.returned, c.observe(result, nil))
	return result
}

func (c *libraryCall) callbackElement(index *value) *value {
	if !slices.Contains(c.contract.CallbackArguments, "index") {
		// A comparator sees the elements as they were when sorting began.
		var element *value
		c.assume(c.learned(func() {
			c.st.heap = c.before
			index := c.b.IntVar("index")
			c.assume(c.inRange(c.integer(index), c.size()))
			element = c.item(index)
		}))
		return element
	}
	return c.readWhere(c.b.Lt(index.Payload, c.size()), func() *value { return c.item(index.Payload) },
		func() *value { return c.unknown(c.Types.Element(c.thisType(), -1)) })
}

func (c *libraryCall) callbackParameterType(position int) *typing.Type {
	if signature := c.onlySignature(c.argumentType(c.contract.Position(c.contract.Callback))); signature != nil {
		return c.Types.GetTypeAtPosition(signature, position)
	}
	return nil
}

// isPure reports whether calling a function value changes nothing.
func (x *executor) isPure(f *value) bool {
	switch {
	case f.own != nil && f.own.closure != nil:
		return x.Effects.Summary(f.own.closure.fn.Node).IsPure()
	case f.function != nil && f.function.Body() != nil:
		return x.Effects.Summary(f.function).IsPure()
	}
	return false
}

// leavesHeapAlone reports whether the callback, which has run, changed nothing that existed before it.
func (c *libraryCall) leavesHeapAlone() bool {
	return c.st != nil && (c.testsTruth() || c.callback() != nil && c.isPure(c.callback()))
}

// testsTruth reports whether the callback is the built-in `Boolean`.
func (c *libraryCall) testsTruth() bool {
	test := c.in.Arguments()
	return len(test) == 1 && test[0].Op == ir.Load && test[0].Var.Name == "Boolean" && c.Types.IsLibrary(test[0].Var.Declaration)
}

// passes returns the formula that the callback, run now on an element, gives a truthy result.
func (c *libraryCall) passes(element *value, index *logic.Term) (passed *logic.Term) {
	if c.testsTruth() {
		return c.enc.Truthy(element.Value)
	}
	var facts *logic.Term
	c.probe(c.st, func() {
		start := c.st.path
		passed = c.enc.Truthy(c.invokeCallback([]*value{element, c.integer(index), c.this}).Value)
		facts = c.since(start)
	})
	c.assume(facts)
	return passed
}

// firstThat runs the callback, and returns the index of an element for which it gives the wanted answer, or -1.
func (c *libraryCall) firstThat(wanted bool) *logic.Term {
	b := c.b
	c.runCallback()
	index := b.IntVar("found")
	b.Bound(index, -1, scalar.MaxTypedLength)
	if !c.leavesHeapAlone() || !c.isPlainArray() {
		return index
	}
	found := b.Le(b.Int(0), index)
	c.witness(found, index, func(element *value) *logic.Term { return b.Iff(c.passes(element, index), b.Bool(wanted)) })
	c.learnEach(c.this, func(key, element *value) (fact *logic.Term) {
		c.where(b.Not(found), func() { fact = b.Or(found, b.Iff(c.passes(element, key.Payload), b.Bool(!wanted))) })
		return fact
	})
	return index
}

func (c *libraryCall) find() *value {
	index := c.firstThat(true)
	if !c.leavesHeapAlone() || !c.isPlainArray() {
		return c.unknown(c.resultType())
	}
	return c.readWhere(c.b.Le(c.b.Int(0), index), func() *value { return c.item(index) }, c.undefined)
}

func (c *libraryCall) filter() *value {
	if c.runCallback(); c.st == nil || !c.isPlainArray() {
		return c.makeResult()
	}
	if c.callback() != nil && !c.leavesHeapAlone() {
		return c.newArray(c.node, c.freshLength(), nil)
	}
	result := c.copyOf(c.node, c.this, c.thisType(), c.freshLength())
	if c.leavesHeapAlone() {
		c.learnEach(result, func(_, element *value) *logic.Term { return c.passes(element, c.b.IntVar("index")) })
	}
	return result
}

// mapped runs the callback for each index below a length, and makes the array of its results.
func (c *libraryCall) mapped(length *logic.Term) *value {
	since := c.mark()
	c.runCallbackOver(length)
	if c.st == nil {
		return c.undefined()
	}
	if c.Types.Traits(c.resultType()).Shape == typing.Typed {
		return c.newTypedArray(length)
	}
	if c.Types.Traits(c.resultType()).Shape != typing.Array {
		result := c.makeResult()
		c.assume(c.b.Eq(c.length(result, c.resultType()), length))
		return result
	}
	if c.cycle == nil {
		return c.newArray(c.node, length, nil)
	}
	keepsLengths := c.cycle.unseen == nil && !slices.ContainsFunc(c.cycle.changes, func(changed shapedChange) bool { return changed.Region == effects.Length })
	inferred := c.localGuess(since, keepsLengths, func() []observation { return c.returned })
	result := c.newArray(c.node, length, nil)
	c.learnEach(result, func(_, element *value) *logic.Term {
		return c.learned(func() {
			c.assumeGuess(inferred, element, nil)
			c.assumeResultOfCallback(element)
		})
	})
	return result
}

// assumeResultOfCallback assumes the callback's declared result, where that speaks of nothing but the value.
func (c *libraryCall) assumeResultOfCallback(element *value) {
	signature := c.onlySignature(c.argumentType(c.contract.Position(c.contract.Callback)))
	if !c.annotated || signature == nil || signature.Declaration() == nil || c.Types.IsLibrary(signature.Declaration()) {
		return
	}
	if t := c.Specs.Signature(signature.Declaration()).Result; t != nil && isClosed(t) && !element.Kinds.Meets(scalar.Reference) {
		c.assumeRefined(element, refined{t, &scope{}})
	}
}

// from is Array.from, and that of typed arrays.
func (c *libraryCall) from() *value {
	b, source, t := c.b, c.argument(0), c.argumentType(0)
	shape, isArray := c.shapeOf(source, t), c.Types.Traits(c.resultType()).Shape == typing.Array
	switch {
	case source.own != nil && slices.Equal(source.own.names, []string{"length"}):
		n := c.enc.Trunc(c.enc.ToNumber(c.read(location{region: effects.Property, object: source, name: "length"}).Value))
		// An infinite or huge length throws.
		positive := b.And(c.enc.Has(n, scalar.Int), b.Le(b.Int(0), n.Payload))
		c.assume(b.Implies(positive, b.Le(n.Payload, b.Int(scalar.MaxTypedLength))))
		return c.mapped(b.Ite(positive, n.Payload, b.Int(0)))
	case !shape.Is(typing.Builtin):
	case c.callback() == nil && isArray && len(c.args) == 1:
		return c.rest(c.node, source, t, 0)
	case shape.Is(typing.Array|typing.Typed|typing.Collection) && (c.callback() == nil || c.isPure(c.callback())):
		return c.mapped(c.length(source, t))
	}
	return c.mapped(c.freshLength())
}

// asElement gives a value that is one of many the type of the receiver's elements, since it has no expression to tell it.
func (c *libraryCall) asElement(v *value) *value {
	if v.own != nil || v.typ != nil || !v.Kinds.Meets(scalar.Object) || v.either == nil || v.isSmallChoice() || !c.annotated {
		return v
	}
	v = v.copy()
	v.typ, v.either = c.Types.Element(c.thisType(), -1), nil
	return v
}
