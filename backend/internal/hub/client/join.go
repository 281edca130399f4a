package client

import (
	"bytes"
	"context"
	"crypto/sha256"
	"crypto/x509"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
)

// Join enrols a terminal under name, trying each of the token's addresses, and stores its
// identity and first config in place of any earlier ones. After a failure it is safe to repeat,
// even if the hub had already used up the token.
func Join(ctx context.Context, o Options, token, name string) (wire.Config, error) {
	t, err := wire.ParseToken(token)
	if err != nil {
		return wire.Config{}, err
	}
	identity := Identity{Addresses: t.Addresses}
	if identity.Key, err = o.joiningKey(t, name); err != nil {
		return wire.Config{}, err
	}
	request := wire.JoinRequest{Protocol: wire.Protocol, Secret: t.Secret, Name: name, Machine: o.Machine}
	if identity.key, err = x509.ParseECPrivateKey(identity.Key); err == nil {
		request.Request, err = pki.NewRequest(identity.key)
	}
	if err != nil {
		return wire.Config{}, err
	}
	joined, err := o.askEach(ctx, t, request)
	if err != nil {
		return wire.Config{}, err
	}
	identity.Certificates = joined.Certificates
	if err := identity.Store(o.Storage, joined.Config); err != nil {
		return wire.Config{}, fmt.Errorf("%w: mend that, then join again with the same token and name", err)
	}
	_ = o.Storage.Remove(joiningFile) // it is of no use with another token
	return joined.Config, nil
}

// joiningKey is the same for each try at one token, name and machine. It is
// stored first, which also finds a full disk before the token is used up.
func (o Options) joiningKey(t wire.Token, name string) ([]byte, error) {
	attempt := fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %q %q", t.Secret, name, o.Machine)))
	if key, _ := load[[]byte](o.Storage, joiningFile, attempt); key != nil {
		return key, nil
	}
	key, err := x509.MarshalECPrivateKey(pki.NewKey())
	if err != nil {
		return nil, err
	}
	return key, save(o.Storage, joiningFile, attempt, key)
}

// askEach stops at the first hub that says yes or no, since all of a library's would say the same.
func (o Options) askEach(ctx context.Context, t wire.Token, request wire.JoinRequest) (wire.Joined, error) {
	hubs := o.httpClient(pki.TerminalTLS(t.CA, nil))
	var failures []error
	for _, address := range t.Addresses {
		joined, err := ask(ctx, hubs, address, request)
		if code := codeOf(err); err == nil || code != "" && code != problem.Internal && !errors.Is(err, problem.ErrBusy) {
			return joined, err
		}
		failures = append(failures, explain(address, err))
	}
	return wire.Joined{}, errors.Join(failures...)
}

func ask(ctx context.Context, hubs *http.Client, address string, request wire.JoinRequest) (joined wire.Joined, err error) {
	ctx, cancel := context.WithTimeout(ctx, callPatience)
	defer cancel()
	request.Now = time.Now()
	body, err := json.Marshal(request)
	if err != nil {
		return joined, err
	}
	post, err := http.NewRequestWithContext(ctx, http.MethodPost, "https://"+address+wire.JoinPath, bytes.NewReader(body))
	if err != nil {
		return joined, err
	}
	post.Header.Set("Content-Type", "application/json")
	answer, err := hubs.Do(post)
	if err != nil {
		return joined, err
	}
	defer answer.Body.Close()
	if answer.StatusCode >= http.StatusMultipleChoices {
		return joined, refusalIn(answer)
	}
	err = json.NewDecoder(io.LimitReader(answer.Body, wire.MostFromHub)).Decode(&joined)
	return joined, err
}
