package survey

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// declaredMembers is what the survey needs to find the program's code that may stand in for a declared contract.
type declaredMembers struct {
	// names holds the members that have contracts.
	names map[string]memberKinds
	// required lists, for each of their owners, the members that whatever has its type must have. It is keyed by the first.
	required map[string][][]string
}

// memberKinds is a set of what the members of one name are.
type memberKinds uint8

const (
	propertyMember memberKinds = 1 << iota
	methodMember
	// ownMember may be an own property, which a spread copies. No member of the platform is.
	ownMember
)

func (d *declaredMembers) add(name string, isProperty bool, origin library.Origin) {
	if isProperty {
		d.names[name] |= propertyMember
	} else {
		d.names[name] |= methodMember
	}
	if !origin.IsPlatform() && origin.Source != library.ECMAScript {
		d.names[name] |= ownMember
	}
}

// mayBePatchedBy leaves out `list.length = 0`: where there is a contract, a plain write keeps to it.
func (d *declaredMembers) mayBePatchedBy(patch *Definition) bool {
	return d.names[patch.Name]&methodMember != 0 || d.names[patch.Name] != 0 && !ast.IsAccessExpression(patch.At.Parent)
}

func findDeclaredMembers(program *compiler.Program, catalog *library.Catalog) *declaredMembers {
	d := &declaredMembers{names: map[string]memberKinds{}, required: map[string][][]string{}}
	// owners holds the names of each owner's contracts.
	owners := map[library.Origin]map[string][]string{}
	for _, file := range program.SourceFiles() {
		origin := OriginOf(catalog, file, program.IsSourceFileDefaultLibrary(file.Path()))
		if owners[origin] == nil {
			owners[origin] = map[string][]string{}
			for _, contract := range catalog.Of(origin) {
				owners[origin][contract.Owner] = append(owners[origin][contract.Owner], contract.Name)
				d.add(contract.Name, contract.IsProperty, origin)
				if class, isStatic := strings.CutSuffix(contract.Owner, "Constructor"); isStatic && contract.Name == "new" {
					d.add(class, false, origin)
				}
			}
		}
		if len(owners[origin]) > 0 {
			d.visit(file.AsNode(), origin, owners[origin])
		}
	}
	delete(d.names, library.Wildcard)
	return d
}

func (d *declaredMembers) visit(node *ast.Node, origin library.Origin, owners map[string][]string) {
	switch node.Kind {
	case ast.KindSourceFile, ast.KindModuleDeclaration, ast.KindModuleBlock, ast.KindTypeAliasDeclaration,
		ast.KindVariableStatement, ast.KindVariableDeclarationList, ast.KindVariableDeclaration:
		node.ForEachChild(func(child *ast.Node) bool {
			d.visit(child, origin, owners)
			return false
		})
	case ast.KindFunctionDeclaration:
		if node.Flags&ast.NodeFlagsAmbient != 0 && slices.Contains(owners[OwnerOf(node)], library.Wildcard) {
			d.add(NameOf(node), false, origin)
		}
	case ast.KindInterfaceDeclaration, ast.KindClassDeclaration, ast.KindTypeLiteral:
		if node.Flags&ast.NodeFlagsAmbient != 0 {
			d.addOwner(node.Members(), origin, owners)
		}
	}
}

// addOwner goes by one declaration of an owner. Others that merge with it can only require more.
func (d *declaredMembers) addOwner(members []*ast.Node, origin library.Origin, owners map[string][]string) {
	for _, static := range []bool{false, true} {
		first := slices.IndexFunc(members, func(member *ast.Node) bool { return ast.IsStatic(member) == static })
		if first < 0 || owners[OwnerOf(members[first])] == nil {
			continue
		}
		listed := owners[OwnerOf(members[first])]
		var required, covered []string
		for _, member := range members {
			name := MemberName(member)
			if name == AnyName || ast.IsStatic(member) != static {
				continue
			}
			if slices.Contains(listed, name) {
				covered = append(covered, name)
			} else if slices.Contains(listed, library.Wildcard) {
				covered = append(covered, name)
				d.add(name, false, origin)
			}
			if !ast.HasQuestionToken(member) && !slices.Contains(inheritedNames, name) {
				required = append(required, name)
			}
		}
		switch {
		case covered == nil:
		case required != nil:
			d.required[required[0]] = append(d.required[required[0]], required)
		default:
			for _, name := range covered {
				d.required[name] = append(d.required[name], nil)
			}
		}
	}
}

// inheritedNames are the methods that every object has.
var inheritedNames = []string{"toString", "toLocaleString", "valueOf"}

// isImitatedBy reports whether an object with these members may have the type of an owner.
func (d *declaredMembers) isImitatedBy(names []string) bool {
	return slices.ContainsFunc(names, func(first string) bool {
		return slices.ContainsFunc(d.required[first], func(required []string) bool {
			return len(required) <= len(names) && !slices.ContainsFunc(required, func(name string) bool { return !slices.Contains(names, name) })
		})
	})
}

// addImpostors lists the members of a class or literal that could run in place of one with a declared contract.
func (s *Survey) addImpostors(object *ast.Node, inherits bool) {
	members := ir.MembersOf(object)
	if ast.IsClassLike(object) {
		if constructor := ast.FindConstructorDeclaration(object); constructor != nil {
			members = slices.Concat(members, slices.DeleteFunc(slices.Clone(constructor.Parameters()), func(parameter *ast.Node) bool {
				return !ast.IsParameterPropertyDeclaration(parameter, constructor)
			}))
		}
	}
	if !slices.ContainsFunc(members, func(member *ast.Node) bool { return s.declared.names[MemberName(member)] != 0 }) {
		return
	}
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = MemberName(member)
	}
	imitates := inherits || s.declared.isImitatedBy(names)
	// A spread may bring all the other members.
	spreads := slices.ContainsFunc(members, func(member *ast.Node) bool { return member.Kind == ast.KindSpreadAssignment })
	for i, member := range members {
		switch kinds := s.declared.names[names[i]]; {
		case kinds == 0, !imitates && (!spreads || kinds&ownMember == 0), member.Kind == ast.KindMethodDeclaration && member.Body() == nil:
		case member.Kind == ast.KindParameter:
			s.add(&Definition{Name: names[i], Uses: Calling, Member: member.Parent, At: member.Name()})
		default:
			s.addMember(member, Calling)
		}
	}
}

// CustomElementName lists the signs that the program defines a custom element.
const CustomElementName = "\x00custom element"

// addIfCustomElement notes `customElements`, helpers such as `@customElement`, and the classes and callbacks of such elements.
func (s *Survey) addIfCustomElement(identifier *ast.Node) {
	name := identifier.Text()
	isBase := identifier.Parent.Kind == ast.KindExpressionWithTypeArguments && strings.HasSuffix(name, "Element") && (strings.HasPrefix(name, "HTML") || name == "LitElement")
	if isBase || name == "customElements" || name == "customElement" || name == "defineCustomElement" || name == "attributeChangedCallback" {
		s.add(&Definition{Name: CustomElementName, Uses: Calling, At: identifier})
	}
}
