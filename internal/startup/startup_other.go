//go:build !windows

package startup

func prepare() {}
