package home

import (
	"context"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"

	"golang.org/x/crypto/chacha20poly1305"

	"carrel/backend/internal/hub/sqlstore"
	"carrel/backend/store"
)

var errSeal = errors.New("it was altered, or sealed with another key or for another purpose")

// Seal encrypts plain so that only this library's hubs can read it, and only for the same purpose.
func (h *Home) Seal(purpose string, plain []byte) string {
	return seal(h.key.Sum("seal", purpose), plain)
}

// Unseal returns what [Home.Seal] was given.
func (h *Home) Unseal(purpose, sealed string) ([]byte, error) {
	plain, err := unseal(h.key.Sum("seal", purpose), sealed)
	if err != nil {
		return nil, fmt.Errorf("unseal %s: %w", purpose, err)
	}
	return plain, nil
}

func seal(key, plain []byte) string {
	aead, _ := chacha20poly1305.NewX(key) // fails only for a key of the wrong size
	nonce := make([]byte, aead.NonceSize())
	_, _ = rand.Read(nonce) // never fails
	return base64.RawStdEncoding.EncodeToString(aead.Seal(nonce, nonce, plain, nil))
}

func unseal(key []byte, sealed string) ([]byte, error) {
	aead, _ := chacha20poly1305.NewX(key)
	raw, err := base64.RawStdEncoding.DecodeString(sealed)
	if err != nil || len(raw) < aead.NonceSize() {
		return nil, errSeal
	}
	plain, err := aead.Open(nil, raw[:aead.NonceSize()], raw[aead.NonceSize():], nil)
	if err != nil {
		return nil, errSeal
	}
	return plain, nil
}

// passwords keeps the passwords for servers sealed in the database, where every hub finds them.
type passwords struct {
	home *Home
	db   sqlstore.Querier
}

func (p passwords) Get(name string) (string, error) {
	sealed, err := getSecret(context.Background(), p.db, name)
	if errors.Is(err, store.ErrNotFound) {
		return "", errors.New("none is stored: set it again")
	} else if err != nil {
		return "", err
	}
	password, err := p.home.Unseal(name, sealed)
	if err != nil {
		return "", fmt.Errorf("%w: set it again", err)
	}
	return string(password), nil
}

func (p passwords) Set(name, password string) error {
	return putSecret(context.Background(), p.db, name, p.home.Seal(name, []byte(password)))
}

func getSecret(ctx context.Context, db sqlstore.Querier, name string) (sealed string, err error) {
	err = db.Row(ctx, `SELECT sealed FROM secrets WHERE name = ?1`, name).Scan(&sealed)
	return sealed, err
}

func putSecret(ctx context.Context, db sqlstore.Querier, name, sealed string) error {
	_, err := db.Exec(ctx, `INSERT INTO secrets VALUES (?1, ?2) ON CONFLICT (name) DO UPDATE SET sealed = ?2`, name, sealed)
	return err
}
