package cli

import (
	"crypto/sha256"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"strconv"
	"time"
)

type certificateFlags struct {
	TLSCert string `name:"tls-cert" help:"The console's certificate and its chain, in PEM. It is read once, at the start." placeholder:"FILE"`
	TLSKey  string `name:"tls-key" help:"Its private key, in PEM." placeholder:"FILE"`
}

// ports are where a hub listens.
type ports struct {
	terminals, console net.Listener
	tls                *tls.Config // of the console; nil for plain HTTP
}

func (e *env) listen(terminals, console string, files certificateFlags) (p *ports, err error) {
	p = new(ports)
	if p.terminals, err = e.bind("--listen", terminals); err != nil {
		return nil, err
	}
	if p.console, err = e.bind("--console", console); err == nil {
		p.tls, err = e.consoleTLS(p.console.Addr().(*net.TCPAddr).IP, files)
	}
	if err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

func (e *env) bind(flag, address string) (listener net.Listener, err error) {
	if _, _, err := net.SplitHostPort(address); err != nil {
		return nil, fmt.Errorf("%s %q is not an address: write HOST:PORT, or :PORT for every interface", flag, address)
	}
	if e.AsCaller(func() { listener, err = net.Listen("tcp", address) }); err != nil { // only root may have a low port
		return nil, fmt.Errorf("%w: stop any hub that is serving there, or choose another address with %s", err, flag)
	}
	return listener, nil
}

func (e *env) consoleTLS(ip net.IP, files certificateFlags) (*tls.Config, error) {
	var certificate tls.Certificate
	var err error
	switch {
	case (files.TLSCert == "") != (files.TLSKey == ""):
		return nil, errors.New("--tls-cert and --tls-key go together: give both, or neither")
	case files.TLSCert != "":
		if e.AsCaller(func() { certificate, err = tls.LoadX509KeyPair(files.TLSCert, files.TLSKey) }); err != nil {
			return nil, fmt.Errorf("the console's certificate cannot be used (%w): give it and its key as PEM files that the hub's account can read", err)
		}
		if ends := certificate.Leaf.NotAfter; time.Now().After(ends) {
			fmt.Fprintf(e.Notes, "Warning: %s expired on %s, so browsers will refuse it. Renew it, and restart the hub.\n", files.TLSCert, ends.Format(time.DateOnly))
		}
	case ip.IsLoopback():
		return nil, nil
	default:
		if certificate, err = ownCertificate(e.Dir, time.Now()); err != nil {
			return nil, err
		}
		fmt.Fprintf(e.Notes, "The console is not on loopback, so it speaks HTTPS, with a certificate of its own that browsers will warn of.\n"+
			"Accept it if its SHA-256 fingerprint is %X, or give yours with --tls-cert and --tls-key.\n", sha256.Sum256(certificate.Leaf.Raw))
	}
	return &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}, nil
}

func (p *ports) close() {
	if p.terminals.Close(); p.console != nil {
		p.console.Close()
	}
}

func (p *ports) print(out io.Writer) {
	scheme := "https"
	if p.tls == nil {
		scheme = "http"
	}
	fmt.Fprintf(out, "Terminals: %s\nConsole: %s://%s\n", reachedAt(p.terminals, hostName()), scheme, reachedAt(p.console, hostName()))
}

// reachedAt returns the address to dial, which has the given host if the listener is on every interface.
func reachedAt(listener net.Listener, host string) string {
	address := listener.Addr().(*net.TCPAddr)
	if address.IP.IsUnspecified() {
		return net.JoinHostPort(host, strconv.Itoa(address.Port))
	}
	return address.String()
}
