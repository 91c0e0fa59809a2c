package checker

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/judge"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

func TestIgnoreComments(t *testing.T) {
	p := newProject(t, `
-- rsc.yaml --
rules: {bounds: off}
-- a.ts --
export function f(x: unknown, xs: number[], s: string | null) {
  // rsc-ignore cast: the caller has checked it
  const a = x as string;
  // rsc-ignore cast
  const b = x as number;
  // rsc-ignore cast: nothing is cast
  const c = s!;
  // rsc-ignore bounds: the rule is off
  const d = 1;
  // rsc-ignore casts: no such rule
  return [a, b, c, d];
}
`)
	report := p.run()
	p.expect(report, "a.ts:4 annotation", "a.ts:5 cast", "a.ts:6 annotation", "a.ts:7 nonnull", "a.ts:10 annotation")
	if got, want := report.Files[0].Obligations["cast"], (Tally{Total: 2, Ignored: 1}); got != want {
		t.Errorf("got %+v", got)
	}
}

func TestAnAcceptedAssertionSpeaksForItsIndex(t *testing.T) {
	p := newProject(t, "-- a.ts --\n// rsc-ignore nonnull: never empty\nexport const f = (xs: number[]) => xs[0]!;\n")
	report := p.run()
	p.expect(report)
	if got, want := report.Files[0].Obligations["bounds"], (Tally{Total: 1, Ignored: 1}); got != want {
		t.Errorf("got %+v", got)
	}
}

func TestRunTimeChecksNeedErasure(t *testing.T) {
	p := newProject(t, `
-- rsc.yaml --
unproven: check
overrides: [{files: kept.ts, erase: false}]
-- erased.ts --
`+unsafeCast+"-- kept.ts --\n"+unsafeCast)
	report := p.run()
	p.expect(report, "erased.ts:1 cast warning", "kept.ts:1 cast")
	if len(report.Files[0].Rewrites) == 0 {
		t.Error("the warning has no run-time check")
	}
	p.expect(p.check(p.open(Options{Unproven: "error"})), "erased.ts:1 cast", "kept.ts:1 cast")
}

func TestFileWithNoVerdictAlwaysFails(t *testing.T) {
	p := newProject(t, "-- rsc.yaml --\nrules: {type: off}\n-- syntax.ts --\n// rsc-ignore type: no\nlet x = (;\n"+unsafeCast+"-- large.ts --\n")
	p.write("deep.ts", "\nexport const x = "+strings.Repeat("(", 1<<20))
	must(t, os.Truncate(p.path("large.ts"), disk.MaxFileSize+1))
	report := p.run()
	p.expect(report, "deep.ts:2 type", "large.ts:1 type", "syntax.ts:2 type")
	for i, want := range []string{"limit of 2000 levels", "limit of 32 MiB", "Expression expected"} {
		if got := findings(report)[i].Message; !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPanicIsAnError(t *testing.T) {
	p := newProject(t, "-- a.ts --\nexport const a = 1;\n")
	session := p.open(Options{})
	file, err := session.view().one("a.ts")
	must(t, err)
	record, err := judge.Do(t.Context(), session.pool, file.unit.program(), file.unit.index, file.path, func(j *judge.Judge) *judge.Record {
		clock := j.Clock
		defer func() { j.Clock = clock }()
		j.Clock = nil
		return j.File(file.path, judge.Options{}, nil)
	})
	must(t, err)
	if len(record.Findings) != 1 || !record.Findings[0].Fatal || !record.Transient {
		t.Errorf("got %+v", record)
	}
	p.expect(p.check(session))
}

func asUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, save := range map[string]func(string) string{
		"plain":    func(text string) string { return text },
		"mark":     func(text string) string { return "\uFEFF" + text },
		"CRLF":     func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
		"CR":       func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"UTF-16LE": func(text string) string { return asUTF16(strings.ReplaceAll(text, "\n", "\r\n"), false) },
		"UTF-16BE": func(text string) string { return asUTF16(text, true) },
	} {
		t.Run(name, func(t *testing.T) {
			p := newTree(t, "")
			line := "\tconst é = '" + strings.Repeat("😀", 100) + "', unused = é;"
			p.write("my café/tsconfig.json", save("// naïve\n{\"compilerOptions\": {"+options+", \"noUnusedLocals\": true,}}\n"))
			p.write("my café/rsc.yaml", save("# naïve\nrules:\n  type: warn\n"))
			p.write("my café/日本 語.ts", save("export {};\n"+line+"\n"))
			report := p.run()
			p.expect(report, "my café/日本 語.ts:2 type warning")
			if got := findings(report)[0]; got.Column != 216 || got.EndColumn != 222 || got.LineText != line {
				t.Errorf("got %+v", got.Location)
			}
		})
	}
}

func TestLegacyEncodingIsNamedWhereItMatters(t *testing.T) {
	p := newProject(t, "-- comment.ts --\n// caf\xe9\n-- name.ts --\n\nexport const caf\xe9 = 1;\n")
	report := p.run()
	if len(report.Files[0].Findings) > 0 || !slices.ContainsFunc(report.Files[1].Findings, func(f Finding) bool {
		return f.Line == 2 && f.Column == 17 && f.Help == "save the file as UTF-8"
	}) {
		t.Errorf("got %+v", findings(report))
	}
}

func TestOverlays(t *testing.T) {
	p := newProject(t, "-- a.ts --\nimport { n } from './new/b';\nexport const a: number = n;\n")
	session := p.open(Options{})
	p.expect(p.check(session), "a.ts:1 type")
	session.SetOverlay("new/b.ts", "export const n: string = 1;")
	session.Refresh()
	p.expect(p.check(session), "a.ts:2 type", "new/b.ts:1 type")
	p.expect(p.run(), "a.ts:1 type")
	session.ClearOverlay("new/b.ts")
	p.expect(p.check(session), "a.ts:1 type")
}

func TestFindingsDoNotDependOnWorkersOrCallers(t *testing.T) {
	p := newProject(t, "-- m0.ts --\nexport function f0(xs: number[]) { xs.pop(); return 0; }\n")
	for i := 1; i < 12; i++ {
		p.write(fmt.Sprintf("m%d.ts", i), fmt.Sprintf(`import { f%[2]d } from "./m%[2]d";
export function f%[1]d(xs: number[]) { return xs.length > %[1]d ? xs[%[1]d] + f%[2]d(xs) + xs[0] : (xs as unknown as number); }`, i, i/2))
	}
	want := p.check(p.open(Options{NoCache: true, Detail: true, Workers: 1}))
	if len(findings(want)) < 11 {
		t.Fatalf("only %d findings", len(findings(want)))
	}
	if got := p.check(p.open(Options{NoCache: true, Detail: true, Workers: 5})); !reflect.DeepEqual(got, want) {
		t.Errorf("five workers gave\n%+v\nand one gave\n%+v", findings(got), findings(want))
	}
	session := p.open(Options{NoCache: true, Detail: true, Workers: 3})
	var group sync.WaitGroup
	for _, file := range want.Files {
		group.Go(func() {
			session.Refresh()
			if got, err := session.Check(t.Context(), file.Path); err != nil || !reflect.DeepEqual(got.Files, []*File{file}) {
				t.Errorf("%s differs when it is checked alone: %v", file.Path, err)
			}
		})
	}
	group.Wait()
}

func TestCancelAndClose(t *testing.T) {
	p := newProject(t, "-- a.ts --\nexport const a: string = 1;\n-- b.ts --\n-- c.ts --\n")
	ctx, cancel := context.WithCancel(t.Context())
	session := p.open(Options{NoCache: true, Workers: 1, Progress: func(int, int) { cancel() }})
	if _, err := session.Check(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	p.expect(p.check(session, "a.ts", "b.ts"), "a.ts:1 type")
	must(t, session.Close())
	_, err := session.Check(t.Context(), "c.ts")
	expectError(t, err, "closed")
}

func TestOnlyFixesThatWorkAreOffered(t *testing.T) {
	const text = "export function f(x: unknown, y: string | null) { return x as string; }\n"
	p := newProject(t, "-- a.ts --\n"+text)
	session := p.open(Options{NoCache: true, Detail: true})
	report := p.check(session)
	p.expect(report, "a.ts:1 cast")
	replace := func(title, old, replacement string) verdict.Fix {
		start := strings.Index(text, old)
		return verdict.Fix{Title: title, Edits: []verdict.Edit{{Start: start, End: start + len(old), Text: replacement}}}
	}
	record, _ := session.records.Load(recordName{path: session.absolute("a.ts"), detail: true})
	record.(*judge.Record).Findings[0].Proposals = []verdict.Fix{
		replace("changes nothing", "return", "\nreturn"),
		replace("moves the fault", "x as", "[x][0] as"),
		replace("has a type error", "unknown", "strng"),
		replace("has another fault", "x as string", "y!"),
		replace("works", "return", `if (typeof x !== "string") return ""; return`),
		{Title: "is out of range", Edits: []verdict.Edit{{Start: 1000, End: 1001}}},
	}
	fixes, err := session.Fixes(t.Context(), findings(report)[0])
	if must(t, err); len(fixes) != 1 || fixes[0].Title != "works" || fixes[0].Edits[0].Column != 51 {
		t.Errorf("got %+v", fixes)
	}
	if !reflect.DeepEqual(p.check(session), report) {
		t.Error("trying fixes changed the session")
	}
}

func TestANonNullThatFollowsAnAnyIsReportedOnce(t *testing.T) {
	p := newProject(t, `
-- a.ts --
export function host(text: string): string {
  const config: { host: string } = JSON.parse(text);
  return config.host!;
}
`)
	p.expect(p.run(), "a.ts:2 any warning", "a.ts:3 nonnull")
	p.write("rsc.yaml", "preset: strict\n")
	report := p.run()
	if p.expect(report, "a.ts:2 any"); report.Files[0].Obligations["nonnull"] != (Tally{Total: 1}) {
		t.Errorf("it must not count as proven: %+v", report.Files[0].Obligations)
	}
}
