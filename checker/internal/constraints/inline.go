package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Executing a callee in place gives its exact result, at the price of executing it at every call.
const (
	maxInlinedSize  = 160
	maxInlinedDepth = 3
	// maxInlinedTotal bounds what one run spends on callees whose obligations are checked elsewhere.
	maxInlinedTotal = 2500
	// A local closure is checked where it is called, so it is worth much more.
	maxClosureDepth = 10
	maxClosureTotal = 20000
)

func (x *executor) shouldInline(target *closure, call *invocation) bool {
	fn := target.fn
	if fn.Async || fn.Generator || fn.UsesArguments || x.isTrusted(fn) || len(x.overloads(fn)) > 1 && target.checked {
		return false
	}
	if running := x.running(target); running != nil {
		return x.probing == 0 && !fn.IsConstructor() && !hasSpread(call.args)
	}
	if x.probing > 0 && (x.plan(fn).hasLoops || x.frame.depth > maxClosureDepth) {
		return false
	}
	if target.frame != nil && x.follows == smallClosures {
		return x.frame.depth < maxInlinedDepth && fn.Size <= maxInlinedSize && x.inlined+fn.Size < maxClosureTotal
	}
	if target.frame != nil && (target.checked || !target.released) {
		return x.frame.depth < maxClosureDepth && x.inlined+fn.Size < maxClosureTotal
	}
	// The deeper a callee is, the less its result tends to matter.
	depth := x.silentDepth()
	if target.frame != nil {
		return depth < maxInlinedDepth && fn.Size <= 2*maxInlinedSize>>depth && x.inlined+fn.Size < maxInlinedTotal
	}
	if len(x.catchers) > 0 && !call.constructs && !x.Effects.Summary(fn.Node).IsPure() {
		// Each of its writes would be one more state for the handler to join.
		return false
	}
	return x.follows == callees && fn.Size <= maxInlinedSize>>depth && depth < maxInlinedDepth && x.inlined+fn.Size < maxInlinedTotal &&
		(call.constructs || x.annotated || !x.Effects.Summary(fn.Node).Unknown || x.givesScalar(call))
}

// givesScalar reports whether a call's result is a number or Boolean, which is worth knowing whatever else the callee does.
func (x *executor) givesScalar(call *invocation) bool {
	return call.signature != nil && x.Types.Kinds(x.Types.GetReturnTypeOfSignature(call.signature)).Within(scalar.Number|scalar.Boolean)
}

func (x *executor) silentDepth() (depth int) {
	for f := x.frame; f != nil; f = f.outer {
		if f.fn != nil && !f.checked {
			depth++
		}
	}
	return depth
}

// running returns the frame in which a function is already being executed in place, or nil.
func (x *executor) running(target *closure) *frame {
	for f := x.frame; f != nil && f.fn != nil; f = f.outer {
		// The first frame stands for every call, so a call from within it needs no head.
		if f.fn.Node == target.fn.Node && f.closure.frame == target.frame && f.checked == target.checked && f.outer.fn != nil {
			return f
		}
	}
	return nil
}

func (x *executor) newFrame(c *closure, this *value, args []*value) *frame {
	f := &frame{
		fn: c.fn, closure: c, outer: x.frame, owner: x, checked: c.checked, caller: x.frame.caller, depth: x.frame.depth + 1,
		values: make([]*value, c.fn.Size), this: this, args: args,
	}
	if c.fn.Node.Kind == ast.KindArrowFunction {
		if f.this = nil; c.frame != nil {
			f.this = c.frame.this
		}
	}
	if spread := slices.IndexFunc(args, func(v *value) bool { return v.spread }); spread >= 0 {
		x.escapeAll(args[spread:])
		f.args, f.more, f.given = args[:spread], true, spread
	}
	return f
}

// inline executes a callee in place, and returns its result.
func (x *executor) inline(target *closure, call *invocation) *value {
	if running := x.running(target); running != nil {
		return x.recur(running, call)
	}
	target.called = target.called || x.probing == 0
	x.inlined += target.fn.Size
	f := x.newFrame(target, call.this, call.args)
	slots, closures := len(x.slots), len(x.closures)
	result := x.activate(f)
	if len(x.closures) == closures && x.st != nil && x.probing == 0 && !slices.ContainsFunc(x.slots[slots:], func(s slotOwner) bool { return s.frame.depth < f.depth }) {
		x.slots, x.st.slots = x.slots[:slots], slices.Clip(x.st.slots[:min(slots, len(x.st.slots))])
	}
	return result
}

// activate runs a frame's function, and joins its returns.
func (x *executor) activate(f *frame) *value {
	x.frame = f
	x.enterRecursion(f)
	x.enterContract(f)
	if f.fn.Generator && f.unseenCaller {
		// Its body starts at the first `next()`, not at the call.
		x.runUnseenCode(f.fn.Node)
	}
	x.body(f.fn.Body)
	if f.fn.Node.Kind == ast.KindSourceFile || f.fn.Node.Kind == ast.KindPropertyDeclaration {
		x.leave(nil, x.undefined())
	}
	returned := x.joinAll(f.jumps[nil])
	x.st, x.frame = returned.state, f.outer
	if h := f.recursion; h != nil && x.st != nil {
		x.escape(returned.value)
		x.noteRound(h)
		h.returns = append(h.returns, x.observe(returned.value, nil))
	}
	if returned.value == nil {
		return x.undefined()
	}
	return returned.value
}

// enterRecursion makes the start of a recursive function a head, with the arguments that change carried.
func (x *executor) enterRecursion(f *frame) {
	s := x.shapes[f.fn.Node]
	if s == nil || !s.recursive || f.outer.fn == nil || x.probing > 0 {
		return
	}
	count := len(f.args)
	if f.fn.Declaration != nil {
		count = max(count, len(ir.Parameters(f.fn.Declaration)))
	}
	operands := []*value{f.this}
	for i := range count {
		operands = append(operands, x.argument(f, i))
	}
	var values []*carried
	for position, v := range operands {
		if s.carried[position] != nil && v != nil {
			values = append(values, &carried{key: position, slot: -1, entry: v})
		}
	}
	h := x.enterCycle(f.fn.Node, values)
	for _, c := range values {
		operands[c.key.(int)] = c.value
	}
	f.recursion, f.this, f.args = h, operands[0], operands[1:]
	h.result = x.localGuess(h.mark, false, func() []observation { return h.returns })
}

// recur handles a call of a function from within itself: it goes back to the head, and then does whatever any round does.
func (x *executor) recur(f *frame, call *invocation) *value {
	s, h := x.shapeAt(f.fn.Node), f.recursion
	if h == nil {
		s.recursive, x.outgrown = true, true
		return x.unknown(nil)
	}
	var handedOn []*value
	for position, held := range append([]*value{f.this}, f.args...) {
		passed := x.undefined()
		if position == 0 {
			passed = call.this
		} else if position <= len(call.args) {
			passed = call.args[position-1]
		}
		switch {
		case position == 0 && (held == nil || !x.plan(f.fn).usesThis || f.fn.Node.Kind == ast.KindArrowFunction):
		case slices.ContainsFunc(h.carried, func(c *carried) bool { return c.key == position }):
			handedOn = append(handedOn, passed)
		case passed.Payload != held.Payload || passed.Tag != held.Tag && !passed.Kinds.Within(held.Kinds) || passed.Tag != held.Tag && passed.Tag.IsAtom():
			x.widen(s, position, passed)
			x.outgrown = true
		}
	}
	x.escapeAll(call.args[min(len(f.args), len(call.args)):])
	x.at(x.st, func() { x.comeBack(h, handedOn...) })
	x.forgetChanges(call.node, s)
	var t *typing.Type
	if call.signature != nil {
		t = x.Types.GetReturnTypeOfSignature(call.signature)
	}
	result := x.unknown(t)
	x.assumeGuess(h.result, result, nil)
	return result
}

// callUnseen runs a function as any code might call it, at any time after it was made.
func (x *executor) callUnseen(c *closure, overload *ast.Node) {
	x.st = c.creation.fork()
	x.st.slots = nil
	if c.frame != nil {
		x.frame.caller = c.frame.caller
		var initialized []change
		for _, object := range c.frame.owner.raw {
			initialized = append(initialized, change{Change: effects.Change{Region: effects.Property, Initializes: true}, object: object})
		}
		x.record(&event{kind: clobber, node: c.fn.Node, everything: true, changes: initialized})
	}
	f := x.newFrame(c, nil, nil)
	f.more, f.overload, f.unseenCaller = true, overload, true
	switch node := c.fn.Node; {
	case c.fn.IsConstructor():
		f.this = x.newInstance(node, node)
	case node.Kind == ast.KindSourceFile, node.Kind == ast.KindArrowFunction:
	default:
		f.this = x.unknownThis(node)
	}
	x.escape(x.activate(f))
	x.finish(f.this)
	if x.st != nil {
		x.frame = f
		x.requireInvariants(c.fn.Node, nil)
	}
}

func (x *executor) unknownThis(function *ast.Node) *value {
	if !ast.IsClassLike(function.Parent) || ast.IsStatic(function) || ast.IsFunctionLike(function) && ast.GetThisParameter(function) != nil {
		return x.unknown(nil)
	}
	this := x.unknown(x.Types.GetDeclaredTypeOfSymbol(function.Parent.Symbol()))
	this = x.restricted(this, scalar.Object)
	if x.annotated && x.Specs.Signature(function).Receiver == spec.Immutable {
		this.frozen = frozenShallowly
	}
	x.assumeInvariants(this, function.Parent.Symbol())
	return this
}

func (x *executor) receiver() *value {
	if x.frame.this == nil {
		x.frame.this = x.unknown(nil)
	}
	return x.narrowed(x.frame.this)
}

// argument returns a frame's argument, inventing it if the caller is not known.
func (x *executor) argument(f *frame, position int) *value {
	for f.more && len(f.args) <= position {
		f.args = append(slices.Clip(f.args), x.unknownArgument(f, len(f.args)))
	}
	if position < len(f.args) {
		return f.args[position]
	}
	return x.undefined()
}

func (x *executor) unknownArgument(f *frame, position int) *value {
	declaration := f.fn.Declaration
	if f.overload != nil {
		declaration = f.overload
	}
	if declaration == nil {
		return x.unknown(nil)
	}
	parameters := ir.Parameters(declaration)
	if takesRest(declaration) && position >= len(parameters)-1 {
		element := x.unknown(x.Types.Element(x.Types.Declared(parameters[len(parameters)-1]), -1))
		return x.choose(x.b.Lt(x.b.Int(int64(position)), x.argumentCountOf(f)), element, x.undefined())
	}
	if position >= len(parameters) {
		if f.overload != nil {
			return x.undefined()
		}
		return x.unknown(nil)
	}
	parameter := parameters[position]
	v := x.unknown(x.parameterType(parameter))
	if x.annotated && f.unseenCaller && x.isUnique(declaration, position) {
		v = x.adopt(parameter, v)
	}
	if parameter.Initializer() != nil {
		return x.choose(x.b.BoolVar("passed"), v, x.undefined())
	}
	if parameter.QuestionToken() != nil && f.overload != nil {
		x.assume(x.b.Or(x.b.Lt(x.b.Int(int64(position)), x.argumentCountOf(f)), x.has(v, scalar.Undefined)))
	}
	return v
}

func (x *executor) parameterType(parameter *ast.Node) *typing.Type {
	if t := x.Types.Declared(parameter); t != nil {
		return t
	}
	return x.Types.Of(parameter)
}

// adopt turns a value of which this is the only reference into an object that this function made.
func (x *executor) adopt(site *ast.Node, v *value) *value {
	if v.Kinds != scalar.Object || v.own != nil {
		return v
	}
	object := x.allocate(site, scalar.Object, v.shape, nil)
	object.typ, object.refined = v.typ, v.refined
	return object
}

func (x *executor) parameter(in *ir.Instr) *value {
	v := x.narrowed(x.argument(x.frame, int(in.Index)))
	if x.frame.unseenCaller || v.typ != nil && !typing.IsAny(v.typ) || v.born == 0 || v.either != nil || !v.Kinds.Meets(scalar.Reference) {
		return v
	}
	// An argument whose type was lost has at least its parameter's.
	return x.shaped(v, x.parameterType(in.Node))
}

func (x *executor) restParameters(in *ir.Instr) *value {
	f, position := x.frame, int(in.Index)
	if !f.more {
		return x.arrayOf(in.Node, f.args[min(position, len(f.args)):])
	}
	x.escapeAll(f.args[min(position, len(f.args)):])
	b, length := x.b, x.freshLength()
	x.assume(b.Le(b.Int(int64(f.given-position)), length))
	if f.overload != nil {
		extra := b.Sub(x.argumentCountOf(f), b.Int(int64(position)))
		x.assume(b.Eq(length, b.Ite(b.Lt(extra, b.Int(0)), b.Int(0), extra)))
	} else if in.Node != nil {
		traits := x.Types.Traits(x.parameterType(in.Node))
		x.assume(b.Le(b.Int(int64(traits.MinLength)), length))
	}
	if n, constant := x.argumentCountOf(f).Const(); constant && f.overload != nil {
		var items []*value
		for i := position; i < int(n); i++ {
			items = append(items, x.argument(f, i))
		}
		return x.arrayOf(in.Node, items)
	}
	array := x.newArray(in.Node, length, nil)
	if in.Node != nil && f.contract != nil {
		return x.assumeRefined(array, f.contract.parameter(position))
	}
	return array
}

func (x *executor) argumentCount() *value { return x.integer(x.argumentCountOf(x.frame)) }
