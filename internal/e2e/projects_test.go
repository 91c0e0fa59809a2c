package e2e

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// TestProjects builds each project under testdata/builds, whose README describes the format.
func TestProjects(t *testing.T) {
	builds := os.DirFS(filepath.Join(root, "testdata", "builds"))
	err := fs.WalkDir(builds, ".", func(path string, _ fs.DirEntry, err error) error {
		name, ok := strings.CutSuffix(path, ".txtar")
		if err != nil || !ok {
			return err
		}
		text, err := fs.ReadFile(builds, path)
		t.Run(name, func(t *testing.T) { buildProject(t, txtar.Parse(text)) })
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

var projectKey = regexp.MustCompile(`(?m)^(args|link|prints|stops): ?(.*)$`)

func buildProject(t *testing.T, archive *txtar.Archive) {
	t.Helper()
	keys := map[string]string{}
	for _, match := range projectKey.FindAllStringSubmatch(string(archive.Comment), -1) {
		keys[match[1]] = match[2]
	}
	p := emptyProject(t)
	for _, file := range archive.Files {
		p.write(files{file.Name: string(file.Data)})
	}
	if name, target, ok := strings.Cut(keys["link"], " "); ok {
		p.link(name, target)
	}
	bundle := "out/bundle.cjs"
	if strings.Contains(keys["args"], "--format=esm") {
		bundle = "out/bundle.mjs"
	}

	var messages bytes.Buffer
	build := p.command(rsc, slices.Concat([]string{"build"}, words(keys["args"]), []string{"--bundle", "--no-cache", "--outfile=" + bundle})...)
	build.Stderr = &messages
	failure := build.Run()
	stops, mayStop := keys["stops"]
	prints, mayPass := keys["prints"]
	switch {
	case failure != nil && mayStop:
		output{t: t, stderr: messages.String()}.has(stops)
		p.mustLack(bundle)
	case failure != nil:
		t.Errorf("the build failed: %v\n%s", failure, &messages)
	case !mayPass:
		t.Errorf("the build passed\n%s", &messages)
	default:
		if got := strings.ReplaceAll(strings.TrimSpace(p.run(0, "node", bundle).stdout), "\n", `\n`); got != prints {
			t.Errorf("the bundle prints %q, want %q", got, prints)
		}
	}
}

var (
	word   = regexp.MustCompile(`(?:'[^']*'|"[^"]*"|\S)+`)
	quoted = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)
)

// words splits a command line at the spaces that are not within quotes, and removes the quotes.
func words(line string) []string {
	result := word.FindAllString(line, -1)
	for i := range result {
		result[i] = quoted.ReplaceAllString(result[i], "$1$2")
	}
	return result
}
