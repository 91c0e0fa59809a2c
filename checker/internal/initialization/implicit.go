package initialization

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// copiers are the library's functions that read every member of an argument.
var copiers = []string{"assign", "keys", "values", "entries", "stringify", "structuredClone"}

// callImplicitly runs what an instruction may call without naming it: the methods that convert or iterate an operand,
// the getters of one that is copied, and the body of a generator that is resumed.
func (w *walker) callImplicitly(in *ir.Instr) {
	if w.followsNone || in.Node == nil && in.Source == nil {
		return
	}
	switch in.Op {
	case ir.Template, ir.Unary, ir.Binary, ir.Call:
		methods, _ := w.Dispatch.Implicit(in)
		for _, method := range methods {
			w.mayCall(method, slices.Concat(w.operands(in.Args)...), in.Node)
		}
	case ir.Spread, ir.Unpack, ir.UnpackRest, ir.HasNext:
		w.iterate(in.Args[0])
	case ir.Declare:
		if list := in.Var.Declaration; list != nil && list.Parent.Kind == ast.KindVariableDeclarationList && list.Parent.Flags&ast.NodeFlagsUsing != 0 {
			w.runMembers(in.Args[0], func(member *ast.Symbol) bool {
				return strings.HasSuffix(strings.ToLower(access.Key(member.Name).String()), "dispose]")
			})
		}
	}
	for i, operand := range in.Args {
		if in.Op == ir.Object && i%2 == 1 && in.Args[i-1] == nil || in.IsObjectRest() || in.Op == ir.Call && i >= 2 && slices.Contains(copiers, calleeName(in)) {
			w.runMembers(operand, func(member *ast.Symbol) bool {
				return member.Flags&ast.SymbolFlagsGetAccessor != 0 && !ast.IsClassLike(typing.Declaration(member).Parent)
			})
		}
	}
	if in.Op == ir.Call && calleeName(in) == "next" {
		w.resume(w.value(in.Args[1]), in.Node)
	}
}

func (w *walker) iterate(operand *ir.Instr) {
	w.resume(w.value(operand), operand.Node)
	w.runMembers(operand, func(member *ast.Symbol) bool {
		name := access.Key(member.Name).String()
		return name == "[iterator]" || name == "[asyncIterator]" || name == "next"
	})
}

// resume runs the generators among some values.
func (w *walker) resume(v value, site *ast.Node) {
	for _, r := range v {
		if before := w.now; r.promise != nil && w.Program.Func(r.promise.function).Generator {
			w.invoke(r.promise, site, false)
			w.now = before
		}
	}
}

// runMembers runs some of the functions that an operand's type declares, and those that they return, as an iterator's `next` is.
func (w *walker) runMembers(operand *ir.Instr, isRun func(*ast.Symbol) bool) {
	if operand.Node == nil || !ast.IsExpression(operand.Node) || typing.IsTop(w.Types.Of(operand.Node)) {
		return
	}
	for _, t := range w.Types.Apparent(w.Types.Of(operand.Node)).Distributed() {
		if w.Types.Traits(t).Shape.Is(typing.Builtin) {
			continue
		}
		for _, member := range w.Types.GetPropertiesOfType(t) {
			if function := functionIn(typing.Declaration(member)); function != nil && isRun(member) {
				w.mayInvoke(w.mayCall(function, w.value(operand), operand.Node).contents(), operand.Node)
			}
		}
	}
}

// mayCall runs a method on the objects among some values. Its assignments cannot be counted on.
func (w *walker) mayCall(method *ast.Node, operands value, site *ast.Node) (result value) {
	this := slices.DeleteFunc(slices.Clone(operands), func(r referent) bool { return !r.isObject() })
	if before := w.now; site != nil && (w.followsAll || w.sees(method) || w.matters(this)) {
		result = w.invoke(&task{referent: referent{function: method}, this: this}, site, false)
		w.now = before
	}
	return result
}
