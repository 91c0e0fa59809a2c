package gate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/probe"
)

// Metafile is as much of esbuild's as the gate reads. Other bundlers' graphs of modules are put in the same form.
type Metafile struct {
	Inputs  map[string]Input
	Outputs map[string]struct{ Imports []Imported }
}

// Input is a module of a finished build.
type Input struct {
	Bytes   int64
	Format  string
	With    map[string]string
	Imports []Imported
}

// Imported is where an import has led. Original is its specifier, unless it is external.
type Imported struct {
	Path, Original string
	Kind           bundler.Kind
	With           map[string]string
	External       bool
}

// outcome says where the imports of a finished build have led.
type outcome struct {
	// taken holds the imports with no attributes. That of an elided one is nil.
	taken map[bundler.Import]*probe.Resolution
	// renamed holds the importers with an external import whose specifier is lost.
	renamed map[string]bool
}

func (g *Gate) outcomeOf(metafile Metafile) *outcome {
	// The inputs list an elided import as external too.
	external := map[string]bool{}
	for _, output := range metafile.Outputs {
		for _, imported := range output.Imports {
			external[imported.Path] = external[imported.Path] || imported.External
		}
	}
	expected := map[string]bool{}
	for request, answer := range g.run.answers {
		expected[request.Importer] = expected[request.Importer] || answer.External
	}
	o := &outcome{taken: map[bundler.Import]*probe.Resolution{}, renamed: map[string]bool{}}
	for name, input := range metafile.Inputs {
		// The script of a component is a module of its own, with a query.
		importer := g.abs(name)
		if whole := ModuleAt(importer); g.isComponent(whole) {
			importer = whole.Path
		}
		expectsExternal, asked := expected[importer]
		for _, imported := range input.Imports {
			request := bundler.Import{Importer: importer, Specifier: imported.Original, Kind: imported.Kind}
			switch {
			case len(imported.With) > 0:
			case !imported.External:
				o.taken[request] = &probe.Resolution{Path: g.abs(imported.Path), Namespace: "file"}
			case external[imported.Path]:
				request.Specifier = imported.Path
				o.taken[request] = &probe.Resolution{External: true}
				// JSX imports its runtime without naming it.
				if asked && g.host.Foreign == nil && !expectsExternal && !strings.Contains(imported.Path, "/jsx-") {
					text, _ := g.session.Text(importer)
					o.renamed[importer] = o.renamed[importer] || !strings.Contains(text, imported.Path)
				}
			default:
				if request.Specifier = imported.Path; o.taken[request] == nil {
					o.taken[request] = nil
				}
			}
		}
	}
	return o
}

// answer returns where an import has led, or what was believed if the build does not show that.
func (o *outcome) answer(request bundler.Import, believed probe.Resolution) probe.Resolution {
	switch taken, listed := o.taken[request]; {
	case taken != nil && (!taken.External || believed != probe.Resolution{}):
		return *taken
	case !listed && request.Attributes == "" && o.renamed[request.Importer]:
		return probe.Resolution{External: true}
	}
	return believed
}

// wasMisled reports whether an import has led elsewhere than the checker was told. If so, the verdicts are dropped,
// and the session is left to ask again.
func (g *Gate) wasMisled(metafile Metafile) bool {
	if len(g.run.answers) == 0 || g.run.finished != nil {
		return false
	}
	g.run.finished = g.outcomeOf(metafile)
	if !slices.ContainsFunc(slices.Collect(maps.Keys(g.run.answers)), func(request bundler.Import) bool {
		return !g.same(g.run.answers[request], g.run.finished.answer(request, g.run.answers[request]))
	}) {
		return false
	}
	g.run.verdicts = map[string]*checker.File{}
	g.session.Refresh()
	return true
}

// confirmResolutions checks the loaded files again if the checker was misled.
func (g *Gate) confirmResolutions(metafile Metafile, result *api.OnLoadResult) {
	old := g.run.verdicts
	if !g.wasMisled(metafile) {
		return
	}
	var again api.OnLoadResult
	for _, path := range slices.Sorted(maps.Keys(g.run.loaded)) {
		if old[path] == nil {
			continue
		}
		g.verify(path, ours, &again)
		if now := g.run.verdicts[path]; len(again.Errors) == 0 && now != nil && !slices.Equal(now.Rewrites, old[path].Rewrites) {
			text := fmt.Sprintf("A plugin now resolves an import otherwise, which changes what rsc erases from %q. Build again.", g.relative(path))
			again.Errors = []api.Message{{Text: text}}
		}
	}
	result.Errors = append(result.Errors, again.Errors...)
}
