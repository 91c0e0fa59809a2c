package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// entry is a call with no argument that matters, and outcome what it did. It need not be followed twice.
type entry struct {
	referent
	waits bool
}

type outcome struct {
	before, after pending
	result        value
}

// maxSteps bounds the instructions that one outermost call may take.
const maxSteps = 100_000

// invoke runs a task now.
func (w *walker) invoke(t *task, site *ast.Node, waits bool) value {
	if t.wrapped {
		defer func(before pending) { w.now = before }(w.now)
	}
	if t.leading != nil {
		bound := *t
		bound.arguments, bound.leading = slices.Concat(*t.leading, t.arguments), nil
		t = &bound
	}
	if t.object != nil {
		t.this = value{{object: t.object}}
	} else if t.scope != nil && t.function.Kind == ast.KindArrowFunction {
		t.this = t.scope.task.this
	}
	key, plain := entry{t.referent, waits}, len(t.this) <= 1 && !t.binds && !slices.ContainsFunc(t.arguments, w.matters)
	if len(t.this) == 1 {
		key.object = t.this[0].object
	}
	if known, found := w.outcomes[key]; plain && found && known.before.covers(w.now) {
		w.now = w.now.and(known.after)
		return known.result
	}
	running := w.timesRunning(t)
	if len(w.stack) <= 1 {
		w.steps = 0
	}
	switch {
	case len(w.now) == 0, w.followsNone && len(w.stack) > 0, running > 1, running == 1 && plain:
		return nil
	case w.steps > maxSteps:
		w.tooLarge(w.site(site))
		return nil
	}
	w.Dispatch.Consult(t.function)
	a := &activation{
		fn: w.Program.Func(t.function), scope: t.scope, site: site, task: t, waits: waits, values: map[*ir.Instr]value{},
		variables: map[*ir.Var]value{}, whenSet: map[*ir.Var]pending{}, arrivals: map[*ir.Instr]pending{},
	}
	if w.root == nil {
		w.root = a
	}
	before := w.now
	w.stack = append(w.stack, a)
	if t.binds {
		w.run(bindings(a.fn))
	} else {
		w.run(a.fn.Body)
	}
	w.stack = w.stack[:len(w.stack)-1]
	for _, e := range a.exits {
		w.now = w.now.or(e.pending)
	}
	if t.executes || a.fn.Async && !waits {
		// What it throws only rejects a promise, and the caller goes on.
		w.now = w.now.or(a.atThrow)
	}
	if a.fn.Async && !a.fn.Generator && !waits {
		w.resolve(a.result)
	}
	if plain {
		w.outcomes[key] = outcome{before, w.now, a.result}
	}
	return a.result
}

// bindings returns the instructions that give a function's parameters their values.
func bindings(fn *ir.Func) []*ir.Instr {
	for i, in := range slices.Backward(fn.Body) {
		if in.Node != nil && in.Node.End() <= fn.Node.Body().Pos() {
			return fn.Body[:i+1]
		}
	}
	return nil
}

// timesRunning counts the calls like a task that are under way. A helper such as `each` may be running for
// other callbacks, but real recursion adds nothing.
func (w *walker) timesRunning(t *task) (count int) {
	sameFunctions := func(v, other value) bool {
		return slices.EqualFunc(v, other, func(r, s referent) bool { return r.function == s.function })
	}
	for _, a := range w.stack {
		if a.fn.Node != t.function {
			continue
		}
		if !w.isThorough() || !slices.ContainsFunc(t.arguments, w.hasClosure) || slices.EqualFunc(a.task.arguments, t.arguments, sameFunctions) {
			count++
		}
	}
	return count
}

// mayInvoke runs functions whose assignments cannot be counted on, and returns what they give.
func (w *walker) mayInvoke(functions value, site *ast.Node, arguments ...value) (results value) {
	before := w.now
	for _, r := range functions {
		if r.function != nil && !ast.IsClassLike(r.function) && (w.matters(value{r}) || w.isThorough() && slices.ContainsFunc(arguments, w.matters)) && !w.Program.Func(r.function).Generator {
			results = results.or(w.invoke(&task{referent: r, arguments: arguments}, site, false), results != nil)
			w.now = before
		}
	}
	return results
}

// defineClass runs a class's static initializers and its decorators.
func (w *walker) defineClass(in *ir.Instr) value {
	for _, input := range in.Args {
		switch node := input.Node; {
		case node == nil:
		case ir.Outermost(node).Parent.Kind == ast.KindDecorator:
			w.mayInvoke(w.value(input), ir.Outermost(node))
			w.escape(value{{function: in.Node, scope: w.top()}})
		case input.Op != ir.Closure:
			w.escape(w.value(input))
		case node.Kind == ast.KindPropertyDeclaration, node.Kind == ast.KindClassStaticBlockDeclaration:
			w.invoke(&task{referent: w.value(input)[0], this: value{{function: in.Node, scope: w.top()}}}, nil, false)
		}
	}
	return value{{function: in.Node, scope: w.top()}}
}

func (w *walker) call(in *ir.Instr) value {
	target, t := in.Args[0], task{this: w.value(in.Args[1]), arguments: w.operands(in.Arguments()), handed: w.handsAside(in)}
	if i := slices.IndexFunc(in.Arguments(), func(argument *ir.Instr) bool { return argument.Op == ir.Spread }); i >= 0 {
		t.spread = len(t.arguments) - i
	}
	for target.Op == ir.Cast || target.Op == ir.NonNull {
		target = target.Args[0]
	}
	callee, isFunction := w.value(target), slices.ContainsFunc(t.this, func(r referent) bool { return r.function != nil && !ast.IsClassLike(r.function) })
	switch name := target.Name; {
	case in.Name == "super":
		return w.callSuper(in, t)
	case target.Op != ir.GetField:
	case name == "addInitializer" && w.initialized != nil && len(t.arguments) == 1:
		w.mayInvoke(bind(t.arguments[0], w.initialized), in.Node)
		return nil
	case name == "apply" && isReflection(in) && len(t.arguments) > 1:
		callee, t = t.arguments[0], applied(t.arguments[1:])
	case name == "bind" && isFunction && len(t.arguments) > 0:
		return withLeading(bind(t.this, t.arguments[0]), t.arguments[1:])
	case name == "call" && isFunction && len(t.arguments) > 0:
		callee, t = t.this, task{this: t.arguments[0], arguments: t.arguments[1:], spread: t.spread}
	case name == "apply" && isFunction && len(t.arguments) > 0:
		callee, t = t.this, applied(t.arguments)
	case name == "then" && len(t.this) == 1 && t.this[0].promise != nil && len(t.arguments) == 1:
		t.this[0].promise.then = t.this[0].promise.then.or(t.arguments[0], true)
		return t.this
	case name == "then" && w.top().waits && in.Node.Parent.Kind == ast.KindAwaitExpression && len(t.arguments) == 1 && len(t.arguments[0]) == 1 && t.arguments[0][0].function != nil:
		// `await request.then(callback)` goes on only once the callback has.
		w.resolve(t.this)
		w.runTasks(func(t *task) bool { return t.soon })
		return w.invoke(&task{referent: t.arguments[0][0], arguments: w.settledFor(t.arguments[0][0].function)}, in.Node, true)
	case name == "next" && slices.ContainsFunc(t.this, referent.isGenerator):
		w.callEach(in, callee, t)
		return t.this
	case !slices.ContainsFunc(t.this, referent.isObject) && !isOnSuper(target) && (w.isHanded(t) || w.matters(callee)):
		if member := w.Types.Property(target.Node, name); member != nil && !w.Types.IsLibrary(member.ValueDeclaration) {
			for _, override := range w.Dispatch.Overrides(member.ValueDeclaration) {
				callee = callee.or(value{{function: override}}, true)
			}
		}
	}
	if t.this.isUnknown() && w.callbacks == atOnce && slices.ContainsFunc(t.arguments, w.hasClosure) && slices.ContainsFunc(callee, referent.isFunction) {
		t.this = w.adopt(in.Args[1]).with(t.this)
	}
	result := w.callEach(in, callee, t)
	if ast.IsCallExpression(in.Node) && in.Node.Parent.Kind == ast.KindExpressionStatement && w.Types.Of(in.Node) == w.Types.GetNeverType() {
		w.now = nil
	}
	return result
}

// applied returns the call that `apply` makes, given a receiver and a list.
func applied(arguments []value) task {
	return task{this: arguments[0], arguments: []value{slices.Concat(arguments[1:]...).contents()}, spread: 1}
}

func bind(functions, this value) (bound value) {
	for _, r := range functions {
		if i := slices.IndexFunc(this, referent.isObject); i >= 0 && r.object == nil && r.function != nil && r.function.Kind != ast.KindArrowFunction {
			r.object = this[i].object
		}
		bound = append(bound, r)
	}
	return bound
}

// withLeading gives functions the arguments that come before those of each call. It changes the list.
func withLeading(functions value, arguments []value) value {
	for i, r := range functions {
		if r.function != nil && len(arguments) > 0 {
			leading := arguments
			if r.leading != nil {
				leading = slices.Concat(*r.leading, arguments)
			}
			functions[i].leading = &leading
		}
	}
	return functions
}

func (w *walker) isHanded(t task) bool {
	return w.followsAll || t.handed || w.initialized != nil || w.matters(t.this) || slices.ContainsFunc(t.arguments, w.matters)
}

// callSuper skips the bases of the object under construction. Each is checked where it is declared, with its subclasses.
func (w *walker) callSuper(in *ir.Instr, t task) value {
	class := in.Node
	if !ast.IsClassLike(class) {
		class = ast.GetContainingClass(class)
	}
	if t.this.isRaw() {
		w.escape(slices.Concat(t.arguments...))
		return nil
	}
	if bases := w.Dispatch.Bases(class); len(bases) > 0 && functionIn(bases[0]) != nil {
		return w.callEach(in, value{{function: bases[0]}}, t)
	}
	return w.callEach(in, nil, t)
}

// callEach runs each function that a callee may be.
func (w *walker) callEach(in *ir.Instr, callee value, t task) (result value) {
	if callee == nil && (w.isHanded(t) || in.Op == ir.New || w.top().stored != nil) {
		resolved := w.Dispatch.Callee(in)
		if resolved.Contract != nil {
			return w.callLibrary(in, resolved.Contract, t)
		}
		if c := resolved.Declared; c != nil && c.Callback != "" {
			if position := c.Position(c.Callback); position >= 0 && position < len(t.arguments) {
				result = w.mayInvoke(t.arguments[position], in.Node, slices.Concat(t.arguments[:position]...).contents())
				if w.callUnseen(in, t); !w.matters(result) {
					return nil
				}
				return value(nil).or(result, true).with(w.container(in.Node, result))
			}
		}
		if c := resolved.Declared; c != nil && slices.Contains(wrappers, c.Name) && c.Callback == "" && len(t.arguments) > 0 {
			w.callUnseen(in, task{arguments: t.arguments[1:]})
			return wrap(t.arguments[0])
		}
		for _, function := range resolved.Functions {
			callee = append(callee, referent{function: function})
		}
		if resolved.Prelude != "" {
			return nil
		}
	} else if slices.Contains(callee, referent{}) && w.isThorough() && w.isHanded(t) {
		// What is not tracked may still be known from declarations.
		for _, function := range w.Dispatch.Callee(in).Functions {
			if !slices.ContainsFunc(callee, func(r referent) bool { return r.function == function }) {
				callee = callee.with(value{{function: function}})
			}
		}
	}
	if w.callbacks == atOnce && len(w.stack) > 1 {
		w.mayInvoke(w.top().stored, in.Node)
	}
	if callee == nil {
		callee = value{{}}
	}
	before, after := w.now, pending(nil)
	for i, r := range callee {
		w.now, t.referent = before, r
		result = result.or(w.callOne(in, t), i > 0)
		after = after.or(w.now)
	}
	w.now = after
	return result
}

func (w *walker) callOne(in *ir.Instr, t task) value {
	parent := ir.Outermost(in.Node).Parent
	switch {
	case t.referent == referent{}:
		w.callUnseen(in, t)
	case t.function == nil:
	case !w.isHanded(t) && !w.matters(value{t.referent}):
		t.share()
	case in.Op == ir.New && in.Name != "super" && ast.IsClassLike(t.function):
		made := w.objectAt(t.function)
		made.class, t.this = t.function, value{{object: made}}
		w.invoke(&t, in.Node, false)
		w.releaseMembers(t.referent, func(member *ast.Node) bool { return !ast.IsStatic(member) })
		return t.this
	case w.Program.Func(t.function).Generator && parent.Kind != ast.KindForOfStatement && parent.Kind != ast.KindSpreadElement:
		if slices.ContainsFunc(t.function.Parameters(), isAfterDefault) {
			first := t
			first.binds = true
			w.invoke(&first, in.Node, false)
		}
		later := t
		later.pending = w.now
		w.tasks = append(w.tasks, &later)
		return value{{promise: &later, object: w.objectAt(t.function)}}
	case w.Program.Func(t.function).Generator:
		w.invoke(&t, in.Node, false)
		return w.yieldsOf(t.function)
	default:
		return w.invoke(&t, in.Node, w.top().waits && (parent.Kind == ast.KindAwaitExpression || parent.Kind == ast.KindReturnStatement || parent.Body() != nil))
	}
	return nil
}

// share marks the arguments of a call that is not followed, which may keep them or give them back.
func (t *task) share() {
	for _, argument := range t.arguments {
		share(argument)
	}
}

func calleeName(call *ir.Instr) string {
	switch callee := call.Args[0]; {
	case callee.Op == ir.GetField:
		return callee.Name
	case callee.Node != nil && ast.IsIdentifier(callee.Node):
		return callee.Node.Text()
	}
	return ""
}
