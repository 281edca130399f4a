package workspace

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

const printPatience = 5 * time.Second

// printServer returns the socket or the address of this machine's CUPS. A remote
// one is never swept: other terminals may print there under the same account name.
func printServer() string {
	server := os.Getenv("CUPS_SERVER")
	host, _, _ := net.SplitHostPort(server)
	if filepath.IsAbs(server) || host == "localhost" || net.ParseIP(host).IsLoopback() {
		return server
	}
	return "/run/cups/cups.sock"
}

func dialPrintServer(ctx context.Context, server string) (net.Conn, error) {
	network := "tcp"
	if filepath.IsAbs(server) {
		network = "unix"
	}
	return new(net.Dialer).DialContext(ctx, network, server)
}

// printing reports whether CUPS is installed and running.
func printing(ctx context.Context, server string) bool {
	if _, err := exec.LookPath("lpstat"); err != nil {
		return false
	}
	conn, err := dialPrintServer(ctx, server)
	return err == nil && conn.Close() == nil
}

// purgePrintJobs takes finished jobs too, as their titles and files are kept.
// It returns nil only once CUPS lists none.
func purgePrintJobs() error {
	ctx, cancel := context.WithTimeout(context.Background(), printPatience)
	defer cancel()
	server := printServer()
	if !printing(ctx, server) {
		return nil
	}
	account, err := user.Current()
	if err != nil {
		return err
	}
	var refusal error
	for ; ; time.Sleep(50 * time.Millisecond) { // a job that is printing takes a moment to stop
		jobs, err := listJobs(ctx, server, account.Username)
		if err != nil {
			return cmp.Or(refusal, err)
		}
		if len(jobs) == 0 {
			return nil
		}
		for _, job := range jobs {
			refusal = cmp.Or(refusal, purgeJob(ctx, server, account.Username, job))
		}
	}
}

func listJobs(ctx context.Context, server, account string) (numbers []string, err error) {
	cmd := exec.CommandContext(ctx, "lpstat", "-h", server, "-W", "all", "-u", account)
	var complaint tail
	cmd.Stderr = &complaint
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // no terminal to ask for a password at
	list, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("lpstat: %w: %s", err, &complaint)
	}
	for line := range strings.Lines(string(list)) { // "printer-12 account size date"
		job, _, _ := strings.Cut(line, " ")
		numbers = append(numbers, job[strings.LastIndex(job, "-")+1:])
	}
	return numbers, nil
}

// purgeJob sends IPP's Cancel-Job with CUPS's purge-job, which a job's owner may
// do. The cancel command can purge only whole queues, which is for administrators.
func purgeJob(ctx context.Context, server, account, number string) error {
	const boolean, name, uri, charset, language = 0x22, 0x42, 0x45, 0x47, 0x48 // RFC 8010's tags
	const operationGroup, end, firstErrorStatus = 0x01, 0x03, 0x0400
	body := []byte{2, 0, 0, 0x08, 0, 0, 0, 1, operationGroup} // version 2.0, Cancel-Job, request 1
	add := func(tag byte, key, value string) {
		body = append(body, tag)
		for _, text := range []string{key, value} {
			body = append(binary.BigEndian.AppendUint16(body, uint16(len(text))), text...)
		}
	}
	add(charset, "attributes-charset", "utf-8")
	add(language, "attributes-natural-language", "en")
	add(uri, "job-uri", "ipp://localhost/jobs/"+number)
	add(name, "requesting-user-name", account)
	add(boolean, "purge-job", "\x01")

	request, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://localhost/jobs/", bytes.NewReader(append(body, end)))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/ipp")
	transport := http.Transport{
		DisableKeepAlives: true,
		DialContext:       func(ctx context.Context, _, _ string) (net.Conn, error) { return dialPrintServer(ctx, server) },
	}
	response, err := transport.RoundTrip(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var reply struct{ Version, Status uint16 }
	err = binary.Read(response.Body, binary.BigEndian, &reply)
	if err != nil || response.StatusCode != http.StatusOK || reply.Status >= firstErrorStatus {
		return fmt.Errorf("job %s is kept (HTTP status %d, IPP status %#x)", number, response.StatusCode, reply.Status)
	}
	return nil
}

func (p *plan) addPrinting(Machine) {
	if server := printServer(); filepath.IsAbs(server) {
		p.mount("--ro-bind", server, server)
	}
	p.env = append(p.env, "CUPS_SERVER="+printServer())
	if os.Geteuid() == 0 {
		p.env = append(p.env, "CUPS_USER=root")
	}
}
