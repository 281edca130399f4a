package auth

import "testing"

func TestSamePINIsStoredDifferentlyEachTime(t *testing.T) {
	key := newKey(t)
	if first := hash(key, pin); hash(key, pin) == first {
		t.Error("the hash has no salt")
	}
}

func TestPseudonymServesOnePurposeAndGuestsHaveNone(t *testing.T) {
	a, patron := New(nil, newKey(t)), Visitor{Origin: Local, Account: card}
	if a.Pseudonym("event", "", patron) == a.Pseudonym("usage", "", patron) {
		t.Error("events and usage can be linked")
	}
	if got := a.Pseudonym("event", "", Visitor{Origin: Pass, Account: card}); got != "" {
		t.Errorf("a guest is %q", got)
	}
}

func TestWhatWasTypedAsACardIsNotStored(t *testing.T) {
	a := newAuthenticator(t)
	a.expect(t, onlyLocal, "86428642", "1", ErrWrongCredentials)
	if f, err := a.db.Failures(a.subject("86428642")); f.Count != 1 || a.subject("86428642") == New(nil, newKey(t)).subject("86428642") {
		t.Errorf("the failure (%+v, %v) is not stored under a keyed hash", f, err)
	}
}
