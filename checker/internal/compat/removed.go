package compat

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/tsoptions"
)

// forgotten lists the options, and values of options, that TypeScript 7 does not even parse.
var forgotten = []string{
	"charset", "importsNotUsedAsValues", "keyofStringsOnly", "noImplicitUseStrict", "noStrictGenericChecks", "out",
	"preserveValueImports", "suppressExcessPropertyErrors", "suppressImplicitAnyIndexErrors", "target=es3", "module=none",
}

// removedOptions finds the forgotten options of a project through the errors that they cause. It maps
// each to whether it is on, and returns the errors that have other causes.
func removedOptions(project *tsoptions.ParsedCommandLine) (removed map[string]bool, otherErrors []*ast.Diagnostic) {
	removed = map[string]bool{}
	for _, diagnostic := range project.Errors {
		name, value := optionAt(diagnostic)
		if !slices.Contains(forgotten, name) {
			otherErrors = append(otherErrors, diagnostic)
		} else if _, seen := removed[name]; !seen {
			// A file's errors come before those of what it extends.
			removed[name] = value.Kind != ast.KindFalseKeyword
		}
	}
	return removed, otherErrors
}

// optionAt names the option that an error says is unknown, or spells it with the value that is.
func optionAt(diagnostic *ast.Diagnostic) (name string, value *ast.Node) {
	if diagnostic.File() == nil {
		return "", nil
	}
	for property := range properties(diagnostic.File()) {
		if property.Pos() <= diagnostic.Pos() && diagnostic.Pos() < property.End() {
			name, value = property.Name().Text(), property.Initializer()
		}
	}
	switch code := diagnostic.Code(); {
	case code == codeUnknownOption, code == codeMisspeltOption:
		return name, value
	case code == codeUnknownValue && value != nil && ast.IsStringLiteral(value):
		return name + "=" + strings.ToLower(value.Text()), value
	}
	return "", nil
}

// usesDeprecated reports whether any option is one that TypeScript 6 deprecates, and 7 parses only to refuse it.
func usesDeprecated(o *core.CompilerOptions) bool {
	return o.BaseUrl != "" || o.OutFile != "" || o.Target == core.ScriptTargetES5 || !o.DownlevelIteration.IsUnknown() ||
		o.Module == core.ModuleKindAMD || o.Module == core.ModuleKindUMD || o.Module == core.ModuleKindSystem ||
		o.ModuleResolution == core.ModuleResolutionKindNode10 || o.ModuleResolution == core.ModuleResolutionKindClassic ||
		o.AlwaysStrict.IsFalse() || o.ESModuleInterop.IsFalse() || o.AllowSyntheticDefaultImports.IsFalse()
}
