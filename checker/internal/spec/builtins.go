package spec

import (
	"regexp"
	"strings"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	tsparser "github.com/microsoft/typescript-go/rsc/parser"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
	"github.com/rsc-verify/rsc/prelude"
)

// preludeFile is the embedded prelude. Comments may use its names in a program that does not import it.
var preludeFile = sync.OnceValue(func() *ast.SourceFile {
	options := ast.SourceFileParseOptions{FileName: "/" + prelude.Module + "/index.d.ts"}
	return tsparser.ParseSourceFile(options, prelude.Declarations, core.ScriptKindTS)
})

// preludeAliases returns the prelude's types by name. Their bodies are read as if they were
// comments, since the file belongs to no program.
func (r *Resolver) preludeAliases() map[string]*definition {
	if r.prelude != nil {
		return r.prelude
	}
	file := preludeFile()
	r.prelude = map[string]*definition{
		"bool": {name: "bool", builtin: true, body: syntax.ParseType("boolean"), scope: scope{comment: rtype.OriginOf(file.AsNode())}},
	}
	for _, node := range file.Statements.Nodes {
		if node.Kind != ast.KindTypeAliasDeclaration {
			continue
		}
		d := &definition{name: node.Name().Text(), builtin: true, scope: scope{comment: rtype.OriginOf(node)}}
		for _, parameter := range node.TypeParameters() {
			d.parameters = append(d.parameters, parameter.Name().Text())
		}
		d.body = syntax.ParseType(rtype.OriginOf(node.Type()).Text())
		plain(d.body)
		r.prelude[d.name] = d
	}
	return r.prelude
}

// plain leaves `readonly` to the TypeScript type.
func plain(f *syntax.Form) {
	f.Readonly = false
	for _, part := range f.Parts {
		plain(part)
	}
}

// builtin evaluates the aliases of the prelude and the standard library whose meaning is not their body's.
func (e *evaluation) builtin(d *definition, f *syntax.Form, s *scope) (*rtype.Type, bool) {
	switch d.name {
	case "Refined":
		predicate, where := e.predicate(f.Parts[1], s)
		if predicate == nil {
			return nil, true
		}
		return e.refinement(f.Parts[0], s, "v", predicate, where), true
	case "FixedArray":
		defer e.atMoment(false)()
		// Speaking of the length is what fixes an array.
		hasLength := rtype.BinaryOf("<=", &rtype.Expr{Op: rtype.Number}, &rtype.Expr{Op: rtype.Length, Args: []*rtype.Expr{{Op: rtype.Self}}})
		return rtype.Seal(rtype.Type{Element: e.typ(f.Parts[0], s), Predicates: []*rtype.Expr{hasLength}, Fixed: true}), true
	case "IArray":
		defer e.atMoment(false)()
		return rtype.Seal(rtype.Type{Element: e.typ(f.Parts[0], s), Access: rtype.Immutable}), true
	case "Immutable":
		return e.typ(f.Parts[0], s).WithAccess(rtype.DeepImmutable), true
	case "Unique":
		return e.typ(f.Parts[0], s).WithAccess(rtype.Unique), true
	case "Readonly":
		if f.Node == nil {
			return e.typ(f.Parts[0], s).WithAccess(rtype.ReadOnly), true
		}
		return e.typ(f.Parts[0], s), true
	case "NoInfer":
		return e.typ(f.Parts[0], s), true
	case "NonNullable":
		t := e.typ(f.Parts[0], s).Clone()
		t.Nullish = false
		return rtype.Seal(t), true
	case "Record":
		defer e.atMoment(false)()
		return e.record(f.Parts[0], f.Parts[1], s), true
	}
	return nil, false
}

// lostEscape matches an escape that is meant for a regular expression.
var lostEscape = regexp.MustCompile(`\\[^"'ux]`)

// predicate parses the second argument of Refined, and returns the scope of its names.
func (e *evaluation) predicate(f *syntax.Form, s *scope) (*rtype.Expr, *scope) {
	f, s = e.unfold(f, s, nil)
	if f == nil {
		return nil, nil
	}
	if f.Kind != syntax.LiteralForm || f.Value.Op != rtype.String {
		e.fail("Write it as one string literal, such as \"v > 0\".", "`%s` is not a predicate", typenodes.Source(f))
		return nil, nil
	}
	switch raw := strings.ReplaceAll(typenodes.Source(f), `\\`, "__"); {
	case strings.Contains(raw, ".test") && lostEscape.MatchString(raw):
		e.fail("Double it, as in \"/^\\\\d+$/.test(v)\", or name a constant that holds the expression.", "the string takes the backslash of `%s` for its own escape", lostEscape.FindString(raw))
		return nil, nil
	case strings.Contains(raw, `\/`) || strings.Contains(raw, `/\`):
		e.fail("Write `&&` and `||`.", "`/\\` and `\\/` work only in comments: in a string, the backslash is an escape")
		return nil, nil
	}
	predicate, err := syntax.ParsePredicate(f.Value.Text)
	if err != nil {
		e.fail("A predicate is a JavaScript expression over `v`, such as \"0 <= v && v < 10\".", "this predicate does not parse: %v", err)
		return nil, nil
	}
	return predicate, s.seenFrom(f.Node)
}

// seenFrom returns the scope with TypeScript's names as they are at node, if there is one.
func (s *scope) seenFrom(node *ast.Node) *scope {
	if node == nil {
		return s
	}
	moved := s.with(scope{})
	moved.at = node
	return moved
}

func (e *evaluation) record(keys, values *syntax.Form, s *scope) *rtype.Type {
	key, element := e.typ(keys, s), e.typ(values, s)
	var lost *rtype.Type
	if key != nil {
		lost = e.lose("the key of a Record", key)
	}
	if !element.IsRefined() {
		return rtype.Merge(rtype.Seal(rtype.Type{Element: element}), lost)
	}
	fields := map[string]*rtype.Type{}
	if checked := e.checkedType(keys, s); checked != nil {
		for _, part := range checked.Distributed() {
			if !part.IsStringLiteral() {
				return rtype.Merge(rtype.Seal(rtype.Type{Element: element}), lost)
			}
			fields[part.AsLiteralType().Value().(string)] = element
		}
		return rtype.Seal(rtype.Type{Fields: fields, Loose: element.Loose})
	}
	return rtype.Merge(rtype.Seal(rtype.Type{Element: element}), lost)
}
