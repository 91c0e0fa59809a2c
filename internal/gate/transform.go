package gate

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/erasure"
	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/textfile"
)

// Bundlers other than esbuild load a module by themselves, and then show it to their plugins. Some skip the modules
// that they have cached, and some know where an import leads only once the build is over. So Transform only erases,
// and Finish verifies the whole graph of modules and gives the findings.

// Foreign describes a build by a bundler other than esbuild.
type Foreign struct {
	bundler.Substitutions
	Dialect Overrides
	// Serving says that nothing is bundled or erased, as in a development server. Files are judged as by `rsc check`.
	Serving bool
}

// Overrides holds the options that a bundler does not take from tsconfig.json. Those that it does are nil.
type Overrides struct{ DefineFields, LegacyDecorators, KeepImports *bool }

func (o Overrides) apply(_ string, own bundler.Dialect) bundler.Dialect {
	or := func(override *bool, value bool) bool { return override == nil && value || override != nil && *override }
	return bundler.Dialect{
		DefineFields:     or(o.DefineFields, own.DefineFields),
		LegacyDecorators: or(o.LegacyDecorators, own.LegacyDecorators),
		KeepImports:      or(o.KeepImports, own.KeepImports),
	}
}

// Transformed is what a foreign bundler is to do with a module.
type Transformed struct {
	// Code replaces the module, and Map is its source map. Both are empty if the module stays as it is.
	Code string `json:"code,omitempty"`
	Map  string `json:"map,omitempty"`
	// Volatile says that an edit to another file may change Code, so the bundler must not cache the module.
	Volatile bool `json:"volatile,omitempty"`
	// Settings lists the files that say whether it is volatile.
	Settings []string `json:"settings,omitempty"`
}

// Transform erases a module. If the code is not the file's text, another plugin has compiled it, and it is left alone.
func (g *Gate) Transform(module api.OnLoadArgs, code string) (result Transformed) {
	role, path := g.classify(module)
	if role == data || role == virtual {
		return result
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	source := g.verify(path, ours, &g.run.held)
	g.run.held.Errors, g.run.held.Warnings = withoutFindings(g.run.held.Errors), nil
	if source == nil {
		return result
	}
	settings, _ := g.settings(path) // verify has read them
	result.Volatile = len(source.Rewrites) > 0 || settings.CheckUnproven
	result.Settings = slices.DeleteFunc(settings.Inputs, func(input string) bool { return !isFile(input) })
	if strings.TrimPrefix(code, "\uFEFF") != source.Text {
		if now, err := os.ReadFile(path); g.options.Once && (err != nil || textfile.Decode(now) != source.Text) {
			g.fail(fmt.Errorf("%s was edited during the build, after rsc had verified it; build again", g.relative(path)), &g.run.held)
		}
		return result
	}
	g.run.erased[path] = source.Rewrites
	if len(source.Rewrites) > 0 {
		erased, err := erasure.Erase(*source, erasure.Options{KeepTypes: true})
		g.fail(err, &g.run.held)
		result.Code, result.Map = erased.Code, source.Map()
	}
	return result
}

// Finish verifies all the modules of a foreign build, and returns their findings.
func (g *Gate) Finish(graph Metafile) api.OnLoadResult {
	g.mu.Lock()
	defer g.mu.Unlock()
	var paths []string
	var unverified []api.Message
	for _, name := range slices.Sorted(maps.Keys(graph.Inputs)) {
		module := ModuleAt(name)
		switch role, path := g.classify(module); {
		case g.isComponent(module):
			paths = append(paths, path)
		case role == virtual && !declaration.MatchString(path):
			unverified = append(unverified, g.warnOfVirtual(path)...)
		case role == ours, role == theirs:
			paths = append(paths, path)
		}
	}
	result := &g.run.held
	// The second round is for the imports that have led elsewhere than the bundler said that they would.
	for range 2 {
		for _, path := range paths {
			g.verify(path, ours, result)
		}
		if !g.wasMisled(graph) {
			break
		}
	}
	result.Errors, result.Warnings = withoutFindings(result.Errors), unverified
	for _, path := range slices.Sorted(maps.Keys(g.run.verdicts)) {
		addFindings(result, g.run.verdicts[path].Findings)
	}
	g.confirmImporters(graph, result)
	if !g.host.Foreign.Serving {
		for _, path := range slices.Compact(paths) {
			g.confirmErasure(path, result)
		}
	}
	return *result
}

// confirmErasure reports a module whose code in the bundle does not fit its verdict.
func (g *Gate) confirmErasure(path string, result *api.OnLoadResult) {
	switch applied, erased := g.run.erased[path]; {
	case g.run.verdicts[path] == nil:
	case !erased:
		addUnchecked(result, g.run.verdicts[path].Findings)
	case !slices.Equal(applied, g.run.verdicts[path].Rewrites):
		result.Errors = append(result.Errors, api.Message{
			Text:  fmt.Sprintf("A plugin replaces an import, which changes what rsc has already erased from %q", g.relative(path)),
			Notes: []api.Note{{Text: "Replace the module with an alias, which rsc sees in time, or set `erase: false`."}},
		})
	}
}

// ModuleAt takes apart the name that a foreign bundler gives a module: a path, and perhaps a query.
func ModuleAt(name string) api.OnLoadArgs {
	name = strings.TrimPrefix(name, "\x00") // Rollup's mark of a module that a plugin makes
	if at := strings.IndexByte(name, '?'); at >= 0 && !isFile(name) {
		return api.OnLoadArgs{Namespace: "file", Path: name[:at], Suffix: name[at:]}
	}
	return api.OnLoadArgs{Namespace: "file", Path: name}
}

// FindingOf returns the finding that a message tells of, if it does.
func FindingOf(message api.Message) (checker.Finding, bool) {
	finding, ok := message.Detail.(checker.Finding)
	return finding, ok
}

func withoutFindings(messages []api.Message) []api.Message {
	return slices.DeleteFunc(messages, func(message api.Message) bool {
		_, isFinding := FindingOf(message)
		return isFinding
	})
}
