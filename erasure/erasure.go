// Package erasure turns verified TypeScript into the code that is bundled.
//
// It applies a verdict's rewrites, which move nothing to another line. The types are esbuild's to remove:
// here, or with Options.KeepTypes in the build itself. A module whose meaning depends on its tsconfig.json
// or on other modules, such as one with decorators, always stays TypeScript.
package erasure

import (
	"fmt"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

// Source is a file and its verdict.
type Source struct {
	// Path names the file. Its extension says whether the text may hold JSX.
	Path string
	// Text is checker.Session.Text, and Rewrites is checker.File.Rewrites.
	Text     string
	Rewrites []checker.Rewrite
}

// Options holds the settings that erasure depends on.
type Options struct {
	// VerbatimImports is tsconfig.json's verbatimModuleSyntax: an import stays unless it says `type`.
	VerbatimImports bool
	// AssignFields is the opposite of tsconfig.json's useDefineForClassFields.
	AssignFields bool
	// KeepTypes applies the rewrites and leaves the types to the bundler.
	KeepTypes bool
	// SourceMap appends an inline source map, unless the code is the text unchanged.
	SourceMap bool
}

// Module is the code to bundle.
type Module struct {
	Code string
	// TypeScript says that the code still has its types, and must be compiled under the file's tsconfig.json.
	TypeScript bool
}

// Erase returns a file's code. It fails only if the rewrites do not fit the text.
func Erase(source Source, options Options) (Module, error) {
	code, err := apply(source.Text, source.Rewrites)
	if err != nil {
		return Module{}, fmt.Errorf("%s: %w", source.Path, err)
	}
	if options.SourceMap && code != source.Text {
		code += sourceMapComment(source)
	}
	if !options.KeepTypes {
		if plain, ok := compile(source.Path, code, options); ok {
			return Module{Code: plain}, nil
		}
	}
	return Module{Code: code, TypeScript: true}, nil
}

func apply(text string, rewrites []checker.Rewrite) (string, error) {
	if len(rewrites) == 0 {
		return text, nil
	}
	var code strings.Builder
	done := 0
	for _, r := range rewrites {
		if r.Start < done || r.End < r.Start || r.End > len(text) {
			return "", fmt.Errorf("the rewrite of bytes %d to %d is out of order, or is for another text", r.Start, r.End)
		}
		code.WriteString(text[done:r.Start])
		code.WriteString(r.Text)
		done = r.End
	}
	code.WriteString(text[done:])
	return code.String(), nil
}
