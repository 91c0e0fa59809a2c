package conversions

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

const declarations = `
interface A { a: 1 } interface B { b: 1 }
declare const v: any, vs: any[], pair: [any, any], o: { x: any }, flag: boolean, later: Promise<any>;
declare let a: A, b: B;
declare const box: { a: A; get wide(): A; set wide(value: A | B) };
declare function two(a: A, b: B): void;
declare function rest(b: B, ...as: A[]): void;
declare function tag(parts: TemplateStringsArray, a: A): void;
declare function View(props: { a?: A; children?: B }): JSX.Element;
declare global { namespace JSX { interface Element {} interface ElementChildrenAttribute { children: {} } } }
`

// forms gives each form with its conversions from `any`, as "node: target".
var forms = map[string]string{
	"const x: A = v;":                        "v: A",
	"const x = v;":                           "",
	"a = b = v;":                             "v: B; v: A",
	"a ??= v;":                               "v: A",
	"a = flag ? v : (o.x ?? vs[0])!;":        "v: A; o.x: A; vs[0]: A",
	"a = o?.x;":                              "o?.x: A",
	"const n: number = v + 1;":               "v + 1: number",
	"box.a = v; box['a'] = v; box.wide = v;": "v: A; v: A; v: A | B",
	"const x: { p: A[]; q: [A, B] } = { p: [v], q: [v, v] };":    "v: A; v: A; v: B",
	"const x: { k: 1; p: A } | { k: 2; p: B } = { k: 2, p: v };": "v: B",
	"const x: A[] = [...vs], y: A = { ...v };":                   "vs: A; { ...v }: A; v: A",
	"const x: { p: A } = { get p() { return v; } };":             "v: A",
	"const { p }: { p: A } = v;":                                 "v: { p: A; }",
	"const { p = v }: { p?: A } = {};":                           "v: A",
	"[a, b] = pair; [a, b] = [v, o.x];":                          "a: A; b: B; v: A; o.x: B",
	"({ x: a } = o); ({ x: box.a = v } = o);":                    "x: a: A; x: box.a = v: A; v: A",
	"for (a of vs);":           "a: A",
	"two(v, v); two(...pair);": "v: A; v: B; pair: A; pair: B",
	"rest(v, ...vs, v);":       "v: B; vs: A; v: A",
	"tag`${v}`;":               "v: A",
	"(v as A);":                "v: A",
	"function f(x: A = v, { a }: A = v): B { return v; }":              "v: A; v: A; v: B",
	"const f: () => A = () => v;":                                      "v: A",
	"async function f(): Promise<A> { return later; }":                 "later: A",
	"function* f(): Generator<A, B> { yield v; yield* vs; return v; }": "v: A; vs: A; v: B",
	"class C { a: A = v; static b: B = v; [Symbol.species]: A = v; }":  "v: A; v: A; v: B",
	"<View a={v}>{v}</View>; <View {...v} />;":                         "v: A | undefined; v: B | undefined; v: { a?: A | undefined; children?: B | undefined; }",
	"export default v;":     "",
	"using x = v; throw v;": "",
}

func load(t *testing.T, files map[string]string) (*spectest.Program, *Finder) {
	program := spectest.Load(t, files)
	return program, NewFinder(ir.NewProgram(program.Types), typing.New(program.Program, program.Types))
}

// described returns a file's conversions whose source passes a test.
func described(f *Finder, file *ast.SourceFile, wanted func(*typing.Type) bool) string {
	var found []string
	for _, g := range f.Functions(f.Sections(file)[0]) {
		list, _ := f.In(g)
		for _, c := range list {
			if to, _ := f.To(c.Target); !c.Inferred && wanted(f.From(c)) && to != f.From(c) {
				found = append(found, fmt.Sprintf("%s: %s", scanner.GetTextOfNode(c.Node), f.Types.TypeToString(to)))
			}
		}
	}
	return strings.Join(found, "; ")
}

func TestEachFormIsListed(t *testing.T) {
	files, names := map[string]string{}, map[string]string{}
	for form := range forms {
		names[form] = fmt.Sprintf("f%d.tsx", len(files))
		files[names[form]] = declarations + form
	}
	program, f := load(t, files)
	for form, want := range forms {
		file := program.File(names[form])
		program.Types.GetDiagnostics(context.Background(), file)
		if got := described(f, file, typing.IsAny); got != want {
			t.Errorf("%s\n got %s\nwant %s", form, got, want)
		}
		if missing := f.Unaccounted(file); len(missing) > 0 {
			t.Errorf("%s: %s is unaccounted for", form, scanner.GetTextOfNode(missing[0]))
		}
	}
}

func TestInferredTypesCanConvert(t *testing.T) {
	program, f := load(t, map[string]string{"a.ts": `interface Animal { name: string } interface Dog extends Animal { bark(): void }
		declare const dogs: Dog[], animals: Animal[], flag: boolean, kennel: Dog[] & { feed(this: Animal[]): void };
		const alone = dogs, both = [dogs, animals], either = flag ? dogs : animals;
		function pick() { if (flag) return dogs; return animals; }
		(flag ? dogs : animals).length;`})
	got := described(f, program.File("a.ts"), func(from *typing.Type) bool { return f.Types.TypeToString(from) == "Dog[]" })
	if want := strings.Repeat("; dogs: Animal[]", 4)[2:]; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestReceiverIsConverted(t *testing.T) {
	program, f := load(t, map[string]string{"a.ts": `declare const o: { n: 1; reset(this: { n: number }): void }; o.reset();`})
	if got := described(f, program.File("a.ts"), func(*typing.Type) bool { return true }); got != "o: { n: number; }" {
		t.Errorf("got %s", got)
	}
}

func TestUnknownFormIsUnlisted(t *testing.T) {
	program, f := load(t, map[string]string{"a.ts": `declare const v: any; undeclared = v;`})
	if _, unlisted := f.In(f.Graph(program.File("a.ts").AsNode())); len(unlisted) != 1 {
		t.Errorf("got %d unlisted forms, want the assignment", len(unlisted))
	}
}

func TestCasesAreAccountedFor(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/cases/*/*.ts*")
	files := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path)] = string(text)
	}
	program, f := load(t, files)
	if len(files) == 0 {
		t.Fatal("no cases")
	}
	for name := range files {
		file := program.File(name)
		if file == nil || slices.ContainsFunc(program.Types.GetDiagnostics(context.Background(), file), func(*ast.Diagnostic) bool { return true }) {
			continue
		}
		for _, node := range f.Unaccounted(file) {
			t.Errorf("%s:%d: %s is unaccounted for", name, scanner.GetECMALineOfPosition(file, node.End())+1, scanner.GetTextOfNode(node))
		}
	}
}
