package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// task is a call of a function, now or later.
type task struct {
	referent
	this      value
	arguments []value
	// spread is how many of the last arguments have no known position, since they are a spread or follow one.
	spread int
	// pending is what was so when it was put off. If soon is set, it may run at the next `await`.
	pending pending
	soon    bool
	// then holds the callbacks of its promise.
	then value
	// executes says that it is the executor of a new promise.
	executes bool
}

// argument returns what may be passed at a position.
func (t *task) argument(position int) value {
	if position < len(t.arguments)-t.spread {
		return t.arguments[position]
	}
	if rest := t.argumentsFrom(position); rest != nil {
		return value(nil).or(rest, true)
	}
	return nil
}

// argumentsFrom returns all that may be passed at a position or after it.
func (t *task) argumentsFrom(position int) value {
	return slices.Concat(t.arguments[min(position, max(len(t.arguments)-t.spread, 0)):]...)
}

// origin tells tasks apart, coarsely enough that a function which keeps making new ones comes to an end.
type origin struct {
	function, site, then *ast.Node
	object               *object
}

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
	key, plain := entry{t.referent, waits}, len(t.this) <= 1 && !slices.ContainsFunc(t.arguments, w.matters)
	if len(t.this) == 1 {
		key.object = t.this[0].object
	}
	if known, found := w.outcomes[key]; plain && found && known.before.covers(w.now) {
		w.now = w.now.and(known.after)
		return known.result
	}
	// A helper such as `each` may be running for another callback, but real recursion adds nothing.
	running := 0
	for _, a := range w.stack {
		if a.fn.Node == t.function {
			running++
		}
	}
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
	w.run(a.fn.Body)
	w.stack = w.stack[:len(w.stack)-1]
	for _, e := range a.exits {
		w.now = w.now.or(e.pending)
	}
	if t.executes || a.fn.Async && !waits {
		// What it throws only rejects a promise, and the caller goes on.
		w.now = w.now.or(a.atThrow)
	}
	if plain {
		w.outcomes[key] = outcome{before, w.now, a.result}
	}
	return a.result
}

// mayInvoke runs functions whose assignments cannot be counted on.
func (w *walker) mayInvoke(functions value, site *ast.Node, arguments ...value) {
	before := w.now
	for _, r := range functions {
		if r.function != nil && !ast.IsClassLike(r.function) && w.matters(value{r}) && !w.Program.Func(r.function).Generator {
			w.invoke(&task{referent: r, arguments: arguments}, site, false)
			w.now = before
		}
	}
}

// start runs a task that nothing waits for, and then the tasks that it leaves.
func (w *walker) start(t *task) {
	outer, stack := w.tasks, w.stack
	w.tasks, w.stack = nil, nil
	clear(w.outcomes)
	w.escape(w.invoke(t, nil, true))
	w.later(t.then, true)
	w.runTasks(func(*task) bool { return true })
	w.tasks, w.stack = outer, stack
	clear(w.outcomes)
}

func (w *walker) runTasks(isDue func(*task) bool) {
	now := w.now
	for i := 0; i < len(w.tasks); i++ {
		t := w.tasks[i]
		key := origin{function: t.function, object: t.object}
		if t.scope != nil {
			key.site = t.scope.site
		}
		if t.then != nil {
			key.then = t.then[len(t.then)-1].function
		}
		switch w.now = now.and(t.pending); {
		case !isDue(t) || len(w.now) == 0:
		case !w.done[key].covers(w.now):
			w.done[key] = w.done[key].or(w.now)
			w.start(t)
		default:
			// It may have captured other functions than the task that ran.
			for a := t.scope; a != nil && a.site != nil && !a.released; a = a.scope {
				a.released = true
				w.escape(slices.Concat(a.task.arguments...))
			}
		}
	}
	w.now = now
}

// escape lets go of a value, so that anybody may call it once the running code has ended.
func (w *walker) escape(v value) {
	if w.callbacks != tooLate {
		w.later(v, false)
	}
}

func (w *walker) later(functions value, soon bool) {
	for _, r := range functions {
		if r.function == nil || !w.matters(value{r}) {
			continue
		}
		if w.tasks = append(w.tasks, &task{referent: r, pending: w.now, soon: soon}); ast.IsClassLike(r.function) {
			w.releaseMembers(r, func(*ast.Node) bool { return true })
		}
	}
}

func (w *walker) releaseMembers(class referent, isWanted func(member *ast.Node) bool) {
	for _, member := range class.function.Members() {
		if ast.IsMethodOrAccessor(member) && member.Body() != nil && isWanted(member) && !w.isOnlyCalled(member) {
			w.escape(value{{function: member, scope: class.scope}})
		}
	}
}

// isOnlyCalled reports whether a member is private, and each use calls it on `this` or gives it a value.
func (c *checker) isOnlyCalled(member *ast.Node) bool {
	if !ir.IsPrivate(member) || !ast.IsMemberName(member.Name()) || ast.HasDecorators(member) {
		return false
	}
	c.Dispatch.ConsultFile(member)
	return !slices.ContainsFunc(c.Dispatch.AccessesOf(member), func(access *ast.Node) bool {
		return !ast.IsAccessExpression(access) || ir.Innermost(access.Expression()).Kind != ast.KindThisKeyword && !ast.IsStatic(member) || !ast.IsAccessor(member) && !ast.IsCallExpressionTarget(access, false, true) && !ir.IsWritten(access)
	})
}

func (w *walker) suspend(in *ir.Instr) {
	switch a := w.top(); {
	case a.fn.Generator || !a.fn.Async && a.fn.Node.Kind != ast.KindSourceFile:
		w.escape(slices.Concat(w.operands(in.Args)...))
	case w.followsNone:
	case a.waits:
		w.runTasks(func(t *task) bool { return t.soon })
	default:
		// The caller goes on. What has run so far does no harm when the task runs it again.
		if a.task.pending == nil {
			w.tasks = append(w.tasks, a.task)
		}
		a.task.pending, a.task.soon, a.result = a.task.pending.or(w.now), true, value{{promise: a.task}}
		a.exits, w.now = append(a.exits, exit{in.Node, w.now}), nil
	}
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
	target, t := in.Args[0], task{this: w.value(in.Args[1]), arguments: w.operands(in.Arguments())}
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
		callee, t = t.arguments[0], task{this: t.arguments[1]}
	case name == "bind" && isFunction && len(t.arguments) > 0:
		return withLeading(bind(t.this, t.arguments[0]), t.arguments[1:])
	case name == "call" && isFunction && len(t.arguments) > 0:
		callee, t = t.this, task{this: t.arguments[0], arguments: t.arguments[1:], spread: t.spread}
	case name == "apply" && isFunction && len(t.arguments) > 0:
		callee, t = t.this, task{this: t.arguments[0], arguments: []value{slices.Concat(t.arguments[1:]...).contents()}, spread: 1}
	case name == "then" && len(t.this) == 1 && t.this[0].promise != nil && len(t.arguments) == 1:
		t.this[0].promise.then = t.this[0].promise.then.or(t.arguments[0], true)
		return t.this
	case name == "then" && w.top().waits && in.Node.Parent.Kind == ast.KindAwaitExpression && len(t.arguments) == 1 && len(t.arguments[0]) == 1 && t.arguments[0][0].function != nil:
		// `await request.then(callback)` goes on only once the callback has.
		w.runTasks(func(t *task) bool { return t.soon })
		w.invoke(&task{referent: t.arguments[0][0]}, in.Node, true)
		return nil
	case !slices.ContainsFunc(t.this, referent.isObject) && !isOnSuper(target) && (w.isHanded(t) || w.matters(callee)):
		if member := w.Types.Property(target.Node, name); member != nil && !w.Types.IsLibrary(member.ValueDeclaration) {
			for _, override := range w.Dispatch.Overrides(member.ValueDeclaration) {
				callee = callee.or(value{{function: override}}, true)
			}
		}
	}
	if t.this == nil && w.callbacks == atOnce && slices.ContainsFunc(t.arguments, w.hasClosure) && slices.ContainsFunc(callee, referent.isFunction) {
		t.this = w.adopt(in.Args[1])
	}
	result := w.callEach(in, callee, t)
	if ast.IsCallExpression(in.Node) && in.Node.Parent.Kind == ast.KindExpressionStatement && w.Types.Of(in.Node) == w.Types.GetNeverType() {
		w.now = nil
	}
	return result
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
	return w.followsAll || w.initialized != nil || w.matters(t.this) || slices.ContainsFunc(t.arguments, w.matters)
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

// wrappers give a function that may call their argument, which they do not call themselves.
var wrappers = []string{"debounce", "throttle", "once"}

func wrap(functions value) value {
	functions = slices.Clone(functions)
	for i := range functions {
		functions[i].wrapped = functions[i].function != nil
	}
	return functions
}

func (w *walker) callOne(in *ir.Instr, t task) value {
	parent := ir.Outermost(in.Node).Parent
	switch {
	case t.referent == referent{}:
		w.callUnseen(in, t)
	case t.function == nil, !w.isHanded(t) && !w.matters(value{t.referent}):
	case in.Op == ir.New && in.Name != "super" && ast.IsClassLike(t.function):
		made := w.objectAt(t.function)
		made.class, t.this = t.function, value{{object: made}}
		w.invoke(&t, in.Node, false)
		w.releaseMembers(t.referent, func(member *ast.Node) bool { return !ast.IsStatic(member) })
		return t.this
	case w.Program.Func(t.function).Generator && parent.Kind != ast.KindForOfStatement && parent.Kind != ast.KindSpreadElement:
		t.pending = w.now
		w.tasks = append(w.tasks, &t)
		return value{{promise: &t}}
	default:
		return w.invoke(&t, in.Node, w.top().waits && (parent.Kind == ast.KindAwaitExpression || parent.Kind == ast.KindReturnStatement || parent.Body() != nil))
	}
	return nil
}

func (w *walker) callLibrary(in *ir.Instr, contract *library.Contract, t task) value {
	result := t.this.contents()
	if in.Op == ir.New {
		result = w.container(in.Node, nil)
	}
	for position, argument := range t.arguments {
		if contract.Iterates != "" && contract.NameAt(position) == contract.Iterates && position < len(in.Arguments()) {
			w.iterate(in.Arguments()[position])
		}
		switch name := contract.NameAt(position); {
		case name != "" && name == contract.Callback && contract.Owner == "PromiseConstructor" && len(argument) == 1 && argument[0].function != nil:
			w.invoke(&task{referent: argument[0], executes: true}, in.Node, false)
		case name != "" && name == contract.Callback:
			// A later argument may be its `this`.
			w.mayInvoke(bind(argument, slices.Concat(t.arguments[position+1:]...)), in.Node, t.this.contents())
		case contract.Retains(name) && contract.Changed != "" && w.matters(argument):
			if clear(w.outcomes); t.this == nil && w.callbacks == atOnce && w.hasClosure(argument) {
				t.this = w.adopt(in.Args[1])
			}
			w.put(t.this, "", argument)
			w.top().stored = w.top().stored.or(argument, true)
		case contract.Retains(name) && contract.Name != library.Wildcard:
			w.later(argument, true)
		}
		result = result.or(argument.contents(), result != nil)
	}
	return result
}

// setUpHooks are the functions of test frameworks whose callback runs before any other that is registered beside it.
var setUpHooks = []string{"beforeEach", "beforeAll", "before", "suiteSetup"}

// schedulers never call back before they return, wherever they are declared.
var schedulers = []string{"setTimeout", "setInterval", "setImmediate", "queueMicrotask", "nextTick", "requestAnimationFrame", "requestIdleCallback", "addEventListener"}

func (w *walker) callUnseen(in *ir.Instr, t task) {
	if !w.isHanded(t) {
		return
	}
	name, functions := calleeName(in), slices.Concat(t.arguments...)
	switch {
	case slices.Contains(schedulers, name):
		if name == "addEventListener" && len(t.arguments) > 1 {
			w.listen(in, t.arguments[1])
		}
		w.later(functions, name != "addEventListener" || w.callbacks != tooLate)
		return
	case w.callbacks == tooLate:
	case slices.Contains(setUpHooks, name) && len(functions) == 1 && functions[0].function != nil:
		w.later(functions, false)
		w.quiet++
		w.invoke(&task{referent: functions[0]}, in.Node, true)
		w.quiet--
	case w.callbacks == atOnce:
		w.mayInvoke(functions, in.Node)
		w.escape(functions)
	default:
		w.later(functions, true)
	}
	if w.unseen != nil {
		w.unseen(in)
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
