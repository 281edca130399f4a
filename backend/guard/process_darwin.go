package guard

import "os/exec"

func startFamily(cmd *exec.Cmd) (family, error) { return family{end: func() {}}, cmd.Start() }

func busy(...int) bool { return false }
