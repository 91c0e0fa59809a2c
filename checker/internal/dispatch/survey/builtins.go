package survey

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/library"
)

// builtins holds the names of the methods that have contracts, as a program's declaration files spell them.
type builtins struct {
	methods map[string]bool
	// copyable holds those that are own properties, which a spread copies.
	copyable map[string]bool
	// required lists, for each interface, methods that whatever has its type must have.
	required [][]string
}

// minRequired leaves out the interfaces, such as Boolean, that any object with a method or two would imitate.
const minRequired = 3

func findBuiltins(files []*ast.SourceFile) *builtins {
	b := &builtins{methods: map[string]bool{"Symbol.iterator": true}, copyable: map[string]bool{}}
	owners, seen := map[string]bool{}, map[string]bool{}
	for _, contract := range library.All() {
		owners[contract.Owner], b.methods[contract.Name] = true, true
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsModuleDeclaration(node) || ast.IsModuleBlock(node) {
			node.ForEachChild(visit)
		} else if ast.IsInterfaceDeclaration(node) && owners[node.Name().Text()] {
			owner := node.Name().Text()
			b.addInterface(owner, node.Members(), !seen[owner])
			seen[owner] = true
		}
		return false
	}
	for _, file := range files {
		if file.IsDeclarationFile {
			file.AsNode().ForEachChild(visit)
		}
	}
	delete(b.methods, AnyName)
	return b
}

func (b *builtins) addInterface(owner string, members []*ast.Node, isFirst bool) {
	var names []string
	for _, member := range members {
		if name := MemberName(member); member.Kind == ast.KindMethodSignature && name != AnyName {
			b.methods[name] = true
			b.copyable[name] = b.copyable[name] || owner == "Console" || owner == "Math" || owner == "JSON"
			if !ast.HasQuestionToken(member) && !slices.Contains(inheritedNames, name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	// Promise starts with only `then` and `catch`.
	if isFirst && (len(names) >= minRequired || owner == "Promise") {
		b.required = append(b.required, names)
	}
}

// isImitatedBy reports whether an object with these members may have the type of a built-in.
func (b *builtins) isImitatedBy(members []*ast.Node) bool {
	return slices.ContainsFunc(b.required, func(names []string) bool {
		return len(names) <= len(members) && !slices.ContainsFunc(names, func(name string) bool {
			return !slices.ContainsFunc(members, func(member *ast.Node) bool { return MemberName(member) == name })
		})
	})
}
