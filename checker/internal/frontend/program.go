package frontend

import (
	"context"
	"slices"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/tsoptions"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/internal/bundler"
)

// Program is a project's files, parsed and bound. It is safe for concurrent use.
type Program struct {
	*compiler.Program
	Project *Project

	// extra holds the root files that the project does not list.
	extra []string
	// linked holds those that the linker has added.
	linked []string
	loader *loader
	// resolutions is what the build was asked, and swaps describes each file's imports that lead elsewhere for it.
	resolutions []Resolution
	swaps       map[*ast.SourceFile][]string

	// Derived holds what later stages work out once for the whole program, under keys of their own types.
	Derived disk.Memo[any, any]

	packagesOnce sync.Once
	packages     map[*ast.SourceFile]*Package
	pagesOnce    sync.Once
	pages        map[*ast.SourceFile][]string
}

// loader is the compiler's host.
type loader struct {
	compiler.CompilerHost
	project  *Project
	extra    []string
	parser   *Parser
	snapshot *disk.Snapshot
	recorder *disk.Recorder
	parsed   sync.Map // *ast.SourceFile to *parsedFile
	// generated is keyed by path.
	generated map[string]generated
}

// Load parses a project's files, with any extra ones, and all that they import. With a resolver, the imports
// lead to the modules that its build takes.
func Load(snapshot *disk.Snapshot, parser *Parser, project *Project, extra []string, resolver *Resolver) *Program {
	recorder := snapshot.Record()
	l := &loader{project: project, extra: extra, parser: parser, snapshot: snapshot, recorder: recorder, generated: map[string]generated{}}
	l.CompilerHost = newHost(project.Dir, withGenerated{recorder, l.generated}, project.compiler)
	if resolver == nil {
		return l.load(nil)
	}
	return (&linker{loader: l, resolver: resolver, answers: map[bundler.Import]bundler.Module{}}).link()
}

func (l *loader) load(linked []string) *Program {
	program := &Program{Project: l.project, extra: l.extra, linked: linked, loader: l, Program: compiler.NewProgram(compiler.ProgramOptions{
		Host:   l,
		Config: l.project.commandLine(slices.Concat(l.extra, linked)),
		// A bundler may read the sources of referenced projects, so they need not be built first.
		UseSourceOfProjectReference: true,
		CreateCheckerPool:           func(*compiler.Program) compiler.CheckerPool { return callersChecker{} },
	})}
	program.linkScripts()
	return program
}

func (l *loader) GetSourceFile(options ast.SourceFileParseOptions) *ast.SourceFile {
	var content disk.Content
	if made, ok := l.generated[options.FileName]; ok {
		content = disk.Content{Text: made.text, Sum: digest.Of(made.text)}
	} else if !l.FS().FileExists(options.FileName) {
		return nil
	} else if builtIn(options.FileName) {
		content.Text, _ = l.FS().ReadFile(options.FileName)
		// The text of a lib file varies only with an older compiler.
		if content.Sum = digest.Of("built in"); l.project.compiler.Old() {
			content.Sum = digest.Of(content.Text)
		}
	} else {
		content = l.recorder.Read(options.FileName)
	}
	file := l.parser.parse(options, content)
	l.parsed.Store(file.tree, file)
	return file.tree
}

func (l *loader) GetResolvedProjectReference(fileName string, _ tspath.Path) *tsoptions.ParsedCommandLine {
	for _, member := range l.project.Family() {
		if canonical(member.Path) == canonical(fileName) {
			return member.parsed
		}
	}
	return nil
}

// parsed returns nil for a file that is not the program's.
func (p *Program) parsed(file *ast.SourceFile) *parsedFile {
	value, _ := p.loader.parsed.Load(file)
	parsed, _ := value.(*parsedFile)
	return parsed
}

// OnDisk reports whether a file is one of the program's that a user can open.
func (p *Program) OnDisk(file *ast.SourceFile) bool {
	return p.parsed(file) != nil && !builtIn(file.FileName()) && !p.isGenerated(file)
}

func (p *Program) isGenerated(file *ast.SourceFile) bool {
	_, ok := p.loader.generated[file.FileName()]
	return ok
}

// callersChecker lets each worker own its type checker, by passing it to the program in the context.
type callersChecker struct{}

func (key callersChecker) GetChecker(ctx context.Context, _ *ast.SourceFile) (*checker.Checker, func()) {
	return ctx.Value(key).(*checker.Checker), func() {}
}

// SameRoots reports whether two programs are the same, or versions of one another.
func (p *Program) SameRoots(other *Program) bool {
	return p.Project.Name() == other.Project.Name() && slices.Equal(p.extra, other.extra)
}
