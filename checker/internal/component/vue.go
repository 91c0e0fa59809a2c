package component

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// vueHelpers also loads Vue's types, which declare its macros.
const vueHelpers = `declare const $$define: typeof import("vue").defineComponent;` + "\n"

func (t *translator) translateVue() {
	if export := t.vueOptions(); export != nil {
		t.translateOptions(export)
	}
	if t.instance == nil {
		return
	}
	for _, statement := range t.instance.statements {
		// Vue turns each use of a destructured prop into a read of the props.
		t.followLive(t.instance, statement, func(declaration *ast.Node) bool {
			return !ast.IsIdentifier(declaration.Name()) && calleeOf(declaration.Initializer()) == "defineProps"
		})
	}
}

// vueOptions returns the `export default` of the block that runs once, or nil.
func (t *translator) vueOptions() *ast.Node {
	if t.module == nil {
		return nil
	}
	at := slices.IndexFunc(t.module.statements, func(statement *ast.Node) bool {
		return statement.Kind == ast.KindExportAssignment || ast.HasSyntacticModifier(statement, ast.ModifierFlagsDefault)
	})
	if at < 0 {
		return nil
	}
	return t.module.statements[at]
}

func (t *translator) translateOptions(export *ast.Node) {
	if export.Kind != ast.KindExportAssignment {
		return
	}
	value := t.module.spanOf(export.Expression())
	// With <script setup>, these are only a part of the component.
	if t.instance != nil {
		t.replace(span{t.module.spanOf(export).start, value.start}, "const $$options = ")
		t.handed = append(t.handed, "$$options")
	}
	// This gives `this` its type.
	if export.Expression().Kind == ast.KindObjectLiteralExpression {
		t.insert(value.start, "$$define(")
		t.insert(value.end, ")")
	}
}
