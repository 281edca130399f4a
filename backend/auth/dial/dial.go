// Package dial connects to a library's servers, with errors that staff can act on.
package dial

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"time"

	"carrel/backend/textfile"
)

// TCP returns a connection on which every read and write fails once ctx is done.
// key is the setting that holds address.
func TCP(ctx context.Context, key, address string) (net.Conn, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("cannot connect (%w): check %s, the network, and that the server is running", err, key)
	}
	context.AfterFunc(ctx, func() { _ = conn.SetDeadline(time.Unix(1, 0)) })
	return conn, nil
}

// Trust returns a configuration that verifies host: against the authorities in
// the PEM file, or with none, the system's. key is the setting that names the file.
func Trust(host, key, file string) (*tls.Config, error) {
	config := &tls.Config{ServerName: host, MinVersion: tls.VersionTLS12}
	if file == "" {
		return config, nil
	}
	pem, err := readText(file)
	if err != nil {
		return nil, fmt.Errorf("read %s: %w", key, err)
	}
	if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(pem) {
		return nil, fmt.Errorf("%s holds no certificate: give a PEM file, which begins with -----BEGIN CERTIFICATE-----", key)
	}
	return config, nil
}

func readText(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(textfile.NewReader(file), 1<<20))
}

// TLS starts TLS on conn. key is the setting that names the authority's file.
func TLS(ctx context.Context, conn net.Conn, config *tls.Config, key string) (net.Conn, error) {
	secure := tls.Client(conn, config)
	err := secure.HandshakeContext(ctx)
	if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
		return nil, fmt.Errorf("the server's certificate is not trusted (%w): check the host name, and name a private authority in %s", err, key)
	} else if err != nil {
		return nil, fmt.Errorf("TLS did not start (%w): check that the server speaks TLS on this port", err)
	}
	return secure, nil
}
