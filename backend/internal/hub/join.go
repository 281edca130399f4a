package hub

import (
	"context"
	"crypto/sha256"
	"crypto/x509"
	"errors"
	"time"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/internal/problem"
	"carrel/backend/invalid"
	"carrel/backend/store"
)

const (
	// TokenLife is how long a token lasts.
	TokenLife = 30 * time.Minute
	// MostTerminals is how many a library may have.
	MostTerminals = 5000
	mostAddresses = 8
)

const newToken = "make a new one with `carrel-hub token`"

func secretHash(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// Join adds a terminal, and uses up its token only if it does.
func (h *Hub) Join(ctx context.Context, r wire.JoinRequest) (wire.Joined, error) {
	name, err := cleanName(r.Name)
	if err := errors.Join(checkProtocol(r.Protocol), err); err != nil {
		return wire.Joined{}, err
	}
	if skew := r.Now.Sub(h.Now()).Abs(); skew > wire.MostSkew {
		return wire.Joined{}, problem.Refuse("wrong_clock", "this terminal's clock says %s and the hub's says %s: set the wrong one, as with `timedatectl set-ntp true`, and join again",
			r.Now.UTC().Format(time.DateTime+" MST"), h.Now().UTC().Format(time.DateTime+" MST"))
	}
	request, err := parseRequest(r.Request)
	if err != nil {
		return wire.Joined{}, err
	}
	var id string
	if err := h.db.Write(ctx, func(tx *sqlstore.Tx) (err error) {
		id, err = h.enrol(ctx, tx, r, name, pki.Fingerprint(request.RawSubjectPublicKeyInfo))
		return err
	}); err != nil {
		return wire.Joined{}, err
	}
	s, err := h.site(ctx, id)
	if err != nil {
		return wire.Joined{}, err
	}
	certificate, err := h.Authority.SignTerminal(id, request, h.Now())
	return wire.Joined{Certificates: wire.Certificates{Terminal: certificate, CA: h.Authority.Certificate.Raw}, Config: s.layout.configAt(s.place)}, err
}

func (h *Hub) enrol(ctx context.Context, tx *sqlstore.Tx, r wire.JoinRequest, name string, key []byte) (id string, err error) {
	var group, branch string
	var usesLeft, expiresAt, count int64
	err = tx.Row(ctx, `SELECT group_id, branch, uses_left, expires_at, (SELECT count(*) FROM terminals WHERE revoked_at = 0)
		FROM tokens JOIN terminal_groups g ON g.id = group_id WHERE secret_hash = ?1`, secretHash(r.Secret)).Scan(&group, &branch, &usesLeft, &expiresAt, &count)
	if errors.Is(err, store.ErrNotFound) {
		return "", problem.Refuse("wrong_token", "the hub does not know this token: %s", newToken)
	} else if err != nil {
		return "", err
	}
	var sameKey bool
	err = tx.Row(ctx, `SELECT id, public_key = ?2 FROM terminals WHERE name_key = ?1`, nameKey(name), key).Scan(&id, &sameKey)
	now := h.Now().UnixMilli()
	switch {
	case err != nil && !errors.Is(err, store.ErrNotFound):
		return "", err
	case now >= expiresAt:
		return "", problem.Refuse("expired_token", "the token has expired, as each does after %d minutes: %s", int(TokenLife.Minutes()), newToken)
	case sameKey: // the answer to its first try was lost
		return id, nil
	case usesLeft == 0:
		return "", problem.Refuse("spent_token", "the token has been used: %s, adding --uses N for several terminals", newToken)
	case id != "":
		return "", invalid.Field("name", "the library already has a terminal named %s: choose another name, or revoke that one with `carrel-hub terminals revoke`", invalid.Quote(name))
	case count >= MostTerminals:
		return "", invalid.Field("name", "the library has %d terminals, which is the most: revoke one first", MostTerminals)
	}
	id = newID()
	notify(tx, LinkChanged, id)
	return id, errors.Join(
		exec(ctx, tx, `UPDATE tokens SET uses_left = uses_left - 1 WHERE secret_hash = ?1`, secretHash(r.Secret)),
		exec(ctx, tx, `INSERT INTO terminals (id, group_id, name, name_key, public_key, machine, joined_at, status_at) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?7)`,
			id, group, name, nameKey(name), key, asJSON(r.Machine), now),
		tx.Audit(ctx, sqlstore.Entry{Branch: branch, Action: "terminal_joined", Subject: "terminal " + name}))
}

func checkProtocol(protocol int) error {
	if protocol > wire.Protocol {
		return problem.Refuse(wire.TooNew, "this terminal's Carrel is newer than the hub's: upgrade the hub first")
	}
	return nil
}

func parseRequest(der []byte) (*x509.CertificateRequest, error) {
	request, err := pki.ParseRequest(der)
	if err != nil {
		return nil, invalid.Field("request", "the request for a certificate cannot be used (%v): join with `carrel hub join`", err)
	}
	return request, nil
}

// Renew returns a fresh certificate for a terminal.
func (h *Hub) Renew(ctx context.Context, terminal string, r wire.Renewal) (wire.Certificates, error) {
	if _, err := readTerminal(ctx, h.db, terminal); err != nil {
		return wire.Certificates{}, err
	}
	request, err := parseRequest(r.Request)
	if err != nil {
		return wire.Certificates{}, err
	}
	certificate, err := h.Authority.SignTerminal(terminal, request, h.Now())
	return wire.Certificates{Terminal: certificate, CA: h.Authority.Certificate.Raw}, err
}
