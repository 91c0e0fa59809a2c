package esbuildcli

import (
	"fmt"
	"strings"

	"github.com/rsc-verify/rsc/internal/gate"
)

// FlagHelp describes the flags that TakeFlags knows, but for --audit, which is for testing the prover.
const FlagHelp = `  --config=FILE        Use this rsc.yaml for every file
  --preset=NAME        Use this preset: application, recommended, strict or casts
  --unproven=check     Check at run time what cannot be proven (default: error)
  --no-cache           Neither read nor write the cache
`

// TakeFlags moves rsc's own flags from args into options, and returns those that are left for esbuild.
func TakeFlags(args []string, options *gate.Options) ([]string, error) {
	values := map[string]*string{
		"--config": &options.Checker.Config, "--preset": &options.Checker.Preset, "--unproven": &options.Checker.Unproven,
	}
	switches := map[string]*bool{"--no-cache": &options.Checker.NoCache, "--audit": &options.Checker.Audit}
	var rest []string
	for _, arg := range args {
		name, value, _ := strings.Cut(arg, "=")
		switch {
		case switches[arg] != nil:
			*switches[arg] = true
		case values[name] == nil:
			rest = append(rest, arg)
		case value == "":
			return nil, fmt.Errorf("%s needs a value, written as for esbuild: %s=VALUE", name, name)
		default:
			*values[name] = value
		}
	}
	return rest, nil
}
