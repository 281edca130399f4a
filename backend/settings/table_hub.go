package settings

// AdmitsGuestsOffline reports whether anyone may sit down while the hub is out of reach.
func (s Settings) AdmitsGuestsOffline() bool { return s.Offline == "guests" }

var hubKeys = section("Hub", []Key{
	{
		Name: "hub.offline", Label: "While the hub is out of reach", Default: "refuse",
		Help: "Whether a terminal that cannot reach its hub refuses new sign-ins, or admits anyone as a guest, for guests.limit. Running sessions go on either way.",
		bind: func(s *Settings) value { return choice{&s.Offline, []string{"refuse", "guests"}} },
	},
	{
		Name: "hub.off_after_closing", Label: "Switch off after closing", Default: "off",
		Help: "A terminal that has joined a hub switches off once the library has closed and nobody is using it. One that is switched on after hours stays on until the next closing time. Linux only.",
		bind: func(s *Settings) value { return toggle{&s.OffAfterClosing} },
	},
})
