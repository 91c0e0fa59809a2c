package prelude

import "embed"

// Library holds the contracts of the standard library, in the format that it describes.
//
//go:embed library.txt
var Library string

//go:embed contracts
var contracts embed.FS

// Contracts returns a file of the folder contracts, which is about the DOM, Node, Intl or a package.
func Contracts(name string) string {
	text, err := contracts.ReadFile("contracts/" + name)
	if err != nil {
		panic(err)
	}
	return string(text)
}
