package guard

import "os/exec"

func startContained(cmd *exec.Cmd) (endDescendants func(), err error) { return func() {}, cmd.Start() }
