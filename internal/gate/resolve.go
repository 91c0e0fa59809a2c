package gate

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/probe"
)

// There are two ways to learn where an import leads. A small build of our own answers for all imports at once,
// but knows only the options. The running build knows its plugins too, but reads every directory anew for each
// import, which takes many times as long as bundling.
//
// So an import that the plugins left alone in the last build is guessed to be left alone again. The guess is
// tested when it matters: before the build fails, and against the metafile of one that passes.
// A foreign bundler is asked about every import.

// Resolver asks a running build, with all its plugins.
type Resolver func(imports []bundler.Import) ([]probe.Resolution, error)

// resolutions is what one build has learnt of its imports.
type resolutions struct {
	// answers holds all that the checker was told, and guessed lists those that the running build was not asked for.
	answers map[bundler.Import]probe.Resolution
	guessed []bundler.Import
	// distrusted stops the guessing.
	distrusted bool
	// finished is set once the build is over, when only its metafile can answer.
	finished *outcome
	// unresolved is the reason for which there were no answers, if there is one.
	unresolved error
}

// resolve finds the modules of imports. The checker calls it, one call at a time, while the mutex is held.
func (g *Gate) resolve(imports []bundler.Import, earlier map[bundler.Import]bundler.Module) []bundler.Module {
	var answers []probe.Resolution
	var err error
	if g.host.Foreign == nil {
		answers, err = probe.Resolve(g.build, imports)
	} else {
		answers, earlier = make([]probe.Resolution, len(imports)), nil
	}
	if err == nil && g.host.Resolve != nil {
		err = g.consultHost(imports, answers, earlier)
	}
	modules := slices.Repeat([]bundler.Module{{Opaque: true}}, len(imports))
	if err != nil {
		g.run.unresolved = fmt.Errorf("cannot tell which modules the build takes: %w", err)
		return modules
	}
	known := map[probe.Resolution]bundler.Module{}
	for i, answer := range answers {
		if _, ok := known[answer]; !ok {
			known[answer] = g.module(answer)
		}
		modules[i] = known[answer]
	}
	return modules
}

// consultHost corrects the answers that the options gave, but for those that it guesses to be right.
func (g *Gate) consultHost(imports []bundler.Import, answers []probe.Resolution, earlier map[bundler.Import]bundler.Module) error {
	var questions []bundler.Import
	var places []int
	for i, request := range imports {
		switch last, ok := earlier[request]; {
		case g.run.finished != nil:
			answers[i] = g.run.finished.answer(request, cmp.Or(g.run.answers[request], answers[i]))
		case ok && !g.run.distrusted && last == g.module(answers[i]):
			g.run.answers[request], g.run.guessed = answers[i], append(g.run.guessed, request)
		default:
			questions, places = append(questions, request), append(places, i)
		}
	}
	if len(questions) == 0 {
		return nil
	}
	replies, err := g.host.Resolve(questions)
	for i, reply := range replies {
		if g.host.HasPlugins && reply.Path != answers[places[i]].Path {
			g.dialects.ResolvedByPlugin(reply.Path)
		}
		answers[places[i]], g.run.answers[questions[i]] = reply, reply
	}
	return err
}

// guessedWrong tests this build's guesses. If one is wrong, the session is left to ask again.
func (g *Gate) guessedWrong() bool {
	guessed := g.run.guessed
	if g.run.guessed = nil; len(guessed) == 0 || g.run.finished != nil {
		return false
	}
	replies, err := g.host.Resolve(guessed)
	if err == nil && slices.EqualFunc(guessed, replies, func(request bundler.Import, reply probe.Resolution) bool {
		return g.same(g.run.answers[request], reply)
	}) {
		return false
	}
	g.run.distrusted = true
	g.session.Refresh()
	return true
}

func (g *Gate) same(a, b probe.Resolution) bool { return a == b || g.module(a) == g.module(b) }

func (g *Gate) module(r probe.Resolution) bundler.Module {
	switch {
	case r == probe.Resolution{}:
		return bundler.Module{}
	// Which of an installed package's builds is taken depends on the rest of the bundle, and changes no proof.
	case strings.Contains(filepath.ToSlash(r.Path), "/node_modules/") && !typeScript.MatchString(r.Path) && filepath.Ext(r.Path) != ".json",
		r.External, r.Namespace != "file", r.Suffix != "", !isFile(r.Path):
		return bundler.Module{Opaque: true}
	}
	switch loader := g.loaderFor(r.Path); loader {
	case api.LoaderText, api.LoaderBase64, api.LoaderDataURL, api.LoaderFile:
		return bundler.Module{Data: bundler.Text}
	case api.LoaderBinary:
		return bundler.Module{Data: bundler.Bytes}
	default:
		if !compiles(loader) && loader != api.LoaderJSON {
			return bundler.Module{Opaque: true}
		}
	}
	return bundler.Module{Path: r.Path}
}
