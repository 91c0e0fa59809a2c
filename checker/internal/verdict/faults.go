package verdict

import (
	"fmt"
	"os"
	"runtime/debug"
)

// TraceFault prints the stack of a recovered panic, if RSC_TRACE_FAULTS is set.
func TraceFault(fault any) {
	if os.Getenv("RSC_TRACE_FAULTS") != "" {
		fmt.Fprintf(os.Stderr, "%v\n%s\n", fault, debug.Stack())
	}
}

// FaultHelp goes with FaultMessage.
const FaultHelp = "please report this, with the code"

// FaultMessage traces a recovered panic, and words it as a finding.
func FaultMessage(fault any) string {
	TraceFault(fault)
	return fmt.Sprintf("this could not be checked, because of an internal fault: %v", fault)
}
