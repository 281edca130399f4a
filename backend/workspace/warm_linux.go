package workspace

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

const (
	warmDir       = "/run/carrel/warm"
	leastWarmHome = 128 << 20
	warmPatience  = 10 * time.Minute
	// warmPage closes Firefox, which then writes out its caches, once the script "done.js" exists.
	warmPage = `<!doctype html><body><script>setInterval(() =>
		document.body.append(Object.assign(document.createElement("script"), {src: "done.js?" + Date.now()})), 500)</script>`
	warmPrefs = "\nuser_pref(\"dom.allow_scripts_to_close_windows\", true);\n"
)

func (m Machine) warmFolder(key string) string { return filepath.Join(m.DataDir, "firefox", key) }

// warmKey changes with all that a prepared profile depends on: Firefox and its language packs, the policies and the template.
func warmKey(config Config, policies overlay) string {
	sum := sha256.New()
	fmt.Fprint(sum, firefoxPrefs, warmFiles, keptPrefs, policies) // a map prints in order
	note := func(path string, _ fs.DirEntry, _ error) error {
		if info, err := os.Stat(path); err == nil {
			fmt.Fprintln(sum, path, info.Size(), info.ModTime().UnixNano())
		}
		return nil
	}
	for _, folder := range firefoxFolders() {
		for _, path := range globAll(folder+"/*.ini", folder+"/omni.ja", folder+"/browser/extensions/*") {
			_ = note(path, nil, nil)
		}
	}
	if config.Template != "" {
		_ = filepath.WalkDir(filepath.Join(config.Template, ".mozilla"), note)
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:12])
}

// addWarmProfile shows the prepared profile, if there is one and the home has room to spare for it.
func (p *plan) addWarmProfile(m Machine, config Config, policies overlay) {
	if m.Offer != nil && p.limits.Folder >= leastWarmHome {
		if folder := realPath(m.warmFolder(warmKey(config, policies))); folder != "" {
			p.add("--ro-bind-try", folder, warmDir)
		}
	}
}

// warm gives Firefox its first start, and keeps what makes the next one quick in place of any older profile.
func (m Machine) warm(ctx context.Context, program string, config Config, policies overlay, key string) error {
	if err := os.RemoveAll(m.warmFolder("")); err != nil {
		return err
	}
	scratch := m.warmFolder("unfinished")
	defer os.RemoveAll(scratch)
	home, kept := scratch+"/home", scratch+"/kept"
	if err := os.MkdirAll(home, 0o700); err != nil {
		return err
	}
	if from := realPath(filepath.Join(config.Template, ".mozilla")); config.Template != "" && from != "" {
		if err := copyTemplate(from, home+"/.mozilla"); err != nil {
			return err
		}
	}
	profile, err := firefoxProfile(home)
	if err != nil {
		return err
	}
	if err := errors.Join(appendTo(profile+"/user.js", warmPrefs), appendTo(home+"/warm.html", warmPage)); err != nil {
		return err
	}

	p := plan{private: privateFolders(m.DataDir), env: environment()}
	p.add("--unshare-all", "--cap-drop", "ALL", "--new-session", "--die-with-parent")
	p.dropRoot()
	p.add("--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp", "--bind", home, patronHome)
	p.addSystem()
	p.addOverlay(policies)
	p.add(lowered(19, 1000, []string{program, "--headless", "--profile", patronHome + profile[len(home):], "file://" + patronHome + "/warm.html"})...)
	if err := p.runUntilWarm(ctx, home, profile); err != nil {
		return err
	}
	if err := keepWarmParts(home, profile, kept); err != nil {
		return err
	}
	return os.Rename(kept, m.warmFolder(key))
}

func (p plan) runUntilWarm(ctx context.Context, home, profile string) error {
	ctx, stop := context.WithTimeout(ctx, warmPatience)
	defer stop()
	cmd := exec.CommandContext(ctx, "bwrap", p.args...)
	cmd.Env, cmd.ExtraFiles = p.env, make([]*os.File, firstFileFD-linkFD)
	cmd.SysProcAttr = &unix.SysProcAttr{Pdeathsig: unix.SIGKILL}
	release, err := p.handFiles(cmd)
	if err != nil {
		return err
	}
	defer release()
	go func() {
		for ; ctx.Err() == nil; time.Sleep(time.Second) {
			if realPath(profileFolders(home, profile)["cache"]+"/startupCache/scriptCache.bin") != "" { // written once the start is over
				_ = appendTo(home+"/done.js", "window.close()")
				return
			}
		}
	}()
	runtime.LockOSThread() // --die-with-parent follows the thread
	defer runtime.UnlockOSThread()
	wait, err := startWatched("Firefox", cmd)
	if err != nil {
		return err
	}
	return wait()
}

func appendTo(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}
