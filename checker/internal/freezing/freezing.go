package freezing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// CheckFreeze checks that nobody writes an object once a call has frozen it.
func (k *Checker) CheckFreeze(call *ir.Value, object effects.Ref) {
	if literal := ir.Uncast(object.Value).Node; literal != nil && literal.Kind == ast.KindRegularExpressionLiteral && strings.ContainsAny(literal.Text()[strings.LastIndex(literal.Text(), "/"):], "gy") {
		k.Fail(verdict.Immutability, literal, "each search with a global or sticky expression writes its `lastIndex`, and throws once it is frozen", "do not freeze it")
		return
	}
	if object.Path == "" && ir.Uncast(object.Value).IsLiteral() {
		return
	}
	const help = "freeze a copy, or finish the changes before freezing"
	node := finding.SyntaxOf(call, object.Value)
	if field := k.changingField(object); field != nil {
		k.Fail(verdict.Immutability, node, fmt.Sprintf("`this` is frozen here, but its field `%s` may still be written", field.Name),
			"make the field `readonly`", finding.Note(typing.Declaration(field), "the field is declared here"))
		return
	}
	subject := finding.DescribePart(node, views.Difference{Path: object.Path})
	for _, member := range k.Types.GetPropertiesOfType(k.Types.Core(cmp.Or(k.Views.At(k.Views.Of(object.Value), object.Path).Type, k.Types.GetUnknownType()))) {
		if write := k.Escape.OwnWrite(ast.GetDeclarationOfKind(member, ast.KindGetAccessor), false, true); write != nil {
			k.Fail(verdict.Immutability, node, fmt.Sprintf("%s is frozen here, but its getter `%s` writes it", subject, ast.SymbolName(member)), "keep what the getter stores in a `#private` field", finding.UseNote(*write))
			return
		}
		if !checker.IsKnownSymbol(member) && !slices.Contains([]string{"toString", "valueOf", "toJSON"}, member.Name) {
			continue
		}
		if write := k.Escape.OwnWrite(ast.GetDeclarationOfKind(member, ast.KindMethodDeclaration), false, true); write != nil {
			k.Fail(verdict.Immutability, node, fmt.Sprintf("%s is frozen here, but `%s`, which the language calls by itself, writes it", subject, access.Key(member.Name)), "keep what it stores in a `#private` field", finding.UseNote(*write))
			return
		}
	}
	claim := escape.Claim{Kind: escape.Unwritten, Key: access.Any, Lenient: true, Exports: true}
	if object.Path != "" {
		// A list goes to many callbacks that cannot be seen, this one among them.
		claim.Only = func(escape.Use) bool { return true }
	}
	switch found := k.Escape.Check(object, call, claim); {
	case found == nil && k.writtenWhereKept(object) != nil:
		k.Fail(verdict.Immutability, node, subject+" is frozen here, but other code still writes it", help, finding.UseNote(*k.writtenWhereKept(object)))
	case found == nil:
		k.Prove(verdict.Immutability, node)
	case found.Reason == escape.Exported:
		k.Fail(verdict.Immutability, node, subject+" is frozen here, but its type lets other modules write it", "export the result of `Object.freeze`, or give it a read-only type", finding.ObstacleNote(found))
	case found.After && k.IsHere(found.Node):
		k.Fail(verdict.Immutability, found.Node, fmt.Sprintf("%s is frozen, but %s", subject, finding.Reason(found)), help, finding.Note(call.Node, "it is frozen here"))
	default:
		k.Fail(verdict.Immutability, node, subject+" is frozen here, but other code still writes it", help, finding.ObstacleNote(found))
	}
}

// writtenWhereKept returns a write to a variable's object by the code that finds it in a field, where it was stored.
func (k *Checker) writtenWhereKept(object effects.Ref) *escape.Use {
	if v := ir.Uncast(object.Value); v.Op == ir.Load && !v.IsTemporary() && !v.Var.Usage().Reassigned {
		for _, load := range k.Effects.Loads(v.Var) {
			for _, u := range k.Escape.Uses(load, object.Path, escape.Visible) {
				if u.Kind == escape.Written && u.Later && u.Cause.Graph != v.Graph && !k.IsOfCollection(u) {
					return &u
				}
			}
		}
	}
	return nil
}

// changingField returns a field that some code may write, if an object is the `this` of a class. Every holder has it by the class's type.
func (k *Checker) changingField(object effects.Ref) *ast.Symbol {
	this := k.Escape.Named(object.Value)
	if object.Path != "" || this.Op != ir.This {
		return nil
	}
	for _, field := range k.Types.GetPropertiesOfType(k.Types.Apparent(k.Values.TypeOf(this))) {
		declaration := typing.Declaration(field)
		if views.IsClassField(declaration) && declaration.Flags&ast.NodeFlagsAmbient == 0 && !ast.IsPrivateIdentifier(declaration.Name()) &&
			!k.Views.IsReadOnlyField(field) && !k.Effects.NeverChanges(field) {
			return field
		}
	}
	return nil
}

// CheckCallback checks `rows.forEach(Object.freeze)`.
func (k *Checker) CheckCallback(call *ir.Value) {
	if len(call.Arguments()) == 0 || call.Args[2].Op != ir.GetField || call.Args[2].Name != "freeze" || k.Effects.ContractOf(call.Arg(2)) == nil {
		return
	}
	results := access.PathOf(access.Element)
	if call.Args[0].Name == "then" {
		results = ""
	}
	if uses := k.Escape.Uses(call, results, escape.Visible); slices.ContainsFunc(uses, escape.IsWrite) {
		k.Fail(verdict.Immutability, call.Args[2].Node, "what this freezes is then written", "freeze it in an arrow function, whose result is read-only", finding.UseNote(uses[slices.IndexFunc(uses, escape.IsWrite)]))
	}
	for _, invocation := range k.Escape.Operation(call).Calls {
		for _, argument := range invocation.Arguments {
			if invocation.Function == call.Arg(2) && argument.Position == 0 && argument.From.Value != nil {
				k.CheckFreeze(call, argument.From)
			}
		}
	}
}

// nameOf returns the name of a function, or of the variable or member that it is the value of, or nil.
func nameOf(function *ast.Node) *ast.Node {
	if function.Name() == nil && ast.IsVariableLike(function.Parent) {
		return function.Parent.Name()
	}
	return function.Name()
}

// namesItself reports whether a function's body, or a closure in it, mentions the function.
func (k *Checker) namesItself(function *ast.Node) bool {
	name := nameOf(function)
	var mentions func(*ast.Node) bool
	mentions = func(node *ast.Node) bool {
		if ast.IsPropertyAccessExpression(node) && k.Types.IsLibrary(typing.Declaration(k.Types.Property(node, ""))) {
			return mentions(node.Expression()) // `Object.freeze`, in a helper of that name
		}
		return ast.IsMemberName(node) && node.Text() == name.Text() || node.ForEachChild(mentions)
	}
	return name != nil && ast.IsMemberName(name) && mentions(function.Body())
}

// checkDeepFreeze looks for a write in sight to anything in an object, which a recursive helper has frozen.
func (k *Checker) checkDeepFreeze(call, object *ir.Value) {
	isFrozen := func(u escape.Use) bool { return u.At != call && !ir.IsOfPrivateName(u.Cause) && !k.IsOfCollection(u) }
	if write := k.writeAfter(call, object, escape.Deep, true, isFrozen); write != nil {
		k.Fail(verdict.Immutability, call.Node, fmt.Sprintf("all that %s holds is frozen here, but some of it may then be written", finding.Quote(finding.SyntaxOf(call, object))),
			"give the result a type that is read-only throughout, or freeze a copy", finding.Note(write, "it is written or exported here"))
	}
}

// IsOfCollection reports whether a write is to a `Map` or `Set`, whose contents freezing leaves writable.
func (k *Checker) IsOfCollection(u escape.Use) bool {
	return u.Write.Object != nil && k.Types.Traits(k.Values.TypeOf(u.Write.Object)).Shape == typing.Collection
}

// writeAfter returns a write in sight that passes a test, to an object that a call has locked and given back, or nil.
// If exports is set, it may also return an export whose type lets other modules write the object.
func (k *Checker) writeAfter(call, object *ir.Value, mode escape.Mode, exports bool, test func(escape.Use) bool) *ast.Node {
	for _, u := range k.Escape.Uses(call, "", mode) {
		if u.Kind == escape.Written && test(u) {
			return u.Node()
		}
	}
	claim := escape.Claim{Kind: escape.Unwritten, Key: access.Any, Deep: mode == escape.Deep, Lenient: true, Only: test, Exports: exports}
	if found := k.Escape.Check(effects.Ref{Value: object}, call, claim); found != nil {
		return found.Node
	}
	return nil
}

// IsFrozen reports whether a value may be the result of Object.freeze: itself, or by way of constants, fields and results.
func (k *Checker) IsFrozen(v *ir.Value) bool { return k.isFrozen(v, 0) }

func (k *Checker) isFrozen(v *ir.Value, depth int) bool {
	if v == nil || depth > escape.MaxRenamings {
		return false
	}
	var declaration *ast.Node
	switch v = ir.Uncast(v); v.Op {
	case ir.Call:
		return k.Views.Freezes(v) || slices.ContainsFunc(k.Escape.Callees(v), func(function *ast.Node) bool {
			return slices.ContainsFunc(k.Escape.Exits(function), func(exit *ir.Value) bool { return k.Views.Freezes(ir.Uncast(exit.Arg(0))) })
		})
	case ir.Load:
		declaration = v.Var.Declaration
	case ir.GetField:
		declaration = typing.Declaration(k.Types.Property(v.Node, v.Name))
	}
	if declaration == nil || declaration.Kind != ast.KindVariableDeclaration && !views.IsClassField(declaration) || declaration.Initializer() == nil {
		return false
	}
	k.Effects.Consult(declaration)
	return k.isFrozen(k.Values.ValueAt(ir.Innermost(declaration.Initializer())), depth+1)
}
