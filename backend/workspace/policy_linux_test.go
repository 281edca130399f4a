package workspace

import (
	"encoding/xml"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// wantPolicy checks some of a policy's keys.
func wantPolicy(t *testing.T, got policy, want string) {
	t.Helper()
	wanted := parsePolicy(want)
	if len(wanted) == 0 {
		t.Fatal("the test's own JSON is broken")
	}
	for key, value := range wanted {
		if diff := cmp.Diff(value, got[key]); diff != "" {
			t.Errorf("%s (-want +got):\n%s", key, diff)
		}
	}
}

func TestFirefoxPolicyJoinsTheAdministrators(t *testing.T) {
	const theirs = `{"policies": {"Homepage": {"URL": "x"}, "DisableDeveloperTools": false, "Proxy": {"Mode": "manual"},
		"WebsiteFilter": {"Block": ["file:///*"], "Exceptions": ["*://other.org/*"]}}}`
	with := func(sites ...string) policy {
		return parsePolicy(firefoxPolicy(parsePolicy(theirs), sites))["policies"].(policy)
	}
	wantPolicy(t, with(), `{"Homepage": {"URL": "x"}, "DisableDeveloperTools": true, "Proxy": {"Mode": "manual"},
		"WebsiteFilter": {"Block": ["file:///*"], "Exceptions": ["*://other.org/*"]}}`)
	wantPolicy(t, with("example.org", "127.0.0.1", "[::1]"), `{"Proxy": {"Mode": "manual", "Locked": true}, "WebsiteFilter":
		{"Block": ["file:///*", "*://*/*"], "Exceptions": ["*://*.example.org/*", "*://127.0.0.1/*", "*://[::1]/*"]}}`)
}

func TestChromiumPolicyJoinsTheAdministrators(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"a.json": `{"HomepageLocation": "x", "DeveloperToolsAvailability": 1}`, "b.json": `{broken`, "c.json": `null`,
		"d.json": `{"URLBlocklist": ["chrome://flags", "bad.org"], "URLAllowlist": ["other.org"]}`,
	})
	const blocked = `"chrome://flags", "bad.org", "chrome://extensions", "chrome://inspect"`
	wantPolicy(t, parsePolicy(chromiumPolicy(dir, nil)),
		`{"HomepageLocation": "x", "DeveloperToolsAvailability": 2, "URLBlocklist": [`+blocked+`], "URLAllowlist": ["other.org"]}`)
	wantPolicy(t, parsePolicy(chromiumPolicy(dir, []string{"example.org"})),
		`{"URLBlocklist": [`+blocked+`, "http://*", "https://*"], "URLAllowlist": ["example.org"]}`)
}

func TestAutoConfigFollowsTheAdministrators(t *testing.T) {
	files := overlay{}
	dir := writeFiles(t, map[string]string{"defaults/pref/own.js": `pref("general.config.filename", "own.cfg");`, "own.cfg": "// ours"})
	addAutoConfig(files, dir)
	if files[dir+"/own.cfg"] != "// ours\n"+builtIn("firefox.cfg") || strings.Contains(files[dir+"/defaults/pref/carrel.js"], "filename") {
		t.Errorf("files = %v", files)
	}
}

func TestOfficePolicyStopsMacrosUnlessStaffAllowThem(t *testing.T) {
	for _, macros := range []bool{false, true} {
		text := officePolicy(macros)
		must(t, xml.Unmarshal([]byte(text), new(struct{})))
		if strings.Contains(text, "DisableMacrosExecution") == macros || strings.Contains(text, "BasicIDEAppear") == macros {
			t.Errorf("with macros %v:\n%s", macros, text)
		}
	}
}

func TestPolicyShowsInsideOnlyAndCannotBeChanged(t *testing.T) {
	const registry = "/usr/lib/libreoffice/share/registry"
	if realPath(registry) == "" {
		t.Skip("LibreOffice is not installed")
	}
	holds(t, openSpace(t, Machine{}, ""), "cd "+registry+
		" && grep -q DisableMacros zz-carrel.xcd && test -s main.xcd -a -d res && ! chmod u+w zz-carrel.xcd && ! rm -f zz-carrel.xcd && ! touch new.xcd")
	if realPath(registry+"/zz-carrel.xcd") != "" {
		t.Error("the machine has the policy too")
	}
}

func TestOverlayNeverRebuildsAWholeSystemFolder(t *testing.T) {
	var p plan
	if p.addOverlay(overlay{"/etc/no-such-browser/policy.json": "", t.TempDir() + "/unseen": ""}); p.args != nil {
		t.Errorf("args = %v", p.args)
	}
}

func TestAMacroStartsAProgramOnlyIfStaffAllowMacros(t *testing.T) {
	if _, err := exec.LookPath("lowriter"); err != nil {
		t.Skip("LibreOffice is not installed")
	}
	// LibreOffice follows the links once it has opened the note.
	const script = `basic=.config/libreoffice/4/user/basic; mkdir -p $basic; cp -r /usr/lib/libreoffice/presets/basic/. $basic
		soffice --headless --terminate_after_init; echo hello >note.txt
		echo '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">Sub Main
			Shell("/bin/touch /home/patron/ran1")
			End Sub</script:module>' >$basic/Standard/Module1.xba || exit 1
		soffice --headless note.txt 'vnd.sun.star.script:Standard.Module1.Main?language=Basic&location=application' \
			'macro:Shell("/bin/touch /home/patron/ran2")' &
		until test -e '.~lock.note.txt#'; do sleep 0.1; done; `
	for macros, want := range map[bool]string{
		true:  "until test -e ran1 -a -e ran2; do sleep 0.1; done",
		false: "sleep 2; test ! -e ran1 -a ! -e ran2",
	} {
		s, err := Machine{}.Open(Config{Size: 8 * testSize, Macros: macros})
		must(t, err)
		t.Cleanup(func() { must(t, s.Close()) })
		holds(t, s, script+want)
	}
}
