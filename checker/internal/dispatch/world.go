package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Names gives declarations and files the names under which the world knows them.
type Names interface {
	Of(declaration *ast.Node) string
	// Find undoes Of. It returns nil for what the program lacks.
	Find(name string) *ast.Node
}

// Close lets the resolver rely on what is known of the whole program. It must come before any question.
func (r *Resolver) Close(w *world.World, names Names) {
	r.world, r.names, r.questions, r.unchanging = w, names, memo[asked, world.Question]{}, memo[*ast.Symbol, bool]{}
}

// KnowsProgram reports whether Close was called with a world.
func (r *Resolver) KnowsProgram() bool { return r.world != nil }

// IsOwner reports whether a declaration is one of the program's object types, classes or literals.
func IsOwner(node *ast.Node) bool {
	return node.Flags&(ast.NodeFlagsAmbient|ast.NodeFlagsJsonFile) == 0 &&
		(ast.IsClassOrInterfaceLike(node) || node.Kind == ast.KindTypeLiteral || node.Kind == ast.KindObjectLiteralExpression)
}

// IsOwnSignature reports whether a signature's declaration, which may be nil, is the program's.
func IsOwnSignature(declaration *ast.Node) bool {
	return declaration != nil && ast.IsFunctionLike(declaration) && declaration.Flags&ast.NodeFlagsAmbient == 0
}

// Owner returns the type, class or literal of the program that declares a member, or nil.
func Owner(member *ast.Node) *ast.Node {
	if member.Parent != nil && IsOwner(classOf(member)) {
		return classOf(member)
	}
	return nil
}

// Owners returns the Owner of each of a member's declarations, and whether all have one.
func Owners(member *ast.Symbol) (owners []*ast.Node, all bool) {
	all = len(member.Declarations) > 0
	for _, declaration := range member.Declarations {
		if owner := Owner(declaration); owner == nil {
			all = false
		} else if !slices.Contains(owners, owner) {
			owners = append(owners, owner)
		}
	}
	return owners, all
}

func (r *Resolver) ask(topic world.Topic, declaration *ast.Node, name string) world.Answer {
	if r.world == nil {
		return world.Answer{}
	}
	question := remember(r, r.questions, asked{topic, declaration, name}, func() world.Question {
		question := world.Question{Topic: topic, ID: r.names.Of(declaration), Name: name}
		r.basis.questions = append(r.basis.questions, question)
		return question
	})
	return r.world.Ask(question)
}

type asked struct {
	topic       world.Topic
	declaration *ast.Node
	name        string
}

// askAbout puts a question about each type that declares a member, and finds all that the answers list.
func (r *Resolver) askAbout(topic world.Topic, member *ast.Symbol) (listed []*ast.Node, yes bool) {
	// The names of private and symbol members differ from one type checker to the next.
	if r.world == nil || member == nil || member.Name != ast.SymbolName(member) || member.Name == "" || member.Name[0] == ast.InternalSymbolNamePrefix[0] {
		return nil, false
	}
	owners, yes := Owners(member)
	for i := 0; yes && i < len(owners); i++ {
		listed, yes = r.findAll(listed, r.ask(topic, owners[i], member.Name))
	}
	return listed, yes
}

func (r *Resolver) findAll(nodes []*ast.Node, answer world.Answer) ([]*ast.Node, bool) {
	for _, name := range answer.List {
		node := r.names.Find(name)
		if node == nil {
			return nil, false
		}
		if !slices.Contains(nodes, node) {
			nodes = append(nodes, node)
		}
	}
	return nodes, answer.Yes
}

// NeverChanges reports whether a member is immutable, or the whole program shows that nobody writes it once its object is made.
func (r *Resolver) NeverChanges(member *ast.Symbol) bool {
	return r.IsImmutable(member) || r.world != nil && member != nil && remember(r, r.unchanging, member, func() bool {
		_, yes := r.askAbout(world.Unchanging, member)
		return yes && member.Name != "length" && !slices.ContainsFunc(member.Declarations, ir.IsPrivate)
	})
}

// IsUnwritten reports whether nobody writes a member of an object that has reached it under this declaration.
func (r *Resolver) IsUnwritten(member *ast.Symbol) bool {
	_, yes := r.askAbout(world.Unwritten, member)
	return yes
}

// Initializes reports whether a write gives a field its value before any code but its constructor can have read it.
func (r *Resolver) Initializes(write *ast.Node, member *ast.Symbol) bool {
	if len(member.Declarations) != 1 || !ast.IsClassLike(classOf(member.Declarations[0])) {
		return false
	}
	field := member.Declarations[0]
	class := classOf(field)
	if write != field && (!isOnThis(write) || ir.Container(write) != class) {
		return false
	}
	if ast.IsStatic(field) || r.changesInUse(field) {
		return write == field && ast.IsStatic(field)
	}
	// A base's constructor may have read it.
	return ast.GetClassExtendsHeritageElement(class) == nil || r.hasKnownBases(class) && !slices.ContainsFunc(r.Bases(class), func(base *ast.Node) bool {
		return r.types.GetPropertyOfType(r.typeOf(base, field), member.Name) != nil
	})
}

// isClosed reports whether the program holds every subclass of a class.
func (r *Resolver) isClosed(class *ast.Node) bool {
	return IsOwner(class) && r.ask(world.Sealed, class, "").Yes
}

// Family returns every declaration and access under which the program can reach a member of an object. It is not
// complete if unseen code can, or a computed key.
func (r *Resolver) Family(member *ast.Symbol) (declarations, accesses []*ast.Node, complete bool) {
	if member == nil || len(member.Declarations) == 0 {
		return nil, nil, false
	}
	if first := member.Declarations[0]; ir.IsPrivate(first) {
		r.ConsultFile(first)
		return member.Declarations, r.AccessesOf(first), len(member.Declarations) == 1 && r.IsFileLocal(first)
	}
	owners, complete := r.askAbout(world.Family, member)
	if !complete {
		return nil, nil, false
	}
	files, complete := r.askAbout(world.Users, member)
	for _, file := range files {
		r.ConsultMentions(file, member.Name)
		for _, access := range r.program.Index(file.AsSourceFile()).Accesses[member.Name] {
			// An access that names no member is of `any` or a dictionary, which the family never becomes.
			if symbol := r.memberAt(access, member.Name); symbol != nil && slices.ContainsFunc(symbol.Declarations, func(d *ast.Node) bool { return slices.Contains(owners, Owner(d)) }) {
				accesses = append(accesses, access)
			}
		}
	}
	return r.membersNamed(owners, member.Name), accesses, complete
}

func (r *Resolver) memberAt(access *ast.Node, name string) *ast.Symbol {
	if ast.IsAssignmentTarget(access.Parent) && access.Parent.Kind == ast.KindObjectLiteralExpression && access.Name() != nil {
		return r.types.GetPropertySymbolOfDestructuringAssignment(access.Name())
	}
	return r.types.Property(access, name)
}

// membersNamed returns the declarations of a name in some types, classes and literals, and consults them.
func (r *Resolver) membersNamed(owners []*ast.Node, name string) (members []*ast.Node) {
	for _, owner := range owners {
		candidates := ir.MembersOf(owner)
		if ast.IsClassLike(owner) {
			candidates = slices.Concat(candidates, slices.DeleteFunc(ir.FieldsOf(owner.Symbol()), func(field *ast.Node) bool { return field.Kind != ast.KindParameter }))
		}
		for _, member := range candidates {
			if member.Name() != nil && (survey.MemberName(member) == name || survey.MemberName(member) == survey.AnyName) {
				r.Consult(member.Name())
				members = append(members, member)
			}
		}
	}
	return members
}

// References returns every use of a module's function or class, if the program holds them all.
func (r *Resolver) References(v *ir.Var) (references []*ast.Node, complete bool) {
	return r.references(v, world.Importers)
}

// SeenReferences returns the program's own uses of what no public module exports. Unseen code may make others, so no proof may rest on it.
func (r *Resolver) SeenReferences(v *ir.Var) (references []*ast.Node, isPrivate bool) {
	return r.references(v, world.Unpublished)
}

func (r *Resolver) references(v *ir.Var, topic world.Topic) (references []*ast.Node, complete bool) {
	usage := v.Usage()
	if !usage.Exported && !slices.ContainsFunc(usage.References, ir.IsExported) {
		r.Consult(v.Declaration)
		r.ConsultMentions(v.Declaration, v.Name)
		return usage.References, true
	}
	files, complete := r.findAll([]*ast.Node{ast.GetSourceFileOfNode(v.Declaration).AsNode()}, r.ask(topic, v.Declaration, ""))
	for _, file := range files {
		references = append(references, r.referencesIn(file, v)...)
	}
	return slices.DeleteFunc(references, ir.IsExported), complete
}

// referencesIn finds a file's uses of a variable, under whatever names its imports give it, and as `module.name`.
func (r *Resolver) referencesIn(file *ast.Node, v *ir.Var) []*ast.Node {
	return remember(r, r.imported, [2]*ast.Node{file, v.Declaration}, func() []*ast.Node { return slices.Clip(r.findReferences(file, v)) })
}

func (r *Resolver) findReferences(file *ast.Node, v *ir.Var) []*ast.Node {
	names, modules := []string{v.Name}, []string(nil)
	for name, symbol := range file.Locals() {
		if symbol.Flags&ast.SymbolFlagsAlias == 0 {
			continue
		}
		if r.program.DeclarationOf(symbol) == v.Declaration {
			names = append(names, name)
		} else if r.types.SkipAlias(symbol).Flags&ast.SymbolFlagsValueModule != 0 {
			modules = append(modules, name)
		}
	}
	for _, name := range slices.Concat(names, modules) {
		r.ConsultMentions(file, name)
	}
	found := slices.Clone(r.program.ReferencesIn(file.AsSourceFile(), v, names...))
	for _, accesses := range r.program.Index(file.AsSourceFile()).Accesses {
		if len(modules) == 0 {
			break
		}
		for _, access := range accesses {
			if access.Kind == ast.KindPropertyAccessExpression && ir.IsNamed(ast.GetLeftmostAccessExpression(access), modules...) && r.VariableAt(access) == v {
				found = append(found, access)
			}
		}
	}
	slices.SortFunc(found, func(a, b *ast.Node) int { return a.End() - b.End() })
	return found
}
