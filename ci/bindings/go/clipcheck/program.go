package clipcheck

// This file runs `clipcheck verify --caller`, and answers its messages.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Each call that hangs keeps a core busy until the process ends. The first hang shows which batch
// has the case, and the second shows the case.
const mostHangs = 2

// With more jobs, the second hang could come from another batch, and no case would be found.
const defaultJobs = 1

// A replay leaves these out. They choose other cases, or would excuse or record the replayed ones.
const notForAReplay = "replay baseline write_baseline failures json junit html shard only exhaustive family families"

func run(function Func, settings Settings) (*Report, error) {
	scratch, err := os.MkdirTemp("", "clipcheck-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	settings = settings.withDefaults(Settings{"jobs": defaultJobs})
	if err := turnReplayIntoCorpus(settings, filepath.Join(scratch, "replay.jsonl")); err != nil {
		return nil, err
	}
	settings = settings.withDefaults(Settings{"json": filepath.Join(scratch, "report.json")})
	jsonFile := fmt.Sprint(settings["json"])
	timeOfOldJSON := timeOf(jsonFile)

	var text strings.Builder
	state, err := runProgram(function, settings, &text)
	if err != nil {
		return nil, err
	}
	status, said := state.ExitCode(), strings.TrimSpace(text.String())
	switch {
	case status < statusPassed || status > statusNoVerdict:
		return nil, fmt.Errorf("%s\nIt ended with %v", said, state)
	case status == statusNoVerdict && timeOf(jsonFile).Equal(timeOfOldJSON):
		return nil, errors.New(said)
	}
	return readReport(jsonFile, said, status)
}

func turnReplayIntoCorpus(settings Settings, file string) error {
	cases, isReplay := settings["replay"].(string)
	if !isReplay {
		return nil
	}
	for _, key := range strings.Fields(notForAReplay) {
		delete(settings, key)
	}
	settings["corpus"] = file
	return os.WriteFile(file, []byte(cases), 0o600)
}

func timeOf(file string) time.Time {
	info, err := os.Stat(file)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

func runProgram(function Func, settings Settings, text io.Writer) (*os.ProcessState, error) {
	greeting, err := json.Marshal(map[string]any{
		"caller": 1, "protocol": 2, "replay": []string{"settings[\"replay\"] = `", "`"}, "settings": settings,
	})
	if err != nil {
		return nil, err
	}
	program := os.Getenv("CLIPCHECK_PROGRAM")
	if program == "" {
		program = "clipcheck"
	}
	command := exec.Command(program, "verify", "--caller")
	command.Stderr = text
	replies, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	messages, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, fmt.Errorf("%w; put clipcheck on the PATH, or set CLIPCHECK_PROGRAM", err)
	}

	// The program closes its pipes when it is done, and its exit status then says how the run went.
	// So an error of a pipe needs no report of its own.
	_, _ = replies.Write(append(greeting, '\n'))
	err = converse(function, settings.output(), messages, replies)
	_ = replies.Close()
	// The program could not end while it waited to write a message that nobody reads.
	_, _ = io.Copy(io.Discard, messages)
	if failure := command.Wait(); command.ProcessState == nil {
		return nil, failure
	}
	if errors.Is(err, errUnreadable) {
		return nil, err
	}
	return command.ProcessState, nil
}

func converse(function Func, output string, messages io.Reader, replies io.Writer) error {
	for hangs := 0; hangs < mostHangs; {
		header, err := readNumbers(messages, 2)
		if err != nil {
			return err
		}
		// A Duration holds up to 292 years, and a longer one would wrap round.
		limit := time.Duration(math.Min(header[0], math.MaxInt32) * float64(time.Second))
		batch, err := readBytes(messages, header[1])
		if err != nil {
			return err
		}
		cases, err := readCases(bytes.NewReader(batch))
		if err != nil {
			return errUnreadable
		}
		result := answerBatch(function, cases, output, limit)
		if result.kind == replyHang {
			hangs++
		}
		start := appendNumbers(nil, float64(result.kind), float64(len(result.bytes)))
		if _, err := replies.Write(append(start, result.bytes...)); err != nil {
			return err
		}
	}
	return nil
}
