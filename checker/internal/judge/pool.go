package judge

import (
	"context"
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/smt"
	"github.com/rsc-verify/rsc/checker/internal/timing"
)

// judgesPerWorker bounds the type checkers that a worker keeps. A monorepo's packages are checked one
// after another, so more would only hold memory; fewer would make a build that mixes packages start over.
const judgesPerWorker = 3

// ErrClosed is the error of using a pool after Close.
var ErrClosed = errors.New("the session is closed")

// Pool bounds how many files are checked at once. It is safe for concurrent use.
type Pool struct {
	installation *smt.Installation
	clock        *timing.Clock
	slots        chan struct{}

	mutex sync.Mutex
	idle  []*worker
	// last holds the worker that last took each file, whose type checker has done much of the work on it.
	last   map[string]*worker
	closed bool
}

// worker has one solver, and a judge for each program that it has lately worked on, the latest first.
type worker struct {
	solver *smt.Solver
	judges []*Judge
	// jobs go to one goroutine, since growing a new one's stack for each file is slow.
	jobs chan func()
}

func newWorker(solver *smt.Solver) *worker {
	jobs := make(chan func())
	go func() {
		for job := range jobs {
			job()
		}
	}()
	return &worker{solver: solver, jobs: jobs}
}

func (w *worker) close() {
	w.solver.Close()
	close(w.jobs)
}

// NewPool returns a pool whose workers start when they are needed.
func NewPool(size int, installation *smt.Installation, clock *timing.Clock) *Pool {
	return &Pool{installation: installation, clock: clock, slots: make(chan struct{}, size), last: map[string]*worker{}}
}

// Do lends a judge of the program to some work on a file. When ctx is cancelled it returns at once, and the work, which
// cannot be interrupted, finishes unseen.
func Do[T any](ctx context.Context, p *Pool, program *frontend.Program, index *frontend.Index, path string, work func(*Judge) T) (result T, err error) {
	if err := ctx.Err(); err != nil {
		return result, err
	}
	select {
	case p.slots <- struct{}{}:
	case <-ctx.Done():
		return result, ctx.Err()
	}
	w := p.take(program, path)
	if w == nil {
		<-p.slots
		return result, ErrClosed
	}
	done := make(chan T, 1)
	w.jobs <- func() {
		value := work(w.judge(program, index, p.clock))
		p.give(w)
		<-p.slots
		done <- value
	}
	select {
	case result = <-done:
		return result, nil
	case <-ctx.Done():
		return result, ctx.Err()
	}
}

// Ready returns the position of the first file that an idle worker has worked on, or else zero.
func (p *Pool) Ready(paths iter.Seq2[int, string]) int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for i, path := range paths {
		if slices.Contains(p.idle, p.last[path]) {
			return i
		}
	}
	return 0
}

// take prefers a worker that knows the file, then one that knows the program, and then the one that worked last.
func (p *Pool) take(program *frontend.Program, path string) *worker {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed {
		return nil
	}
	if len(p.idle) == 0 {
		p.idle = append(p.idle, newWorker(p.installation.NewSolver()))
	}
	at := len(p.idle) - 1
	for i, w := range p.idle {
		if slices.ContainsFunc(w.judges, func(j *Judge) bool { return j.Program == program }) {
			if at = i; w == p.last[path] {
				break
			}
		}
	}
	w := p.idle[at]
	p.idle, p.last[path] = slices.Delete(p.idle, at, at+1), w
	return w
}

func (p *Pool) give(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.closed {
		w.close()
	} else {
		p.idle = append(p.idle, w)
	}
}

func (w *worker) judge(program *frontend.Program, index *frontend.Index, clock *timing.Clock) *Judge {
	judge := &Judge{Program: program, Index: index, Solver: w.solver, Clock: clock}
	w.judges = slices.DeleteFunc(w.judges, func(other *Judge) bool {
		if other.Program == program {
			judge = other
		}
		return other.Program.SameRoots(program)
	})
	w.judges = slices.Insert(slices.Delete(w.judges, min(len(w.judges), judgesPerWorker-1), len(w.judges)), 0, judge)
	return judge
}

// Close ends the idle workers' solvers now, and the others' when they finish their file.
func (p *Pool) Close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, w := range p.idle {
		w.close()
	}
	p.idle, p.last, p.closed = nil, nil, true
}
