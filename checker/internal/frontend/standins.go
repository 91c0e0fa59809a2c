package frontend

import (
	"maps"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/digest"
)

// Version is a program as it was before an edit.
type Version struct {
	Index *Index
	// Program may have to load it.
	Program func() *Program
}

// standIns gives files the outline hashes of their earlier versions.
//
// A body that a result is inferred from is part of the outline, so editing it would recheck every importer.
// But if the result is the same, importers cannot tell the versions apart, and the earlier hash is as true as the new.
type standIns map[*ast.SourceFile]digest.Sum

func (p *Program) standIns(earlier *Version) standIns {
	if earlier == nil {
		return nil
	}
	found := standIns{}
	oldTypes, newTypes := sync.OnceValue(func() *Types { return earlier.Program().NewTypes() }), sync.OnceValue(p.NewTypes)
	for _, file := range p.SourceFiles() {
		source, now := earlier.Index.Source(file.FileName()), p.parsed(file)
		if source == nil || source.Outline == now.outline.sum || len(now.outline.inferring) == 0 {
			continue
		}
		if source.Text == now.sum || looksAlike(earlier.parsed(source), now, oldTypes, newTypes) {
			found[file] = source.Outline
		}
	}
	return found
}

// parsed returns nil if the program does not hold the file as the index describes it.
func (v *Version) parsed(source *Source) *parsedFile {
	program := v.Program()
	if file := program.parsed(program.GetSourceFile(source.Path)); file != nil && file.sum == source.Text {
		return file
	}
	return nil
}

// looksAlike reports whether two versions of a file differ only in bodies, and give the same results.
func looksAlike(old, now *parsedFile, oldTypes, newTypes func() *Types) bool {
	if old == nil || old.outline.frame != now.outline.frame {
		return false
	}
	if old.outline.sum == now.outline.sum {
		return true
	}
	for i, sum := range now.outline.sums {
		before, after := old.outline.inferring[i], now.outline.inferring[i]
		if sum == old.outline.sums[i] || before == nil && after == nil {
			continue
		}
		if before == nil || after == nil {
			return false
		}
		if result, ok := newTypes().spellResult(after); !ok {
			return false
		} else if oldResult, ok := oldTypes().spellResult(before); !ok || result != oldResult {
			return false
		}
	}
	return true
}

// dropUnsettled drops the stand-ins of files that see some other change, since their results were
// compared only among the earlier types. It reports whether there were any.
func (s standIns) dropUnsettled(index *Index, earlier *Version) bool {
	before := len(s)
	maps.DeleteFunc(s, func(file *ast.SourceFile, _ digest.Sum) bool {
		return index.Source(file.FileName()).View != earlier.Index.Source(file.FileName()).View
	})
	return len(s) < before
}
