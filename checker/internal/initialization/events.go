package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// A listener mostly runs once the code that added it has ended. But that code may fire the event itself:
//
//	target.addEventListener("ready", () => this.items.push(1));
//	target.dispatchEvent(new Event("ready"));
//	this.items = [];

// listener is what `addEventListener` was given. Its event is empty if that is not spelled out.
type listener struct {
	event     string
	functions value
}

// firedBy lists the events that a method of the platform dispatches before it returns.
var firedBy = map[string][]string{
	"abort": {"abort"}, "click": {"click", "input", "change"}, "reset": {"reset"}, "requestSubmit": {"submit"},
	"focus": {"focus", "focusin", "blur", "focusout"}, "blur": {"blur", "focusout"},
}

func (w *walker) listen(call *ir.Instr, functions value) {
	functions = slices.Clone(functions)
	for i, r := range functions {
		if r.isObject() && r.object.class != nil {
			functions[i].function = functionIn(typing.Declaration(w.Types.Member(w.instanceType(r.object.class), "handleEvent")))
		} else if r.isObject() {
			functions = append(functions, r.object.members["handleEvent"]...)
		}
	}
	if w.matters(functions) {
		w.listeners = append(w.listeners, listener{constantName(call.Arguments()[0]), functions})
		clear(w.outcomes)
	}
}

// dispatch runs the listeners of the events that a call may fire, whichever target they were added to.
func (w *walker) dispatch(call *ir.Instr) {
	name := calleeName(call)
	events := firedBy[name]
	if len(w.listeners) == 0 || events == nil && name != "dispatchEvent" {
		return
	}
	if declaration := w.Types.GetResolvedSignature(call.Node).Declaration(); declaration != nil && declaration.Body() != nil {
		return // it is the program's own method, and is followed
	}
	if name == "dispatchEvent" && len(call.Arguments()) == 1 {
		if event := call.Arguments()[0]; event.Op == ir.New && len(event.Arguments()) > 0 && w.Types.IsLibrary(w.Types.GetResolvedSignature(event.Node).Declaration()) {
			if spelled := constantName(event.Arguments()[0]); spelled != "" {
				events = []string{spelled}
			}
		}
	}
	for _, l := range w.listeners {
		if events == nil || l.event == "" || slices.Contains(events, l.event) {
			w.mayInvoke(l.functions, call.Node)
		}
	}
}

// mayDispatch reports whether a function is worth following for the listeners that it may run.
func (w *walker) mayDispatch(function *ast.Node) bool {
	if len(w.listeners) == 0 {
		return false
	}
	w.Dispatch.ConsultMentions(function, "dispatchEvent")
	return len(w.Program.Index(ast.GetSourceFileOfNode(function)).Accesses["dispatchEvent"]) > 0
}
