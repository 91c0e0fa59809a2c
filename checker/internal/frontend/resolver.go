package frontend

import (
	"cmp"
	"slices"
	"sync"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// Resolver asks a build about each import once. It is safe for concurrent use.
type Resolver struct {
	ask              func([]bundler.Import, map[bundler.Import]bundler.Module) []bundler.Module
	mutex            sync.Mutex
	answers, earlier map[bundler.Import]bundler.Module
}

// Resolution is a question that was put to a build, with its answer.
type Resolution struct {
	bundler.Import
	bundler.Module
}

// NewResolver returns nil if there is no build, or it resolves no imports.
func NewResolver(build *bundler.Build) *Resolver {
	if build == nil || build.Resolve == nil {
		return nil
	}
	return &Resolver{ask: build.Resolve, answers: map[bundler.Import]bundler.Module{}, earlier: map[bundler.Import]bundler.Module{}}
}

func (r *Resolver) resolve(imports []bundler.Import) []bundler.Module {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	var fresh []bundler.Import
	for _, request := range imports {
		if _, ok := r.answers[request]; !ok {
			r.answers[request], fresh = bundler.Module{Opaque: true}, append(fresh, request)
		}
	}
	if len(fresh) > 0 {
		for i, answer := range r.ask(fresh, r.earlier) {
			r.answers[fresh[i]] = answer
		}
	}
	answers := make([]bundler.Module, len(imports))
	for i, request := range imports {
		answers[i] = r.answers[request]
	}
	return answers
}

// Recall notes the answers of an earlier build, which may save this one some work.
func (r *Resolver) Recall(resolutions []Resolution) {
	if len(resolutions) == 0 {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for _, resolution := range resolutions {
		r.earlier[resolution.Import] = resolution.Module
	}
}

// Confirms reports whether the build still gives the same answers.
func (r *Resolver) Confirms(resolutions []Resolution) bool {
	if len(resolutions) == 0 {
		return true
	}
	imports := make([]bundler.Import, len(resolutions))
	for i, resolution := range resolutions {
		imports[i] = resolution.Import
	}
	return slices.EqualFunc(resolutions, r.resolve(imports), func(old Resolution, now bundler.Module) bool { return old.Module == now })
}

func compareImports(a, b bundler.Import) int {
	return cmp.Or(cmp.Compare(a.Importer, b.Importer), cmp.Compare(a.Specifier, b.Specifier), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Attributes, b.Attributes))
}
