// Package expect lets the checker tell a command what is coming, without making any setting of the process itself.
// A command may replace these functions before it opens a session.
package expect

// Program is called before a program is loaded.
var Program = func() {}

// LargeFile is called before a large file is checked, and its result afterwards.
var LargeFile = func() (done func()) { return func() {} }
