package initialization

import (
	"cmp"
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
// the getters of one that is copied, the listeners of an event, and the body of a generator that is resumed.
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
			w.runMembers(in.Args[0], ast.KindMethodDeclaration, func(member *ast.Symbol) bool {
				return strings.HasSuffix(strings.ToLower(access.Key(member.Name).String()), "dispose]")
			})
		}
	}
	for i, operand := range in.Args {
		if in.Op == ir.Object && i%2 == 1 && in.Args[i-1] == nil || in.IsObjectRest() || in.Op == ir.Call && i >= 2 && slices.Contains(copiers, calleeName(in)) {
			switch copierName(in) {
			case "keys":
			case "stringify":
				w.serialize(w.value(operand), "toJSON", operand.Node)
			case "structuredClone":
				w.serialize(w.value(operand), "", operand.Node)
			default:
				w.readAll(w.value(operand), operand.Node)
			}
			w.runMembers(operand, ast.KindGetAccessor, func(member *ast.Symbol) bool {
				return member.Flags&ast.SymbolFlagsGetAccessor != 0 && !ast.IsClassLike(typing.Declaration(member).Parent)
			})
		}
	}
	if in.Op == ir.Call && len(in.Arguments()) > 1 && (calleeName(in) == "assign" || calleeName(in) == "set") && isReflection(in) {
		w.runMembers(in.Arguments()[0], ast.KindSetAccessor, func(member *ast.Symbol) bool {
			return ast.GetDeclarationOfKind(member, ast.KindSetAccessor) != nil && w.maySet(in, member.Name)
		})
	}
	if in.Op == ir.Call {
		w.dispatch(in)
	}
	if in.Op == ir.Call && calleeName(in) == "next" {
		w.resume(w.value(in.Args[1]), in.Node)
	}
}

// copierName returns the library function by which an instruction copies an object, or "".
func copierName(in *ir.Instr) string {
	if in.Op == ir.Call {
		return calleeName(in)
	}
	return ""
}

// maySet reports whether `Object.assign` or `Reflect.set` may write a member.
func (w *walker) maySet(call *ir.Instr, name string) bool {
	given := call.Node.Arguments()[1:]
	if calleeName(call) == "set" {
		return w.namesOf(given[0]) == nil || slices.Contains(w.namesOf(given[0]), name)
	}
	return slices.ContainsFunc(given, func(source *ast.Node) bool {
		return slices.ContainsFunc(w.Types.GetNonNullableType(w.Types.Of(source)).Distributed(), func(t *typing.Type) bool {
			return len(w.Types.GetPropertiesOfType(t)) == 0 || typing.IsGeneric(t) || w.Types.IsDictionary(t) || w.Types.Member(t, name) != nil
		})
	})
}

func (w *walker) iterate(operand *ir.Instr) {
	w.resume(w.value(operand), operand.Node)
	w.runMembers(operand, ast.KindMethodDeclaration, func(member *ast.Symbol) bool {
		name := access.Key(member.Name).String()
		return name == "[iterator]" || name == "[asyncIterator]" || name == "next"
	})
}

// resume runs the generators among some values.
func (w *walker) resume(v value, site *ast.Node) {
	for _, r := range v {
		if before := w.now; r.isGenerator() {
			w.invoke(r.promise, site, false)
			w.now = before
		}
	}
}

// runMembers runs some of the functions that an operand's type declares, and those that they return, as an iterator's `next` is.
func (w *walker) runMembers(operand *ir.Instr, kind ast.Kind, isRun func(*ast.Symbol) bool) {
	if operand.Node == nil || !ast.IsExpression(operand.Node) || typing.IsTop(w.Types.Of(operand.Node)) {
		return
	}
	types := w.Types.Apparent(w.Types.Of(operand.Node)).Distributed()
	if actual := w.actualType(w.value(operand)); actual != nil && !slices.Contains(types, actual) {
		types = append(slices.Clip(types), actual)
	}
	for _, r := range w.value(operand) {
		if !r.isObject() || !w.isThorough() || !w.matters(value{r}) {
			continue
		}
		if made := w.madeType(r); made != nil && !slices.Contains(types, made) && w.Types.IsTypeAssignableTo(made, w.typeOf(operand)) {
			types = append(slices.Clip(types), made)
		}
	}
	for _, t := range types {
		if w.Types.Traits(t).Shape.Is(typing.Builtin) {
			continue
		}
		for _, member := range w.Types.GetPropertiesOfType(t) {
			if function := functionIn(cmp.Or(ast.GetDeclarationOfKind(member, kind), typing.Declaration(member))); function != nil && isRun(member) {
				w.mayInvoke(w.mayCall(function, w.value(operand), operand.Node).contents(), operand.Node)
				if yields := w.objects[function]; yields != nil && !ast.IsClassLike(function) {
					w.hold(w.value(operand), "", yields.held)
				}
			}
		}
	}
}

// mayCall runs a method on the objects among some values. Its assignments cannot be counted on.
func (w *walker) mayCall(method *ast.Node, operands value, site *ast.Node) (result value) {
	this := slices.DeleteFunc(slices.Clone(operands), func(r referent) bool { return !r.isObject() })
	callee := referent{function: method}
	// A literal holds the closure itself, with all that it has captured.
	for _, held := range this.contents() {
		if held.function == method {
			callee = held
		}
	}
	if before := w.now; site != nil && (w.followsAll || w.sees(method) || w.matters(this)) {
		result = w.invoke(&task{referent: callee, this: this}, site, false)
		w.now = before
	}
	return result
}
