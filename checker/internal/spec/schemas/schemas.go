package schemas

import (
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/pattern"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/typenodes"
)

// Reader reads the schemas of one program. It remembers its answers, and is not safe for concurrent use.
type Reader struct {
	*symbols.Table
	types    *checker.Checker
	fromNode func(*ast.Node) *rtype.Type
	parses   map[*ast.Node]*Parse
}

// NewReader returns a reader. fromNode says what a type argument means, as in `z.custom<pos>(test)`.
func NewReader(types *checker.Checker, table *symbols.Table, fromNode func(*ast.Node) *rtype.Type) *Reader {
	return &Reader{Table: table, types: types, fromNode: fromNode, parses: map[*ast.Node]*Parse{}}
}

// schema is what is known of the values that a schema lets through.
type schema struct {
	*rtype.Type
	// tag is "number", "string", "array", "object" or empty. It tells which steps apply.
	tag string
	// fresh says that every object in the output is new, and shared with nobody.
	fresh bool
}

// Parse is a call that validates a value.
type Parse struct {
	// Output is what holds of the validated value when the call returns.
	Output *rtype.Type
	// Field, unless it is empty, holds the value in a result whose `success` is true.
	Field string
	// Fresh says that nobody else has any object in the result.
	Fresh bool
	// Async says that all this is about what the call's promise gives.
	Async bool
}

var parsers = []string{"parse", "safeParse", "parseAsync", "safeParseAsync"}

// IsFresh is Fresh, for a Parse that may be nil.
func (p *Parse) IsFresh() bool { return p != nil && p.Fresh }

// maxSchemaSteps bounds the calls and constants that are followed for one parse.
const maxSchemaSteps = 2000

// walk follows one schema's expression.
type walk struct {
	*Reader
	steps int
}

// ParseAt returns what a call of `parse` or `safeParse` shows, or nil if the node is no such call.
func (r *Reader) ParseAt(call *ast.Node) *Parse {
	if call == nil || call.Kind != ast.KindCallExpression || ast.IsOptionalChain(call) {
		return nil
	}
	if name := symbols.SpelledName(call.Expression()); name == nil || !slices.Contains(parsers, name.Text()) {
		return nil
	}
	parse, known := r.parses[call]
	if !known {
		parse = (&walk{Reader: r}).parse(r.schemaCall(call))
		r.parses[call] = parse
	}
	return parse
}

func (r *walk) parse(c schemaCall) *Parse {
	if !slices.Contains(parsers, c.name) {
		return nil
	}
	source := c.receiver
	if source == nil {
		source = c.argument(0)
	}
	s := r.schema(source)
	parse := &Parse{Output: s.Type, Fresh: s.fresh, Async: strings.HasSuffix(c.name, "Async")}
	if strings.HasPrefix(c.name, "safe") {
		parse.Field = map[string]string{zod: "data", valibot: "output"}[c.library]
	}
	return parse
}

// The libraries.
const (
	zod     = "zod"
	valibot = "valibot"
)

// schemaCall is a call of a function or method of one of the libraries. Otherwise it is zero.
type schemaCall struct {
	node          *ast.Node
	library, name string
	// receiver is the schema whose method is called.
	receiver *ast.Node
}

func (r *Reader) schemaCall(node *ast.Node) (c schemaCall) {
	if node == nil || node.Kind != ast.KindCallExpression || symbols.SpelledName(node.Expression()) == nil || slices.ContainsFunc(node.Arguments(), ast.IsSpreadElement) {
		return c
	}
	name := symbols.SpelledName(node.Expression())
	spelled := r.types.GetSymbolAtLocation(name)
	symbol := r.Target(spelled)
	if symbol == nil || len(symbol.Declarations) == 0 {
		return c
	}
	declaration := symbol.Declarations[0]
	for _, library := range []string{zod, valibot} {
		if _, rest, inside := strings.Cut(ast.GetSourceFileOfNode(declaration).FileName(), "/node_modules/"+library+"/"); inside && !strings.Contains(rest, "node_modules/") {
			c = schemaCall{node: node, library: library, name: name.Text()}
		}
	}
	if c.library == "" {
		return c
	}
	switch {
	case ast.IsClassOrInterfaceLike(declaration.Parent) && name != node.Expression():
		c.receiver = node.Expression().Expression()
	case len(spelled.Declarations) > 0 && spelled.Declarations[0].Kind == ast.KindImportSpecifier:
		c.name = spelled.Declarations[0].PropertyNameOrName().Text()
	}
	return c
}

// IsLibraryCall reports whether a call is of a function or method of zod or valibot.
func (r *Reader) IsLibraryCall(call *ast.Node) bool { return r.schemaCall(call).library != "" }

// IsCustom reports whether a call is of `custom`, which makes a schema of any type from a test.
func (r *Reader) IsCustom(call *ast.Node) bool { return r.schemaCall(call).name == "custom" }

func (c schemaCall) argument(position int) *ast.Node {
	if position >= len(c.node.Arguments()) {
		return nil
	}
	return c.node.Arguments()[position]
}

// initial returns the expression that a name for a constant stands for, or else the expression itself.
func (r *walk) initial(node *ast.Node) *ast.Node {
	for node != nil {
		if r.steps++; r.steps > maxSchemaSteps {
			return nil
		}
		if node = ast.SkipParentheses(node); node.Kind == ast.KindSatisfiesExpression {
			node = node.Expression()
			continue
		}
		if symbols.SpelledName(node) == nil {
			break
		}
		symbol := r.types.GetSymbolAtLocation(symbols.SpelledName(node))
		if node.Parent.Kind == ast.KindShorthandPropertyAssignment {
			symbol = r.types.GetShorthandAssignmentValueSymbol(node.Parent)
		}
		// A constant may share its name with an exported type, which is then another symbol.
		if symbol != nil && symbol.ValueDeclaration == nil {
			symbol = r.Target(symbol)
		}
		if symbol == nil || symbol.ValueDeclaration == nil || symbol.ValueDeclaration.Kind != ast.KindVariableDeclaration ||
			!ast.IsVarConstLike(symbol.ValueDeclaration) || !r.namesVariable(node) {
			return nil
		}
		node = symbol.ValueDeclaration.Initializer()
	}
	return node
}

// namesVariable reports whether an expression is a name, or a member of a module. Any object may have a module's type.
func (r *walk) namesVariable(use *ast.Node) bool {
	if use.Kind == ast.KindIdentifier {
		return true
	}
	owner := symbols.SpelledName(use.Expression())
	if owner == nil {
		return false
	}
	namespace := r.Target(r.types.GetSymbolAtLocation(owner))
	return namespace != nil && namespace.Flags&ast.SymbolFlagsModule != 0
}

func (r *walk) schema(node *ast.Node) schema {
	c := r.schemaCall(r.initial(node))
	switch {
	case c.library == "":
		return schema{}
	case c.receiver != nil:
		return r.step(r.schema(c.receiver), c)
	case c.name == "pipe" && c.library == valibot:
		s := r.schema(c.argument(0))
		if s.tag == "" {
			return schema{} // an object skips the pipe of a missing key, if that starts with `optional` or `fallback`
		}
		for _, action := range c.node.Arguments()[min(1, len(c.node.Arguments())):] {
			s = r.step(s, r.schemaCall(r.initial(action)))
		}
		return s
	}
	return r.made(c)
}

// fields reads the object literal that gives the schema of each member.
func (r *walk) fields(base schema, literal *ast.Node) schema {
	if literal == nil || literal.Kind != ast.KindObjectLiteralExpression {
		return schema{}
	}
	fields := map[string]*rtype.Type{}
	if base.Type != nil {
		maps.Copy(fields, base.Fields)
	}
	for _, property := range literal.Properties() {
		var member schema
		switch {
		case property.Name() == nil || property.Name().Kind == ast.KindComputedPropertyName:
			clear(fields) // it may replace any member before it
			base.fresh = false
			continue
		case property.Kind == ast.KindPropertyAssignment:
			member = r.schema(property.Initializer())
		case property.Kind == ast.KindShorthandPropertyAssignment:
			member = r.schema(property.Name())
		}
		if fields[property.Name().Text()], base.fresh = member.Type, base.fresh && member.fresh; member.Type == nil {
			delete(fields, property.Name().Text())
		}
	}
	return schema{Type: rtype.Seal(rtype.Type{Fields: fields}), tag: "object", fresh: base.fresh}
}

// constant returns the number or string that an argument certainly is, or nil.
func (r *walk) constant(node *ast.Node) *rtype.Expr {
	switch node = r.initial(node); {
	case node == nil:
	case node.Kind == ast.KindNumericLiteral, ast.IsStringLiteralLike(node),
		node.Kind == ast.KindPrefixUnaryExpression && node.AsPrefixUnaryExpression().Operator == ast.KindMinusToken && node.AsPrefixUnaryExpression().Operand.Kind == ast.KindNumericLiteral:
		return typenodes.Literal(node).Value
	case node.Kind == ast.KindRegularExpressionLiteral:
		if p := pattern.Parse(node.Text()); p != nil && !strings.ContainsAny(p.Flags, "gy") {
			return &rtype.Expr{Op: rtype.Regexp, Text: node.Text()}
		}
	}
	return nil
}

// TestedBy returns the refinement of a call such as `z.custom<pos>(test)`, if that is all said of the value itself.
func (r *Reader) TestedBy(call *ast.Node) *rtype.Type {
	if call.Kind != ast.KindCallExpression || len(call.TypeArguments()) == 0 || !r.IsCustom(call) {
		return nil
	}
	t := r.fromNode(call.TypeArguments()[0])
	if t == nil || !rtype.Equal(t, rtype.Seal(rtype.Type{Predicates: t.Predicates})) || t.Mentions(func(e *rtype.Expr) bool { return e.Op == rtype.Variable || e.Op == rtype.This }) {
		return nil
	}
	return t
}

// TestOf returns the type of a function that returns true only for values of a type.
func TestOf(t *rtype.Type) *rtype.Type {
	value := &rtype.Param{Name: "value"}
	result := rtype.Type{Text: "true only for " + t.Text, Origin: t.Origin}
	for _, predicate := range t.Predicates {
		result.Predicates = append(result.Predicates, rtype.BinaryOf("=>", &rtype.Expr{Op: rtype.Self}, predicate.Rewrite(func(e *rtype.Expr) *rtype.Expr {
			if e.Op == rtype.Self {
				return &rtype.Expr{Op: rtype.Parameter, Param: value}
			}
			return e
		})))
	}
	return rtype.Seal(rtype.Type{Function: &rtype.Signature{Params: []*rtype.Param{value}, Result: rtype.Seal(result)}, Text: "a test for " + t.Text, Origin: t.Origin})
}
