package initialization

import (
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// This file says what code with no body does with the functions that it is given.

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
			result = result.or(w.callBack(in, contract, t, position), result != nil)
		case contract.Retains(name) && contract.Changed != "" && w.matters(argument):
			if clear(w.outcomes); t.this == nil && w.callbacks == atOnce && w.hasClosure(argument) {
				t.this = w.adopt(in.Args[1])
			}
			w.put(t.this, "", argument)
			w.top().stored = w.top().stored.or(argument, true)
		case contract.Retains(name) && contract.Name != library.Wildcard:
			w.later(argument, true)
		}
		if result = result.or(argument.contents(), result != nil); argument.isRaw() && contract.NameAt(position) == contract.Returns() && contract.Returns() != "" {
			result = argument
		}
	}
	if contract.Name == "assign" && isReflection(in) && len(t.arguments) > 0 {
		w.copyMembers(t.arguments[0], slices.Concat(t.arguments[1:]...))
	}
	return result
}

// callBack runs the callback of a library function, and returns what the call may make of its results.
func (w *walker) callBack(in *ir.Instr, contract *library.Contract, t task, position int) value {
	elements, later := t.this.contents(), slices.Concat(t.arguments[position+1:]...)
	if strings.HasPrefix(contract.Name, "reduce") {
		return w.mayInvoke(t.arguments[position], in.Node, later.or(elements, later != nil), elements)
	}
	// A later argument may be its `this`.
	if results := w.mayInvoke(bind(t.arguments[position], later), in.Node, elements); w.isThorough() && w.matters(results) {
		return w.container(in.Node, results)
	}
	return nil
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
