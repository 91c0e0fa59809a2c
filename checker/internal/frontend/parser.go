package frontend

import (
	"fmt"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/binder"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/parser"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/nesting"
)

// Parser keeps the latest syntax tree of each file, for all programs to share.
// The zero value is ready, and it is safe for concurrent use.
type Parser struct {
	mutex  sync.Mutex
	latest map[parseKey]*parsedFile
}

type parseKey struct {
	options ast.SourceFileParseOptions
	// edition keeps apart the lib files of projects on different versions of TypeScript, which share their paths.
	edition digest.Sum
}

type parsedFile struct {
	once    sync.Once
	sum     digest.Sum
	tree    *ast.SourceFile
	outline outline
	// refusal says why an empty tree stands in for the file. It is nil if none does.
	refusal *refusal
	// code is the first thing that would run in a file named like a declaration, or nil.
	code *ast.Node
}

type refusal struct {
	offset  int
	message string
}

func (p *Parser) parse(options ast.SourceFileParseOptions, content disk.Content) *parsedFile {
	key := parseKey{options: options}
	if builtIn(options.FileName) {
		key.edition = content.Sum
	}
	p.mutex.Lock()
	file := p.latest[key]
	if file == nil || file.sum != content.Sum {
		if p.latest == nil {
			p.latest = map[parseKey]*parsedFile{}
		}
		file = &parsedFile{sum: content.Sum}
		p.latest[key] = file
	}
	p.mutex.Unlock()
	file.once.Do(func() {
		if file.refusal = file.build(options, content); file.refusal != nil {
			file.tree = parser.ParseSourceFile(options, "", core.GetScriptKindFromFileName(options.FileName))
			file.outline = outline{sum: content.Sum, frame: content.Sum}
		}
	})
	return file
}

func (f *parsedFile) build(options ast.SourceFileParseOptions, content disk.Content) (refused *refusal) {
	defer func() {
		if cause := recover(); cause != nil {
			refused = &refusal{message: fmt.Sprintf("this file was not checked: internal error in the parser: %v", cause)}
		}
	}()
	if content.Err != nil {
		return &refusal{message: "this file was not checked: " + content.Err.Error()}
	}
	limited := !builtIn(options.FileName)
	if limited {
		if offset, found := nesting.TooDeepToParse(content.Text); found {
			return tooDeep(offset)
		}
	}
	f.tree = parser.ParseSourceFile(options, content.Text, core.GetScriptKindFromFileName(options.FileName))
	if limited {
		if node := tooDeepToCheck(f.tree); node != nil {
			return tooDeep(startOf(f.tree, node))
		}
		f.code = codeIn(f.tree)
	}
	redirectData(f.tree)
	binder.BindSourceFile(f.tree)
	f.outline = outlineOf(f.tree, content.Sum)
	return nil
}

// IsRefused reports whether an empty tree stands in for a file that could not be parsed.
func (p *Program) IsRefused(file *ast.SourceFile) bool { return p.parsed(file).refusal != nil }
