//go:build e2e

package install

import (
	"archive/zip"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
)

// councilPage plays a tone at the key P, and downloads a form at D. Its title says what it remembers.
const councilPage = `<!doctype html><meta charset="utf-8"><h1>Parking permits</h1><a href="/permit.docx" download>Form</a>
<script>
document.title = localStorage.visited ? "Welcome back" : "Parking permits";
localStorage.visited = true;
onkeydown = ({ key }) => {
  if (key === "d") document.querySelector("a").click();
  if (key !== "p") return;
  const audio = new AudioContext(), tone = audio.createOscillator();
  tone.connect(audio.destination);
  tone.start();
};
</script>`

var permitParts = [][2]string{
	{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`},
	{"_rels/.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>`},
	{"word/document.xml", `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
<w:body><w:p><w:r><w:t>Registration:</w:t></w:r></w:p></w:body></w:document>`},
}

// startCouncil returns the address of a site on loopback.
func startCouncil(t *testing.T) string {
	site := http.NewServeMux()
	site.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, councilPage) })
	site.HandleFunc("/permit.docx", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/vnd.openxmlformats-officedocument.wordprocessingml.document")
		document := zip.NewWriter(w)
		defer document.Close()
		for _, part := range permitParts {
			if file, err := document.Create(part[0]); err == nil {
				_, _ = io.WriteString(file, `<?xml version="1.0" encoding="UTF-8"?>`+part[1])
			}
		}
	})
	server := httptest.NewServer(site)
	t.Cleanup(server.Close)
	return server.URL
}
