// Package sources reads prelude/sources.txt: which members of the library give outside data, or a result that can be missing.
package sources

import (
	"fmt"
	"strings"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/prelude"
)

// Source is what the table says of one member. Its header explains the fields.
type Source struct {
	Input, Delivers, Sized                                                  string
	Texts, Built, Missing, Empty, Negative, Short, Parses, Encodes, Decodes bool
}

// table holds the sources by member, and then by owner.
type table map[string]map[string]*Source

var loaded = sync.OnceValue(func() table {
	t, err := parse(prelude.Sources)
	if err != nil {
		panic(err)
	}
	return t
})

// Named returns the sources that have a name, whatever their owner. It is a cheap test before a name is resolved.
func Named(name string) map[string]*Source { return loaded()[name] }

// Of returns what is known of a property, function or variable. That is nothing unless it is only declared.
func Of(symbol *ast.Symbol) Source {
	if symbol != nil {
		for _, declaration := range symbol.Declarations {
			if source := Named(symbol.Name)[ownerOf(declaration)]; source != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 {
				return *source
			}
		}
	}
	return Source{}
}

// OfInherited returns what is known of a member in one declared class or interface, wherever that has it from.
func OfInherited(owner *ast.Symbol, name string) Source {
	if owner != nil && len(owner.Declarations) > 0 && owner.Declarations[0].Flags&ast.NodeFlagsAmbient != 0 {
		if source := Named(name)[owner.Name]; source != nil {
			return *source
		}
	}
	return Source{}
}

func ownerOf(declaration *ast.Node) string {
	owner := declaration.Parent
	if owner != nil && !ast.IsClassOrInterfaceLike(owner) {
		owner = ast.FindAncestor(owner, func(node *ast.Node) bool { return ast.IsModuleDeclaration(node) || node.Kind == ast.KindTypeLiteral })
	}
	switch {
	case owner == nil:
		return "global"
	case owner.Name() == nil:
		return ""
	}
	return strings.TrimPrefix(owner.Name().Text(), "node:")
}

func parse(text string) (table, error) {
	var (
		owners []string
		source *Source
	)
	t := table{}
	for number, line := range strings.Split(text, "\n") {
		switch line = strings.TrimRight(line, " \r"); {
		case line == "" || line[0] == '#':
		case line[0] == '[':
			owners = strings.Fields(strings.Trim(line, "[]"))
		case line[0] == ' ':
			if source == nil || !source.add(strings.TrimSpace(line)) {
				return nil, fmt.Errorf("sources.txt:%d: unexpected clause %q", number+1, strings.TrimSpace(line))
			}
		default:
			source = &Source{}
			for name := range strings.FieldsSeq(line) {
				if t[name] == nil {
					t[name] = map[string]*Source{}
				}
				for _, owner := range owners {
					t[name][owner] = source
				}
			}
		}
	}
	return t, nil
}

func (s *Source) add(clause string) bool {
	flags := map[string]*bool{
		"texts": &s.Texts, "built": &s.Built, "missing": &s.Missing, "empty": &s.Empty, "negative": &s.Negative, "short": &s.Short,
		"parses": &s.Parses, "encodes": &s.Encodes, "decodes": &s.Decodes,
	}
	switch keyword, rest, _ := strings.Cut(clause, " "); {
	case flags[clause] != nil:
		*flags[clause] = true
	case keyword == "input" && rest != "":
		s.Input = rest
	case keyword == "delivers" && rest != "":
		s.Delivers = rest
	case keyword == "sized" && (rest == "this" || rest == "argument"):
		s.Sized = rest
	default:
		return false
	}
	return true
}
