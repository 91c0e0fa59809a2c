// Command bench times rsc against the native binaries of tsc and esbuild, and prints the table
// of docs/performance.md. It installs the corpus first, unless that is already there.
//
//	go run ./tools/bench [-rows cold,watch] [-packages zod,rxjs] [-runs 1] [-cpu]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
	"github.com/rsc-verify/rsc/tools/internal/repo"
	"github.com/rsc-verify/rsc/tools/internal/table"
)

// group is some rows of the table that are measured together.
type group struct {
	name    string
	measure func(*bench) error
}

var groups = []group{
	{"cold", (*bench).cold},
	{"cached", (*bench).cached},
	{"build", (*bench).build},
	{"watch", (*bench).watch},
	{"programs", (*bench).programs},
	{"vite", (*bench).vite},
	{"projects", (*bench).projects},
	{"scaling", (*bench).scaling},
	{"large", (*bench).large},
	{"cores", (*bench).cores},
	{"wasm", (*bench).wasm},
}

// bench holds what the measurements share.
type bench struct {
	root, corpus string
	// work is a temporary folder, for the cache and for whatever is written or edited.
	work              string
	rsc, tsc, esbuild string
	packages          []corpus.Package
	// rows names the groups to measure.
	rows []string
	runs int
	// folders holds the projects to check besides the corpus, and edit a place in the first.
	folders []string
	edit    string
	// cpu compares processor time in place of elapsed time.
	cpu   bool
	table *table.Table
	// checked holds what checks has measured, by package.
	checked map[string]map[way]sample
}

func (b *bench) wants(group string) bool { return slices.Contains(b.rows, group) }

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() error {
	var names []string
	for _, g := range groups {
		names = append(names, g.name)
	}
	b := &bench{table: table.New("Work", "rsc", "Against", "Ratio", "Target"), checked: map[string]map[way]sample{}}
	flag.StringVar(&b.corpus, "corpus", corpus.DefaultDir(), "the `folder` that the corpus is installed in")
	flag.StringVar(&b.rsc, "rsc", "", "an rsc `binary` to time, in place of building this checkout's")
	flag.IntVar(&b.runs, "runs", 5, "how many runs each median is taken over")
	flag.BoolVar(&b.cpu, "cpu", false, "compare processor time, which a busy machine disturbs less")
	rows := flag.String("rows", strings.Join(names, ","), "the groups of rows to measure")
	packages := flag.String("packages", "", "the corpus packages to use (default all)")
	folders := flag.String("projects", "", "more `folders` to check, each with a tsconfig.json that tsc accepts")
	flag.StringVar(&b.edit, "edit", "", "a `FILE:LINE` of the first project, after which to add a statement while rsc watches")
	flag.Parse()
	if b.runs < 1 || flag.NArg() > 0 {
		return fmt.Errorf("-runs must be positive, and there are no other arguments")
	}
	b.rows, b.folders = list(*rows), list(*folders)
	for _, name := range b.rows {
		if !slices.Contains(names, name) {
			return fmt.Errorf("no rows are called %q; there are %s", name, strings.Join(names, ", "))
		}
	}
	var err error
	if b.work, err = os.MkdirTemp("", "rsc-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.work) }()
	if err := b.prepare(list(*packages)); err != nil {
		return err
	}
	// What was measured before a failure is still printed.
	defer func() { fmt.Printf("\n%s\n%s\n", b.table, b.method()) }()
	for _, g := range groups {
		if b.wants(g.name) {
			if err := g.measure(b); err != nil {
				return fmt.Errorf("%s: %w", g.name, err)
			}
		}
	}
	return nil
}

func list(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ',' })
}

// prepare installs the corpus, and finds the three binaries.
func (b *bench) prepare(packages []string) (err error) {
	if b.root, err = repo.Root(); err != nil {
		return err
	}
	if b.corpus, err = filepath.Abs(b.corpus); err != nil {
		return err
	}
	if b.packages, err = corpus.List(packages...); err != nil {
		return err
	}
	if err := corpus.Install(b.corpus, b.packages); err != nil {
		return err
	}
	if b.tsc, err = b.native("@typescript/typescript-*/lib/tsc"); err != nil {
		return err
	}
	if b.esbuild, err = b.native("@esbuild/*/bin/esbuild"); err != nil {
		return err
	}
	if b.rsc == "" {
		b.rsc, err = repo.Build(b.work)
	} else {
		b.rsc, err = filepath.Abs(b.rsc)
	}
	return err
}

// native finds a platform's own binary, so that no Node launcher is timed.
func (b *bench) native(pattern string) (string, error) {
	found, _ := filepath.Glob(filepath.Join(b.corpus, "node_modules", pattern))
	if len(found) != 1 {
		return "", fmt.Errorf("expected one %s in %s, but found %d", pattern, b.corpus, len(found))
	}
	return found[0], nil
}

func (b *bench) method() string {
	measure := "Elapsed"
	if b.cpu {
		measure = "Processor"
	}
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == "model name" {
			processor = strings.TrimSpace(value)
		}
	}
	return fmt.Sprintf("%s time, medians of %d. %s, %d cores, %s, %s.", measure, b.runs, processor, runtime.NumCPU(), runtime.GOOS, runtime.Version())
}
