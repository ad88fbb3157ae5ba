package clipcheck

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func clipIntoFourSlots(c *Case) Answer {
	var slots [4][]float64
	ring := clipped(c)
	for i := range ring {
		slots[i] = ring[i]
	}
	return Vertices(slots[:len(ring)])
}

func replayedCases(report *Report) string {
	_, rest, _ := strings.Cut(report.Text, "settings[\"replay\"] = `")
	cases, _, _ := strings.Cut(rest, "`")
	return cases
}

func TestAPanicIsAFindingWithItsStack(t *testing.T) {
	report := mustFail(t, clipIntoFourSlots, nil, "no-crash")
	mustContain(t, report.Text, "index out of range [4]", "clipIntoFourSlots (", "program_test.go:")
}

func TestEndingTheGoroutineIsAFinding(t *testing.T) {
	report := mustFail(t, func(*Case) Answer { runtime.Goexit(); return Nothing() }, nil, "no-crash")
	mustContain(t, report.Text, "runtime.Goexit")
}

func TestACallThatDoesNotEndIsAFinding(t *testing.T) {
	report := mustFail(t, func(c *Case) Answer {
		if len(clipped(c)) > 4 {
			select {}
		}
		return clip(c)
	}, Settings{"timeout": 0.5}, "termination")
	mustFail(t, clipIntoFourSlots, Settings{"replay": replayedCases(report)}, "no-crash")
}

type recordingT struct{ message string }

func (*recordingT) Helper()             {}
func (t *recordingT) Fatal(args ...any) { t.message = fmt.Sprint(args...) }

func TestCheckFailsWithTheFindingsOrWithoutAVerdict(t *testing.T) {
	var recorded recordingT
	Check(&recorded, clipBadly, few(nil))
	mustContain(t, recorded.message, "found a fault", "containment")
	Check(&recorded, func(*Case) Answer { return Skip() }, few(nil))
	mustContain(t, recorded.message, "has no verdict")
}

func TestBadSettingsAreRefusedEvenIfAnOldReportIsThere(t *testing.T) {
	file := filepath.Join(t.TempDir(), "report.json")
	Check(t, clip, few(Settings{"json": file}))
	mustRefuse(t, Settings{"json": file, "gaurd_band": 2}, `did you mean "guard_band"`)
	mustRefuse(t, Settings{"slack": func() {}}, "unsupported type")
}

func TestAMissingProgramIsNoPass(t *testing.T) {
	t.Setenv("CLIPCHECK_PROGRAM", "./absent")
	mustRefuse(t, nil, "set CLIPCHECK_PROGRAM")
}

func TestABaselinePassesAKnownFaultAndFailsANewOne(t *testing.T) {
	file := filepath.Join(t.TempDir(), "known.json")
	Check(t, clipBadly, few(Settings{"write_baseline": file}))
	Check(t, clipBadly, few(Settings{"baseline": file}))
	mustFail(t, func(*Case) Answer { return Nothing() }, Settings{"baseline": file}, "nothing-lost")
}

func TestTheReplayLineFailsUntilTheFaultIsFixed(t *testing.T) {
	baseline := filepath.Join(t.TempDir(), "known.json")
	settings := Settings{"write_baseline": baseline}
	settings["replay"] = replayedCases(mustFail(t, clipBadly, nil, "containment"))
	mustFail(t, clipBadly, settings, "containment")
	if report, err := Verify(clip, settings); err != nil || report.Cases != 1 {
		t.Error(report, err)
	}
	if _, err := os.Stat(baseline); err == nil {
		t.Error("the replay wrote a baseline")
	}
}

func TestTheWarningsOfAPassArePrinted(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer func(stderr *os.File) { os.Stderr = stderr; file.Close() }(os.Stderr)
	os.Stderr = file
	Check(t, clip, Settings{"replay": `{"vertices": [[0,0,0,1], [2,0,0,1], [0,2,0,1]], "conventon": "gl"}`})
	printed, _ := os.ReadFile(file.Name())
	mustContain(t, string(printed), "clipcheck: warning:", "conventon")
}
