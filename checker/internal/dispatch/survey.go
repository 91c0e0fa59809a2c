package dispatch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/modules"
)

// use is a set of the ways to use a member.
type use uint8

const (
	reading use = 1 << iota
	writing
	calling

	// rewriting is for a write that may give a read-only field of a still unique object another value.
	rewriting
	// intruding is for `object["name"]`, by which tsc lets any file use a `private` member.
	intruding
	anyUse = reading | writing | calling
)

// definition is code that may run when a member is used, though the member's declaration does not lead to it.
type definition struct {
	// name is anyName if the syntax does not show it.
	name string
	uses use
	// member is a member of a class or object literal. If it is nil, the definition is a patch of target.
	member, target *ast.Node
	// traps is a patch's descriptor or handler.
	traps *ast.Node
	// at is a name in the definition, by which the cache knows the types around it.
	at   *ast.Node
	file *ast.SourceFile
	// isBinding marks an `export let`. Its target is the module's specifier, or the namespace's name.
	isBinding bool
	// mayBeData marks a write such as `state.filter = value`, which is a patch only if the target is a built-in.
	mayBeData bool
}

// Names that no member has.
const (
	anyName = "\x00any"
	// descriptorName lists the literals that describe an accessor, such as `{ get() { ... }, enumerable: true }`.
	descriptorName = "\x00descriptor"
)

// implicitNames are the methods that operators and the library call without naming them.
var implicitNames = []string{"valueOf", "toString", "toLocaleString", "toJSON", "Symbol.toPrimitive", "Symbol.hasInstance"}

// Survey lists a program's definitions and subclasses. It goes by syntax alone and never changes, so all type checkers can share one.
type Survey struct {
	Graph       *modules.Graph
	catalog     *library.Catalog
	definitions []*definition
	byName      map[string][]*definition
	// dictionaries holds those that a computed key may reach.
	dictionaries []*definition
	// numerals holds the names that a number may reach. "0" stands for those that a proxy has.
	numerals []string
	hierarchy

	builtins *builtins
	declared *declaredMembers
	file     *ast.SourceFile
	// methods holds the names of the classes' methods, and bases the names in their `extends` clauses.
	methods, bases map[string]bool
	// objects and patches wait for those to be complete.
	objects []*ast.Node
	patches []*definition
	// tested holds the names of the read-only fields of classes whose constructors throw, and copies the writes that name no member.
	tested map[string]bool
	copies []*definition
	// private holds the files that have a `private` member of each name, and keyed the accesses by a string.
	private map[string][]*ast.SourceFile
	keyed   []*definition
}

// TakeSurvey surveys a program that has some contracts.
func TakeSurvey(program *compiler.Program, catalog *library.Catalog) *Survey {
	s := &Survey{Graph: modules.New(program), catalog: catalog, byName: map[string][]*definition{}, builtins: findBuiltins(program.SourceFiles()), methods: map[string]bool{}, bases: map[string]bool{}}
	s.declared, s.byMember, s.tested = findDeclaredMembers(program, catalog), map[string][]*ast.Node{}, map[string]bool{}
	s.private = map[string][]*ast.SourceFile{}
	for _, s.file = range s.Graph.Files {
		s.visit(s.file.AsNode())
		s.addBindings(program)
	}
	for _, object := range s.objects {
		s.addMethods(object)
	}
	for _, patch := range s.patches {
		if s.methods[patch.name] || s.declared.mayBePatchedBy(patch) {
			s.add(patch)
		} else if s.builtins.methods[patch.name] {
			patch.mayBeData = !looksLikePatch(patch)
			s.add(patch)
		}
	}
	for _, access := range s.keyed {
		if slices.ContainsFunc(s.private[access.name], func(file *ast.SourceFile) bool { return file != ast.GetSourceFileOfNode(access.at) }) {
			s.add(access)
		}
	}
	for _, patch := range slices.Concat(s.patches, s.copies) {
		if s.tested[patch.name] {
			s.add(&definition{name: patch.name, uses: rewriting, target: patch.target, at: patch.at})
		}
	}
	s.numerals = []string{"0"}
	for _, d := range s.definitions {
		if ir.IsNumericKey(d.name) && d.uses&(reading|writing) != 0 && !slices.Contains(s.numerals, d.name) {
			s.numerals = append(s.numerals, d.name)
		}
	}
	s.dictionaries = slices.DeleteFunc(slices.Clone(s.definitions), func(d *definition) bool {
		return d.uses&(reading|writing) == 0 || d.name == descriptorName || d.member != nil && ast.IsClassLike(d.member.Parent)
	})
	return s
}

// Digest returns, for each source file, a hash of the definitions that could matter to it. An answer about the file
// holds for as long as this is the same, and so is all that the answer consulted.
func (s *Survey) Digest() map[*ast.SourceFile]digest.Sum {
	own := map[*ast.SourceFile]uint64{}
	for _, d := range s.definitions {
		// Hashes are added up, so that neither the order of files nor their paths count.
		hash, _ := strconv.ParseUint(string(digest.Of(d.name, strconv.Itoa(int(d.uses)))[:16]), 16, 64)
		own[d.file] += hash
	}
	sums := map[*ast.SourceFile]digest.Sum{}
	for _, file := range s.Graph.Files {
		var total uint64
		for other, hash := range own {
			if s.Graph.Linked(file, other) {
				total += hash
			}
		}
		sums[file] = digest.Sum(strconv.FormatUint(total, 16))
	}
	return sums
}

func (s *Survey) add(d *definition) {
	d.file = ast.GetSourceFileOfNode(d.at)
	s.definitions, s.byName[d.name] = append(s.definitions, d), append(s.byName[d.name], d)
}

func (s *Survey) addMember(member *ast.Node, uses use) {
	s.add(&definition{name: memberName(member), uses: uses, member: member, at: member.Name()})
}

func (s *Survey) visit(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindInterfaceDeclaration, ast.KindTypeAliasDeclaration, ast.KindTypeLiteral, ast.KindImportDeclaration:
		return false
	case ast.KindClassDeclaration, ast.KindClassExpression:
		s.addClass(node)
	case ast.KindObjectLiteralExpression:
		s.objects = append(s.objects, node)
		if uses, at := describedUses(node); uses != 0 {
			s.add(&definition{name: descriptorName, uses: uses, at: at})
		}
	case ast.KindGetAccessor, ast.KindSetAccessor, ast.KindPropertyDeclaration:
		if uses := accessorUses(node); uses != 0 && !IsPrivate(node) {
			s.addMember(node, uses)
		}
	case ast.KindModuleDeclaration:
		s.addNamespace(node)
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		if outer := ir.Outermost(node); ast.IsAssignmentTarget(outer) && !ast.IsPrefixUnaryExpression(outer.Parent) && outer.Parent.Kind != ast.KindPostfixUnaryExpression {
			s.addAssignment(node)
		}
		if key := ir.KeyOf(node); key != nil && ast.IsStringLiteralLike(key) {
			s.keyed = append(s.keyed, &definition{name: key.Text(), uses: intruding, target: node.Expression(), at: key})
		}
	case ast.KindIfStatement:
		defer s.dropPolyfills(node.AsIfStatement(), len(s.patches))
	case ast.KindIdentifier:
		s.addIfCustomElement(node)
	case ast.KindCallExpression:
		s.addReflection(node)
	case ast.KindNewExpression:
		if isNamed(node.Expression(), "Proxy") {
			s.addProxy(node.Expression(), node.Arguments())
		}
	}
	return node.ForEachChild(s.visit)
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
	if method.Kind != ast.KindPropertyAccessExpression || !isPrototype(method.Expression()) || !isNamed(method.Expression().Expression(), "Array", "String") {
		return
	}
	owner := method.Expression().Expression().Text()
	kept := slices.DeleteFunc(s.patches[from:], func(patch *definition) bool {
		return patch.name == method.Name().Text() && isPrototype(patch.target) && isNamed(patch.target.Expression(), owner) && test.ThenStatement.Contains(patch.at)
	})
	s.patches = s.patches[:from+len(kept)]
}

func accessorUses(member *ast.Node) use {
	switch {
	case member.Kind == ast.KindPropertyDeclaration && ast.HasDecorators(member):
		return reading | writing
	case member.Body() == nil:
		return 0
	case member.Kind == ast.KindGetAccessor:
		return reading
	}
	return writing
}

func (s *Survey) addClass(class *ast.Node) {
	s.objects = append(s.objects, class)
	for _, member := range slices.Concat(class.Members(), ir.FieldsOf(class.Symbol())) {
		if ast.HasSyntacticModifier(member, ast.ModifierFlagsPrivate) {
			s.private[memberName(member)] = appendUnlessRecent(s.private[memberName(member)], s.file)
		}
		if implementation(member, ast.KindMethodDeclaration) != nil {
			s.methods[memberName(member)] = true
		}
	}
	if testsArguments(class) {
		for _, field := range ir.FieldsOf(class.Symbol()) {
			if ast.HasSyntacticModifier(field, ast.ModifierFlagsReadonly) {
				s.tested[memberName(field)], s.tested[anyName] = true, true
			}
		}
	}
	if base := ast.GetClassExtendsHeritageElement(class); base != nil && ast.IsIdentifier(base.Expression()) {
		s.bases[base.Expression().Text()] = true
	}
	if class.ClassLikeData().HeritageClauses != nil {
		s.subclasses = append(s.subclasses, class)
		for name := range class.Symbol().Members {
			s.byMember[name] = append(s.byMember[name], class)
		}
	}
}

// addMethods lists the methods of a class or literal that could run in place of a built-in's, or implicitly.
func (s *Survey) addMethods(object *ast.Node) {
	members := membersOf(object)
	inherits := ast.IsClassLike(object) && (ast.GetClassExtendsHeritageElement(object) != nil || object.Name() != nil && s.bases[object.Name().Text()])
	s.addImpostors(object, inherits)
	imitates := inherits || s.builtins.isImitatedBy(members)
	spreads := slices.ContainsFunc(members, func(member *ast.Node) bool { return member.Kind == ast.KindSpreadAssignment })
	for _, member := range members {
		if member.Name() == nil || ast.IsAccessor(member) || member.Kind == ast.KindMethodDeclaration && member.Body() == nil {
			continue
		}
		name := memberName(member)
		// `{ ...console, log }` has all that a Console has. A spread does not copy the methods of other built-ins.
		amends := spreads && s.builtins.copyable[name] && (functionOf(member) != nil || slices.ContainsFunc(members, spreadsGlobal))
		if slices.Contains(implicitNames, name) || s.builtins.methods[name] && imitates && !ast.IsStatic(member) || amends {
			s.addMember(member, calling)
		}
	}
}

func spreadsGlobal(member *ast.Node) bool {
	return member.Kind == ast.KindSpreadAssignment && isNamed(member.Expression(), "console", "Math", "JSON")
}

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
	s.patches = append(s.patches, &definition{name: name, uses: calling, target: target, at: access.Name()})
}

// addPatch notes a write under a key. One that is not known counts only on a prototype, where all are methods.
func (s *Survey) addPatch(target, key *ast.Node) {
	if name := keyName(key); name != anyName {
		s.patches = append(s.patches, &definition{name: name, uses: calling, target: target, at: key})
	} else if isPrototype(target) {
		s.add(&definition{name: anyName, uses: calling, target: target, at: target.Name()})
	} else if outer := ir.Outermost(target); outer != target || outer.Parent.Kind == ast.KindCallExpression {
		// tsc refuses a plain write under a key that may be a read-only field's.
		s.copies = append(s.copies, &definition{name: anyName, target: target, at: firstName(outer.Parent)})
	}
}

// firstName returns the first name in a node, by which the cache knows the types around it.
func firstName(node *ast.Node) (name *ast.Node) {
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsIdentifier(node) {
			name = node
		}
		return name != nil || node.ForEachChild(visit)
	}
	if !visit(node) {
		return node
	}
	return name
}

// addReflection notes the calls that define properties.
func (s *Survey) addReflection(call *ast.Node) {
	callee, arguments := call.Expression(), call.Arguments()
	if callee.Kind != ast.KindPropertyAccessExpression || !isNamed(callee.Expression(), "Object", "Reflect", "Proxy") || len(arguments) < 2 {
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
				s.addPatch(target, nil)
				continue
			}
			for _, member := range source.Properties() {
				s.addPatch(target, member.Name())
			}
		}
	case "revocable":
		s.addProxy(callee.Name(), arguments)
	}
}

func (s *Survey) addDescribed(at, target, key, descriptor *ast.Node) {
	uses := reading | writing
	if descriptor = ir.Innermost(descriptor); descriptor.Kind == ast.KindObjectLiteralExpression {
		uses = trapUses(descriptor)
	}
	if uses != 0 {
		s.add(&definition{name: keyName(key), uses: uses, target: target, traps: descriptor, at: at})
	}
	s.addPatch(target, key)
}

func (s *Survey) addProxy(at *ast.Node, arguments []*ast.Node) {
	if len(arguments) != 2 {
		return
	}
	uses := reading | writing
	if handler := ir.Innermost(arguments[1]); handler.Kind == ast.KindObjectLiteralExpression {
		uses = trapUses(handler)
	}
	if uses&reading != 0 {
		uses |= calling
	}
	if uses != 0 {
		s.add(&definition{name: anyName, uses: uses, target: arguments[0], traps: arguments[1], at: at})
	}
}

// trapUses returns the uses that a property's descriptor, or a proxy's handler, intercepts.
func trapUses(literal *ast.Node) (uses use) {
	for _, member := range literal.Properties() {
		switch memberName(member) {
		case "get", "has", "ownKeys":
			uses |= reading
		case "set", "deleteProperty", "defineProperty":
			uses |= writing
		case anyName:
			uses |= reading | writing
		}
	}
	return uses
}

// describedUses is trapUses for a literal that can only be an accessor's descriptor, and returns one of its names.
func describedUses(literal *ast.Node) (use, *ast.Node) {
	members := literal.Properties()
	for _, member := range members {
		if !slices.Contains([]string{"get", "set", "enumerable", "configurable"}, memberName(member)) {
			return 0, nil
		}
	}
	if len(members) == 0 {
		return 0, nil
	}
	return trapUses(literal), members[0].Name()
}

// looksLikePatch tells `Array.prototype.map = ...`, `console.log = ...` and `list.push = () => ...` from `result.error = e`.
func looksLikePatch(patch *definition) bool {
	target, write := patch.target, ast.FindAncestor(patch.at, func(node *ast.Node) bool { return ast.IsBinaryExpression(node) || ast.IsCallExpression(node) })
	return isPrototype(target) || isNamed(target, "console") || isGlobalObject(target) ||
		ast.IsIdentifier(target) && target.Text() != strings.ToLower(target.Text()[:1])+target.Text()[1:] ||
		write != nil && (ast.IsCallExpression(write) || ast.IsFunctionExpressionOrArrowFunction(ir.Innermost(write.AsBinaryExpression().Right)))
}

func isGlobalObject(node *ast.Node) bool {
	return isNamed(node, "globalThis", "window", "self", "global")
}

func isNamed(node *ast.Node, names ...string) bool {
	return ast.IsIdentifier(node) && slices.Contains(names, node.Text())
}

func isPrototype(node *ast.Node) bool {
	return node.Kind == ast.KindPropertyAccessExpression && node.Name().Text() == "prototype"
}

func membersOf(object *ast.Node) []*ast.Node {
	if object.Kind == ast.KindObjectLiteralExpression {
		return object.Properties()
	}
	return object.Members()
}

// functionOf returns the function that a member is, or that its initializer spells out, or nil.
func functionOf(member *ast.Node) *ast.Node {
	if member.Kind == ast.KindPropertyAssignment || member.Kind == ast.KindPropertyDeclaration && member.Initializer() != nil {
		member = ir.Innermost(member.Initializer())
	}
	if member.Body() == nil {
		return nil
	}
	return member
}

func memberName(member *ast.Node) string { return keyName(member.Name()) }

// keyName returns the name that a member's name or a key spells, such as "size" or "Symbol.iterator", or anyName.
func keyName(key *ast.Node) string {
	switch {
	case key == nil:
	case key.Kind == ast.KindComputedPropertyName:
		return keyName(key.Expression())
	case ast.IsStringLiteralLike(key), ast.IsNumericLiteral(key), ast.IsMemberName(key) && key.Parent.Name() == key:
		return key.Text()
	case key.Kind == ast.KindPropertyAccessExpression && isNamed(key.Expression(), "Symbol"):
		return "Symbol." + key.Name().Text()
	}
	return anyName
}
