package typing_test

import (
	"context"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func TestLongFunctionsHaveTheTypesThatTscGives(t *testing.T) {
	program := spectest.Load(t, map[string]string{"long.ts": `
		class Base { isLeaf(): this is Leaf { return true; } }
		class Leaf extends Base { leaf = 1; }
		declare function isLeaf(node: Base): node is Leaf;
		declare function assertSmall(n: number): asserts n is 1 | 2;
		export function long(a: Base, b: Base, c: Base, d: Base, e: Base, plain: number[], n: number, m: number, k: number) {
			/*` + strings.Repeat(" ", 5000) + `*/
			let total = 0;
			const evolving = [];
			evolving.push(1);
			total += plain[(total + 1) % plain.length] * plain[total];
			total += plain.indexOf(total);
			if (isLeaf(a)) return a;
			if (b.isLeaf()) return b;
			if (c instanceof Leaf) return c;
			if (d.constructor === Leaf) return d;
			if (e["isLeaf"]()) return e;
			if (n === 1) return [n, plain[n]];
			switch (k) { case 3: return k; }
			if (plain.length === 2) return plain.length;
			assertSmall(m);
			return [m, evolving, total, plain];
		}`})
	file, types := program.File("long.ts"), typing.New(program.Program, program.Types)
	if errors := program.Types.GetDiagnostics(context.Background(), file); len(errors) > 0 {
		t.Fatal(errors)
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsExpressionNode(node) && !ast.IsArrayLiteralExpression(node) && types.FullName(types.Of(node)) != types.FullName(types.GetTypeAtLocation(node)) {
			t.Errorf("%s is %s, but to tsc %s", file.Text()[node.Pos():node.End()], types.FullName(types.Of(node)), types.FullName(types.GetTypeAtLocation(node)))
		}
		return node.ForEachChild(visit)
	}
	visit(file.AsNode())
}
