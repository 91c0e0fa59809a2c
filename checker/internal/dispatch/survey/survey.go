package survey

import (
	"slices"
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/modules"
)

// Survey lists a program's definitions and subclasses. It goes by syntax alone and never changes, so all type checkers can share one.
type Survey struct {
	Graph *modules.Graph
	// Catalog holds the contracts that the survey was taken with.
	Catalog     *library.Catalog
	definitions []*Definition
	ByName      map[string][]*Definition
	// Dictionaries holds those that a computed key may reach.
	Dictionaries []*Definition
	// Numerals holds the names that a number may reach. "0" stands for those that a proxy has.
	Numerals []string
	// Subclasses holds the classes that extend or implement anything, and ByMember those that declare each name.
	// Finding what one descends from may type-check its file, so that is asked of as few as can be.
	Subclasses []*ast.Node
	ByMember   map[string][]*ast.Node

	builtins *builtins
	declared *declaredMembers
	file     *ast.SourceFile
	// methods holds the names of the classes' methods and the namespaces' functions, and bases the names in their `extends` clauses.
	methods, bases map[string]bool
	// objects and patches wait for those to be complete.
	objects []*ast.Node
	patches []*Definition
	// indirect holds the writes whose names may be found through callSites, which are all calls that have arguments.
	indirect  []indirectWrite
	callSites []*ast.Node
	// tested holds the names of the read-only fields of classes whose constructors throw, and copies the writes that name no member.
	tested map[string]bool
	copies []*Definition
	// private holds the files that have a `private` member of each name, and keyed the accesses by a string.
	private map[string][]*ast.SourceFile
	keyed   []*Definition
}

// Take surveys a program that has some contracts.
func Take(program *compiler.Program, catalog *library.Catalog) *Survey {
	s := &Survey{
		Graph: modules.New(program), Catalog: catalog,
		builtins: findBuiltins(program.SourceFiles()), declared: findDeclaredMembers(program, catalog),
		ByName: map[string][]*Definition{}, ByMember: map[string][]*ast.Node{}, private: map[string][]*ast.SourceFile{},
		methods: map[string]bool{}, bases: map[string]bool{}, tested: map[string]bool{},
	}
	for _, s.file = range s.Graph.Files {
		s.visit(s.file.AsNode())
		s.addBindings(program)
	}
	for _, object := range s.objects {
		s.addMethods(object)
	}
	s.addIndirectWrites()
	s.addWrites()
	s.indexByKey()
	return s
}

// addWrites keeps the patches and keyed accesses that bear on some member, now that all members are known.
func (s *Survey) addWrites() {
	for _, patch := range s.patches {
		if s.methods[patch.Name] || s.declared.mayBePatchedBy(patch) {
			s.add(patch)
		} else if s.builtins.methods[patch.Name] {
			patch.MayBeData = !looksLikePatch(patch)
			s.add(patch)
		}
	}
	for _, access := range s.keyed {
		if slices.ContainsFunc(s.private[access.Name], func(file *ast.SourceFile) bool { return file != ast.GetSourceFileOfNode(access.At) }) {
			s.add(access)
		}
	}
	for _, patch := range slices.Concat(s.patches, s.copies) {
		if s.tested[patch.Name] {
			s.add(&Definition{Name: patch.Name, Uses: Rewriting, Target: patch.Target, At: patch.At})
		}
	}
}

// indexByKey lists the definitions that a computed key may reach.
func (s *Survey) indexByKey() {
	s.Numerals = []string{"0"}
	for _, d := range s.definitions {
		if ir.IsNumericKey(d.Name) && d.Uses&(Reading|Writing) != 0 && !slices.Contains(s.Numerals, d.Name) {
			s.Numerals = append(s.Numerals, d.Name)
		}
	}
	s.Dictionaries = slices.DeleteFunc(slices.Clone(s.definitions), func(d *Definition) bool {
		return d.Uses&(Reading|Writing) == 0 || d.Name == DescriptorName || d.Member != nil && ast.IsClassLike(d.Member.Parent)
	})
}

// HasPropertyContract reports whether any declared property of this name has a contract.
func (s *Survey) HasPropertyContract(name string) bool {
	return s.declared.names[name]&propertyMember != 0
}

// Digest returns, for each source file, a hash of the definitions that could matter to it. An answer about the file
// holds for as long as this is the same, and so is all that the answer consulted.
func (s *Survey) Digest() map[*ast.SourceFile]digest.Sum {
	own := map[*ast.SourceFile]uint64{}
	for _, d := range s.definitions {
		// Hashes are added up, so that neither the order of files nor their paths count.
		hash, _ := strconv.ParseUint(string(digest.Of(d.Name, strconv.Itoa(int(d.Uses)))[:16]), 16, 64)
		own[d.File] += hash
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

func (s *Survey) add(d *Definition) {
	d.File = ast.GetSourceFileOfNode(d.At)
	s.definitions, s.ByName[d.Name] = append(s.definitions, d), append(s.ByName[d.Name], d)
}

func (s *Survey) addMember(member *ast.Node, uses Use) {
	s.add(&Definition{Name: MemberName(member), Uses: uses, Member: member, At: member.Name()})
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
			s.add(&Definition{Name: DescriptorName, Uses: uses, At: at})
		}
	case ast.KindGetAccessor, ast.KindSetAccessor, ast.KindPropertyDeclaration:
		if uses := accessorUses(node); uses != 0 && !ir.IsPrivate(node) {
			s.addMember(node, uses)
		}
	case ast.KindModuleDeclaration:
		s.addNamespace(node)
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		if outer := ir.Outermost(node); ast.IsAssignmentTarget(outer) && !ast.IsPrefixUnaryExpression(outer.Parent) && outer.Parent.Kind != ast.KindPostfixUnaryExpression {
			s.addAssignment(node)
		}
		if key := ir.KeyOf(node); key != nil && ast.IsStringLiteralLike(key) {
			s.keyed = append(s.keyed, &Definition{Name: key.Text(), Uses: Intruding, Target: node.Expression(), At: key})
		}
	case ast.KindIfStatement:
		defer s.dropPolyfills(node.AsIfStatement(), len(s.patches))
	case ast.KindIdentifier:
		s.addIfCustomElement(node)
	case ast.KindCallExpression:
		s.addCallSite(node)
		s.addReflection(node)
	case ast.KindNewExpression:
		s.addCallSite(node)
		if ir.IsNamed(node.Expression(), "Proxy") {
			s.addProxy(node.Expression(), node.Arguments())
		}
	}
	return node.ForEachChild(s.visit)
}

func (s *Survey) addCallSite(call *ast.Node) {
	if len(call.Arguments()) > 0 {
		s.callSites = append(s.callSites, call)
	}
}

func accessorUses(member *ast.Node) Use {
	switch {
	case member.Kind == ast.KindPropertyDeclaration && ast.HasDecorators(member):
		return Reading | Writing
	case member.Body() == nil:
		return 0
	case member.Kind == ast.KindGetAccessor:
		return Reading
	}
	return Writing
}

func (s *Survey) addClass(class *ast.Node) {
	s.objects = append(s.objects, class)
	for _, member := range slices.Concat(class.Members(), ir.FieldsOf(class.Symbol())) {
		if ast.HasSyntacticModifier(member, ast.ModifierFlagsPrivate) {
			s.private[MemberName(member)] = append(s.private[MemberName(member)], s.file)
		}
		if Implementation(member, ast.KindMethodDeclaration) != nil {
			s.methods[MemberName(member)] = true
		}
	}
	if TestsArguments(class) {
		for _, field := range ir.FieldsOf(class.Symbol()) {
			if ast.HasSyntacticModifier(field, ast.ModifierFlagsReadonly) {
				s.tested[MemberName(field)], s.tested[AnyName] = true, true
			}
		}
	}
	if base := ast.GetClassExtendsHeritageElement(class); base != nil && ast.IsIdentifier(base.Expression()) {
		s.bases[base.Expression().Text()] = true
	}
	if class.ClassLikeData().HeritageClauses != nil {
		s.Subclasses = append(s.Subclasses, class)
		for name := range class.Symbol().Members {
			s.ByMember[name] = append(s.ByMember[name], class)
		}
	}
}

// addMethods lists the methods of a class or literal that could run in place of a built-in's, or implicitly.
func (s *Survey) addMethods(object *ast.Node) {
	members := ir.MembersOf(object)
	inherits := ast.IsClassLike(object) && (ast.GetClassExtendsHeritageElement(object) != nil || object.Name() != nil && s.bases[object.Name().Text()])
	s.addImpostors(object, inherits)
	imitates := inherits || s.builtins.isImitatedBy(members)
	spreads := slices.ContainsFunc(members, func(member *ast.Node) bool { return member.Kind == ast.KindSpreadAssignment })
	for _, member := range members {
		if member.Name() == nil || ast.IsAccessor(member) || member.Kind == ast.KindMethodDeclaration && member.Body() == nil {
			continue
		}
		name := MemberName(member)
		// `{ ...console, log }` has all that a Console has. A spread does not copy the methods of other built-ins.
		amends := spreads && s.builtins.copyable[name] && (FunctionOf(member) != nil || slices.ContainsFunc(members, spreadsGlobal))
		if slices.Contains(ImplicitNames, name) || s.builtins.methods[name] && imitates && !ast.IsStatic(member) || amends {
			s.addMember(member, Calling)
		}
	}
}

func spreadsGlobal(member *ast.Node) bool {
	return member.Kind == ast.KindSpreadAssignment && ir.IsNamed(member.Expression(), "console", "Math", "JSON")
}
