// Package bundler describes what a build does to a program, in terms that fit any bundler.
//
// The checker reads the description, so that it proves the program that is bundled, and not only the
// one that tsc sees.
package bundler

import (
	"maps"
	"strings"
)

// Build is what the checker needs to know of a bundler. Its functions are called concurrently, and
// their answers may change only when the session is refreshed.
type Build struct {
	// ID names the bundler and its plugins.
	ID string
	// Resolve finds the module of each import. It is nil if imports are left for run time.
	// Earlier holds what the last build with this ID answered, as far as that is known.
	Resolve func(imports []Import, earlier map[Import]Module) []Module
	// Dialect says how a file is compiled, given what its tsconfig.json says. It may be nil.
	Dialect func(path string, configured Dialect) Dialect
	Substitutions
}

// Kind is the syntax of an import, which decides the conditions that it resolves under.
type Kind string

// The kinds, as esbuild names them.
const (
	Static  Kind = "import-statement"
	Dynamic Kind = "dynamic-import"
	Require Kind = "require-call"
)

// Import is a request for a module.
type Import struct {
	// Importer is an absolute path.
	Importer  string `json:"importer"`
	Specifier string `json:"specifier"`
	Kind      Kind   `json:"kind"`
	// Attributes is the import's `with` clause as JSON, or empty.
	Attributes string `json:"attributes,omitempty"`
}

// Module is what an import resolves to. The zero value is for one that does not resolve.
type Module struct {
	// Path is the absolute path of a file whose code is bundled.
	Path string `json:",omitempty"`
	// Data is set for a file that is loaded as a value.
	Data Data `json:",omitempty"`
	// Opaque marks any other module, such as one that is external, virtual or disabled.
	Opaque bool `json:",omitempty"`
}

// Data is the kind of default export that a file is turned into.
type Data string

// The kinds, as import attributes name them.
const (
	Text  Data = "text"
	Bytes Data = "bytes"
)

// Dialect holds the compiler options that change what TypeScript does at run time.
type Dialect struct {
	// DefineFields is useDefineForClassFields, and LegacyDecorators is experimentalDecorators.
	DefineFields, LegacyDecorators bool
	// KeepImports is verbatimModuleSyntax and its like: an import loads its module even if no value is used.
	KeepImports bool
}

// Substitutions lists the code that the build replaces or removes. Names are global, and may have dots.
type Substitutions struct {
	// Define maps a name to JSON, or to another name.
	Define map[string]string
	// DropConsole removes each call of a method of `console`, with its arguments.
	DropConsole bool
	// DropLabels removes the statements with these labels.
	DropLabels []string
	// Pure names the functions whose calls may be removed if their result is unused.
	Pure []string
	// Annotations says that `@__PURE__` and `@__NO_SIDE_EFFECTS__` comments allow the same.
	Annotations bool
}

// Within leaves out the defines that a text cannot use, so that a verdict on it outlives a change to those.
func (s Substitutions) Within(text string) Substitutions {
	s.Define = maps.Clone(s.Define)
	maps.DeleteFunc(s.Define, func(name, _ string) bool { return !strings.Contains(text, name[strings.LastIndexByte(name, '.')+1:]) })
	return s
}
