package survey

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Use is a set of the ways to use a member.
type Use uint8

// The uses.
const (
	Reading Use = 1 << iota
	Writing
	Calling

	// Rewriting is for a write that may give a read-only field of a still unique object another value.
	Rewriting
	// Intruding is for `object["name"]`, by which tsc lets any file use a `private` member.
	Intruding
	AnyUse = Reading | Writing | Calling
)

// Definition is code that may run when a member is used, though the member's declaration does not lead to it.
type Definition struct {
	// Name is AnyName if the syntax does not show it.
	Name string
	Uses Use
	// Member is a member of a class or object literal. If it is nil, the definition is a patch of Target.
	Member, Target *ast.Node
	// Traps is a patch's descriptor or handler.
	Traps *ast.Node
	// At is a name in the definition, by which the cache knows the types around it.
	At   *ast.Node
	File *ast.SourceFile
	// IsBinding marks an `export let`. Its target is the module's specifier, or the namespace's name.
	IsBinding bool
	// MayBeData marks a write such as `state.filter = value`, which is a patch only if the target is a built-in.
	MayBeData bool
}

// IsProxy reports whether the definition is a proxy's handler.
func (d *Definition) IsProxy() bool { return ir.IsNamed(d.At, "Proxy", "revocable") }
