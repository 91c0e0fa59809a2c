package survey

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"

	"github.com/rsc-verify/rsc/checker/internal/library"
)

// OwnerOf returns the name in brackets under which a contract lists a declaration, or "".
func OwnerOf(declaration *ast.Node) string {
	switch parent := declaration.Parent; {
	case ast.IsClassOrInterfaceLike(parent) && ast.IsStatic(declaration):
		return NameOf(parent) + "Constructor"
	case ast.IsClassOrInterfaceLike(parent):
		return NameOf(parent)
	case parent.Kind == ast.KindTypeLiteral:
		return ownerOfLiteral(parent)
	case parent.Kind == ast.KindVariableDeclarationList:
		return OwnerOf(parent.Parent)
	case parent.Kind == ast.KindModuleBlock:
		return strings.TrimPrefix(NameOf(parent.Parent), "node:")
	case parent.Kind != ast.KindSourceFile:
		return ""
	case ast.IsExternalOrCommonJSModule(parent.AsSourceFile()):
		return "exports"
	}
	return "global"
}

// ownerOfLiteral names `type Store = { ... }` and `const store: { ... }`. One that can be constructed is a class's static side.
func ownerOfLiteral(literal *ast.Node) string {
	parent := literal.Parent
	if parent.Kind == ast.KindIntersectionType {
		parent = parent.Parent
	}
	switch {
	case parent.Kind != ast.KindVariableDeclaration && parent.Kind != ast.KindTypeAliasDeclaration:
		return ""
	case slices.ContainsFunc(literal.Members(), func(member *ast.Node) bool { return member.Kind == ast.KindConstructSignature }):
		return NameOf(parent) + "Constructor"
	}
	return NameOf(parent)
}

// NameOf returns the name under which a contract lists a declaration.
func NameOf(declaration *ast.Node) string {
	if name := declaration.Name(); name != nil && (ast.IsIdentifier(name) || ast.IsStringLiteralLike(name)) {
		return name.Text()
	} else if name != nil {
		return keyName(name)
	}
	return "default"
}

// DeclaredIn lists the members that a contract could name, in the files whose origin is wanted.
func DeclaredIn(program *compiler.Program, catalog *library.Catalog, isWanted func(library.Origin) bool) library.Declared {
	declared := library.Declared{}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		switch node.Kind {
		case ast.KindFunctionDeclaration, ast.KindMethodSignature, ast.KindMethodDeclaration, ast.KindPropertySignature, ast.KindPropertyDeclaration, ast.KindGetAccessor,
			ast.KindVariableDeclaration, ast.KindClassDeclaration:
			if owner := OwnerOf(node); node.Flags&ast.NodeFlagsAmbient != 0 && owner != "" {
				declared[owner] = append(declared[owner], NameOf(node))
			}
		}
		switch node.Kind {
		case ast.KindVariableDeclaration, ast.KindClassDeclaration:
			if class := NameOf(node) + "Constructor"; node.Flags&ast.NodeFlagsAmbient != 0 {
				declared[class] = append(declared[class], "new")
			}
			node.ForEachChild(visit)
		case ast.KindModuleDeclaration, ast.KindModuleBlock, ast.KindInterfaceDeclaration, ast.KindTypeAliasDeclaration, ast.KindTypeLiteral,
			ast.KindVariableStatement, ast.KindVariableDeclarationList:
			node.ForEachChild(visit)
		}
		return false
	}
	for _, file := range program.SourceFiles() {
		if isWanted(OriginOf(catalog, file, program.IsSourceFileDefaultLibrary(file.Path()))) {
			file.AsNode().ForEachChild(visit)
		}
	}
	return declared
}

// OriginOf returns the package or platform whose contracts cover a file.
func OriginOf(catalog *library.Catalog, file *ast.SourceFile, isLibrary bool) library.Origin {
	switch path := file.FileName(); {
	case !isLibrary:
		return catalog.Origins[path]
	case strings.Contains(path, "/lib.dom.") || strings.Contains(path, "/lib.webworker."):
		return library.Origin{Source: library.DOM, Installed: true}
	}
	return library.Origin{Source: library.ECMAScript, Installed: true}
}
