package home

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"sync"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"carrel/backend/auth"
	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/invalid"
)

const (
	admin = "admin"
	// wrappedKey names the secret that is the key, sealed by the admin's password, as SALT$SEALED.
	wrappedKey = "key"
)

// ErrWrongPassword keeps a machine from joining a library.
var ErrWrongPassword = errors.New("the database holds a library already, and this is not its admin's password: " +
	"give that password to join the library, or name an empty database")

// SetAdminPassword replaces the password of the account admin, which is also the one with which another
// hub joins, and ends any wait. The caller has checked who is asking.
func (h *Home) SetAdminPassword(ctx context.Context, password string) error {
	if err := validate(password); err != nil {
		return err
	}
	hash, wrapped := h.protect(password)
	err := h.DB.Write(ctx, func(tx *sqlstore.Tx) error { return storeAdmin(ctx, tx, hash, wrapped) })
	if err != nil {
		return err
	}
	return h.auth.ClearStaffWait()
}

func validate(password string) error {
	if refusal, ok := errors.AsType[*invalid.Error](auth.ValidateStaffPassword(password)); ok {
		return invalid.Field("password", "%s", strings.Replace(refusal.Detail, "staff", "admin's", 1))
	}
	return nil
}

// protect returns what is stored for a valid password. It is slow, so call it before a transaction.
func (h *Home) protect(password string) (hash, wrapped string) {
	hash, _ = auth.HashStaffPassword(h.key, password)
	salt := rand.Text()
	return hash, salt + "$" + seal(stretch(password, salt), []byte(h.key.Encode()))
}

func storeAdmin(ctx context.Context, tx *sqlstore.Tx, hash, wrapped string) error {
	if err := tx.Library().As(admin).SetStaffHash(hash); err != nil {
		return err
	}
	return putSecret(ctx, tx, wrappedKey, wrapped)
}

// unwrap returns the library's key, encoded.
func unwrap(ctx context.Context, db *sqlstore.DB, password string) (string, error) {
	wrapped, err := getSecret(ctx, db, wrappedKey)
	if err != nil {
		return "", fmt.Errorf("read the library's key: %w", err)
	}
	salt, sealed, _ := strings.Cut(wrapped, "$")
	key, err := unseal(stretch(password, salt), sealed)
	if err != nil {
		return "", ErrWrongPassword
	}
	return string(key), nil
}

var stretching sync.Mutex // each takes 64 MiB

// stretch is all that slows the guesses of someone who has a copy of the database. Its costs are RFC 9106's second choice.
func stretch(password, salt string) []byte {
	stretching.Lock()
	defer stretching.Unlock()
	return argon2.IDKey([]byte(norm.NFC.String(password)), []byte(salt), 3, 64*1024, 4, 32)
}
