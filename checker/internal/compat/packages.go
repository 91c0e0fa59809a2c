package compat

import (
	"fmt"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/parser"
	"github.com/microsoft/typescript-go/rsc/scanner"
	"github.com/microsoft/typescript-go/rsc/semver"
	"github.com/microsoft/typescript-go/rsc/vfs"
)

// withVersionedTypes makes packages give the declarations that they keep for an older version,
// as @types/node does with {"typesVersions": {"<=5.6": ...}}, and others with the condition "types@<=5.0".
type withVersionedTypes struct {
	vfs.FS
	version Version
}

// ReadFile replaces each range of versions in a package.json by one that TypeScript 7 is in if the project's version was.
func (f withVersionedTypes) ReadFile(path string) (string, bool) {
	text, ok := f.FS.ReadFile(path)
	if !strings.HasSuffix(path, "/package.json") || !strings.Contains(text, `"typesVersions"`) && !strings.Contains(text, `"types@`) {
		return text, ok
	}
	version := semver.MustParse(f.version.String() + ".0")
	var result strings.Builder
	copied := 0
	for property := range properties(parser.ParseSourceFile(ast.SourceFileParseOptions{FileName: path}, text, core.ScriptKindJSON)) {
		prefix, key, isRange := rangeKey(property)
		versions, valid := semver.TryParseVersionRange(key)
		if !isRange || !valid {
			continue
		}
		operator := "<"
		if versions.Test(&version) {
			operator = ">"
		}
		// The offset keeps the keys distinct.
		start := scanner.SkipTrivia(text, property.Pos())
		fmt.Fprintf(&result, `%s"%s%s0.0.%d"`, text[copied:start], prefix, operator, start)
		copied = property.Name().End()
	}
	return result.String() + text[copied:], ok
}

// rangeKey splits a key that holds a range of versions.
func rangeKey(property *ast.Node) (prefix, versions string, ok bool) {
	key := property.Name().Text()
	if versions, ok = strings.CutPrefix(key, "types@"); ok {
		return "types@", versions, true
	}
	outer := property.Parent.Parent
	return "", key, ast.IsPropertyAssignment(outer) && ast.IsStringLiteral(outer.Name()) && outer.Name().Text() == "typesVersions"
}
