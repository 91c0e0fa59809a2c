package effects

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// MayBeFunction reports whether an argument may be something to call, other than a harmless built-in such as Boolean.
func (a *Analysis) MayBeFunction(argument *ir.Instr) bool {
	if argument.Op == ir.Load && argument.Var.Declaration != nil {
		if contract := a.GlobalContract(argument.Var, "call"); contract != nil && dispatch.IsInert(contract) {
			return false
		}
	}
	return argument.Op != ir.Const && (argument.Node == nil || a.types.Kinds(a.types.Of(argument.Node)).Meets(scalar.Function))
}

// RunsUnseenCode reports whether a library call may run an iterator, an accessor or a callback that its
// clauses do not describe, or has arguments that cannot be told apart.
func (a *Analysis) RunsUnseenCode(call *ir.Instr, contract *library.Contract) bool {
	if contract.Opaque {
		return true
	}
	for position, argument := range call.Arguments() {
		if contract.Name == library.Wildcard && a.isCallback(call, position) ||
			contract.NameAt(position) == contract.Callback && passesArgumentOn(contract) && a.MayBeFunction(argument) {
			return true
		}
		if argument.Op == ir.Spread && contract.Name != library.Wildcard && (!contract.Rest || position < len(contract.Params)-1) {
			return true
		}
		if (contract.Model == "assign" || contract.Model == "readsAll") &&
			(a.types.HasAccessors(a.argumentType(call, position)) || ast.IsCallExpression(call.Node) && a.MayRunGetters(call.Node.Arguments()[position])) ||
			contract.Model == "readsDeeply" && position == 0 &&
				(a.types.HoldsGetters(a.argumentType(call, position)) || ast.IsCallExpression(call.Node) && a.MayRunGettersDeeply(call.Node.Arguments()[0])) {
			return true
		}
	}
	source := operand(call, contract, contract.Iterates)
	if source == nil || source.Op == ir.Object && hasOnlyNames(source) {
		return false
	}
	t := a.argumentType(call, contract.Position(contract.Iterates))
	traits := a.types.Traits(t)
	return traits.Kinds.Meets(scalar.Reference) && !traits.Shape.Is(typing.Builtin) && !a.IsBuffer(t) && !a.IteratesQuietly(source.Node, t) &&
		slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
			m := a.types.Traits(member)
			return m.Kinds.Meets(scalar.Reference) && !m.Shape.Is(typing.Builtin)
		})
}

// isCallback reports whether an argument goes to a parameter that is declared to take a function.
func (a *Analysis) isCallback(call *ir.Instr, position int) bool {
	if !a.MayBeFunction(call.Arguments()[position]) && call.Arguments()[position].Op != ir.Spread {
		return false
	}
	parameter := a.types.GetTypeAtPosition(a.types.GetResolvedSignature(call.Node), position)
	return slices.ContainsFunc(parameter.Distributed(), a.types.TypeHasCallOrConstructSignatures)
}

// passesArgumentOn reports whether a callback gets the whole of another argument, as the replacer of
// `JSON.stringify(xs, replacer)` gets xs. The roles in a `calls` clause only speak of the receiver.
func passesArgumentOn(contract *library.Contract) bool {
	return slices.ContainsFunc(contract.Flows, func(flow library.Flow) bool {
		from := flow.From
		return flow.To.Called && !from.Called && from.Path == "" && from.Name != "this" && !contract.Retains(from.Name)
	})
}

// hasOnlyNames reports whether an object literal is sure to have no iterator, as `{ length: n }` is.
func hasOnlyNames(literal *ir.Instr) bool {
	for i := 0; i < len(literal.Args); i += 2 {
		if literal.Args[i] == nil || literal.Args[i].Op != ir.Const {
			return false
		}
	}
	return true
}

// operand returns what a call passes for a contract's parameter, or nil.
func operand(call *ir.Instr, contract *library.Contract, name string) *ir.Instr {
	if position := contract.Position(name); position >= 0 && position < len(call.Arguments()) {
		return call.Arguments()[position]
	}
	return nil
}

func (a *Analysis) argumentType(call *ir.Instr, position int) *typing.Type {
	if !ast.IsCallOrNewExpression(call.Node) {
		return a.types.GetAnyType()
	}
	return a.types.Of(call.Node.Arguments()[position])
}

// IsBuffer reports whether a type is that of an ArrayBuffer.
func (a *Analysis) IsBuffer(t *typing.Type) bool {
	return !typing.IsTop(t) && a.types.Member(t, "byteLength") != nil && !slices.ContainsFunc(a.types.Apparent(t).Distributed(), func(member *typing.Type) bool {
		symbol := member.Symbol()
		return symbol == nil || symbol.Name != "ArrayBuffer" && symbol.Name != "SharedArrayBuffer"
	})
}

// ChangesAt is LibraryChanges for one call. `Object.assign(shape, { id })` changes only the properties that it spells out.
func ChangesAt(call *ir.Instr, contract *library.Contract) []Change {
	if contract.Model != "assign" || len(call.Arguments()) == 0 || call.Arguments()[0].Op == ir.Spread {
		return LibraryChanges(contract)
	}
	changes := []Change{{Region: Own, Grows: true}}
	for _, source := range call.Arguments()[1:] {
		if source.Op != ir.Object || !hasOnlyNames(source) {
			return LibraryChanges(contract)
		}
		for i := 0; i < len(source.Args); i += 2 {
			name, _ := source.Args[i].Literal.(string)
			if name == "" || name == "length" || name == "__proto__" || ir.IsNumericKey(name) {
				return LibraryChanges(contract)
			}
			changes = append(changes, Change{Region: Property, Name: name})
		}
	}
	return changes
}

// LibraryChanges returns what a contract may change in the object that it names.
func LibraryChanges(contract *library.Contract) []Change {
	if contract.Owner == "TypedArray" {
		return nil
	}
	var changes []Change
	for _, part := range contract.Changes {
		if name, isProperty := strings.CutPrefix(part, "."); isProperty {
			changes = append(changes, Change{Region: Property, Name: name}, Change{Region: Own, Grows: true})
		}
		changes = append(changes, changesByPart[part]...)
	}
	return changes
}

var changesByPart = map[string][]Change{
	"length":     {{Region: Length}},
	"growth":     {{Region: Length, Grows: true}},
	"elements":   {{Region: Element}},
	"members":    {{Region: Member}, {Region: Entry}},
	"additions":  {{Region: Member, Grows: true}, {Region: Entry}},
	"keys":       {{Region: Held}},
	"properties": {{Region: Property}, {Region: Own, Grows: true}, {Region: Element}, {Region: Length}},
}
