package evidence

import (
	"regexp"
	"slices"
	"strings"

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
	case function.Parent != nil && function.Parent.Kind == ast.KindPropertyDeclaration && function.Parent.Initializer() == function && ast.IsMemberName(function.Parent.Name()):
		references = f.accessesOf(function.Parent)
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
			return ir.IsExported(reference) || variable.Declaration.Contains(reference)
		})
	}
	return references, len(references) == 0 || !f.Effects.KnowsProgram()
}

// isLeftOver reports whether a unit is an exported function that nothing uses, in a module that is only there for the program
// to import. A module that nothing imports, or that is handed out whole, may be a framework's entry.
func (f *Finder) isLeftOver(unit *ast.Node) bool {
	if !f.Effects.KnowsProgram() || !f.isExported(unit) {
		return false
	}
	if references, isPrivate := f.Effects.SeenReferences(f.variableOf(unit)); !isPrivate || len(references) > 0 {
		return false
	}
	file := ast.GetSourceFileOfNode(unit)
	return slices.ContainsFunc(f.Program.Units(file), func(other *ast.Node) bool {
		if !f.isExported(other) {
			return false
		}
		references, complete := f.Effects.References(f.variableOf(other))
		return complete && slices.ContainsFunc(references, func(reference *ast.Node) bool { return ast.GetSourceFileOfNode(reference) != file })
	})
}

// isTestedByCallers reports whether each caller of a node's function has looked at what the node names there.
func (f *Finder) isTestedByCallers(node *ast.Node, about aspect) bool {
	function, reference := ir.Container(node), referenceOf(node)
	if reference == "" || !ast.IsFunctionLikeDeclaration(function) || f.suspendsBetween(function, function.Pos(), node) {
		return false
	}
	calls, isOpen := f.callers(function)
	return len(calls) > 0 && !isOpen && !slices.ContainsFunc(calls, func(call *effects.Invocation) bool {
		there := referenceAt(call, function, reference)
		return there == "" || !f.isTestedAt(call.Site.Node, there, about, false)
	})
}

// root matches each name in a reference that is not a member's.
var root = regexp.MustCompile(`(?:^|[(,])[\pL_$][\pL\d_$]*`)

// referenceAt spells a function's reference as one of its calls would, or is empty if that has no name for it.
func referenceAt(call *effects.Invocation, function *ast.Node, reference string) string {
	site := call.Site.Node
	if !call.IsDirect() || site.Kind != ast.KindCallExpression {
		return ""
	}
	given := map[string]*ast.Node{"this": ir.ObjectOf(ir.Innermost(site.Expression()))}
	for i, parameter := range ir.Parameters(function) {
		if ast.IsIdentifier(parameter.Name()) && i < len(site.Arguments()) {
			given[parameter.Name().Text()] = site.Arguments()[i]
		}
	}
	isNamed := true
	reference = root.ReplaceAllStringFunc(reference, func(match string) string {
		name := strings.TrimLeft(match, "(,")
		if given[name] == nil || referenceOf(given[name]) == "" {
			isNamed = false
			return match
		}
		return strings.TrimSuffix(match, name) + referenceOf(given[name])
	})
	if !isNamed {
		return ""
	}
	return reference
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
