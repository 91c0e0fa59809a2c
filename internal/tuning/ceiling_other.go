//go:build !linux

package tuning

func findCeiling() ceiling { return ceiling{} }
