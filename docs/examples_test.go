package docs_test

import (
	"flag"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/docs"
	"github.com/rsc-verify/rsc/internal/cases"
	"github.com/rsc-verify/rsc/internal/report"
)

var update = flag.Bool("update", false, "rewrite the `text output` blocks of the pages")

// fence matches a fenced block: its info string and its body.
var fence = regexp.MustCompile("(?ms)^```(.*?)\n(.*?)^```$")

// example is a `ts` block. It is a whole module, judged as a case under the strict preset, unless its info string
// says `fragment`. `file=NAME` names it. If the next block is `text output`, that is what rsc must print for it.
type example struct {
	cases.Case
	where string
	// output is the range of that block's body in the page, or nil.
	output []int
}

func examplesOf(name, page string) []example {
	var examples []example
	blocks := fence.FindAllStringSubmatchIndex(page, -1)
	for i, block := range blocks {
		info := strings.Fields(page[block[2]:block[3]])
		if len(info) == 0 || info[0] != "ts" || slices.Contains(info, "fragment") {
			continue
		}
		file := "example.ts"
		for _, word := range info {
			if named, ok := strings.CutPrefix(word, "file="); ok {
				file = named
			}
		}
		line := strings.Count(page[:block[0]], "\n") + 1
		e := example{where: fmt.Sprintf("%s:%d", name, line)}
		e.Case = cases.Parse(path.Join(fmt.Sprint(path.Base(name), line), file), page[block[4]:block[5]])
		e.Preset = "strict"
		if i+1 < len(blocks) && page[blocks[i+1][2]:blocks[i+1][3]] == "text output" {
			e.output = blocks[i+1][4:6]
		}
		examples = append(examples, e)
	}
	return examples
}

func pageNames(t *testing.T) (names []string) {
	for _, pattern := range []string{"*.md", "*/*.md", "../README.md", "../CONTRIBUTING.md"} {
		matches, err := filepath.Glob(pattern)
		if err != nil {
			t.Fatal(err)
		}
		names = append(names, matches...)
	}
	return names
}

func TestExamples(t *testing.T) {
	pages := map[string]string{}
	var all []cases.Case
	for _, name := range pageNames(t) {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Error(err)
		}
		pages[name] = string(text)
		for _, e := range examplesOf(name, pages[name]) {
			all = append(all, e.Case)
		}
	}
	verdicts, err := cases.Check(t.Context(), t.TempDir(), all)
	if err != nil {
		t.Fatal(err)
	}
	defer verdicts.Close()
	for name, page := range pages {
		if fresh := checkPage(t, verdicts, name, page); *update && fresh != page {
			if err := os.WriteFile(name, []byte(fresh), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// checkPage judges a page's examples, and returns the page with the output that rsc really gives.
func checkPage(t *testing.T, verdicts *cases.Verdicts, name, page string) string {
	for _, e := range slices.Backward(examplesOf(name, page)) {
		if e.output == nil {
			for _, problem := range e.Judge(verdicts.Findings[e.Name]) {
				t.Errorf("%s: %s", e.where, problem)
			}
			continue
		}
		got := output(t, verdicts, e.Case)
		if got == "\n" {
			t.Errorf("%s: the example has no finding to show", e.where)
		} else if !*update && got != page[e.output[0]:e.output[1]] {
			t.Errorf("%s: the output is stale; to accept this, run `go test ./docs -update`\n%s", e.where, got)
		}
		page = page[:e.output[0]] + got + page[e.output[1]:]
	}
	return page
}

func output(t *testing.T, verdicts *cases.Verdicts, c cases.Case) string {
	folder, _, _ := strings.Cut(c.Name, "/")
	var text strings.Builder
	err := report.TextFindings(&text, verdicts.Findings[c.Name], report.Options{
		Dir: filepath.Join(verdicts.Dir, folder),
		Fixes: func(finding checker.Finding) ([]checker.Fix, string) {
			fixes, err := verdicts.Fixes(t.Context(), c, finding)
			if err != nil {
				t.Fatal(err)
			}
			return fixes, c.Source
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimRight(text.String(), "\n") + "\n"
}

func TestEachRuleShowsItsFindingAndAFix(t *testing.T) {
	if len(docs.Rules()) == 0 {
		t.Fatal("no rules")
	}
	for _, rule := range docs.Rules() {
		examples := examplesOf(rule.Name, rule.Markdown)
		if !strings.Contains(rule.Markdown, "// expect: "+rule.Name+"\n") || len(examples) < 2 || examples[1].Unsafe() {
			t.Errorf("%s needs an example that breaks it, then one that does not", rule.Name)
		}
	}
}

var link = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)

func TestLinksLeadToFiles(t *testing.T) {
	for _, name := range pageNames(t) {
		page, err := os.ReadFile(name)
		if err != nil {
			t.Error(err)
		}
		prose := regexp.MustCompile("`[^`\n]*`").ReplaceAllString(fence.ReplaceAllString(string(page), ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(name), match[1])); err != nil {
				t.Errorf("%s links to %s, which does not exist", name, match[1])
			}
		}
	}
}
