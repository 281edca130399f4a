package auth

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"
	"unicode"

	"carrel/backend/auth/verdict"
	"carrel/backend/invalid"
	"carrel/backend/store"
)

// Patience is how long all remote sources together get for one card. It leaves
// room to report an outage within five seconds.
const Patience = 4 * time.Second

// Rules says where and how cards are looked up.
type Rules struct {
	Prefix  Prefix
	Sources []Source // in order
	// Terminal tells a hub's terminals apart: each has its own brake on many failing cards.
	Terminal string
	// Zone decides the date, for expiry and passes. Nil is this machine's.
	Zone *time.Location
}

// typedName returns what a guess is counted against before any source has said who is meant.
func (r Rules) typedName(card string) string {
	if slices.ContainsFunc(r.Sources, func(s Source) bool { return s.Origin == ldapOrigin || s.Remote != nil && isName(card) }) {
		return exactName(card)
	}
	return Account(card)
}

// A Source is a named place that knows patrons. The local one has no Remote.
type Source struct {
	Origin Origin
	Remote verdict.Source
}

// A finding is what the sources make of a card and PIN.
type finding struct {
	verdict.Result
	visitor Visitor // has its Account whenever a source knows the card, even with a wrong PIN
	outcome outcome
}

// find asks each source in turn until one knows the card. If a source that might
// have known it is out, the card is never called unknown nor its PIN wrong.
func (a *Authenticator) find(rules Rules, card, pin string) finding {
	if invalid.Line(strings.TrimSpace(card), 2*longestCard) != nil {
		return finding{Result: verdict.Because(verdict.Unknown, "no card looks like that"), outcome: wrong}
	}
	found := a.findPass(Account(card), pin, today(rules.Zone))
	guessedAtPass := found.outcome == wrong
	var outage string
	remotes := len(slices.DeleteFunc(slices.Clone(rules.Sources), func(s Source) bool { return s.Remote == nil }))
	deadline := time.Now().Add(Patience)
	for _, source := range rules.Sources {
		if found.Verdict != verdict.Unknown {
			break
		}
		if source.Remote == nil {
			found = a.findPatron(rules, card, pin)
		} else {
			found = a.findRemote(source, time.Until(deadline)/time.Duration(remotes), rules.Prefix, card, pin)
			remotes--
		}
		if found.Detail != "" {
			found.Detail = string(source.Origin) + ": " + found.Detail
		}
		if found.Verdict == verdict.Unavailable {
			outage, found.Verdict = cmp.Or(found.Detail, string(source.Origin)+" does not answer"), verdict.Unknown
		}
	}

	switch found.Verdict {
	case verdict.Accepted:
		found.visitor.aliases = append(found.visitor.aliases, card)
		found = a.unlessBlocked(rules.Prefix, found)
	case verdict.WrongPIN, verdict.Unknown:
		// A PIN that some source did check counts even in an outage, or outages would lift the throttle.
		if found.outcome = wrong; outage != "" {
			if found.Verdict == verdict.Unknown && !guessedAtPass {
				found.outcome = unchecked
			}
			found.Result = verdict.Because(verdict.Unavailable, "%s", outage)
		}
	case verdict.Expired, verdict.Blocked:
		found.outcome = outcomeOf(!found.AnyPIN)
	default:
	}
	return found
}

func (a *Authenticator) unlessBlocked(prefix Prefix, found finding) finding {
	switch blocked, err := found.visitor.Blocked(a.db, prefix); {
	case err != nil:
		return finding{Result: verdict.Because(verdict.Unavailable, "read the blocked cards: %v", err)}
	case blocked:
		found.Result = verdict.Because(verdict.Blocked, "blocked %s, by staff or a patron file", here(a.db))
	}
	found.outcome = right
	return found
}

func (a *Authenticator) findPatron(rules Rules, card, pin string) finding {
	patron, err := lookUp(a.db, rules.Prefix, card)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return finding{Result: verdict.Because(verdict.Unavailable, "look up the card: %v", err)}
	}
	rightPIN := matches(a.key, cmp.Or(patron.PINHash, decoyHash), pin)
	found := finding{visitor: visitorOf(patron)}
	switch {
	case err != nil:
		found.Result = verdict.Because(verdict.Unknown, "no patron has this card")
	case patron.PINHash == "":
		found.Result = verdict.Because(verdict.Unknown, "the patron has no PIN yet: give them one")
	case !rightPIN:
		found.Result = verdict.Because(verdict.WrongPIN, "the patron has another PIN")
	case patron.Expires != "" && patron.Expires < today(rules.Zone):
		found.Result = verdict.Because(verdict.Expired, "the card's last day was %s", patron.Expires)
	default:
		found.Result = verdict.Result{Verdict: verdict.Accepted, Name: patron.Name}
	}
	return found
}

func visitorOf(p store.Patron) Visitor {
	return Visitor{Origin: Local, Account: p.Account, Name: p.Name, IdleTimeout: p.IdleTimeout, Born: p.Born, Category: p.Category}
}

// findRemote takes the server's word for who is meant: Koha, for one, takes a user name and answers with the card.
func (a *Authenticator) findRemote(source Source, patience time.Duration, prefix Prefix, card, pin string) finding {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	var found finding
	for _, spelling := range prefix.spellings(source.Origin, card) {
		if found.Result = source.Remote.Check(ctx, spelling, pin); found.Verdict != verdict.Unknown {
			found.visitor = remoteVisitor(source.Origin, spelling, found.Result)
			break
		}
	}
	return found
}

func remoteVisitor(origin Origin, spelling string, result verdict.Result) Visitor {
	name := []rune(strings.Join(strings.FieldsFunc(result.Name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " "))
	account := Account
	if origin == ldapOrigin {
		account = exactName
	}
	return Visitor{
		Origin:   origin,
		Account:  account(cmp.Or(result.Card, spelling)),
		Name:     string(name[:min(len(name), longestName)]),
		Born:     result.Born,
		Category: result.Category,
		aliases:  slices.Collect(strings.Lines(result.Aliases)),
	}
}

func today(zone *time.Location) string {
	return time.Now().In(cmp.Or(zone, time.Local)).Format(time.DateOnly)
}

// here says how far db's word holds, for messages.
func here(db *store.DB) string {
	if db.OnHub() {
		return "in this library"
	}
	return "on this terminal"
}
