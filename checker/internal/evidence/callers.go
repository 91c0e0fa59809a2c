package evidence

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// maxCallers bounds the calls that are followed from one function.
const maxCallers = 24

// callers returns the calls of a Func's node that can be seen, and whether it is there for unseen code to call.
func (f *Finder) callers(function *ast.Node) (calls []*effects.Invocation, isOpen bool) {
	var references []*ast.Node
	switch {
	case f.isExported(function):
		references, isOpen = f.usesOfExport(f.variableOf(function))
	case function.Kind == ast.KindMethodDeclaration && ast.IsMemberName(function.Name()):
		references = f.accessesOf(function)
	default:
		calls, _ = f.Effects.CallSites(function)
	}
	for _, reference := range references[:min(len(references), maxCallers)] {
		f.Effects.Consult(ir.Unit(reference))
		if read := f.Effects.Values.ValueAt(reference); read != nil {
			calls = append(calls, f.callsOf(read)...)
		}
	}
	return calls, isOpen
}

// usesOfExport returns the uses of an exported function, and whether it is meant for unseen callers. Where `public` is set, one
// that no public module exports and that the program uses is taken for a helper, though a namespace object or a dynamic import may hand it out as well.
func (f *Finder) usesOfExport(variable *ir.Var) (references []*ast.Node, isOpen bool) {
	references, isPrivate := f.Effects.SeenReferences(variable)
	if !isPrivate {
		f.Effects.ConsultMentions(variable.Declaration, variable.Name)
		references = slices.DeleteFunc(slices.Clone(variable.Usage().References), func(reference *ast.Node) bool {
			return reference.Parent.Kind == ast.KindExportSpecifier || reference.Parent.Kind == ast.KindExportAssignment || variable.Declaration.Contains(reference)
		})
	}
	return references, len(references) == 0 || !f.Effects.KnowsProgram()
}

func (f *Finder) isExported(function *ast.Node) bool {
	variable := f.variableOf(function)
	return variable != nil && variable.Usage().Exported
}

// callsOf returns the invocations of a function value by the instructions that use it.
func (f *Finder) callsOf(function *ir.Value) (calls []*effects.Invocation) {
	for _, user := range function.Users {
		if user.Op != ir.Call && user.Op != ir.New {
			continue
		}
		op := f.Effects.Operation(user)
		for i, call := range op.Calls {
			if call.Function == function {
				calls = append(calls, &op.Calls[i])
			}
		}
	}
	return calls
}

// accessesOf returns the accesses that may reach a class's member: all of them if the program is known to hold them, and else those of its file.
func (f *Finder) accessesOf(member *ast.Node) []*ast.Node {
	if _, accesses, complete := f.Effects.Family(member.Symbol()); complete {
		return accesses
	}
	return f.Effects.AccessesOf(member)
}
