package main

import (
	"testing"

	"culler/clipcheck"
)

func TestCull(t *testing.T) {
	clipcheck.Check(t, cull, settings)
}
