package settings

import (
	"errors"
	"regexp"
	"strconv"
)

// SIP2 says how to reach a library system, and how to read its answers.
type SIP2 struct {
	Address, User, Password, Institution, Location string

	TLS                  bool
	CAFile, CertFile     string
	Encoding, Terminator string
	Delimiter, Checksums string
	Login, Request       string
	Status, EndSession   bool
	ExpiryField          string
	BlockingFlags        []string // positions, in decimal
	FeeLimit             string   // an amount, or "off"
	CardOnly             bool
	Fingerprint          string

	BirthField, CategoryField string
}

// LDAP says how to reach a directory, and how to find a patron in it.
type LDAP struct {
	URL, CAFile      string
	BindDN, Password string
	BaseDN, Filter   string
	NameAttribute    string
	Fingerprint      string

	BirthAttribute, CategoryAttribute string
}

func line(field *string) text { return text{field: field, most: 255} }

func fingerprint(field *string) pattern {
	return pattern{field, `(([0-9A-Fa-f]{2}[: ]?){32})?`, "64 hexadecimal digits, with or without colons, or empty"}
}

func sip2Field(field *string) pattern {
	return pattern{field, `([0-9A-Za-z]{2})?`, "two characters, or empty"}
}

func optionalAttribute(field *string) pattern {
	return pattern{field, `([A-Za-z][\w;-]{0,99})?`, "an attribute's name, or empty"}
}

// address is a pattern that may end in a port.
type address struct{ pattern }

var lastPort = regexp.MustCompile(`:(\d+)/?$`)

func (a address) set(text string) error {
	if digits := lastPort.FindStringSubmatch(text); digits != nil {
		if port, err := strconv.ParseUint(digits[1], 10, 16); err != nil || port == 0 {
			return errors.New("has a port that cannot exist: use one from 1 to 65535")
		}
	}
	return a.pattern.set(text)
}

var signInKeys = section("Signing in", []Key{
	{
		Name: "auth.sources", Label: "Sources", Default: "local",
		Help: "Where cards are checked, in order. The first source that knows a card decides.",
		bind: func(s *Settings) value { return list{field: &s.Sources, among: []string{"local", "sip2", "ldap"}} },
	},
	{
		Name: "auth.card_prefix", Label: "Card prefix",
		Help: "What every card number begins with. Patrons may then leave it out.",
		bind: func(s *Settings) value {
			return pattern{&s.CardPrefix, `[0-9A-Za-z]{0,30}`, "up to 30 letters and digits"}
		},
	},
	{
		Name: "guests.enabled", Label: "Continue as guest", Default: "off",
		Help: "Lets anyone in without a card. Guest passes work either way.",
		bind: func(s *Settings) value { return toggle{&s.Guests} },
	},
	{
		Name: "guests.limit", Label: "Time for a guest", Default: "30m",
		Help: "How long a session without a card lasts.",
		bind: func(s *Settings) value { return limit(&s.GuestLimit) },
	},
})

var sip2Keys = section("SIP2", []Key{
	{
		Name: "sip2.address", Label: "Server",
		Help: "The library system's SIP2 server. Without a port, 6001.",
		bind: func(s *Settings) value {
			return address{pattern{&s.SIP2.Address, `(([\w.-]{1,253}|\[[0-9A-Fa-f:.]+\])(:\d{1,5})?)?`, "a host and port, like ils.example.org:6001"}}
		},
	},
	{
		Name: "sip2.user", Label: "Service account",
		Help: "The terminal's own login. Empty if the server needs none.",
		bind: func(s *Settings) value { return line(&s.SIP2.User) },
	},
	{
		Name: "sip2.password", Label: "Service password",
		Help: "Kept in the keyring, and never exported.",
		bind: func(s *Settings) value { return secret{&s.SIP2.Password} },
	},
	{
		Name: "sip2.institution", Label: "Institution",
		Help: "The institution's code (AO).",
		bind: func(s *Settings) value { return line(&s.SIP2.Institution) },
	},
	{
		Name: "sip2.location", Label: "Location",
		Help: "The location code sent at login (CP), if the server wants one.",
		bind: func(s *Settings) value { return line(&s.SIP2.Location) },
	},
	{
		Name: "sip2.tls", Label: "Use TLS", Default: "off",
		Help: "Without TLS or a VPN, PINs cross the network in clear.",
		bind: func(s *Settings) value { return toggle{&s.SIP2.TLS} },
	},
	{
		Name: "sip2.ca_file", Label: "Private authority",
		Help: "A PEM file of the authority that signed the server's certificate. Empty for the system's.",
		bind: func(s *Settings) value { return path{&s.SIP2.CAFile} },
	},
	{
		Name: "sip2.fingerprint", Label: "Pinned certificate",
		Help: "The SHA-256 fingerprint of the one certificate to accept, for a server whose certificate cannot be verified. Empty to verify as usual.",
		bind: func(s *Settings) value { return fingerprint(&s.SIP2.Fingerprint) },
	},
	{
		Name: "sip2.cert_file", Label: "Client certificate",
		Help: "A PEM file with this terminal's certificate and key, if the server asks for one.",
		bind: func(s *Settings) value { return path{&s.SIP2.CertFile} },
	},
	{
		Name: "sip2.encoding", Label: "Encoding", Default: "utf-8",
		Help: "The server's character set. FOLIO and the standard use cp850.",
		bind: func(s *Settings) value {
			return choice{&s.SIP2.Encoding, []string{"utf-8", "cp850", "latin-1", "ascii"}}
		},
	},
	{
		Name: "sip2.terminator", Label: "Line end", Default: "cr",
		Help: "What ends each request.",
		bind: func(s *Settings) value { return choice{&s.SIP2.Terminator, []string{"cr", "crlf"}} },
	},
	{
		Name: "sip2.delimiter", Label: "Field delimiter", Default: "|",
		Help: "What ends each field.",
		bind: func(s *Settings) value { return pattern{&s.SIP2.Delimiter, `[[:punct:]]`, "one punctuation mark"} },
	},
	{
		Name: "sip2.checksums", Label: "Checksums", Default: "on",
		Help: "On sends them and verifies any that come back. Send does not verify, for servers that miscount accents.",
		bind: func(s *Settings) value { return choice{&s.SIP2.Checksums, []string{"on", "send", "off"}} },
	},
	{
		Name: "sip2.login", Label: "Login", Default: "sip2",
		Help: "Telnet answers the prompts login: and password: instead of sending message 93.",
		bind: func(s *Settings) value { return choice{&s.SIP2.Login, []string{"sip2", "telnet"}} },
	},
	{
		Name: "sip2.request", Label: "Patron request", Default: "63",
		Help: "Patron information (63), or patron status (23) for servers that lack it. The reply to 23 carries no expiry date, so an expired card gets in unless the server sets a blocking flag.",
		bind: func(s *Settings) value { return choice{&s.SIP2.Request, []string{"63", "23"}} },
	},
	{
		Name: "sip2.send_status", Label: "Ask for status", Default: "on",
		Help: "Asks whether the server is online (99) before each card.",
		bind: func(s *Settings) value { return toggle{&s.SIP2.Status} },
	},
	{
		Name: "sip2.end_session", Label: "End patron session", Default: "off",
		Help: "Sends message 35 after an accepted card.",
		bind: func(s *Settings) value { return toggle{&s.SIP2.EndSession} },
	},
	{
		Name: "sip2.expiry_field", Label: "Expiry field", Default: "PA",
		Help: "The field that holds a card's last day: PA in Evergreen and Symphony, PX in Polaris, PE in Horizon.",
		bind: func(s *Settings) value { return sip2Field(&s.SIP2.ExpiryField) },
	},
	{
		Name: "sip2.birth_field", Label: "Birth date field", Default: "PB",
		Help: "For a hub's rules on age. The date must begin with its year, and is never stored.",
		bind: func(s *Settings) value { return sip2Field(&s.SIP2.BirthField) },
	},
	{
		Name: "sip2.category_field", Label: "Category field", Default: "PC",
		Help: "For a hub's rules on patron categories.",
		bind: func(s *Settings) value { return sip2Field(&s.SIP2.CategoryField) },
	},
	{
		Name: "sip2.blocking_flags", Label: "Blocking flags", Default: "0,4",
		Help: "Which of the patron's status flags keep them out. 0 is borrowing denied, which fines often set; 4 is card lost.",
		bind: func(s *Settings) value {
			flags := []string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13"}
			return list{field: &s.SIP2.BlockingFlags, among: flags, canBeEmpty: true}
		},
	},
	{
		Name: "sip2.fee_limit", Label: "Fee limit", Default: "off",
		Help: "A patron who owes more than this is kept out.",
		bind: func(s *Settings) value {
			return pattern{&s.SIP2.FeeLimit, `off|\d{1,9}([.,]\d\d?)?`, "an amount like 10.00, or off"}
		},
	},
	{
		Name: "sip2.card_only", Label: "Accept unchecked PINs", Default: "off",
		Help: "Lets a valid card in when the server does not say whether the PIN is right.",
		bind: func(s *Settings) value { return toggle{&s.SIP2.CardOnly} },
	},
})

var ldapKeys = section("LDAP", []Key{
	{
		Name: "ldap.url", Label: "Server",
		Help: "ldaps:// for TLS from the start, or ldap:// for StartTLS. The certificate is always verified.",
		bind: func(s *Settings) value {
			return address{pattern{&s.LDAP.URL, `(ldaps?://([\w.-]{1,253}|\[[0-9A-Fa-f:.]+\])(:\d{1,5})?/?)?`, "an address like ldaps://ldap.example.org"}}
		},
	},
	{
		Name: "ldap.ca_file", Label: "Private authority",
		Help: "A PEM file of the authority that signed the server's certificate. Empty for the system's.",
		bind: func(s *Settings) value { return path{&s.LDAP.CAFile} },
	},
	{
		Name: "ldap.fingerprint", Label: "Pinned certificate",
		Help: "The SHA-256 fingerprint of the one certificate to accept, for a server whose certificate cannot be verified. Empty to verify as usual.",
		bind: func(s *Settings) value { return fingerprint(&s.LDAP.Fingerprint) },
	},
	{
		Name: "ldap.bind_dn", Label: "Service account",
		Help: "The DN that searches for patrons. Empty to search anonymously.",
		bind: func(s *Settings) value { return line(&s.LDAP.BindDN) },
	},
	{
		Name: "ldap.password", Label: "Service password",
		Help: "Kept in the keyring, and never exported.",
		bind: func(s *Settings) value { return secret{&s.LDAP.Password} },
	},
	{
		Name: "ldap.base_dn", Label: "Search base",
		Help: "The DN beneath which patrons are found.",
		bind: func(s *Settings) value { return line(&s.LDAP.BaseDN) },
	},
	{
		Name: "ldap.filter", Label: "Filter", Default: "(uid={card})",
		Help: "Must match exactly one entry. {card} stands for what the patron typed.",
		bind: func(s *Settings) value {
			return pattern{&s.LDAP.Filter, `\(.{0,500}\{card\}.{0,500}\)`, "a filter in brackets that holds {card}"}
		},
	},
	{
		Name: "ldap.name_attribute", Label: "Name attribute", Default: "cn",
		Help: "The attribute that holds the name to show.",
		bind: func(s *Settings) value {
			return pattern{&s.LDAP.NameAttribute, `[A-Za-z][\w;-]{0,99}`, "an attribute's name"}
		},
	},
	{
		Name: "ldap.birth_attribute", Label: "Birth date attribute",
		Help: "For a hub's rules on age. The date must begin with its year, and is never stored.",
		bind: func(s *Settings) value { return optionalAttribute(&s.LDAP.BirthAttribute) },
	},
	{
		Name: "ldap.category_attribute", Label: "Category attribute",
		Help: "For a hub's rules on patron categories. Any of its values will do.",
		bind: func(s *Settings) value { return optionalAttribute(&s.LDAP.CategoryAttribute) },
	},
})
