package workspace

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Places inside the sandbox.
const (
	patronHome  = "/home/patron"
	runtimeDir  = "/tmp/.session"
	busSocket   = runtimeDir + "/bus"
	cookieFile  = runtimeDir + "/Xauthority"
	templateDir = "/run/carrel/template"
	ownBinary   = "/run/carrel/carrel"
)

const nobody = "65534"

// What programs get of the machine, where it exists. All else is absent.
var (
	readable = []string{
		"/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/etc", "/opt", "/sys",
		"/var/cache/fontconfig", "/var/lib/aspell", "/var/lib/ca-certificates", "/var/lib/dbus", "/var/lib/dictionaries-common",
		"/var/lib/ghostscript", "/var/lib/libreoffice", "/var/spool/libreoffice",
		"/run/systemd/resolve", "/run/resolvconf", "/run/avahi-daemon/socket",
	}
	removable = []string{"/media", "/run/media"}
	devices   = []string{"/dev/dri", "/dev/nvidia*"}
	variables = []string{
		"PATH", "USER", "LOGNAME", "TZ", "LANG", "LANGUAGE", "LC_*", "PRINTER",
		"*_proxy", "*_PROXY", "GTK_THEME", "GDK_SCALE", "GDK_DPI_SCALE", "QT_SCALE_FACTOR", "XCURSOR_*",
	}
)

// A plan is how to start a sandbox.
type plan struct {
	args, env []string // bwrap's
	files     []string // contents, which bwrap reads from firstFileFD on
	furniture Furniture
	limits    Limits
	private   []string // folders that must not show through any mount
}

func planSandbox(m Machine, config Config) (plan, error) {
	self, err := os.Executable()
	if err != nil {
		return plan{}, err
	}
	memory, err := machineMemory()
	if err != nil {
		return plan{}, err
	}
	p := plan{private: privateFolders(m.DataDir), env: environment(), limits: limitsFor(config, memory)}
	p.furniture.Memory = p.limits.Memory
	// Not in env, where they would mislead systemd-run.
	p.add("--setenv", "XDG_RUNTIME_DIR", runtimeDir, "--setenv", "DBUS_SESSION_BUS_ADDRESS", "unix:path="+busSocket)
	p.add("--unshare-pid", "--unshare-ipc", "--cap-drop", "ALL", "--new-session", "--die-with-parent")
	p.dropRoot()
	p.add("--info-fd", strconv.Itoa(infoFD), "--seccomp", strconv.Itoa(filterFD))
	p.add("--proc", "/proc", "--dev", "/dev", "--symlink", "/run", "/var/run")
	for _, dir := range []string{patronHome, "/tmp", "/var/tmp", "/dev/shm"} {
		p.add("--size", strconv.FormatInt(p.limits.Folder, 10), "--tmpfs", dir)
	}
	p.addSystem()
	p.addDevices()
	files := policies(config)
	p.addOverlay(files)
	p.addWarmProfile(m, config, files)
	_, tiles, _ := m.Offer.current()
	p.addOpeners(openersFor(menu(), tiles, config.Browser))
	p.addSound(m)
	p.addAccessibility(m)
	p.addInputMethod(m)
	p.addPrinting(m)
	p.addDisplay()
	if config.Template != "" {
		if info, err := os.Stat(config.Template); err != nil || !info.IsDir() {
			return plan{}, fmt.Errorf("the template home %s is not a folder: create it, or change workspace.template", config.Template)
		}
		p.mount("--ro-bind", config.Template, templateDir)
		p.furniture.Template = templateDir
	}
	p.add("--ro-bind", self, ownBinary, "--remount-ro", "/dev", "--remount-ro", "/")
	p.add("--chdir", patronHome, ownBinary, "sandbox")
	return p, nil
}

func (p *plan) add(args ...string) { p.args = append(p.args, args...) }

func (p *plan) dropRoot() {
	if os.Geteuid() == 0 {
		// Programs that take themselves for root expect its capabilities: xterm and Firefox fail without.
		p.add("--unshare-user", "--uid", nobody, "--gid", nobody)
	}
}

func (p *plan) addSystem() {
	for _, path := range readable {
		p.mount("--ro-bind", path, path)
	}
	if resolver := realPath("/etc/resolv.conf"); strings.HasPrefix(resolver, "/run/") {
		p.mount("--ro-bind", resolver, resolver)
	}
}

func (p *plan) addDevices() {
	for _, path := range removable { // later mounts propagate into the sandbox
		p.mount("--bind", path, path)
	}
	for _, pattern := range devices {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			p.mount("--dev-bind", path, path)
		}
	}
}

// mount shows the machine's from as to, without the private folders in it.
// It reports whether from exists.
func (p *plan) mount(how, from, to string) bool {
	if from = realPath(from); from == "" {
		return false
	}
	p.add(how, from, to)
	for _, private := range p.private {
		below, err := filepath.Rel(from, private)
		if err != nil || !filepath.IsLocal(below) {
			continue
		}
		// A mount point cannot be renamed, so the folder stays where its mask will be next time.
		for i, c := range below {
			if c == '/' && how == "--bind" {
				p.add(how, filepath.Join(from, below[:i]), filepath.Join(to, below[:i]))
			}
		}
		mask := filepath.Join(to, below)
		p.add("--tmpfs", mask, "--remount-ro", mask)
	}
	return true
}

// privateFolders returns those that exist, inner ones first, as nothing can be mounted within a mask.
func privateFolders(dataDir string) []string {
	shared := cmp.Or(os.Getenv("XDG_DATA_HOME"), os.Getenv("HOME")+"/.local/share")
	var folders []string
	for _, dir := range []string{dataDir, shared + "/keyrings", shared + "/kwalletd", os.Getenv("XDG_RUNTIME_DIR")} {
		if dir = realPath(dir); dir != "" {
			folders = append(folders, dir)
		}
	}
	slices.SortFunc(folders, func(a, b string) int { return len(b) - len(a) })
	return folders
}

// realPath returns "" for a path that leads nowhere.
func realPath(path string) string {
	if path == "" {
		return ""
	}
	path, _ = filepath.Abs(path)
	path, _ = filepath.EvalSymlinks(path)
	return path
}

func environment() []string {
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return !slices.ContainsFunc(variables, func(pattern string) bool {
			allowed, _ := filepath.Match(pattern, name)
			return allowed
		})
	})
	return append(env,
		"HOME="+patronHome, "XDG_SESSION_TYPE=x11", "SHELL=/bin/sh",
		"MOZ_LEGACY_PROFILES=1",     // a link clicked in a document opens in the same Firefox profile
		"GSETTINGS_BACKEND=keyfile", // the session's bus has no dconf
		// Without this, LibreOffice's options run the "java" of any folder that a patron picks.
		"UNO_JAVA_JFW_JREHOME=file:///usr/lib/jvm/default-java",
	)
}
