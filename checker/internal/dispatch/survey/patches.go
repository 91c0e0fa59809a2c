package survey

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// addAssignment notes `object.name = ...`, which may replace a method.
func (s *Survey) addAssignment(access *ast.Node) {
	target := ir.Innermost(access.Expression())
	if access.Kind == ast.KindElementAccessExpression {
		s.addPatch(target, access.AsElementAccessExpression().ArgumentExpression)
		return
	}
	name := access.Name().Text()
	if class := ast.GetContainingClass(access); target.Kind == ast.KindThisKeyword && class != nil {
		if own := class.Symbol().Members[name]; own != nil && own.Flags&ast.SymbolFlagsMethod == 0 {
			return
		}
	}
	s.patches = append(s.patches, &Definition{Name: name, Uses: Calling, Target: target, At: access.Name()})
}

// addPatch notes a write under a key, which is nil if any name may be written.
func (s *Survey) addPatch(target, key *ast.Node) {
	if name := keyName(key); name != AnyName {
		s.patches = append(s.patches, &Definition{Name: name, Uses: Calling, Target: target, At: key})
		return
	}
	// On a prototype, any name is a method's.
	if isPrototype(target) {
		s.add(&Definition{Name: AnyName, Uses: Calling, Target: target, At: target.Name()})
		return
	}
	if key != nil {
		s.indirect = append(s.indirect, indirectWrite{target: target, source: key, isTyped: key.Parent.Kind == ast.KindElementAccessExpression})
	}
	// tsc refuses a plain write under a key that may be a read-only field's.
	if outer := ir.Outermost(target); outer != target || outer.Parent.Kind == ast.KindCallExpression {
		s.copies = append(s.copies, &Definition{Name: AnyName, Target: target, At: firstName(outer.Parent)})
	}
}

// addCopy notes that the members of an object which is not spelled out are copied.
func (s *Survey) addCopy(target, source *ast.Node) {
	s.addPatch(target, nil)
	s.indirect = append(s.indirect, indirectWrite{target: target, source: source, copies: true})
}

// addReflection notes the calls that define properties.
func (s *Survey) addReflection(call *ast.Node) {
	callee, arguments := call.Expression(), call.Arguments()
	if callee.Kind != ast.KindPropertyAccessExpression || !ir.IsNamed(callee.Expression(), "Object", "Reflect", "Proxy") || len(arguments) < 2 {
		return
	}
	target := ir.Innermost(arguments[0])
	switch callee.Name().Text() {
	case "defineProperty":
		s.addDescribed(callee.Name(), target, arguments[1], arguments[len(arguments)-1])
	case "create":
		target = call
		fallthrough
	case "defineProperties":
		if descriptors := ir.Innermost(arguments[1]); descriptors.Kind == ast.KindObjectLiteralExpression {
			for _, member := range descriptors.Properties() {
				if member.Kind == ast.KindPropertyAssignment {
					s.addDescribed(callee.Name(), target, member.Name(), member.Initializer())
				}
			}
		} else {
			s.addDescribed(callee.Name(), target, nil, descriptors)
		}
	case "set":
		s.addPatch(target, arguments[1])
	case "assign":
		for _, source := range arguments[1:] {
			if source = ir.Innermost(source); source.Kind != ast.KindObjectLiteralExpression {
				s.addCopy(target, source)
				continue
			}
			for _, member := range source.Properties() {
				if member.Kind == ast.KindSpreadAssignment {
					s.addCopy(target, member.Expression())
				} else {
					s.addPatch(target, member.Name())
				}
			}
		}
	case "revocable":
		s.addProxy(callee.Name(), arguments)
	}
}

func (s *Survey) addDescribed(at, target, key, descriptor *ast.Node) {
	uses := Reading | Writing
	if descriptor = ir.Innermost(descriptor); descriptor.Kind == ast.KindObjectLiteralExpression {
		uses = TrapUses(descriptor)
	}
	if uses != 0 {
		s.add(&Definition{Name: keyName(key), Uses: uses, Target: target, Traps: descriptor, At: at})
	}
	s.addPatch(target, key)
}

func (s *Survey) addProxy(at *ast.Node, arguments []*ast.Node) {
	if len(arguments) != 2 {
		return
	}
	uses := Reading | Writing
	if handler := ir.Innermost(arguments[1]); handler.Kind == ast.KindObjectLiteralExpression {
		uses = TrapUses(handler)
	}
	if uses&Reading != 0 {
		uses |= Calling
	}
	if uses != 0 {
		s.add(&Definition{Name: AnyName, Uses: uses, Target: arguments[0], Traps: arguments[1], At: at})
	}
}

// TrapUses returns the uses that a property's descriptor, or a proxy's handler, intercepts.
func TrapUses(literal *ast.Node) (uses Use) {
	for _, member := range literal.Properties() {
		switch MemberName(member) {
		case "get", "has", "ownKeys":
			uses |= Reading
		case "set", "deleteProperty", "defineProperty":
			uses |= Writing
		case AnyName:
			uses |= Reading | Writing
		}
	}
	return uses
}

// describedUses is TrapUses for a literal that can only be an accessor's descriptor, and returns one of its names.
func describedUses(literal *ast.Node) (Use, *ast.Node) {
	members := literal.Properties()
	for _, member := range members {
		if !slices.Contains([]string{"get", "set", "enumerable", "configurable"}, MemberName(member)) {
			return 0, nil
		}
	}
	if len(members) == 0 {
		return 0, nil
	}
	return TrapUses(literal), members[0].Name()
}

// looksLikePatch tells `Array.prototype.map = ...`, `console.log = ...` and `list.push = () => ...` from `result.error = e`.
func looksLikePatch(patch *Definition) bool {
	target, write := patch.Target, ast.FindAncestor(patch.At, func(node *ast.Node) bool { return ast.IsBinaryExpression(node) || ast.IsCallExpression(node) })
	return isPrototype(target) || ir.IsNamed(target, "console") || IsGlobalObject(target) ||
		ast.IsIdentifier(target) && target.Text() != strings.ToLower(target.Text()[:1])+target.Text()[1:] ||
		write != nil && (ast.IsCallExpression(write) || ast.IsFunctionExpressionOrArrowFunction(ir.Innermost(write.AsBinaryExpression().Right)))
}

// dropPolyfills forgets the patches, from a position on, that only fill in for a method which the runtime lacks:
//
//	if (!Array.prototype.at) Array.prototype.at = ...
//
// A contract applies only to what the library declares, and so the runtime has.
func (s *Survey) dropPolyfills(test *ast.IfStatement, from int) {
	if len(s.patches) == from || test.Expression.Kind != ast.KindPrefixUnaryExpression || test.Expression.AsPrefixUnaryExpression().Operator != ast.KindExclamationToken {
		return
	}
	method := test.Expression.AsPrefixUnaryExpression().Operand
	if method.Kind != ast.KindPropertyAccessExpression || !isPrototype(method.Expression()) || !ir.IsNamed(method.Expression().Expression(), "Array", "String") {
		return
	}
	owner := method.Expression().Expression().Text()
	kept := slices.DeleteFunc(s.patches[from:], func(patch *Definition) bool {
		return patch.Name == method.Name().Text() && isPrototype(patch.Target) && ir.IsNamed(patch.Target.Expression(), owner) && test.ThenStatement.Contains(patch.At)
	})
	s.patches = s.patches[:from+len(kept)]
}
