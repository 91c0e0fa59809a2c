package compat

import (
	"cmp"
	"slices"

	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// es5Library is what the targets ES3 and ES5 load when `lib` is not given.
var es5Library = []string{"lib.es5.d.ts", "lib.dom.d.ts", "lib.webworker.importscripts.d.ts", "lib.scripthost.d.ts"}

// translate spells out a version's defaults, and replaces the options that TypeScript 7 refuses.
func translate(version Version, dir string, o *core.CompilerOptions, removed map[string]bool) {
	if removed["target=es3"] {
		o.Target = core.ScriptTargetES5
	}
	if removed["module=none"] {
		o.Module = core.ModuleKindCommonJS
	}
	if version.before(6, 0) {
		defaultChecks(version, o)
		defaultEnvironment(version, dir, o)
	}
	replaceTarget(o)
	replaceResolution(version, o)
	replaceBaseURL(o)
	// These shape only tsc's output, or can no longer be turned off.
	o.OutFile, o.DownlevelIteration, o.AlwaysStrict = "", core.TSUnknown, core.TSUnknown
	o.ESModuleInterop, o.AllowSyntheticDefaultImports = core.TSUnknown, core.TSUnknown
}

func defaultChecks(version Version, o *core.CompilerOptions) {
	o.Strict = cmp.Or(o.Strict, core.TSFalse)
	o.NoUncheckedSideEffectImports = cmp.Or(o.NoUncheckedSideEffectImports, core.TSFalse)
	if version.before(5, 6) {
		o.StrictBuiltinIteratorReturn = cmp.Or(o.StrictBuiltinIteratorReturn, core.TSFalse)
	}
	if version.before(5, 0) {
		o.ForceConsistentCasingInFileNames = cmp.Or(o.ForceConsistentCasingInFileNames, core.TSFalse)
	}
	if version.before(4, 4) {
		o.UseUnknownInCatchVariables = cmp.Or(o.UseUnknownInCatchVariables, core.TSFalse)
	}
}

// defaultEnvironment chooses the globals, the library and the kind of module.
func defaultEnvironment(version Version, dir string, o *core.CompilerOptions) {
	if o.Types == nil {
		o.Types = []string{"*"}
	} else if o.TypeRoots != nil && version.before(5, 1) {
		// What `types` names was looked for in node_modules too, whatever `typeRoots` said.
		for dir := range ancestors(dir) {
			o.TypeRoots = append(slices.Clip(o.TypeRoots), disk.Join(dir, "node_modules"), disk.Join(dir, "node_modules/@types"))
		}
	}
	if !version.before(4, 5) {
		o.LibReplacement = cmp.Or(o.LibReplacement, core.TSTrue)
	}
	o.Target = cmp.Or(o.Target, nodeTargets[o.Module])
	// The default was ES5, but Target stays unset: esbuild then defines class fields, and proofs must expect that.
	if o.Target <= core.ScriptTargetES5 {
		defaultToES5Library(o)
		if o.ModuleResolution != core.ModuleResolutionKindBundler {
			o.Module = cmp.Or(o.Module, core.ModuleKindCommonJS)
		}
	}
	if o.Module == core.ModuleKindCommonJS {
		o.ModuleResolution = cmp.Or(o.ModuleResolution, core.ModuleResolutionKindNode10)
	}
}

// nodeTargets holds the targets that some values of `module` imply.
var nodeTargets = map[core.ModuleKind]core.ScriptTarget{
	core.ModuleKindNode16:   core.ScriptTargetES2022,
	core.ModuleKindNode18:   core.ScriptTargetES2022,
	core.ModuleKindNode20:   core.ScriptTargetES2023,
	core.ModuleKindNodeNext: core.ScriptTargetESNext,
}

func defaultToES5Library(o *core.CompilerOptions) {
	if o.Lib == nil && !o.NoLib.IsTrue() {
		o.Lib = es5Library
	}
}

func replaceTarget(o *core.CompilerOptions) {
	if o.Target == core.ScriptTargetES5 {
		defaultToES5Library(o)
		o.Module, o.Target = o.GetEmitModuleKind(), core.ScriptTargetES2015
	}
	switch o.Module {
	case core.ModuleKindAMD, core.ModuleKindUMD:
		o.Module = core.ModuleKindCommonJS
	case core.ModuleKindSystem:
		o.Module = core.ModuleKindESNext
	}
}

func replaceResolution(version Version, o *core.CompilerOptions) {
	switch o.ModuleResolution {
	case core.ModuleResolutionKindNode10:
		// It is a bundler's resolution, blind to `exports` and `imports`.
		o.ModuleResolution = core.ModuleResolutionKindBundler
		o.ResolvePackageJsonExports, o.ResolvePackageJsonImports = core.TSFalse, core.TSFalse
		if version.before(6, 0) {
			o.ResolveJsonModule = cmp.Or(o.ResolveJsonModule, core.TSFalse)
		}
	case core.ModuleResolutionKindClassic:
		// No bundler looks for `import "a"` in the folders above a file, so the default is closer to what will run.
		o.ModuleResolution = core.ModuleResolutionKindUnknown
	}
}

// replaceBaseURL turns {"baseUrl": "src"} into {"paths": {"*": ["./src/*"]}}.
func replaceBaseURL(o *core.CompilerOptions) {
	if o.BaseUrl == "" {
		return
	}
	paths := emptyLike(o.Paths)
	for pattern, targets := range o.Paths.Entries() {
		targets = slices.Clone(targets)
		for i, target := range targets {
			if !tspath.PathIsRelative(target) && !tspath.PathIsAbsolute(target) {
				targets[i] = "./" + target
			}
		}
		paths.Set(pattern, targets)
	}
	paths.Set("*", append(paths.GetOrZero("*"), "./*"))
	o.Paths, o.PathsBasePath, o.BaseUrl = paths, o.BaseUrl, ""
}

// emptyLike makes a value of a generic type of typescript-go's, which has no alias to name it by.
func emptyLike[T any](*T) *T { return new(T) }

// lacksInterop reports whether `import * as f` gives a module's `export =` itself, which can then be called.
func lacksInterop(version Version, o *core.CompilerOptions) bool {
	if !o.ESModuleInterop.IsUnknown() {
		return o.ESModuleInterop.IsFalse()
	}
	_, forNode := nodeTargets[o.Module]
	return version.before(6, 0) && !forNode && o.Module != core.ModuleKindPreserve
}
