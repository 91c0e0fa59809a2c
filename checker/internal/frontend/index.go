package frontend

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/substitute"
)

// Index describes a program well enough to look its verdicts up. It can be stored as JSON.
type Index struct {
	// Probes is what loading asked of the file system.
	Probes   []disk.Probe
	Sources  []Source
	Problems []Problem
	// Annotated is set if any file has an annotation, which changes how all of them are proven.
	Annotated bool
	// Resolutions is what loading asked of the build.
	Resolutions []Resolution `json:",omitempty"`
	// Changes holds, by path, what the build drops or replaces.
	Changes map[string]substitute.Changes `json:",omitempty"`

	once   sync.Once
	byPath map[tspath.Path]*Source
}

// Source is one file of a program. Its hashes do not depend on where the checkout lies.
type Source struct {
	Path string
	// Imports are indices into the program's Sources.
	Imports []int `json:",omitempty"`
	// Text is the hash of the file's text.
	Text digest.Sum `json:",omitempty"`
	// Outline is the hash of its outline, or of that of an earlier version which other files cannot tell from it.
	Outline digest.Sum `json:",omitempty"`
	// View covers the options, and the outline of every file that this one can see, its own included.
	View digest.Sum `json:",omitempty"`
	// Bodies holds the hashes of the function bodies that the frame of its outline leaves out, and Ranges their places.
	Bodies []digest.Sum `json:",omitempty"`
	Ranges [][2]int     `json:",omitempty"`
	// Heirs covers the View of every file that may hold a subclass of one of this file's classes or interfaces.
	Heirs digest.Sum `json:",omitempty"`
	// Generated marks a file that stands for another in a build.
	Generated bool `json:",omitempty"`
	// Swaps describes its imports that lead elsewhere in the build.
	Swaps []string `json:",omitempty"`
	// Surroundings covers what the analyses take from files that this one need not import, such as their getters.
	Surroundings digest.Sum `json:",omitempty"`
	// Foreign marks a file that sees globals only because of an extra root that it does not import.
	// It must be judged in another program.
	Foreign bool `json:",omitempty"`
	// Code marks a file that is named like a declaration, but holds code.
	Code bool `json:",omitempty"`
	// Skipped lists the JavaScript files and components that it imports.
	Skipped []string `json:",omitempty"`
}

// Source returns nil for a file that is not in the program.
func (x *Index) Source(path string) *Source {
	x.once.Do(func() {
		x.byPath = make(map[tspath.Path]*Source, len(x.Sources))
		for i := range x.Sources {
			x.byPath[canonical(x.Sources[i].Path)] = &x.Sources[i]
		}
	})
	return x.byPath[canonical(path)]
}

// BuiltIn reports whether the file comes from rsc, and is not on disk.
func (s *Source) BuiltIn() bool { return s.Generated || builtIn(s.Path) }

// Texts covers the text of every file that may hold code.
func (x *Index) Texts() digest.Sum {
	hasher := digest.New()
	for _, source := range x.Sources {
		hasher.Add(string(source.Text))
	}
	return hasher.Sum()
}

// Imported returns the paths of the files on disk that some files import, directly or not, and their own.
func (x *Index) Imported(paths []string) []string {
	named := map[*Source]bool{}
	for _, path := range paths {
		named[x.Source(path)] = true
	}
	imports := make(graph, len(x.Sources))
	var roots []int
	for i := range x.Sources {
		if imports[i] = x.Sources[i].Imports; named[&x.Sources[i]] {
			roots = append(roots, i)
		}
	}
	var result []string
	for i, reached := range imports.reach(roots) {
		if reached && !x.Sources[i].BuiltIn() {
			result = append(result, x.Sources[i].Path)
		}
	}
	return result
}

type indexer struct {
	*Program
	files    []*ast.SourceFile
	position map[*ast.SourceFile]int
	imports  graph
	standIns standIns
}

// Index describes the program. Given an earlier version, it keeps what it can of that one's hashes.
func (p *Program) Index(earlier *Version) *Index {
	standIns := p.standIns(earlier)
	for {
		if index := p.indexWith(standIns); !standIns.dropUnsettled(index, earlier) {
			return index
		}
	}
}

func (p *Program) indexWith(standIns standIns) *Index {
	x := indexer{Program: p, files: p.SourceFiles(), position: map[*ast.SourceFile]int{}, standIns: standIns}
	for i, file := range x.files {
		x.position[file] = i
	}
	x.imports = make(graph, len(x.files))
	own := make([]digest.Sum, len(x.files))
	for i := range x.files {
		own[i] = x.describe(i)
	}
	closures := x.imports.closureSums(own)

	// Declarations merge in the program's order, so that is part of what every file sees.
	shared := digest.New()
	shared.Add(string(p.Project.optionsSum()))
	for i, file := range x.files {
		if affectsEveryFile(file) {
			shared.Add(string(closures[i]))
		}
	}
	everywhere := shared.Sum()

	index := &Index{Problems: p.problems(), Resolutions: p.resolutions}
	foreign, heirs := x.foreign(), x.heirs(closures)
	for i, file := range x.files {
		source := Source{Path: file.FileName(), Imports: x.imports[i], Foreign: foreign[i], Generated: p.isGenerated(file), Swaps: p.swaps[file]}
		if parsed := p.parsed(file); !source.BuiltIn() {
			view := []string{x.name(file.FileName()), string(closures[i]), string(everywhere)}
			for _, diagnostic := range p.relevant(p.GetIncludeProcessorDiagnostics(file)) {
				view = append(append(view, headline(diagnostic)), causes(diagnostic)...)
			}
			source.Text, source.View, source.Heirs = parsed.sum, digest.Of(view...), heirs[i]
			source.Outline, source.Bodies, source.Ranges = x.outlineSum(file), parsed.outline.sums, parsed.outline.ranges
			source.Code, source.Skipped = parsed.code != nil, p.skippedImports(file)
		}
		index.Sources = append(index.Sources, source)
	}
	index.Probes = p.loader.recorder.Probes()
	return index
}

func (x *indexer) name(path string) string {
	if path == "" || builtIn(path) {
		return path
	}
	return disk.Relative(x.Project.Dir, path)
}

// describe notes a file's imports, and returns the hash of its outline and of what its imports resolve to.
func (x *indexer) describe(i int) digest.Sum {
	file := x.files[i]
	var lines []string
	link := func(specifier string, target *ast.SourceFile, details ...any) {
		if position, ok := x.position[target]; ok {
			x.imports[i] = append(x.imports[i], position)
			details = append(details, x.name(target.FileName()))
		}
		lines = append(lines, fmt.Sprintln(specifier, details))
	}
	for key, module := range x.GetResolvedModules()[file.Path()] {
		link(key.Name, x.resolved(module.ResolvedFileName), int(key.Mode), x.name(module.ResolvedFileName),
			module.ResolvedUsingTsExtension, module.IsExternalLibraryImport, module.PackageId.Name, x.name(module.AlternateResult))
	}
	for key, types := range x.GetResolvedTypeReferenceDirectives()[file.Path()] {
		link(key.Name, x.resolved(types.ResolvedFileName), int(key.Mode))
	}
	for _, reference := range file.ReferencedFiles {
		link(reference.FileName, x.GetSourceFileFromReference(file, reference))
	}
	slices.Sort(lines)
	slices.Sort(x.imports[i])
	x.imports[i] = slices.Compact(x.imports[i])
	format := x.GetSourceFileMetaData(file.Path())
	// Declarations count as external or not by who wins a race to load them, and no verdict depends on that.
	external := !file.IsDeclarationFile && x.IsSourceFileFromExternalLibrary(file)
	return digest.Of(x.name(file.FileName()), string(x.outlineSum(file)), strings.Join(lines, ""), x.packageSum(file),
		fmt.Sprintln(format.PackageJsonType, int(format.ImpliedNodeFormat), external))
}

func (x *indexer) outlineSum(file *ast.SourceFile) digest.Sum {
	return cmp.Or(x.standIns[file], x.parsed(file).outline.sum)
}

func (x *indexer) resolved(path string) *ast.SourceFile {
	if path == "" {
		return nil
	}
	return x.GetSourceFileForResolvedModule(path)
}

// affectsEveryFile reports whether a file declares something that is seen without importing it.
func affectsEveryFile(file *ast.SourceFile) bool {
	return !ast.IsExternalOrCommonJSModule(file) && !ast.IsJsonSourceFile(file) ||
		len(file.ModuleAugmentations) > 0 || len(file.GlobalExports) > 0 || len(file.LibReferenceDirectives) > 0
}

// heirs returns each file's Source.Heirs. A subclass imports its ancestors, directly or not, unless they are global.
func (x *indexer) heirs(closures []digest.Sum) []digest.Sum {
	var heirs, global []int
	own, all := make([]digest.Sum, len(x.files)), digest.New()
	for i, file := range x.files {
		if x.parsed(file).outline.hasHeir {
			heirs, own[i] = append(heirs, i), closures[i]
			all.Add(string(closures[i]))
		}
		if affectsEveryFile(file) {
			global = append(global, i)
		}
	}
	// Only the imports that lie between an heir and its ancestors count.
	between := make(graph, len(x.files))
	for i, reached := range x.imports.reach(heirs) {
		if reached {
			between[i] = x.imports[i]
		}
	}
	sums, everyHeir := between.reversed().closureSums(own), all.Sum()
	for i, isGlobal := range x.imports.reach(global) {
		if isGlobal {
			sums[i] = everyHeir
		}
	}
	return sums
}

// foreign marks the files whose verdicts could depend on which other extra roots were loaded with them.
func (x *indexer) foreign() []bool {
	foreign := make([]bool, len(x.files))
	if len(x.extra) == 0 {
		return foreign
	}
	// The project's own roots are its listed files and the packages that `types` names.
	own := x.positions(x.Project.parsed.FileNames())
	for from, directives := range x.GetResolvedTypeReferenceDirectives() {
		if x.GetSourceFileByPath(from) == nil {
			for _, types := range directives {
				own = append(own, x.positions([]string{types.ResolvedFileName})...)
			}
		}
	}
	fromProject, fromExtra := x.imports.reach(own), x.imports.reach(x.positions(x.extra))
	importers := x.imports.reversed()
	for i, file := range x.files {
		if fromExtra[i] && !fromProject[i] && affectsEveryFile(file) {
			for j, sees := range importers.reach([]int{i}) {
				foreign[j] = foreign[j] || !sees
			}
		}
	}
	return foreign
}

func (x *indexer) positions(paths []string) []int {
	var result []int
	for _, path := range paths {
		if position, ok := x.position[x.resolved(path)]; ok {
			result = append(result, position)
		}
	}
	return result
}
