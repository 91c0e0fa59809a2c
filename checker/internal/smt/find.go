// Package smt asks Z3 whether formulas can hold together. It speaks SMT-LIB text to libz3 in this
// process or to a child process.
package smt

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const howToInstall = "install Z3 (`apt install z3`, `brew install z3`, or put the z3 program on PATH), " +
	"or run rsc through its npm package, which brings a solver"

// Installation is a way to run Z3.
type Installation struct {
	id    string
	start func() (transport, error)
}

// ID changes when the solver does. It is for cache keys.
func (in *Installation) ID() string { return in.id }

// NewSolver returns a solver, which starts Z3 when it is first asked something.
func (in *Installation) NewSolver() *Solver { return &Solver{start: in.start, patience: timeout} }

// Find looks for libz3, then for the z3 program, then for the command in RSC_SOLVER_COMMAND.
// RSC_SOLVER forces a choice: library, process, command, or the path of a library or program.
func Find() (*Installation, error) {
	choice := os.Getenv("RSC_SOLVER")
	var in *Installation
	var err error
	switch choice {
	case "":
		return findAny()
	case "library":
		in, err = findLibrary(libraryNames())
	case "process":
		in, err = findProgram("z3", "-in")
	case "command":
		in, err = findCommand()
	default:
		if isLibraryName(filepath.Base(choice)) {
			in, err = findLibrary([]string{choice})
		} else {
			in, err = findProgram(choice, "-in")
		}
	}
	if err != nil {
		return nil, fmt.Errorf("no solver found for RSC_SOLVER=%s: %w; RSC_SOLVER takes library, process, command or a path; %s",
			choice, err, howToInstall)
	}
	return in, nil
}

func findAny() (*Installation, error) {
	if in, err := findLibrary(libraryNames()); err == nil {
		return in, nil
	}
	if in, err := findProgram("z3", "-in"); err == nil {
		return in, nil
	}
	if os.Getenv("RSC_SOLVER_COMMAND") == "" {
		return nil, errors.New("no solver found: " + howToInstall)
	}
	in, err := findCommand()
	if err != nil {
		return nil, fmt.Errorf("no solver found: %w; %s", err, howToInstall)
	}
	return in, nil
}

func isLibraryName(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".so" || extension == ".dylib" || extension == ".dll" || strings.Contains(name, ".so.")
}

func findCommand() (*Installation, error) {
	var argv []string
	if err := json.Unmarshal([]byte(os.Getenv("RSC_SOLVER_COMMAND")), &argv); err != nil || len(argv) == 0 {
		return nil, errors.New("RSC_SOLVER_COMMAND must be a JSON array of a program and its arguments")
	}
	return findProgram(argv[0], argv[1:]...)
}

func findProgram(name string, args ...string) (*Installation, error) {
	program, err := exec.LookPath(name)
	if err != nil {
		return nil, err
	}
	// Asking for a version would cost a process, so the files stand for it.
	id := "process"
	for _, word := range append([]string{program}, args...) {
		id += " " + filepath.Base(word)
		if info, err := os.Stat(word); err == nil {
			id += fmt.Sprintf(":%d:%d", info.Size(), info.ModTime().Unix())
		}
	}
	return &Installation{id, func() (transport, error) { return startChild(program, args) }}, nil
}
