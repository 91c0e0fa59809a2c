package effects

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Invocation is a call that an instruction makes: its own, an accessor's, or that of a library function's callback.
type Invocation struct {
	Site *ir.Value
	// Function is the value that is called. An accessor has none.
	Function *ir.Value
	// Callee is what declarations say of it. It is empty for a callback.
	Callee Callee
	// Receiver becomes `this`. For `new` it is the Site.
	Receiver  *ir.Value
	Arguments []Argument
	// Results are the places that what it returns goes to, and ResultParts those that the result's elements go to.
	Results, ResultParts []Ref
	// Later says that it may happen at any time after the Site.
	Later bool
}

// Argument is something that an invocation passes.
type Argument struct {
	// From has no Value if it is what an earlier call of the same function returned, as in `reduce`.
	From     Ref
	Position int
	// Onwards says that it may be at any later position too.
	Onwards bool
}

// IsDirect reports whether the invocation is the Site's own call, with its own arguments.
func (call *Invocation) IsDirect() bool {
	return (call.Site.Op == ir.Call || call.Site.Op == ir.New) && call.Function == call.Site.Arg(0)
}

// operandList is the receiver and arguments of a call, once `call` and `apply` are seen through.
type operandList struct {
	this      *ir.Value
	arguments []Argument
}

func argumentsOf(v *ir.Value, from int) (arguments []Argument) {
	position, shifted := 0, false
	for i := from; i < len(v.Args); i++ {
		if v.Args[i].Op == ir.Spread {
			arguments, shifted = append(arguments, Argument{Ref{v.Arg(i), element}, position, true}), true
		} else {
			arguments, position = append(arguments, Argument{Ref{Value: v.Arg(i)}, position, shifted}), position+1
		}
	}
	return arguments
}

func (a *Analysis) call(op *Operation, v *ir.Value) {
	callee, passed := a.Callee(v.Instr), operandList{v.Arg(1), argumentsOf(v, 2)}
	call := Invocation{Site: v, Function: v.Arg(0), Callee: callee, Receiver: passed.this, Arguments: passed.arguments, Results: []Ref{{Value: v}}}
	if v.Op == ir.New && v.Name != "super" {
		op.Fresh, call.Receiver = len(callee.Functions) > 0, v
	}
	switch method := a.libraryMethod(v); {
	case callee.Prelude != "":
	case method == "bind":
		op.Fresh, op.Keeps = true, operands(v)[1:]
		call = a.forwarded(v, method)
		call.Later, call.Results = true, nil
		op.Calls = []Invocation{call}
	case callee.Contract != nil:
		op.Unknown = a.RunsUnseenCode(v.Instr, callee.Contract)
		a.apply(op, v, callee.Contract, passed)
	case callee.Declared != nil:
		a.declaredCall(op, call, callee.Declared)
	case method == "call" || method == "apply":
		// `Array.prototype.push.apply(xs, items)` is a call of `push` on xs.
		call = a.forwarded(v, method)
		if contract := a.ContractOf(call.Function); contract != nil {
			op.Unknown = true
			a.apply(op, v, contract, operandList{call.Receiver, call.Arguments})
		} else {
			op.Calls = []Invocation{call}
		}
	case hostContract(v) != nil:
		op.Hosted = true
		a.apply(op, v, hostContract(v), passed)
	default:
		op.Calls = []Invocation{call}
		a.guessMethod(op, v, passed)
	}
}

// hostContract returns the contract of a function such as `setTimeout` when it is Node's declaration that is called, or nil.
func hostContract(call *ir.Value) *library.Contract {
	if callee := call.Args[0]; callee.Op == ir.Load && !callee.IsTemporary() && callee.Var.Declaration.Flags&ast.NodeFlagsAmbient != 0 &&
		!ast.HasSyntacticModifier(callee.Var.Declaration, ast.ModifierFlagsExport) {
		return library.Lookup("global", callee.Var.Name)
	}
	return nil
}

// libraryMethod returns the name of the library's method that a call names, or "".
func (a *Analysis) libraryMethod(v *ir.Value) string {
	if callee := v.Args[0]; callee.Op == ir.GetField && (callee.Name == "call" || callee.Name == "apply" || callee.Name == "bind") &&
		a.types.IsLibrary(typing.Declaration(a.types.Property(callee.Node, callee.Name))) {
		return callee.Name
	}
	return ""
}

// forwarded returns the invocation that `f.call(...)`, `f.apply(...)` or `f.bind(...)` stands for.
func (a *Analysis) forwarded(v *ir.Value, method string) Invocation {
	call := Invocation{Site: v, Function: v.Arg(1), Results: []Ref{{Value: v}}}
	switch {
	case len(v.Args) < 3:
	case v.Args[2].Op == ir.Spread:
		call.Arguments = argumentsOf(v, 2)
	case method == "apply" && len(v.Args) > 3:
		call.Receiver, call.Arguments = v.Arg(2), []Argument{{Ref{v.Arg(3), element}, 0, true}}
	default:
		call.Receiver, call.Arguments = v.Arg(2), argumentsOf(v, 3)
	}
	return call
}

// ContractOf returns the contract of the library's method that a value was read as, or nil.
func (a *Analysis) ContractOf(method *ir.Value) *library.Contract {
	if method.Op != ir.GetField {
		return nil
	}
	declaration := typing.Declaration(a.types.Property(method.Node, method.Name))
	if !a.types.IsLibrary(declaration) || declaration.Parent.Kind != ast.KindInterfaceDeclaration {
		return nil
	}
	return library.Lookup(declaration.Parent.Name().Text(), method.Name)
}

// guessMethod adds the writes of `(xs as any).push(x)`, where a method is known by its name alone.
func (a *Analysis) guessMethod(op *Operation, v *ir.Value, passed operandList) {
	if callee := v.Arg(0); callee.Op == ir.GetField && typing.IsAny(a.Values.TypeOf(callee.Arg(0))) {
		for _, owner := range []string{"Array", "Map"} {
			if contract := library.Lookup(owner, callee.Name); contract != nil {
				a.apply(op, v, contract, passed)
				op.Fresh, op.Same = false, nil
				return
			}
		}
	}
}

// refs returns the objects at a contract's place. A callback's parameters and result are not among them.
func (a *Analysis) refs(v *ir.Value, contract *library.Contract, passed operandList, place library.Place) (refs []Ref) {
	switch {
	case place.Name == "v":
		return []Ref{{v, place.Path}}
	case place.Name == "this" && passed.this != nil:
		return []Ref{{passed.this, place.Path}}
	}
	position := contract.Position(place.Name)
	for _, argument := range passed.arguments {
		if position < 0 || contract.NameAt(argument.Position) != place.Name && (!argument.Onwards || argument.Position > position) {
			continue
		}
		ref := argument.From
		if !place.Flat || ref.Path != "" || a.Values.Types.IsArray(a.Values.TypeOf(ref.Value)) {
			refs = append(refs, Ref{ref.Value, ref.Path + place.Path})
		}
		if place.Flat && (ref.Path != "" || a.types.Traits(a.Values.TypeOf(ref.Value)).Shape != typing.Array) {
			refs = append(refs, ref)
		}
	}
	return refs
}

// apply adds what a contract says.
func (a *Analysis) apply(op *Operation, v *ir.Value, contract *library.Contract, passed operandList) {
	at := func(place library.Place) []Ref { return a.refs(v, contract, passed, place) }
	named := func(name string) []Ref { return at(library.Place{Name: name}) }
	op.Fresh, op.Shared = contract.Fresh || v.Op == ir.New && v.Name != "super", contract.Shared
	if same := named(contract.Returns()); len(same) == 1 && same[0].Path == "" {
		op.Same = same[0].Value
	}
	if passed.this != nil && contract.Retains("this") {
		op.Keeps = append(op.Keeps, passed.this)
	}
	for _, argument := range passed.arguments {
		if contract.Retains(contract.NameAt(argument.Position)) {
			op.Keeps = append(op.Keeps, argument.From.Value)
		} else if contract.Opaque && contract.NameAt(argument.Position) == "" {
			op.Escapes = append(op.Escapes, argument.From.Value)
		}
	}
	for _, callback := range named(contract.Callback) {
		op.callback(v, callback, false)
	}
	first := len(op.Flows)
	for _, flow := range contract.Flows {
		if !slices.ContainsFunc(named(flow.Unless), func(ref Ref) bool { return ref.Value.Op != ir.Const && ref.Path == "" }) {
			a.applyFlow(op, v, contract, flow, at)
		}
	}
	// `xs.map(Number)` runs nothing that matters.
	op.Calls = slices.DeleteFunc(op.Calls, func(call Invocation) bool { return !call.IsDirect() && !a.MayBeFunction(call.Function.Instr) })
	changes := LibraryChanges(contract)
	if a.Callee(v.Instr).Contract == contract {
		changes = ChangesAt(v.Instr, contract)
	}
	for _, object := range named(contract.Changed) {
		a.applyChange(op, object, contract, changes, op.Flows[first:], named(contract.Names))
	}
}

// callback returns the invocation of a function that a library member is given, which it adds if there is none.
func (op *Operation) callback(v *ir.Value, function Ref, later bool) *Invocation {
	i := slices.IndexFunc(op.Calls, func(call Invocation) bool { return call.Function == function.Value })
	if i < 0 {
		i, op.Calls = len(op.Calls), append(op.Calls, Invocation{Site: v, Function: function.Value, Later: later})
	}
	return &op.Calls[i]
}

func (a *Analysis) applyFlow(op *Operation, v *ir.Value, contract *library.Contract, flow library.Flow, at func(library.Place) []Ref) {
	from, to := flow.From, flow.To
	switch {
	case to.Called:
		sources := []Ref{{}}
		if !from.Called {
			sources = at(from)
		}
		for _, function := range at(library.Place{Name: to.Name}) {
			call := op.callback(v, function, true)
			for _, source := range sources {
				if to.Path == access.PathOf("this") {
					call.Receiver = source.Value
				} else {
					call.Arguments = append(call.Arguments, Argument{source, max(to.Parameter, 0), to.Parameter < 0})
				}
			}
		}
	case from.Called:
		for _, function := range at(library.Place{Name: from.Name}) {
			if call := op.callback(v, function, true); from.Path == "" {
				call.Results = append(call.Results, at(to)...)
			} else {
				call.ResultParts = append(call.ResultParts, at(to)...)
			}
		}
	default:
		members := access.PathOf(access.Any)
		copies := from.Path == members && to.Path == members
		if copies {
			from.Path, to.Path = "", ""
		}
		for _, target := range at(to) {
			for _, source := range at(from) {
				if first, rest := source.Path.Split(); from.Name == contract.Iterates && first == access.Element {
					op.Flows = append(op.Flows, a.items(source.Value, rest, target)...)
				} else {
					op.Flows = append(op.Flows, Flow{source, target, copies})
				}
			}
		}
	}
}

// applyChange adds the writes of a contract's `changes` clause: one for each flow into the object, and one for the rest.
func (a *Analysis) applyChange(op *Operation, object Ref, contract *library.Contract, changes []Change, flows []Flow, names []Ref) {
	if object.Path != "" {
		op.Escapes = append(op.Escapes, object.Value) // `Object.assign(...objects)`
		return
	}
	blind := slices.Contains(contract.Changes, "properties")
	whole := Write{Object: object.Value, Key: access.Element, Blind: blind, Changes: changes}
	if blind {
		whole.Key = access.Any
	}
	if len(names) == 1 && names[0].Path == "" {
		whole.Index = names[0].Value
		if whole.Key = a.Values.KeyOf(names[0].Value); whole.Key != access.Any && whole.Key != "length" && !whole.Key.IsIndex() {
			whole.Changes = []Change{{Region: Property, Name: string(whole.Key)}, {Region: Own}}
		}
	}
	stores := false
	for _, flow := range flows {
		if write := whole; flow.To.Value == object.Value {
			if key, _ := flow.To.Path.Split(); key == access.MapKey {
				write.Key = key
			}
			write.Stored, write.Copies, stores = flow.From, flow.Copies, true
			op.Writes = append(op.Writes, write)
		}
	}
	moves := contract.Name == "unshift" || contract.Name == "splice"
	if whole.Deletes = blind; moves || !stores && (!blind || len(contract.Flows) == 0) {
		op.Writes = append(op.Writes, whole)
	}
}

// Targets returns the functions that an invocation may run, and whether it may also run code that cannot be seen.
// Unlike a proof, it takes a method that may be overridden to do no more than it and its known overrides do.
func (a *Analysis) Targets(call *Invocation) (functions []*ast.Node, open bool) {
	switch {
	case len(call.Callee.Functions) > 0:
		functions = call.Callee.Functions
	case call.Function == nil:
		functions, open = a.accessors(call.Site)
	case call.Site.Op == ir.New && call.IsDirect():
		functions, open = a.constructors(call.Site)
	default:
		functions, open = a.functionsIn(call.Function, 0)
	}
	for _, function := range functions {
		a.Consult(function)
	}
	return functions, open
}

// maxRenamings bounds a chain of constants that name each other.
const maxRenamings = 8

// functionsIn returns the functions that a value may be.
func (a *Analysis) functionsIn(v *ir.Value, depth int) (functions []*ast.Node, open bool) {
	for _, source := range v.Sources() {
		var found []*ast.Node
		unseen := true
		switch {
		case depth > maxRenamings:
		case source.Op == ir.Const:
			unseen = false
		case source.Op == ir.Closure:
			found, unseen = []*ast.Node{source.Node}, false
		case source.Op == ir.Cast:
			found, unseen = a.functionsIn(source.Arg(0), depth)
		case source.Op == ir.Load:
			found, unseen = a.heldBy(source.Var, depth)
		case source.Op == ir.GetField && a.VariableAt(source.Node) != nil:
			found, unseen = a.heldBy(a.VariableAt(source.Node), depth)
		case source.Op == ir.GetField, source.Op == ir.GetIndex:
			found, unseen = a.methods(source, depth)
		}
		functions, open = append(functions, found...), open || unseen
	}
	return functions, open
}

func (a *Analysis) heldBy(variable *ir.Var, depth int) ([]*ast.Node, bool) {
	a.Consult(variable.Declaration)
	return a.initializedWith(variable.Initializer(), depth)
}

func (a *Analysis) initializedWith(initializer *ast.Node, depth int) ([]*ast.Node, bool) {
	if initializer == nil {
		return nil, true
	}
	if initializer = ir.Innermost(initializer); initializer.Body() != nil {
		return []*ast.Node{initializer}, false
	}
	if v := a.Values.ValueAt(initializer); v != nil {
		return a.functionsIn(v, depth+1)
	}
	return nil, true
}

// methods returns the functions that a member is declared with, in its own type and in the known subclasses.
func (a *Analysis) methods(member *ir.Value, depth int) (functions []*ast.Node, open bool) {
	symbol := a.Values.MemberRead(member)
	if symbol == nil || a.types.IsLibrary(typing.Declaration(symbol)) {
		return nil, true
	}
	for _, declaration := range symbol.Declarations {
		switch {
		case declaration.Kind == ast.KindMethodDeclaration && declaration.Body() != nil:
			functions = append(functions, declaration)
		case declaration.Kind == ast.KindPropertyAssignment, declaration.Kind == ast.KindShorthandPropertyAssignment,
			declaration.Kind == ast.KindPropertyDeclaration && declaration.Type() == nil:
			a.ConsultFile(declaration)
			initializer := declaration.Name()
			if declaration.Kind != ast.KindShorthandPropertyAssignment {
				initializer = declaration.Initializer()
			}
			found, unseen := a.initializedWith(initializer, depth)
			functions, open = append(functions, found...), open || unseen || !ast.IsMemberName(declaration.Name()) || slices.ContainsFunc(a.AccessesOf(declaration), ir.IsWritten)
		}
	}
	return append(functions, a.overrides(member, symbol)...), open || len(functions) == 0
}

func (a *Analysis) overrides(member *ir.Value, symbol *ast.Symbol) []*ast.Node {
	if object := member.Args[0]; object.Op == ir.New || object.Node != nil && object.Node.Kind == ast.KindSuperKeyword || typing.Declaration(symbol) == nil {
		return nil
	}
	return a.Overrides(typing.Declaration(symbol))
}

func (a *Analysis) accessors(v *ir.Value) (functions []*ast.Node, open bool) {
	kind := ast.KindGetAccessor
	if v.Op == ir.SetField || v.Op == ir.SetIndex {
		kind = ast.KindSetAccessor
	}
	// A computed key may name any of them.
	key := a.Values.KeyAccessed(v)
	for _, t := range a.Values.Types.Objects(a.Values.Narrowed(v.Arg(0))) {
		for _, symbol := range a.types.GetPropertiesOfType(t) {
			if !key.Overlaps(access.Key(ast.SymbolName(symbol))) {
				continue
			}
			for _, declaration := range slices.Concat(symbol.Declarations, a.overrides(v, symbol)) {
				if declaration.Kind == kind && declaration.Body() != nil {
					functions = append(functions, declaration)
				}
			}
		}
	}
	// One that cannot be seen is taken for the plain member that it stands for.
	return functions, false
}

func (a *Analysis) constructors(v *ir.Value) ([]*ast.Node, bool) {
	// A class with a decorator, or whose constructor returns a value.
	if v.Name != "super" {
		if class := typing.Declaration(a.Values.TypeOf(v.Arg(0)).Symbol()); class != nil && ast.IsClassLike(class) && class.Flags&ast.NodeFlagsAmbient == 0 {
			return []*ast.Node{class}, false
		}
	}
	return nil, true
}
