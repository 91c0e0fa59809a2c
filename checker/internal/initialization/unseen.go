package initialization

import (
	"cmp"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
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
			if clear(w.outcomes); t.this.isUnknown() && w.hasClosure(argument) && (w.callbacks == atOnce || w.isOuterVariable(in.Args[1])) {
				t.this = w.adopt(in.Args[1]).with(t.this)
			}
			w.hold(w.aside(t.this, w.holderOf(in.Args[0])), "", argument)
			w.put(t.this, "", argument)
			w.top().stored = w.top().stored.or(argument, true)
		case contract.Retains(name) && contract.Name != library.Wildcard:
			share(argument)
			w.later(argument, true)
		}
		if result = result.or(argument.contents(), result != nil); argument.isRaw() && contract.NameAt(position) == contract.Returns() && contract.Returns() != "" {
			result = argument
		}
	}
	if contract.Name == "assign" && isReflection(in) && len(t.arguments) > 0 {
		for _, source := range in.Arguments()[1:] {
			if members := w.copied(source); w.matters(members) {
				clear(w.outcomes)
				w.copyMembers(w.changed(in, t), members)
			} else {
				w.copyMembers(t.arguments[0], members)
			}
		}
	}
	if w.isThorough() {
		result = w.followFlows(in, contract, t, result)
	}
	return result
}

func (w *walker) isOuterVariable(in *ir.Instr) bool {
	return in != nil && in.Op == ir.Load && w.owner(in.Var) == nil
}

// followFlows covers the flows of a contract that do more than to move elements between containers, and returns the call's result.
func (w *walker) followFlows(in *ir.Instr, contract *library.Contract, t task, result value) value {
	named := func(name string) (v value) {
		for position, argument := range t.arguments {
			if contract.NameAt(position) == name {
				v = v.with(argument)
			}
		}
		return v
	}
	if contract.Owner == "Promise" {
		w.resolve(t.this)
		return result
	}
	if returned := named(contract.Returns()); contract.Returns() != "" && w.hasClosure(returned) {
		result = returned.with(result)
	}
	for _, flow := range contract.Flows {
		source := named(flow.From.Name)
		if flow.From.Called || flow.To.Called || !w.matters(source) || contract.Name == "assign" {
			continue
		}
		from, _ := flow.From.Path.Split()
		to, _ := flow.To.Path.Split()
		if from != "" && from != access.Element && !strings.Contains(contract.Name, "Descriptor") && contract.Name != "create" {
			w.readAll(source, in.Node)
		}
		if from != "" && !flow.From.Flat {
			source = source.contents().contents()
		}
		switch {
		case contract.Owner == "PromiseConstructor":
			w.resolve(source)
		case to == "":
		case to != access.Element && to != access.MapKey:
			if flow.To.Name == "v" {
				made := value{{object: w.objectAt(in.Node)}}
				w.putUnder(in, contract, t, made, source)
				result = result.with(made)
			} else if contract.Position(flow.To.Name) == 0 {
				w.putUnder(in, contract, t, w.changed(in, t), source)
			}
		case flow.To.Name == "v" && (from == "" || flow.From.Flat):
			made := value{{object: w.objectAt(in.Node)}}
			w.hold(made, "", source)
			result = result.or(made, true)
		}
	}
	return result
}

// changed returns the first argument of a call that gives it members, with its stand-in.
func (w *walker) changed(call *ir.Instr, t task) value {
	return t.arguments[0].with(w.aside(t.arguments[0], w.aliasAt(call.Arguments()[0].Node)))
}

// putUnder stores what a library function makes a member of an object.
func (w *walker) putUnder(in *ir.Instr, contract *library.Contract, t task, target, stored value) {
	name := computedKey
	if position := contract.Position(contract.Names); position >= 0 && position < len(in.Arguments()) {
		name = cmp.Or(constantName(in.Arguments()[position]), name)
	}
	switch clear(w.outcomes); {
	case contract.Name == "create":
		w.copyMembers(target, t.arguments[0])
	case contract.Name == "defineProperty" && len(t.arguments) == 3:
		for _, descriptor := range t.arguments[2] {
			if descriptor.isObject() {
				w.define(target, name, ast.KindGetAccessor, w.methodsOf(descriptor, "get"))
				w.define(target, name, ast.KindSetAccessor, w.methodsOf(descriptor, "set"))
				w.hold(target, name, descriptor.object.members["value"])
			}
		}
	default:
		w.hold(target, name, stored)
	}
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
	if t.share(); !w.isHanded(t) {
		return
	}
	name, functions := calleeName(in), slices.Concat(t.arguments...)
	if w.isResolver(in.Args[0]) {
		w.resolve(functions)
	}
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
