package gate

import (
	"maps"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// describe puts the build's options in the checker's terms.
func (g *Gate) describe() *bundler.Build {
	switch foreign := g.host.Foreign; {
	case foreign == nil:
		return g.describeEsbuild()
	case foreign.Serving:
		return nil
	default:
		return &bundler.Build{ID: g.host.ID, Resolve: g.resolve, Dialect: foreign.Dialect.apply, Substitutions: foreign.Substitutions}
	}
}

func (g *Gate) describeEsbuild() *bundler.Build {
	build := &bundler.Build{
		ID:      g.host.ID,
		Dialect: func(path string, _ bundler.Dialect) bundler.Dialect { return g.dialects.Of(path) },
		Substitutions: bundler.Substitutions{
			Define:      defines(g.build),
			DropConsole: g.build.Drop&api.DropConsole != 0,
			DropLabels:  g.build.DropLabels,
		},
	}
	if !g.build.IgnoreAnnotations {
		build.Pure, build.Annotations = g.build.Pure, true
	}
	if g.build.Bundle {
		build.Resolve = g.resolve
	}
	return build
}

// defines adds the one that esbuild makes by itself for browsers.
func defines(build api.BuildOptions) map[string]string {
	const mode = "process.env.NODE_ENV"
	result := map[string]string{}
	maps.Copy(result, build.Define)
	if (build.Platform == api.PlatformDefault || build.Platform == api.PlatformBrowser) && result["process"]+result["process.env"]+result[mode] == "" {
		result[mode] = `"development"`
		if build.MinifySyntax && build.MinifyWhitespace && build.MinifyIdentifiers {
			result[mode] = `"production"`
		}
	}
	return result
}
