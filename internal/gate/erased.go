package gate

import (
	"slices"
	"sync"

	"github.com/rsc-verify/rsc/erasure"
)

// eraser keeps each file's latest module, so that a rebuild parses only what has changed.
// The zero value is ready, and it is safe for concurrent use.
type eraser struct {
	latest sync.Map // a path to its *erased
}

type erased struct {
	source  erasure.Source
	options erasure.Options
	module  erasure.Module
}

func (e *eraser) erase(source erasure.Source, options erasure.Options) (erasure.Module, error) {
	value, _ := e.latest.Load(source.Path)
	if last, ok := value.(*erased); ok && last.options == options && last.source.Text == source.Text && slices.Equal(last.source.Rewrites, source.Rewrites) {
		return last.module, nil
	}
	module, err := erasure.Erase(source, options)
	if err == nil {
		e.latest.Store(source.Path, &erased{source, options, module})
	}
	return module, err
}
