// Audit tests proofs against execution. It runs code with a check at each proven site: if one fails, the prover is wrong.
//
//	go run ./tools/audit random [-n 20000] [-seed 0] [-shrink 3]   random programs, on awkward inputs
//	go run ./tools/audit kinds [-n 200] [-seed 0] [KIND...]        random programs in which types or appearances mislead
//	go run ./tools/audit show [-model MODEL | -kind KIND] SEED     print one random program
//	go run ./tools/audit corpus [-dir DIR] [PACKAGE...]            real packages, doing real work
//	go run ./tools/audit mutants [-n 100] [-seed 0] [PACKAGE...]   the same, after one change each; -replay repeats one
//	go run ./tools/audit library [-n 2000]                         the standard library's contracts, on random calls
//	go run ./tools/audit node [-n 200]                             the contracts of Node and Intl, on random calls
//	go run ./tools/audit browser [-n 200]                          the contracts of the DOM and Intl, in Chromium
//	go run ./tools/audit models [-n 200] [-seed 0] [MODEL...]      the prover's models of the library, on random claims
//	go run ./tools/audit broken [-n 2000]                          the random audit of provers that are wrong on purpose
//
// With -rsc BINARY, random, kinds and models audit that command in place of this checkout.
// It prints a Markdown table, and exits with 1 if the result is not as it should be.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/internal/tuning"
	"github.com/rsc-verify/rsc/prelude"
	"github.com/rsc-verify/rsc/tools/audit/generate"
	"github.com/rsc-verify/rsc/tools/audit/hosts"
	"github.com/rsc-verify/rsc/tools/audit/library"
	"github.com/rsc-verify/rsc/tools/internal/corpus"
	"github.com/rsc-verify/rsc/tools/internal/table"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

var errUsage = errors.New("usage: audit random|kinds|show|corpus|mutants|library|node|browser|models|broken [flags]")

func main() {
	stop := tuning.Start()
	err := run(os.Args[1:])
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "audit:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) == 0 {
		return errUsage
	}
	flags := flag.NewFlagSet(args[0], flag.ExitOnError)
	parse := func() { _ = flags.Parse(args[1:]) } // it exits on an error
	harnessFlags := func() {
		flags.IntVar(&harness.Batch, "batch", trial.BatchSize, "how many programs share a project")
		flags.Func("rsc", "an rsc command to audit in place of this checkout", func(path string) (err error) {
			harness.Binary, err = filepath.Abs(path)
			return err
		})
	}
	switch args[0] {
	case "random":
		count := flags.Int("n", 20000, "how many programs to run")
		seed := flags.Uint("seed", 0, "the first program's seed")
		shrink := flags.Int("shrink", 3, "how many refuted programs to shrink and print")
		harnessFlags()
		parse()
		return printRandom(uint32(*seed), *count, *shrink)
	case "show":
		model := flags.String("model", "", "print a program of this model's audit")
		kind := flags.String("kind", "", "print a program of this kind")
		parse()
		return printProgram(*model, *kind, flags.Arg(0))
	case "corpus":
		dir := flags.String("dir", corpus.DefaultDir(), "where the corpus is installed")
		parse()
		return printCorpus(*dir, flags.Args())
	case "mutants":
		dir := flags.String("dir", corpus.DefaultDir(), "where the corpus is installed")
		count := flags.Int("n", 100, "how many mutants to draw of each package")
		seed := flags.Uint("seed", 0, "the first mutant's seed")
		replay := flags.String("replay", "", "try only this mutation, as a report gives it")
		parse()
		return printMutants(*dir, flags.Args(), campaign{seed: uint32(*seed), count: *count}, *replay)
	case "library":
		count := flags.Int("n", 2000, "how many calls to make of each member")
		parse()
		return printLibrary(*count)
	case "node", "browser":
		count := flags.Int("n", 200, "how many calls to make of each member")
		parse()
		return printHost(map[string]hosts.Host{"node": hosts.Node, "browser": hosts.Browser}[args[0]], *count)
	case "models", "kinds":
		count := flags.Int("n", 200, "how many programs to run for each")
		seed := flags.Uint("seed", 0, "the first program's seed")
		shrink := flags.Int("shrink", 1, "how many refuted programs of each to shrink and print")
		harnessFlags()
		parse()
		return map[string]families{"models": models, "kinds": kinds}[args[0]].print(flags.Args(), uint32(*seed), *count, *shrink)
	case "broken":
		count := flags.Int("n", 2000, "how many programs to run for each broken rule")
		parse()
		return printBroken(*count)
	}
	return errUsage
}

func printProgram(model, kind, seedText string) error {
	seed, err := strconv.ParseUint(seedText, 10, 32)
	if err != nil {
		return errors.New("usage: audit show [-model MODEL | -kind KIND] SEED")
	}
	program := generate.Program
	if model != "" {
		program, err = generate.Claims(model)
	} else if kind != "" {
		program, err = generate.OfKind(kind)
	}
	if err != nil {
		return err
	}
	fmt.Print(program(uint32(seed)))
	return nil
}

func printMutants(dir string, names []string, c campaign, replay string) error {
	if replay != "" {
		m, err := parseMutation(replay)
		if err != nil {
			return err
		}
		if c.replay = &m; len(names) != 1 {
			return errors.New("usage: audit mutants -replay MUTATION PACKAGE")
		}
	}
	subjects, err := corpusSubjects(dir, names)
	if err != nil {
		return err
	}
	return c.print(os.Stdout, subjects)
}

func printLibrary(calls int) error {
	result, err := library.Test(prelude.Library, calls)
	if err != nil {
		return err
	}
	return printContracts(result)
}

func printHost(host hosts.Host, calls int) error {
	result, err := host.Test(host.Contracts(), calls)
	if err != nil {
		return err
	}
	return printContracts(result)
}

func printContracts(result library.Result) error {
	t := table.New("Members", "Calls that returned", "Members that the host lacks", "Clauses that failed")
	t.Row(result.Members, result.Calls, len(result.Absent), len(result.Failures))
	fmt.Print(t)
	if len(result.Failures) > 0 {
		return errors.New(strings.Join(result.Failures, "\n"))
	}
	return nil
}
