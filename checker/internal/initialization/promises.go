package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Promises are not told apart. What any has been resolved with may come out of each, if its type fits.

// resolve notes that a promise gets a value.
func (w *walker) resolve(v value) {
	if !w.matters(v) {
		return
	}
	w.adoptThenables(v)
	if more := w.promised.with(v); len(more) > len(w.promised) {
		w.promised = more
		clear(w.outcomes)
	}
}

// adoptThenables puts off the calls of `then` that a promise makes on objects that it is resolved with.
func (w *walker) adoptThenables(v value) {
	for _, r := range v {
		if !r.isObject() || !w.matters(value{r}) {
			continue
		}
		for _, then := range w.methodsOf(r, "then") {
			w.tasks = append(w.tasks, &task{referent: then, this: value{r}, pending: w.now, soon: true, executes: true})
		}
	}
}

// settled returns what a promise of a type may give. Its site stands for the list that `Promise.all` makes.
func (w *walker) settled(t *typing.Type, site *ast.Node) (found value) {
	if t == nil || !w.isThorough() {
		return nil
	}
	for _, r := range w.promised {
		if w.mayBeSame(w.madeType(r), t) {
			found = append(found, r)
		}
	}
	if site != nil && w.Types.Traits(t).Shape.Is(typing.Array) {
		for _, item := range w.itemTypes(t) {
			if items := w.settled(item, nil); items != nil {
				found = found.with(w.container(site, items))
			}
		}
	}
	return found
}

// awaited returns the result of an `await`. An async function that has not had to wait gives its result as it is.
func (w *walker) awaited(in *ir.Instr) value {
	result := w.value(in.Args[0])
	if slices.ContainsFunc(result, referent.isPromise) {
		result = value(nil).or(slices.DeleteFunc(slices.Clone(result), referent.isPromise), true)
	}
	if w.promised != nil {
		if found := w.settled(w.typeOf(in), in.Node); found != nil {
			return result.or(found, true)
		}
	}
	return result
}

// settledFor returns the arguments that a promise may give its callback.
func (w *walker) settledFor(callback *ast.Node) []value {
	if w.promised == nil || !ast.IsFunctionLike(callback) || len(ir.Parameters(callback)) == 0 {
		return nil
	}
	first := ir.Parameters(callback)[0]
	if found := w.settled(w.Types.GetTypeAtLocation(first), first); found != nil {
		return []value{value(nil).or(found, true)}
	}
	return nil
}

// isResolver reports whether a callee is the `resolve` that an executor is given.
func (w *walker) isResolver(callee *ir.Instr) bool {
	if callee.Op != ir.Load || callee.Var.Declaration == nil || callee.Var.Declaration.Kind != ast.KindParameter {
		return false
	}
	a := w.owner(callee.Var)
	return a != nil && a.task.executes
}
