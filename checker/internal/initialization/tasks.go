package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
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
	// binds says that only the parameters are evaluated, as when a generator is called.
	binds bool
	// handed says that an operand has a stand-in.
	handed bool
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

// start runs a task that nothing waits for, and then the tasks that it leaves.
func (w *walker) start(t *task) {
	outer, stack := w.tasks, w.stack
	w.tasks, w.stack = nil, nil
	clear(w.outcomes)
	if t.soon && t.arguments == nil && !t.executes {
		t.arguments = w.settledFor(t.function)
	}
	result := w.invoke(t, nil, true)
	if w.escape(result); t.soon {
		w.resolve(result)
	}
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

func (w *walker) suspend(in *ir.Instr) value {
	isYield := in.Node != nil && in.Node.Kind == ast.KindYieldExpression
	if !isYield && len(in.Args) > 0 && !w.followsNone {
		w.adoptThenables(w.value(in.Args[0]))
	}
	switch a := w.top(); {
	case a.fn.Generator || !a.fn.Async && a.fn.Node.Kind != ast.KindSourceFile:
		items := slices.Concat(w.operands(in.Args)...)
		if w.escape(items); isYield && in.Node.AsYieldExpression().AsteriskToken != nil {
			w.iterate(in.Args[0])
			items = items.contents()
		}
		if isYield && w.matters(items) {
			w.hold(w.yieldsOf(a.fn.Node), "", items)
			w.hold(w.yieldsOf(a.fn.Node), "value", items)
		}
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
	if isYield || len(in.Args) == 0 {
		return nil
	}
	return w.awaited(in)
}

// yieldsOf returns the object that holds what a generator yields. It also stands for the results of `next`.
func (w *walker) yieldsOf(generator *ast.Node) value { return value{{object: w.objectAt(generator)}} }
