package census

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Taker takes censuses with one type checker. Its analysis must know of no world.
type Taker struct {
	Program  *ir.Program
	Analysis *effects.Analysis
	Names    dispatch.Names
}

// census is the work on one file.
type census struct {
	Taker
	types *typing.Members
	file  *ast.SourceFile
	facts world.Builder
	// scope is the innermost generic declaration around the code at hand, or nil.
	scope *ast.Node
	// given is the condition of what the code at hand lets out of sight.
	given     world.Claim
	related   map[pair]bool
	instances map[pair]int
	exposed   map[exposure]world.Claim
	ids       map[*ast.Node]string
	// aliases holds the generic aliases whose instances are being taken apart.
	aliases []*ast.Symbol
	// depth counts the types that are being taken apart.
	depth int
	// steps counts them all.
	steps int
	// scopeUses counts the times that what was recorded depended on the scope.
	scopeUses int
}

// always is the condition of a claim that holds outright.
var always world.Claim

// File returns a file's facts. Of one that is not verified, it takes only the types of what others can name.
func (t Taker) File(file *ast.SourceFile, verified bool) *world.Facts {
	c := &census{
		Taker: t, types: t.Analysis.Values.Types, file: file,
		related: map[pair]bool{}, instances: map[pair]int{}, exposed: map[exposure]world.Claim{}, ids: map[*ast.Node]string{},
	}
	c.declarations(verified)
	if verified {
		c.imports()
		for _, section := range t.Program.Sections(file) {
			for _, function := range t.Analysis.Values.Functions(section) {
				c.function(function)
			}
			t.Analysis.Forget()
		}
	}
	return c.facts.Facts()
}

// withPackage marks what follows as dealings with a package, until its result is called.
func (c *census) withPackage() (done func()) {
	outer := c.given
	c.given = world.Packages
	return func() { c.given = outer }
}

// isPackaged reports whether a declaration is a package's or the platform's.
func isPackaged(declaration *ast.Node) bool {
	return declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 && !isLocalAmbient(declaration)
}

// maxSteps bounds the types that the census of a small file takes apart. A large one gets one more for each byte.
const maxSteps = 200_000

func (c *census) spend() {
	if c.steps++; c.steps > maxSteps+len(c.file.Text()) {
		panic("the types of " + c.file.FileName() + " are too large to follow")
	}
}

func (c *census) id(declaration *ast.Node) string {
	id, known := c.ids[declaration]
	if !known {
		id = c.Names.Of(declaration)
		c.ids[declaration] = id
	}
	return id
}

func (c *census) claim(status world.Status, declaration *ast.Node) world.Claim {
	return world.Claim{Status: status, ID: c.id(declaration)}
}

// mark gives a status, under a condition, to a member of each of the program's types that declare it.
func (c *census) mark(condition world.Claim, status world.Status, member *ast.Symbol) {
	for _, declaration := range member.Declarations {
		if owner := dispatch.Owner(declaration); owner != nil {
			c.facts.Imply(condition, world.Claim{Status: status, ID: c.id(owner), Name: member.Name})
		}
	}
}

// genericAround returns the innermost generic declaration that is or holds a node, or nil.
func genericAround(node *ast.Node) *ast.Node {
	return ast.FindAncestor(node, func(outer *ast.Node) bool {
		return (ast.IsClassLike(outer) || ast.IsFunctionLike(outer)) && len(outer.TypeParameters()) > 0
	})
}
