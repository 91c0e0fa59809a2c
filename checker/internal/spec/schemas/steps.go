package schemas

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

var (
	theValue  = &rtype.Expr{Op: rtype.Self}
	itsLength = &rtype.Expr{Op: rtype.Length, Args: []*rtype.Expr{theValue}}
	isInteger = &rtype.Expr{Op: rtype.IsInt, Args: []*rtype.Expr{theValue}}
	isFinite  = &rtype.Expr{Op: rtype.Builtin, Text: "Number.isFinite", Args: []*rtype.Expr{theValue}}
	hasAtSign = &rtype.Expr{Op: rtype.Method, Text: "includes", Args: []*rtype.Expr{theValue, {Op: rtype.String, Text: "@"}}}
)

func againstZero(left *rtype.Expr, operator string) *rtype.Expr {
	return rtype.BinaryOf(operator, left, &rtype.Expr{Op: rtype.Number})
}

// check is a method of zod's, or an action of valibot's.
type check struct {
	// tag is that of the schemas that it applies to.
	tag, name string
}

// plainChecks take no operand.
var plainChecks = map[check]*rtype.Expr{
	{"number", "int"}: isInteger, {"number", "integer"}: isInteger, {"number", "safeInteger"}: isInteger, {"number", "finite"}: isFinite,
	{"number", "positive"}: againstZero(theValue, ">"), {"number", "nonnegative"}: againstZero(theValue, ">="),
	{"number", "negative"}: againstZero(theValue, "<"), {"number", "nonpositive"}: againstZero(theValue, "<="),
	{"string", "nonempty"}: againstZero(itsLength, ">"), {"string", "nonEmpty"}: againstZero(itsLength, ">"), {"string", "email"}: hasAtSign,
	{"array", "nonempty"}: againstZero(itsLength, ">"), {"array", "nonEmpty"}: againstZero(itsLength, ">"),
}

// limits compare a number, or else a length, with their operand. zod counts a string's code points, of which there
// may be fewer than its length, so its upper limits on strings say nothing.
var limits = map[check]string{
	{"number", "min"}: ">=", {"number", "gte"}: ">=", {"number", "minValue"}: ">=", {"number", "gt"}: ">", {"number", "gtValue"}: ">",
	{"number", "max"}: "<=", {"number", "lte"}: "<=", {"number", "maxValue"}: "<=", {"number", "lt"}: "<", {"number", "ltValue"}: "<",
	{"string", "min"}: ">=", {"string", "minLength"}: ">=", {"string", "length"}: ">=", {"string", "maxLength"}: "<=",
	{"array", "min"}: ">=", {"array", "minLength"}: ">=", {"array", "max"}: "<=", {"array", "maxLength"}: "<=", {"array", "length"}: "===",
}

// harmless steps leave the value as it is. Any that is listed nowhere may change it, so that nothing is known after it.
var harmless = strings.Fields(`
	describe description meta metadata title brand readonly refine strict strip safe multipleOf step max uuid ulid cuid cuid2 nanoid
	datetime date time isoDate isoTime isoDateTime isoTimestamp ip ipv4 ipv6 base64 emoji lowercase uppercase`)

// primitives make schemas whose output is no object.
var primitives = strings.Fields("boolean bigint literal enum picklist null undefined uuid url")

// made reads a call that starts a schema.
func (r *walk) made(c schemaCall) schema {
	switch c.name {
	case "number":
		if r.isZod4(c) {
			return number(isFinite)
		}
		return number(rtype.BinaryOf("===", theValue, theValue))
	case "int", "int32", "uint32":
		return number(isInteger)
	case "string":
		return schema{tag: "string", fresh: true}
	case "email":
		return r.step(schema{tag: "string", fresh: true}, c)
	case "array":
		return r.schema(c.argument(0)).list()
	case "object", "strictObject":
		return r.fields(schema{fresh: true}, c.argument(0))
	case "optional", "nullable", "nullish":
		// valibot's second argument is a default, which the schema tests like any value.
		return r.schema(c.argument(0)).orNullish()
	case "custom":
		return schema{Type: r.TestedBy(c.node)}
	}
	return schema{fresh: slices.Contains(primitives, c.name)}
}

// isZod4 reports whether a function is of the version that refuses infinite numbers.
func (r *walk) isZod4(c schemaCall) bool {
	declaration := r.types.GetResolvedSignature(c.node).Declaration()
	return declaration != nil && strings.Contains(ast.GetSourceFileOfNode(declaration).FileName(), "/node_modules/zod/v4/")
}

func number(predicate *rtype.Expr) schema {
	return schema{rtype.Seal(rtype.Type{Predicates: []*rtype.Expr{predicate}}), "number", true}
}

func (s schema) list() schema { return schema{rtype.ArrayOf(s.Type), "array", s.fresh} }

func (s schema) orNullish() schema { return schema{Type: s.OrNullish(), fresh: s.fresh} }

// orConstant adds a fallback, which zod does not test.
func (s schema) orConstant(fallback *rtype.Expr) schema {
	if fallback == nil || fallback.Op == rtype.Regexp || s.Type == nil {
		return schema{}
	}
	t := rtype.Type{Nullish: s.Nullish}
	for _, predicate := range s.Predicates {
		t.Predicates = append(t.Predicates, rtype.BinaryOf("||", rtype.BinaryOf("===", theValue, fallback), predicate))
	}
	return schema{Type: rtype.Seal(t), fresh: s.fresh}
}

// step applies a method or an action to a schema.
func (r *walk) step(s schema, c schemaCall) schema {
	if c.name == "integer" || c.name == "safeInteger" || c.name == "finite" {
		s.tag = "number" // whatever came before
	}
	key := check{s.tag, c.name}
	switch {
	case c.library == "":
		return schema{}
	case plainChecks[key] != nil:
		return r.checked(s, plainChecks[key], c.argument(0))
	case limits[key] != "":
		subject, limit := itsLength, r.constant(c.argument(0))
		if s.tag == "number" {
			subject = theValue
		}
		if limit == nil || limit.Op != rtype.Number {
			return s
		}
		return r.checked(s, rtype.BinaryOf(limits[key], subject, limit), c.argument(1))
	case s.tag == "string" && slices.Contains([]string{"startsWith", "endsWith", "includes", "regex"}, c.name):
		return r.checked(s, textTest(c.name, r.constant(c.argument(0))), c.argument(1))
	case slices.Contains([]string{"trim", "toLowerCase", "toUpperCase"}, c.name) && s.tag == "string":
		return schema{tag: "string", fresh: true}
	case slices.Contains(harmless, c.name), c.name == "check" && c.library == valibot:
		return s
	case c.receiver == nil:
		return r.made(c) // valibot lets a schema stand in a pipe
	}
	switch c.name {
	case "array":
		return s.list()
	case "optional", "nullable", "nullish":
		return s.orNullish()
	case "extend":
		if s.tag == "object" {
			return r.fields(s, c.argument(0))
		}
	case "default", "catch":
		return s.orConstant(r.constant(c.argument(0)))
	case "pipe":
		if s.tag != "" {
			return r.schema(c.argument(0))
		}
	}
	return schema{}
}

func textTest(name string, operand *rtype.Expr) *rtype.Expr {
	switch {
	case operand == nil || (operand.Op == rtype.Regexp) != (name == "regex"):
		return nil
	case name == "regex":
		return &rtype.Expr{Op: rtype.Method, Text: "test", Args: []*rtype.Expr{operand, theValue}}
	}
	return &rtype.Expr{Op: rtype.Method, Text: name, Args: []*rtype.Expr{theValue, operand}}
}

// checked adds a predicate, unless the check has options that may change its meaning, such as `when` or `pattern`.
func (r *walk) checked(s schema, predicate *rtype.Expr, options *ast.Node) schema {
	isMessage := func(property *ast.Node) bool {
		return property.Name() != nil && property.Name().Kind == ast.KindIdentifier && slices.Contains([]string{"error", "message", "abort"}, property.Name().Text())
	}
	switch {
	case predicate == nil:
	case options == nil, slices.Equal(r.TagsOf(r.types.GetTypeAtLocation(options)), []string{"string"}), ast.IsFunctionLike(options),
		options.Kind == ast.KindObjectLiteralExpression && !slices.ContainsFunc(options.Properties(), func(p *ast.Node) bool { return !isMessage(p) }):
		s.Type = s.Refine(predicate)
	}
	return s
}
