package survey

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// A write need not spell out the name of the method that it replaces. But the program spells it somewhere:
//
//	for (const level of ["log", "warn"] as const) console[level] = noop;
//	function set<T, K extends keyof T>(object: T, key: K, value: T[K]) { object[key] = value }
//	set(cache, "has", () => true);
//	Object.assign(cache, overrides);
//
// Types could tell which names a key may be. But every call of a method would then rest on the types of every computed write,
// and an edit anywhere would recheck all. So this file follows the key back by syntax, and makes an ordinary patch of each name.

// indirectWrite is a write under a computed key, or a copy of the members of an object that is not spelled out.
type indirectWrite struct {
	target, source *ast.Node
	// copies says that the source is such an object, and not a key.
	copies bool
	// isTyped says that tsc checks the key, as it does in `object[key] = value`, and not in `Reflect.set`.
	isTyped bool
}

// maxFollowed bounds the expressions that are searched for the names of one write.
const maxFollowed = 500

// nameSearch finds the names of the indirect writes of one program.
type nameSearch struct {
	*Survey
	// callsOf and topLevel are indexed by name, on first use.
	callsOf, topLevel map[string][]*ast.Node
	seen              map[indirectWrite]bool
}

// addIndirectWrites makes a patch of each method's name that an indirect write may have.
func (s *Survey) addIndirectWrites() {
	search := &nameSearch{Survey: s, seen: map[indirectWrite]bool{}}
	for _, write := range s.indirect {
		// `Object.assign({}, options)` replaces nothing that anybody has.
		if write.target.Kind != ast.KindObjectLiteralExpression {
			clear(search.seen)
			search.follow(write, write.source)
		}
	}
}

func (s *nameSearch) found(w indirectWrite, name string) {
	if s.methods[name] || s.builtins.methods[name] || s.declared.names[name]&methodMember != 0 {
		s.patches = append(s.patches, &Definition{Name: name, Uses: Calling, Target: w.target, At: firstName(w.target)})
	}
}

// follow goes on at expressions that the write's source may be, or may be an element of.
func (s *nameSearch) follow(w indirectWrite, sources ...*ast.Node) {
	for _, w.source = range sources {
		if w.source != nil && !s.seen[w] && len(s.seen) < maxFollowed {
			s.seen[w] = true
			s.step(w, ir.Innermost(w.source))
		}
	}
}

func (s *nameSearch) step(w indirectWrite, node *ast.Node) {
	switch {
	case ast.IsStringLiteralLike(node) && !w.copies:
		s.found(w, node.Text())
	case node.Kind == ast.KindObjectLiteralExpression && w.copies:
		s.literal(w, node)
	case node.Kind == ast.KindArrayLiteralExpression:
		s.follow(w, node.Elements()...)
	case node.Kind == ast.KindSpreadElement, node.Kind == ast.KindComputedPropertyName:
		s.follow(w, node.Expression())
	case node.Kind == ast.KindConditionalExpression:
		s.follow(w, node.AsConditionalExpression().WhenTrue, node.AsConditionalExpression().WhenFalse)
	case ast.IsLogicalOrCoalescingBinaryExpression(node):
		s.follow(w, node.AsBinaryExpression().Left, node.AsBinaryExpression().Right)
	case node.Kind == ast.KindIdentifier:
		for _, declaration := range s.declarationsOf(node) {
			s.declaration(w, declaration)
		}
	case node.Kind == ast.KindPropertyAccessExpression && ast.IsIdentifier(node.Expression()):
		for _, declaration := range s.declarationsOf(node.Expression()) {
			s.follow(w, valueOfMember(declaration, node.Name().Text()))
		}
	case isObjectKeys(node) && !w.copies:
		w.copies = true
		s.follow(w, node.Arguments()[0])
	}
}

// literal takes the names of those members that may hold a function.
func (s *nameSearch) literal(w indirectWrite, literal *ast.Node) {
	for _, member := range literal.Properties() {
		switch {
		case member.Kind == ast.KindSpreadAssignment:
			s.follow(w, member.Expression())
		case member.Kind == ast.KindPropertyAssignment && isData(ir.Innermost(member.Initializer())):
		case MemberName(member) == AnyName:
			s.follow(indirectWrite{target: w.target}, member.Name())
		default:
			s.found(w, MemberName(member))
		}
	}
}

func (s *nameSearch) declaration(w indirectWrite, declaration *ast.Node) {
	if declaration.Kind != ast.KindVariableDeclaration && declaration.Kind != ast.KindParameter {
		return
	}
	// No such key names a method.
	if t := declaration.Type(); t != nil && (t.Kind == ast.KindNumberKeyword || t.Kind == ast.KindStringKeyword && w.isTyped) {
		return
	}
	s.follow(w, declaration.Initializer())
	switch loop := declaration.Parent.Parent; {
	case declaration.Kind == ast.KindParameter:
		s.parameter(w, declaration)
	case ast.IsForInOrOfStatement(loop):
		w.copies = w.copies || loop.Kind == ast.KindForInStatement
		s.follow(w, loop.Expression())
	}
}

// parameter goes on at the list that a callback is run over, or at each call of anything by the function's name.
func (s *nameSearch) parameter(w indirectWrite, parameter *ast.Node) {
	function := parameter.Parent
	parameters := ir.Parameters(function)
	position := slices.Index(parameters, parameter)
	if call := function.Parent; call.Kind == ast.KindCallExpression && position == 0 {
		s.follow(w, ir.ObjectOf(call.Expression()))
		return
	}
	// If the object is a parameter too, then each call tells which object gets which names.
	object := -1
	if ast.IsIdentifier(w.target) {
		object = slices.IndexFunc(parameters, func(other *ast.Node) bool { return slices.Contains(s.declarationsOf(w.target), other) })
	}
	for _, call := range s.calls(function) {
		arguments, there := call.Arguments(), w
		if position < 0 || position >= len(arguments) {
			continue
		}
		if 0 <= object && object < len(arguments) && !ast.IsSpreadElement(arguments[object]) {
			there.target = ir.Innermost(arguments[object])
		}
		if arguments = arguments[position:]; parameter.AsParameterDeclaration().DotDotDotToken == nil {
			arguments = arguments[:1]
		}
		if there.target.Kind != ast.KindObjectLiteralExpression {
			s.follow(there, arguments...)
		}
	}
}

// calls returns the calls, in any file, of whatever has a function's name.
func (s *nameSearch) calls(function *ast.Node) []*ast.Node {
	if s.callsOf == nil {
		s.callsOf = map[string][]*ast.Node{}
		for _, call := range s.callSites {
			callee := call.Expression()
			if callee.Kind == ast.KindPropertyAccessExpression {
				callee = callee.Name()
			}
			if ast.IsMemberName(callee) {
				s.callsOf[callee.Text()] = append(s.callsOf[callee.Text()], call)
			}
		}
	}
	name := function.Name()
	if name == nil {
		name = function.Parent.Name() // of the variable, the field or the class
	}
	if name == nil || !ast.IsMemberName(name) {
		return nil
	}
	return s.callsOf[name.Text()]
}

// declarationsOf returns what an identifier names. For an import or a global, that is all that any file declares by the name.
func (s *nameSearch) declarationsOf(identifier *ast.Node) []*ast.Node {
	name := identifier.Text()
	for scope := identifier.Parent; scope != nil; scope = scope.Parent {
		symbol := scope.Locals()[name]
		if symbol == nil || len(symbol.Declarations) == 0 {
			continue
		}
		if symbol.Declarations[0].Kind != ast.KindImportSpecifier {
			return symbol.Declarations
		}
		name = symbol.Declarations[0].PropertyNameOrName().Text()
		break
	}
	if s.topLevel == nil {
		s.topLevel = map[string][]*ast.Node{}
		for _, file := range s.Graph.Files {
			for name, symbol := range file.Locals {
				if symbol.Flags&ast.SymbolFlagsAlias == 0 {
					s.topLevel[name] = append(s.topLevel[name], symbol.Declarations...)
				}
			}
		}
	}
	return s.topLevel[name]
}

// valueOfMember returns the expression that an enum, or a variable's object literal, has under a name, or nil.
func valueOfMember(declaration *ast.Node, name string) *ast.Node {
	var members []*ast.Node
	if declaration.Kind == ast.KindEnumDeclaration {
		members = declaration.Members()
	} else if value := declaration; ast.IsVariableDeclaration(value) && value.Initializer() != nil {
		if value = ir.Innermost(value.Initializer()); value.Kind == ast.KindObjectLiteralExpression {
			members = value.Properties()
		}
	}
	for _, member := range members {
		if MemberName(member) == name && (ast.IsEnumMember(member) || ast.IsPropertyAssignment(member)) {
			return member.Initializer()
		}
	}
	return nil
}

func isObjectKeys(node *ast.Node) bool {
	if node.Kind != ast.KindCallExpression || len(node.Arguments()) != 1 || node.Expression().Kind != ast.KindPropertyAccessExpression {
		return false
	}
	return ir.IsNamed(node.Expression().Expression(), "Object") && ir.IsNamed(node.Expression().Name(), "keys")
}

// isData reports whether an expression plainly gives no function.
func isData(node *ast.Node) bool {
	return ast.IsPrimitiveLiteralValue(node, true) || node.Kind == ast.KindNullKeyword ||
		node.Kind == ast.KindArrayLiteralExpression || node.Kind == ast.KindObjectLiteralExpression
}
