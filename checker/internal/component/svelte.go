package component

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// svelteHelpers gives `$props()` the type that is asked of it, where Svelte's own declaration gives `any`.
const svelteHelpers = `declare function $$later<T>(compute: () => T): T;
declare function $props<T = any>(): T;
declare namespace $props { function id(): string }
declare const $$props: Record<string, any>, $$restProps: Record<string, any>, $$slots: Record<string, boolean>;
type $$Value<S> = S extends { subscribe(run: (value: infer T) => void): unknown } ? T : undefined;
`

var runes = []string{"$state", "$derived", "$effect", "$props", "$bindable", "$inspect", "$host"}

func (t *translator) translateSvelte() {
	for _, c := range []*code{t.module, t.instance} {
		if c == nil {
			continue
		}
		for _, statement := range c.statements {
			walk(statement, func(node *ast.Node) { t.translateRune(c, node) })
			if c == t.instance {
				t.translateLegacy(statement)
			}
		}
	}
	if t.instance != nil {
		t.edits[t.prologue].text += t.stores()
	}
}

func (t *translator) translateRune(c *code, node *ast.Node) {
	t.followLive(c, node, func(declaration *ast.Node) bool {
		callee := calleeOf(declaration.Initializer())
		return callee == "$derived" || callee == "$derived.by" || callee == "$props"
	})
	// The expression is worked out anew whenever what it reads has changed.
	if ast.IsCallExpression(node) && calleeOf(node) == "$derived" && len(node.Arguments()) == 1 {
		open, value := "$$later(() => (", node.Arguments()[0]
		if contains(value, func(part *ast.Node) bool { return part.Kind == ast.KindAwaitExpression }) {
			open = "await $$later(async () => ("
		}
		t.insert(c.spanOf(value).start, open)
		t.insert(c.spanOf(value).end, "))")
	}
}

// translateLegacy deals with exports, which are props or members of the instance, and with `$:`.
func (t *translator) translateLegacy(statement *ast.Node) {
	c := t.instance
	switch {
	case statement.Kind == ast.KindLabeledStatement && statement.Label().Text() == "$":
		t.translateReactive(statement)
	case statement.Kind == ast.KindExportDeclaration && statement.ModuleSpecifier() == nil && !statement.IsTypeOnly():
		t.replace(c.spanOf(statement), ";")
		for _, specifier := range statement.AsExportDeclaration().ExportClause.Elements() {
			for _, declaring := range c.statements {
				t.export(declaring, func(name string) bool { return name == specifier.PropertyNameOrName().Text() })
			}
		}
	case ast.HasSyntacticModifier(statement, ast.ModifierFlagsExport):
		t.export(statement, func(string) bool { return true })
	}
}

func (t *translator) export(statement *ast.Node, isExported func(name string) bool) {
	for _, b := range bindingsOf(statement) {
		if !isExported(b.name) {
			continue
		}
		if t.handed = append(t.handed, "() => "+b.name); b.writable {
			t.letFrameworkAssign(t.instance, statement, []string{b.name})
		}
	}
}

// translateReactive makes a function of a `$:` statement, which runs after the rest of the block and again on any change.
func (t *translator) translateReactive(statement *ast.Node) {
	c, body := t.instance, statement.Statement()
	whole, name := c.spanOf(statement), fmt.Sprint("$$reactive", len(t.handed))
	t.handed = append(t.handed, name)
	assignment, declared := t.implicitlyDeclared(body)
	if len(declared) == 0 {
		t.replace(span{whole.start, c.spanOf(body).start}, ";const "+name+" = () => { ")
		t.insert(whole.end, " };")
		return
	}
	value, target := c.spanOf(assignment.Right), c.spanOf(assignment.Left)
	t.replace(span{whole.start, value.start}, ";const "+name+" = () => (")
	var writers strings.Builder
	for _, variable := range declared {
		writers.WriteString(writer(variable))
	}
	t.edits = append(t.edits, edit{
		span: span{value.end, whole.end}, text: "); let ", copies: []span{target},
		tail: " = " + glue("$$given<ReturnType<typeof "+name+">>(); "+writers.String()),
	})
}

// implicitlyDeclared returns the variables that a `$:` statement declares by assigning them.
func (t *translator) implicitlyDeclared(body *ast.Node) (*ast.BinaryExpression, []string) {
	if body.Kind != ast.KindExpressionStatement {
		return nil, nil
	}
	expression := ast.SkipParentheses(body.Expression())
	if expression.Kind != ast.KindBinaryExpression || expression.AsBinaryExpression().OperatorToken.Kind != ast.KindEqualsToken {
		return nil, nil
	}
	var names []string
	walk(expression.AsBinaryExpression().Left, func(node *ast.Node) {
		if ast.IsIdentifier(node) && ast.IsAssignmentTarget(node) {
			names = append(names, node.Text())
		}
	})
	if slices.ContainsFunc(names, func(name string) bool {
		return t.declares(name) || strings.HasPrefix(name, "$") || slices.Contains(t.implicit, name)
	}) {
		return nil, nil
	}
	t.implicit = append(t.implicit, names...)
	return expression.AsBinaryExpression(), names
}

func (t *translator) declares(name string) bool {
	return slices.ContainsFunc(t.bindings(), func(b binding) bool { return b.name == name })
}

// stores declares `$name` for each store that the instance reads so.
func (t *translator) stores() string {
	var names []string
	for _, statement := range t.instance.statements {
		walk(statement, func(node *ast.Node) {
			if ast.IsIdentifier(node) && len(node.Text()) > 1 && node.Text()[0] == '$' && node.Text()[1] != '$' && !slices.Contains(names, node.Text()) {
				names = append(names, node.Text())
			}
		})
	}
	var code strings.Builder
	for _, name := range names {
		if store := name[1:]; !slices.Contains(runes, name) && !t.declares(name) && (t.declares(store) || slices.Contains(t.implicit, store)) {
			fmt.Fprintf(&code, "let %s = $$given<$$Value<typeof %s>>(); %s", name, store, writer(name))
			t.handed = append(t.handed, "() => "+store)
		}
	}
	return glue(code.String())
}
