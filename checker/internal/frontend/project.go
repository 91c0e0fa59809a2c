package frontend

import (
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/osvfs"
	"github.com/microsoft/typescript-go/rsc/tsoptions"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/compat"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/internal/bundler"
)

// ConfigName is the name under which a project is looked for.
const ConfigName = "tsconfig.json"

// Project is a parsed tsconfig.json.
type Project struct {
	// Path is empty for the project of files that have no tsconfig.json.
	Path string
	// Dir is what stored paths are relative to.
	Dir string
	// Probes is what parsing asked of the file system.
	Probes []disk.Probe
	// Contracts holds the files that rsc.yaml names. supplied holds the copies of the project that have some.
	Contracts []ContractFile
	supplied  *disk.Memo[string, *Project]

	// parsed has its options in the terms of TypeScript 7, whichever compiler they were written for.
	parsed   *tsoptions.ParsedCommandLine
	compiler compat.Compiler
	// dialect, if set, overrides the options. variants holds the copies of the project that have one.
	dialect  *bundler.Dialect
	variants *disk.Memo[bundler.Dialect, *Project]
	// Family returns the projects that this one references, directly or not, and then itself.
	Family func() []*Project
	// Sum covers all that the family's configuration says, the lists of files included.
	Sum func() digest.Sum
	// Watched returns the family's configuration files, and the folders in which it looks for sources.
	Watched func() (files, folders []string)
}

// Projects parses each tsconfig.json of a snapshot once. It is safe for concurrent use.
type Projects struct {
	snapshot *disk.Snapshot
	parsed   disk.Memo[string, *Project]
	// Loose is the project of files that have no tsconfig.json.
	Loose *Project
}

// NewProjects returns the projects of a snapshot. Loose files are named relative to dir.
func NewProjects(snapshot *disk.Snapshot, dir string) *Projects {
	projects := &Projects{snapshot: snapshot}
	projects.Loose = projects.complete(&Project{Dir: dir, parsed: tsoptions.NewParsedCommandLine(&core.CompilerOptions{
		Strict:                     core.TSTrue,
		Target:                     core.ScriptTargetESNext,
		Module:                     core.ModuleKindPreserve,
		ModuleResolution:           core.ModuleResolutionKindBundler,
		ModuleDetection:            core.ModuleDetectionKindForce,
		Jsx:                        core.JsxEmitPreserve,
		AllowImportingTsExtensions: core.TSTrue,
		SkipLibCheck:               core.TSTrue,
	}, nil, comparePaths(dir))})
	return projects
}

// At returns the project that a file configures.
func (ps *Projects) At(path string) (*Project, error) {
	if err := ps.snapshot.Read(path).Err; err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return ps.parsed.Get(path, func() *Project {
		recorder, dir := ps.snapshot.Record(), disk.Parent(path)
		// The only errors that come apart from the result are those of reading.
		parsed, _ := tsoptions.GetParsedCommandLineOfConfigFile(path, nil, nil, newHost(dir, withScripts{recorder}, compat.Compiler{}), nil)
		compiler := compat.Adapt(recorder, dir, parsed)
		return ps.complete(&Project{Path: path, Dir: dir, Probes: recorder.Probes(), parsed: parsed, compiler: compiler})
	}), nil
}

func (ps *Projects) complete(project *Project) *Project {
	project.Family = sync.OnceValue(func() []*Project { return ps.family(project, map[*Project]bool{}) })
	project.variants, project.supplied = &disk.Memo[bundler.Dialect, *Project]{}, &disk.Memo[string, *Project]{}
	project.Watched = sync.OnceValues(project.watched)
	project.Sum = sync.OnceValue(func() digest.Sum {
		hasher := digest.New()
		for _, member := range project.Family() {
			hasher.Add(member.Path, member.Dir, member.compiler.ID(), string(digest.Of(member.parsed.FileNames()...)))
			for _, probe := range member.Probes {
				if probe.Question == disk.Contents {
					hasher.Add(probe.Path, probe.Answer)
				}
			}
		}
		return hasher.Sum()
	})
	return project
}

func (ps *Projects) family(project *Project, seen map[*Project]bool) []*Project {
	seen[project] = true
	var family []*Project
	for _, path := range project.parsed.ResolvedProjectReferencePaths() {
		// Loading the program reports a reference that cannot be read.
		if referenced, err := ps.At(path); err == nil && !seen[referenced] {
			family = append(family, ps.family(referenced, seen)...)
		}
	}
	return append(family, project)
}

// Lists reports whether `files` or `include` names the file.
func (p *Project) Lists(path string) bool {
	_, listed := p.parsed.FileNamesByPath()[canonical(path)]
	return listed
}

// ListsBelow reports whether the project lists a file in or below a folder.
func (p *Project) ListsBelow(folder string) bool {
	return slices.ContainsFunc(p.parsed.FileNames(), func(path string) bool {
		_, inside := disk.Below(folder, path)
		return inside
	})
}

// Empty reports whether the project lists no file, as one does that only holds references.
func (p *Project) Empty() bool { return len(p.parsed.FileNames()) == 0 }

func (p *Project) watched() (files, folders []string) {
	for _, member := range p.Family() {
		memberFiles, memberFolders := disk.Watched(member.Probes)
		files = slices.Concat(files, memberFiles, member.parsed.ResolvedProjectReferencePaths())
		folders = append(folders, memberFolders...)
	}
	return files, folders
}

// commandLine is the project as rsc checks it, with further root files.
func (p *Project) commandLine(extra []string) *tsoptions.ParsedCommandLine {
	options := p.parsed.CompilerOptions().Clone()
	options.StrictNullChecks = core.TSTrue
	options.NoEmit = core.TSTrue
	options.NoCheck = core.TSFalse
	options.TraceResolution = core.TSFalse
	options.AllowArbitraryExtensions = core.TSTrue // for the stubs of components
	p.applyDialect(options)
	line := tsoptions.NewParsedCommandLine(options, slices.Concat(p.parsed.FileNames(), extra), comparePaths(p.Dir))
	line.ParsedConfig.ProjectReferences = p.parsed.ProjectReferences()
	line.ConfigFile, line.Errors, line.Raw = p.parsed.ConfigFile, p.parsed.Errors, p.parsed.Raw
	return line
}

// optionsSum covers the compiler options of the family, wherever the checkout lies.
func (p *Project) optionsSum() digest.Sum {
	hasher := digest.New()
	hasher.Add(p.dialectName(), string(p.contractsSum()))
	for _, member := range p.Family() {
		options := member.parsed.CompilerOptions().Clone()
		// Resolutions are hashed one by one, so an edit to `paths` that changes none changes nothing.
		options.Paths = nil
		var tree any
		text, err := json.Marshal(options)
		if err == nil {
			err = json.Unmarshal(text, &tree)
		}
		if err != nil {
			return p.Sum()
		}
		// fmt prints a map in the order of its keys.
		hasher.Add(fmt.Sprintf("%#v", p.relativized(tree)), member.compiler.ID(), fmt.Sprint(member.lacksBase()))
	}
	return hasher.Sum()
}

func (p *Project) relativized(tree any) any {
	switch tree := tree.(type) {
	case string:
		if tspath.IsRootedDiskPath(tree) {
			return disk.Relative(p.Dir, tree)
		}
	case []any:
		for i := range tree {
			tree[i] = p.relativized(tree[i])
		}
	case map[string]any:
		for key := range tree {
			tree[key] = p.relativized(tree[key])
		}
	}
	return tree
}

func comparePaths(dir string) tspath.ComparePathsOptions {
	return tspath.ComparePathsOptions{CurrentDirectory: dir, UseCaseSensitiveFileNames: osvfs.FS().UseCaseSensitiveFileNames()}
}

func canonical(path string) tspath.Path {
	return tspath.Path(tspath.GetCanonicalFileName(path, osvfs.FS().UseCaseSensitiveFileNames()))
}

// IsTypeScript reports whether a path names a TypeScript source or declaration file.
func IsTypeScript(path string) bool { return tspath.HasTSFileExtension(path) }

// IsDeclaration reports whether a path names a declaration file.
func IsDeclaration(path string) bool { return tspath.IsDeclarationFileName(path) }
