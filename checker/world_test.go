package checker

import (
	"slices"
	"testing"
)

const closedWorld = `
-- rsc.yaml --
public: []
-- first.ts --
export function first(rows: string[]): string { return rows[0]; }
-- main.ts --
import { first } from "./first";
export function a(): string { return first(["a"]); }
export function b(): number { return 1; }
-- other.ts --
export function other(): number { return 1; }
`

func TestAnEditRechecksOnlyTheFilesWhoseAnswersChange(t *testing.T) {
	p := newProject(t, closedWorld)
	session := p.open(Options{NoCache: true})
	p.expect(p.check(session))
	for _, step := range []struct {
		file, old, replacement string
		rechecked, findings    []string
	}{
		{"other.ts", "return 1", "return 2", []string{"other.ts"}, nil},
		{"main.ts", "return 1", "return 2", []string{"main.ts"}, nil},
		{"main.ts", "return 2", "return first([]).length", []string{"first.ts", "main.ts"}, []string{"first.ts:1 bounds"}},
	} {
		p.edit(step.file, step.old, step.replacement)
		report, rechecked := p.rechecked(session)
		if p.expect(report, step.findings...); !slices.Equal(rechecked, step.rechecked) {
			t.Errorf("%q for %q rechecked %v, want %v", step.replacement, step.old, rechecked, step.rechecked)
		}
	}
}

func TestCachedRunOfAClosedWorldLoadsNothing(t *testing.T) {
	p := newProject(t, closedWorld)
	p.expect(p.run())
	session := p.open(Options{})
	if p.expect(p.check(session)); ran(session, "loading") || ran(session, "census") {
		t.Error("the program was loaded")
	}
}

func TestImportersThatAreNotVerifiedKeepAnExportOpen(t *testing.T) {
	for name, text := range map[string]string{
		"page.vue":     "<script setup>\nimport {\n  first as head,\n} from './first'\n</script>",
		"page.svelte":  `<script>import * as all from "./first.js";</script>`,
		"old/load.cjs": `const { first } = require("../first");`,
		"alias.js":     `import { first } from "@/first";`,
		"marked.js":    "\uFEFFexport { /* kept */ first }\r\nfrom /* the module */ \"./first\";\r\n",
		"lazy.ts":      `export const load = () => import("./first");`,
		"named.ts":     "export const load = (name: string) => import(`./${name}.ts`);",
		"glob.js":      `import.meta.glob(["./none/*.ts", "./*.ts"]);`,
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t, closedWorld)
			p.write(name, text)
			p.expect(p.run("first.ts"), "first.ts:1 bounds")
		})
	}
}

func TestImporterOfAnotherNameLeavesAnExportPrivate(t *testing.T) {
	p := newProject(t, closedWorld+"-- old.js --\nimport { other } from './other';\nimport { absent } from './first';\n")
	p.expect(p.run("first.ts"))
}

func TestImportOfAPackageBySourceTakesOnlyWhatThatImports(t *testing.T) {
	for helper, want := range map[string][]string{"export const draw = 1;": nil, `export { first as draw } from "../first";`: {"first.ts:1 bounds"}} {
		p := newProject(t, closedWorld)
		p.write("rsc.yaml", "{public: [], exclude: [tests]}")
		p.write("package.json", `{"name": "kit", "exports": {"./*": "./*.ts"}}`)
		p.write("tests/helper.ts", helper)
		p.write("tests/draw.ts", `import { draw } from "kit/tests/helper";`)
		p.expect(p.run("first.ts"), want...)
	}
}

func TestPublicPatternMustMatch(t *testing.T) {
	p := newProject(t, closedWorld)
	p.write("rsc.yaml", "public:\n  - frist.ts\n")
	_, err := p.open(Options{}).Check(t.Context())
	expectError(t, err, `rsc.yaml:2: the pattern "frist.ts" of `+"`public`"+` matches no TypeScript file`)
}

func TestTryingAFixThatImportersSeeTakesNoCensus(t *testing.T) {
	p := newProject(t, closedWorld+`
-- input.ts --
export const name = (text: string) => JSON.parse(text) as string;
`)
	report := p.check(p.open(Options{Detail: true}))
	p.expect(report, "input.ts:1 cast")
	session := p.open(Options{Detail: true})
	if fixes, err := session.Fixes(t.Context(), findings(report)[0]); err != nil || len(fixes) == 0 {
		t.Fatal("no fix", err)
	}
	if !ran(session, "proofs") || ran(session, "census") {
		t.Error("the fix must be tried, and without a census")
	}
}
