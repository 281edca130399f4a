package console

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"carrel/backend/internal/staff"
)

const patronFile = "card,name,pin\n417,Tilda,0042\n"

func (f *fixture) uploads() []string {
	return must(filepath.Glob(filepath.Join(f.hub.Home.Dir, "uploads", "*")))
}

// read starts an import, and returns how it ends.
func (c client) read(order string) staff.ImportStatus {
	c.f.Helper()
	c.do("POST /import", order).ok()
	for range time.Tick(50 * time.Millisecond) { // as a page asks
		if status := decode[staff.ImportStatus](c.do("GET /import", "")); status.State != "running" {
			return status
		}
	}
	panic("a ticker has ended")
}

func TestImportIsPreviewedPrivatelyAndItsFileRemoved(t *testing.T) {
	onEachDatabase(t, func(f *fixture) {
		mine, theirs := f.as("admin Main"), f.as("admin all")
		mine.do("PUT /import/file", "Tilda,417\nAnn,418\n").ok()
		same(f, must(os.Stat(f.uploads()[0])).Mode().Perm(), 0o600)
		preview := mine.read(`{"dryRun": true, "options": {"columns": "name,card", "noPins": true}}`)
		if preview.Summary == nil || preview.Summary.Added != 2 || len(preview.Table.Columns) != 2 || f.count("patrons") != 0 {
			f.Fatalf("the preview is %+v, %+v", preview, preview.Problem)
		}
		same(f, decode[staff.ImportStatus](theirs.do("GET /import", "")), staff.ImportStatus{State: "idle"})
		theirs.do("POST /import", `{"dryRun": false}`).refused(422, "invalid")
		theirs.do("DELETE /import", "").ok()

		same(f, mine.read(`{"dryRun": false, "options": {"columns": "nonsense"}}`).State, "failed")
		same(f, f.as("admin Main").read(`{"dryRun": false, "options": {"columns": "name,card", "noPins": true}}`).State, "done")
		same(f, []int{f.count("patrons"), len(f.uploads()), f.count("audit WHERE actor = 'admin Main'")}, []int{2, 0, 1})
		mine.do("POST /import", `{"dryRun": false}`).refused(422, "invalid")
	})
}

func TestUploadsAreLimitedInSizeNumberAndAge(t *testing.T) {
	f := onSQLite(t)
	c := f.as("admin all")
	r := c.request("PUT /import/file", iotest.ErrReader(io.ErrUnexpectedEOF))
	r.ContentLength = largestUpload + 1
	f.serve(r).refused(413, "too_large")
	f.serve(c.request("PUT /import/file", io.MultiReader(strings.NewReader(patronFile), iotest.ErrReader(io.ErrUnexpectedEOF)))).refused(422, "invalid")
	same(t, len(f.uploads()), 0)

	for i := range mostUploads {
		for range 2 { // the second replaces the first
			f.as(fmt.Sprint("admin all ", i)).do("PUT /import/file", patronFile).ok()
		}
	}
	c.do("PUT /import/file", patronFile).refused(429, "busy")
	f.as("admin all 0").do("DELETE /import", "").ok()
	f.pass(uploadLife - time.Second)
	c = f.as("admin all")
	c.do("PUT /import/file", patronFile).ok()
	same(t, len(f.uploads()), mostUploads)
	f.pass(time.Second)
	c.do("GET /import", "").ok()
	same(t, len(f.uploads()), 1)

	f.another() // as after a crash
	same(t, len(f.uploads()), 0)
}

func TestUploadThatCannotBeStoredSaysSo(t *testing.T) {
	f := onSQLite(t)
	must(0, os.WriteFile(filepath.Join(f.hub.Home.Dir, "uploads"), nil, 0o600))
	f.as("admin all").do("PUT /import/file", patronFile).refused(507, "invalid")
}
