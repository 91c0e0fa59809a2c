// Package service lets the JavaScript plugins use a gate in another process.
//
// The arguments give rsc's own options, as for `rsc build`. Then each line of input is a request in JSON,
// answered by one line with the same id, in any order. The service has one request of its own, "resolve",
// which goes the other way in the same manner. The service ends when its input does.
package service

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/evanw/esbuild/pkg/cli"

	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/internal/esbuildcli"
	"github.com/rsc-verify/rsc/internal/gate"
	"github.com/rsc-verify/rsc/internal/probe"
)

// protocol is the first argument. npm/service.cjs must send the same.
const protocol = "--protocol=3"

// Run serves requests until the input ends or ctx is cancelled.
func Run(ctx context.Context, args []string, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	options, err := parse(args)
	if err != nil {
		return err
	}
	s := &service{ctx: ctx, gate: gate.New(ctx, options, ""), out: json.NewEncoder(out), waiting: map[int]chan []probe.Resolution{}}
	ended := make(chan error, 1)
	go func() { ended <- s.serve(in) }()
	select {
	case err = <-ended:
	case <-ctx.Done():
	}
	cancel()
	return errors.Join(err, s.gate.Close())
}

func parse(args []string) (options gate.Options, err error) {
	if len(args) == 0 || args[0] != protocol {
		return options, errors.New("this binary does not match the rsc-verify package that started it; install the package again")
	}
	options.CheckOnly, options.Once = slices.Contains(args, "--check-only"), slices.Contains(args, "--once")
	_, err = esbuildcli.TakeFlags(args[1:], &options)
	return options, err
}

type service struct {
	ctx  context.Context
	gate *gate.Gate

	// mu guards all below.
	mu  sync.Mutex
	out *json.Encoder
	// waiting holds, by id, where each answer to "resolve" is to go.
	waiting map[int]chan []probe.Resolution
	lastID  int
}

func (s *service) send(line any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	_ = s.out.Encode(line) // if the plugin has gone, the input ends too
}

func (s *service) serve(in io.Reader) error {
	for lines := json.NewDecoder(in); ; {
		var r request
		if err := lines.Decode(&r); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("reading a request: %w", err)
		}
		if r.Method == "" {
			s.deliver(r.ID, r.Result)
		} else {
			go func() { s.send(response{ID: r.ID, Result: s.handle(r)}) }()
		}
	}
}

func (s *service) handle(r request) any {
	switch r.Method {
	case "stdin":
		path, _ := s.gate.Stdin(*r.Stdin.options())
		return path
	case "start":
		return messagesOf(s.start(r))
	case "load":
		return loaded(s.gate.Load(r.Module))
	case "end":
		return messagesOf(s.gate.End(r.Metafile))
	case "transform":
		return s.gate.Transform(gate.ModuleAt(r.Name), r.Code)
	case "finish":
		return finished(s.gate.Finish(r.Metafile), r.Build.Dir)
	}
	return result{Errors: []message{{Text: fmt.Sprintf("unknown request %q", r.Method)}}}
}

func (s *service) start(r request) api.OnLoadResult {
	build, err := cli.ParseBuildOptions(r.Build.Flags)
	build.AbsWorkingDir, build.NodePaths, build.Stdin = r.Build.Dir, r.Build.NodePaths, r.Stdin.options()
	build.EntryPoints = r.Build.Entries
	host := gate.Host{HasPlugins: len(r.Build.Plugins) > 1 || r.Build.Foreign != nil, Foreign: r.Build.Foreign}
	if host.HasPlugins || r.Build.Version != esbuildcli.Version() {
		host.ID, host.Resolve = fmt.Sprintf("%s %q", r.Build.Version, r.Build.Plugins), s.resolve
	}
	// esbuild goes on to load files even after an error here.
	result := s.gate.Start(build, host)
	if err != nil {
		result.Errors = append(result.Errors, api.Message{Text: "rsc cannot read the build's options: " + err.Error()})
	}
	return result
}

func (s *service) resolve(imports []bundler.Import) ([]probe.Resolution, error) {
	answers := make(chan []probe.Resolution, 1)
	s.mu.Lock()
	s.lastID++
	id := s.lastID
	s.waiting[id] = answers
	s.mu.Unlock()
	s.send(question{ID: id, Method: "resolve", Imports: imports})
	select {
	case result := <-answers:
		if len(result) != len(imports) {
			return nil, errors.New("the bundler did not answer")
		}
		return result, nil
	case <-s.ctx.Done():
		return nil, s.ctx.Err()
	}
}

func (s *service) deliver(id int, answers []probe.Resolution) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if waiting := s.waiting[id]; waiting != nil {
		waiting <- answers
		delete(s.waiting, id)
	}
}
