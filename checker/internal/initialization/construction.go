package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// construction runs the field initializers and the constructor of one class, for an object of that class or of a subclass.
type construction struct {
	*walker
	class *ast.Node
	self  value
	// published is where the object was stored within reach of other code, if it was.
	published *ast.Node
	// exposed says that the place is not merely a part of the object, such as a child that knows its parent.
	exposed bool
	// finished says that the constructor has returned, so findings stand at the read itself.
	finished bool
	// reported holds the fields that have a finding, and assigned those that some path assigns.
	reported, assigned map[*ast.Node]bool
}

func (c *checker) newConstruction(class, actual *ast.Node, fields pending, reported map[*ast.Node]bool) *construction {
	k := &construction{class: class, reported: reported, assigned: map[*ast.Node]bool{}}
	k.self = value{{object: &object{class: actual, members: map[string]value{}, raw: true}}}
	k.walker = c.newWalker(fields, hooks{
		slot: k.fieldAt, early: func(in *ir.Instr, field *ast.Node) { k.read(in.Node, field) },
		observe: k.watch, unseen: k.handOver, stows: func(list *ast.Node) { k.publish(list, false) }, callbacks: atOnce,
		tooLarge: func(site *ast.Node) { k.leak(site, k.now[0], note(site, "this is too large to follow")) },
	})
	return k
}

func (k *construction) construct() {
	for _, member := range k.class.Members() {
		if ast.IsMethodOrAccessor(member) {
			k.runInitializers(member)
		}
	}
	k.invoke(&task{referent: referent{function: k.class}, this: k.self}, nil, false)
}

// constructAll also runs the constructors of the subclasses down to actual, if other code has the object by then.
func (k *construction) constructAll(actual *ast.Node) {
	if k.construct(); !k.exposed {
		return
	}
	k.quiet++ // each class reports its own reads
	for _, class := range slices.Backward(k.subclassesTo(k.class, actual)) {
		k.class = class
		k.construct()
	}
}

func (k *construction) named(name string) *ast.Node {
	if i := slices.IndexFunc(k.now, func(field *ast.Node) bool { return k.fieldName(field) == name }); i >= 0 {
		return k.now[i]
	}
	return nil
}

// fieldAt returns the pending field that an instruction reads. Writes are left to watch.
func (k *construction) fieldAt(in *ir.Instr) *ast.Node {
	if (in.Op == ir.GetField || in.Op == ir.GetIndex) && k.value(in.Args[0]).isRaw() {
		return k.named(k.keyOf(in))
	}
	return nil
}

func (k *construction) assignName(name string) {
	for field := k.named(name); field != nil; field = k.named(name) {
		k.assigned[field] = true
		k.assign(field)
	}
}

// watch follows the object wherever it is more than the subject of a read.
func (k *construction) watch(in *ir.Instr) {
	isSelf := func(operand *ir.Instr) bool { return k.value(operand).isRaw() }
	switch in.Op {
	case ir.SetField, ir.SetIndex:
		switch holder := in.Args[0]; {
		case isSelf(holder) && len(k.value(holder)) == 1:
			if k.write(in); in.Node.Kind == ast.KindPropertyDeclaration {
				k.runInitializers(in.Node)
			}
		case isSelf(in.Args[len(in.Args)-1]):
			k.publish(writeAt(in), holder.Op != ir.This || !k.top().fn.IsConstructor())
		}
	case ir.Store:
		if isSelf(in.Args[0]) && in.Var.Owner != k.top().fn.Node {
			k.publish(writeAt(in), true)
		}
	case ir.GetField:
		if k.published != nil && !isSelf(in.Args[0]) && len(k.value(in.Args[0])) != 1 {
			k.watchOther(in)
		}
	case ir.GetIndex:
		if isSelf(in.Args[0]) && k.keyOf(in) == "" && k.quiet == 0 && !k.isTolerated(in.Node) {
			if i := slices.IndexFunc(k.now, func(field *ast.Node) bool { return k.mayName(in.Args[1].Node, field) }); i >= 0 {
				k.read(in.Node, k.now[i])
			}
		}
	case ir.Object, ir.Array, ir.Opaque, ir.Unknown:
		if in.Op == ir.Opaque && in.Node == nil && in.Source != nil && k.top().task.this.isRaw() {
			k.assignName(k.fieldName(in.Source.Parent)) // a field with a computed name
		}
		for i, operand := range in.Args {
			if !isSelf(operand) {
				continue
			}
			if copies := in.Op == ir.Object && in.Args[i-i%2] == nil; copies {
				k.read(ir.Outermost(operand.Node).Parent, k.now[0])
			} else if in.Node != nil && in.Node.Kind == ast.KindBindingElement {
				k.read(in.Node, k.now[0])
			} else {
				k.publish(operand.Node, true)
			}
		}
	case ir.Throw:
		if isSelf(in.Args[0]) {
			k.publish(in.Node, true)
		}
		if k.exposed && in.Node != nil {
			k.leak(k.published, k.now[0], note(in.Node, "the constructor may throw here, and leave it unfinished"))
		}
	case ir.Call, ir.New:
		if contract := k.Dispatch.Callee(in).Contract; k.exposed && contract != nil && contract.Changed == "" && contract.Owner != "Math" && len(in.Arguments()) > 0 && ir.Container(in.Node) == k.class {
			k.leak(k.published, k.now[0], note(in.Node, "this may throw, and leave it unfinished"))
		}
		k.watchCall(in, slices.IndexFunc(in.Arguments(), isSelf))
	}
}

// watchOther handles a read of a member of an object that is not known, and so may be the published one.
func (k *construction) watchOther(read *ir.Instr) {
	self, symbol := k.self[0].object, k.Types.Property(read.Node, read.Name)
	if field := k.named(read.Name); field != nil {
		mayBeField := symbol == nil || !k.Dispatch.IsAnotherMember(symbol, field) || slices.Contains(k.Specs.Overridden(field), symbol.ValueDeclaration)
		if (mayBeField && k.value(read.Args[0]) == nil || k.passesFor(read, symbol)) && !k.isTolerated(read.Node) {
			k.leak(k.published, field, note(k.site(read.Node), "this call may reach it from there"))
		}
		return
	}
	own := functionIn(typing.Declaration(k.Types.Member(k.instanceType(self.class), read.Name)))
	if own != nil && own != functionIn(typing.Declaration(symbol)) && k.passesFor(read, symbol) {
		k.mayInvoke(value{{function: own, object: self}}, read.Node)
	}
}

// passesFor reports whether the object has all that the class or literal of a member has. tsc then takes it for one of those:
//
//	for (const part of [new Header(), this]) part.mount(); // a list of Header
func (k *construction) passesFor(read *ir.Instr, member *ast.Symbol) bool {
	declaration, subject := typing.Declaration(member), k.Types.Subject(read.Node)
	isImplemented := declaration != nil && declaration.Flags&ast.NodeFlagsAmbient == 0 && declaration.Kind != ast.KindPropertySignature && declaration.Kind != ast.KindMethodSignature
	return isImplemented && !typing.IsTop(subject) && k.Dispatch.MayBeInstance(subject, k.self[0].object.class)
}

func writeAt(in *ir.Instr) *ast.Node {
	if parent := ir.Outermost(in.Node).Parent; ast.IsAssignmentExpression(parent, false) {
		return parent
	}
	return in.Node
}

// write assigns a field. As standard class fields, parameter properties come after the fields that have initializers.
func (k *construction) write(in *ir.Instr) {
	if ast.IsAccessExpression(in.Node) || !k.Types.Program().Options().GetUseDefineForClassFields() {
		k.assignName(k.keyOf(in))
		return
	}
	fields := fieldsOf(k.class)
	remaining := slices.ContainsFunc(fields, func(field *ast.Node) bool {
		return field.Kind != ast.KindParameter && hasInitializer(field) && (in.Node.Kind == ast.KindParameter || field.Pos() > in.Node.Pos())
	})
	for _, field := range fields {
		if field.Kind == ast.KindParameter && !remaining || field.Kind != ast.KindParameter && field == in.Node {
			k.assignName(k.fieldName(field))
		}
	}
}

// watchCall handles the library's functions, given the position of the object among their arguments.
func (k *construction) watchCall(in *ir.Instr, position int) {
	if position < 0 && (in.Name != "super" || len(in.Arguments()) == 0 || !k.value(in.Args[1]).isRaw()) {
		return
	}
	switch name, contract := calleeName(in), k.Dispatch.Callee(in).Contract; {
	case in.Name == "super" && contract != nil && contract.Iterates != "" && ast.IsCallExpression(in.Node):
		k.seed(in.Node)
	case position < 0:
	case isReflection(in) && name == "defineProperty" && position == 0 && len(in.Arguments()) > 1:
		k.assignName(constantName(in.Arguments()[1]))
	case isReflection(in) && name == "assign" && position == 0:
		for _, source := range in.Node.Arguments()[1:] {
			for _, property := range k.Types.GetPropertiesOfType(k.Types.Apparent(k.Types.Of(source))) {
				if property.Flags&ast.SymbolFlagsOptional == 0 {
					k.assignName(property.Name)
				}
			}
		}
	case isReflection(in) && name == "get" && position == 0:
		k.read(in.Node, k.now[0])
	case contract == nil:
	case slices.Contains(copiers, contract.Name):
		k.read(in.Node, k.now[0])
	case contract.Retains(contract.NameAt(position)) && (contract.Changed != "" || in.Op == ir.New):
		k.publish(in.Node, contract.Changed != "")
	}
}

// isReflection reports whether a call is of a function such as Object.setPrototypeOf, which reads no field.
func isReflection(call *ir.Instr) bool {
	owner := call.Args[1]
	return (owner.Op == ir.Load && owner.Var.Module || owner.Op == ir.Opaque) && owner.Node != nil && ast.IsIdentifier(owner.Node) &&
		slices.Contains([]string{"Object", "Reflect", "console"}, owner.Node.Text()) || calleeName(call) == "captureStackTrace"
}

// handOver handles a call of code that cannot be seen. A method of a base that is only declared knows none of these fields.
func (k *construction) handOver(in *ir.Instr) {
	if len(k.now) == 0 || isReflection(in) {
		return
	}
	if i := slices.IndexFunc(in.Arguments(), func(argument *ir.Instr) bool { return k.value(argument).isRaw() }); i >= 0 && ast.IsCallOrNewExpression(in.Node) {
		if callee := in.Node.Expression(); calleeName(in) != "bind" && (calleeName(in) != "call" || !k.Types.IsLibrary(k.declarationAt(in.Args[1]))) {
			k.leak(in.Node.Arguments()[i], k.now[0], note(callee, "the code behind this cannot be seen"))
		}
	} else if k.exposed && !k.value(in.Args[1]).isRaw() && !ast.IsNodeDescendantOf(k.site(in.Node), k.published) {
		k.leak(k.published, k.now[0], note(k.site(in.Node), "this call may reach it from there"))
	}
}

func (k *construction) declarationAt(in *ir.Instr) *ast.Node {
	if symbol := k.Types.Property(in.Node, in.Name); in.Op == ir.GetField && symbol != nil {
		return symbol.ValueDeclaration
	}
	return nil
}

func (k *construction) publish(node *ast.Node, exposed bool) {
	if node != nil && !k.finished && (k.published == nil || exposed && !k.exposed) {
		k.published, k.exposed, k.followsAll = k.site(node), exposed, true
		clear(k.outcomes)
	}
}

func (k *construction) fieldNote(field *ast.Node) verdict.Note {
	if owner := ast.GetContainingClass(field); owner != k.class && owner.Name() != nil {
		return note(field, "the subclass `%s` assigns it only after this constructor has returned", owner.Name().Text())
	}
	return note(field, "the field is declared here")
}

func (k *construction) read(node, field *ast.Node) {
	site, message, help := k.site(node), "the field `%s` may be read before it is assigned", "assign the field first"
	if k.finished {
		help = "assign it in the constructor, or declare it optional and test it"
		if ast.GetSourceFileOfNode(node) == k.file {
			site = node
		}
	} else if site != node {
		message, help = "this may read the field `%s` before it is assigned", "assign the field before this call, or make the call once the object is constructed"
	}
	if ast.GetSourceFileOfNode(site) == k.file && !k.reported[field] {
		k.reported[field] = true
		k.fail(site, fmt.Sprintf(message, label(field)), help, note(node, "it is read here"), k.fieldNote(field))
	}
}

func (k *construction) leak(node, field *ast.Node, why verdict.Note) {
	if node != k.published {
		node = k.site(node)
	}
	if k.finished || ast.GetSourceFileOfNode(node) != k.file || k.reported[field] {
		return
	}
	for _, other := range k.now {
		k.reported[other] = true
	}
	k.fail(node, fmt.Sprintf("`this` reaches code that may read the field `%s` before it is assigned", label(field)),
		"assign every field first, or hand the object over once it is constructed", why, k.fieldNote(field))
}
