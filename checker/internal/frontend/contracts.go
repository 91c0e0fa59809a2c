package frontend

import (
	"sync"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/internal/bundler"
)

// ContractFile is the text of a file of contracts.
type ContractFile struct{ Path, Text string }

// With returns the project with the contracts that an rsc.yaml names. They bear on the summary of every function,
// so files that are configured with other ones are judged in another program.
func (p *Project) With(contracts []ContractFile) *Project {
	if len(contracts) == 0 {
		return p
	}
	variant := *p
	variant.Contracts, variant.variants = contracts, &disk.Memo[bundler.Dialect, *Project]{}
	variant.Sum = sync.OnceValue(func() digest.Sum { return digest.Of(string(p.Sum()), string(variant.contractsSum())) })
	return p.supplied.Get(variant.Name(), func() *Project { return &variant })
}

func (p *Project) contractsName() (name string) {
	for _, file := range p.Contracts {
		name += "\x00" + file.Path
	}
	return name
}

func (p *Project) contractsSum() digest.Sum {
	hasher := digest.New()
	for _, file := range p.Contracts {
		hasher.Add(file.Text)
	}
	return hasher.Sum()
}
