package hub

import (
	"context"
	"crypto/rand"
	"net"
	"strconv"

	"carrel/backend/internal/hub/pki"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/internal/hub/wire"
	"carrel/backend/invalid"
)

// MakeToken returns a token with which as many terminals as uses can join a group, dialling
// the given addresses. With no group it is for the library's only one, or else for [FirstGroup].
func (d *Desk) MakeToken(ctx context.Context, addresses []string, group string, uses int) (string, error) {
	if err := checkAddresses(addresses); err != nil {
		return "", err
	}
	if uses < 1 || uses > MostTerminals {
		return "", invalid.Field("uses", "a token cannot have %d uses: give 1 to %d", uses, MostTerminals)
	}
	l, err := d.hub.layout(ctx)
	if err != nil {
		return "", err
	}
	if group == "" {
		if group = FirstGroup; len(l.groups) == 1 {
			group = l.groups[0].ID
		}
	}
	p, err := d.manage(ctx, Scope{GroupLevel, group})
	if err != nil {
		return "", err
	}
	token := wire.Token{Addresses: addresses, CA: pki.Fingerprint(d.hub.Authority.Certificate.RawSubjectPublicKeyInfo), Secret: rand.Text()}
	return token.Encode(), d.change(ctx, p, "token_made", strconv.Itoa(uses)+" uses", func(tx *sqlstore.Tx) error {
		return exec(ctx, tx, `INSERT INTO tokens VALUES (?1, ?2, ?3, ?4)`, secretHash(token.Secret), p.group.ID, uses, d.hub.Now().Add(TokenLife).UnixMilli())
	})
}

func checkAddresses(addresses []string) error {
	if len(addresses) == 0 || len(addresses) > mostAddresses {
		return invalid.Field("address", "give 1 to %d addresses at which terminals reach a hub, like hub.example.org:7443", mostAddresses)
	}
	for _, address := range addresses {
		host, port, _ := net.SplitHostPort(address)
		number, _ := strconv.ParseUint(port, 10, 32)
		if host == "" || net.ParseIP(host).IsUnspecified() || invalid.Line(host, 253) != nil || number == 0 || number > 65535 {
			return invalid.Field("address", "terminals cannot dial %s: give the hub's name and port, like hub.example.org:7443", invalid.Quote(address))
		}
	}
	return nil
}
