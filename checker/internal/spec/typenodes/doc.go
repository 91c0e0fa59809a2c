// Package typenodes converts TypeScript's type nodes to the Forms that package syntax parses from comments, so that
// one evaluation serves both spellings. A type that has no such form, such as a conditional one, is a ComputedForm.
package typenodes
