package compat

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Standing says what a project's own compiler makes of an error of TypeScript 7's.
type Standing int

// The standings.
const (
	// Reported is an error to both, as far as is known.
	Reported Standing = iota
	// Unchecked is an error of a later check, which no type rests on.
	Unchecked
	// Suppressed is hidden by an option, as it would be by `@ts-ignore`.
	Suppressed
	// NamespaceCall uses `import * as f` as a function. Without `esModuleInterop` tsc's output runs, but a bundle throws.
	NamespaceCall
)

const (
	codeUnusedExpectError = 2578
	codeUnknownOption     = 5023
	codeMisspeltOption    = 5025
	codeUnknownValue      = 6046
	codeOutsideRootDir    = 6059
	codeNamespaceImport   = 7038
)

var (
	implicitAnyIndexCodes = []int32{7015, 7017, 7052, 7053}
	excessPropertyCodes   = []int32{2353, 2561}
)

// laterChecks lists ranges of codes, with the version that began to report them.
var laterChecks = []struct {
	first, last int32
	since       Version
}{
	{2839, 2839, Version{4, 8}}, // a comparison with an object literal
	{2845, 2845, Version{4, 9}}, // a comparison with NaN
	{5095, 5095, Version{5, 2}}, // `module` and `moduleResolution` disagree
	{5109, 5110, Version{5, 2}},
	{2865, 2866, Version{5, 4}}, // an imported type has a value's name, under `isolatedModules`
	{1499, 1538, Version{5, 5}}, // the syntax of regular expressions
	{2869, 2873, Version{5, 6}}, // a test that always has the same result
	{2881, 2881, Version{5, 9}},
	{1540, 1540, Version{6, 0}}, // `module A {}` for a namespace
	{2880, 2880, Version{7, 0}}, // `assert` for import attributes
	// Versions differ in where they find errors, and a directive that hides nothing is harmless.
	{codeUnusedExpectError, codeUnusedExpectError, Version{7, 0}},
}

// Standing sorts a diagnostic.
func (c Compiler) Standing(diagnostic *ast.Diagnostic) Standing {
	code := diagnostic.Code()
	for _, check := range laterChecks {
		if check.first <= code && code <= check.last && c.Version.before(check.since.major, check.since.minor) {
			return Unchecked
		}
	}
	switch {
	case c.infersRootDir && code == codeOutsideRootDir:
		return Unchecked
	case c.suppressIndexErrors && slices.Contains(implicitAnyIndexCodes, code),
		c.suppressExcessProperties && slices.Contains(excessPropertyCodes, code):
		return Suppressed
	case c.noInterop && slices.ContainsFunc(diagnostic.RelatedInformation(), func(d *ast.Diagnostic) bool { return d.Code() == codeNamespaceImport }):
		return NamespaceCall
	}
	return Reported
}
