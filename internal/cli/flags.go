package cli

import (
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/suggest"
)

// flags returns an empty set of options, to fill and pass to parse. A `WORD` in an option's usage names its value.
func (call *invocation) flags() *flag.FlagSet {
	return flag.NewFlagSet(call.command.name, flag.ContinueOnError)
}

// parse sets the options and returns the other arguments. Unlike flag.Parse, it takes options after them too.
// On --help it prints the help, and returns an error that exits 0.
func (call *invocation) parse(options *flag.FlagSet) ([]string, error) {
	var operands []string
	for args := call.args; len(args) > 0; {
		arg := args[0]
		args = args[1:]
		if arg == "--" {
			return append(operands, args...), nil
		}
		if len(arg) < 2 || arg[0] != '-' {
			operands = append(operands, arg)
			continue
		}
		written, value, hasValue := strings.Cut(arg, "=")
		name := strings.TrimPrefix(written[1:], "-")
		if name == "help" || name == "h" {
			return nil, call.help(options)
		}
		option := options.Lookup(name)
		switch {
		case option == nil:
			return nil, call.usageError("unknown option %q%s", written, suggest.Hint("--"+name, optionNames(options)))
		case hasValue:
		case isSwitch(option):
			value = "true"
		case len(args) == 0:
			return nil, call.usageError("%s needs a value", written)
		default:
			value, args = args[0], args[1:]
		}
		if err := options.Set(name, value); err != nil {
			return nil, call.usageError("%s cannot be %q: %v", written, value, err)
		}
	}
	return operands, nil
}

// usageError reports a mistake on the command line.
func (call *invocation) usageError(format string, args ...any) error {
	return fmt.Errorf("%s (see `rsc %s --help`)", fmt.Sprintf(format, args...), call.command.name)
}

// help prints the command's help, and returns an error that exits 0.
func (call *invocation) help(options *flag.FlagSet) error {
	c := call.command
	var text strings.Builder
	if c.summary != "" {
		text.WriteString(c.summary + ".\n\n")
	}
	text.WriteString(strings.TrimSpace("Usage: rsc "+c.name+" "+c.arguments) + "\n")
	if c.details != "" {
		text.WriteString("\n" + strings.TrimSpace(c.details) + "\n")
	}
	heading := "\nOptions:\n"
	options.VisitAll(func(option *flag.Flag) {
		value, usage := flag.UnquoteUsage(option)
		fmt.Fprintf(&text, "%s  %-18s %s\n", heading, spelling(option.Name)+" "+value, usage)
		heading = ""
	})
	if _, err := io.WriteString(call.stdout, text.String()); err != nil {
		return err
	}
	return exitStatus(exitClean)
}

func isSwitch(option *flag.Flag) bool {
	value, ok := option.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

func spelling(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

func optionNames(options *flag.FlagSet) []string {
	var names []string
	options.VisitAll(func(option *flag.Flag) { names = append(names, spelling(option.Name)) })
	return names
}

// projectFlags adds the options that choose how files are judged.
func projectFlags(options *flag.FlagSet, settings *checker.Options) {
	options.StringVar(&settings.TSConfig, "p", "", "Use `TSCONFIG` in place of each file's nearest tsconfig.json")
	options.StringVar(&settings.Preset, "preset", "", "Use the preset `NAME`: application, recommended, strict or casts")
	options.BoolVar(&settings.NoCache, "no-cache", false, "Neither read nor write the cache")
}
