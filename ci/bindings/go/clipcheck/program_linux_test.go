package clipcheck

import (
	"os"
	"syscall"
	"testing"
)

func TestNoProcessOrFileIsLeft(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	mustFail(t, clipIntoFourSlots, nil, "no-crash")
	if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
		t.Error(left, err)
	}
	if pid, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil); err != syscall.ECHILD {
		t.Error("a child is left:", pid, err)
	}
}
