// Corpus runs rsc over real npm packages, unannotated, with their entry points public, and prints how much of each is proven.
//
//	go run ./tools/corpus [-dir DIR] [-rsc BINARY] [-sample N] [-seed N] [PACKAGE...]
//
// With -sample it also prints that many unproven sites, drawn at random, with the source around them.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rsc-verify/rsc/tools/internal/corpus"
	"github.com/rsc-verify/rsc/tools/internal/repo"
)

var (
	dir        = flag.String("dir", corpus.DefaultDir(), "where the corpus is installed")
	binary     = flag.String("rsc", "", "the rsc to run, instead of one built from this checkout")
	sampleSize = flag.Int("sample", 0, "how many unproven sites to print")
	seed       = flag.Uint64("seed", 1, "the sample's seed")
	context    = flag.Int("context", 15, "how many lines to print before each site of the sample")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "corpus:", err)
		os.Exit(1)
	}
}

func run() (err error) {
	packages, err := corpus.List(flag.Args()...)
	if err != nil {
		return err
	}
	if err := corpus.Install(*dir, packages); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "rsc-corpus-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	rsc, err := filepath.Abs(*binary)
	if *binary == "" {
		rsc, err = repo.Build(scratch)
	}
	if err != nil {
		return err
	}
	var results []result
	for _, p := range packages {
		project, err := p.Closed(*dir, rsc)
		if err != nil {
			return err
		}
		report, err := repo.Check(rsc, project)
		if err != nil {
			return err
		}
		results = append(results, result{p, report})
	}
	fmt.Print(summary(results))
	for i, s := range draw(results, *sampleSize, *seed) {
		source, err := os.ReadFile(filepath.Join(s.Project(*dir), s.File))
		if err != nil {
			return err
		}
		fmt.Printf("\n### %d. %s %s:%d:%d, %s\n\n%s\n\n```ts\n%s```\n", i+1, s.Name, s.File, s.Line, s.Column, s.Rule, s.Message, excerpt(string(source), s.Line, *context))
	}
	return nil
}
