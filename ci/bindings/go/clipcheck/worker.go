package clipcheck

// This file calls the function under test, and notices if it panics or does not return.

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"time"
)

// The kinds of reply to a batch of cases.
const (
	replyAnswers = iota
	replyPanic
	replyHang
	replyBadAnswer
)

type reply struct {
	kind  int
	bytes []byte
}

// answerBatch gives each call of the function up to `limit`. A goroutine cannot be stopped, so one
// that hangs is left behind.
func answerBatch(function Func, cases []*Case, output string, limit time.Duration) reply {
	// The channels have room for all that is sent, so that nothing waits for a batch that was given up.
	returned, done := make(chan struct{}, len(cases)), make(chan reply, 1)
	givenUp := make(chan struct{})
	defer close(givenUp)
	go work(function, cases, newAnswers(cases, output), returned, givenUp, done)
	for {
		timer := time.NewTimer(limit)
		select {
		case <-returned:
			timer.Stop()
		case result := <-done:
			timer.Stop()
			return result
		case <-timer.C:
			return reply{kind: replyHang}
		}
	}
}

func work(function Func, cases []*Case, batch *answers, returned chan<- struct{}, givenUp <-chan struct{},
	done chan<- reply) {
	// This stands if the function neither returns nor panics.
	result := reply{replyPanic, []byte("the function called runtime.Goexit, as t.Fatal and t.Skip do")}
	defer func() {
		if value := recover(); value != nil {
			result.bytes = []byte(fmt.Sprintf("panic: %v\n%s", value, stackOfPanic()))
		}
		done <- result
	}()
	for _, c := range cases {
		// The answer is copied at once, since the function may use its memory again for the next one.
		if err := batch.add(function(c)); err != nil {
			result = reply{replyBadAnswer, []byte(err.Error())}
			return
		}
		select {
		case <-givenUp:
			return
		default:
			returned <- struct{}{}
		}
	}
	result = reply{replyAnswers, batch.bytes()}
}

// stackOfPanic lists the calls from the panic out to the function under test.
func stackOfPanic() string {
	const ownFrames, mostFrames = 3, 32 // runtime.Callers, this function, and the deferred one
	addresses := make([]uintptr, mostFrames)
	frames := runtime.CallersFrames(addresses[:runtime.Callers(ownFrames, addresses)])
	caller := reflect.TypeOf(reply{}).PkgPath() + ".work"
	var stack strings.Builder
	for frame, more := frames.Next(); more && frame.Function != caller; frame, more = frames.Next() {
		if !strings.HasPrefix(frame.Function, "runtime.") {
			fmt.Fprintf(&stack, "at %s (%s:%d)\n", frame.Function, frame.File, frame.Line)
		}
	}
	return stack.String()
}
