package report

import (
	"encoding/json"
	"io"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker"
)

var root, _ = filepath.Abs("/project")

// locate returns where part first stands in an ASCII source.
func locate(name, source, part string) checker.Location {
	start := strings.Index(source, part)
	lineStart := strings.LastIndexByte(source[:start], '\n') + 1
	lineText, _, _ := strings.Cut(source[lineStart:], "\n")
	line, column := strings.Count(source[:start], "\n")+1, start-lineStart+1
	return checker.Location{
		File: filepath.Join(root, name), Line: line, Column: column, EndLine: line, EndColumn: column + len(part),
		Start: start, End: start + len(part), LineText: lineText, LineStart: lineStart,
	}
}

const source = "function f(xs, i) {\n\txs.pop();\n\treturn xs[i];\n}\n"

func sample(name, source string) *checker.Report {
	return &checker.Report{Files: []*checker.File{{
		Path: name,
		Findings: []checker.Finding{{
			Location: locate(name, source, "xs[i]"), Rule: "bounds", Severity: checker.Error, Message: "`i` may be out of range",
			Notes:       []checker.Note{{Location: locate(name, source, "xs.pop()"), Text: "`xs` shrinks"}, {Text: "`i` may be 0"}},
			Help:        "test it",
			Fingerprint: "f",
		}},
		Obligations: map[string]checker.Tally{"bounds": {Total: 10, Proven: 4, Ignored: 2, Baselined: 3}, "cast": {}},
		Assumed:     2,
		Unresolved:  []string{"a", "b", "c", "d", "e"},
	}}}
}

func printed(t *testing.T, format func(io.Writer, *checker.Report, Options) error, report *checker.Report, o Options) string {
	t.Helper()
	var out strings.Builder
	o.Dir = root
	if err := format(&out, report, o); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestText(t *testing.T) {
	insert := func(before, text string) checker.Edit {
		at := strings.Index(source, before)
		return checker.Edit{Location: checker.Location{Start: at, End: at}, Text: text}
	}
	options := Options{Fixes: func(checker.Finding) ([]checker.Fix, string) {
		return []checker.Fix{
			{Title: "annotate", Edits: []checker.Edit{insert(") {", ": idx"), insert("function", "import x;\n")}},
			{Title: "guard", Edits: []checker.Edit{insert("return", "check(i);\n\t")}},
		}, source
	}}
	want := strings.ReplaceAll(`error[bounds]: 'i' may be out of range
 --> a.ts:3:9
  |
3 |     return xs[i];
  |            ^^^^^
  = note: 'i' may be 0
note: 'xs' shrinks
 --> a.ts:2:2
  |
2 |     xs.pop();
  |     --------
help: test it
fix: annotate
1 - function f(xs, i) {
1 + import x;
2 + function f(xs, i: idx) {
fix: guard
3 +     check(i);

rule           proven  unproven  ignored  baselined
bounds              4         1        2          3

2 assumed without proof ('assume' calls, trusted functions, '@ts-ignore' and the like).
5 imports without types, whose values are 'any' and can hide findings: "a", "b", "c" and 2 more.
Checked 1 file: 1 error.
`, "'", "`")
	if got := printed(t, Text, sample("a.ts", source), options); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	options.Color = true
	colored := printed(t, Text, sample("a.ts", source), options)
	if colored == want || regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(colored, "") != want {
		t.Errorf("colour changes the text, or is missing:\n%s", colored)
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("a", 5000)
	for _, test := range []struct {
		line string
		want excerpt
	}{
		{"\t\tX\r", excerpt{"        X", 8, 1}},
		{"名前😀 X", excerpt{"名前😀 X", 7, 1}},
		{"e\u0301X", excerpt{"e\u0301X", 1, 1}},
		{"\x1b[2J\u202eX", excerpt{`\u001b[2J\u202eX`, 15, 1}},
		{"X" + long, excerpt{"X" + long[:maxLineWidth-1] + "...", 0, 1}},
		{long + "X", excerpt{"..." + long[:leadWidth] + "X", 3 + leadWidth, 1}},
	} {
		at := strings.Index(test.line, "X")
		if got := newExcerpt(test.line, at, at+1); got != test.want {
			t.Errorf("%.30q: got %+v, want %+v", test.line, got, test.want)
		}
	}
}

func TestExcerptIsAlwaysShortAndHarmless(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "\t", "名", "😀", "\u0301", "\x1b", "\u009b", "\xff", "\r"}
	for range 2000 {
		var line string
		for range random.IntN(200) {
			line += pieces[random.IntN(len(pieces))]
		}
		got := newExcerpt(line, random.IntN(len(line)+4)-2, random.IntN(len(line)+4)-2)
		if length, _ := head(got.text, maxLineWidth+2*len(ellipsis)); length < len(got.text) || harmless(got.text) != got.text {
			t.Fatalf("%q gives %+v", line, got)
		}
	}
}

func TestGitHubKeepsTextAsText(t *testing.T) {
	report := sample("a,b.ts", source)
	report.Files[0].Findings[0].Message = "100%\n::error::x\x1b"
	want := `::error file=a%2Cb.ts,line=3,col=9,endColumn=14,title=rsc bounds::100%25%0A::error::x\u001b` +
		"%0Anote: `xs` shrinks (a,b.ts:2:2)%0Anote: `i` may be 0%0Ahelp: test it\nChecked 1 file: 1 error.\n"
	if got := printed(t, GitHub, report, Options{}); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestJSONHasEmptyListsRatherThanNull(t *testing.T) {
	want := `{"findings":[],"obligations":{},"assumed":0,"proven":[]}` + "\n"
	if got := printed(t, JSON, &checker.Report{}, Options{ShowProven: true}); got != want {
		t.Errorf("got %s", got)
	}
}

type sarifResult struct {
	RuleID              string
	RuleIndex           int
	Message             struct{ Text string }
	PartialFingerprints map[string]string
	Locations           []struct {
		PhysicalLocation struct{ ArtifactLocation struct{ URI string } }
	}
}

func sarifResults(t *testing.T, report *checker.Report) []sarifResult {
	t.Helper()
	var log struct {
		Runs []struct {
			Tool struct {
				Driver struct{ Rules []struct{ ID string } }
			}
			Results []sarifResult
		}
	}
	if err := json.Unmarshal([]byte(printed(t, SARIF, report, Options{})), &log); err != nil {
		t.Fatal(err)
	}
	run := log.Runs[0]
	for _, result := range run.Results {
		if run.Tool.Driver.Rules[result.RuleIndex].ID != result.RuleID {
			t.Errorf("ruleIndex %d is not %s", result.RuleIndex, result.RuleID)
		}
	}
	return run.Results
}

func TestSARIFKeepsTextAsText(t *testing.T) {
	report := sample("my café/#1.ts", source)
	report.Files[0].Findings[0].Message = "{0} fs[i](1)"
	result := sarifResults(t, report)[0]
	if uri := result.Locations[0].PhysicalLocation.ArtifactLocation.URI; uri != "my%20caf%C3%A9/%231.ts" {
		t.Errorf("uri %q", uri)
	}
	if !strings.HasPrefix(result.Message.Text, `{{0}} fs[i\](1)`) {
		t.Errorf("message %q", result.Message.Text)
	}
}

func TestSARIFFingerprints(t *testing.T) {
	fingerprint := func(report *checker.Report, index int) string {
		return sarifResults(t, report)[index].PartialFingerprints[sarifFingerprintKey]
	}
	first := fingerprint(sample("a.ts", source), 0)
	twice := sample("a.ts", "\n\n"+source)
	twice.Files[0].Findings = append(twice.Files[0].Findings, twice.Files[0].Findings...)
	if fingerprint(twice, 0) != first {
		t.Error("moving a finding changes its fingerprint")
	}
	if fingerprint(twice, 1) == first || fingerprint(sample("b.ts", source), 0) == first {
		t.Error("different findings share a fingerprint")
	}
}
