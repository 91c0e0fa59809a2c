package checker

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

const library = `
-- lib.ts --
export function touch(xs: number[]): void { xs.length; }
export function unrelated(): number { return 1; }
-- user.ts --
import { touch } from "./lib";
export function first(xs: number[], x: unknown): number {
  if (xs.length === 0) return x as number;
  touch(xs);
  return xs[0];
}
-- other.ts --
export const other = 1;
`

func TestCachedRunLoadsNothing(t *testing.T) {
	p := newProject(t, library)
	cold := p.check(p.open(Options{Detail: true}))
	p.expect(cold, "user.ts:3 cast")
	coldFixes, err := p.open(Options{Detail: true}).Fixes(t.Context(), findings(cold)[0])
	must(t, err)

	p.write("notes.txt", "not a source")
	session := p.open(Options{Detail: true})
	if cached := p.check(session); !reflect.DeepEqual(cached, cold) {
		t.Errorf("cached: %+v\ncold: %+v", findings(cached), findings(cold))
	}
	if fixes, err := session.Fixes(t.Context(), findings(cold)[0]); err != nil || !reflect.DeepEqual(fixes, coldFixes) {
		t.Errorf("got the fixes %+v, %v", fixes, err)
	}
	if ran(session, "loading") {
		t.Error("the program was loaded")
	}
	uncached := p.open(Options{Detail: true, NoCache: true})
	if p.check(uncached); !ran(uncached, "proofs") {
		t.Error("NoCache used the cache")
	}
}

func TestAnEditElsewhereTriesNoFixAgain(t *testing.T) {
	p := newProject(t, `
-- input.ts --
export const name = (text: string) => JSON.parse(text) as string;
-- other.ts --
export const other = 1;
`)
	cold := p.open(Options{Detail: true})
	want, err := cold.Fixes(t.Context(), findings(p.check(cold))[0])
	must(t, err)

	p.edit("other.ts", "1", "2")
	p.check(p.open(Options{Detail: true}))
	session := p.open(Options{Detail: true})
	if fixes, err := session.Fixes(t.Context(), findings(p.check(session))[0]); err != nil || len(fixes) == 0 || !reflect.DeepEqual(fixes, want) {
		t.Errorf("got the fixes %+v, %v", fixes, err)
	}
	if ran(session, "proofs") {
		t.Error("a fix was tried again")
	}
}

func TestFixIsTriedAgainWhenCodeThatItsTrialReadChanges(t *testing.T) {
	const text = `import { start } from "./start";
export const first = (xs: string[]): string => xs[0];
`
	p := newProject(t, "-- a.ts --\n"+text+"-- start.ts --\nexport function start(): number { return 0; }\n")
	session := p.open(Options{Detail: true})
	offered := func() int {
		finding := findings(p.check(session))[0]
		record, _ := session.records.Load(recordName{path: session.absolute("a.ts"), detail: true})
		at := strings.Index(text, "xs[0]")
		record.(*judge.Record).Findings[0].Proposals = []verdict.Fix{{Edits: []verdict.Edit{{Start: at, End: at + len("xs[0]"), Text: `["a"][start()]`}}}}
		fixes, err := session.Fixes(t.Context(), finding)
		must(t, err)
		return len(fixes)
	}
	if offered() != 1 {
		t.Fatal("the fix works at first")
	}
	p.edit("start.ts", "return 0", "return 1")
	session = p.open(Options{Detail: true})
	if offered() != 0 {
		t.Error("the fix is still offered")
	}
}

func TestCacheDoesNotDependOnTheCheckoutsPath(t *testing.T) {
	const files = library + "-- tsconfig.json --\n" + `{"compilerOptions": {$OPTIONS, "outDir": "dist", "paths": {"@/*": ["./*"]}}}` + "\n"
	first := newTree(t, files)
	first.run()
	moved := newTree(t, strings.ReplaceAll(files, "\n-- ", "\n-- much/deeper/"))
	session := moved.open(Options{Dir: "much/deeper"})
	if moved.expect(moved.check(session), "much/deeper/user.ts:3 cast"); ran(session, "types") {
		t.Error("the moved checkout was checked again")
	}
}

func TestMessageWithAPathIsNotShared(t *testing.T) {
	for range 2 {
		p := newProject(t, "-- a.ts --\nimport { x } from './script';\n-- script.ts --\n")
		if got := findings(p.run()); len(got) != 1 || !strings.Contains(got[0].Message, filepath.ToSlash(p.dir)) {
			t.Errorf("got %+v", got)
		}
	}
}

func TestDamagedCacheIsAMiss(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("RSC_CACHE_DIR", dir)
	p := newProject(t, library)
	want := p.run()
	entries, err := filepath.Glob(filepath.Join(dir, "*", "*"))
	if must(t, err); len(entries) < 4 {
		t.Fatalf("the cache holds only %v", entries)
	}
	for _, entry := range entries {
		must(t, os.Truncate(entry, 40))
	}
	if got := p.run(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", findings(got))
	}
}

// rechecked lists the files whose records the next Check replaces.
func (p tree) rechecked(session *Session) (*Report, []string) {
	before := map[any]any{}
	for name, record := range session.records.Range {
		before[name] = record
	}
	session.Refresh()
	report := p.check(session)
	var names []string
	for name, value := range session.records.Range {
		if record, isRecord := name.(recordName); isRecord && before[name] != value {
			names = append(names, p.name(native(record.path)))
		}
	}
	slices.Sort(names)
	return report, names
}

func TestAnEditRechecksOnlyWhatItCanAffect(t *testing.T) {
	p := newProject(t, library)
	session := p.open(Options{NoCache: true})
	p.expect(p.check(session), "user.ts:3 cast")
	for _, step := range []struct {
		file, old, replacement string
		rechecked, findings    []string
	}{
		{"other.ts", "1", "1", nil, []string{"user.ts:3 cast"}},
		{"other.ts", "1", "''", []string{"other.ts"}, []string{"user.ts:3 cast"}},
		{"lib.ts", "return 1", "return 2", []string{"lib.ts"}, []string{"user.ts:3 cast"}},
		{"lib.ts", "xs.length;", "xs.pop();", []string{"lib.ts", "user.ts"}, []string{"user.ts:3 cast", "user.ts:5 bounds"}},
		{"lib.ts", "xs.pop();", "", []string{"lib.ts", "user.ts"}, []string{"user.ts:3 cast"}},
		{"lib.ts", "xs: number[]", "", []string{"lib.ts", "user.ts"}, []string{"user.ts:3 cast", "user.ts:4 type"}},
	} {
		p.edit(step.file, step.old, step.replacement)
		report, rechecked := p.rechecked(session)
		if p.expect(report, step.findings...); !slices.Equal(rechecked, step.rechecked) {
			t.Errorf("%q for %q rechecked %v, want %v", step.replacement, step.old, rechecked, step.rechecked)
		}
	}
}

func TestEditThatKeepsAnInferredResultRechecksOnlyItsReaders(t *testing.T) {
	t.Setenv("RSC_CACHE_DIR", t.TempDir())
	p := newProject(t, `
-- base.ts --
export const seed: number = 1;
-- lib.ts --
import { seed } from "./base";
export function size() { return 1 + 1; }
export function touch(xs: number[]) { return xs.length; }
export function make() { return { size: 1 }; }
-- reader.ts --
import { touch } from "./lib";
export function first(xs: number[]): number { if (xs.length === 0) return 0; touch(xs); return xs[0]; }
-- user.ts --
import type { size } from "./lib";
export const n: ReturnType<typeof size> = 1;
-- other.ts --
export const other = 1;
`)
	// The session starts from a stored index, with no program to compare with.
	p.run()
	session := p.open(Options{})
	p.expect(p.check(session))
	everyImporter := []string{"lib.ts", "reader.ts", "user.ts"}
	for _, step := range []struct {
		file, old, replacement string
		rechecked, findings    []string
	}{
		{"lib.ts", "return xs.length", "xs.pop(); return xs.length", []string{"lib.ts", "reader.ts"}, []string{"reader.ts:2 bounds"}},
		{"lib.ts", "xs.pop();", "", []string{"lib.ts", "reader.ts"}, nil},
		{"lib.ts", "1 + 1", "seed", []string{"lib.ts"}, nil},
		{"other.ts", "1", "2", []string{"other.ts"}, nil},
		{"base.ts", "number = 1", "string = ''", append([]string{"base.ts"}, everyImporter...), []string{"user.ts:2 type"}},
		{"lib.ts", "return seed", "return 3 + 3", everyImporter, nil},
		{"lib.ts", "size: 1", "size: 2", everyImporter, nil},
	} {
		p.edit(step.file, step.old, step.replacement)
		report, rechecked := p.rechecked(session)
		if p.expect(report, step.findings...); !slices.Equal(rechecked, step.rechecked) {
			t.Errorf("%q for %q rechecked %v, want %v", step.replacement, step.old, rechecked, step.rechecked)
		}
		p.expect(p.run(), step.findings...)
	}
}

func TestVerdictFollowsFilesThatItDoesNotImport(t *testing.T) {
	t.Setenv("RSC_CACHE_DIR", t.TempDir())
	p := newProject(t, `
-- tsconfig.json --
{"compilerOptions": {"strict": true, "lib": ["es2015"], "types": []}}
-- main.ts --
import "./a";
import "./b";
import "./user";
import "./other";
-- a.ts --
import { m } from "./b";
export const n = m;
-- b.ts --
import { n } from "./a";
export const m: number = 1, get = () => n;
-- user.ts --
export const size = (m: Map<string, string>) => (m.has("") ? m.get("")!.length : 0);
-- other.ts --
export function make(): unknown { return 1; }
export function unrelated(): number { return 1; }
`)
	session := p.open(Options{})
	p.expect(p.check(session))
	spoiled := []string{"user.ts:1 nonnull"}
	for _, step := range []struct {
		file, old, replacement string
		findings               []string
	}{
		{"other.ts", "unknown { return 1;", "unknown { const o = new Map<string, string>(); o.has = () => true; return o;", spoiled},
		{"other.ts", "Map<string, string>()", "Set<string>()", nil},
		{"other.ts", "Set<string>()", "Map<string, string>()", spoiled},
		{"main.ts", `import "./other";`, "", nil},
		{"main.ts", `import "./a";`, "", []string{"a.ts:2 init"}},
		{"main.ts", `import "./b";`, `import "./a"; import "./other";`, spoiled},
	} {
		p.edit(step.file, step.old, step.replacement)
		report, _ := p.rechecked(session)
		p.expect(report, step.findings...)
		p.expect(p.run(), step.findings...)
	}
	p.edit("other.ts", "number { return 1;", "number { return 2;")
	if _, rechecked := p.rechecked(session); !slices.Equal(rechecked, []string{"other.ts"}) {
		t.Errorf("an unrelated edit rechecked %v", rechecked)
	}
}

func TestNotesAndConstantsDoNotTieAFileToEveryEdit(t *testing.T) {
	p := newProject(t, `
-- lib.ts --
export function unrelated(): number { return 1; }
const table = [1, 2];
export function second(): number { return table[1]; }
export function take(n: number): void {}
-- user.ts --
import { second, take } from "./lib";
export const pick = (xs: number[]): number => xs[second()];
take();
`)
	session := p.open(Options{NoCache: true, Detail: true})
	p.check(session)
	for _, step := range []struct {
		old, replacement string
		rechecked        []string
	}{
		{"return 1;", "\n\nreturn 1;", []string{"lib.ts"}},
		{"return 1;", "return table.pop() ?? 1;", []string{"lib.ts", "user.ts"}},
	} {
		p.edit("lib.ts", step.old, step.replacement)
		report, rechecked := p.rechecked(session)
		if !slices.Equal(rechecked, step.rechecked) {
			t.Errorf("%q rechecked %v, want %v", step.replacement, rechecked, step.rechecked)
		}
		all := findings(report)
		if note := all[len(all)-1].Notes[0]; p.name(note.File) != "lib.ts" || note.Line != 6 || note.Column != 22 {
			t.Errorf("the note is at %+v", note.Location)
		}
	}
}

func TestAClassTiesAFileToTheCodeThatNamesItsFields(t *testing.T) {
	p := newProject(t, `
-- lib.ts --
export class Shelf {
  private items: number[];
  constructor(items: number[]) { this.items = items; }
}
export function unrelated(shelf: Shelf): void { 1; }
-- user.ts --
import { Shelf } from "./lib";
export function keep(): Shelf { const ones: 1[] = [1]; const shelf = new Shelf(ones); ones.join(); return shelf; }
`)
	session := p.open(Options{NoCache: true})
	p.expect(p.check(session))
	p.edit("lib.ts", "1;", `shelf["it\ems"].push(2);`)
	report, _ := p.rechecked(session)
	p.expect(report, "user.ts:2 variance warning")
}

func TestKeysDoNotDependOnWhoLoadsDeclarations(t *testing.T) {
	p := newProject(t, `
-- a.ts --
import "dep";
-- other.ts --
export {};
-- node_modules/dep/index.d.ts --
export {};
`)
	session := p.open(Options{NoCache: true})
	p.expect(p.check(session))
	p.write("other.ts", "/// <reference path='node_modules/dep/index.d.ts' />\nexport {};")
	if _, rechecked := p.rechecked(session); !slices.Equal(rechecked, []string{"other.ts"}) {
		t.Errorf("rechecked %v", rechecked)
	}
}

func TestEvidenceDoesNotDependOnWhoLoadsDeclarations(t *testing.T) {
	p := newProject(t, `
-- a.ts --
import { load } from "dep";
export const name = load("name") as string;
-- other.ts --
export {};
-- node_modules/dep/index.d.ts --
export function load(key: string): unknown;
`)
	want := findings(p.check(p.open(Options{NoCache: true, Detail: true})))
	p.write("other.ts", "/// <reference path='node_modules/dep/index.d.ts' />\nexport {};")
	if got := findings(p.check(p.open(Options{NoCache: true, Detail: true}))); len(want) != 1 || want[0].Evidence != "input" || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSubclassInAFileThatIsNotImported(t *testing.T) {
	p := newProject(t, `
-- base.ts --
export class Base {
  constructor() { this.start(); }
  start(): void {}
}
-- index.ts --
export * from "./base";
-- unrelated.ts --
export class Failure extends Error {}
`)
	session := p.open(Options{NoCache: true})
	p.expect(p.check(session))
	p.edit("unrelated.ts", "{}", "{ code = 1; }")
	if _, rechecked := p.rechecked(session); !slices.Equal(rechecked, []string{"unrelated.ts"}) {
		t.Errorf("rechecked %v", rechecked)
	}
	p.write("heir.ts", `import { Base } from "./index";
export class Heir extends Base { name = "a"; override start(): void { this.name.trim(); } }`)
	report, _ := p.rechecked(session)
	p.expect(report, "base.ts:2 init")
}

func TestNewFileChangesResolution(t *testing.T) {
	p := newTree(t, `
-- app/tsconfig.json --
{"compilerOptions": {$OPTIONS}, "files": ["main.ts"]}
-- app/main.ts --
import { n } from "dep";
export const a: number = n;
-- node_modules/dep/index.d.ts --
export const n: number;
`)
	p.expect(p.run("app"))
	p.write("app/node_modules/dep/index.d.ts", "export const n: string;")
	p.expect(p.run("app"), "app/main.ts:2 type")
}

func TestWatcherHearsOfThePage(t *testing.T) {
	p := newTree(t, `
-- rsc.yaml --
preset: application
-- tsconfig.json --
{"compilerOptions": {"strict": true, "lib": ["es2022", "dom"], "types": []}}
-- index.html --
<div id="root"></div>
-- src/main.ts --
export const root = document.getElementById("root")!;
`)
	session := p.open(Options{})
	report := p.check(session)
	if p.expect(report); !slices.Contains(report.Inputs, p.path("index.html")) {
		t.Errorf("the inputs lack the page: %q", report.Inputs)
	}
	p.edit("index.html", "root", "app")
	p.expectAfresh(session, "src/main.ts:1 nonnull")
}

func TestEditThatKeepsSizeAndTimeIsSeen(t *testing.T) {
	p := newProject(t, "-- a.ts --\nexport const a: number = 10;\n")
	session := p.open(Options{})
	p.expect(p.check(session))
	info, err := os.Stat(p.path("a.ts"))
	must(t, err)
	p.edit("a.ts", "10", "''")
	must(t, os.Chtimes(p.path("a.ts"), info.ModTime(), info.ModTime()))
	p.expect(p.check(session))
	session.Refresh()
	p.expect(p.check(session), "a.ts:1 type")
}

func TestVerdictOfADeadSolverNeitherPassesNorIsKept(t *testing.T) {
	// The index is safe, but only Z3 can tell.
	const frame = `export function f(xs: number[], ys: number[], zs: number[]) {
  const n = ys.length, m = zs.length;
  return xs.length > n * n + m * m ? # : 0;
}
function get(xs: number[], i: number) { return xs[i] + 1; }
`
	for use, finding := range map[string]string{
		"xs[(n - m) * (n - m)] + get([1], 0)": "a.ts:3 bounds",
		"get(xs, (n - m) * (n - m))":          "a.ts:5 bounds",
	} {
		t.Run(use, func(t *testing.T) {
			p := newProject(t, "-- a.ts --\n"+strings.Replace(frame, "#", use, 1))
			p.expect(p.check(p.open(Options{NoCache: true})))
			// The solver notes that it was started, and dies.
			solver, err := json.Marshal([]string{"sh", "-c", "echo >> '" + p.path("starts") + "'"})
			must(t, err)
			p.write("starts", "")
			t.Setenv("RSC_SOLVER", "command")
			t.Setenv("RSC_SOLVER_COMMAND", string(solver))
			first := p.open(Options{})
			for i, session := range []*Session{first, first, p.open(Options{})} {
				before := p.read("starts")
				if p.expect(p.check(session), finding); p.read("starts") == before {
					t.Errorf("check %d did not ask the solver again", i+1)
				}
			}
			_, err = first.RecordBaseline(t.Context())
			expectError(t, err, "the solver failed")
		})
	}
}

func TestACalleesParameterTiesAFileOnlyToThatCallee(t *testing.T) {
	t.Setenv("RSC_CACHE_DIR", t.TempDir())
	p := newProject(t, `
-- lib.ts --
export function run(f: () => void): void { f(); f.call(undefined); }
export function other(): number { return 1; }
-- reader.ts --
import { run } from "./lib";
export function first(xs: number[], f: () => void): number { run(f); return xs.length > 0 ? xs[0] : 0; }
`)
	session := p.open(Options{})
	p.expect(p.check(session))
	p.edit("lib.ts", "return 1", "return 2")
	if _, rechecked := p.rechecked(session); !slices.Equal(rechecked, []string{"lib.ts"}) {
		t.Errorf("rechecked %v", rechecked)
	}
}

func TestAHelperThatDefinesGettersTiesAFileOnlyToItsCalls(t *testing.T) {
	p := newProject(t, `
-- lib.ts --
export interface Ticket { code: string | undefined; seat: number }
function readOnce<T extends object>(target: T, key: keyof T): void {
  const rest = [target[key]];
  Object.defineProperty(target, key, { get: () => rest.pop() });
}
export function prepare(ticket: Ticket): void { 1; }
export function other(): void { 2; }
-- reader.ts --
import type { Ticket } from "./lib";
export const size = (ticket: Ticket): number => ticket.code === undefined ? 0 : ticket.code.length;
`)
	session := p.open(Options{NoCache: true})
	p.expect(p.check(session))
	p.edit("lib.ts", "2;", "3;")
	if _, rechecked := p.rechecked(session); !slices.Equal(rechecked, []string{"lib.ts"}) {
		t.Errorf("rechecked %v", rechecked)
	}
	p.edit("lib.ts", "1;", `readOnce(ticket, "code");`)
	report, _ := p.rechecked(session)
	p.expect(report, "lib.ts:6 variance warning", "reader.ts:2 narrowing")
}
