package spec

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/directives"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

// scope is a chain of the names that annotations bind. Other names are TypeScript's, as seen from at.
type scope struct {
	parent *scope
	name   string
	// One of these three is what the name stands for.
	value         *value
	argument      *argument
	typeParameter *ast.Node
	// bound is what a comment says that the type parameter extends.
	bound *rtype.Type

	at *ast.Node
	// comment is where the form being evaluated was written, unless it is TypeScript.
	comment rtype.Origin
	// depth counts the definitions that were entered to get here.
	depth int
	// user is the scope from which the definition was entered, if it was.
	user *scope
	// alias is the comment whose alias is being expanded.
	alias *directives.Directive
}

// argument is an alias's argument. Its uses decide whether it is a type or a value. With no form it
// stands for any argument, as when the alias itself is checked.
type argument struct {
	form      *syntax.Form
	scope     *scope
	typ       *rtype.Type
	evaluated bool
}

func (s *scope) with(binding scope) *scope {
	binding.parent, binding.at, binding.comment, binding.depth = s, s.at, s.comment, s.depth
	binding.user, binding.alias = s.user, s.alias
	return &binding
}

func (s *scope) find(name string, wanted func(*scope) bool) *scope {
	for ; s != nil; s = s.parent {
		if s.name == name && wanted(s) {
			return s
		}
	}
	return nil
}

func bindsType(s *scope) bool  { return s.argument != nil || s.typeParameter != nil }
func bindsValue(s *scope) bool { return s.argument != nil || s.value != nil }
