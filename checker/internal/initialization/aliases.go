package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	tsc "github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// A closure may be put into an object that is not tracked, or that has names which are not:
//
//	table.get("a")?.push(() => late);
//	for (const run of table.get("a") ?? []) run();
//
// It then also goes into a stand-in for all such objects of that type, and a read from any of them finds it.

type standIn struct {
	alias
	object *object
}

// alias is what syntax says of an object: its type, and the expression that made it. Either may be nil.
type alias struct {
	of   *typing.Type
	made *ast.Node
}

func (r referent) isStandIn() bool { return r.isObject() && r.object.node == nil && !r.object.raw }

// maxNesting bounds how deep in a container's type that of a stand-in is looked for.
const maxNesting = 3

// isVague reports whether a value may be an object that other values do not list when they are the same.
func (v value) isVague() bool {
	return v == nil || slices.ContainsFunc(v, func(r referent) bool { return !r.isObject() || r.object.shared || r.object.adopted })
}

// share marks some objects, and their parts, as ones that may come back untracked.
func share(v value) {
	for _, r := range v {
		if r.isObject() && !r.object.shared && !r.object.raw {
			r.object.shared = true
			for _, part := range r.object.members {
				share(part)
			}
		}
	}
}

// typeOf returns the type of the object that an instruction gives, or nil.
func (w *walker) typeOf(in *ir.Instr) *typing.Type {
	if in == nil || in.Node == nil || !ast.IsExpression(in.Node) {
		return nil
	}
	return w.Types.GetNonNullableType(w.Types.Constraint(w.Types.Of(in.Node)))
}

func (w *walker) aliasAt(node *ast.Node) alias {
	if node == nil || !ast.IsExpression(node) {
		return alias{}
	}
	return alias{w.Types.GetNonNullableType(w.Types.Constraint(w.Types.Of(node))), w.maker(node)}
}

// holderOf describes the object that an access is made on. It goes by syntax, since the operand behind `?.` or `??=` has none.
func (w *walker) holderOf(access *ir.Instr) alias {
	switch node := access.Node; {
	case node != nil && ast.IsAccessExpression(node):
		return w.aliasAt(node.Expression())
	case node != nil && node.Kind == ast.KindBindingElement:
		return alias{of: w.Types.Subject(node)}
	}
	return alias{}
}

// maker returns the expression that has made the new object which a constant or a field always holds, or nil.
func (w *walker) maker(node *ast.Node) *ast.Node {
	var made *ast.Node
	node = ir.Innermost(node)
	if v := w.Dispatch.VariableAt(node); v != nil && v.Initializer() != nil {
		w.Dispatch.Consult(v.Declaration)
		made = v.Initializer()
	} else if ast.IsPropertyAccessExpression(node) {
		field := typing.Declaration(w.Types.Property(node, ""))
		if field == nil || field.Kind != ast.KindPropertyDeclaration || field.Initializer() == nil || !ir.IsPrivate(field) || !ast.IsMemberName(field.Name()) {
			return nil
		}
		if w.Dispatch.ConsultFile(field); !slices.ContainsFunc(w.Dispatch.AccessesOf(field), ir.IsWritten) {
			made = field.Initializer()
		}
	}
	if made == nil || !w.isFresh(made) {
		return nil
	}
	return made
}

// isFresh reports whether an expression is a literal or a `new`, or calls a function that only returns one.
func (w *walker) isFresh(node *ast.Node) bool {
	if node = ir.Innermost(node); ast.IsCallExpression(node) {
		function := w.Dispatch.FunctionAt(node)
		if function == nil || function.Body() == nil {
			return false
		}
		w.Dispatch.Consult(function)
		if node = function.Body(); node.Kind == ast.KindBlock {
			return !ast.ForEachReturnStatement(node, func(exit *ast.Node) bool { return exit.Expression() == nil || !isAllocation(exit.Expression()) })
		}
	}
	return isAllocation(node)
}

func isAllocation(node *ast.Node) bool {
	kind := ir.Innermost(node).Kind
	return kind == ast.KindNewExpression || kind == ast.KindArrayLiteralExpression || kind == ast.KindObjectLiteralExpression
}

// madeType returns the type that a function or an object was made with, or nil.
func (w *walker) madeType(r referent) *typing.Type {
	switch {
	case r.function != nil && r.function.Symbol() != nil:
		return w.Types.GetTypeOfSymbol(w.Types.GetMergedSymbol(r.function.Symbol()))
	case !r.isObject():
	case r.object.class != nil:
		return w.instanceType(r.object.class)
	case r.object.node != nil && r.promise == nil && ast.IsExpression(r.object.node):
		return w.Types.Of(r.object.node)
	}
	return nil
}

// mayBeSame reports whether one object may have both of two types. A type that tells nothing of its values only meets itself.
func (w *walker) mayBeSame(t, other *typing.Type) bool {
	if t == nil || other == nil || t == other {
		return t != nil && t == other
	}
	for _, a := range t.Distributed() {
		for _, b := range other.Distributed() {
			if a == b && w.isTelling(a) || w.isTelling(a) && w.isTelling(b) && (w.Types.IsTypeAssignableTo(a, b) || w.Types.IsTypeAssignableTo(b, a)) {
				return true
			}
		}
	}
	return false
}

func (w *walker) isTelling(t *typing.Type) bool {
	if t.Flags()&(tsc.TypeFlagsObject|tsc.TypeFlagsIntersection) == 0 {
		return false
	}
	if w.isContainer(t) {
		return !slices.ContainsFunc(w.itemTypes(t), func(item *typing.Type) bool { return typing.IsTop(item) || item == w.Types.GetNeverType() })
	}
	return len(w.Types.GetPropertiesOfType(t)) > 0 || w.Types.TypeHasCallOrConstructSignatures(t)
}

// itemTypes returns the types of what a container holds.
func (w *walker) itemTypes(t *typing.Type) (items []*typing.Type) {
	if t.Flags()&tsc.TypeFlagsObject != 0 && t.ObjectFlags()&tsc.ObjectFlagsReference != 0 {
		return w.Types.GetTypeArguments(t)
	}
	for _, info := range w.Types.GetIndexInfosOfType(t) {
		items = append(items, info.ValueType())
	}
	return items
}

// aside returns the stand-in that a store into a value must also go to, or nil.
func (w *walker) aside(holder value, at alias) value {
	if !holder.isVague() || !w.isThorough() || at.of == nil {
		return nil
	}
	i := slices.IndexFunc(w.standIns, func(s standIn) bool { return s.alias == at })
	if i < 0 {
		i, w.standIns = len(w.standIns), append(w.standIns, standIn{at, &object{members: map[string]value{}, shared: true}})
	}
	return value{{object: w.standIns[i].object}}
}

// standInsFor returns the stand-ins for an object, and for what it holds down to some depth.
func (w *walker) standInsFor(at alias, depth int) (found value) {
	if at.of == nil {
		return nil
	}
	for _, s := range w.standIns {
		if (s.made == nil || at.made == nil || s.made == at.made) && w.mayBeSame(s.of, at.of) {
			found = append(found, referent{object: s.object})
		}
	}
	if depth > 0 && w.isContainer(at.of) {
		for _, item := range w.itemTypes(at.of) {
			found = found.with(w.standInsFor(alias{of: item}, depth-1))
		}
	}
	return found
}

func (w *walker) hasStandIns() bool { return len(w.standIns) > 0 && w.isThorough() }

// withStandIns adds to the container that an instruction gives what may have been put into it under another name.
func (w *walker) withStandIns(in *ir.Instr, result value) value {
	if in.Op != ir.Load && in.Op != ir.GetField && in.Op != ir.GetIndex && in.Op != ir.Call && in.Op != ir.Suspend || !result.isVague() {
		return result
	}
	if t := w.typeOf(in); t != nil && w.isContainer(t) {
		if found := w.standInsFor(w.aliasAt(in.Node), maxNesting); found != nil {
			return result.or(found, true)
		}
	}
	return result
}

// heldAside returns what an access may find that was stored under another name of its object. An instance also finds what its prototype has.
func (w *walker) heldAside(access *ir.Instr, name string) (found value) {
	if holder := w.value(access.Args[0]); !w.hasStandIns() || !holder.isVague() && classesOf(holder) == nil {
		return nil
	}
	for _, r := range w.standInsFor(w.holderOf(access), 0) {
		if name == "" {
			found = found.with(r.object.held)
		} else if found = found.with(r.object.members[name]); !typing.IsMethod(w.Types.Property(access.Node, name)) {
			found = found.with(r.object.members[computedKey])
		}
	}
	return found
}

// copied returns an operand whose members are all copied, with its stand-ins.
func (w *walker) copied(operand *ir.Instr) value {
	if v := w.value(operand); !w.hasStandIns() || !v.isVague() {
		return v
	}
	return w.value(operand).with(w.standInsFor(w.aliasAt(operand.Node), 0))
}

// handsAside reports whether a call is given an object that has a stand-in, or a record with such a member.
func (w *walker) handsAside(call *ir.Instr) bool {
	return w.hasStandIns() && slices.ContainsFunc(call.Args[1:], func(operand *ir.Instr) bool {
		if operand == nil || !w.value(operand).isVague() {
			return false
		}
		at := w.aliasAt(operand.Node)
		if w.standInsFor(at, 0) != nil {
			return true
		}
		return operand != call.Args[1] && at.of != nil && !w.Types.Traits(at.of).Shape.Is(typing.Builtin) && slices.ContainsFunc(w.Types.GetPropertiesOfType(at.of), func(member *ast.Symbol) bool {
			declaration := typing.Declaration(member)
			return declaration != nil && declaration.Flags&ast.NodeFlagsAmbient == 0 && !ir.IsPrivate(declaration) && !typing.IsMethod(member) &&
				w.standInsFor(alias{of: w.Types.GetTypeOfSymbol(member)}, 0) != nil
		})
	})
}
