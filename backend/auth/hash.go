package auth

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"runtime"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"carrel/backend/secrets"
)

// OWASP's minimum for Argon2id. The prefix records it in every stored hash.
const (
	hashMemoryKiB = 19 * 1024
	hashPasses    = 2
	hashThreads   = 1
	hashPrefix    = "$argon2id$v=19$m=19456,t=2,p=1$"
)

// decoyHash costs as much to check as a real one, and matches nothing.
const decoyHash = hashPrefix + "AAAAAAAAAAAAAAAAAAAAAA$"

// hashing has a place for each processor. More hashes at once would only take more memory.
var hashing = make(chan struct{}, runtime.GOMAXPROCS(0))

// spareThreads lets Go run more goroutines at once than hash. While hashes take every one of Go's
// processors it polls the network only each 10 ms, where the kernel would wake a spare thread at once.
func spareThreads() { runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), cap(hashing)+2)) }

// hash returns a PHC string for secret. What is hashed is a keyed sum of the
// secret, so that without the key not even a 4-digit PIN can be searched for.
func hash(key secrets.Key, secret string) string {
	salt := make([]byte, 16)
	_, _ = rand.Read(salt) // never fails
	return hashWithSalt(key, secret, salt)
}

func hashWithSalt(key secrets.Key, secret string, salt []byte) string {
	hashing <- struct{}{}
	defer func() { <-hashing }()
	// Keyboards differ in how they spell an accented letter.
	sum := argon2.IDKey(key.Sum("secret", norm.NFC.String(secret)), salt, hashPasses, hashMemoryKiB, hashThreads, 32)
	return hashPrefix + base64.RawStdEncoding.EncodeToString(salt) + "$" + base64.RawStdEncoding.EncodeToString(sum)
}

// matches reports whether stored is the hash of secret. A malformed hash matches nothing.
func matches(key secrets.Key, stored, secret string) bool {
	encodedSalt, _, _ := strings.Cut(strings.TrimPrefix(stored, hashPrefix), "$")
	salt, _ := base64.RawStdEncoding.DecodeString(encodedSalt)
	return subtle.ConstantTimeCompare([]byte(stored), []byte(hashWithSalt(key, secret, salt))) == 1
}
