package main

import (
	"testing"

	"clipper/clipcheck"
)

func TestClip(t *testing.T) {
	clipcheck.Check(t, clip, settings)
}
