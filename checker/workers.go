package checker

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
)

// forEach calls work with the index of each target, on all workers. It goes program by program, so that
// few type checkers are alive at once, and takes large files first, so that the workers finish together.
func (v *view) forEach(ctx context.Context, targets []*target, work func(i int) error) error {
	order, sizes := make([]int, len(targets)), make([]int, len(targets))
	for i, t := range targets {
		order[i], sizes[i] = i, len(v.snapshot.Read(t.path).Text)
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(targets[a].unit.key, targets[b].unit.key), sizes[b]-sizes[a])
	})
	var mutex sync.Mutex
	done, errs := 0, make([]error, len(targets))
	err := inParallel(ctx, v.options.Workers, len(targets), func(int) error {
		mutex.Lock()
		i := v.soonest(targets, order)
		order = order[1:]
		mutex.Unlock()
		if errs[i] = work(i); v.options.Progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			done++
			v.options.Progress(done, len(targets))
		}
		return nil
	})
	return cmp.Or(err, cmp.Or(errs...))
}

// lookAhead is how far a file may jump the queue.
const lookAhead = 64

// soonest brings to the front of a queue a target whose census an idle worker took, and returns the first.
// Another worker would have to type-check it again.
func (v *view) soonest(targets []*target, queue []int) int {
	at := v.pool.Ready(func(yield func(int, string) bool) {
		for n, i := range queue[:min(len(queue), lookAhead)] {
			if targets[i].unit != targets[queue[0]].unit || !yield(n, targets[i].path) {
				return
			}
		}
	})
	first := queue[at]
	copy(queue[1:at+1], queue[:at])
	queue[0] = first
	return first
}

// inParallel calls work with each number below a count, and returns the first error in their order.
func inParallel(ctx context.Context, workers, count int, work func(i int) error) error {
	var (
		next  atomic.Int64
		group sync.WaitGroup
	)
	errs := make([]error, count)
	for range min(workers, count) {
		group.Go(func() {
			for n := int(next.Add(1)); n <= count && ctx.Err() == nil; n = int(next.Add(1)) {
				errs[n-1] = work(n - 1)
			}
		})
	}
	group.Wait()
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}
