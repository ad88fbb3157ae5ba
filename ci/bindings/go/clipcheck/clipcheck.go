// Package clipcheck checks a clipper or a culler against exact answers, by running the clipcheck
// program. That is $CLIPCHECK_PROGRAM, or else the one on the PATH.
//
//	func TestClip(t *testing.T) {
//		clip := func(c *clipcheck.Case) clipcheck.Answer { return clipcheck.Vertices(myClip(c.Vertices)) }
//		clipcheck.Check(t, clip, clipcheck.Settings{"convention": "vulkan"})
//	}
package clipcheck

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

// Func is the function under test. It may change the case that it is given.
type Func func(*Case) Answer

// T is what Check needs of a *testing.T.
type T interface {
	Helper()
	Fatal(args ...any)
}

// Check fails the test unless the function passes. The message has the findings, or says why there
// is no verdict.
func Check(t T, function Func, settings Settings) {
	t.Helper()
	if _, err := Verify(function, settings); err != nil {
		t.Fatal(err)
	}
}

// Verify checks a function. The error is nil only if the function passes. The report is nil only if
// the settings were bad or the program could not be run.
//
// A panic in the function is a finding, and so is a call that does not end.
func Verify(function Func, settings Settings) (*Report, error) {
	report, err := run(function, settings)
	switch {
	case err != nil:
		return nil, fmt.Errorf("clipcheck did not run\n%w", err)
	case report.status == statusFailed:
		return report, errors.New("clipcheck found a fault\n" + report.Text)
	case report.status != statusPassed:
		return report, errors.New("clipcheck has no verdict\n" + report.Text)
	}
	showWarnings(report.Text)
	return report, nil
}

// Serve answers cases on standard input and output, for `clipcheck verify --exec` or
// `clipcheck fuzz`. The settings are the profile, so give options such as --cases to that command
// instead. A panic or a malformed answer ends the process.
func Serve(function Func, settings Settings) {
	if err := serve(function, settings); err != nil && !errors.Is(err, io.EOF) {
		fmt.Fprintln(os.Stderr, "clipcheck:", err)
		os.Exit(1)
	}
}

func serve(function Func, settings Settings) error {
	profile := settings.withDefaults(Settings{"scalar": "f64", "primitives": []string{"triangle"}})
	profile["protocol"], profile["whole_camera"] = 2, true
	if err := json.NewEncoder(os.Stdout).Encode(profile); err != nil {
		return err
	}
	input, output := bufio.NewReader(os.Stdin), settings.output()
	for {
		cases, err := readCases(input)
		if err != nil {
			return err
		}
		batch := newAnswers(cases, output)
		for _, c := range cases {
			if err := batch.add(function(c)); err != nil {
				return err
			}
		}
		if _, err := os.Stdout.Write(batch.bytes()); err != nil {
			return err
		}
	}
}
