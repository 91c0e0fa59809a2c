package checker

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// slot is «a¦b¦c» in a template under testdata: a place where an edit chooses another alternative.
var slot = regexp.MustCompile(`(?s)«(.*?)»`)

// editable is a file with slots. It does not exist while its text is blank.
type editable struct {
	template string
	choices  []int
}

func (e editable) text() string {
	i := -1
	return slot.ReplaceAllStringFunc(e.template, func(match string) string {
		i++
		alternatives := strings.Split(slot.FindStringSubmatch(match)[1], "¦")
		return alternatives[e.choices[i]%len(alternatives)]
	})
}

func (p tree) save(name string, file editable) {
	if text := file.text(); strings.TrimSpace(text) != "" {
		p.write(name, text)
	} else {
		must(p.t, os.RemoveAll(p.path(name)))
	}
}

// watches reports whether a watcher of the report's inputs notices a change to a file.
func watches(report *Report, path string, existed bool) bool {
	return slices.Contains(report.Inputs, path) || !existed && slices.Contains(report.InputFolders, filepath.Dir(path))
}

func TestWatchCachedAndColdRunsAgreeAfterRandomEdits(t *testing.T) {
	p := newTree(t, "-- node_modules/core -> ../core --\n-- app/node_modules/shapes -> ../../shapes --\n")
	p.editAtRandom("testdata/workspace.txtar", 200, "bounds", "cast", "refinement", "type")
}

func TestRunsAgreeAfterRandomEditsOfAClosedWorld(t *testing.T) {
	newTree(t, "").editAtRandom("testdata/closed.txtar", 120, "bounds", "narrowing")
}

// editAtRandom holds each kind of run against a cold one. The edits must lead to findings of the wanted rules.
func (p tree) editAtRandom(template string, edits int, wanted ...string) {
	t := p.t
	archive, err := txtar.ParseFile(template)
	must(t, err)
	type place struct {
		file string
		slot int
	}
	var places []place
	files := map[string]editable{}
	for _, file := range archive.Files {
		files[file.Name] = editable{string(file.Data), make([]int, len(slot.FindAllIndex(file.Data, -1)))}
		for i := range files[file.Name].choices {
			places = append(places, place{file.Name, i})
		}
		p.save(file.Name, files[file.Name])
	}
	once := func(options Options) *Report {
		options.Dir = p.dir
		session, err := Open(options)
		must(t, err)
		defer func() { must(t, session.Close()) }()
		return p.check(session)
	}

	// Only the cached runs use the disk, so that they cannot lean on the others' work.
	watch := p.open(Options{Detail: true, NoCache: true})
	previous := p.check(watch)
	p.expect(previous)
	random, rules, changes := rand.New(rand.NewPCG(1, 2)), map[string]bool{}, 0
	for step := range edits {
		edit := places[random.IntN(len(places))]
		file := files[edit.file]
		existed := strings.TrimSpace(file.text()) != ""
		file.choices[edit.slot]++
		p.save(edit.file, file)

		cold := once(Options{Detail: true, NoCache: true, Workers: 1})
		watch.Refresh()
		for name, got := range map[string]*Report{"watch": p.check(watch), "cached": once(Options{Detail: true})} {
			if !reflect.DeepEqual(got, cold) {
				t.Fatalf("after edit %d, of %+v, the %s run found\n%+v\nand the cold run\n%+v", step, edit, name, findings(got), findings(cold))
			}
		}
		if !reflect.DeepEqual(findings(cold), findings(previous)) {
			if changes++; !watches(previous, p.path(edit.file), existed) {
				t.Fatalf("edit %d changed the findings, but %s was not watched", step, edit.file)
			}
		}
		for _, finding := range findings(cold) {
			rules[finding.Rule] = true
		}
		previous = cold
	}
	t.Logf("%d of %d edits changed the findings", changes, edits)
	if changes < edits/4 || slices.ContainsFunc(wanted, func(rule string) bool { return !rules[rule] }) {
		t.Errorf("the edits are too tame: %d changed the findings, of the rules %v", changes, slices.Sorted(maps.Keys(rules)))
	}
}
