package relay

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"reflect"
	"runtime/debug"
	"slices"

	"carrel/backend/kiosk"
)

// hashing lists the methods that leave Argon2id's 19 MiB behind, which an idle Go program would keep for minutes.
var hashing = []string{"SignIn", "StaffSignIn", "Resume", "SetUp", "AddPatron", "ChangePatron", "ChangePassword"}

// answer gives every error a code. What has none of its own goes to the log.
func (s service) answer(request Request) (reply Reply) {
	result, err := s.invoke(request)
	if slices.Contains(hashing, request.Method) {
		go debug.FreeOSMemory()
	}
	if snapshot, ok := result.(kiosk.Snapshot); ok {
		reply.Scene = sceneOf(snapshot)
	}
	if err == nil {
		reply.Result, err = json.Marshal(result)
	}
	if err != nil {
		if reply.Problem = new(kiosk.ProblemOf(err)); reply.Problem.Code == kiosk.Internal {
			slog.Error("a call from the page failed", "method", request.Method, "err", err)
		}
	}
	return reply
}

// invoke turns a panic into an error, since the death of this process would erase the patron's work.
func (s service) invoke(request Request) (result any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	var receiver any = s.kiosk
	if request.Devices {
		receiver = s.devices
	} else if request.Staff != nil {
		if receiver, err = s.kiosk.Desk(*request.Staff); err != nil || request.Method == "" {
			return nil, err
		}
	}
	method := reflect.ValueOf(receiver).MethodByName(request.Method)
	if !method.IsValid() || method.Type().NumIn() != len(request.Args) {
		return nil, fmt.Errorf("%T has no such method with %d arguments", receiver, len(request.Args))
	}
	args := make([]reflect.Value, len(request.Args))
	for i, text := range request.Args {
		arg := reflect.New(method.Type().In(i))
		if json.Unmarshal(text, arg.Interface()) != nil { // its error could quote a PIN
			return nil, fmt.Errorf("argument %d is no %v", i+1, arg.Elem().Type())
		}
		args[i] = arg.Elem()
	}
	for _, value := range method.Call(args) {
		if value.Type() != reflect.TypeFor[error]() {
			result = value.Interface()
		} else if !value.IsNil() {
			err = value.Interface().(error)
		}
	}
	return result, err
}
