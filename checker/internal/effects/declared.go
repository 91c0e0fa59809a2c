package effects

import (
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// declaredCall adds a call whose contract is not a standard one. Such a contract has no flows. What it keeps goes to
// code that cannot be seen, and the result comes from there, just as with no contract. But that code runs later.
func (a *Analysis) declaredCall(op *Operation, call Invocation, contract *library.Contract) {
	v, passed := call.Site, operandList{call.Receiver, call.Arguments}
	named := func(name string) []Ref { return a.refs(v, contract, passed, library.Place{Name: name}) }
	if v.Op == ir.New {
		passed.this = nil
	} else if !contract.Retains("this") {
		call.Receiver = nil
	}
	call.Later, call.Arguments = true, slices.DeleteFunc(slices.Clone(call.Arguments), func(argument Argument) bool {
		name := contract.NameAt(argument.Position)
		return !contract.Retains(name) && (name == "" || name != contract.Callback)
	})
	for _, argument := range passed.arguments {
		if name := contract.NameAt(argument.Position); slices.Contains(contract.Shares, name) && !contract.Retains(name) {
			argument.From.Path += access.PathOf(access.Any)
			call.Arguments = append(call.Arguments, argument)
		}
	}
	op.Unknown, op.Fresh, op.Calls, op.Platform = call.Callee.Reenters, contract.Fresh, []Invocation{call}, PlatformChanges(contract)
	if same := named(contract.Returns()); len(same) == 1 && same[0].Path == "" {
		op.Same = same[0].Value
		op.flow(same[0], Ref{Value: v})
	}
	for _, callback := range named(contract.Callback) {
		if a.MayBeFunction(callback.Value.Instr) {
			op.callback(v, callback, false)
		}
	}
	for _, object := range named(contract.Changed) {
		write := Write{Object: object.Value, Key: access.Element, Changes: LibraryChanges(contract)}
		if slices.ContainsFunc(write.Changes, func(c Change) bool { return c.Region == Property }) {
			write.Key = access.Any
		}
		op.Unknown = op.Unknown || object.Path != ""
		op.Writes = append(op.Writes, write)
	}
}

// PlatformChanges returns what a contract may change in any object of the DOM or of Node.
func PlatformChanges(contract *library.Contract) (changes []Change) {
	for _, part := range contract.Platform {
		if name, isProperty := strings.CutPrefix(part, "."); isProperty {
			changes = append(changes, Change{Region: Property, Name: name})
		} else {
			changes = append(changes, platformParts[part])
		}
	}
	return changes
}

var platformParts = map[string]Change{
	"properties": {Region: Platform},
	"keys":       {Region: Held},
	"additions":  {Region: Held, Grows: true},
}
