package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// accessor is a getter or setter of a tracked object, which runs whatever type the object is seen by.
type accessor struct {
	referent
	name string
	kind ast.Kind
}

func (w *walker) define(holder value, name string, kind ast.Kind, functions value) {
	for _, r := range holder {
		for _, function := range functions {
			if a := (accessor{function, name, kind}); r.isObject() && function.isFunction() && !slices.Contains(r.object.accessors, a) && len(r.object.accessors) < maxReferents {
				r.object.accessors = append(r.object.accessors, a)
			}
		}
	}
	w.put(holder, "", functions)
}

// runAccessors runs the accessors that some objects have under the names that are wanted. It reports whether one is sure to run.
func (w *walker) runAccessors(holder value, kind ast.Kind, isWanted func(name string) bool, site *ast.Node, arguments ...value) (result value, isSure bool) {
	for _, r := range holder {
		if !r.isObject() {
			continue
		}
		for _, a := range r.object.accessors {
			if a.kind != kind || !isWanted(a.name) {
				continue
			}
			before := w.now
			given := w.invoke(&task{referent: a.referent, this: value{r}, arguments: arguments}, site, false)
			if len(holder) == 1 && a.name != computedKey && !isWanted("") {
				return given, true
			}
			w.now, result = before, result.with(given)
			if kind == ast.KindGetAccessor {
				w.hold(value{r}, a.name, given) // for whatever copies it
			}
		}
	}
	return result, false
}

// readAll runs the getters of objects whose members are all read.
func (w *walker) readAll(objects value, site *ast.Node) {
	w.runAccessors(objects, ast.KindGetAccessor, func(string) bool { return true }, site)
}

// serialize runs the getters of all that some objects hold, at any depth, and a method such as `toJSON` unless that is "".
func (w *walker) serialize(objects value, method string, site *ast.Node) {
	for i := 0; i < len(objects); i++ {
		r := objects[i]
		if !r.isObject() || r.isRaw() {
			continue
		}
		if methods := w.methodsOf(r, method); methods != nil {
			objects = objects.with(w.mayInvoke(bind(methods, value{r}), site))
			continue
		}
		w.readAll(value{r}, site)
		objects = objects.with(r.object.held)
	}
}
