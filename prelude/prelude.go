// Package prelude embeds what the checker knows without being told: the declarations
// of the module "rsc-verify", and the contracts of the standard library.
package prelude

import (
	_ "embed"
	"strings"
)

// Module is the name under which programs import the declarations.
const Module = "rsc-verify"

// Package is the name of the npm package that holds only the declarations and their run time.
const Package = Module + "-prelude"

// Declarations is the text of index.d.ts, which the npm package also ships.
//
//go:embed index.d.ts
var Declarations string

const marker = "// rsc-verify prelude,"

// Is reports whether text is a copy of the declarations, of any version. Copies are told by their
// first line, since a package manager may put them under any path.
func Is(text string) bool {
	return strings.HasPrefix(strings.TrimPrefix(text, "\ufeff"), marker)
}
