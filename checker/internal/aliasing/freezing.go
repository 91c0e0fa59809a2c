package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkFreeze checks that nobody writes an object once a call has frozen it.
func (k *Checker) checkFreeze(call *ir.Value, object effects.Ref) {
	if object.Path == "" && uncast(object.Value).IsLiteral() {
		return
	}
	const help = "freeze a copy, or finish the changes before freezing"
	node := syntaxOf(call, object.Value)
	if field := k.changingField(object); field != nil {
		k.fail(verdict.Immutability, node, fmt.Sprintf("`this` is frozen here, but its field `%s` may still be written", field.Name),
			"make the field `readonly`", note(typing.Declaration(field), "the field is declared here"))
		return
	}
	subject := describePart(node, views.Difference{Path: object.Path})
	claim := escape.Claim{Kind: escape.Unwritten, Key: access.Any, Lenient: true}
	if object.Path != "" {
		// A list goes to many callbacks that cannot be seen, this one among them.
		claim.Only = func(escape.Use) bool { return true }
	}
	switch found := k.escape.Check(object, call, claim); {
	case found == nil:
		k.prove(verdict.Immutability, node)
	case found.After && k.isHere(found.Node):
		k.fail(verdict.Immutability, found.Node, fmt.Sprintf("%s is frozen, but %s", subject, reason(found)), help, note(call.Node, "it is frozen here"))
	default:
		k.fail(verdict.Immutability, node, subject+" is frozen here, but other code still writes it", help, obstacleNote(found))
	}
}

// changingField returns a field that some code may write, if an object is the `this` of a class. Every holder has it by the class's type.
func (k *Checker) changingField(object effects.Ref) *ast.Symbol {
	if object.Path != "" || uncast(object.Value).Op != ir.This {
		return nil
	}
	for _, field := range k.types.GetPropertiesOfType(k.types.Apparent(k.values.TypeOf(uncast(object.Value)))) {
		declaration := typing.Declaration(field)
		if views.IsClassField(declaration) && declaration.Flags&ast.NodeFlagsAmbient == 0 && !ast.IsPrivateIdentifier(declaration.Name()) &&
			!k.views.IsReadOnlyField(field) && !k.effects.NeverChanges(field) {
			return field
		}
	}
	return nil
}

// checkFreezingCallback checks `rows.forEach(Object.freeze)`.
func (k *Checker) checkFreezingCallback(call *ir.Value) {
	if len(call.Arguments()) == 0 || call.Args[2].Op != ir.GetField || call.Args[2].Name != "freeze" || k.effects.ContractOf(call.Arg(2)) == nil {
		return
	}
	for _, invocation := range k.escape.Operation(call).Calls {
		for _, argument := range invocation.Arguments {
			if invocation.Function == call.Arg(2) && argument.Position == 0 && argument.From.Value != nil {
				k.checkFreeze(call, argument.From)
			}
		}
	}
}

// checkFreezingHelper treats a call of a function in this file that freezes its parameter like Object.freeze itself.
func (k *Checker) checkFreezingHelper(call *ir.Value, helper *ast.Node) {
	if _, freezes := k.file.Identifiers["freeze"]; !freezes || helper.Body() == nil || !k.isHere(helper) || helper.Contains(call.Node) {
		return
	}
	for v := range k.values.Graph(helper).Values {
		if !k.views.Freezes(v) || uncast(v.Arg(2)).Op != ir.Load {
			continue
		}
		if i := slices.Index(ir.Parameters(helper), uncast(v.Arg(2)).Var.Declaration); i >= 0 && i < len(call.Arguments()) {
			k.checkFreeze(call, effects.Ref{Value: call.Arg(i + 2)})
		}
	}
}

// isFrozen reports whether a value may be the result of Object.freeze: itself, or by way of constants, fields and results.
func (k *Checker) isFrozen(v *ir.Value, depth int) bool {
	if v == nil || depth > maxRenamings {
		return false
	}
	var declaration *ast.Node
	switch v = uncast(v); v.Op {
	case ir.Call:
		return k.views.Freezes(v) || slices.ContainsFunc(k.callees(v), func(function *ast.Node) bool {
			return slices.ContainsFunc(k.exits(function), func(exit *ir.Value) bool { return k.views.Freezes(uncast(exit.Arg(0))) })
		})
	case ir.Load:
		declaration = v.Var.Declaration
	case ir.GetField:
		declaration = typing.Declaration(k.types.Property(v.Node, v.Name))
	}
	if declaration == nil || declaration.Kind != ast.KindVariableDeclaration && !views.IsClassField(declaration) || declaration.Initializer() == nil {
		return false
	}
	k.effects.Consult(declaration)
	return k.isFrozen(k.values.ValueAt(ir.Innermost(declaration.Initializer())), depth+1)
}
