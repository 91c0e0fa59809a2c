package instances

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// CheckKeyedArgument checks a value whose type depends on a key that the callee is also given. With a union for K,
// `emit<K extends keyof Events>(key: K, value: Events[K])` takes a value that suits any one of the members.
func (k *Checker) CheckKeyedArgument(call *ir.Value, position int, parameter *ast.Node) {
	key, table := k.keyAndTable(call, parameter)
	if key == nil {
		return
	}
	last := position
	if ir.IsRest(parameter) {
		last = len(call.Arguments()) - 1
	}
	for i := position; i <= last; i++ {
		value := call.Arg(i + 2)
		for _, index := range k.Views.Operand(call, key).Type.Distributed() {
			name := k.Types.KeyOf(index)
			wanted, _ := k.Types.Under(table, name)
			if ir.IsRest(parameter) && value.Op != ir.Spread {
				wanted, _ = k.Types.Under(wanted, access.Position(i-position))
			}
			if wanted == nil || index.Flags()&checker.TypeFlagsUnit == 0 || k.suitsKey(call, key, index, value, wanted) {
				continue
			}
			if use, relies := k.reliesOnKey(call, position); relies {
				node := finding.SyntaxOf(call, value)
				k.Fail(verdict.Variance, node, fmt.Sprintf("%s may be `%s`, which goes with %s, but %s is given with it", finding.Quote(finding.SyntaxOf(call, key)), name, k.DescribeType(wanted), finding.Quote(node)),
					"test which key it is first", use)
				return
			}
		}
	}
}

// keyAndTable returns the argument for the K, and the type for the T, of a parameter of type `T[K]`. The key is nil if there is nothing to check.
func (k *Checker) keyAndTable(call *ir.Value, parameter *ast.Node) (key *ir.Value, table *typing.Type) {
	declared := parameter.Type().AsIndexedAccessTypeNode()
	argumentOf := func(node *ast.Node) *ir.Value {
		t := k.Types.GetTypeFromTypeNode(node)
		i := slices.IndexFunc(ir.Parameters(parameter.Parent), func(p *ast.Node) bool { return k.Values.Declared(p) == t })
		if i < 0 || i >= len(call.Arguments()) {
			return nil
		}
		return call.Arg(i + 2)
	}
	key, table = argumentOf(declared.IndexType), k.Types.GetTypeFromTypeNode(declared.ObjectType)
	if _, instance := k.generics.InstanceAt(call.Node); table.IsTypeParameter() && argumentOf(declared.ObjectType) == nil {
		table = instance.Of(table)
	}
	switch class := parameter.Parent.Parent; {
	case key == nil, !k.Views.Operand(call, key).Type.IsUnion() && len(call.Node.TypeArguments()) == 0:
		return nil, nil
	case table.IsTypeParameter() && argumentOf(declared.ObjectType) != nil:
		return nil, nil // checkBound sees the write
	case table.IsTypeParameter() && ast.IsClassOrInterfaceLike(class):
		receiver := k.Types.Core(k.Values.Narrowed(call.Arg(1)))
		if i := slices.Index(class.TypeParameters(), typing.Declaration(table.Symbol())); i >= 0 && receiver.Symbol() == k.Types.GetMergedSymbol(class.Symbol()) {
			table = k.Types.GetTypeArguments(receiver)[i]
		}
	}
	return key, table
}

// suitsKey reports whether a value has the wanted type whenever a key is the one that index is.
func (k *Checker) suitsKey(call, key *ir.Value, index *typing.Type, value *ir.Value, wanted *typing.Type) bool {
	if k.Types.IsTypeAssignableTo(k.Views.Operand(call, value).Type, wanted) || value.Op == ir.GetIndex && ir.SameReference(value.Arg(1), key) {
		return true
	}
	// In `emit(event.type, event.payload)`, both come from one member of a union.
	if key.Op != ir.GetField || value.Op != ir.GetField || !ir.SameReference(key.Arg(0), value.Arg(0)) {
		return false
	}
	return !slices.ContainsFunc(k.Types.Objects(k.Values.Narrowed(key.Arg(0))), func(member *typing.Type) bool {
		tag, _ := k.Types.Under(member, access.Named(key.Name))
		payload, _ := k.Types.Under(member, access.Named(value.Name))
		return tag == nil || payload == nil || k.Types.IsTypeAssignableTo(index, tag) && !k.Types.IsTypeAssignableTo(payload, wanted)
	})
}

// reliesOnKey reports whether a callee may store its argument under a key, or hand it to a function that it looks up, and where.
func (k *Checker) reliesOnKey(call *ir.Value, position int) (verdict.Note, bool) {
	functions := k.Escape.Callees(call)
	for _, function := range functions {
		for _, p := range k.generics.Of(function) {
			if p.Kind == presumptions.OneKey && p.At.Kind == ast.KindCallExpression || p.Kind == presumptions.Assignable && p.At.Kind == ast.KindObjectLiteralExpression {
				return finding.Note(p.At, "it is taken to go with the key here"), true
			}
		}
		for _, u := range k.Escape.ParameterUses(function, position, "", escape.Sharing, false) {
			if u.Kind == escape.Kept && (u.Cause.Op == ir.SetIndex || u.Cause.Op == ir.Object && isUnderComputedKey(u)) {
				return finding.Note(escape.NodeOf(u.Cause), "it is written here"), true
			}
			if u.Kind == escape.Escaped && u.Call != nil && !k.Escape.IsLibraryCall(u.Cause) {
				return finding.Note(u.Node(), "it is passed on here"), true
			}
		}
	}
	return verdict.Note{}, len(functions) == 0
}

// isUnderComputedKey reports whether a literal takes a value as in `{ [key]: value }`.
func isUnderComputedKey(u escape.Use) bool {
	i := slices.IndexFunc(u.Cause.Args, func(in *ir.Instr) bool { return u.Operand != nil && in == u.Operand.Instr })
	return i%2 == 1 && u.Cause.Args[i-1] != nil && u.Cause.Args[i-1].Op != ir.Const
}

// misfitKey returns a key that a K may be, and that does not go with some `Table[K]` which generic code takes in, or "".
// A value that is a parameter of its own is for CheckKeyedArgument.
func (k *Checker) misfitKey(site, generic *ast.Node, instance typing.Instance, key *typing.Type) access.Key {
	if !instance[key].IsUnion() {
		return ""
	}
	s := keySearch{Checker: k, instance: instance, key: key, keys: instance[key]}
	if ast.IsClassLike(generic) {
		s.inputs(k.Types.GetDeclaredTypeOfSymbol(generic.Symbol()), nil, false, 0)
		return s.found
	}
	s.inputs(k.Views.Result(generic).Type, nil, false, 0)
	for i, parameter := range ir.Parameters(generic) {
		declared := k.Values.Declared(parameter)
		if site.Kind == ast.KindJsxOpeningElement || site.Kind == ast.KindJsxSelfClosingElement {
			s.inputs(declared, k.Types.Of(site.Attributes()), true, 0)
		} else if site.Kind != ast.KindCallExpression {
			s.inputs(declared, nil, true, 0)
		} else if i < len(site.Arguments()) && declared.Flags()&checker.TypeFlagsIndexedAccess == 0 {
			// Each member of a discriminated union has its own key.
			for _, given := range k.Views.ActualOf(site.Arguments()[i]).Distributed() {
				s.keys = cmp.Or(k.Types.Match(declared, given)[key], instance[key])
				s.inputs(declared, given, true, 0)
			}
		}
	}
	return s.found
}

// keySearch looks through a generic type for the places where a `Table[K]` goes in.
type keySearch struct {
	*Checker
	instance typing.Instance
	// key is the K, and keys what it stands for.
	key, keys *typing.Type
	found     access.Key
}

// inputs searches a type whose values go into the generic code if goesIn is set, and otherwise come out. Given is theirs, or nil.
func (s *keySearch) inputs(declared, given *typing.Type, goesIn bool, depth int) {
	if s.found != "" || declared == nil || depth > views.MaxDepth {
		return
	}
	if declared.Flags()&checker.TypeFlagsIndexedAccess != 0 && declared.AsIndexedAccessType().IndexType() == s.key && goesIn {
		s.compare(s.instance.Of(declared.AsIndexedAccessType().ObjectType()), given)
	}
	if typing.IsGeneric(declared) && !declared.IsUnion() {
		return
	}
	if signature := s.Types.OnlySignature(declared); signature != nil {
		var result *typing.Type
		if own := s.Types.OnlySignature(given); own != nil {
			result = s.Types.GetReturnTypeOfSignature(own)
		}
		s.inputs(s.Types.GetReturnTypeOfSignature(signature), result, goesIn, depth+1)
		for _, parameter := range signature.Parameters() {
			s.inputs(s.Types.GetTypeOfSymbol(parameter), nil, !goesIn, depth+1)
		}
		return
	}
	for _, object := range s.Types.Objects(declared) {
		keys := []access.Key{access.Element}
		if s.Types.Container(object) == typing.NoContainer && !s.Types.IsHostClass(object) {
			for _, member := range s.Types.GetPropertiesOfType(object) {
				keys = append(keys, access.Key(member.Name))
			}
		}
		for _, key := range keys {
			inner, _ := s.Types.Under(object, key)
			part, _ := s.Types.Under(given, key)
			s.inputs(inner, part, goesIn, depth+1)
		}
	}
}

// compare notes a key under which a table cannot hold a value. With no type, that is the value for any of the keys.
func (s *keySearch) compare(table, given *typing.Type) {
	var wanted []*typing.Type
	for _, key := range s.keys.Distributed() {
		t, _ := s.Types.Under(table, s.Types.KeyOf(key))
		wanted = append(wanted, cmp.Or(t, s.Types.GetUnknownType()))
	}
	if i := slices.IndexFunc(wanted, func(t *typing.Type) bool { return !s.Types.IsTypeAssignableTo(cmp.Or(given, s.Types.Union(wanted)), t) }); i >= 0 {
		s.found = s.Types.KeyOf(s.keys.Distributed()[i])
	}
}
